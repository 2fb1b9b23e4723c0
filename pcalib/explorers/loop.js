// A hysteresis loop, and one ring's sites on the way up and on the way down.

const WAYS = [{ label: "up", colour: "blue" }, { label: "down", colour: "orange" }];

/** From a row of packed bits for each point to a row of points for each site. */
const bySite = (rows) =>
  Array.from({ length: 8 * rows[0].length }, (_, i) => rows.map((row) => (row[i >> 3] >> (i & 7)) & 1));

function setup(ex) {
  const { cut, stays, sweeps } = ex.data, points = sweeps[0].p1s.length;
  let visit = 0;

  function step() {
    visit = (visit + 1) % (2 * points);
  }

  function draw() {
    const { epsilon, stay, theory } = ex.values, chosen = ex.index("theory");
    const { p1s, ring, errors, theories, widths, picture } = sweeps[ex.index("epsilon") * stays + ex.index("stay")];
    const half = (p1s[1] - p1s[0]) / 2, x = [p1s[0] - half, p1s.at(-1) + half];
    const strip = { x, ylabel: "sites", yticks: [], height: 45, phoneHeight: 50 };
    const [graph, ...strips] = ex.panels(
      [{ x, y: [-0.04, 1.04], title: `ε = ${epsilon}, T = ${stay}`, xlabel: "p₁", ylabel: "density", height: 150,
        phoneHeight: 150 }],
      [{ ...strip, title: "One ring, on the way up →" }],
      [{ ...strip, title: "← and on the way down" }],
    );
    const rows = [picture.slice(0, points), picture.slice(points).reverse()];
    WAYS.forEach(({ colour }, way) => {
      graph.line(p1s, theories[chosen][way], { colour, width: 1.5, dash: way === 1 });
      graph.points(p1s, ring[way], { colour, radius: 2, hollow: way === 1, errors: errors[way] });
      strips[way].heat(bySite(rows[way]), (site) => (site ? "occupied" : "empty"));
    });
    for (const panel of [graph, ...strips]) panel.vline((1 - cut) / 2);
    graph.legend(WAYS.map((entry, way) => ({ ...entry, point: true, hollow: way === 1 })), "top left");
    const way = Number(visit >= points);
    const i = way ? 2 * points - 1 - visit : visit;
    graph.marker(p1s[i], ring[way][i], "green");
    strips[way].vline(p1s[i], { colour: "green", width: 3, dash: false });
    const shown = (width) => (width.includes("nan") ? "too fast to tell" : width.replace("-0.000", "0.000").replace("-", "−"));
    ex.say(`Width: ${shown(widths[0])} (ring), ${shown(widths[1 + chosen])} (${theory})`);
  }

  return { step, draw, pace: 15 };
}
