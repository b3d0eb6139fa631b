"""What is shown adds up on a calculator, and the solution in words shows every step of it."""

import json
import math
import re
from decimal import ROUND_HALF_UP, Decimal
from pathlib import Path
from xml.etree import ElementTree

import pytest

from geodlab import GeodlabError, Network, Observation, adjust, solution_in_words, variant, worked_solution
from geodlab.course.assignments import Assignment
from geodlab.language import speaking
from geodlab.sheets.controls import holds
from geodlab.sheets.formulas import evaluate
from geodlab.sheets.paper import key_of, paper_values, solved_tables
from tests.sheets.test_sheets import SHEETS

PROBLEMS = ["34", "62", "appendix", "pentagon", "central", "chain"]


def number(text):
    return Decimal(text.replace("−", "-"))


@pytest.mark.parametrize("name", SHEETS)
def test_every_number_of_the_key_follows_from_those_written_before_it(name):
    sheet = SHEETS[name]()
    key, shown = key_of(sheet, "full"), paper_values(sheet)
    written = list(sheet.values)
    moved = []
    for cell in sheet.cells:
        written[cell.index] = evaluate(cell.formula, written)
        if cell.id in key:
            follows = written[cell.index]
            written[cell.index] = cell.unit.read(key[cell.id], follows).value
            if abs(written[cell.index] - follows) > 0.5001 * cell.unit.last_digit:
                assert (cell.role, abs(written[cell.index] - follows) < cell.unit.last_digit) == ("applied", True)
                moved.append(cell.symbol)
    notes = " ".join(note for table in solved_tables(sheet) for note in table.notes)
    assert all(symbol in notes.partition("the sums close")[2] for symbol in moved)
    assert [control.text for control in sheet.controls if not holds(control, shown)] == []


@pytest.mark.parametrize("problem", range(1, 71))
def test_a_variants_key_closes_and_its_scheme_can_be_repeated_in_decimal_arithmetic(problem):
    sheet = Assignment(str(problem)).sheet()
    key = key_of(sheet, "full")
    for name, text in key.items():
        if re.fullmatch(r"angles\.\d\.w", name):
            assert number(key[name.replace(".w", ".sum.v")]) == -number(text)
        found = re.fullmatch(r"scheme\.(\d)\.elimination\.([\dwsft])", name)
        if found:
            row = f"scheme.{found[1]}.{'equation' if found[1] == '1' else 'reduced'}"
            quotient = -number(key[f"{row}.{found[2]}"]) / number(key[f"{row}.{found[1]}"])
            assert number(text) == quotient.quantize(Decimal("0.0001"), ROUND_HALF_UP)
    exact = adjust(sheet.network, "parametric").corrections
    assert [float(number(key[f"v.{at}"])) for at in range(1, len(exact) + 1)] == pytest.approx(exact, abs=0.15)


@pytest.mark.parametrize("name", ["variant 17", "variant 61", "pentagon", "central-5", "chain-4"])
def test_a_control_still_fails_on_a_slip(name):
    sheet = SHEETS[name]()
    for control in sheet.controls:
        values = paper_values(sheet)
        cell, _formula = control.pairs[-1]
        values[cell.index] += max(0.02 * abs(values[cell.index]), 3.0)
        assert not holds(control, values), control.text


def test_frames_and_json_stay_exact_and_a_solved_table_has_no_instructions(cli):
    solution = worked_solution("appendix")
    exact = adjust(variant("appendix").network).corrections
    assert solution.frame("4")["v"].iloc[:8].tolist() == pytest.approx(exact, abs=1e-4)
    assert json.loads(cli("solve", "appendix", "--json")[1])["corrections"] == pytest.approx(exact, abs=1e-6)
    assert "Fill in" not in str(solution) + solution._repr_html_() + str(worked_solution("pentagon"))
    cli("blank", "fan", "-o", "blank.html")
    assert "Fill in" in Path("blank.html").read_text("utf-8")


