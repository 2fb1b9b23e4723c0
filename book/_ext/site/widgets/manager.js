// The smallest manager that shows real ipywidgets with no kernel. selfhost.py bundles it with them.
import "../../outside/signals.js";
import * as base from "@jupyter-widgets/base";
import { ManagerBase } from "@jupyter-widgets/base-manager";
import * as controls from "@jupyter-widgets/controls";
import "@jupyter-widgets/controls/css/widgets.css";
import { Widget } from "@lumino/widgets";
import { modules } from "./define.js";
import "anywidget";

const known = {
  "@jupyter-widgets/base": base,
  "@jupyter-widgets/controls": controls,
  "@jupyter-widgets/output": { OutputModel: base.DOMWidgetModel }, // `interact` leaves one, unseen
  anywidget: modules[0](base),
};

class Manager extends ManagerBase {
  loadClass = async (name, module) => known[module][name];
  _get_comm_info = async () => ({});
}

const read = (script) => JSON.parse(script.textContent);
const manager = new Manager();
const loaded = manager.set_state(read(document.querySelector("script[type$='widget-state+json']")));

/** Put a view of the widget that `script` names into `parent`. Views of one widget share its controls. */
window.showWidget = async (script, parent) => {
  await loaded;
  const view = await manager.create_view(await manager.get_model(read(script).model_id));
  Widget.attach(view.luminoWidget, parent);
};

for (const script of document.querySelectorAll("script[type$='widget-view+json']")) {
  const area = Object.assign(document.createElement("div"), { className: "widget-subarea" });
  script.before(area);
  showWidget(script, area);
}
