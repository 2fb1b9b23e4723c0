// Clusters that grow from one site under three rules, their averages P(t), N(t) and R²(t), and
// the exponent that the middle rule gives.

const TIMES = [1, 2, 3, 4, 6, 8, 11, 16, 23, 32, 45, 64, 91, 128, 181, 256, 362, 512, 724, 1024];
const DEPTH = 300, REACH = 90; // the pictures show the sites from -REACH to REACH
const COLOURS = ["orange", "blue", "green"];
const SHARES = [1, 8, 1], MOST_WORK = 2e9; // of the words updated, for each rule and in all

// For each time, a tally holds whether the cluster is alive, its sites, and their squared distances.
const GRAPHS = {
  "survival P": { exponent: "δ", sign: -1, y: [0.01, 1], slopes: [-0.5, 0.05], of: (at) => at(0) },
  "number N": { exponent: "η", sign: 1, y: [0.1, 300], slopes: [-0.3, 1.1], of: (at) => at(1) },
  "spread R²": { exponent: "z", sign: 1, y: [0.5, 2e5], slopes: [0.8, 2.1], of: (at) => at(2) / at(1) },
};

/** One site, with room to spread for all the TIMES. */
const ORIGIN = TIMES.at(-1) + 40;
const SEED = Ring.of(new Uint8Array(2 * ORIGIN).fill(1, ORIGIN, ORIGIN + 1));

/** The clusters grown so far under one rule. */
class Census extends Tally {
  constructor(p1, p2, random) {
    super(3 * TIMES.length);
    Object.assign(this, { p1, work: 0, rule: new Rule(p1, p2, random, { thrifty: true }) });
  }

  grow() {
    const ring = SEED.copy(), found = [];
    this.work += 200;
    for (let t = 1, k = 0; k < TIMES.length && this.rule.advance(ring); t++) {
      this.work += ring.to - ring.from + 1;
      if (t < TIMES[k]) continue;
      let sites = 0, squares = 0;
      for (let w = ring.from; w <= ring.to; w++) {
        for (let word = ring.words[w]; word; word &= word - 1, sites++) {
          squares += (32 * w + 31 - Math.clz32(word & -word) - ORIGIN) ** 2;
        }
      }
      found.push(Math.sign(sites), sites, squares);
      k++;
    }
    this.add(found);
  }

  /** Estimate f(y), where y(t) is a graph's value at one of the TIMES. */
  read(graph, f) {
    return this.estimate((average) => f((t) => GRAPHS[graph].of((j) => average(3 * TIMES.indexOf(t) + j))));
  }

  slope(graph, from, to) {
    return this.read(graph, (y) => Math.log(y(to) / y(from)) / Math.log(to / from));
  }

  /** The late slope. Its error includes how far it moves if the fit starts at half or twice the time. */
  exponent(graph) {
    const [main, ...others] = [128, 64, 256].map((from) => this.slope(graph, from, 1024));
    const shift = Math.max(...others.map(({ value }) => Math.abs(value - main.value)));
    return { value: GRAPHS[graph].sign * main.value, error: Math.hypot(main.error, shift) };
  }

  /** −1 or 1 if the rule is plainly below or above the critical point, and otherwise 0. */
  get side() {
    const late = this.slope("survival P", 256, 1024);
    if (!isKnown(late)) return -1;
    if (late.value > -0.01 && this.total.at(-3) > 25) return 1;
    // A correction to scaling bends N a little at any rule.
    const { value, error } = this.read("number N", (N) => Math.log(N(1024) * N(64) / N(256) ** 2) / Math.log(4));
    return Math.abs(value) > 0.01 + 3 * error ? Math.sign(value) : 0;
  }

  /** The rows of the longest-lived of ten more clusters, which are not counted. */
  picture() {
    let longest = [];
    for (let run = 0; run < 10 && longest.length <= DEPTH; run++) {
      const ring = SEED.copy(), rows = [];
      do rows.push(ring.sites(ORIGIN - REACH, 2 * REACH + 1));
      while (rows.length <= DEPTH && this.rule.advance(ring));
      if (rows.length > longest.length) longest = rows;
    }
    return longest;
  }
}

/** Grow clusters, each time under the rule that is furthest behind its share of the work. */
function* survey(censuses) {
  for (let rested = 0, work = 0; work < MOST_WORK; ) {
    const turns = censuses.map((census, k) => census.work / SHARES[k]);
    censuses[turns.indexOf(Math.min(...turns))].grow();
    work = censuses.reduce((sum, census) => sum + census.work, 0);
    if (work < rested + (rested ? 2e4 : 8e5)) continue;
    rested = work;
    yield;
  }
}

function setup(ex) {
  const blank = new Uint8Array(2 * REACH + 1), ends = TIMES.slice(7);
  let censuses, pictures, now;

  function reset() {
    const { p1, p2, gap } = ex.values;
    censuses = [p1 - gap, p1, p1 + gap].map((p) => new Census(p, p2, ex.random));
    [pictures, now] = [censuses.map((census) => census.picture()), DEPTH];
  }

  function step() {
    if (now === DEPTH && !ex.clock.work) return false;
    if (now === DEPTH) [pictures, now] = [censuses.map((census) => census.picture()), -1];
    if (++now === DEPTH) ex.clock.wait(2000);
  }

  function finding(census, graph) {
    const { side, runs } = census, name = GRAPHS[graph].exponent;
    if (side) return [`Blue is ${side < 0 ? "below" : "above"} the critical point: no ${name} here`, `${counted(runs)} clusters`];
    return [`${name} = ${plusMinus(census.exponent(graph))}, if blue is critical`, `${counted(runs)} clusters`];
  }

  function draw() {
    const { graph } = ex.values, { y, slopes } = GRAPHS[graph];
    const picture = ({ p1 }) => ({
      x: [-REACH, REACH], y: [DEPTH + 1, 0], title: `p₁ = ${p1.toFixed(4)}`, height: 140, phoneHeight: 80, stack: false,
    });
    const time = { xlog: true, xlabel: "time t", height: 160, phoneHeight: 120 };
    const panels = ex.panels(censuses.map(picture), [
      { ...time, x: [1, 1024], y, ylog: true, ylabel: graph },
      { ...time, x: [13, 1250], xticks: [20, 100, 300, 1000].map((t) => [t, String(t)]), y: slopes,
        ylabel: "its slope, t/4 to t" },
    ]);
    panels[4].hline(0);
    censuses.forEach((census, k) => {
      const colour = COLOURS[k], rows = Array.from({ length: DEPTH + 1 }, (_, t) => (t <= now && pictures[k][t]) || blank);
      panels[k].sheet({ rows, first: 0 }, ["empty", colour]);
      const curve = TIMES.map((_, i) => GRAPHS[graph].of((j) => census.total[3 * i + j] / census.runs));
      panels[3].line(TIMES, curve, { colour });
      const local = ends.map((t, i) => census.slope(graph, TIMES[i + 3], t));
      const values = local.map(({ value }) => value);
      panels[4].line(ends, values, { colour, width: 1 });
      panels[4].points(ends, values, { colour, radius: 2, errors: local.map(({ error }) => error) });
    });
    ex.say(...finding(censuses[1], graph));
  }

  // Another graph shows the same clusters.
  const change = (names) => names.every((name) => name === "graph") || ex.reset();

  return { reset, change, step, measure: () => survey(censuses), draw, pace: 300, hold: 2000 };
}
