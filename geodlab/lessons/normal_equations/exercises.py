"""The exercises of the lesson on the normal equations."""

from collections.abc import Sequence
from itertools import combinations_with_replacement

from geodlab.course.personal import Dice
from geodlab.lessons.exercise import Choice, Exercise, Piece, Quantity, between, fresh, pick
from geodlab.lessons.numbers import as_signed
from geodlab.lessons.ready_exercises import table_of
from geodlab.lessons.wording import texts_beside
from geodlab.sheets.tables import Table

_ = texts_beside(__file__)

_Columns = dict[str, Sequence[float]]


def _entry(value: float) -> str:
    """As in table 4, where a zero stays blank and a whole number has no decimals."""
    return as_signed(value, 0 if value == round(value) else 2) if value else ""


def _product(*factors: float) -> str:
    texts = [_entry(factor).removeprefix("+") or "0" for factor in factors]
    return " · ".join(f"({text})" if factor < 0 else text for factor, text in zip(factors, texts, strict=True))


def _products(*columns: Sequence[float]) -> str:
    """The terms of a bracket, without those that are zero."""
    return " + ".join(_product(*row) for row in zip(*columns, strict=True) if all(row))


def _bracket(one: Sequence[float], other: Sequence[float], q: Sequence[float] = ()) -> float:
    return sum(each * x * y for each, x, y in zip(q or [1] * len(one), one, other, strict=True))


def _table(columns: _Columns) -> Table:
    rows = [[str(number), *map(_entry, row)] for number, row in enumerate(zip(*columns.values(), strict=True), 1)]
    return table_of(_("Coefficients"), ["№", *columns], rows)


def _side_column(dice: Dice, signs: Sequence[int]) -> list[float]:
    """Made-up coefficients of a side condition. One decimal each keeps every bracket exact to two."""
    return [sign * between(dice, 0.4, 2.6, 1) for sign in signs]


def two_conditions(dice: Dice) -> Exercise:
    first = pick(dice, (-1, 1)) * between(dice, 4, 9)
    second = pick(dice, (-1, 1)) * between(dice, 4, 7)
    k1, k2 = (second - 2 * first) / 5, (first - 3 * second) / 5
    by_itself = _("That closes one condition by itself. They share β₃, so [ab] is not zero.")
    hint = _("Form [aa], [ab] and [bb], and solve the two normal equations together.")
    return Exercise(
        _(
            "The angles β₁, β₂ and β₃ of a triangle were measured, and so was the outer angle β₄, which makes 360° "
            "with β₃. All four are equally good. The condition equations are v₁ + v₂ + v₃ + w₁ = 0 and "
            "v₃ + v₄ + w₂ = 0, where w₁ = {0}″ and w₂ = {1}″."
        ).format(as_signed(first, 0), as_signed(second, 0)),
        [
            Quantity(_("Correlate K₁"), k1, 1, hint, {by_itself: -first / 3}, units_of_room=0.5),
            Quantity(_("Correlate K₂"), k2, 1, hint, {by_itself: -second / 2}, units_of_room=0.5),
            Quantity(
                _("Correction v₃, ″"), k1 + k2, 1, _("β₃ is in both conditions, and gets both correlates."), {}, 0.5
            ),
        ],
        "[aa] = 3; [ab] = 1; [bb] = 2\n"
        f"3K₁ + K₂ = {as_signed(-first, 0)}; K₁ + 2K₂ = {as_signed(-second, 0)}\n"
        + _("Double the first equation, and subtract the second.")
        + f"\n5K₁ = {as_signed(5 * k1, 0)}; K₁ = {as_signed(k1, 1)}\n"
        f"K₂ = {as_signed(-first, 0)} − 3 · ({as_signed(k1, 1)}) = {as_signed(k2, 1)}\n"
        f"v₃ = K₁ + K₂ = {as_signed(k1 + k2, 1)}″",
    )


