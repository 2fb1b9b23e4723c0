"""What students get wrong in each exercise, and some right answers that differ from the solution's.

Each is code that runs after the solution, and before its check.
"""

SUM = "np.roll(x, 1) + x + np.roll(x, -1)"

WRONG = {
    "primer-slope": ["exponent = 2 / 3", "exponent = -3 / 2", "later = 0.05 / 8"],
    "primer-error": ["error = 0.05", "error = 39 * 25 / 64**2 / 100", "error = 0.1"],
    "primer-three": ["amplitude = 4", "amplitude = 1 / 3"],
    "primer-ruin": [
        "bet = lambda p: (np.roll(p, 1) + np.roll(p, -1)) / 2",
        "bet = lambda p: np.r_[p[1:], 0] / 2 + np.r_[0, 0, p[1:-1]] / 2",  # the ruined vanish
        "bet = lambda p: np.r_[p[0], 0 * p[1:]] + np.r_[p[1:], 0] / 2 + np.r_[0, p[:-1]] / 2",
    ],
    "automaton-one-site": ["mean_number = 0.7", "mean_number = 2.4", "chance_of_none = 0.3"],
    "automaton-corners": ["corner = 1, 0", "corner = 0, 0", "corner = 1, 1"],
    "automaton-any-rule": [
        "general_step = lambda x, t, r: t[4 * np.roll(x, 1) + 2 * x + np.roll(x, -1)]",
        "general_step = lambda x, t, r: r < t[4 * np.roll(x, -1) + 2 * x + np.roll(x, 1)]",
        "general_step = lambda x, t, r: r > t[4 * np.roll(x, 1) + 2 * x + np.roll(x, -1)]",
        "general_step = lambda x, t, r: r[0] < t[4 * np.roll(x, 1) + 2 * x + np.roll(x, -1)]",
    ],
    "automaton-explorer": [
        "f = densities; densities = lambda p1, p2: f(p1, 0.2)",
        "f = densities; densities = lambda p1, p2: f(p1, p2)[1:]",
    ],
    "automaton-three-sites": ["lifetime -= 1", "lifetime = 1 / (0.7**3 + 0.3**3)"],
    "mean-field-fan": ["on_the_line = 1 / (1 + m)", "on_the_line = m / (m - 1)"],
    "mean-field-voter": ["predicted = 0.5", "predicted = 0"],
    "mean-field-any-rule": [
        "f = mean_field_map; mean_field_map = lambda t: f(t[::-1])",
        "f = mean_field_map; mean_field_map = lambda t: f([0, *t[1:]])",
        "mean_field_map = lambda t: 2 * t[1] * c * (1 - c) + t[5] * c**2",
    ],
    "mean-field-decay": ["delta = 0.5", "delta = -1", "amplitude = 1.4"],
    "phase-diagram-mirror": ["upper_end = 0.6625", "upper_end = 1 / 3"],
    "phase-diagram-bits": [
        "domany_kinzel = lambda a, b, R1, R2: (a | b) & R1 | a & b & R2",
        "domany_kinzel = lambda a, b, R1, R2: (a ^ b) * R1 + a * b * R2",
    ],
    "phase-diagram-start": ["predicted = 0.26", "predicted = 0.85"],
    "phase-diagram-beta": [
        "f = fit_beta; fit_beta = lambda p, c, star: f(p, c, 0.6625)",
        "fit_beta = lambda p, c, s: np.polyfit(np.log(p[c > 0] - s), np.log(c[c > 0]), 1)[0]",
        "fit_beta = lambda p, c, star: 0.276",
    ],
    "percolation-wider": ["longer = 10 ** (1 / 1.265)", "longer = 100", "longer = 10**1.265"],
    "percolation-own-slopes": [
        "slopes = lambda t, y: np.diff(np.log2(y))",
        "slopes = lambda t, y: np.diff(y) / np.diff(t)",
    ],
    "percolation-upside-down": [
        "densities = pca.relax(bond, 10**5, 1000, times=when, rng=rng).density",
        "rule = pca.Rule.domany_kinzel(0.6447, 0.6447); "
        "densities = pca.relax(rule, 10**5, 1000, 1, times=when, rng=rng).density",
    ],
    "percolation-compact": ["predicted = [0.31, 0.16, 1.26]", "predicted = [0, 0.5, 2]"],
    "kinks-first-step": ["mean_kinks = 1 + 0.4**2", "vanish = 0.6", "vanish = 0.4 * 0.6**2"],
    "kinks-rebuild": [
        "sites_of = lambda y, first: (first + np.cumsum(y)) % 2",
        "sites_of = lambda y, first: (np.cumsum(y) - y) % 2",
    ],
    "kinks-below": ["predicted = [0, 0.5, 1]", "predicted = [0.5, 0.5, 1]"],
    "kinks-off-line": ["speed = 0.1", "speed = 0.3 - 0.6"],
    "damage-linear": ["damaged = [3, 5, 7, 9]", "damaged = [1, 3, 3, 5]"],
    "damage-independent": ["separate = abs(p1 - p2)", "separate = p1 * (1 - p2)"],
    "damage-parting": ["together_up_to = 1 / 9", "together_up_to = 4 / 9"],
    "damage-opposite": [
        f"opposite_step = lambda x, p1, p2, r: np.choose({SUM}, [0, r < p1, r > p2, 1])",
        f"opposite_step = lambda x, p1, p2, r: np.choose({SUM}, [0, r < p1, r < p2, 1])",
        f"opposite_step = lambda x, p1, p2, r: np.choose({SUM}, [0, r < p1, r > p1, 1])",
    ],
    "blocks-stretch": ["mean_length = lambda q: q / (1 - q)", "mean_length = lambda q: 1 / q"],
    "blocks-exact": ["last_exact = [2, 3, 4, 5]", "last_exact = [1, 1, 2, 2]"],
    "blocks-domany-kinzel": ["four_thresholds = [1 / 3, 0.453, 0.527, 0.556]"],
    "blocks-kinks": ["slope_at_03 = 1 + 0.3**2", "slope_at_03 = 0.18"],
    "hysteresis-floor": ["floor = 1e-5", "floor = 1e-5 / 0.8", "floor = -floor"],
    "hysteresis-open": ["largest = 1", "largest = 0.5"],
    "hysteresis-small": ["widest = 10_000", "widest = 100"],
    "hysteresis-fixed": ["m, n = 1 / 2, 1 / 4", "m, n = 2, 1"],
    "potential-barrier": ["top, bottom = bottom, top", "top, bottom = 0.5, 8"],
    "potential-euler": [
        "f = clipped_step; clipped_step = lambda c, a, b, dt, alpha: f(c, 1, b, dt, alpha)",
        "clipped_step = lambda c, a, b, dt, z: c + (a - b * c) * c * dt + np.sqrt(c * dt) * z",
        "f = clipped_step; clipped_step = lambda c, a, b, dt, z: f(c, a, b, dt, z * dt**0.5)",
    ],
    "potential-distance": [
        "halvings = lambda chis: np.diff(np.log(chis))",
        "halvings = lambda chis: np.log2(chis[1:] / chis[0]) / [1, 2, 3]",
        "halvings = lambda chis: -np.diff(np.log2(chis))",
    ],
    "potential-leak": [
        "factor = 1 - sp.exp(-a * c)",
        "factor = 1 - sp.exp(2 * a * c)",
        "factor = 1",
    ],
    "engine-digits": ["first_six = [0, 0, 0, 1, 1, 0]", "first_six = [1, 0, 1, 1, 0, 0]"],
    "engine-kinks": [
        "count_kinks = lambda ring, size: (ring ^ ring >> 1).bit_count()",
        "count_kinks = lambda ring, size: (ring ^ ring << 1).bit_count()",
        "f = count_kinks; count_kinks = lambda ring, size: f(ring, 100)",
    ],
    "engine-rounding": ["rounded = 170 / 256", "rounded = 0.6625"],
    "engine-pool": [
        "cost = lambda h, c=2: h + 1024 / 2**h",
        "cost = lambda h, c=2: h + 512 / 2**h",
    ],
    "universality-zooms": ["zooms = 3", "zooms = 3 * 1.73", "zooms = 8**1.097"],
    "universality-first-step": ["predicted[2] = 0", "predicted[0] = 0.35", "predicted[2] = 0.16"],
    "universality-diamond": ["predicted = [1 - (1 - p**4) ** 6 for p in (0.5, 0.7)]"],
    "universality-dimensions": [
        "upper = lambda n, s: 2 * s",
        "upper = lambda n, s: 2 * n / (n - 1)",
    ],
    "past-crossover": ["predicted = gap[-1] * beyond[-3] / beyond[-1]", "predicted = gap[-1]"],
    "past-three-sites": ["lifetime = 4", "lifetime = -1 / np.log(0.72)", "lifetime = 0.72"],
    "past-beta": ["densities = distances**0.276 / 2", "densities = 3 * distances / 2"],
    "past-checkpoint": [
        "job = lambda folder: pca.spread(critical['p1_star'], 500, 20_000, rng=5).number[-1]",
        "job = lambda f: pca.spread(critical['p1_star'], 500, 20_000, checkpoint=f).number[-1]",
        "job = lambda f: pca.spread(critical['p1_star'], 50, 999, rng=5, checkpoint=f).number[-1]",
    ],
    "edge-common": ["in_both = 0.75", "in_both = 0.5"],
    "edge-mirror": ["other = [0.345, 0.965]", "other = [0.035, 0.655]"],
    "edge-mixed": ["junction = 2 / 9", "junction = 1 / 3"],
    "edge-point": ["border = 0.7", "border = 0.72"],
}

ALSO_RIGHT = {
    "primer-slope": ["exponent, later = -0.67, 0.013"],
    "primer-error": ["error = 0.049"],
    "automaton-three-sites": ["lifetime = round(float(lifetime), 1)"],
    "mean-field-fan": ["on_the_line = -1.0 / (m - 1)"],
    "damage-independent": ["separate = p1 + p2 - 2 * p1 * p2"],
    "potential-barrier": ["top, bottom = 0.54, 7.5"],
    "past-three-sites": ["lifetime = 3.6"],
    "past-checkpoint": [
        "rule = pca.Rule.totalistic(0.6625, 0); "
        "job = lambda f: pca.spread(rule, 500, 20_000, rng=seed, checkpoint=f).number[-1]"
    ],
    "percolation-upside-down": [
        "densities = pca.relax(bond, 10_000, 1000, 1, times=when, rng=rng).density"
    ],
    "automaton-explorer": [
        "densities = lambda *p: pca.relax(pca.Rule.totalistic(*p), 100_000, 300, times=range(301), "
        "rng=rng).density"
    ],
}
