// Two unrelated rings on the same random numbers, beside a map of the two lines that they cross.

const SIZE = 16000, SHOWN = 200, DEPTH = 200, LAST = 5000;

/** A line of rules [p1s, p2s], carried on by its mirror image. */
function mirrored([p1s, p2s]) {
  const flip = (ps) => ps.map((p) => 1 - p).reverse();
  return [[...p1s, ...flip(p2s)], [...p2s, ...flip(p1s)]];
}

function setup(ex) {
  let rule, x, y, sheet, damages, densities;

  function record() {
    sheet.push(x.sites(0, SHOWN).map((site, i) => site + y.at(i)));
    damages.push(x.difference(y).density);
    densities.push((x.density + y.density) / 2);
  }

  function step() {
    rule.advance(x, y);
    record();
    return damages.length <= LAST && densities.at(-1) > 0;
  }

  function reset() {
    const { p1, p2, noise } = ex.values;
    rule = new Rule(p1, p2, ex.random, { noise, thrifty: true });
    [x, y] = [0, 1].map(() => Ring.random(SIZE, ex.random));
    [sheet, damages, densities] = [new Sheet(DEPTH), [], []];
    record();
    while (damages.length < DEPTH) step();
  }

  function draw() {
    const { p1, p2, noise } = ex.values, now = damages.length - 1;
    const [map, picture, trace] = ex.panels(
      [
        { title: `p₁ = ${p1.toFixed(3)}, p₂ = ${p2.toFixed(3)}`, x: [0.54, 0.86], y: [0, 0.4], xlabel: "p₁", ylabel: "p₂",
          height: 170, pick: (p1, p2) => ex.set({ p1, p2 }) },
        { ...sheet.limits, title: "Red where the rings differ", height: 170, phoneHeight: 110 },
      ],
      [{ x: [1, LAST], y: [0.003, 1], xlog: true, ylog: true, xlabel: "time", ylabel: "fraction", height: 100, phoneHeight: 90 }],
    );
    map.line(...mirrored(ex.data[noise]), { colour: "red", width: 3 });
    map.line(...mirrored(ex.data.critical), { colour: "ink", dash: true });
    if (ex.data.critical[0].length) map.text(0.585, 0.05, "dies");
    if (ex.data[noise][0].length) {
      map.text(0.625, 0.345, "heals");
      map.text(0.79, 0.08, "chaotic");
    }
    map.marker(p1, p2);
    picture.sheet(sheet, ["empty", "red", "grey"]);
    const times = linspace(0, now, now + 1);
    trace.line(times, densities, { width: 1 });
    trace.line(times, damages, { colour: "red" });
    trace.legend([{ label: "density c", width: 1 }, { label: "damage h", colour: "red" }], "bottom left");
    const c = densities[now], h = damages[now];
    ex.say(`Step ${now}: ${!c ? "both are empty" : !h ? "identical" : `h/c = ${(h / c).toFixed(2)}`}`);
  }

  return { reset, step, draw, pace: 120, hold: 1000 };
}
