// node bundle.js NODE_MODULES ANYWIDGET FOLDER: write widgets.js and widgets.css, and list their packages.
const { join } = require("path"), { readFileSync } = require("fs");
const [modules, anywidget, folder] = process.argv.slice(2);

const amd = `import { define } from ${JSON.stringify(join(__dirname, "define.js"))};\n`;
const plugin = {
  name: "anywidget",
  setup(build) {
    build.onResolve({ filter: /^anywidget$/ }, ({ path }) => ({ path, namespace: "amd" }));
    build.onLoad({ filter: /./, namespace: "amd" }, () => ({ contents: amd + readFileSync(anywidget), resolveDir: __dirname }));
  },
};

require(join(modules, "esbuild"))
  .build({
    entryPoints: { widgets: join(__dirname, "manager.js") },
    outdir: folder,
    nodePaths: [modules],
    plugins: [plugin],
    bundle: true,
    minify: true,
    metafile: true,
    target: "safari15",
    logLevel: "error",
  })
  .then(({ metafile }) => {
    const files = Object.values(metafile.outputs).flatMap(({ inputs }) => Object.keys(inputs));
    const names = files.map((file) => file.match(/node_modules\/(.*node_modules\/)?(@[^/]+\/)?[^/]+/)?.[0].slice(13));
    console.log([...new Set(names)].filter(Boolean).sort().join("\n"));
  });
