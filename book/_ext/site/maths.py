"""Typeset the formulas in the build, so that a page needs no MathJax and nothing jumps."""

import json
import re
from html import escape, unescape
from pathlib import Path
from xml.etree import ElementTree

from sphinx.application import Sphinx
from sphinx.util import logging

from ..outside.vendor import node, node_modules
from .theme import written_pages

FORMULA = re.compile(
    r"""(<(?:span|div)\ class="(?:[^"]*\ )?math\ [^>]*>\s*(?:<span\ class="eqno">.*?</span>)?)
    \\([(\[])([^<]*)\\[)\]]""",
    re.VERBOSE,
)
LAYOUTS = {"msub": "{}_{}", "msup": "{}^{}", "msubsup": "{}_{}^{}", "mfrac": "{}/{}"}
logger = logging.getLogger(__name__)


def linear(element: ElementTree.Element) -> str:
    """MathML on one line, such as (1−p_2)^2."""
    tag, parts = element.tag.partition("}")[2], [linear(child) for child in element]
    if tag in LAYOUTS:
        return LAYOUTS[tag].format(
            *(p if re.fullmatch(r"[\w.]+|.", p) else f"({p})" for p in parts)
        )
    text = (element.text or "") + "".join(parts)
    return f"√({text})" if tag == "msqrt" else text


def container(svg: str, mathml: str, *, display: bool, named: bool) -> str:
    svg = re.sub(r' (?:data-(?:mml-node|c|mjx-texclass)|xmlns(?::xlink)?|role)="[^"]*"', "", svg)
    svg = svg.replace("<svg", '<svg aria-hidden="true"', 1).replace("xlink:href", "href")
    options = ""
    if width := display and re.search(r'width="([\d.]+ex)"', svg):
        options = f' display="true" style="--width: {width[1]}"'
    if named:  # MathML adds nothing to the name of a button
        options += f' role="img" aria-label="{escape(linear(ElementTree.fromstring(mathml)))}"'
    hidden = f"<mjx-assistive-mml>{mathml}</mjx-assistive-mml>"
    return f"<mjx-container{options}>{svg}{hidden}</mjx-container>"


def typeset(pages: list[str]) -> list[str]:
    """The pages with their formulas drawn. Each page holds the shapes of its letters once."""

    def key(match: re.Match) -> tuple[str, bool]:
        return unescape(match[3]).strip(), match[2] == "["

    wanted = list({key(match) for page in pages for match in FORMULA.finditer(page)})
    if not wanted:
        return pages
    script = Path(__file__).with_name("typeset.js")
    made = json.loads(node(script, node_modules(), text=json.dumps(wanted)))
    drawn = dict(zip(wanted, made["formulas"], strict=True))
    letters = {m[1]: m[0] for m in re.finditer(r'<path id="([^"]+)".*?</path>', made["letters"])}

    def draw(match: re.Match) -> str:
        (tex, display), page, here = key(match), match.string, match.start()
        svg, mathml = drawn[tex, display]
        if error := re.search(r'data-mjx-error="([^"]*)"', svg):
            raise ValueError(f"{unescape(error[1])}, in the formula {tex}")
        named = page.rfind("<summary", 0, here) > page.rfind("</summary>", 0, here)
        return match[1] + container(svg, mathml, display=display, named=named)

    def finish(page: str) -> str:
        page, count = FORMULA.subn(draw, page)
        used = "".join(letters[name] for name in sorted(set(re.findall(r'"#(MJX-[^"]+)"', page))))
        shapes = f'<svg id="letters" style="display: none"><defs>{used}</defs></svg>'
        return (
            re.sub("<body[^>]*>", lambda body: body[0] + shapes, page, count=1) if count else page
        )

    return [finish(page) for page in pages]


def typeset_site(app: Sphinx, failure: Exception | None) -> None:
    paths = [] if failure else written_pages(app)
    try:
        pages = typeset([path.read_text(encoding="utf-8") for path in paths])
    except ValueError as error:
        logger.warning("%s", error)
        app.statuscode = 1  # Sphinx has already counted its warnings
        return
    for path, page in zip(paths, pages, strict=True):
        path.write_text(page, encoding="utf-8")


def setup(app: Sphinx) -> None:
    app.connect("build-finished", typeset_site, priority=400)
