"""The exercises of the lesson on the two-group method."""

import math
from collections.abc import Iterable, Sequence

from geodlab.course.personal import Dice
from geodlab.lessons.exercise import Exercise, Quantity, between, pick
from geodlab.lessons.numbers import as_signed
from geodlab.lessons.ready_exercises import table_of
from geodlab.lessons.wording import texts_beside
from geodlab.numerals import format_number, subscript
from geodlab.sheets.tables import Table

_ = texts_beside(__file__)


def _listed(symbol: str, values: Iterable[float]) -> str:
    return "; ".join(f"{symbol}{subscript(i)} = {as_signed(value, 2)}" for i, value in enumerate(values, 1))


def _by_angles(rows: dict[str, Sequence[float]]) -> Table:
    count = max(map(len, rows.values()))
    columns = [_("Angle"), *(str(i) for i in range(1, count + 1))]
    return table_of("", columns, [[name, *(as_signed(each, 2) for each in values)] for name, values in rows.items()])


def _base_coefficients(dice: Dice, triangles: int) -> list[float]:
    """The mean of each triangle comes out with two decimals, and is far enough from zero to matter."""
    d = []
    for _triangle in range(triangles):
        mean = pick(dice, (-1, 1)) * between(dice, 0.15, 0.45, 2)
        smaller = between(dice, 0.5, 1.4, 2)
        d += [-smaller, 0.0, smaller + 3 * mean] if mean > 0 else [3 * mean - smaller, 0.0, smaller]
    return d


def _triangle_misclosures(dice: Dice) -> list[float]:
    return [pick(dice, (-3, 3)) * between(dice, 0.5, 2.0, 1) for _triangle in range(2)]


def _sums(d: Sequence[float]) -> list[float]:
    return [sum(d[first : first + 3]) for first in range(0, len(d), 3)]


