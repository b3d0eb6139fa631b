"""Any true, independent set of conditions is right, however it is written; a false one is told why.

The equations here are made from the figures' coordinates, with no use of the library's own search for conditions.
"""

import cmath
import math
import random
from itertools import chain, combinations, permutations

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from geodlab import GeodlabError, adjust, check_conditions
from geodlab.checking.marking import mark_sheet
from geodlab.course.assignments import Assignment
from geodlab.methods.registry import FIGURES
from geodlab.sheets.paper import key_of

NAMES = ["fan", "triangle-chain", "central-triangle", "quadrilateral-1", "quadrilateral-2"]
REDUNDANCY = {"fan": 5, "triangle-chain": 4, "central-triangle": 5, "quadrilateral-1": 4, "quadrilateral-2": 4}
FAN = ["1+2+3=180", "4+5+6=180", "7+8+9=180", "2+5+8=ABC", "BC sin1 sin4 sin7 = AB sin3 sin6 sin9"]
QUADRILATERAL = ["4+5+6+7=180", "1+2+3+8=180", "2+3+4+5=180"]


class Geometry:
    """The triangles of a figure, each corner as the numbers of the measured angles that fill it."""

    def __init__(self, name):
        figure = FIGURES[name]
        self.places = figure.design
        self.angles = dict(enumerate([each for each in figure.observations if not each.fixed], 1))
        self.bases = [each.at + each.to for each in figure.observations if each.is_base]
        corners = {
            points: {at: self._corner(at, points) for at in points} for points in combinations(sorted(self.places), 3)
        }
        self.triangles = {points: found for points, found in corners.items() if all(found.values())}

    def _corner(self, at, points):
        for start, to in permutations(set(points) - {at}):
            turn = cmath.phase((self.places[to] - self.places[at]) / (self.places[start] - self.places[at]))
            numbers = []
            while turn > 0 and start != to and len(numbers) < 3:
                following = [n for n, each in self.angles.items() if (each.at, each.start) == (at, start)]
                if not following:
                    break
                numbers += following
                start = self.angles[following[0]].to
            if start == to and len(numbers) < 3:
                return numbers
        return None

    def sums(self):
        """Each as its coefficients by angle, and its degrees."""
        found = [(dict.fromkeys(chain(*each.values()), 1), 180) for each in self.triangles.values()]
        if "O" in self.places:
            found.append(({n: 1 for n, each in self.angles.items() if each.at == "O"}, 360))
        return found

    def routes(self, start, end, used=()):
        """The ways from one side to another by the law of sines, each as its upper and its lower corners."""
        for points, corners in self.triangles.items():
            if set(start) <= set(points) and points not in used:
                (facing_start,) = set(points) - set(start)
                for facing_next in start:
                    side = "".join(sorted(set(points) - {facing_next}))
                    upper, lower = [corners[facing_next]], [corners[facing_start]]
                    if set(side) == set(end):
                        yield upper, lower
                    else:
                        for more_upper, more_lower in self.routes(side, end, (*used, points)):
                            yield upper + more_upper, lower + more_lower

    def side_conditions(self):
        """Each as its upper and lower factors. A base is a text, and a sine the list of its angles."""
        if len(self.bases) == 2:
            first, last = self.bases
            return [([first, *upper], [last, *lower]) for upper, lower in self.routes(first, last)]
        sides = {"".join(pair) for points in self.triangles for pair in combinations(points, 2)}
        return [route for side in sorted(sides) for route in self.routes(side, side) if len(route[0]) > 2]


def sum_text(coefficients, degrees, dice):
    mark = dice.choice(["", "β"])
    terms = [(n, 1 if factor > 0 else -1) for n, factor in coefficients.items() for _ in range(abs(factor))]
    dice.shuffle(terms)
    left = " ".join(f"{'+' if sign > 0 else dice.choice('-−')} {mark}{n}" for n, sign in terms).removeprefix("+ ")
    constant = f"{abs(degrees)}{dice.choice(['', '°'])}"
    if dice.random() < 0.5:
        return f"{left} = {'-' if degrees < 0 else ''}{constant}"
    return f"{left} {'+' if degrees < 0 else '-'} {constant} = 0"


