// One experiment over and over: δ from the families that are alive at the times t and 2t.

const SHOWN = 40, MOST = 1000;

/** The result of one experiment, from the exact chances of lasting until t and until 2t. */
function experiment([early, late], families, random) {
  let first = 0, second = 0;
  for (let k = 0; k < families; k++) {
    const luck = random();
    first += luck < early;
    second += luck < late;
  }
  return { value: Math.log2(first / second), error: Math.sqrt(1 / second - 1 / first) / Math.LN2 };
}

const misses = ({ value, error }) => Math.abs(value - 1) > error;

function setup(ex) {
  let results;

  function step() {
    results.push(experiment(ex.data.chances[ex.index("from")], ex.values.families, ex.random));
    return results.length < MOST;
  }

  function reset() {
    results = [];
    while (results.length < SHOWN) step();
  }

  function draw() {
    const count = results.length, shown = results.slice(-SHOWN), numbers = shown.map((_, k) => count - SHOWN + 1 + k);
    const [graph] = ex.panels([
      { x: [count - SHOWN, count + 1], y: [0.2, 1.8], xlabel: "repeat", ylabel: "measured δ", height: 180, phoneHeight: 170 },
    ]);
    graph.hline(1, { colour: "ink" });
    for (const miss of [false, true]) {
      const values = shown.map((result) => (misses(result) === miss ? result.value : NaN));
      graph.points(numbers, values, { radius: 2, colour: miss ? "orange" : "blue", hollow: miss, errors: shown.map(({ error }) => error) });
    }
    ex.say(`${Math.round(100 * mean(results.map(misses)))}% of ${counted(count)} error bars miss the true value`);
  }

  return { reset, step, draw, pace: 8, hold: 1500 };
}
