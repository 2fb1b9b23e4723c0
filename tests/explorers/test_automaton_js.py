"""The browser's automaton against pcalib and plain NumPy."""

from itertools import product

import numpy as np
import pytest
from scipy import stats

import pcalib as pca


@pytest.mark.parametrize("size", [1, 2, 3, 31, 32, 33, 64, 65, 300])
@pytest.mark.parametrize("thrifty", [False, True])
def test_the_corners_follow_pcalib_bit_for_bit(run, size, thrifty):
    starts = [np.random.default_rng(size).integers(0, 2, size), np.arange(size) == 2 * size // 3]
    starts += [1 - starts[1], np.arange(size) >= size // 2]
    cases = list(product([0, 1], [0, 1], [start.astype(int).tolist() for start in starts]))
    found = run(
        """([cases, thrifty]) => cases.map(([p1, p2, start]) => {
            const ring = Ring.of(start), rule = new Rule(p1, p2, generator(1), { thrifty });
            for (let t = 0; t < 170; t++) rule.advance(ring);
            return [[...ring.sites()], ring.density, ring.kinks];
        })""",
        [cases, thrifty],
    )
    for (p1, p2, start), answer in zip(cases, found, strict=True):
        x = pca.evolve(pca.Rule.totalistic(p1, p2), start, 170)
        assert answer == [x.tolist(), x.mean(), (x != np.roll(x, 1)).sum()]


@pytest.mark.parametrize("thrifty", [False, True])
def test_each_sum_has_its_probability_and_neighbours_toss_apart(run, thrifty):
    x = np.random.default_rng(0).integers(0, 2, 200_001)
    found = run(
        """([start, thrifty]) => {
            const ring = Ring.of([...start].map(Number));
            new Rule(0.6625, 0.03, generator(1), { thrifty }).advance(ring);
            return ring.sites().join("");
        }""",
        ["".join(map(str, x)), thrifty],
    )
    y, s = np.array(list(found), int), np.roll(x, 1) + x + np.roll(x, -1)
    p = np.array([0, 0.6625, 0.03, 1])
    for k in range(4):
        assert abs(y[s == k].mean() - p[k]) <= 4.5 * np.sqrt(p[k] * (1 - p[k]) / np.sum(s == k))
    luck = y - p[s]
    assert all(stats.pearsonr(luck, np.roll(luck, gap)).pvalue > 1e-5 for gap in (1, 2, 32))


def test_a_picture_keeps_its_noise_when_the_rule_changes(run):
    """With the same numbers, the higher of two monotone rules has every site of the other."""
    low, high = run(
        """[0.3, 0.35].map((p1) => {
            const random = generator(1), ring = Ring.random(500, random);
            const rule = new Rule(p1, 0.7, random);
            for (let t = 0; t < 50; t++) rule.advance(ring);
            return [...ring.sites()];
        })"""
    )
    assert np.all(np.array(low) <= high) and sum(low) < sum(high)


@pytest.mark.parametrize(("p1", "p2"), [(0.7, 0.2), (0.6625, 0), (0.46, 0.54), (0.8, 0.5)])
def test_density_relaxes_as_in_pcalib(run, p1, p2):
    size, steps, runs = 100_000, 40, 32
    found = run(
        """([p1, p2, size, steps, runs]) => Array.from({ length: runs }, (_, seed) => {
            const random = generator(seed);
            const ring = Ring.random(size, random);
            const rule = new Rule(p1, p2, random, { thrifty: true });
            for (let t = 0; t < steps; t++) rule.advance(ring);
            return ring.density;
        })""",
        [p1, p2, size, steps, runs],
    )
    engine = pca.relax(pca.Rule.totalistic(p1, p2), size, steps, runs=runs, rng=0)
    error = np.hypot(stats.sem(found), engine.density_error[-1])
    assert abs(np.mean(found) - engine.density[-1]) < 4.5 * error


def test_generator_is_seeded_uniform_and_uncorrelated(run):
    first, again, other = run(
        "[1, 1, 2].map((seed) => Array.from({ length: 10000 }, generator(seed)))"
    )
    assert first == again
    assert stats.kstest(first, "uniform").pvalue > 1e-4
    assert stats.pearsonr(first, other).pvalue > 1e-4
    assert stats.pearsonr(first[1:], first[:-1]).pvalue > 1e-4


def test_mean_field_is_the_papers_map(run):
    p1, p2, c = 0.7, 0.2, 0.3
    expected = 3 * p1 * c * (1 - c) ** 2 + 3 * p2 * c**2 * (1 - c) + c**3
    assert run(f"meanField({p1}, {p2}, {c})") == pytest.approx(expected)


@pytest.mark.parametrize("runs", [8, 64])
def test_a_tally_gives_the_standard_error_of_a_mean(run, runs):
    values = np.random.default_rng(0).normal(size=runs)
    found = run(
        """(values) => {
            const tally = new Tally(1);
            for (const value of values) tally.add([value]);
            return tally.estimate((average) => average(0));
        }""",
        values.tolist(),
    )
    assert found == pytest.approx({"value": values.mean(), "error": stats.sem(values)})
