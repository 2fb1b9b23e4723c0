// The measured potential V(c), and one live ring that wanders in it.

const DEPTH = 1500;

/** The density of occupied sites, or of kinks. */
const densityOf = (of, ring) => (of === "kinks" ? ring.kinks / ring.size : ring.density);

function setup(ex) {
  const { size, lines, low, step: notch } = ex.data;
  const row = (distance) => Math.round((distance - low) / notch);
  const seen = Object.values(lines).flatMap(({ potential }) => potential.flatMap((v) => [...v]));
  const ceiling = 1 + seen.reduce((top, v) => (v > top ? v : top), 0);
  const widest = ({ density, potential }) => density[potential.at(-1).findLastIndex(Number.isFinite)];
  const right = Math.max(0.1, ...Object.values(lines).map(widest));
  let rule, ring, densities;

  function step() {
    rule.advance(ring);
    densities.push(densityOf(ex.values.of, ring));
    return densities.at(-DEPTH / 10) > 0; // stop a little after the ring is absorbed
  }

  function reset() {
    const { of, distance } = ex.values, { p1s, p2s } = lines[of];
    [rule, ring] = [new Rule(p1s[row(distance)], p2s[row(distance)], ex.random), Ring.random(size, ex.random)];
    densities = [densityOf(of, ring)];
    while (densities.length <= DEPTH) step();
  }

  function draw() {
    const { of, distance } = ex.values, { p1s, p2s, density, potential } = lines[of];
    const k = row(distance), v = potential[k], now = densities.length - 1, c = densities[now];
    const title = `p₁ = ${p1s[k].toFixed(4)}, p₂ = ${of === "kinks" ? p2s[k].toFixed(4) : 0}`;
    const axis = { x: [-0.03 * right, right], xlabel: `density of ${of}` };
    const [well, path] = ex.panels(
      [{ ...axis, title, y: [-0.6, ceiling], ylabel: "potential V", height: 180, phoneHeight: 150 }],
      [{ ...axis, y: [now - DEPTH, now], ylabel: "time", height: 100, phoneHeight: 80 }],
    );
    const living = density.slice(1), height = v[Math.round(c / density[1])];
    const reference = { colour: "grey", width: 1, dash: true };
    well.line(living, potential[row(0)].slice(1), reference);
    well.line(living, v.slice(1));
    well.line([0, 0], [ceiling, v[0]], { colour: "red", width: 3 });
    well.marker(c, Number.isFinite(height) ? height : ceiling); // NaN: a density never seen before
    well.legend([{ label: "critical", ...reference }], "bottom right");
    path.line(densities.slice(-DEPTH - 1), linspace(now - DEPTH, now, DEPTH + 1), { colour: "orange", width: 1 });
    const absorbed = `${(100 * Math.exp(-v[0]) || 0).toFixed(1)}% of rings absorbed`;
    ex.say(c ? absorbed : `${absorbed}, and this one at step ${densities.indexOf(0)}`);
  }

  return { reset, step, draw, pace: 90 };
}
