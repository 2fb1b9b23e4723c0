// The phase diagram of the local structure approximation, beside and over the simulated one.

const EXCESS = -1; // marks a rule whose ring is absorbed, where the blocks predict otherwise

const mixed = (byte) => byte > 0 && byte < 255;

function setup(ex) {
  const { p1s, p2s, simulated, predicted } = ex.data;
  const [dx, dy] = [p1s[1] - p1s[0], p2s[1] - p2s[0]];
  const extent = [p1s[0] - dx / 2, p1s.at(-1) + dx / 2, p2s[0] - dy / 2, p2s.at(-1) + dy / 2];
  const densities = (bytes) => Array.from(bytes, (byte) => byte / 255);

  function draw() {
    const { block, p2 } = ex.values, theory = predicted[ex.index("block")];
    const row = Math.round((p2 - p2s[0]) / dy), name = block === 1 ? "Mean field" : `Blocks of ${block}`;
    const square = { xlabel: "p₁", square: true, stack: false, height: 170, pick: (_, y) => ex.set({ p2: y }) };
    const [alone, over, profile] = ex.panels(
      [{ ...square, title: name, ylabel: "p₂" }, { ...square, title: "Over the ring" }],
      [{ title: `Along p₂ = ${p2.toFixed(2)}`, y: [-0.05, 1.05], xlabel: "p₁", ylabel: "density", height: 100,
        phoneHeight: 120 }],
    );
    const both = simulated.map((bytes, j) =>
      Array.from(bytes, (byte, i) => (mixed(theory[j][i]) && !mixed(byte) ? EXCESS : byte)));
    const colour = (byte) => (byte === EXCESS ? "orange" : ex.colours.band(byte / 255));
    alone.heat(theory, colour, extent);
    over.heat(both, colour, extent);
    for (const panel of [alone, over]) panel.hline(p2, { colour: "green", width: 2.5 });
    profile.line(p1s, densities(theory[row]), { colour: "orange", width: 2.5 });
    profile.points(p1s, densities(simulated[row]), { radius: 1.5 });
    profile.legend(
      [{ label: name.toLowerCase(), colour: "orange" }, { label: "ring", point: true }],
      p2 < 0.6 ? "top left" : "bottom right",
    );
    const share = (bytes) => `${Math.round(100 * mean(bytes.map((byte) => byte === EXCESS)))}%`;
    ex.say(`Orange covers ${share(both.flat())} of the square`, `${share(both[row])} of the green line`);
  }

  return { ...film(ex, "block", 1), draw };
}