def ratio_text(upper, lower, dice):
    def factors(half):
        written = [each if isinstance(each, str) else f"sin({'+'.join(map(str, each))})" for each in half]
        return dice.sample(written, len(written))

    joint = dice.choice([" ", " * ", "·"])
    top, bottom = joint.join(factors(upper)), joint.join(factors(lower))
    logarithms = " + ".join(f"lg {each}" for each in factors(upper)) + "".join(
        f" - lg {each}" for each in factors(lower)
    )
    return dice.choice(
        [f"{top} = {bottom}", f"{top} / ({bottom}) = 1", f"{top} / {bottom} - 1 = 0", f"{logarithms} = 0"]
    )


def true_set(name, dice):
    """Independent sums and differences of the angle conditions, and any side condition either way up."""
    geometry = Geometry(name)
    sums = geometry.sums()
    rows, texts = [], []
    while len(rows) < np.linalg.matrix_rank([[each.get(n, 0) for n in geometry.angles] for each, _ in sums]):
        taken = [(dice.choice([1, -1]), each) for each in dice.sample(sums, dice.choice([1, 1, 2]))]
        row = [sum(sign * each.get(n, 0) for sign, (each, _) in taken) for n in geometry.angles]
        if np.linalg.matrix_rank([*rows, row]) > len(rows):
            rows.append(row)
            degrees = sum(sign * degrees for sign, (_, degrees) in taken)
            texts.append(sum_text({n: factor for n, factor in enumerate(row, 1) if factor}, degrees, dice))
    if name == "fan":
        texts.append(dice.choice(["2 + 5 + 8 = ABC", "∠CBA − β8 = β2 + β5"]))
    halves = dice.sample(dice.choice(geometry.side_conditions()), 2)
    texts.append(ratio_text(*halves, dice))
    return dice.sample(texts, len(texts))


def own_sheet(name, seed, texts, function=""):
    answers = {f"condition.{at}": text for at, text in enumerate(texts, 1)} | {"r": str(len(texts))}
    assignment = Assignment(name, seed=str(seed), conditions="own")
    function = function or assignment.sheet().questions[-1].suggested
    return assignment.sheet({}, answers | {"function": function})


@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize("seed", range(12))
def test_every_true_independent_set_is_accepted_and_gives_the_same_corrections(name, seed):
    texts = true_set(name, random.Random(f"{name} {seed}"))
    checked = check_conditions(f"{name}:{seed}", texts)
    assert (checked.statuses, checked.is_complete) == (["correct"] * REDUNDANCY[name], True), texts

    sheet = own_sheet(name, seed, texts)
    assert not sheet.is_provisional
    assert len(sheet.by_id) == len(sheet.cells)
    by_coordinates = adjust(sheet.network, "parametric").corrections
    corrections = [sheet.values[sheet.by_id[f"v.{at}"].index] for at in range(1, len(by_coordinates) + 1)]
    assert corrections == pytest.approx(by_coordinates, abs=0.002)
    for depth in ("full", "checkpoints"):
        marking = mark_sheet(sheet, key_of(sheet, depth), depth, scoring="steps")
        assert (marking.score, marking.verdict) == (100, "accepted"), texts


@pytest.mark.parametrize("name", NAMES)
def test_a_triangle_with_one_angle_changed_is_refused(name):
    geometry, dice = Geometry(name), random.Random(name)
    true_ones = [set(each) for each, degrees in geometry.sums() if degrees == 180]
    texts = []
    for numbers in true_ones:
        for dropped in numbers:
            stranger = dice.choice(sorted(set(geometry.angles) - numbers))
            texts.append(sum_text(dict.fromkeys(numbers - {dropped} | {stranger}, 1), 180, dice))
    checked = check_conditions(f"{name}:1", texts)
    assert set(checked.statuses) == {"wrong"}
    assert all(hint.startswith("These angles are not one triangle's. Angle") for hint in checked.hints)


