"""The exercises of the lesson on the rigorous adjustment of a traverse."""

import math

from geodlab.angles import DEGREE, RHO, format_angle
from geodlab.course.personal import Dice
from geodlab.lessons.exercise import Exercise, Piece, Quantity, between, fresh, pick
from geodlab.lessons.numbers import as_factor, as_signed
from geodlab.lessons.ready_exercises import table_of
from geodlab.lessons.wording import texts_beside
from geodlab.numerals import format_number
from geodlab.sheets.units import rounded

_ = texts_beside(__file__)


def _either_sign(dice: Dice, low: float, high: float, decimals: int) -> float:
    return pick(dice, (-1, 1)) * between(dice, low, high, decimals)


def find_the_coefficients(dice: Dice) -> Exercise:
    x, y = between(dice, 3000, 5000, 1), between(dice, 3000, 5000, 1)
    north, east = _either_sign(dice, 200, 600, 1), _either_sign(dice, 700, 1200, 1)
    azimuth = pick(dice, (0, 90, 180, 270)) * DEGREE + between(dice, 10 * DEGREE, 35 * DEGREE)
    hand = pick(dice, (1, -1))
    b, c = -hand * east * 1000 / RHO, hand * north * 1000 / RHO
    cosine, sine = math.cos(azimuth / RHO), math.sin(azimuth / RHO)
    text = _(
        "The last point of a traverse has x = {0} and y = {1}, and the point P has x = {2} and y = {3}, in metres. "
        "The side that leaves P has the azimuth {4}. Find the coefficients of the angle at P, and of that side."
    )
    shown = [format_number(each, 1) for each in (x + north, y + east, x, y)]
    of_hand = _("The angles are left-hand ones.") if hand > 0 else _("The angles are right-hand ones.")
    hint = _("Use formulas (3). For a right-hand angle, change both signs.")
    crossed = _("An angle moves the point across the line to it, so b takes the ordinates and c the abscissae.")
    of_side = _("Use formulas (2).")
    sign = "" if hand > 0 else "−"
    return Exercise(
        text.format(*shown, format_angle(azimuth, 0)) + " " + of_hand,
        [
            Quantity(_("b of the angle"), b, 3, hint, {crossed: -c}),
            Quantity(_("c of the angle"), c, 3, hint, {crossed: -b}),
            Quantity(_("b of the side"), cosine, 3, of_side),
            Quantity(_("c of the side"), sine, 3, of_side),
        ],
        f"b = {sign}({shown[3]} − {shown[1]}) · 1000 / {RHO:.0f} = {as_signed(b, 3)}\n"
        f"c = {sign}({shown[0]} − {shown[2]}) · 1000 / {RHO:.0f} = {as_signed(c, 3)}\n"
        f"b = cos {format_angle(azimuth, 0)} = {as_signed(cosine, 3)}\n"
        f"c = sin {format_angle(azimuth, 0)} = {as_signed(sine, 3)}",
    )


