"""The explorer of clusters: its N, P and R² against exact values and against pcalib."""

import numpy as np
import pytest

import pcalib as pca
from pcalib import explorers

SCRIPTS = ["clusters.js"]
GRAPHS = {"survival P": "survival", "number N": "number", "spread R²": "radius2"}
CENSUS = """([p1, p2, runs, seed]) => {
    const census = new Census(p1, p2, generator(seed));
    while (census.runs < runs) census.grow();
    const found = { delta: census.exponent("survival P"), side: census.side };
    for (const graph in GRAPHS) found[graph] = TIMES.map((t) => census.read(graph, (y) => y(t)));
    return found;
}"""


def curve(found, graph):
    return np.array([[point["value"], point["error"]] for point in found[graph]]).T


def test_deterministic_clusters_are_those_of_pcalib(run):
    found = run(CENSUS, [1, 0, 3, 1])
    expected = pca.spread(pca.Rule.totalistic(1, 0), 1024, 3, times=run("TIMES"))
    for graph, name in GRAPHS.items():
        np.testing.assert_allclose(curve(found, graph)[0], getattr(expected, name))


def test_the_first_step_has_the_exact_averages(run):
    found = run(CENSUS, [0.4, 0, 50_000, 1])
    exact = [1 - 0.6**3, 3 * 0.4, 2 / 3]
    assert [curve(found, graph)[0][0] for graph in GRAPHS] == pytest.approx(exact, abs=0.02)


@pytest.mark.parametrize(("p1", "p2"), [(0.6625, 0), (0.6135, 0.2)])
def test_critical_clusters_follow_pcalib_with_its_errors_and_give_delta(run, p1, p2):
    found = run(CENSUS, [p1, p2, 6000, 1])
    expected = pca.spread(pca.Rule.totalistic(p1, p2), 1024, 6000, times=run("TIMES"), rng=1)
    for graph, name in GRAPHS.items():
        (values, errors), theirs = curve(found, graph), getattr(expected, f"{name}_error")
        assert (abs(values - getattr(expected, name)) < 5 * np.hypot(errors, theirs)).all()
        assert 0.6 < np.mean(errors / theirs) < 1.6
    assert abs(found["delta"]["value"] - 0.159464) < 4 * found["delta"]["error"] < 0.06


@pytest.mark.parametrize(("p1", "side"), [(0.5, -1), (0.655, -1), (0.67, 1), (0.78, 1)])
def test_no_exponent_is_given_off_the_critical_point(run, p1, side):
    assert run(CENSUS, [p1, 0, 300 if p1 > 0.7 else 3000, 1])["side"] == side


def test_the_picture_is_the_middle_of_the_history(run):
    found = np.array(run("new Census(1, 0, generator(1)).picture().map((row) => [...row])"))
    reach, steps = found.shape[1] // 2, len(found) - 1
    history = pca.history(pca.Rule.totalistic(1, 0), np.arange(-400, 401) == 0, steps)
    assert np.array_equal(found, history[:, 400 - reach : 401 + reach])


@pytest.mark.parametrize(
    ("name", "value", "label"),
    [("p1", 66.25, "p1"), ("p1", 0.1, "p₁"), ("p2", np.nan, "p2"), ("gap", 0, "gap")],
)
def test_bad_arguments_are_refused_by_name(name, value, label):
    with pytest.raises(ValueError, match=label):
        explorers.clusters(**{name: value})
