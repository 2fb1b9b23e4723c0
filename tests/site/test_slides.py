"""Each chapter's slides, opened from the disk."""

import io

import pytest
from bs4 import BeautifulSoup
from playwright.sync_api import expect
from pypdf import PdfReader

from book._ext import ROOT
from book._ext.outside.chromium import wait_until_drawn
from book._ext.source.contents import read_contents
from tests.site.reader import sample, visit

CHAPTERS = [name for name, page in read_contents(ROOT).items() if page.number]
PROJECTOR = {"viewport": {"width": 1024, "height": 768}, "reduced_motion": "reduce"}
SPILLS = """(slides) => slides.flatMap((slide, k) => {
    const boxes = [...slide.querySelectorAll(".frame, .words, .beside")];
    const tiny = parseFloat(slide.querySelector(".words").style.fontSize) < 68;
    const spills = (e) => e.scrollHeight > e.clientHeight || e.scrollWidth > e.clientWidth;
    return tiny || boxes.some(spills) ? [k] : [];
})"""


def open_deck(browser, site, name):
    return visit(browser, f"{site.as_uri()}/", f"slides/{name}.html", **PROJECTOR)


@pytest.mark.parametrize("name", sample(CHAPTERS))
def test_a_deck_has_the_chapters_parts_and_every_slide_fits(browser, site, name):
    page = BeautifulSoup((site / f"book/{name}.html").read_bytes(), "html.parser")
    assert page.select_one(f".run-here a[href='../slides/{name}.html']")
    for element in page.select("#exercises"):
        element.extract()
    with open_deck(browser, site, name) as tab:
        tab.wait_for_selector("[data-fitted]")
        wait_until_drawn(tab)
        parts = {
            ".figure": "figure",
            ".quiz": ".quiz",
            ".prompt": ".predict li",
            ".summary": ".important",
        }
        for ours, theirs in parts.items():
            assert (
                tab.locator(f"section{ours}").count() == len(page.select(f"article {theirs}")) > 0
            )
        assert tab.locator(".step div.math").count() == len(page.select("article div.math"))
        assert tab.locator("section").evaluate_all(SPILLS) == []
        assert tab.faults == []


def test_keys_reveal_answers_set_prompts_up_and_leave_sliders_alone(browser, site):
    with open_deck(browser, site, "automaton") as tab:
        wait_until_drawn(tab)
        present = tab.locator("section.present")

        def go_to(kind, k=0):
            place = "(slide) => Reveal.slide(Reveal.getIndices(slide).h)"
            tab.locator(f"section.{kind}").nth(k).evaluate(place)

        go_to("quiz")
        expect(present.locator(".right .fragment")).to_be_hidden()
        tab.keyboard.press("ArrowRight")
        expect(present.locator(".right .fragment")).to_be_visible()

        go_to("prompt", 2)
        expect(present.locator(".widget-readout").first).to_have_text("0.630")
        present.locator(".noUi-handle").first.press("ArrowRight")
        expect(present.locator(".widget-readout").first).to_have_text("0.635")
        expect(present.locator(".fragment")).to_be_hidden()

        pages = PdfReader(io.BytesIO(tab.pdf(prefer_css_page_size=True))).pages
        assert len(pages) == tab.locator("section").count()
        assert "What to remember" in pages[-1].extract_text()
        assert any("Not quite" in page.extract_text() for page in pages)
