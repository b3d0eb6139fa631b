"""Traverses and systems of them: named conditions, every method, and the sheet of a single traverse."""

import cmath
import json
import math
import random
from dataclasses import replace
from itertools import pairwise
from pathlib import Path

import pytest

import geodlab as gl
from geodlab.checking import hints
from geodlab.checking.marking import mark_sheet
from geodlab.course.assignments import Assignment
from geodlab.course.entries import fields
from geodlab.sheets.controls import holds
from geodlab.sheets.paper import key_of, paper_values
from geodlab.sheets.pieces import step_tables
from tests.support.reference import Reference
from tests.support.students import KINDS, fill_in

RHO = 180 * 3600 / math.pi
PLACES = {"M": 900j, "A": 0j, "P": 400 + 200j, "K": 800 + 100j, "Q": 1100 + 500j, "B": 1500 + 400j, "N": 1900 + 900j}
PLACES |= {"R": 900 - 400j, "C": 700 - 900j, "L": 1300 - 1300j, "S": 300 - 450j}
# Each traverse with the points that its end angles sight, the fixed points, and the lines of given azimuth.
SHAPES = {
    "open": (["MAPKQBN"], "AB", ["MA", "BN"]),
    "open on fixed points": (["MAPKQBN"], "MABN", []),
    "closed": (["SAPKRSA"], "A", ["AP"]),
    "closed with a tie": (["SAPKRSA", "MAP"], "AM", []),
    "closed between two ties": (["MAPKRSAM"], "AM", []),
    "one node": (["MAPKQBN", "LCRKQ"], "MABNCL", []),
    "two polygons": (["SAPKRSA", "PKQBRK"], "A", ["AP"]),
}


def surveyed(shape, seed, hand="left"):
    dice = random.Random(f"{shape} {seed}")
    places = {name: place + complex(dice.uniform(-50, 50), dice.uniform(-50, 50)) for name, place in PLACES.items()}
    routes, fixed, oriented = SHAPES[shape]

    def azimuth(start, end):
        return cmath.phase(places[end] - places[start]) * RHO

    observations = {}
    for route in routes:
        for back, at, forward in zip(route, route[1:], route[2:], strict=False):
            start, to = (back, forward) if hand == "left" else (forward, back)
            value = round((azimuth(at, to) - azimuth(at, start) + dice.gauss(0, 5)) % 1_296_000, 1)
            observations[back, at, forward] = gl.Observation("angle", at, to, value, start, 5)
        is_ring = route[:2] == route[-2:]
        for at, to in pairwise(route[1:] if is_ring else route[1:-1]):
            length = round(abs(places[to] - places[at]) + dice.gauss(0, 0.01), 3)
            observations[at, to] = gl.Observation("distance", at, to, length, sigma=dice.choice([8, 10, 12]))
    given = [gl.Observation("azimuth", *line, round(azimuth(*line) % 1_296_000, 1), fixed=True) for line in oriented]
    points = [gl.Point(name, round(places[name].real, 3), round(places[name].imag, 3), fixed=True) for name in fixed]
    return gl.Network([*given, *observations.values()], points), places


def reference_of(network, places):
    """An orientation mark is held at its rough distance, which no measurement depends on."""
    ranged = {name for each in network.observations if each.kind == "distance" for name in each.point_names}
    marks = set(network.point_names) - ranged - {point.name for point in network.points}
    held = []
    for each in network.given:
        if marks.intersection(each.point_names):
            held.append(
                gl.Observation("distance", each.at, each.to, abs(places[each.at] - places[each.to]), fixed=True)
            )
    rough = {name: (places[name].real, places[name].imag) for name in network.point_names}
    return Reference(replace(network, observations=(*network.observations, *held)), rough)


@pytest.mark.parametrize("method", ["correlate", "parametric", "combined"])
@pytest.mark.parametrize("hand", ["left", "right"])
@pytest.mark.parametrize("shape", SHAPES)
def test_every_method_agrees_with_the_independent_adjustment(shape, hand, method):
    for seed in range(3):
        network, places = surveyed(shape, seed, hand)
        found = gl.adjust(network, method)
        assert found.corrections == pytest.approx(reference_of(network, places).corrections, abs=0.001)
        if method != "parametric":
            each_kind = found.redundancy // 3
            assert [each.kind for each in found.conditions] == [
                kind for kind in ("azimuth", "abscissa", "ordinate") for _ in range(each_kind)
            ]


@pytest.mark.parametrize("order", ["figures", "angles-first", "single"])
def test_the_combined_method_takes_traverses_and_polygons_as_its_figures(order):
    for shape, kind in (("one node", "traverse"), ("two polygons", "polygon")):
        network, _places = surveyed(shape, 1)
        found = gl.adjust(network, order=order, method="combined")
        assert [each.title.split()[0] for each in found.figures if len(each.conditions) > 1] == [kind] * 2
        assert found.corrections == pytest.approx(gl.adjust(network, "parametric").corrections, abs=0.001)


