"""Mend the finished pages, where the theme and the extensions have no setting for it."""

import re
from pathlib import Path

from sphinx.application import Sphinx

# Font Awesome's script is a third of a page's weight, and its font draws the same icons.
UNUSED = r"(?:fontawesome|sphinx-thebe|togglebutton|design-tabs|sphinx-design\.min|tex-mml-chtml)"
STATE = r'<script type="[^"]*widget-state\+json">.*?</script>'
REPAIRS = {
    rf'<script[^>]* src="[^"]*/{UNUSED}\.js[^>]*></script>|<link [^>]*/{UNUSED}\.css[^>]*>': "",
    r"<script>(?:const THEBE_|window\.MathJax|(?:let|var) toggle|kernelName)[^<]*</script>": "",
    r'<script type="text/x-thebe-config">[^<]*</script>': "",
    # The explorers' data can be large, and would hold up the text.
    rf"(?s)({STATE})(.*</head>.*)</body>": r"\2\1</body>",
    r' target="_blank"(\s+class="[^"]*btn-download-)': r" download\1",
    ' aria-label="Toggle hidden content"': "",  # it hides "Show the code" from screen readers
    # The theme names no real element, so every link of the page is taken for one of its contents.
    'data-bs-target=".bd-toc-nav"': 'data-bs-target="#pst-page-toc-nav"',
    'role="doc-biblioentry"': 'role="listitem"',  # the bibliography is a list
}


def written_pages(app: Sphinx) -> list[Path]:
    site = Path(app.outdir)
    return [*site.glob("*.html"), *site.glob("book/*.html")] if app.builder.format == "html" else []


def mend(app: Sphinx, failure: Exception | None) -> None:
    for path in written_pages(app):
        page = path.read_text(encoding="utf-8")
        for fault, repair in REPAIRS.items():
            page = re.sub(fault, repair, page)
        path.write_text(page, encoding="utf-8")
    for pattern in ["scripts/fontawesome.*", "sphinx-thebe.*", "toggle*", "*design*"]:
        for path in Path(app.outdir, "_static").glob(pattern):
            path.unlink()


def setup(app: Sphinx) -> None:
    app.connect("build-finished", mend, priority=300)