def correct_a_side(dice: Dice) -> Exercise:
    of_angle, of_side = pick(dice, ((2, 6), (2, 8), (3, 6), (4, 12), (5, 15), (5, 20)))
    q = (of_side / of_angle) ** 2
    direction = dice.uniform(0.3, 1.2)
    b, c = rounded(math.cos(direction), 3), rounded(math.sin(direction), 3)
    sign = pick(dice, (-1, 1))
    correlates = [_either_sign(dice, 1, 4, 3), sign * between(dice, 0.3, 0.9, 3), sign * between(dice, 0.3, 0.9, 3)]
    side = between(dice, 300, 600, 3)
    bracket = b * correlates[1] + c * correlates[2]
    v = q * bracket
    text = _(
        "The angles of a traverse have σ = {0}″ and the unit weight. Its sides have σ = {1} mm. A side of {2} m has "
        "the coefficients b = {3} and c = {4}. The correlates are K₁ = {5}; K₂ = {6}; K₃ = {7}."
    )
    length = format_number(side, 3)
    return Exercise(
        text.format(of_angle, of_side, length, *(as_signed(each, 3) for each in (b, c, *correlates))),
        [
            Quantity(
                _("Inverse weight q of the side"),
                q,
                0,
                _("Use formula (6)."),
                {_("The ratio of the errors must be squared."): of_side / of_angle},
                units_of_room=0,
            ),
            Quantity(
                _("Correction v, mm"),
                v,
                1,
                _("Use formula (7). A side has a = 0."),
                {_("You have not multiplied by q."): bracket},
            ),
            Quantity(_("Adjusted side, m"), side + v / 1000, 4, _("Turn the correction into metres, and add it.")),
        ],
        f"q = ({of_side} / {of_angle})² = {q:.0f}\n"
        f"v = {q:.0f} · ({as_factor(b, 3)} · {as_factor(correlates[1], 3)} + "
        f"{as_factor(c, 3)} · {as_factor(correlates[2], 3)})"
        f" = {as_signed(v, 1)}\n"
        f"S″ = {length} + {as_factor(v, 1)} / 1000 = {format_number(side + v / 1000, 4)}",
    )


def error_of_a_point(dice: Dice) -> Exercise:
    count = pick(dice, (6, 7, 8))
    share = _either_sign(dice, 1.5, 3, 2)
    from_table = between(dice, 20, 60, 2)
    of_x, of_y = between(dice, 3, 6, 2), between(dice, 6, 9, 2)
    pvv = from_table + count * share**2
    mu = math.sqrt(pvv / 3)
    error = mu * math.sqrt(of_x + of_y)
    shown = [format_number(each, 2) for each in (from_table, share, of_x, of_y)]
    return Exercise(
        _("A traverse with {count} angles has been adjusted. Find the error of its point.").format(count=count),
        [
            Quantity(
                _("The whole [pvv]"),
                pvv,
                2,
                _("Use formula (8)."),
                {_("The first corrections, v′, count too."): from_table},
            ),
            Quantity("μ, ″", mu, 2, _("A single traverse has r = 3, however many angles it has.")),
            Quantity(
                _("M, mm"),
                error,
                1,
                _("Find the errors of x and y by formulas (10), and then the hypotenuse."),
                {_("Errors add up in their squares."): mu * (math.sqrt(of_x) + math.sqrt(of_y))},
                units_of_room=1.5,
            ),
        ],
        f"[pvv] = {shown[0]} + {count} · {as_factor(share, 2)}² = {format_number(pvv, 2)}\n"
        f"μ = √({format_number(pvv, 2)} / 3) = {format_number(mu, 3)}\n"
        f"M = {format_number(mu, 3)} · √({shown[2]} + {shown[3]}) = {format_number(error, 1)}",
        [table_of("", [_("[pvv] of table 4"), "v′, ″", "1/P(x)", "1/P(y)"], [shown])],
    )


def finish_the_coefficients(dice: Dice) -> Piece:
    text = _("This traverse has left-hand angles. Fill in the empty coloured cells, and press Check.")
    return Piece(text, fresh(dice, "traverse-open"), "coefficients", filled=0.3)


def finish_the_coordinates(dice: Dice) -> Piece:
    text = _("This traverse is closed, and has right-hand angles. Finish its adjusted coordinates.")
    return Piece(text, fresh(dice, "traverse-closed"), "adjusted", filled=0.6)


def weigh_the_ordinate(dice: Dice) -> Piece:
    text = _("Find the inverse weight of the ordinate of Q.")
    return Piece(text, fresh(dice, "traverse-open"), "ordinate_weight")


EXERCISES = (
    find_the_coefficients,
    correct_a_side,
    error_of_a_point,
    finish_the_coefficients,
    finish_the_coordinates,
    weigh_the_ordinate,
)
