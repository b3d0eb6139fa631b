"""The accuracy of the measurements and of one side."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from geodlab.language import _
from geodlab.network import Network
from geodlab.plane.adjustment import LG_UNITS
from geodlab.sheets import steps
from geodlab.sheets.formulas import Cell, Constant, Formula
from geodlab.sheets.functions import RHO_CONSTANT, ROOT
from geodlab.sheets.sheet import SheetBuilder
from geodlab.sheets.units import Unit, number, ratio

Lines = list[tuple[str, Cell]]
"""Results in the order of their table, each with its name in words."""

_LENGTH = Unit("number", 3, spare=1, in_metres=True)
# A result is absurd when m is this many times the true one, and also more than any theodolite would give; or when a
# side is off by this share of its length.
_ABSURD_TIMES = 10
_LARGEST_LIKELY_M = 20
_ABSURD_SHARE = 0.01
_ERROR = Unit("seconds", 2, spare=1)
_ERROR_IN_MILLIMETRES = Unit("number", 2, spare=1, in_millimetres=True)
_THREE_DECIMALS = number(3, spare=1)


@dataclass(frozen=True)
class AssessedSide:
    """The side whose accuracy is asked for."""

    name: str
    length: Formula
    """Its adjusted length, in metres."""
    inverse_weight: Cell
    """1/P of its weight function, from the scheme."""
    form: str
    """The form in which that function is written: a key of `sines.FORMS`."""
    other_lengths: Iterable[Formula] = ()
    """Its length by other routes through the triangles. After a slip they no longer agree."""


def weighed(squares: Formula, network: Network) -> Formula:
    """[pvv] from [vv], where all the measurements have one sigma."""
    sigma = network.measured[0].sigma
    if sigma == 1:
        return squares
    return squares / Constant(sigma**2)


def errors_of_measurement(
    builder: SheetBuilder, pvv: Sequence[Formula], network: Network, redundancy: int, step: steps.Step = steps.ACCURACY
) -> Lines:
    """Add [pvv], m (or μ) and its own error, in that order. `pvv` lists where a student may take [pvv] from."""
    builder.begin(step)
    count = len(network.measured)
    symbol = network.unit_error_symbol

    squares = builder.cell("accuracy.pvv", "[pvv]", pvv[0], _THREE_DECIMALS)
    squares.alternatives = pvv[1:]

    # m = √([pvv] / r)
    unit = _ERROR_IN_MILLIMETRES if network.is_levelling else _ERROR
    m = builder.cell("accuracy.m", symbol, ROOT(squares / Constant(redundancy)), unit)
    largest_m = max(_ABSURD_TIMES * builder.values[m.index], _LARGEST_LIKELY_M)
    m.plausible = (0, largest_m)
    squares.plausible = (0, redundancy * largest_m**2)
    m.slips = {"n_for_r": ROOT(squares / Constant(count))}

    # m(m) = m / √(2r)
    error_of_m = builder.cell("accuracy.m_of_m", f"m({symbol})", m / ROOT(Constant(2) * Constant(redundancy)), unit)
    error_of_m.slips = {"n_for_r": m / ROOT(Constant(2 * count))}

    if all(each.sigma == 1 and each.quantity.is_angular for each in network.measured):
        name_of_squares = _("Sum of the squared corrections")
        name_of_m = _("Standard error of unit weight, ″")
        name_of_error = _("Standard error of {symbol} itself, ″")
    else:
        name_of_squares = _("Weighted sum of the squared corrections")
        name_of_m = _("Standard error of unit weight")
        name_of_error = _("Standard error of {symbol} itself")
    for cell in (squares, m, error_of_m):
        cell.role = cell.id  # each is a kind of number by itself
    return [(name_of_squares, squares), (name_of_m, m), (name_of_error.format(symbol=symbol), error_of_m)]


def errors_of_side(builder: SheetBuilder, m: Cell, side: AssessedSide) -> Lines:
    """Add the error of the weight function, and from it the side's relative error and its error in metres."""
    is_logarithm = side.form != "cot"
    symbol = f"m(lg {side.name})" if is_logarithm else f"ρ″·m({side.name})/{side.name}"
    scale, name_of_error = _scale_and_name(side.form)

    # m(F) = m · √(1/P)
    inverse_weight = builder.copy("accuracy.inverse_weight", side.inverse_weight, _THREE_DECIMALS)
    error = builder.cell("accuracy.m_of_function", symbol, m * ROOT(inverse_weight), _ERROR, in_lg_units=is_logarithm)

    relative = builder.cell("accuracy.relative", "1:T", scale / error, Unit("ratio", 0))
    relative.unit = ratio(builder.values[relative.index])

    length = builder.cell("accuracy.length", side.name, side.length, _LENGTH)
    length.alternatives = side.other_lengths
    length_error = builder.cell("accuracy.m_of_side", f"m({side.name})", length * error / scale, _LENGTH)
    true_length = builder.values[length.index]
    length.plausible = (true_length * (1 - _ABSURD_SHARE), true_length * (1 + _ABSURD_SHARE))
    length_error.plausible = (0, true_length * _ABSURD_SHARE + _ABSURD_TIMES * builder.values[length_error.index])
    inverse_weight.plausible = (0, math.inf)
    length_error.alternatives = [length / relative]
    for cell in (inverse_weight, error, relative, length, length_error):
        cell.role = cell.id
    length.role = "side"
    return [
        (_("Inverse weight of the function"), inverse_weight),
        (name_of_error, error),
        (_("Relative error of the side"), relative),
        (_("Adjusted side, m"), length),
        (_("Standard error of the side, m"), length_error),
    ]


def _scale_and_name(form: str) -> tuple[Constant, str]:
    """The weight function's error is the side's relative error times a scale. Give the scale and the error's name."""
    if form == "lg6":
        return Constant(LG_UNITS, "434294"), _("Standard error of the side's logarithm, 6th decimal")
    if form == "lg7":
        return Constant(10 * LG_UNITS, "4342945"), _("Standard error of the side's logarithm, 7th decimal")
    return RHO_CONSTANT, _("Relative error of the side, times ρ″")
