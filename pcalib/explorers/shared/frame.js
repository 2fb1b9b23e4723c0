// The life of an explorer: its buttons, its controls and the theme.
//
// An explorer's script defines setup(ex), which returns a scene: an object with draw(), which paints
// everything and starts with a call of ex.panels, and with any of
//   reset()        builds a full picture's worth of state. Called at the start, by Restart, by a
//                  preset and whenever a control moves
//   change(names)  called in place of reset when these controls move
//   step()         one step of the animation; returns false when it is over
//   single()       what the Step button does, if that is not step()
//   *measure()     a generator that measures something, and yields every millisecond or so
//   pace           steps a second, if not 30
//   hold           milliseconds for which a fresh picture stands still
//   still          whether the scene waits for the reader to press Run or Step
// It can use
//   ex.values      the controls' values by name; ex.index(name) is a menu's position
//   ex.set({...})  moves controls; ex.preset is the title of the preset that they match, if any
//   ex.data        the data from Python; an array is indexed as data.name[j][i]
//   ex.random      a generator. Each reset rewinds it, and Restart gives it a new seed
//   ex.panels([options, ...], ...)   clears the canvas and returns Panels; each list is a row
//   ex.colours     the theme's Colours
//   ex.say(line, ...)   the text under the picture
//
// A page finds the Explorer as `.explorer` of the element that sends the event "pca-ready". It can
// use `view` and `setUp`, and hears "pca-touched" when the reader has done something.

const FIRST_SEED = 1;

/** Undo _pack of _explorer.py. */
function unpack(value) {
  if (Array.isArray(value)) return value.map(unpack);
  if (value === null || typeof value !== "object") return value;
  if (!("base64" in value)) {
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, unpack(item)]));
  }
  const bytes = Uint8Array.from(atob(value.base64), (letter) => letter.charCodeAt(0));
  const nest = (flat, [length, ...rest]) => {
    if (!rest.length) return flat;
    const stride = flat.length / length;
    return Array.from({ length }, (_, i) => nest(flat.subarray(i * stride, (i + 1) * stride), rest));
  };
  const Typed = { u1: Uint8Array, i4: Int32Array, f4: Float32Array }[value.kind];
  return nest(new Typed(bytes.buffer), value.shape);
}

function append(parent, tag, properties = {}) {
  return parent.appendChild(Object.assign(document.createElement(tag), properties));
}

function describe(element, role, name) {
  element.setAttribute("role", role);
  if (name) element.setAttribute("aria-label", name);
}

/** The book's theme, JupyterLab and VS Code each mark dark mode in their own way. */
const isDark = () =>
  document.documentElement.dataset.theme === "dark" ||
  document.body.dataset.jpThemeLight === "false" ||
  document.body.classList.contains("vscode-dark");

class Explorer {
  constructor(model, element, setup) {
    const { data, ...spec } = unpack(model.get("spec"));
    Object.assign(this, { model, element, spec, data, seed: FIRST_SEED, shown: [], watchers: [] });
    this.values = this.read();
    this.presetBar = append(element, "div", { className: "pca-presets" });
    this.canvas = append(element, "canvas");
    this.footer = append(element, "div", { className: "pca-footer" });
    this.status = append(this.footer, "span", { className: "pca-status" });
    // The status changes 30 times a second. This copy changes when there is something to tell.
    this.spoken = append(element, "div", { className: "pca-spoken" });
    describe(this.presetBar, "group", "Presets");
    describe(this.canvas, "img", spec.alt);
    describe(this.spoken, "status");
    this.random = generator(this.seed);
    this.followTheme();
    this.scene = setup(this);
    this.clock = new Clock(this.scene, () => this.draw(), () => this.followClock());
    this.addButtons();
    this.listen();
    this.reset();
    this.play();
  }

  // Controls

  index(name) {
    return this.model.get(`control_${name}`);
  }

  read() {
    const value = (name, { options }) => (options ? options[this.index(name)] : this.index(name));
    return Object.fromEntries(Object.entries(this.spec.controls).map(([n, c]) => [n, value(n, c)]));
  }

  /** What a control holds when it comes as close as it can to a value. */
  nearest(name, value) {
    const { options, min, max, step } = this.spec.controls[name];
    if (options) return options.indexOf(value);
    if (!step) return value;
    const notches = Math.round((Math.min(max, Math.max(min, value)) - min) / step);
    return Number((min + notches * step).toPrecision(12));
  }

