"""The prompts of a "Predict, then try" box, read from the text of its {predict} block."""

import re
from textwrap import dedent
from typing import NamedTuple

TITLE = "Predict, then try"


class Prompt(NamedTuple):
    question: str
    view: dict[str, str]  # for `setUp` in pcalib/explorers/shared/frame.js
    expected: str


def parse(source: str) -> list[Prompt]:
    """Read the lines `- question :: Preset; control=value :: what to expect`."""
    before, *items = re.split(r"^- ", dedent(source), flags=re.MULTILINE)
    rows = [" ".join(item.split()).split(" :: ") for item in items]
    if before.strip() or not rows or any(len(row) != 3 for row in rows):
        raise ValueError("a prompt is '- question :: Preset; control=value :: what to expect'")
    return [Prompt(question, _view(view), expected) for question, view, expected in rows]


def _view(text: str) -> dict[str, str]:
    parts = [part.rpartition("=") for part in text.split(";")]
    return {name.strip() or "preset": value.strip() for name, _, value in parts}
