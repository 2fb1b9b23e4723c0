// anywidget comes as an AMD module. The bundler gives it this `define`, in place of require.js.
export const modules = [];
export const define = (needs, make) => modules.push(make);
