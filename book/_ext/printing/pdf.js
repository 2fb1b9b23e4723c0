// Run by pdf.py in a built page: make its article fit to stand beside the others in one document.
({ name, stills }) => {
  const article = document.querySelector("article.bd-article");
  article.querySelectorAll(".pca-explorer").forEach((explorer, i) => {
    const still = Object.assign(new Image(), { src: `data:image/png;base64,${stills[i]}` });
    Object.assign(still, { className: "still", alt: explorer.querySelector("canvas").ariaLabel });
    explorer.closest(".cell_output").replaceChildren(still);
  });
  const screenOnly = "details.hide, .headerlink, .copybtn, .predict button, .run-here, .run-exercise, script, source, mjx-assistive-mml";
  article.querySelectorAll(screenOnly).forEach((element) => element.remove());
  // Paper cannot fold, so what to expect comes after all of a box's prompts.
  for (const box of article.querySelectorAll(".predict")) {
    box.insertAdjacentHTML("beforeend", '<div class="expected"><p><b>What to expect</b></p><ol></ol></div>');
    for (const fold of box.querySelectorAll("details")) {
      box.querySelector(".expected ol").appendChild(document.createElement("li")).append(fold.querySelector("p"));
      fold.remove();
    }
  }
  article.querySelectorAll("details").forEach((details) => (details.open = true));
  article.querySelectorAll("img").forEach((image) => Object.assign(image, { src: image.src, loading: "eager" }));

  // Ids get the page's name, and links between pages become links within the document.
  for (const element of article.querySelectorAll("[id]:not(svg *)")) {
    element.id = `${name}--${element.id}`;
  }
  article.id = name;
  for (const link of article.querySelectorAll("a[href]")) {
    if (link.protocol !== "file:") continue;
    const page = link.pathname.match(/\/book\/(\w+)\.html$/)?.[1];
    if (page) link.setAttribute("href", `#${page}${link.hash.replace(/^#/, "--")}`);
    else link.removeAttribute("href");
  }

  const sheets = [...document.querySelectorAll("link[rel=stylesheet]")];
  const styles = sheets.map(({ href }) => `<link rel="stylesheet" href="${href}">`);
  const letters = [...document.querySelectorAll("#letters path")].map((path) => path.outerHTML);
  return { article: article.outerHTML, styles, letters };
}