  set(values) {
    for (const [name, value] of Object.entries(values)) {
      this.model.set(`control_${name}`, this.nearest(name, value));
    }
    this.model.save_changes();
  }

  followControls() {
    const before = this.values;
    this.values = this.read();
    const moved = Object.keys(before).filter((name) => before[name] !== this.values[name]);
    if (!moved.length) return;
    if (!this.scene.change) return this.reset();
    this.scene.change(moved);
    this.draw();
  }

  /** All that it takes to show the same thing again. */
  get view() {
    const plain = ([name, value]) => [name, typeof value === "number" ? Number(value.toPrecision(10)) : value];
    const { seed, clock: { speed } } = this;
    return {
      ...Object.fromEntries(Object.entries(this.values).map(plain)),
      ...(seed !== FIRST_SEED && { seed }),
      ...(speed !== "normal" && { speed }),
    };
  }

  /** Show a view whose values are texts, on top of its `preset`. If any is wrong, do nothing and return false. */
  setUp({ preset, seed = FIRST_SEED, speed = "normal", ...texts }) {
    const base = preset === undefined ? {} : this.spec.presets.find(([title]) => title === preset)?.[1];
    const values = Object.entries(texts).map(([name, text]) => {
      const { options, min, max } = this.spec.controls[name] ?? {}, number = typedNumber(text);
      if (options) return [name, options.find((option) => option === text || option === number)];
      return [name, number >= min - 1e-9 && number <= max + 1e-9 ? number : undefined];
    });
    const known = base && /^\d{1,9}$/.test(seed) && Object.keys(SPEEDS).includes(speed);
    if (!known || values.some(([, value]) => value === undefined)) return false;
    this.clock.speed = speed;
    this.restart({ ...base, ...Object.fromEntries(values) }, Number(seed));
    if (!this.scene.film) this.play();
    return true;
  }

  addButtons() {
    const button = (parent, textContent, onclick, className = "") =>
      append(parent, "button", { type: "button", textContent, onclick, className });
    this.presets = this.spec.presets.map(([title, values]) => [
      button(this.presetBar, title, () => this.restart(values, FIRST_SEED)),
      values,
    ]);
    if (!this.scene.step) return;
    const { clock } = this, bar = append(this.footer, "div", { className: "pca-time" });
    const again = () => this.restart({}, Math.floor(1e6 * Math.random()));
    const toggle = () => (clock.over ? again() : clock.run(!clock.running));
    this.runButton = button(bar, "Run", toggle, "pca-run");
    button(bar, "Step", () => (clock.ended ? (again(), clock.run(false)) : clock.step()));
    if (this.scene.reset) button(bar, "Restart", again);
    this.speedMenu = append(bar, "select", { onchange: () => (clock.speed = this.speedMenu.value) });
    this.speedMenu.setAttribute("aria-label", "Speed");
    for (const [speed, factor] of Object.entries(SPEEDS)) {
      this.speedMenu.add(new Option(`speed ${factor < 1 ? "¼" : factor}`, speed));
    }
  }

  watch(Observer, target, options, react) {
    this.watchers.push(new Observer(react));
    this.watchers.at(-1).observe(target, options);
  }

  listen() {
    // A preset moves several controls at once: wait until all of them have moved.
    for (const name of Object.keys(this.values)) {
      this.model.on(`change:control_${name}`, () => queueMicrotask(() => this.followControls()));
    }
    for (const target of [document.documentElement, document.body]) {
      const attributeFilter = ["data-theme", "data-jp-theme-light", "class"];
      this.watch(MutationObserver, target, { attributeFilter }, () => this.followTheme() && this.draw());
    }
    this.watch(IntersectionObserver, this.canvas, {}, (entries) => {
      this.clock.visible = entries.at(-1).isIntersecting;
      this.clock.run(this.clock.running);
    });
    // The element joins the page only after it is made, and its first resize tells when.
    this.watch(ResizeObserver, this.footer, {}, () => {
      if (!this.root && (this.root = this.element.closest(".pca-explorer"))) this.join(this.root);
      requestAnimationFrame(() => this.draw());
    });
    listenForPicks(this.canvas, () => this.shown);
  }