@pytest.mark.parametrize("name", NAMES)
def test_a_side_condition_with_one_change_is_told_which(name):
    geometry, dice = Geometry(name), random.Random(name)
    shortest = [each for each in geometry.side_conditions() if len(each[0]) <= 3 + len(geometry.bases) // 2]
    for upper, lower in dice.sample(shortest, min(len(shortest), 4)):
        *kept, sine = upper
        label = f"sin {sine[0]}" if len(sine) == 1 else f"sin({min(sine)}+{max(sine)})"
        used = [each for each in upper + lower if not isinstance(each, str)]
        stranger = [dice.choice([n for n in geometry.angles if [n] not in used])]
        texts = [
            ratio_text(kept, [*lower, sine], dice),
            ratio_text([*kept, stranger], lower, dice),
            ratio_text(kept, lower, dice),
        ]
        checked = check_conditions(f"{name}:2", texts)
        assert checked.statuses == ["wrong"] * 3
        assert checked.hints[0] == f"{label} is on the wrong side."
        assert checked.hints[1].startswith(f"sin {stranger[0]} does not belong")
        assert checked.hints[2].startswith("A sine is missing")


@pytest.mark.parametrize("name", NAMES)
def test_anything_true_after_a_full_set_is_dependent(name):
    dice = random.Random(name)
    checked = check_conditions(f"{name}:3", true_set(name, dice) + true_set(name, dice))
    assert checked.statuses == ["correct"] * REDUNDANCY[name] + ["dependent"] * REDUNDANCY[name]


@pytest.mark.parametrize(
    "text",
    [
        "2 + 5 + 8 = 108°31′06″",
        "2+5+8=108 31 06",
        "w4 = 2+5+8 − ABC",
        "1+3+4+6+7+9 + ABC = 3π",
        "1+3+4+6+7+9 + ABC = 540 градусов",
        "2+5+8 = 108-31-06,0",
        "β₂ + β₅ + β₈ − ∠ABC = 0",
        "2+5+8 = АВС",
        "b2+b5+b8=cba",
        "ABD + DBE + EBC = ABC",
        "2·β2 + 2β5 + 2*8 = 2 ABC",
        "1+3+4+6+7+9 = 3*180 - ABC",
        "1+3+4+6+7+9 = 431°28′54″",
    ],
)
def test_a_fixed_angle_may_be_written_in_many_ways(text):
    assert check_conditions(34, [*FAN[:3], text, FAN[4]]).is_complete


@pytest.mark.parametrize(
    "text",
    [
        "AB sin3/sin1 * sin6/sin4 * sin9/sin7 = BC",
        "sin 3 sin 6 sin 9 : sin 1 sin 4 sin 7 = BC / AB",
        "BC х sin1 х sin4 x sin7 = AB sin3 sin6 sin9",
        "BC sin(2+3) sin4 sin7 = AB sin3 sin6 sin9",
        "BC sin(180−2−3) sin4 sin7 = AB sin3 sin6 sin9",
        "lg BC = lg AB + (lg sin3 + lg sin6 + lg sin9) - (lg sin1 + lg sin4 + lg sin7)",
        "3246.67 sin1 sin4 sin7 = 2576.80 sin3 sin6 sin9",
        "BC sin²1 sin4 sin7 = AB sin3 sin6 sin9 sin(2+3)",
    ],
)
def test_so_may_a_base_condition(text):
    assert check_conditions(34, [*FAN[:4], text]).is_complete
    answers = {f"condition.{at}": each for at, each in enumerate([*FAN[:4], text], 1)}
    sheet = Assignment("34", conditions="own").sheet({}, answers)
    assert len(sheet.by_id) == len(sheet.cells)
    assert sheet.values[sheet.by_id["v.3"].index] == pytest.approx(adjust(sheet.network).corrections[2], abs=0.002)


@pytest.mark.parametrize(
    ("problem", "texts", "status", "words"),
    [
        (34, ["1+2=180"], "wrong", "An angle is missing"),
        (34, ["1+2-3=180"], "wrong", "Angle 3 has the wrong sign"),
        (34, ["1+2+3=360"], "wrong", "known sum"),
        (34, ["2+5+8=108 31 07"], "wrong", "known sum"),
        (34, ["sin1 sin4 sin7 = sin3 sin6 sin9"], "wrong", "A base is missing"),
        (34, ["sin1 sin4 sin7 = AB sin3 sin6 sin9"], "wrong", "A base is missing"),
        (34, ["AB sin1 sin4 sin7 = BC sin3 sin6 sin9"], "wrong", "wrong way round"),
        (34, ["BC sin3 sin4 sin7 = AB sin1 sin6 sin9"], "wrong", "changed places"),
        (34, ["BD sin1 = AB sin3"], "wrong", "BD is not a base"),
        (34, ["1+2+3=180", "3+2+1=180"], "dependent", "condition 1 again"),
        (21, ["OA/OB*OB/OC*OC/OA=1"], "dependent", "any angles"),
        (34, ["1 = 1"], "dependent", "any angles"),
        ("appendix", [*QUADRILATERAL, "1+6+7+8=180"], "dependent", "follows from conditions 1, 2, 3"),
        (34, ["1+2+10=180"], "unreadable", "no angle 10"),
        (34, ["1+2+3"], "unreadable", "one = sign"),
        (34, ["v1+v2+v3+w=0"], "unreadable", "angles themselves"),
        (34, ["sin1 + sin2 = sin3"], "unreadable", "multiplied"),
        (34, ["(1+2+3=180"], "unreadable", "bracket"),
        (34, ["(" * 60 + "1=1"], "unreadable", "too many brackets"),
        (34, ["__import__('os').remove('x') = 1"], "unreadable", "is not an angle"),
    ],
)
def test_a_refusal_gives_its_reason(problem, texts, status, words):
    checked = check_conditions(problem, texts)
    assert (checked.statuses[-1], checked.is_complete) == (status, False)
    assert words in checked.hints[-1]


def test_a_coincidence_is_no_condition():
    square = FIGURES["quadrilateral-1"].template  # all its angles are 45°
    assert check_conditions(square, ["1 = 2", "1 = 45", "sin1 = sin3"]).statuses == ["wrong"] * 3


def test_what_is_still_needed_is_said():
    assert check_conditions("appendix", QUADRILATERAL).still_needed == "A side condition is still needed."
    assert "at one point" in check_conditions(34, [*FAN[:3], FAN[4]]).still_needed
    with pytest.raises(GeodlabError, match="list of texts"):
        check_conditions(34, "1+2+3=180")


@settings(max_examples=150, deadline=None, derandomize=True)
@given(st.lists(st.sampled_from([*"0123456789+-*/()=²°,. ", "sin", "lg", "AB", "ABC", "180", "β"]), max_size=14))
def test_no_text_breaks_the_judge(pieces):
    text = "".join(pieces)
    sheet = Assignment("34", conditions="own").sheet({}, {"r": text, "condition.1": text, "function": text})
    assert sheet.is_provisional


@pytest.mark.parametrize("name", NAMES)
def test_the_weight_function_may_take_any_route(name):
    geometry, dice, side = Geometry(name), random.Random(name), FIGURES[name].side
    texts = true_set(name, dice)
    routes = [(base, *route) for base in geometry.bases for route in geometry.routes(base, side)]
    for base, upper, lower in dice.sample(routes, min(len(routes), 5)):
        sheet = own_sheet(name, 4, texts, ratio_text([base, *upper], [side, *lower], dice))
        assert not sheet.is_provisional
        error = sheet.values[sheet.by_id["accuracy.m_of_side"].index]
        assert math.isclose(error, adjust(sheet.network, "parametric").side(side).error, rel_tol=1e-3)
        wrong = own_sheet(name, 4, texts, ratio_text([base, *upper[1:]], [side, *lower, upper[0]], dice))
        assert (wrong.questions[-1].status, "wrong side" in wrong.questions[-1].hint) == ("wrong", True)


@pytest.mark.parametrize(
    "text", ["AB sin3 sin5 / (sin1 sin4)", "F = AB sin3 sin5 / sin1 sin4", "DE sin1 sin4 = AB sin3 sin5"]
)
def test_the_sides_name_may_be_left_out_of_its_function(text):
    assert Assignment("34", conditions="own").sheet({}, {"function": text}).questions[-1].status == "correct"