def on_a_calculator(expression):
    """The value of a worked line's arithmetic, by Python and not by the sheet."""
    text = expression.replace("−", "-").replace("·", "*").replace("10⁷", "1e7").replace("√", "sqrt")
    text = re.sub(r"sqrt([\d.]+)", r"sqrt(\1)", text)
    if not re.fullmatch(r"(?:[-+*/(). \de]|sqrt)+", text):
        return None
    return eval(text, {"sqrt": math.sqrt})


@pytest.mark.parametrize("problem", PROBLEMS)
def test_each_worked_line_comes_out_on_a_calculator(problem):
    text = str(solution_in_words(problem)).replace("\n        ", " ")
    repeated = 0
    for line in re.findall(r"^    (.* = .* = .*)$", text, re.MULTILINE):
        *_, numbers, result = line.split(" = ")
        value = on_a_calculator(numbers)
        if value is not None and re.fullmatch(r"[+−]?[\d.]+", result):
            assert value == pytest.approx(float(number(result)), abs=0.5001 * 10 ** number(result).as_tuple().exponent)
            repeated += 1
    assert repeated >= 8


@pytest.mark.parametrize("problem", PROBLEMS)
def test_the_stated_equations_are_satisfied_by_the_solution(problem):
    sheet = Assignment({"central": "central-5", "chain": "chain-4"}.get(problem, problem)).sheet()
    unknowns = {}
    for cell in sheet.cells:
        if cell.role != "applied":
            unknowns[cell.symbol] = sheet.values[cell.index]
    equations = [each for each in sheet.equations if each.free_term]
    assert {each.step.stage for each in equations} == {"coefficients", "normal"}
    for each in equations:
        left = sum(coefficient.value(sheet.values) * unknowns[unknown] for coefficient, unknown in each.terms)
        assert left + sheet.values[each.free_term.index] == pytest.approx(0, abs=1e-6)


def test_the_worked_quadrilateral_has_its_equations_written_out():
    text = str(solution_in_words("appendix"))
    assert "β₄ + β₅ + β₆ + β₇ = 180°" in text
    assert "4.00 K₁ + 2.00 K₃" in text


@pytest.mark.parametrize("language", ["en", "ru"])
@pytest.mark.parametrize("problem", PROBLEMS)
def test_the_page_is_typeset_without_a_network(cli, problem, language):
    assert cli("solve", problem, "--explain", "-o", "words.html", "--lang", language)[0] == 0
    page = Path("words.html").read_text("utf-8")
    formulas = [ElementTree.fromstring(each) for each in re.findall(r"<math>.*?</math>", page)]
    assert any(each.find(".//mfrac") is not None for each in formulas)
    assert ("<script" in page, re.search(r'(?:src|href)="(?!data:)', page)) == (False, None)
    assert ("Шаг 1." in page) == (language == "ru")


def test_what_cannot_be_explained_is_refused_with_a_remedy(cli):
    status, _, complaint = cli("solve", "17", "--explain", "--method", "parametric")
    assert (status, "Leave --explain out" in complaint) == (1, True)
    assert "Choose one" in cli("solve", "17", "--explain", "--json")[2]
    with pytest.raises(GeodlabError, match="normal"):
        solution_in_words(17)["nromal"]


def test_a_points_name_stays_text_in_the_formulas():
    a, b, c = "<b>", "B&", "C"
    angles = [Observation("angle", at, to, 216_001.0, start) for at, start, to in ((a, b, c), (b, c, a), (c, a, b))]
    network = Network([Observation("distance", a, b, 1000.0, fixed=True), *angles])
    with speaking("ru"):
        page = solution_in_words(network, side=(a, c))._repr_html_()
    assert ("<b>" in page, "&lt;b&gt;" in page) == (False, True)


def test_a_relative_error_is_written_as_a_true_equation():
    assert "1:T = 1:(434294 / m(lg CD)) = 1:(434294 / 5.25)" in " ".join(str(solution_in_words("appendix")).split())