def _transformed(d: Sequence[float]) -> list[float]:
    sums = _sums(d)
    return [each - sums[i // 3] / 3 for i, each in enumerate(d)]


def _chain_text(w: Sequence[float], base_w: float) -> str:
    return _(
        "Two triangles join two bases. The first has angles 1, 2, 3 and the misclosure w₁ = {0}″. The second has "
        "angles 4, 5, 6 and w₂ = {1}″. The base condition has the coefficients d of the table, and the measured "
        "angles give it the misclosure w₃ = {2}."
    ).format(as_signed(w[0], 1), as_signed(w[1], 1), as_signed(base_w, 1))


def _first_group_working(d: Sequence[float], w: Sequence[float], base_w: float) -> tuple[float, list[str]]:
    """The base condition's new misclosure, and the lines that lead to it."""
    k = [-each / 3 for each in w]
    products = list(zip(_sums(d), k, strict=True))
    left = base_w + sum(total * correlate for total, correlate in products)
    terms = " + ".join(f"({as_signed(total, 2)}) · ({as_signed(correlate, 1)})" for total, correlate in products)
    return left, [
        f"v′₁ = v′₂ = v′₃ = −w₁/3 = {as_signed(k[0], 1)}″; v′₄ = v′₅ = v′₆ = −w₂/3 = {as_signed(k[1], 1)}″",
        f"w′₃ = w₃ + [dv′] = {as_signed(base_w, 1)} + {terms} = {as_signed(left, 2)}",
    ]


def close_the_first_group(dice: Dice) -> Exercise:
    d = _base_coefficients(dice, 2)
    w = _triangle_misclosures(dice)
    base_w = pick(dice, (-1, 1)) * between(dice, 8, 20, 1)
    left, working = _first_group_working(d, w, base_w)
    hint = _("Each angle gets minus a third of its own triangle's misclosure.")
    return Exercise(
        _chain_text(w, base_w),
        [
            Quantity(_("Primary correction v′₁, ″"), -w[0] / 3, 1, hint, units_of_room=0.5),
            Quantity(_("Primary correction v′₅, ″"), -w[1] / 3, 1, hint, units_of_room=0.5),
            Quantity(
                _("New misclosure w′₃"),
                left,
                2,
                _("Multiply each d by its primary correction, and add the products to w₃."),
                {_("[dv′] is added to w₃, not subtracted."): 2 * base_w - left},
            ),
        ],
        "\n".join(working),
        [_by_angles({"d": d})],
    )


def apply_the_rule(dice: Dice) -> Exercise:
    d = _base_coefficients(dice, 2)
    means = [total / 3 for total in _sums(d)]
    transformed = _transformed(d)
    squares = sum(each**2 for each in transformed)
    hint = _("Subtract the mean of the three coefficients of the angle's own triangle.")
    halved = _("Divide the sum by 3: the zero counts too.")
    return Exercise(
        _("One triangle has angles 1, 2, 3, and another has 4, 5, 6. Transform the coefficients d."),
        [
            Quantity(
                "D₁",
                transformed[0],
                2,
                hint,
                {halved: d[0] - 1.5 * means[0], _("The mean is subtracted, not added."): d[0] + means[0]},
            ),
            Quantity("D₅", transformed[4], 2, hint, {halved: -1.5 * means[1], _("A zero is transformed too."): 0}),
            Quantity(
                "[DD]",
                squares,
                2,
                _("Transform all six coefficients, and add up their squares."),
                {_("That is [dd]. Square the transformed coefficients."): sum(each**2 for each in d)},
                units_of_room=3,
            ),
        ],
        f"[ad]/3 = {as_signed(means[0], 2)}; [bd]/3 = {as_signed(means[1], 2)}\n"
        f"{_listed('D', transformed)}\n"
        f"[DD] = {format_number(squares, 2)}",
        [_by_angles({"d": d})],
    )


def find_the_wrong_coefficient(dice: Dice) -> Exercise:
    d = _base_coefficients(dice, 3)
    right = _transformed(d)
    at = pick(dice, range(len(d)))
    mean = d[at] - right[at]
    written = list(right)
    written[at] = d[at] + mean
    triangle = slice(at - at % 3, at - at % 3 + 3)
    solution = _("In triangle {number} the D add up to {total}, and not to zero. The mean was added to one d.")
    return Exercise(
        _("The triangles have angles 1–3, 4–6 and 7–9. One transformed coefficient is wrong."),
        [
            Quantity(
                _("Number of its angle"),
                at + 1,
                0,
                _("Add up the D of each triangle. Where the sum is not zero, apply the rule again."),
                units_of_room=0,
            ),
            Quantity(
                _("Its right value"),
                right[at],
                2,
                _("Subtract the mean of the three coefficients of the angle's own triangle."),
                {_("That is the wrong number. Now work out what it should be."): written[at]},
            ),
        ],
        solution.format(number=at // 3 + 1, total=as_signed(sum(written[triangle]), 2))
        + f"\nD{subscript(at + 1)} = {as_signed(d[at], 2)} − ({as_signed(mean, 2)}) = {as_signed(right[at], 2)}",
        [_by_angles({"d": d, "D": written})],
    )


def transform_by_a_correlate(dice: Dice) -> Exercise:
    a = (1, 1, -1, -1)
    correlate = pick(dice, (-1, 1)) * between(dice, 0.2, 0.7, 2)
    d = [between(dice, 0.4, 2.5, 2), -between(dice, 0.4, 2.5, 2), between(dice, 0.4, 1.5, 2)]
    d.append(d[0] + d[1] - d[2] + 4 * correlate)
    ad = -4 * correlate
    transformed = [each + sign * correlate for each, sign in zip(d, a, strict=True)]
    return Exercise(
        _(
            "The first group has one condition, v₁ + v₂ − v₃ − v₄ + w₁ = 0, with the coefficients a. A condition of "
            "the second group has the coefficients d. Transform them by formulas (9) and (10)."
        ),
        [
            Quantity("[ad]", ad, 2, _("Multiply each d by its a, which is +1 or −1, and add up.")),
            Quantity(_("Auxiliary correlate k₁(d)"), correlate, 2, _("Solve [aa]·k₁(d) + [ad] = 0.")),
            Quantity(
                "D₃",
                transformed[2],
                2,
                _("Add a₃·k₁(d) to d₃."),
                {_("The coefficient a₃ is −1, so k₁(d) is subtracted here."): d[2] + correlate},
            ),
        ],
        f"[aa] = 4; [ad] = d₁ + d₂ − d₃ − d₄ = {as_signed(ad, 2)}\n"
        f"k₁(d) = −[ad]/[aa] = {as_signed(correlate, 2)}\n"
        f"{_listed('D', transformed)}\n"
        f"[aD] = D₁ + D₂ − D₃ − D₄ = 0",
        [_by_angles({"d": d})],
    )


def adjust_a_chain(dice: Dice) -> Exercise:
    d = _base_coefficients(dice, 2)
    w = _triangle_misclosures(dice)
    base_w = pick(dice, (-1, 1)) * between(dice, 7, 12, 1)
    left, working = _first_group_working(d, w, base_w)
    transformed = _transformed(d)
    squares = sum(each**2 for each in transformed)
    correlate = -left / squares
    secondary = [each * correlate for each in transformed]
    v = [each - w[i // 3] / 3 for i, each in enumerate(secondary)]
    vv = sum(each**2 for each in v)
    error = math.sqrt(vv / 3)
    working += [
        _listed("D", transformed),
        f"[DD] = {format_number(squares, 2)}; K = −w′₃/[DD] = {as_signed(correlate, 3)}",
        _listed("v″", secondary),
        _listed("v", v),
        f"[vv] = {format_number(vv, 1)}; m = √([vv]/3) = {format_number(error, 1)}″",
    ]
    return Exercise(
        _chain_text(w, base_w) + " " + _("Adjust the chain in two groups."),
        [
            Quantity(
                _("Correlate K of the second group"),
                correlate,
                2,
                _("Find the new misclosure w′₃ and the transformed coefficients. Then K = −w′₃/[DD]."),
                {
                    _("Use the misclosure w′₃ that is left after the primary corrections."): -base_w / squares,
                    _("Divide by [DD], not by [dd]."): -left / sum(each**2 for each in d),
                },
                units_of_room=2,
            ),
            Quantity(
                _("Total correction v₁, ″"),
                v[0],
                1,
                _("Add the secondary correction D₁K to the primary one."),
                {_("That is the secondary correction. Add the primary one."): secondary[0]},
            ),
            Quantity(
                _("Standard error of an angle m, ″"),
                error,
                1,
                _("Find [vv] of the total corrections, and divide it by r = 3 under the root."),
                {_("Divide [vv] by the number of all the conditions, in both groups."): math.sqrt(vv)},
            ),
        ],
        "\n".join(working),
        [_by_angles({"d": d})],
    )


EXERCISES = (
    close_the_first_group,
    apply_the_rule,
    find_the_wrong_coefficient,
    transform_by_a_correlate,
    adjust_a_chain,
)
