"""Slips of the pen or the keyboard. They can happen in any cell of any sheet, and each is charged by itself."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from geodlab.checking.marks import Mark
from geodlab.checking.track import FLOAT_NOISE, half_unit
from geodlab.checking.upstream_causes import TELLING_MISS
from geodlab.language import N_
from geodlab.sheets.formulas import Cell

_SHIFTS = (10, 0.1, 100, 0.01, 1000, 0.001)
_TWO_DIGITS = 10
_SWAPS_IN_A_NUMBER = 10


class Accident(NamedTuple):
    name: str
    title: str
    explanation: str


SIGN = Accident("sign", N_("wrong sign"), N_("The size is right, but the sign is not."))
DECIMAL_POINT = Accident(
    "decimal_point", N_("shifted decimal point"), N_("The digits are right, but the decimal point is misplaced.")
)
SWAPPED_DIGITS = Accident(
    "swapped_digits", N_("two digits swapped"), N_("Two neighbouring digits have changed places.")
)
MISCOPIED = Accident("miscopied", N_("miscopied datum"), N_("Table 1 has {data}."))
ACCIDENTS = (SIGN, DECIMAL_POINT, SWAPPED_DIGITS, MISCOPIED)


def _swaps(text: str) -> Iterator[str]:
    """The text with two neighbouring digits exchanged, a decimal mark between them or not."""
    places = [at for at, character in enumerate(text) if character.isdigit()]
    for one, other in pairwise(places):
        between = text[one + 1 : other]
        would_lead_with_zero = one == places[0] and text[other] == "0" and not between
        if not would_lead_with_zero and text[one] != text[other] and between in ("", ".", ","):
            yield text[:one] + text[other] + between + text[one] + text[other + 1 :]


def accident_in(cell: Cell, text: str, mark: Mark, expected: float) -> Accident | None:
    """The accident that turns the expected number into the written one.

    The smaller the miss, the more easily some accident matches it by chance, and so the more closely it must match.
    """
    own_rounding = (half_unit(cell.unit.decimals) + cell.unit.slack) * FLOAT_NOISE
    telling = min(abs(mark.value - expected), abs(expected)) / TELLING_MISS
    room = min(mark.tolerance, own_rounding + telling)
    room_for_sign = mark.tolerance if abs(expected) > _TWO_DIGITS * mark.tolerance else room
    if abs(expected) > mark.tolerance and mark.value and abs(mark.value + expected) <= room_for_sign:
        return SIGN
    if mark.may_be_one_wrong_digit():
        return None
    # A number of one significant digit is too easily near a multiple of another, so it must match exactly.
    if abs(expected) <= _TWO_DIGITS * cell.unit.last_digit:
        room = 0.0
    last_written = half_unit(max(cell.unit.read(text, expected).decimals, cell.unit.decimals))
    if expected * mark.value > 0:
        for factor in _SHIFTS:
            if abs(mark.value - factor * expected) <= factor * room + last_written:
                return DECIMAL_POINT
    # A swap changes few digits, and there are several swaps to try.
    room = min(mark.tolerance, own_rounding + telling / _SWAPS_IN_A_NUMBER)
    if any(cell.unit.reads_as(other, expected, room) for other in _swaps(text)):
        return SWAPPED_DIGITS
    return None
