// Domains and their kinks on the symmetry line, and the number of kinks against time.
// Meanwhile, many longer rings measure the power of time with which that number changes.

const SIZE = 160, DEPTH = 140, REMEMBERED = 1000;
const EARLY = 100, LATE = 1000, LONG = 2 * LATE + 100, MOST_STEPS = 1e7; // the measurement

// How strongly each view colours the occupied sites: paler when the kinks have to stand out.
const SHADES = { "domains and kinks": 0.45, domains: 1, kinks: 0 };

/** A ring's first row. The rule treats 0 and 1 alike, so the kinks cannot tell where a twist is. */
function begin(start, size, random) {
  const sites = new Uint8Array(size), middle = size >> 1;
  if (start === "one kink") return Ring.of(sites.fill(1, middle), 1);
  if (start === "two kinks") return Ring.of(sites.fill(1, middle, middle + 1));
  return Ring.random(size, random);
}

/** Add to the tally, run after run, the number of kinks at the times EARLY and LATE. */
function* countKinks(tally, p1, start, random) {
  const rule = new Rule(p1, 1 - p1, random, { thrifty: true }), seed = begin(start, LONG, random);
  for (let steps = 0, rested = 0; steps < MOST_STEPS; ) {
    const ring = start === "random" ? Ring.random(LONG, random) : seed.copy(), found = [0, 0];
    for (let t = 1; t <= LATE && rule.advance(ring); t++, steps++) {
      if (t === EARLY || t === LATE) found[+(t === LATE)] = ring.kinks;
    }
    tally.add(found);
    steps += 10; // a run that ends at once is not free
    if (tally.runs < 8 || steps < rested + LATE) continue;
    rested = steps;
    yield;
  }
}

const power = (tally) => tally.estimate((average) => Math.log(average(1) / average(0)) / Math.log(LATE / EARLY));

function setup(ex) {
  let rule, ring, sheet, counts, absorbedAt, tally;

  function record() {
    const sites = ring.sites();
    sheet.push({ ring: sites, kinks: kinksOf(sites, ring.twist) });
    counts.push(ring.kinks);
    if (counts.at(-1) === 0) absorbedAt ??= counts.length - 1;
  }

  function step() {
    rule.advance(ring);
    record();
    // Stop while the last kinks are still in view.
    return !sheet.full && !(counts.length > absorbedAt + DEPTH / 3);
  }

  function reset() {
    const { p1, start } = ex.values;
    [rule, ring] = [new Rule(p1, 1 - p1, ex.random), begin(start, SIZE, ex.random)];
    [sheet, counts, absorbedAt, tally] = [new Sheet(DEPTH, start !== "random"), [], undefined, new Tally(2)];
    record();
    while (counts.length < DEPTH) step();
  }

  const measure = () => countKinks(tally, ex.values.p1, ex.values.start, generator(~ex.seed));

  /** Three cells a site. A kink, of value 2, covers the nearest cell on either side of it. */
  function cells({ ring, kinks }) {
    const row = new Uint8Array(3 * SIZE), marked = ex.values.show !== "domains";
    for (let i = 0; i < SIZE; i++) row[3 * i] = row[3 * i + 1] = row[3 * i + 2] = ring[i];
    for (let i = 0; i < SIZE; i++) if (marked && kinks[i]) row.fill(2, 3 * i + 2, 3 * i + 4);
    return row;
  }

  function draw() {
    const { p1, show } = ex.values, now = counts.length - 1, since = Math.max(0, now - REMEMBERED);
    const recent = counts.slice(since), top = 10 * Math.ceil((Math.max(...recent) + 1) / 10);
    const title = `p₁ = ${p1.toFixed(3)}, p₂ = ${(1 - p1).toFixed(3)}`;
    const [picture, trace] = ex.panels([
      {
        x: [0, SIZE], y: [now + 1, sheet.first], title, xlabel: "site", ylabel: "time",
        weight: 2.4, height: 270, phoneHeight: 200,
      },
      { x: [since, now], y: [0, top], xlabel: "time", ylabel: "kinks", phoneHeight: 80 },
    ]);
    const colours = ["empty", ex.colours.shade(SHADES[show], "blue"), "orange"];
    picture.sheet({ rows: sheet.rows.map(cells), first: sheet.first }, colours);
    trace.line(linspace(since, now, recent.length), recent, { colour: "orange", width: 1.5 });
    const slope = power(tally), parity = counts[now] % 2 ? "odd" : "even";
    ex.say(
      absorbedAt === undefined ? `Kinks: ${counts[now]}, an ${parity} number` : `No kinks since step ${absorbedAt}`,
      isKnown(slope) ? `Their mean's log-log slope: ${plusMinus(slope)}`
        : `Too few kinks last for a slope`,
    );
  }

  // Another view shows the same history.
  const change = (names) => names.every((name) => name === "show") || ex.reset();

  return { reset, change, step, measure, draw, hold: 1500 };
}
