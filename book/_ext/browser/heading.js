// An exercise's link names a heading after the #, which JupyterLite would ignore.
const wanted = location.hash.slice(1);
const panel = () => window.jupyterapp?.shell.currentWidget;
while (wanted && !panel()?.context?.isReady) await new Promise((resolve) => setTimeout(resolve, 50));

if (wanted) {
  const notebook = panel().content;
  const anchor = (cell) => cell.sharedModel.getSource().match(/^#+ (.*)/)?.[1].replaceAll(" ", "-");
  const index = [...notebook.model.cells].findIndex((cell) => anchor(cell) === decodeURIComponent(wanted));
  if (index >= 0) {
    // The cells above it are drawn one by one, and push it down. So hold on until the reader takes over.
    const hold = setInterval(() => {
      notebook.activeCellIndex = index;
      notebook.widgets[index]?.node.scrollIntoView();
    }, 300);
    for (const type of ["wheel", "pointerdown", "keydown", "touchstart"]) {
      addEventListener(type, () => clearInterval(hold), { capture: true, passive: true });
    }
    setTimeout(() => clearInterval(hold), 30_000);
  }
}
