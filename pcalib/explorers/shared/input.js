// Fingers, keyboards and screen readers: what ipywidgets' controls and a bare canvas lack.

/** A number as people type it: 0,7 and 70% and 2/3 and −0.4. Anything else is NaN. */
function typedNumber(text) {
  const plain = text.normalize("NFKC").replace(/\s/g, "").replace(/[−–]/g, "-").replace(/,/g, ".").replace("⁄", "/");
  const number = "([-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:e[-+]?\\d+)?)";
  const [, top, bottom = 1, percent] = plain.match(new RegExp(`^${number}(?:/${number})?(%)?$`, "i")) ?? [];
  const value = top / bottom / (percent ? 100 : 1);
  return Number.isFinite(value) ? value : NaN;
}

/** ipywidgets gives its sliders no name that a screen reader can find. */
function nameSliders(controls) {
  for (const slider of controls.querySelectorAll(".widget-slider")) {
    const name = slider.querySelector(".widget-label").textContent;
    const [handle, readout] = [".noUi-handle", ".widget-readout"].map((part) => slider.querySelector(part));
    handle?.setAttribute("aria-label", name);
    if (readout?.textContent) handle?.setAttribute("aria-valuetext", readout.textContent);
    if (readout?.contentEditable !== "true") continue;
    readout.setAttribute("role", "textbox");
    readout.setAttribute("aria-label", `${name}, as a number`);
  }
}

/** JupyterLab would take a letter or an arrow for a command, and a deck of slides would turn. */
function keepKeys(root) {
  root.addEventListener("keydown", (event) => {
    const { key, target, ctrlKey, metaKey, altKey, shiftKey } = event;
    const isCommand = ctrlKey || metaKey || altKey || key === "Escape" || (shiftKey && key === "Enter");
    const isOurs = !target.matches("button") || key.length === 1 || key === "Enter";
    if (isOurs && !isCommand) event.stopPropagation();
  });
}

/** slide(k, fraction) must move the control k to that fraction of its track. */
function mendControls(controls, slide) {
  // Before ipywidgets reads the text, and takes 0,7 for 0.
  const tidy = ({ target, key }) => {
    if (key === "Enter" && target.matches(".widget-readout")) target.textContent = typedNumber(target.textContent);
  };
  // It also takes no notice of a number that is left without Enter.
  const leave = ({ target }) => {
    const enter = new KeyboardEvent("keydown", { key: "Enter", keyCode: 13, bubbles: true });
    if (target.matches(".widget-readout")) target.dispatchEvent(enter);
  };
  controls.addEventListener("keydown", tidy, true);
  controls.addEventListener("blur", leave, true);

  // A slider would grab any touch. It still gets taps, and we pass on the sideways drags.
  let touch;
  controls.addEventListener("touchstart", (event) => event.stopPropagation(), { capture: true, passive: true });
  controls.addEventListener("pointerdown", ({ target, pointerType, clientX, clientY }) => {
    touch = pointerType === "touch" && { track: target.closest(".noUi-target"), clientX, clientY };
  });
  controls.addEventListener("pointermove", ({ pointerType, clientX, clientY }) => {
    if (pointerType !== "touch" || !touch?.track) return;
    touch.sideways ||= Math.abs(clientX - touch.clientX) > 6 + Math.abs(clientY - touch.clientY);
    if (!touch.sideways) return;
    const { left, width } = touch.track.getBoundingClientRect();
    const k = [...controls.children].findIndex((control) => control.contains(touch.track));
    slide(k, Math.min(1, Math.max(0, (clientX - left) / width)));
  });
  // Left to the browser, a quick drag ends in a fling, which swallows the next tap.
  controls.addEventListener("touchmove", (event) => touch?.sideways && event.preventDefault(), { passive: false });
}

/** A mouse picks by click or drag. A finger taps, or drags the marker, and otherwise scrolls the page. */
function listenForPicks(canvas, panels) {
  const at = ({ clientX, clientY }) => {
    const { left, top, width } = canvas.getBoundingClientRect(), scale = canvas.offsetWidth / width; // a slide is scaled
    return [(clientX - left) * scale, (clientY - top) * scale];
  };
  const under = ([x, y]) =>
    panels().find(
      ({ pick, left, top, width, height }) =>
        pick && x > left - 12 && x < left + width + 12 && y > top - 12 && y < top + height + 12,
    );
  const pick = (point, panel = under(point)) => panel?.pick(...panel.locate(...point));
  let held;
  canvas.onclick = (event) => pick(at(event));
  canvas.onpointermove = (event) => {
    const panel = under(at(event));
    canvas.style.cursor = panel ? "crosshair" : "";
    if (event.buttons === 1 && event.pointerType !== "touch" && !panel?.tapOnly) pick(at(event));
  };
  const grab = (event) => {
    const [x, y] = at(event.touches[0]);
    held = panels().find(({ pick, dot }) => pick && dot && Math.hypot(x - dot[0], y - dot[1]) < 22);
  };
  const drag = (event) => {
    if (!held) return;
    event.preventDefault();
    pick(at(event.touches[0]), held);
  };
  canvas.addEventListener("touchstart", grab, { passive: false });
  canvas.addEventListener("touchmove", drag, { passive: false });
}
