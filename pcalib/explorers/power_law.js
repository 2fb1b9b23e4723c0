// A branching process: each individual leaves two children, each with probability p, and dies.

const STEPS = 300, SHOWN = 40, TALLEST = 60; // the picture: its families, and its largest size
const FIRST_RUNS = 1000, BATCH = 40, MOST_RUNS = 20000, FRAMES_A_PICTURE = 60;

/** The size of one family in each generation, until it dies or can no longer be expected to. */
function family(p, steps, random) {
  // Above 1/2, a family of n dies out with probability ((1 − p) / p)^2n: stop once that is 1e-9.
  const safe = p > 0.5 ? Math.max(TALLEST, Math.log(1e-9) / (2 * Math.log((1 - p) / p))) : Infinity;
  const sizes = [1];
  while (sizes.length <= steps && sizes.at(-1) > 0 && sizes.at(-1) <= safe) {
    let children = 0;
    for (let coins = 2 * sizes.at(-1); coins > 0; coins--) children += random() < p;
    sizes.push(children);
  }
  return sizes;
}

/** Grow more families, and add 1 to alive[t] for each that is alive at the time t. */
function count(alive, p, runs, random) {
  for (let run = 0; run < runs; run++) {
    const sizes = family(p, alive.length - 1, random);
    const end = sizes.at(-1) > 0 ? alive.length : sizes.length - 1;
    for (let t = 0; t < end; t++) alive[t]++;
  }
}

/** The exact survival probability at each time. */
function survival(p, steps) {
  const chances = [1];
  while (chances.length <= steps) chances.push(1 - (1 - p * chances.at(-1)) ** 2);
  return chances;
}

function setup(ex) {
  const times = Array.from({ length: STEPS + 1 }, (_, t) => t);
  const evenly = linspace(0, STEPS, 21);
  const byFactors = linspace(0, 1, 15).map((power) => Math.round(STEPS ** power));
  const picture = () => Array.from({ length: SHOWN }, () => family(ex.values.p, 100, ex.random));
  let alive, runs, families, frame;

  function reset() {
    [alive, runs, families, frame] = [times.map(() => 0), FIRST_RUNS, picture(), 0];
    count(alive, ex.values.p, runs, ex.random);
  }

  function change(moved) {
    if (moved.includes("p")) ex.reset(); // new axes show the same families
  }

  function step() {
    count(alive, ex.values.p, BATCH, ex.random);
    runs += BATCH;
    if (++frame % FRAMES_A_PICTURE === 0) families = picture();
    return runs < MOST_RUNS;
  }

  function draw() {
    const { p, axes } = ex.values, xlog = axes === "log-log", ylog = axes !== "linear";
    const [sizes, graph] = ex.panels([
      { title: `${SHOWN} families, p = ${p.toFixed(3)}`, x: [0, 100], y: [0, TALLEST],
        xlabel: "generation t", ylabel: "size n", phoneHeight: 90 },
      { title: "The fraction still alive", x: [xlog ? 1 : 0, STEPS], y: [ylog ? 1e-3 : 0, 1], xlog, ylog,
        xlabel: "generation t", ylabel: "survival P", weight: 1.2, phoneHeight: 170 },
    ]);
    for (const line of families) sizes.line(times, line, { width: 1.2, alpha: 0.8 });
    graph.line(times, times.map((t) => 4 / t), { colour: "grey", width: 1.5, dash: true });
    graph.line(times, survival(p, STEPS), { colour: "orange" });
    const when = (xlog ? byFactors : evenly).filter((t) => alive[t] > 0);
    const seen = when.map((t) => alive[t] / runs);
    graph.points(when, seen, { radius: 2.5, errors: seen.map((P) => Math.sqrt((P * (1 - P)) / runs)) });
    const key = [
      { label: "counted", point: true },
      { label: "exact", colour: "orange" },
      { label: "4/t", colour: "grey", width: 1.5, dash: true },
    ];
    graph.legend(key, xlog || (ylog && p > 0.5) ? "bottom left" : "top right");
    ex.say(`${counted(runs)} families`);
  }

  return { reset, change, step, draw, hold: 600 };
}
