// The simulated phase diagram at each time, and its density along a line p₂ − p₁ = constant.

/** The mean-field density after `time` steps from one half. */
function predicted(p1, p2, time) {
  let c = 0.5, before;
  for (let t = 0; t < time && !(Math.abs(c - before) < 1e-9); t++) [before, c] = [c, meanField(p1, p2, c)];
  return c;
}

function setup(ex) {
  const { p1s, p2s, times, density } = ex.data;
  const [dx, dy] = [p1s[1] - p1s[0], p2s[1] - p2s[0]];
  const extent = [p1s[0] - dx / 2, p1s.at(-1) + dx / 2, p2s[0] - dy / 2, p2s.at(-1) + dy / 2];

  function draw() {
    const { time, cut } = ex.values, now = density[ex.index("time")];
    const [from, to] = [Math.max(0, -cut), Math.min(1, 1 - cut)];
    const [square, profile] = ex.panels([
      { title: `Density at time ${counted(time)}`, xlabel: "p₁", ylabel: "p₂", key: "density", square: true,
        height: 260, phoneHeight: 180, pick: (x, y) => ex.set({ cut: y - x }) },
      { title: "Along the cut", x: [from, to], y: [-0.04, 1.04], xlabel: "p₁", ylabel: "density", phoneHeight: 130 },
    ]);
    square.heat(now, (byte) => ex.colours.band(byte / 255), extent);
    square.line([from, to], [from + cut, to + cut], { colour: "orange", width: 2.5 });
    // In each column, the simulated point nearest to the cut; mean field goes through the same.
    const rows = Array.from(p1s, (p1) => Math.round((p1 + cut - p2s[0]) / dy));
    const theory = rows.map((j, i) => (now[j] ? predicted(p1s[i], p2s[j], time) : NaN));
    profile.line(p1s, theory, { colour: "grey", dash: true });
    profile.points(p1s, rows.map((j, i) => now[j]?.[i] / 255), { colour: "orange", radius: 2 });
    profile.legend(
      [{ label: "ring", colour: "orange", point: true }, { label: "mean field", colour: "grey", dash: true }],
      "top left",
    );
    const living = now.flatMap((row) => [...row]).map((byte) => byte > 0 && byte < 255);
    ex.say(`${Math.round(100 * mean(living))}% of the rings are not yet absorbed`);
  }

  return { ...film(ex, "time", 2), draw };
}
