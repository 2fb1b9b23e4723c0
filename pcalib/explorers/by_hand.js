// A dozen large sites, with all that goes into a step: each site's sum, probability and coin.

const SIZE = 12;
const FIRST_ROWS = { "one site": "000001000000", "one block": "000011110000", "one kink": "000000111111" };

// A move of the kinks: where it starts, and the sites that must flip for it.
const MOVES = { hop: ["one kink", [5]], branch: ["one kink", [5, 6]], annihilate: ["one site", [5]] };

/** All of one step. With twist = 1, each end sees the opposite of the other. */
function workOut(now, twist, p1, p2, coins) {
  const sums = now.map((site, i) => (now[i - 1] ?? now.at(-1) ^ twist) + site + (now[i + 1] ?? now[0] ^ twist));
  const chances = sums.map((sum) => [0, p1, p2, 1][sum]);
  return { sums, chances, next: chances.map((p, i) => Number(coins[i] < p - 1e-9)) };
}

/** Where the kinks are: the kink i lies between the sites i and i + 1. */
const kinksAt = (sites, twist) => kinksOf(sites, twist).flatMap((kink, i) => (kink ? [i] : []));

function tell(before, after) {
  const gain = after.length - before.length, count = `${before.length} → ${after.length}`;
  if (!before.length) return "There are no kinks, and none can appear.";
  if (gain) return `Kinks: ${count}. ${gain > 0 ? "Branching adds" : "Annihilation removes"} them in pairs.`;
  return `Kinks: ${count}. ${String(before) === String(after) ? "Nothing flips." : "A flip beside a kink makes it hop."}`;
}

function setup(ex) {
  const ofKinks = "move" in ex.values;
  let now, twist, coins, time, done; // `done` sites of the next row are known

  // The coins have two decimals, like the probabilities, so that what is shown is what is compared.
  const toss = () => (coins = now.map(() => Math.floor(100 * ex.random()) / 100));
  const worked = () => workOut(now, twist, ex.values.p1, ex.values.p2 ?? 1 - ex.values.p1, coins);

  function reset() {
    const [start, flips] = ofKinks ? MOVES[ex.values.move] : [ex.values.start];
    now = Array.from(FIRST_ROWS[start] ?? Ring.random(SIZE, ex.random).sites(), Number);
    [twist, time, done] = [Number(start === "one kink"), 0, ex.values.step === "a row" ? SIZE : 2];
    const wanted = () => worked().next.every((site, i) => site !== now[i] === flips.includes(i));
    do toss();
    while (flips && !wanted());
  }

  function step() {
    if (done === SIZE) {
      [now, done] = [worked().next, 0];
      time++;
      toss();
    }
    done = ex.values.step === "a row" ? SIZE : done + 1;
  }

  // A new probability meets the same coins, so that the reader can see which sites it changes.
  const change = (names) => names.some((name) => name === "start" || name === "move") && ex.reset();

  function flip(x, y) {
    if (y < 1.6) now[Math.min(SIZE - 1, Math.floor(x))] ^= 1;
    ex.draw();
  }

  function draw() {
    const { sums, chances, next } = worked(), i = done - 1, bySite = ex.values.step === "a site";
    const [board] = ex.panels([{ x: [0, SIZE], y: [7.2, 0], bare: true, height: 270, phoneHeight: 250, pick: flip, tapOnly: true }]);
    const box = (k, top, bottom, style) =>
      board.line([0.06, 0.94, 0.94, 0.06, 0.06].map((dx) => k + dx), [top, top, bottom, bottom, top], style);
    const label = (y, words) => board.text(0.06, y, words, { align: "left", colour: "grey", halo: false });
    const drawRow = (sites, top, count) => {
      sites.forEach((site, k) => {
        if (k < count) box(k, top, top + 1, { fill: true, colour: site ? "occupied" : "empty" });
        box(k, top, top + 1, { colour: "grey", width: 1, dash: k >= count && [2, 3] });
        if (k < count) board.text(k + 0.5, top + 0.5, site, { halo: false, colour: site ? "paper" : "ink" });
      });
      for (const k of ofKinks ? kinksAt(sites, twist).filter((k) => k < count - 1 || count === SIZE) : []) {
        board.line([k + 1, k + 1], [top - 0.08, top + 1.08], { colour: "orange", width: 6 });
      }
    };
    for (const y of bySite ? [2.5, 3.7, 4.9] : []) box(i, y - 0.28, y + 0.28, { fill: true, colour: "orange", alpha: 0.2 });
    label(0.22, `the ring at time ${time}`);
    drawRow(now, 0.55, SIZE);
    const short = (x) => x.toFixed(2).replace(/^0\./, ".").replace(/^(\d?)\.00$/, (_, whole) => whole || "0");
    const { p1, p2 = 1 - p1 } = ex.values, rule = `probability p: 0, ${short(p1)}, ${short(p2)} or 1`;
    const lines = { "sum of three": sums, [rule]: chances.map(short), "random number r": coins.map(short) };
    Object.entries(lines).forEach(([name, texts], line) => {
      label(1.95 + 1.2 * line, name);
      texts.slice(0, done).forEach((text, k) => board.text(k + 0.5, 2.5 + 1.2 * line, text, { halo: false }));
    });
    label(5.75, `at time ${time + 1}: occupied if r < p`);
    drawRow(next, 6.1, done);
    if (!bySite) return ex.say(ofKinks ? tell(kinksAt(now, twist), kinksAt(next, twist)) : `Step ${time + 1}: all the sites at once.`);
    for (const k of [i + SIZE - 1, i, i + 1]) box(k % SIZE, 0.55, 1.55, { colour: "red", width: 3 });
    box(i, 6.1, 7.1, { colour: "red", width: 3 });
    const p = Number(chances[i].toFixed(2)), outcome = next[i] ? "is below p: occupied" : "is not below p: empty";
    ex.say(`The sum is ${sums[i]}, so p = ${p}.`, `r = ${coins[i].toFixed(2)} ${outcome}.`);
  }

  return { reset, change, step, draw, pace: 1, still: true };
}
