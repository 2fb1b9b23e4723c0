// Three histories from ever further away, and the share of their blocks that are occupied.

/** The level that holds a zoom, and how many of its `side` blocks and rows are in view. */
function framing(zoom, side) {
  const level = Math.ceil(zoom - 1e-9);
  return { level, blocks: side * 2 ** (zoom - level), rows: side * 3 ** (zoom - level) };
}

function setup(ex) {
  const { pictures, shares } = ex.data, side = pictures[0].length, last = pictures.length - 1;
  const widths = pictures.map((_, level) => 2 ** level);

  function draw() {
    const { zoom, offset } = ex.values, { level, blocks, rows } = framing(zoom, side);
    const shown = [
      { rule: 1, colour: "blue", title: "Ours, at p₁*" },
      { rule: 0, colour: "green", title: "Domany–Kinzel", dash: true },
      { rule: 2 + ex.index("offset"), colour: "orange", title: `p₁* ${offset < 0 ? "−" : "+"} ${Math.abs(offset)}` },
    ];
    const panels = ex.panels(
      shown.map(({ title }) => ({ x: [0, blocks], y: [rows, 0], title, height: 220, phoneHeight: 150, stack: false })),
      [{
        x: [0.9, 1.1 * widths[last]], y: [0, 1], xlog: true, xticks: widths.map((w) => [w, String(w)]),
        xlabel: "sites in a block", ylabel: "share occupied", height: 120, phoneHeight: 110,
      }],
    );
    const graph = panels[3];
    graph.vline(2 ** zoom);
    shown.forEach(({ rule, colour, dash }, k) => {
      // One colour for all three, so that only the patterns can tell them apart.
      panels[k].heat(pictures[level], (byte) => ((byte >> rule) & 1 ? "occupied" : "empty"), [0, side, 0, side]);
      graph.line(widths, shares[rule], { colour, dash });
      graph.points([widths[level]], [shares[rule][level]], { colour });
    });
    graph.legend(shown.map(({ title, colour, dash }) => ({ label: title, colour, dash })), "top left");
    const count = (factor) => counted(Math.round(side * factor ** zoom));
    ex.say(`${count(2)} sites across, ${count(3)} steps down`);
  }

  return { ...film(ex, "zoom", 10), draw };
}
