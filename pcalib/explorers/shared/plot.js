// A small plotting kit for a canvas. Colours are names from pcalib/_palette.py or [r, g, b].

const FONT = '13px system-ui, -apple-system, "Segoe UI", sans-serif';

/** `count` evenly spaced numbers from `low` to `high`. */
const linspace = (low, high, count) =>
  Array.from({ length: count }, (_, i) => low + ((high - low) * i) / (count - 1));

/** The palette of one theme. */
class Colours {
  constructor(palette, bands) {
    const parse = (hex) => [1, 3, 5].map((i) => parseInt(hex.slice(i, i + 2), 16));
    this.named = new Map(Object.entries(palette).map(([name, hex]) => [name, parse(hex)]));
    this.bands = bands;
  }

  rgb(colour) {
    return this.named.get(colour) ?? colour;
  }

  css(colour) {
    return `rgb(${this.rgb(colour).join()})`;
  }

  /** From "empty" at 0 to `full` at 1. */
  shade(fraction, full = "occupied") {
    const from = this.rgb("empty"), to = this.rgb(full);
    return from.map((start, k) => Math.round(start + fraction * (to[k] - start)));
  }

  /** The six bands of plots.diagram: exactly 0, the four quarters, exactly 1. */
  band(fraction, full = "occupied") {
    const level = fraction <= 0 ? 0 : fraction >= 1 ? 5 : 1 + Math.floor(4 * fraction);
    return this.shade(this.bands[level], full);
  }
}

/**
 * A space-time picture. Row t is the t-th that was pushed, and the last `depth` rows are kept.
 * A `pinned` one keeps its first row in view, and squeezes in more until it is `full`.
 */
class Sheet {
  constructor(depth, pinned = false) {
    Object.assign(this, { depth, pinned, rows: [], first: 0 });
  }

  push(row) {
    this.rows.push(row);
    if (this.rows.length > this.depth && !this.pinned) {
      this.rows.shift();
      this.first++;
    }
  }

  get full() {
    return this.rows.length >= 4 * this.depth;
  }

  /** The limits of a panel that the picture fills, with time running down. */
  get limits() {
    return { x: [0, this.rows[0].length], y: [this.first + Math.max(this.depth, this.rows.length), this.first] };
  }
}

