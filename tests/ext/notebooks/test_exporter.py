"""The exporter, on pages with one of everything."""

import pytest

from book._ext.notebooks.exporter import export
from tests.ext.pages import EXERCISES


@pytest.fixture
def cells(book):
    def convert(text, solutions=False):
        pages = book(text)
        return export(pages["one"], pages, solutions=solutions).cells[2:]

    return convert


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("{cite:t}`Bagnoli_etal_2001`", "Bagnoli et al. (2001)"),
        ("{cite:p}`Bagnoli_1992, Domany_Kinzel_1984`", "(Bagnoli, 1992; Domany and Kinzel, 1984)"),
        ("{term}`chains\n<markov chain>`", "[chains](glossary.ipynb#Markov-chain)"),
        ("[next](two.md) and [](two.md)", "[next](two.ipynb) and [Two](two.ipynb)"),
        ("[why](two.md#why-so)", "[why](two.ipynb#Why-so%3F)"),
        ("[the front](front.md)", "the front"),
        ("[a site](https://example.org/a.md)", "[a site](https://example.org/a.md)"),
        ("see {eq}`second`", "see (2.2)"),
        ("$$\nx =\n1\n$$ (mine)", r"$$x = 1 \tag{1.1}$$"),
        ("{func}`~pcalib.evolve`", "`evolve`"),
        ("`a[i](b)` and $f[i](x)$ stay", "`a[i](b)` and $f[i](x)$ stay"),
        ("```python\n{eq}`x`\n```", "```python\n{eq}`x`\n```"),
        (":::{admonition} Try\n:class: tip\n$a +\nb$\n:::", "> **Try**\n> \n> $a + b$"),
        ("```{note} Mind\n{eq}`first`.\n```", "> **Note**\n> \n> Mind\n> (2.1)."),
    ],
)
def test_markup_becomes_plain_markdown(cells, source, expected):
    assert cells(source)[0].source == expected


def test_cited_works_are_listed_once(cells):
    references = cells("{cite:t}`Bagnoli_1992` and {cite:p}`Bagnoli_1992`")[-1].source
    assert references.startswith("## References")
    assert references.count("derivatives and computation of cellular automata") == 1


def test_paragraph_with_a_measured_number_stays_live(cells):
    (cell,) = cells('With $\\frac{a}{b}$, {eval}`x:.1f` or {eval}`{"k": x}["k"]` is "it"')
    *setup, last = cell.source.split("\n\n")
    names = {"x": 0.375}
    exec("\n".join(setup), names)
    assert eval(last, names).data.strip() == 'With $\\frac{a}{b}$, 0.4 or 0.375 is "it"'
    assert cell.metadata.jupyter.source_hidden
    assert cell.outputs[0].data["text/markdown"] == 'With $\\frac{a}{b}$, […] or […] is "it"'


def test_folded_figure_keeps_its_caption(cells):
    options = "---\ntags: [hide-input]\nmystnb: {figure: {caption: A line.}}\n---"
    code, caption = cells(f"```{{code-cell}} ipython3\n{options}\nplot()\n```")
    assert (code.source, code.metadata) == ("plot()", {"jupyter": {"source_hidden": True}})
    assert caption.source == "**Figure.** A line."


def test_student_copy_has_room_for_answers_in_place_of_solutions(cells):
    assert [cell.source for cell in cells(EXERCISES)] == [
        "### Exercise 1.1: Code\n\n*Difficulty: easy*\n\nDouble it.",
        "# Your answer",
        "### Exercise 1.2: Pencil\n\n*Difficulty: hard*\n\nThink.",
        "*Your answer: double-click to write it here.*\n\nThe end.",
    ]
    teacher = "\n".join(cell.source for cell in cells(EXERCISES, solutions=True))
    assert teacher.count("secret") == 4


def test_quiz_hides_each_reason(cells):
    (cell,) = cells("```{quiz}\nWhich?\n\n- [ ] $a$ :: Too\n  small.\n- [x] b :: Yes.\n```")
    lines = [line for line in (line[2:] for line in cell.source.splitlines()) if line]
    assert lines[2:7] == [
        "**A.** $a$",
        "**B.** b",
        '<details style="margin-bottom: 1em"><summary>Check A</summary>',
        "**Not quite.** Too small.",
        "</details>",
    ]
    assert lines[8] == "**Right.** Yes."


def test_glossary_has_a_heading_for_each_term(book):
    pages = book("")
    entries = export(pages["glossary"], pages, solutions=False).cells[1:]
    assert [cell.source for cell in entries] == [
        "### Markov chain\n\nNo memory.\n\nAt all.",
        "### kink\n\nA wall.",
    ]


@pytest.mark.parametrize(
    ("source", "message"),
    [("{kbd}`x`", "role {kbd}"), ("{cite:t}`Nobody_1900`", "no entry 'Nobody_1900'")],
)
def test_unknown_markup_is_refused_by_name(cells, source, message):
    with pytest.raises(ValueError) as error:
        cells(source)
    assert str(error.value).startswith("one.md") and message in str(error.value)


def test_prompts_fold_what_to_expect_and_are_followed_by_the_explorer(book):
    pages = book("```{predict}\n- Is $x$\n  small? :: Active; p1=0.5 :: It is.\n```\n")
    *_, prompts, explorer = export(pages["one"], pages, solutions=False).cells
    assert "**1.** Is $x$ small?" in prompts.source and "p1=0.5" not in prompts.source
    assert "<summary>What to expect</summary>\n> \n> It is." in prompts.source
    assert explorer.source.startswith("explorer ")
