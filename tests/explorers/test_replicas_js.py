"""The explorer of two replicas: its noise against exact chances and against pcalib."""

import numpy as np
import pytest

import pcalib as pca
from pcalib import explorers

SCRIPTS = ["replicas.js"]


def advance(run, rings, noise, steps, p1=0.75, p2=0.25):
    found = run(
        """([rings, noise, steps, p1, p2]) => {
            const rule = new Rule(p1, p2, generator(1), { noise, thrifty: true });
            const pair = rings.map((sites) => Ring.of(sites));
            for (let t = 0; t < steps; t++) rule.advance(...pair);
            return pair.map((ring) => [...ring.sites()]);
        }""",
        [np.asarray(rings).tolist(), noise, steps, p1, p2],
    )
    return np.array(found)


@pytest.mark.parametrize(("noise", "parting"), [("shared", 0.5), ("independent", 0.625)])
def test_the_sums_one_and_two_part_with_the_exact_chance(run, noise, parting):
    x, y = advance(run, np.tile([[1, 0, 0], [1, 1, 0]], 10_000), noise, 1)
    assert [x.mean(), y.mean(), (x ^ y).mean()] == pytest.approx([0.75, 0.25, parting], abs=0.015)


@pytest.mark.parametrize("noise", ["shared", "independent"])
def test_equal_sums_give_equal_sites(run, noise):
    x, y = advance(run, np.tile([[1, 0, 0], [0, 0, 1]], 100), noise, 1)
    assert 0 < x.mean() < 1
    assert (x == y).all()


@pytest.mark.parametrize("noise", ["shared", "independent"])
def test_the_damage_follows_pcalib(run, noise):
    x, y = advance(run, np.random.default_rng(0).integers(0, 2, (2, 50_000)), noise, 20)
    expected = pca.damage(pca.Rule.totalistic(0.75, 0.25), 1_000_000, 20, noise, rng=0)
    assert (x ^ y).mean() == pytest.approx(expected.damage[-1], abs=0.025)


@pytest.mark.parametrize("noise", ["shared", "independent"])
def test_the_measured_damage_is_that_of_pcalib(run, noise):
    found = run(
        """(noise) => {
            const tally = new Tally(2), values = { p1: 0.75, p2: 0.25, noise, start: "unrelated" };
            const work = countDamage(tally, values, generator(1));
            while (tally.runs < 200) work.next();
            return tally.estimate((average) => average(0));
        }""",
        noise,
    )
    expected = pca.damage(pca.Rule.totalistic(0.75, 0.25), 2_000_000, 1000, noise, rng=0).damage[-1]
    assert abs(found["value"] - expected) < 5 * found["error"] < 0.02


@pytest.mark.parametrize(
    ("argument", "message"),
    [({"p1": 1.5}, "p1"), ({"noise": "same"}, "'shared'"), ({"start": "x"}, "'unrelated'")],
)
def test_bad_arguments_are_refused_by_name(argument, message):
    with pytest.raises(ValueError, match=message):
        explorers.replicas(**argument)
