// Each site tosses a fair coin until heads, and answers with that toss's binary digit of p.

const ROWS = 12, REST = 1000, FIRST_ROUNDS = 20, LAST_ROUND = 200;
const COLOURS = { done: "empty", tails: "grey", 0: "orange", 1: "blue" };

const digit = (p, k) => (p === 1 ? 1 : Math.floor(p * 2 ** k) % 2);

function setup(ex) {
  let heads, shown, ones, tosses, fractions;

  /** Decide all the sites once more. */
  function deal() {
    heads = Array.from({ length: ex.values.sites }, () => {
      let k = 1;
      while (ex.random() < 0.5) k++;
      return k;
    });
    ones += mean(heads.map((k) => digit(ex.values.p, k)));
    tosses += Math.max(...heads);
    fractions.push(ones / (fractions.length + 1));
  }

  function reset() {
    [ones, tosses, fractions, shown] = [0, 0, [], Infinity];
    while (fractions.length < FIRST_ROUNDS) deal();
  }

  function step() {
    if (++shown === Math.max(...heads)) ex.clock.wait(REST);
    if (shown <= Math.max(...heads)) return true;
    if (fractions.length === LAST_ROUND) return false;
    deal();
    shown = 1;
    return true;
  }

  function draw() {
    const { p, sites } = ex.values, rounds = fractions.length, ks = linspace(1, ROWS, ROWS).map(Math.round);
    const [grid, trace] = ex.panels([
      { title: `${p.toFixed(2)} is 0.${ks.map((k) => digit(p, k)).join("")}… in binary`, weight: 1.6,
        x: [0, sites], y: [ROWS + 0.5, 0.5], xlabel: "site", ylabel: "toss", height: 220, phoneHeight: 170 },
      { title: "Fraction of ones so far", x: [1, Math.max(2 * FIRST_ROUNDS, rounds)],
        y: [Math.max(0, p - 0.15), Math.min(1, p + 0.15)], xlabel: "rounds", ylabel: "fraction", phoneHeight: 100 },
    ]);
    const cell = (k, last) => (k > shown || k > last ? "done" : k < last ? "tails" : digit(p, k));
    const rows = Array.from(ks, (k) => heads.map((last) => cell(k, last)));
    grid.heat(rows, (kind) => ex.colours.rgb(COLOURS[kind]), [0, sites, 0.5, ROWS + 0.5]);
    grid.legend(
      [["tails", "grey"], ["heads: 1", "blue"], ["heads: 0", "orange"]].map(([label, colour]) => ({ label, colour, point: true })),
      "bottom right",
    );
    trace.hline(p, { colour: "grey", dash: true });
    trace.line(linspace(1, rounds, rounds), fractions);
    ex.say(`${sites} sites take ${(tosses / rounds).toFixed(1)} tosses on average`);
  }

  return { reset, step, draw, pace: 5, hold: 1500 };
}
