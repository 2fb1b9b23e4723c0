"""Runs in a page's kernel: draw each figure a second time, into FOLDER, for figures.py."""

import hashlib
from pathlib import Path
from typing import Any

from IPython.core import pylabtools

INCHES = 4.8  # 12-point labels are then 12 pixels high on a screen 390 pixels wide


def narrow(figure: Any) -> None:
    """Two panels that each have a vertical axis of their own go one above the other."""
    width, height = figure.get_size_inches()
    grids = [axes.get_gridspec() for axes in figure.axes]
    if len(grids) == 2 and grids[1] and grids[1].ncols == 2 and figure.axes[1].get_ylabel():
        for axes, place in zip(figure.axes, figure.add_gridspec(2, 1), strict=True):
            axes.set_subplotspec(place)
        height *= 1.8
    figure.set_size_inches(min(width, INCHES), height, forward=False)


def twice(draw: Any, folder: Path) -> Any:
    def print_figure(figure: Any, *arguments: Any, **options: Any) -> Any:
        wide = draw(figure, *arguments, **options)
        if isinstance(wide, bytes):
            narrow(figure)  # a notebook has now finished with it
            folder.mkdir(parents=True, exist_ok=True)
            name = f"{hashlib.sha256(wide).hexdigest()}.png"  # MyST-NB's name for the wide one
            (folder / name).write_bytes(draw(figure, *arguments, **options))
        return wide

    return print_figure


if "FOLDER" in globals():
    pylabtools.print_figure = twice(pylabtools.print_figure, Path(globals()["FOLDER"]))
