// Two rings on the same random numbers, and the sites at which they differ.
// Meanwhile, many longer pairs measure how much damage is left after LATE steps.

const SIZE = 150, DEPTH = 130;
const LONG = 1024, LATE = 1000, MOST_PAIRS = 2000;

function firstRows(start, size, random) {
  const x = Ring.random(size, random);
  return [x, start === "unrelated" ? Ring.random(size, random) : Ring.of(x.sites().map((site, i) => site ^ (i === size / 2)))];
}

/** Add to the tally, pair after pair, the damage after LATE steps, and whether there is any. */
function* countDamage(tally, { p1, p2, noise, start }, random) {
  const rule = new Rule(p1, p2, random, { noise, thrifty: true });
  while (tally.runs < MOST_PAIRS) {
    const [x, y] = firstRows(start, LONG, random);
    let damage = 1;
    for (let t = 0; t < LATE && damage; t += 100) {
      for (let k = 0; k < 100; k++) rule.advance(x, y);
      damage = x.difference(y).density;
      if (tally.runs >= 8) yield;
    }
    tally.add([damage, damage > 0]);
  }
}

function setup(ex) {
  let rule, rings, sheets, damages, densities, healedAt, tally;

  function record() {
    const [x, y] = rings, difference = x.difference(y);
    [x, y, difference].forEach((ring, k) => sheets[k].push(ring.sites()));
    damages.push(difference.density);
    densities.push((x.density + y.density) / 2);
    if (!damages.at(-1)) healedAt ??= damages.length - 1;
  }

  function step() {
    rule.advance(...rings);
    record();
    // Stop while the end of the damage is still in view.
    return !sheets[0].full && !(damages.length > healedAt + DEPTH / 3) && rings.some((ring) => ring.kinks);
  }

  function reset() {
    const { p1, p2, noise, start } = ex.values;
    [rule, rings] = [new Rule(p1, p2, ex.random, { noise }), firstRows(start, SIZE, ex.random)];
    sheets = [0, 1, 2].map(() => new Sheet(DEPTH, start !== "unrelated"));
    [damages, densities, healedAt, tally] = [[], [], undefined, new Tally(2)];
    record();
    while (damages.length < DEPTH) step();
  }

  const measure = () => countDamage(tally, ex.values, generator(~ex.seed));

  function measured() {
    const after = `At step ${counted(LATE)}`, differ = tally.total[1];
    if (!differ) return `${after}, all ${counted(tally.runs)} pairs have healed`;
    if (ex.values.start === "unrelated") return `${after}, the mean is ${plusMinus(tally.estimate((average) => average(0)))}`;
    if (differ === tally.runs) return `${after}, all ${counted(tally.runs)} pairs differ`;
    return `${after}, ${plusMinus(tally.estimate((average) => 100 * average(1)))}% of pairs differ`;
  }

  function draw() {
    const { p1, p2, noise } = ex.values, now = damages.length - 1, since = Math.max(0, now - 1000);
    const picture = (title) => ({ ...sheets[0].limits, title, stack: false, height: 190, phoneHeight: 130 });
    const [first, second, difference, trace] = ex.panels(
      ["First ring", "Second ring", "Difference"].map(picture),
      [{ title: `p₁ = ${p1.toFixed(3)}, p₂ = ${p2.toFixed(3)}, ${noise} noise`, x: [since, now], y: [-0.03, 1.03],
        xlabel: "time", ylabel: "fraction", height: 100, phoneHeight: 100 }],
    );
    first.sheet(sheets[0]);
    second.sheet(sheets[1]);
    difference.sheet(sheets[2], ["empty", "red"]);
    const times = linspace(since, now, now - since + 1);
    trace.line(times, densities.slice(since), { width: 1 });
    trace.line(times, damages.slice(since), { colour: "red" });
    trace.legend([{ label: "density", width: 1 }, { label: "damage", colour: "red" }], "top left");
    ex.say(healedAt === undefined ? `Damage ${damages[now].toFixed(2)}` : `Identical since step ${healedAt}`, measured());
  }

  return { reset, step, measure, draw, hold: 1500 };
}
