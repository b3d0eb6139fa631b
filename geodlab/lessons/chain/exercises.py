"""The exercises of the lesson on the adjustment of a chain of quadrilaterals."""

import math

from geodlab.angles import FULL_TURN, RHO, format_angle
from geodlab.course.personal import Dice
from geodlab.lessons.exercise import Exercise, Piece, Quantity, between, fresh, pick
from geodlab.lessons.numbers import as_signed
from geodlab.lessons.ready_exercises import table_of
from geodlab.lessons.wording import texts_beside
from geodlab.numerals import format_number, localise, subscript

_ = texts_beside(__file__)


def find_the_misclosure(dice: Dice) -> Exercise:
    x, y = between(dice, 2000, 3000, 4), between(dice, 4000, 5000, 4)
    # The line runs a few seconds to one side of north, and its measured azimuth falls on the other side.
    side = pick(dice, (-1, 1))
    dx, dy = between(dice, 170, 240, 4), side * between(dice, 0.004, 0.012, 4)
    from_north = math.atan(dy / dx) * RHO
    measured_from_north = -side * between(dice, 2, 9, 1)
    computed, measured = from_north % FULL_TURN, measured_from_north % FULL_TURN
    f = measured_from_north - from_north

    rows = [["P₃", format_number(x, 4), format_number(y, 4)], ["B", format_number(x + dx, 4), format_number(y + dy, 4)]]
    return Exercise(
        _("The closing line from P₃ to B runs nearly north. Its measured azimuth is {0}.").format(
            format_angle(measured)
        ),
        [
            Quantity(
                _("Computed azimuth α₀, as 47 12 57.3"),
                computed,
                1,
                _("Take the arctangent of ΔY/ΔX. If it is negative, add 360°."),
                {_("Look at the sign of ΔY: on which side of north does the line run?"): FULL_TURN - computed},
                is_angle=True,
            ),
            Quantity(
                _("Misclosure f, ″"),
                f,
                1,
                _("Subtract the computed azimuth from the measured one."),
                {_("Bring the misclosure between −180° and +180°."): measured - computed},
            ),
        ],
        f"ΔX = {as_signed(dx, 4)}; ΔY = {as_signed(dy, 4)}\n"
        f"{localise('arctan')}(ΔY/ΔX) = {as_signed(from_north, 1)}″; α₀ = {format_angle(computed)}\n"
        f"f = {format_angle(measured)} − {format_angle(computed)} {'−' if side > 0 else '+'} 360° = {as_signed(f, 1)}″",
        [table_of("", [_("Point"), _("X, m"), _("Y, m")], rows)],
    )


def finish_the_derivatives(dice: Dice) -> Piece:
    text = _("Find the last two derivatives, and then the coefficients b.")
    return Piece(text, fresh(dice, "chain"), "derivatives", filled=0.7)


def solve_the_condition(dice: Dice) -> Exercise:
    along = [between(dice, 0.6, 1.5, 2) for _line in range(2)]
    across = [sign * between(dice, 0.1, 0.25, 2) for sign in (-1, 1)]
    a = [along[0], across[0], along[1], across[1], 1.0]
    f = pick(dice, (-1, 1)) * between(dice, 8, 20, 1)
    aa = sum(each**2 for each in a)
    correlate = -f / aa
    m = math.sqrt(-correlate * f)

    squares = " + ".join(f"{format_number(abs(each), 2)}²" for each in a)
    by_correlate = _("Multiply K by the azimuth's coefficient.")
    return Exercise(
        _("A chain of three quadrilaterals has these coefficients, and the misclosure f = {0}″.").format(
            as_signed(f, 1)
        ),
        [
            Quantity(
                "[aa]", aa, 3, _("Add up the squares of all five."), {_("The closing azimuth counts too."): aa - 1}
            ),
            Quantity(_("Correlate K"), correlate, 2, _("Solve the normal equation [aa]K + f = 0.")),
            Quantity(_("Correction v₁, ″"), a[0] * correlate, 2, by_correlate, units_of_room=2),
            Quantity(_("Correction v₂, ″"), a[1] * correlate, 2, by_correlate),
            Quantity(
                _("Standard error of an azimuth m, ″"),
                m,
                1,
                _("Find [vv] as −Kf, and use formula (9)."),
                {_("Divide [vv] by the number of conditions, not of azimuths."): m / math.sqrt(len(a))},
            ),
        ],
        f"[aa] = {squares} = {format_number(aa, 4)}\n"
        f"K = −f/[aa] = {as_signed(correlate, 3)}\n"
        f"v₁ = a₁K = {as_signed(a[0] * correlate, 2)}″; v₂ = a₂K = {as_signed(a[1] * correlate, 2)}″\n"
        f"[vv] = −Kf = {format_number(m**2, 1)}; m = √([vv]/1) = {format_number(m, 1)}″",
        [table_of("", [f"a{subscript(i)}" for i in range(1, len(a) + 1)], [[as_signed(each, 2) for each in a]])],
    )


def finish_the_differentials(dice: Dice) -> Piece:
    text = _("Find the differential corrections and the coordinates of the last point.")
    return Piece(text, fresh(dice, "chain"), "differentials", filled=0.66)


def all_the_differentials(dice: Dice) -> Piece:
    text = _("Find the differential corrections and the coordinates of all three points.")
    return Piece(text, fresh(dice, "chain"), "differentials")


def share_the_miss(dice: Dice) -> Exercise:
    sides = [10 * between(dice, 35, 50), 10 * between(dice, 8, 15), 10 * between(dice, 16, 25)]
    miss = between(dice, 20, 45)
    rigorous = miss * sides[0] ** 2 / sum(side**2 for side in sides)
    text = _(
        "A straight chain of three rectangles has sides of {0}, {1} and {2} m, from A to B. It passes B at a distance "
        "of {3} mm. How far does the adjustment move the first new point?"
    )
    squares = " + ".join(f"{side:.0f}²" for side in sides)
    return Exercise(
        text.format(*(format_number(each, 0) for each in [*sides, miss])),
        [
            Quantity(
                _("With equal shares, mm"),
                miss / len(sides),
                1,
                _("The first point moves by the share of the first side alone. There are three sides."),
            ),
            Quantity(
                _("By least squares, mm"),
                rigorous,
                1,
                _("By formula (11), the shares are in proportion to the squares of the sides."),
                {_("That is in proportion to the sides. Take their squares."): miss * sides[0] / sum(sides)},
            ),
        ],
        f"{miss:.0f} / 3 = {format_number(miss / len(sides), 1)}\n"
        f"{miss:.0f} · {sides[0]:.0f}² / ({squares}) = {format_number(rigorous, 1)}",
    )


EXERCISES = (
    find_the_misclosure,
    finish_the_derivatives,
    solve_the_condition,
    finish_the_differentials,
    all_the_differentials,
    share_the_miss,
)
