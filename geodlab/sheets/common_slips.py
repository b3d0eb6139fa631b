"""The slips that belong to the blocks which methods share. A sheet lists those that its own blocks invite."""

import math
from collections.abc import Iterator
from dataclasses import replace

from geodlab.kinds import MM_PER_METRE
from geodlab.language import N_
from geodlab.sheets.formulas import Cell, Quotient, Sum, Values, evaluate
from geodlab.sheets.slips import Slip, by_wrong_formula, by_wrong_function, reversing

_DEGREES_IN_RADIAN = 57
_NOISE_DECIMALS = 6


def _as_decimal_digits(seconds: float) -> float:
    """47°12′57″ as the number 471257."""
    size = abs(seconds)
    return math.copysign(size // 3600 * 10_000 + size // 60 % 60 * 100 + size % 60, seconds)


def _with_hundred_for_sixty(cell: Cell, values: Values, right: float) -> Iterator[float]:
    yield from by_wrong_function("hundred_for_sixty")(cell, values, right)
    formula = cell.formula
    if not isinstance(formula, Sum):
        return
    if not any(isinstance(term, Cell) and term.unit.is_angle for _sign, term in formula.terms):
        return
    terms = [sign * term.value(values) for sign, term in formula.terms]

    # Degrees, minutes and seconds are added in columns, like decimal digits.
    digits = sum(_as_decimal_digits(term) for term in terms)
    degrees, rest = divmod(round(abs(digits), _NOISE_DECIMALS), 10_000)
    yield math.copysign(degrees * 3600 + rest // 100 * 60 + rest % 100, digits)

    # Or only the seconds are, and each hundred of them that becomes a minute loses 40″.
    way = -1 if right < 0 else 1
    seconds = way * sum(math.fmod(term, 60) for term in terms)
    yield right - 40 * way * (round(seconds, _NOISE_DECIMALS) // 100)


def _in_the_other_decimal(cell: Cell, _values: Values, right: float) -> Iterator[float]:
    if cell.in_lg_units:
        yield right * 10
        yield right / 10


def _rounding_in_radians(cell: Cell) -> float:
    """Taken for radians, an angle's hidden digits weigh 57 times as much in its lg sin."""
    return _DEGREES_IN_RADIAN if cell.unit.kind == "log" else 1


def _with_correction_subtracted(cell: Cell, values: Values, right: float) -> Iterator[float]:
    """An adjusted value is the measured one, and then what is added to it."""
    if cell.role == "adjusted" and isinstance(cell.formula, Sum):
        (_sign, measured), *added = cell.formula.terms
        if not any(isinstance(term, Cell) and term.unit.is_angle for _sign, term in added):
            yield 2 * evaluate(measured, values) - right


def _with_unsigned_products(cell: Cell, values: Values, _right: float) -> Iterator[float]:
    if cell.role == "normal":
        terms = [term for _sign, term in cell.formula.terms] if isinstance(cell.formula, Sum) else [cell.formula]
        yield sum(abs(evaluate(term, values)) for term in terms)


METRES_FOR_MILLIMETRES = Slip(
    "metres_for_mm",
    N_("metres for millimetres"),
    N_("Metres and millimetres are mixed up. Measured values are in metres; w and v are in millimetres."),
    by_wrong_formula("metres_for_mm"),
    rounding_factor=lambda cell: MM_PER_METRE if cell.role == "adjusted" else 1,
)
UNSIGNED_PRODUCTS = Slip(
    "unsigned_products",
    N_("products added without their signs"),
    N_("The products are added without their signs. In a bracket such as [ab], each keeps its own."),
    _with_unsigned_products,
    needs_several=True,
)
DENOMINATOR_SIGN = Slip(
    "denominator_sign",
    N_("sign of the denominator's Δ"),
    N_("The Δ of an angle in the denominator enters the equation with a minus."),
    by_wrong_formula("denominator_sign"),
    needs_several=True,
)
CORRECTION_SUBTRACTED = Slip(
    "correction_subtracted",
    N_("corrections subtracted"),
    N_("The corrections are subtracted. An adjusted value is the measured one plus v, with the sign that v has."),
    _with_correction_subtracted,
    only_throughout=True,
)
CORRELATE_SIGN = replace(
    reversing(
        "correlate",
        "correlate_sign",
        N_("signs of all the correlates"),
        N_("The correlates all have their signs reversed. The normal equations are [aa]K₁ + [ab]K₂ + … + w₁ = 0."),
    ),
    only_throughout=True,
)
WRONG_FUNCTION = Slip(
    "wrong_function",
    N_("the wrong trigonometric function"),
    N_("The wrong function is taken: the cosine for the sine, or the tangent for the cotangent."),
    by_wrong_function("wrong_function"),
    enlarges_rounding=True,
)
MISCLOSURE_SIGN = reversing(
    "misclosure",
    "misclosure_sign",
    N_("sign of a misclosure"),
    N_("The sign is reversed. A misclosure is what was measured less what it should be."),
)
ELIMINATION_MINUS = reversing(
    "elimination",
    "elimination_minus",
    N_("lost minus in an elimination row"),
    N_("A minus is lost. An elimination row is the row above divided by minus its first number."),
)
OBTUSE_SIGN = Slip(
    "obtuse_sign",
    N_("Δ of an obtuse angle"),
    N_("Past 90° the sine falls as the angle grows, so Δ and the cotangent are negative."),
    by_wrong_function("obtuse_sign"),
    passes_for_accident=True,
)
COMPOUND_PART = Slip(
    "compound_part",
    N_("Δ of a compound angle"),
    N_("A compound angle's Δ is missing here. It goes to every one of the angle's parts."),
    by_wrong_formula("compound_part"),
)
SIXTH_SEVENTH = Slip(
    "sixth_seventh",
    N_("6th against 7th decimal"),
    N_("This is ten times off: the 6th and the 7th decimal of the logarithm are mixed up."),
    _in_the_other_decimal,
    can_start_in=lambda cell: isinstance(cell.formula, Quotient),  # the slip is to skip the division by 10
    enlarges_rounding=True,
)
LN_FOR_LG = Slip(
    "ln_for_lg",
    N_("ln for lg"),
    N_("This is the natural logarithm, ln. The form uses the decimal one, lg (LOG10)."),
    by_wrong_function("ln_for_lg"),
    enlarges_rounding=True,
)
DEGREES_AS_RADIANS = Slip(
    "degrees_as_radians",
    N_("degrees taken for radians"),
    N_("The degrees were taken for radians. Set the calculator to DEG, or use RADIANS()."),
    by_wrong_function("degrees_as_radians"),
    enlarges_rounding=True,
    rounding_factor=_rounding_in_radians,
)
HUNDRED_FOR_SIXTY = Slip(
    "hundred_for_sixty",
    N_("100 for 60"),
    N_("A minute was taken as 100″, or a degree as 100′. Both have 60."),
    _with_hundred_for_sixty,
)
N_FOR_R = Slip(
    "n_for_r",
    N_("n for r"),
    N_("The number of measurements n was used. It must be the number of conditions r."),
    by_wrong_formula("n_for_r"),
)
Q_LEFT_OUT = Slip(
    "q_left_out",
    N_("the inverse weight left out"),
    N_("The inverse weight q is left out. It multiplies every product of a bracket, and every correction."),
    by_wrong_formula("q_left_out"),
    needs_several=True,
)
OTHER_EDITION = Slip(
    "other_edition",
    N_("value from the other edition"),
    N_("This comes from the other edition's value of a misprinted angle. Use the value in table 1."),
    by_wrong_formula("other_edition"),
    passes_for_accident=True,
)

# Where two slips give the same number, the earlier one in a sheet's list is named.
IN_ANY_SHEET = (N_FOR_R, DEGREES_AS_RADIANS, HUNDRED_FOR_SIXTY, MISCLOSURE_SIGN, CORRECTION_SUBTRACTED)
WITH_SIDE_CONDITIONS = (
    COMPOUND_PART,
    OBTUSE_SIGN,
    LN_FOR_LG,
    *IN_ANY_SHEET,
    SIXTH_SEVENTH,
    WRONG_FUNCTION,
    DENOMINATOR_SIGN,
)
WITH_THE_SCHEME = (ELIMINATION_MINUS, CORRELATE_SIGN, UNSIGNED_PRODUCTS, Q_LEFT_OUT)