def with_weights(dice: Dice) -> Exercise:
    q = [pick(dice, (1, 2)), pick(dice, (2, 4)), pick(dice, (2, 3)), 1]
    a, b = [1, 1, 1, 0], _side_column(dice, (0, -1, 1, 1))
    k1, k2 = between(dice, 0.2, 0.6, 1), -between(dice, 0.7, 0.9, 1)
    without_q = _("The inverse weights q have been left out.")
    answers, working = [], []
    for name, one, other in (("[qaa]", a, a), ("[qab]", a, b), ("[qbb]", b, b)):
        hint = _("In each row multiply q by the two coefficients, and add up the products.")
        answers.append(Quantity(name, _bracket(one, other, q), 2, hint, {without_q: _bracket(one, other)}))
        working.append(f"{name} = {_products(q, one, other)} = {as_signed(_bracket(one, other, q), 2)}")
    unweighted = a[1] * k1 + b[1] * k2
    v = q[1] * unweighted
    answers.append(Quantity(_("Correction v₂, ″"), v, 2, "v₂ = q₂ · (a₂K₁ + b₂K₂)", {without_q: unweighted}))
    working.append(f"v₂ = {q[1]} · ({_products((a[1], b[1]), (k1, k2))}) = {as_signed(v, 2)}″")
    text = _(
        "The table has the inverse weights of four angles, and their coefficients in two conditions. Find the three "
        "brackets. Then find v₂, given that the correlates are K₁ = {0} and K₂ = {1}."
    )
    rows = [[str(at + 1), str(q[at]), _entry(a[at]), _entry(b[at])] for at in range(len(q))]
    table = table_of(_("Coefficients"), ["№", "q", "a", "b"], rows)
    return Exercise(text.format(as_signed(k1, 1), as_signed(k2, 1)), answers, "\n".join(working), [table])


def find_the_wrong_bracket(dice: Dice) -> Exercise:
    columns: _Columns = {"a": [1, 1, 1, 0, 0], "b": [0, 0, 1, 1, 1], "c": _side_column(dice, (1, -1, 1, 0, -1))}
    conditions = list(columns)
    columns["s′"] = [round(sum(row), 2) for row in zip(*columns.values(), strict=True)]
    right = {(x, y): _bracket(columns[x], columns[y]) for x, y in combinations_with_replacement(columns, 2)}
    wrong = pick(dice, [("a", "c"), ("b", "c"), ("c", "c")])
    shown = {**right, wrong: right[wrong] + pick(dice, (-1, 1)) * between(dice, 0.3, 2.0, 1)}
    rows = [[f"[{x}", *(as_signed(shown[x, y], 2) if (x, y) in shown else "" for y in columns)] for x in conditions]

    working = []
    for x in conditions:
        terms = [(min(x, y), max(x, y)) for y in conditions]
        total = sum(shown[term] for term in terms)
        mark = "✗" if wrong in terms else "✓"
        names = " + ".join(f"[{one}{other}]" for one, other in terms)
        working.append(f"{names} = {as_signed(total, 2)}; [{x}s′] = {as_signed(shown[x, 's′'], 2)} {mark}")
    name = f"[{''.join(wrong)}]"
    working.append(f"{name} = {_products(columns[wrong[0]], columns[wrong[1]])} = {as_signed(right[wrong], 2)}")
    pairs = combinations_with_replacement(conditions, 2)
    where = _("Make all three controls. A bracket with two different letters spoils two, and a square spoils one.")
    traps = {_("That is the wrong number. Now work out what it should be."): shown[wrong]}
    return Exercise(
        _("One of the brackets is wrong. The column s′] is right. Find the slip by the sum controls."),
        [
            Choice(_("The wrong bracket"), [f"[{x}{y}]" for x, y in pairs], name, where),
            Quantity(_("Its right value"), right[wrong], 2, _("Multiply its two columns again, row by row."), traps),
        ],
        "\n".join(working),
        [_table(columns), table_of(_("Brackets"), ["", *(f"{y}]" for y in columns)], rows)],
    )


def finish_the_brackets(dice: Dice) -> Piece:
    text = _("Finish the brackets of this quadrilateral. Multiply the columns f and Σ just like the others.")
    return Piece(text, fresh(dice, "quadrilateral-2"), "normal", filled=0.6)


def all_the_brackets(dice: Dice) -> Piece:
    text = _("This chain of three triangles has four conditions. Find all the brackets, and control each row.")
    return Piece(text, fresh(dice, "triangle-chain"), "normal")


def all_the_corrections(dice: Dice) -> Piece:
    text = _("The correlates are known. Find the corrections, their squares, the products K·w, and the sums.")
    return Piece(text, fresh(dice, "quadrilateral-2"), "corrections")


EXERCISES = (
    two_conditions,
    with_weights,
    find_the_wrong_bracket,
    finish_the_brackets,
    all_the_brackets,
    all_the_corrections,
)