def values_of(sheet):
    return {cell.id: sheet.values[cell.index] for cell in sheet.cells}


@pytest.mark.parametrize("hand", ["left", "right"])
@pytest.mark.parametrize(
    "shape", ["open", "open on fixed points", "closed", "closed with a tie", "closed between two ties"]
)
def test_the_sheets_results_are_those_of_the_independent_adjustment(shape, hand):
    network, places = surveyed(shape, 7, hand)
    sheet = Assignment("network", network=network, method="traverse", side="K").sheet()
    reference, values = reference_of(network, places), values_of(sheet)
    for at, (each, v) in enumerate(zip(network.measured, reference.corrections, strict=True), 1):
        share = values["angles.share"] if f"corrected.{at}" in values else 0
        assert values[f"v.{at}"] + share == pytest.approx(v, abs=0.001)
        assert values[f"adjusted.{at}"] == pytest.approx(
            each.value + v * each.correction_unit, abs=0.001 * each.correction_unit
        )
    by_parameters = gl.adjust(network, "parametric").points
    for cell in sheet.cells:
        if cell.role == "coordinate":
            assert values[cell.id] == pytest.approx(getattr(by_parameters[cell.symbol[3]], cell.symbol[0]), abs=1e-5)
    assert values["accuracy.m"] == pytest.approx(5 * math.sqrt(reference.pvv / 3), abs=0.001)
    errors = reference.point_errors("K")
    assert [values["accuracy.m_x"], values["accuracy.m_y"]] == pytest.approx(errors, abs=0.01)
    assert values["accuracy.m_of_point"] == pytest.approx(math.hypot(*errors), abs=0.01)
    assert mark_sheet(sheet, key_of(sheet, "full"), scoring="steps").score == 100
    assert [control.text for control in sheet.controls if not holds(control, paper_values(sheet))] == []


def test_the_customary_misclosures_of_a_square_worked_by_hand():
    """Each angle is 5″ too large, and the northward side is 30 mm too long and the eastward one 40 mm."""
    rows = ["kind,at,from,to,value,sigma,x,y", "point,A,,,,fixed,0,0", "azimuth,A,,B,0 00 00,fixed,,"]
    for back, at, forward, length in zip("ABCD", "BCDA", "CDAB", (100.03, 100.04, 100, 100), strict=True):
        rows += [f"distance,{back},,{at},{length},10,,", f"angle,{at},{forward},{back},90 00 05,5,,"]
    values = values_of(Assignment("network", network=gl.parse_network("\n".join(rows)), method="traverse").sheet())
    names = [
        "angles.w",
        "angles.tolerance",
        "angles.share",
        "closing.x",
        "closing.y",
        "closing.miss",
        "closing.relative",
    ]
    assert [values[name] for name in names] == pytest.approx([20, 20, -5, 30, 40, 50, 400_070 / 50])


@pytest.mark.parametrize("depth", ["full", "checkpoints"])
@pytest.mark.parametrize("name", ["traverse-open", "traverse-closed"])
def test_the_key_and_honest_students_are_accepted(name, depth):
    for seed in "123456":
        sheet = Assignment(name, seed=seed).sheet()
        for answers in (key_of(sheet, depth), *(fill_in(sheet, kind, depth) for kind in KINDS)):
            marking = mark_sheet(sheet, answers, depth, scoring="steps")
            assert (marking.score, marking.verdict) == (100, "accepted")


@pytest.mark.parametrize(
    ("cell_id", "wrong", "slip"),
    [
        ("first.azimuth.2", lambda values: values["first.azimuth.1"] - values["corrected.3"] + 648_000, "other_hand"),
        ("first.azimuth.2", lambda values: values["first.azimuth.1"] + values["corrected.3"], "missing_180"),
        ("first.dx.2", lambda values: -values["first.dx.2"], "increment_sign"),
    ],
)
@pytest.mark.parametrize("depth", ["full", "checkpoints"])
def test_a_slip_of_a_traverse_is_named_and_charged_once(cell_id, wrong, slip, depth):
    sheet = Assignment("traverse-open", seed="1").sheet()
    value = wrong(values_of(sheet))
    if "azimuth" in cell_id:
        value %= 1_296_000
    answers = fill_in(sheet, "spreadsheet", depth, lambda cell, right, _values: value if cell.id == cell_id else right)
    marking = mark_sheet(sheet, answers, depth)
    assert ([marking.marks[cell].slip for cell in marking.causes], marking.verdict) == ([slip], "returned")


