// node typeset.js NODE_MODULES: turn the JSON list of [TeX, display] on stdin into SVG and MathML.
const { join } = require("path"), { readFileSync } = require("fs");

require(join(process.argv[2], "mathjax"))
  .init({
    loader: { load: ["input/tex-full", "output/svg"] },
    tex: { packages: { "[-]": ["noerrors", "noundefined"] } },
    svg: { fontCache: "global" },
  })
  .then((MathJax) => {
    const { adaptor, output } = MathJax.startup;
    const formulas = JSON.parse(readFileSync(0, "utf8")).map(([tex, display]) => [
      adaptor.innerHTML(MathJax.tex2svg(tex, { display })),
      MathJax.tex2mml(tex, { display }).replace(/>\s+</g, "><"),
    ]);
    const letters = adaptor.innerHTML(output.fontCache.getCache());
    process.stdout.write(JSON.stringify({ formulas, letters }));
  });
