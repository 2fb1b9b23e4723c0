// The phase diagram as a map, and the automaton running at the point chosen on it.

const SIZE = 256, DEPTH = 170;

function setup(ex) {
  let rule, ring, sheet, absorbedAt;

  function step() {
    rule.advance(ring);
    sheet.push(ring.sites());
    const now = sheet.first + sheet.rows.length - 1;
    if (Number.isInteger(ring.density)) absorbedAt ??= now;
    return !(now > absorbedAt + DEPTH / 3); // stop while the end of the activity is still in view
  }

  function reset() {
    rule = new Rule(ex.values.p1, ex.values.p2, ex.random);
    [ring, sheet, absorbedAt] = [Ring.random(SIZE, ex.random), new Sheet(DEPTH), undefined];
    sheet.push(ring.sites());
    while (sheet.rows.length < DEPTH) step();
  }

  function draw() {
    const { p1, p2 } = ex.values;
    const [square, picture] = ex.panels([
      { title: "Choose a rule", xlabel: "p₁", ylabel: "p₂", key: "share occupied in the end", square: true, height: 220,
        phoneHeight: 150, pick: (x, y) => ex.set({ p1: x, p2: y }) },
      { ...sheet.limits, title: `The ring at (${p1.toFixed(3)}, ${p2.toFixed(3)})`, xlabel: "site",
        ylabel: "time", weight: 1.25, height: 220, phoneHeight: 140, firstOnPhone: true },
    ]);
    square.heat(ex.data.density, (byte) => ex.colours.band(byte / 255));
    square.text(0.25, 0.3, "empty", { halo: false });
    square.text(0.7, 0.78, "full", { halo: false, colour: "paper" });
    square.text(0.82, 0.17, "active");
    square.marker(p1, p2);
    picture.sheet(sheet);
    const state = absorbedAt === undefined ? `${Math.round(100 * ring.density)}% of the sites are occupied.`
      : `The ring is ${ring.at(0) ? "full" : "empty"} from step ${absorbedAt} on.`;
    ex.say(ex.data.notes[ex.preset] ?? "A rule of your own.", state);
  }

  return { reset, step, draw, hold: 500 };
}