@pytest.mark.parametrize(
    ("dropped", "words"),
    [
        (lambda each: (each.kind, each.at) == ("distance", "K"), "no side goes on from K"),
        (lambda each: (each.kind, each.at) == ("angle", "K"), "no angle is measured at K"),
        (lambda each: (each.kind, each.at) == ("angle", "B"), "no angle at B ties it"),
    ],
)
def test_a_gap_is_named(dropped, words):
    network, _places = surveyed("open", 1)
    with pytest.raises(gl.GeodlabError, match=words):
        gl.adjust(
            replace(network, observations=[each for each in network.observations if not dropped(each)]), "traverse"
        )


@pytest.mark.parametrize("name", ["traverse-open", "traverse-closed"])
def test_a_field_book_is_typed_in_its_own_order(name):
    fresh = Assignment(name, seed="1")
    texts = [
        f"{each.value:.3f}" if each.kind == "distance" else gl.format_angle(each.value)
        for each in fresh.data.observations
    ]
    texts += [str(coordinate) for point in fresh.data.points for coordinate in (point.x, point.y)]
    entries = {field.id: text for field, text in zip(fields(fresh.figure), texts, strict=True)}
    assert values_of(Assignment(name, entries=entries).sheet()) == pytest.approx(values_of(fresh.sheet()))
    assert all(one.kind != other.kind for one, other in pairwise(fresh.data.measured))


def test_a_traverse_is_solved_explained_handed_out_and_graded(cli):
    assert "Table 6. Adjusted coordinates" in cli("solve", "traverse-closed:1")[1]
    assert "Q" in json.loads(cli("solve", "traverse-open:1", "--json")[1])["points"]
    assert cli("solve", "traverse-open:1", "--explain", "-o", "words.html")[0] == 0
    Path("class.csv").write_text("id,name\n1,Simulated A\n2,Simulated B\n3,Simulated C", "utf-8")
    Path("settings.toml").write_text('problem = "traverse-open, traverse-closed"', "utf-8")
    cli("handout", "class.csv", "--settings", "settings.toml", "--out", "out")
    cli("grade", "out/instructor-only/keys", "--class", "out", "--out", "grades")
    assert Path("grades/grades.csv").read_text("utf-8").count(",accepted") == 3


def test_saved_work_on_a_traverse_keeps_its_general_conditions():
    sheet = Assignment("network", network=surveyed("open", 1)[0]).sheet()
    assert [sheet.by_id[f"w.{at}"].is_given for at in (1, 2, 3)] == [True] * 3


def table_of(sheet, table_id):
    return next(table for table in sheet.layouts["full"] if table.id == table_id)


def test_the_whole_sum_of_squares_has_a_symbol_and_a_step_of_its_own():
    sheet = Assignment("traverse-open", seed="1").sheet()
    whole = sheet.by_id["accuracy.pvv"]
    assert [cell for cell in sheet.cells if cell.symbol.endswith("[pvv]")] == [whole]
    assert hints.formula(whole, mark_sheet(sheet, key_of(sheet, "full"))).startswith("[pvv] = [pvv]₄ + 5")
    assert whole.step.lesson == "15-traverse-adjustment#6"
    assert "[pvv] = [pvv]₄ + n·v′²" in whole.step.purpose


@pytest.mark.parametrize("shape", ["closed", "closed with a tie"])
@pytest.mark.parametrize(("hand", "rule", "degrees"), [("left", "(n − 2)·180°", 540), ("right", "(n + 2)·180°", 1260)])
def test_a_closed_traverse_gives_the_rule_for_its_sum_of_angles(shape, hand, rule, degrees):
    """The ring is walked anticlockwise, so its left-hand angles are the inner ones."""
    sheet = Assignment("network", network=surveyed(shape, 1, hand)[0], method="traverse").sheet()
    required = sheet.by_id["angles.required"]
    assert sheet.values[required.index] == degrees * 3600
    assert hints.formula(required, mark_sheet(sheet, key_of(sheet, "full"))) == f"Σβ₀ = {rule}"
    assert rule in required.step.purpose
    assert required.step.lesson == "14-traverse#7"


def test_the_data_show_their_sigmas_and_the_entries_their_units():
    assignment = Assignment("traverse-open", seed="1")
    rows = table_of(assignment.sheet(), "1").rows
    assert [row.entries[-1] for row in rows[:3]] == ["σ", "4″", "10\N{NO-BREAK SPACE}mm"]
    described = {field.id: field.description for field in fields(assignment.figure)}
    assert [described[f"measured.{at}"].endswith(", metres") for at in (1, 2)] == [False, True]


def test_a_step_has_its_tables_in_the_order_of_work_and_the_first_point_at_hand():
    sheet = Assignment("traverse-open", seed="1").sheet()
    assert [table.id for table in step_tables(sheet, "full", sheet.by_id["closing.x"].step)] == ["3", "linear"]
    x, y = (values_of(sheet)[f"given.{axis}.first"] for axis in "xy")
    assert f"The first point has x(A) = {x:.3f}; y(A) = {y:.3f}." in table_of(sheet, "4").notes
    assert table_of(sheet, "ordinate").notes == [f"The first point has x(A) = {x:.3f}."]
