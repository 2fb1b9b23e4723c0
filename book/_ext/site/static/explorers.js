// What the site adds to its explorers: their state in the address, and the buttons of the prompts.
{
  // The address holds ?p1=0.7&start=one+site for the chapter's explorer, and ?shuffled.p1=0.7 for another.
  function keysOf({ root, spec }) {
    const prefix = root.closest(".tag_explorer, .bench") ? "" : `${spec.name}.`;
    return [...Object.keys(spec.controls), "preset", "seed", "speed"].map((name) => [name, prefix + name]);
  }

  function remember(explorer) {
    const address = new URL(location), { view } = explorer;
    for (const [name, key] of keysOf(explorer)) {
      if (name in view) address.searchParams.set(key, view[name]);
      else address.searchParams.delete(key);
    }
    history.replaceState(history.state, "", address);
  }

  let arrived = Boolean(location.hash);
  function recall(root) {
    const query = new URLSearchParams(location.search);
    const view = keysOf(root.explorer).filter(([, key]) => query.has(key)).map(([name, key]) => [name, query.get(key)]);
    if (!view.length || !root.explorer.setUp(Object.fromEntries(view))) return;
    const sent = performance.getEntriesByType("navigation")[0]?.type === "navigate"; // and not reloaded
    if (sent && !arrived) requestAnimationFrame(() => root.scrollIntoView({ block: "nearest", behavior: "instant" }));
    arrived = true;
  }

  addEventListener("pca-touched", ({ target }) => remember(target.explorer));
  addEventListener("pca-ready", ({ target }) => target.closest(".bench") || recall(target));

  // A box gets one more view of the chapter's explorer, which goes to the prompt that was pressed.
  async function setUp(button) {
    const box = button.closest(".predict"), prompt = button.closest("li");
    box.bench ??= Object.assign(document.createElement("div"), { className: "bench" });
    prompt.append(box.bench);
    box.ready ??= new Promise((resolve) => {
      box.bench.addEventListener("pca-ready", ({ target }) => resolve(target.explorer));
      showWidget(document.querySelector(".tag_explorer script[type$='widget-view+json']"), box.bench);
    });
    const explorer = await box.ready;
    if (!explorer.setUp(JSON.parse(button.dataset.view))) throw new Error(`Cannot set up ${button.dataset.view}`);
    remember(explorer);
    prompt.scrollIntoView({ block: "start" });
  }

  for (const button of document.querySelectorAll(".predict button")) button.onclick = () => setUp(button);
}
