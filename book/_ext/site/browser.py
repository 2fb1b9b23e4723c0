"""The browser edition, and the button under each chapter's title that opens it."""

from pathlib import Path

from sphinx.application import Sphinx

from ..browser.lite import MEGABYTES, write_lite
from ..source.addresses import LITE, SLIDES
from .downloads import built_pages

BUTTON = """
<p class="run-here"><a href="{url}">Run in your browser</a>
<small>A first run downloads {megabytes}&nbsp;MB.
<a href="{help}">How it works</a></small>{slides}</p>"""


def notebook_address(docname: str) -> str:
    """From a page to its notebook in the browser edition."""
    return (
        f"{'../' * docname.count('/')}{LITE}/notebooks/index.html?path={Path(docname).name}.ipynb"
    )


def add_button(app: Sphinx, docname: str, template: str, context: dict, doctree: object) -> None:
    page = built_pages(app).get(Path(docname).name)
    if app.config.browser_edition and doctree and page and page.has_code:
        top = "../" * docname.count("/")
        button = BUTTON.format(
            url=notebook_address(docname),
            slides=f' <a href="{top}{SLIDES}/{page.name}.html">Slides</a>' * page.has_slides,
            megabytes=MEGABYTES,
            help=f"{context['pathto'](app.config.root_doc).rstrip('#')}#in-your-browser",
        )
        body = context["body"]
        after = (
            "</p>" if docname == app.config.root_doc else "</h1>"
        )  # the book's subtitle is first
        place = body.index(after) + len(after)
        context["body"] = body[:place] + button + body[place:]


def write_edition(app: Sphinx, failure: Exception | None) -> None:
    if (
        app.config.browser_edition
        and app.builder.format == "html"
        and not (failure or app.statuscode)
    ):
        write_lite(Path(app.outdir, LITE), Path(app.srcdir), built_pages(app))


def setup(app: Sphinx) -> None:
    app.add_config_value("browser_edition", True, "html")
    app.connect("html-page-context", add_button)
    app.connect("build-finished", write_edition, priority=600)  # after the notebooks' own check