/** Round tick positions with their labels: about `count` of them. */
function ticks(limits, log, count) {
  const low = Math.min(...limits), high = Math.max(...limits), found = [];
  if (log && high >= 10 * low) {
    const raise = (n) => [...String(n)].map((digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[digit] ?? "⁻").join("");
    const stride = Math.ceil(Math.log10(high / low) / (count + 1));
    for (let n = Math.ceil(Math.log10(low) - 1e-6); n <= Math.log10(high) + 1e-6; n += stride) {
      found.push([10 ** n, n === 0 || n === 1 ? String(10 ** n) : `10${raise(n)}`]);
    }
    return found;
  }
  const rough = (high - low) / count, unit = 10 ** Math.floor(Math.log10(rough));
  const step = unit * [1, 2, 5, 10].find((factor) => factor * unit >= 0.8 * rough);
  for (let n = Math.ceil(low / step - 1e-6); n <= high / step + 1e-6; n++) {
    found.push([n * step, String(Number((n * step).toPrecision(10))).replace("-", "−")]);
  }
  return found;
}

/**
 * One set of axes; ex.panels makes them. Its options, none of them required:
 *   x, y             limits, [left, right] and [bottom, top]
 *   xlog, ylog       logarithmic axes
 *   xlabel, ylabel   an axis with no label has no ticks either
 *   xticks, yticks   [[position, text], ...], to replace the round numbers
 *   title            one short line above
 *   key              a name for the bands of Colours.band, which are then shown at the side
 *   bare             no frame
 *   pick(x, y)       called on a tap, a click or, unless `tapOnly`, a drag; a control must offer the like
 * Marks take data coordinates, are clipped to the panel, and share the style options
 * { colour, width, dash, alpha }.
 */
class Panel {
  constructor(context, colours, box, options) {
    Object.assign(this, { x: [0, 1], y: [0, 1] }, options, box, { context, colours });
  }

  /** From data to pixels. */
  px(x) {
    return this.left + this.width * Panel.fraction(x, this.x, this.xlog);
  }

  py(y) {
    return this.top + this.height * (1 - Panel.fraction(y, this.y, this.ylog));
  }

  static fraction(value, [from, to], log) {
    return log ? Math.log(value / from) / Math.log(to / from) : (value - from) / (to - from);
  }

  /** From pixels to data, at the nearest point of the panel. */
  locate(px, py) {
    const value = (fraction, [from, to], log) => {
      const inside = Math.min(1, Math.max(0, fraction));
      return log ? from * (to / from) ** inside : from + inside * (to - from);
    };
    return [
      value((px - this.left) / this.width, this.x, this.xlog),
      value(1 - (py - this.top) / this.height, this.y, this.ylog),
    ];
  }

  /** Call paint(context) in a style, clipped to the panel and `spill` pixels around it. */
  paint({ colour = "blue", width = 2, dash = false, alpha = 1, spill = 1 }, paint) {
    const context = this.context;
    context.save();
    context.beginPath();
    context.rect(this.left - spill, this.top - spill, this.width + 2 * spill, this.height + 2 * spill);
    context.clip();
    context.strokeStyle = context.fillStyle = this.colours.css(colour);
    Object.assign(context, { lineWidth: width, globalAlpha: alpha, lineJoin: "round", font: FONT });
    context.setLineDash(dash === true ? [6, 4] : dash || []);
    context.beginPath();
    paint(context);
    context.restore();
  }

  axes() {
    const { left, top, width, height } = this, bottom = top + height;
    this.paint({ colour: "grey", width: 1, spill: 100 }, (context) => {
      if (!this.bare) context.rect(left - 0.5, top - 0.5, width + 1, height + 1);
      context.fillStyle = this.colours.css("ink");
      Object.assign(context, { textAlign: "center", textBaseline: "middle" });
      if (this.xlabel) {
        for (const [x, text] of this.xticks ?? ticks(this.x, this.xlog, Math.max(2, width / 70))) {
          context.moveTo(this.px(x), bottom);
          context.lineTo(this.px(x), bottom + 4);
          const limit = left + width + 11 - context.measureText(text).width / 2;
          context.fillText(text, Math.min(this.px(x), limit), bottom + 14);
        }
        context.fillText(this.xlabel, left + width / 2, bottom + 30, width + 20);
      }
      if (this.ylabel) {
        context.textAlign = "right";
        for (const [y, text] of this.yticks ?? ticks(this.y, this.ylog, Math.max(2, height / 45))) {
          context.moveTo(left, this.py(y));
          context.lineTo(left - 4, this.py(y));
          context.fillText(text, left - 6, this.py(y), 30);
        }
      }
      context.stroke();
      context.textAlign = "center";
      if (this.title) {
        context.font = `600 ${FONT}`;
        context.fillText(this.title, left + width / 2, top - 12, width + 20);
      }
      if (this.ylabel) {
        context.font = FONT;
        context.translate(left - 44, top + height / 2);
        context.rotate(-Math.PI / 2);
        context.fillText(this.ylabel, 0, 0, height + 20);
      }
    });
    if (this.key) this.bandKey();
  }

  /** Six bands: exactly 0, the four quarters, exactly 1. */
  bandKey() {
    const { top, height } = this, left = this.left + this.width + 12, band = height / 6;
    this.paint({ colour: "grey", width: 1, spill: 100 }, (context) => {
      [1, 0.8, 0.6, 0.4, 0.2, 0].forEach((fraction, k) => {
        context.fillStyle = this.colours.css(this.colours.band(fraction));
        context.fillRect(left, top + k * band, 12, band + 0.5);
      });
      context.strokeRect(left - 0.5, top - 0.5, 13, height + 1);
      Object.assign(context, { fillStyle: this.colours.css("ink"), textAlign: "center", textBaseline: "middle" });
      ["1", "½", "0"].forEach((text, k) => context.fillText(text, left + 21, top + band * (0.5 + 2.5 * k)));
      context.translate(left + 37, top + height / 2);
      context.rotate(-Math.PI / 2);
      context.fillText(this.key, 0, 0, height + 20);
    });
  }

  /** A curve, broken wherever a point cannot be drawn. With `fill`, a solid polygon. */
  line(xs, ys, style = {}) {
    this.paint(style, (context) => {
      let joined = false;
      for (let i = 0; i < ys.length; i++) {
        const x = this.px(xs[i]), y = this.py(ys[i] ?? NaN), finite = Number.isFinite(x + y);
        if (finite) context[joined ? "lineTo" : "moveTo"](x, y);
        joined = finite;
      }
      context[style.fill ? "fill" : "stroke"]();
    });
  }

  hline(y, style = {}) {
    this.line(this.x, [y, y], { colour: "grey", width: 1, dash: true, ...style });
  }

  vline(x, style = {}) {
    this.line([x, x], this.y, { colour: "grey", width: 1, dash: true, ...style });
  }

  /** Discs of some `radius`, which may be `hollow`, and may have `errors` as vertical bars. */
  points(xs, ys, { radius = 3, hollow = false, errors, ...style } = {}) {
    this.paint({ width: 1.5, spill: radius + 2, ...style }, (context) => {
      if (hollow) context.fillStyle = this.colours.css("paper");
      for (let i = 0; i < ys.length; i++) {
        const x = this.px(xs[i]), y = this.py(ys[i] ?? NaN);
        context.beginPath();
        if (errors) {
          context.moveTo(x, this.py(ys[i] - errors[i]));
          context.lineTo(x, this.py(ys[i] + errors[i]));
          context.stroke();
          context.beginPath();
        }
        context.arc(x, y, radius, 0, 2 * Math.PI);
        context.fill();
        context.stroke();
      }
    });
  }

  /** "You are here": a dot that shows on any background, and that a finger can drag. */
  marker(x, y, colour = "orange") {
    this.dot = [this.px(x), this.py(y)];
    this.points([x], [y], { radius: 7, colour: "paper" });
    this.points([x], [y], { radius: 5, colour });
  }

  /** Words at a point, with a `halo` of the page's colour unless that is false. */
  text(x, y, words, { align = "center", halo = true, ...style } = {}) {
    this.paint({ colour: "ink", width: 3, ...style }, (context) => {
      Object.assign(context, { textAlign: align, textBaseline: "middle" });
      context.strokeStyle = this.colours.css("paper");
      if (halo) context.strokeText(words, this.px(x), this.py(y));
      context.fillText(words, this.px(x), this.py(y));
    });
  }

  /** Entries are { label, colour, dash }, or { label, colour, point: true, hollow }. */
  legend(entries, corner = "top right") {
    this.paint({ colour: "paper", alpha: 0.85 }, (context) => {
      const width = 36 + Math.max(...entries.map(({ label }) => context.measureText(label).width));
      const height = 4 + 17 * entries.length;
      const x = this.left + (corner.includes("left") ? 4 : this.width - width - 4);
      const y = this.top + (corner.includes("top") ? 4 : this.height - height - 4);
      context.fillRect(x, y, width, height);
      Object.assign(context, { globalAlpha: 1, textAlign: "left", textBaseline: "middle" });
      context.fillStyle = this.colours.css("ink");
      entries.forEach(({ label, point, ...style }, row) => {
        const middle = y + 11 + 17 * row;
        const along = (...offsets) => offsets.map((dx) => this.locate(x + dx, middle)[0]);
        const level = this.locate(x, middle)[1];
        if (point) this.points(along(15), [level], style);
        else this.line(along(4, 26), [level, level], style);
        context.fillText(label, x + 31, middle);
      });
    });
  }

  /**
   * A heat map of rows[j][i], in the colours colourOf(value). It covers `extent`, which is
   * [x before the first column, x after the last, y before the first row, y after the last].
   */
  heat(rows, colourOf, extent = [...this.x, ...this.y]) {
    const width = rows[0].length, image = new ImageData(width, rows.length);
    const pixels = new Int32Array(image.data.buffer), known = new Map();
    let at = 0, last, pixel;
    for (const row of rows) {
      for (let i = 0; i < width; i++) {
        if (row[i] !== last && !known.has(row[i])) {
          const bytes = Uint8Array.of(...this.colours.rgb(colourOf(row[i])), 255);
          known.set(row[i], new Int32Array(bytes.buffer)[0]);
        }
        if (row[i] !== last) pixel = known.get((last = row[i]));
        pixels[at++] = pixel;
      }
    }
    const tile = (Panel.tile ??= document.createElement("canvas"));
    Object.assign(tile, { width, height: rows.length }).getContext("2d").putImageData(image, 0, 0);
    const [x0, x1] = [this.px(extent[0]), this.px(extent[1])];
    const [y0, y1] = [this.py(extent[2]), this.py(extent[3])];
    this.paint({ spill: 0 }, (context) => {
      // Cells stay sharp unless they are smaller than the screen's pixels.
      const cell = Math.min(Math.abs(x1 - x0) / width, Math.abs(y1 - y0) / rows.length);
      context.imageSmoothingEnabled = cell * context.getTransform().a < 1.1;
      context.transform(x1 - x0, 0, 0, y1 - y0, x0, y0);
      context.drawImage(tile, 0, 0, 1, 1);
    });
  }

  /** A Sheet, in a panel made with its limits. A site of value k gets colours[k]. */
  sheet({ rows, first }, colours = ["empty", "occupied"]) {
    this.heat(rows, (value) => colours[value], [...this.x, first, first + rows.length]);
  }
}

/**
 * Place rows of panels on a canvas `width` wide; a narrow canvas stacks each row. Panels' options:
 *   weight               its share of the row's width (1)
 *   height, phoneHeight  of the plot area, in pixels (the row's largest is used: 230, or 150)
 *   square               as high as it is wide, at most
 *   stack: false         keeps its row side by side on a phone
 *   firstOnPhone         goes to the top when its row is stacked
 */
function arrange(rows, width) {
  const phone = width < 520, boxes = new Map();
  const stacked = (row) => [...row].sort((a, b) => !a.firstOnPhone - !b.firstOnPhone).map((panel) => [panel]);
  const together = (row) => !phone || row.some((panel) => panel.stack === false);
  const before = (panel) => (panel.ylabel ? 53 : 4), after = (panel) => (panel.key ? 58 : panel.xlabel ? 12 : 4);
  const sum = (row, of) => row.reduce((total, panel) => total + of(panel), 0);
  let bottom = 0;
  for (const row of rows.flatMap((row) => (together(row) ? [row] : stacked(row)))) {
    const room = width - sum(row, before) - sum(row, after) - 6 * (row.length - 1);
    const share = (panel) => Math.floor((room * (panel.weight ?? 1)) / sum(row, (p) => p.weight ?? 1));
    const wish = (panel) => (phone ? panel.phoneHeight ?? (panel.square ? 200 : 150) : panel.height ?? 230);
    const squares = row.filter((panel) => panel.square);
    const height = Math.min(Math.max(...row.map(wish)), ...squares.map(share));
    const top = bottom + (row.some((panel) => panel.title) ? 24 : 9);
    // What the square panels leave goes to the others, or else to the margins.
    const spare = sum(squares, (panel) => share(panel) - height), others = row.length - squares.length;
    let left = 0;
    for (const panel of row) {
      const margin = others ? 0 : Math.floor((share(panel) - height) / 2);
      const wide = panel.square ? height : share(panel) + Math.floor(spare / others);
      boxes.set(panel, { left: left + margin + before(panel), top, width: wide, height });
      left += 2 * margin + before(panel) + wide + after(panel) + 6;
    }
    bottom = top + height + (row.some((panel) => panel.xlabel) ? 41 : 9);
  }
  return { boxes, height: bottom };
}
