"""The checks that the lessons rest on must be able to fail."""

import pytest

from geodlab.lessons.authoring import shown
from geodlab.lessons.authoring.arithmetic import repeated_lines
from geodlab.lessons.authoring.source import LessonError, blocks_of, typed_numbers


@pytest.mark.parametrize(
    ("working", "right", "wrong"),
    [
        (r"1.95 \cdot (-1.170) + 1.776", "-0.506", "-0.507"),
        (r"-\frac{0.63}{4.00}", "-0.1575", "-0.1582"),
        (r"\sqrt{\frac{22.191}{4}}", "2.36''", "2.35''"),
        (r"1^2 + (-1)^2", "2", "3"),
        (r"47^\circ 12'57.0'' + 0^\circ 47'03.5''", r"48^\circ 00'00.5''", r"48^\circ 00'00.6''"),
        (r"179^\circ 59'59'' - 180^\circ", "-1''", "+1''"),
        (r"10 + \lg\sin 30^\circ 00'00''", "9.6989700", "9.6989701"),
        (r"21.055 \cot 45^\circ 00'00''", "21.1", "21.0"),
        (r"\frac{434\,294}{5}", r"86\,859", r"86\,869"),
        (r"2 \cdot 3.5\text{ mm}", r"7.0\text{ mm}", r"7.1\text{ mm}"),
    ],
)
def test_a_worked_line_must_hold_to_its_last_digit(working, right, wrong):
    for result, holds in ((right, True), (wrong, False)):
        assert [each for _line, each in repeated_lines(f"so $x_1 = {working} = {result}$.")] == [holds]


def test_each_statement_of_a_formula_is_checked_by_itself():
    formula = r"$$\begin{aligned} a &= 1 + 1 \\ &= 2, \qquad b = 2 \cdot 2 = 5 \\ c &= 9.9 \approx 10 \end{aligned}$$"
    assert [holds for _line, holds in repeated_lines(formula)] == [True, False, True]


def test_a_number_typed_into_the_prose_is_found():
    text = "=== en\n1.95 and 206265 in [lesson 4](04-x.ipynb), 180°, $f_{1,2}$\n=== ru\n2,5 и $3{,}5$\n=== python\n7.5"
    assert sorted(typed_numbers(text)) == ["1.95", "2,5", "206265", "3{,}5"]


def test_a_number_is_written_for_its_place_and_language():
    number = shown.marked(shown.factor(-1.945, 2))
    text = rf"{number} or ${number} \cot {shown.marked(shown.angle(3723.5))}$"
    assert shown.in_language(text, "en") == r"(−1.95) or $(-1.95) \cot 1^\circ 02'03.5''$"
    assert shown.in_language(text, "ru") == r"(−1,95) or $(-1{,}95) \operatorname{ctg} 1^\circ 02'03{,}5''$"


def test_an_author_is_told_what_to_mend():
    with pytest.raises(LessonError, match="how many decimals"):
        shown.marked(1.5)
    with pytest.raises(LessonError, match="no block “de”"):
        blocks_of("=== de\nText")
