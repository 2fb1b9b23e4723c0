from importlib.resources import files

import pytest


@pytest.fixture(scope="module")
def run(browser, request):
    """Evaluate JavaScript beside the shared automaton and the test module's own `SCRIPTS`."""
    page = browser.new_page()
    for name in "shared/automaton.js", "shared/tally.js", *getattr(request.module, "SCRIPTS", ()):
        page.add_script_tag(content=(files("pcalib.explorers") / name).read_text(encoding="utf-8"))
    yield page.evaluate
    page.close()
