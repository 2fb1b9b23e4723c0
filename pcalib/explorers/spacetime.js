// The automaton's space-time picture, and its density against time.

const SIZE = 200, DEPTH = 140;

function firstRow(start, random) {
  if (start === "random") return Ring.random(SIZE, random);
  const sites = new Uint8Array(SIZE), middle = SIZE / 2;
  if (start === "one site") return Ring.of(sites.fill(1, middle, middle + 1));
  if (start === "one hole") return Ring.of(sites.fill(1).fill(0, middle, middle + 1));
  return Ring.of(sites.fill(1, SIZE / 4, (3 * SIZE) / 4));
}

function setup(ex) {
  let rule, ring, sheet, densities, absorbedAt;

  function record() {
    sheet.push(ring.sites());
    densities.push(ring.density);
    if (Number.isInteger(ring.density)) absorbedAt ??= densities.length - 1;
  }

  function step() {
    rule.advance(ring);
    record();
    // Stop while the end of the activity is still in view.
    return !sheet.full && !(densities.length > absorbedAt + DEPTH / 3);
  }

  function reset() {
    const { p1, p2, start } = ex.values;
    [rule, ring] = [new Rule(p1, p2, ex.random), firstRow(start, ex.random)];
    [sheet, densities, absorbedAt] = [new Sheet(DEPTH, start !== "random"), [], undefined];
    record();
    while (densities.length < DEPTH) step();
  }

  function draw() {
    const { p1, p2 } = ex.values, now = densities.length - 1, since = Math.max(0, now - 1000);
    const title = `p₁ = ${p1.toFixed(3)}, p₂ = ${p2.toFixed(3)}`;
    const [picture, trace] = ex.panels([
      { ...sheet.limits, title, xlabel: "site", ylabel: "time", weight: 2, height: 260, phoneHeight: 180 },
      { x: [since, now], y: [0, 1], xlabel: "time", ylabel: "density", phoneHeight: 80 },
    ]);
    picture.sheet(sheet);
    trace.line(linspace(since, now, now - since + 1), densities.slice(since), { width: 1.5 });
    if (absorbedAt === undefined) ex.say(`Density ${densities[now].toFixed(2)}`);
    else ex.say(`${ring.at(0) ? "Full" : "Empty"} since step ${absorbedAt}`);
  }

  return { reset, step, draw, hold: 1500 };
}
