// Repairs to the theme's behaviour.
{
  const page = document.documentElement, all = (selector) => [...document.querySelectorAll(selector)];

  // A drawer closes after a choice.
  for (const drawer of all("dialog[id$='sidebar-modal']")) {
    drawer.addEventListener("click", ({ target }) => target.closest("a[href*='#']") && drawer.close());
  }

  // Paper is white.
  let onScreen;
  addEventListener("beforeprint", () => {
    onScreen ??= page.dataset.theme;
    page.dataset.theme = "light";
  });
  addEventListener("afterprint", () => {
    [page.dataset.theme, onScreen] = [onScreen ?? page.dataset.theme, undefined];
  });

  // The excerpts of a search quote the text, and none of the page's buttons.
  if (typeof Search !== "undefined") {
    Search.htmlToText = (html, anchor) => {
      const found = new DOMParser().parseFromString(html, "text/html"), article = found.querySelector("article");
      const controls = ".headerlink, script, style, svg, button, .run-here, .run-exercise, .hide > summary";
      for (const element of article.querySelectorAll(controls)) element.remove();
      return ((anchor && found.getElementById(anchor.slice(1))) || article).textContent;
    };
  }

  // Sphinx marks the words that were searched for, a moment after the page has loaded.
  function showHits() {
    const hits = all("article .highlighted:not(mjx-container *)");
    const isAnswer = (hit) => hit.matches(":is(.quiz, .predict) details > p *");
    const shown = hits.every(isAnswer) ? hits : hits.filter((hit) => !isAnswer(hit));
    for (const fold of all("article details")) {
      if (shown.some((hit) => fold.contains(hit) && !fold.firstElementChild.contains(hit))) fold.open = true;
    }
    if (!location.hash) shown[0]?.scrollIntoView({ block: "center", behavior: "instant" });
  }
  addEventListener("DOMContentLoaded", () => setTimeout(showHits, 50));

  // A link may lead into a fold, as to a figure of a solution.
  function unfoldTarget() {
    const target = document.getElementById(location.hash.slice(1));
    const fold = target?.closest("details") ?? target?.querySelector(":scope.solution > details");
    if (fold) fold.open = true;
  }
  addEventListener("hashchange", unfoldTarget);
  unfoldTarget();

  // A formula that scrolls must be within the keyboard's reach.
  const reach = new ResizeObserver((entries) => {
    for (const { target } of entries) {
      if (target.scrollWidth > target.clientWidth) target.tabIndex = 0;
      else target.removeAttribute("tabindex");
    }
  });
  for (const formula of all("mjx-container[display]")) reach.observe(formula);
}
