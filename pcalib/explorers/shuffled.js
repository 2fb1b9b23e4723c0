// A ring beside one that is shuffled before every step, and both densities beside mean field's.

const SIZE = 4000, SHOWN = 120, DEPTH = 100;

function shuffle(ring, random) {
  const sites = ring.sites();
  for (let i = sites.length - 1; i > 0; i--) {
    const j = Math.floor((i + 1) * random()), site = sites[i];
    sites[i] = sites[j];
    sites[j] = site;
  }
  return Ring.of(sites);
}

function setup(ex) {
  let rule, rings, sheets, densities, predicted;

  function record() {
    rings.forEach((ring, k) => {
      sheets[k].push(ring.sites(0, SHOWN));
      densities[k].push(ring.density);
    });
  }

  function step() {
    for (const ring of rings) rule.advance(ring);
    rings[1] = shuffle(rings[1], ex.random);
    predicted.push(meanField(ex.values.p1, ex.values.p2, predicted.at(-1)));
    record();
    return !sheets[0].full;
  }

  function reset() {
    const ring = Ring.random(SIZE, ex.random);
    [rule, rings] = [new Rule(ex.values.p1, ex.values.p2, ex.random), [ring, ring.copy()]];
    [sheets, densities, predicted] = [rings.map(() => new Sheet(DEPTH, true)), [[], []], [0.5]];
    record();
    while (predicted.length < DEPTH) step();
  }

  function draw() {
    const now = predicted.length - 1, times = linspace(0, now, now + 1);
    const picture = (title) => ({ ...sheets[0].limits, title, stack: false, height: 130, phoneHeight: 110 });
    const [real, mixed, trace] = ex.panels(["Real ring", "Shuffled at every step"].map(picture), [
      { x: [0, now], y: [-0.03, 1.03], xlabel: "time", ylabel: "density", height: 120, phoneHeight: 120 },
    ]);
    real.sheet(sheets[0], ["empty", "green"]);
    mixed.sheet(sheets[1], ["empty", "orange"]);
    trace.line(times, densities[0], { colour: "green" });
    trace.line(times, densities[1], { colour: "orange" });
    trace.line(times, predicted, { dash: true });
    trace.legend([{ label: "mean field", dash: true }], predicted[now] > 0.5 ? "bottom right" : "top right");
    const [a, b, c] = [...densities, predicted].map((curve) => curve[now].toFixed(2));
    ex.say(`Real ${a}, shuffled ${b}, mean field ${c}`);
  }

  return { reset, step, draw, hold: 2000 };
}
