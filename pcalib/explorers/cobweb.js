// The mean-field map as a cobweb, and the density that it ends at, over the whole square.

const STEPS = 200, SHOWN = 16, FRAMES_A_STEP = 12;
const DENSITIES = linspace(0, 1, 101), CELLS = linspace(0.5 / 120, 1 - 0.5 / 120, 120);

/** The fixed points: c' − c = c (1 − c) [a (1 − c) − b c], with a = 3 p₁ − 1 and b = 2 − 3 p₂. */
function fixedPoints(p1, p2) {
  const a = 3 * p1 - 1, b = 2 - 3 * p2;
  const ends = [{ c: 0, stable: a < 0 }, { c: 1, stable: b < 0 }];
  return a * b > 0 ? [...ends, { c: a / (a + b), stable: a > 0 }] : ends;
}

/** Where the density ends. The map never turns back, so it is the next fixed point on the way. */
function fate(p1, p2, start) {
  const change = meanField(p1, p2, start) - start;
  if (Math.abs(change) < 1e-12) return start;
  const ahead = fixedPoints(p1, p2).map(({ c }) => c).filter((c) => (c - start) * change > 0);
  return change > 0 ? Math.min(...ahead) : Math.max(...ahead);
}

function setup(ex) {
  let orbit, fates, frame;

  function change(moved) {
    const { p1, p2, start } = ex.values;
    [orbit, frame] = [[start], 0];
    while (orbit.length <= STEPS) orbit.push(meanField(p1, p2, orbit.at(-1)));
    if (moved.includes("start")) fates = CELLS.map((y) => CELLS.map((x) => fate(x, y, start)));
  }

  function draw() {
    const { p1, p2, start } = ex.values;
    const [map, square] = ex.panels([
      { title: "The map", xlabel: "density now, c", ylabel: "next density, c′", square: true, height: 280,
        phoneHeight: 210, pick: (c) => ex.set({ start: c }) },
      { title: "Where the density ends", xlabel: "p₁", ylabel: "p₂", key: "density", square: true, phoneHeight: 140,
        pick: (x, y) => ex.set({ p1: x, p2: y }) },
    ]);
    map.line([0, 1], [0, 1], { colour: "grey", width: 1 });
    map.line(DENSITIES, DENSITIES.map((c) => meanField(p1, p2, c)), { width: 2.5 });
    // The staircase: up or down to the curve, then across to the diagonal.
    const corners = orbit.flatMap((c) => [c, c]), xs = corners.slice(0, -1), ys = corners.slice(1);
    map.line(xs, ys, { colour: "orange", width: 1.5 });
    for (const { c, stable } of fixedPoints(p1, p2)) {
      map.points([c], [c], { colour: "ink", radius: 4.5, hollow: !stable });
    }
    const along = (2 * frame) / FRAMES_A_STEP, k = Math.floor(along);
    const between = (values) => values[k] + (along - k) * (values[k + 1] - values[k]);
    map.points([between(xs)], [between(ys)], { colour: "orange", radius: 5 });
    const key = [{ label: "stable" }, { label: "unstable", hollow: true }];
    map.legend(key.map((entry) => ({ ...entry, point: true, colour: "ink" })), p1 + p2 > 1 ? "bottom right" : "top left");
    square.heat(fates, (c) => ex.colours.band(c));
    square.marker(p1, p2);
    const t = Math.floor(frame / FRAMES_A_STEP);
    ex.say(`Step ${t}: c = ${orbit[t].toFixed(3)}. It tends to ${Number(fate(p1, p2, start).toFixed(3))}`);
  }

  function step() {
    frame = (frame + 1) % (SHOWN * FRAMES_A_STEP);
  }

  function single() {
    frame = ((Math.floor(frame / FRAMES_A_STEP) + 1) % STEPS) * FRAMES_A_STEP;
  }

  change(["start"]);
  return { change, step, single, draw };
}
