"""Give each figure a second, narrower drawing, whose labels can be read on a phone."""

import re
import shutil
import struct
from pathlib import Path

from sphinx.application import Sphinx

IMAGE = re.compile(
    r'<img (alt="[^"]*") src="([./]*_images/)(\w+\.png)" '
    r'style="width: (\d+)px; height: (\d+)px;" />'
)


def folder(app: Sphinx) -> Path:
    return Path(app.doctreedir, "narrow")


def kernel_option(app: Sphinx) -> str:
    """Makes a page's kernel run narrow.py as it starts."""
    script, names = str(Path(__file__).with_name("narrow.py")), {"FOLDER": str(folder(app))}
    return f"--IPKernelApp.exec_lines=__import__('runpy').run_path({script!r}, {names!r}) and None"


def offer_both(app: Sphinx, docname: str, template: str, context: dict, doctree: object) -> None:
    def picture(match: re.Match) -> str:
        alt, images, name, width, height = match.groups()
        size = f'width="{width}" height="{height}"'  # so that the text does not jump
        wide = f'<img {alt} src="{images}{name}" {size} loading="lazy" />'
        if not (narrow := folder(app) / name).exists():
            return wide
        Path(app.outdir, "_images").mkdir(exist_ok=True)
        shutil.copy(narrow, Path(app.outdir, "_images", f"narrow-{name}"))
        size = 'width="{}" height="{}"'.format(*struct.unpack(">II", narrow.read_bytes()[16:24]))
        source = f'media="screen and (max-width: 520px)" srcset="{images}narrow-{name}" {size}'
        return f"<picture><source {source} />{wide}</picture>"

    if "body" in context:
        context["body"] = IMAGE.sub(picture, context["body"])


def setup(app: Sphinx) -> None:
    app.connect("html-page-context", offer_both)
