"""The primer's explorer of error bars."""

from pcalib.explorers._explorer import Explorer, choice

_TIMES = [5, 20, 200]


def repeats() -> Explorer:
    """Measure δ for the critical branching process again and again, and count the misses.

    Returns
    -------
    ipywidgets.Widget
        Shown when it is the last line of a cell.

    Examples
    --------
    >>> from pcalib import explorers
    >>> explorers.repeats()
    <explorer: run this cell in Jupyter to see it>
    """
    alive = [1.0]
    for _ in range(2 * _TIMES[-1]):
        alive.append(1 - (1 - alive[-1] / 2) ** 2)
    return Explorer(
        "repeats",
        alt="Forty measurements of one exponent, with their error bars, around its true value. "
        "Those whose bar misses it are marked.",
        controls={
            "families": choice("families", [(f"{n:,}", n) for n in (2000, 8000, 32_000)]),
            "from": choice("from t =", _TIMES, 200),
        },
        presets={
            "Noisy": {"families": 2000, "from": 200},
            "More runs": {"families": 8000, "from": 200},
            "Precise, but wrong": {"families": 8000, "from": 5},
        },
        data={"chances": [[alive[t], alive[2 * t]] for t in _TIMES]},
    )
