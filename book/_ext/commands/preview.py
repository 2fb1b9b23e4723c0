"""Build one page alone, into its own folder: `make page PAGE=kinks`."""

import subprocess
import sys

import yaml

from .. import ROOT


def main(name: str) -> int:
    pages = sorted(path.stem for path in (ROOT / "book").glob("*.md"))
    if name not in pages:
        sys.exit(f"There is no page {name!r}. Give PAGE= one of: {', '.join(pages)}")
    folder = ROOT / "_build" / "pages" / name
    folder.mkdir(parents=True, exist_ok=True)

    toc: dict = {"format": "jb-book", "root": f"book/{name}"}
    if name != "bibliography":
        toc["chapters"] = [{"file": "book/bibliography"}]
    config = yaml.safe_load((ROOT / "_config.yml").read_text(encoding="utf-8"))
    config["sphinx"]["local_extensions"] = {"book._ext": str(ROOT)}
    config["sphinx"]["config"]["suppress_warnings"] += ["myst.xref_missing", "ref"]
    config["html"]["favicon"] = str(ROOT / config["html"]["favicon"])
    config["sphinx"]["config"]["browser_edition"] = False
    (folder / "_toc.yml").write_text(yaml.safe_dump(toc))
    (folder / "_config.yml").write_text(yaml.safe_dump(config))

    command = [sys.executable, "-c", "from jupyter_book.cli.main import main; main()", "build"]
    command += [str(ROOT), "--all", "--warningiserror", "--keep-going", "--quiet"]
    command += [f"--toc={folder / '_toc.yml'}", f"--config={folder / '_config.yml'}"]
    build = subprocess.run([*command, f"--path-output={folder}"], stdout=subprocess.DEVNULL)
    page = folder / "_build" / "html" / "book" / f"{name}.html"
    print(f"Failed: {name}" if build.returncode else page)
    return build.returncode


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]))