  join(root) {
    const mend = () => {
      nameSliders(root);
      if (this.panel || !(this.panel = root.querySelector(".pca-controls"))) return;
      mendControls(this.panel, (k, fraction) => {
        const [name, { options, min, max }] = Object.entries(this.spec.controls)[k];
        this.set({ [name]: options?.[Math.round(fraction * (options.length - 1))] ?? min + fraction * (max - min) });
      });
    };
    this.watch(MutationObserver, root, { childList: true, subtree: true }, (changes) => {
      if (changes.some(({ target }) => !this.element.contains(target))) mend();
    });
    mend();
    const touched = () => {
      clearTimeout(this.timer);
      this.timer = setTimeout(() => {
        this.spoken.textContent = this.status.textContent;
        root.dispatchEvent(new Event("pca-touched", { bubbles: true }));
      }, 400);
    };
    for (const type of ["click", "keyup", "change", "focusout"]) root.addEventListener(type, touched);
    root.addEventListener("pointerdown", () => addEventListener("pointerup", touched, { once: true }), true);
    keepKeys(root);
    this.followTheme();
    Object.assign(root, { explorer: this }).dataset.ready = "true";
    root.dispatchEvent(new Event("pca-ready", { bubbles: true }));
  }

  // Time

  reset() {
    this.random = generator(this.seed);
    this.scene.reset?.();
    this.clock.rewind();
    this.draw();
  }

  restart(values, seed) {
    this.set(values);
    if (this.scene.film) this.clock.run(false);
    if (!this.scene.reset) return;
    [this.values, this.seed] = [this.read(), seed];
    this.reset();
  }

  play() {
    const still = this.scene.still || matchMedia("(prefers-reduced-motion: reduce)").matches;
    this.clock.run(Boolean(this.scene.step) && !still);
  }

  followClock() {
    if (!this.runButton) return;
    this.runButton.textContent = this.clock.running ? "Pause" : "Run";
    this.speedMenu.value = this.clock.speed;
    if (this.clock.over && this.timer) this.spoken.textContent = this.status.textContent;
  }

  close() {
    this.clock.run(false);
    for (const watcher of this.watchers) watcher.disconnect();
  }

  // Drawing

  /** Take the page's colours, and tell whether they have changed. */
  followTheme() {
    const before = this.theme, { palette } = this.spec;
    this.theme = isDark() ? "dark" : "light";
    this.colours = new Colours(palette[this.theme], palette.bands);
    this.root?.style.setProperty("color-scheme", this.theme);
    for (const [name, colour] of Object.entries(palette[this.theme])) {
      this.root?.style.setProperty(`--pca-${name}`, colour);
    }
    return this.theme !== before;
  }

  panels(...rows) {
    const width = this.footer.clientWidth || 640; // hidden or not yet placed: draw all the same
    const { boxes, height } = arrange(rows, width), scale = Math.max(2, devicePixelRatio);
    const size = { width: Math.round(scale * width), height: Math.round(scale * height) };
    if (this.canvas.width !== size.width || this.canvas.height !== size.height) {
      Object.assign(this.canvas, size);
    }
    const context = this.canvas.getContext("2d");
    context.setTransform(scale, 0, 0, scale, 0, 0);
    context.clearRect(0, 0, width + 1, height + 1);
    this.shown = rows.flat().map((options) => new Panel(context, this.colours, boxes.get(options), options));
    for (const panel of this.shown) panel.axes();
    return this.shown;
  }

  say(...lines) {
    const text = lines.join("\n");
    if (this.status.textContent !== text) this.status.textContent = text;
    // Keep the room of the longest text, so that the sliders stay put as it wraps.
    const { clientWidth, offsetHeight } = this.status;
    this.room = clientWidth === this.room?.[0] ? [clientWidth, offsetHeight] : [clientWidth, 0];
    this.status.style.minHeight = `${this.room[1]}px`;
  }

  draw() {
    const holds = ([name, value]) => Math.abs(this.index(name) - this.nearest(name, value)) < 1e-9;
    const pressed = this.presets.map(([, values]) => Object.entries(values).every(holds));
    this.presets.forEach(([button], k) => button.setAttribute("aria-pressed", pressed[k]));
    this.preset = this.spec.presets[pressed.indexOf(true)]?.[0];
    this.scene.draw();
  }
}

/** The module that anywidget expects. */
const mount = (setup) => ({
  render({ model, el }) {
    const explorer = new Explorer(model, el, setup);
    return () => explorer.close();
  },
});
