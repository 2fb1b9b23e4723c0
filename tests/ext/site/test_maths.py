import pytest

from book._ext.site.maths import typeset


def page(tex, around="{}"):
    return "<body>" + around.format(f'<span class="math nohighlight">\\({tex}\\)</span>')


def test_a_page_holds_only_its_own_letters_and_code_stays_as_it_is():
    code = r"<body><pre>\(x\)</pre>"
    first, second, third = typeset([page("x &lt; 1"), page("y"), code])
    assert "<mi>x</mi><mo>&lt;</mo>" in first
    assert (first.count("<path"), second.count("<path"), third) == (3, 1, code)


def test_a_formula_in_a_button_gets_a_name():
    (found,) = typeset([page(r"\frac{p_1}{1 - t^{-2}}", "<summary>{}</summary>")])
    assert 'aria-label="p_1/(1−t^(−2))"' in found


@pytest.mark.parametrize("tex", [r"\nonsense", "x^{"])
def test_a_wrong_formula_is_named(tex):
    with pytest.raises(ValueError, match="in the formula") as caught:
        typeset([page(tex)])
    assert tex in str(caught.value)
