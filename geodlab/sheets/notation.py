"""The ways in which textbooks and their students write a number in a form's cell.

Each reader tries the plain notation first. If no other notation fits either, the plain reader's complaint
is the one raised, because it quotes the text as the student typed it.
"""

import math
import re
from contextlib import suppress
from decimal import Decimal

from geodlab.angles import DEGREE, FULL_TURN, read_angle, read_usual_angle
from geodlab.errors import GeodlabError
from geodlab.numerals import LONGEST_NUMBER, Reading, read_number, read_ratio, tidy

_MINUTE = 60
_LOGARITHM_OFFSET = 10
"""Printed tables add 10 to a negative logarithm."""
_MOST_SECONDS_ALONE = 100
"""Seconds have two figures. They may pass 60, as when a student adds 2″ to 59″ and does not carry."""
_FARTHEST = 1e15
"""No form expects a larger number. Cutting the expected value off here keeps the arithmetic from overflowing."""

# The patterns below see a text after `_bare`: in lower case, with one kind of minus, decimal mark and space.
_MARKS = str.maketrans(dict.fromkeys("′ʹ’‘´`ʼ", "'") | dict.fromkeys("″ʺ”“˝", '"') | dict.fromkeys("―⁃﹘﹣⸺⸻─", "-"))
_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻", "0123456789+-")
_RAISED = re.compile("[⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻]+")
_LEADING_SIGNS = re.compile(r"[≈≃≅~∼= ]*(?:(?:±|\+ ?/? ?-) ?(?![ +-]))?")
_POWER_OF_TEN = re.compile(
    r"(?:(?P<factor>[^e]+?) ?[·⋅∙•*×xх] ?10 ?(?:\^|\*\*|(?=[+-]))|10 ?\^) ?[({]?(?P<power>[+-]?[0-9]{1,2})[)}]?"
)

_METRE_POWERS = {"m": 0, "м": 0, "cm": -2, "см": -2, "mm": -3, "мм": -3, "km": 3, "км": 3}
_LENGTH_UNIT = re.compile(rf"(?P<number>.+?) ?(?P<unit>{'|'.join(_METRE_POWERS)})(?: ?/ ?√?(?:km|км))?\.?")
_SECOND_UNIT = re.compile(r' ?(?:"|сек|arcsec|sec|s|с)\.?$')
_COUNTING_UNIT = re.compile(r" ?(?:ед|units?)\.?$")
_MARK_BEFORE_DECIMALS = re.compile(r'" ?(\.[0-9]+)$')

_SIXTY = re.compile(r"(?<![0-9.])60(?![0-9])")
_MARKED_MINUTES = re.compile(r"""(?P<minutes>[0-9]{1,2}) ?' ?(?P<seconds>[0-9]{1,2}(?:\.[0-9]+)?) ?"?""")
_UNMARKED_MINUTES = re.compile(r'(?P<minutes>[0-9]{1,2})[ :-](?P<seconds>[0-9]{1,2}(?:\.[0-9]+)?) ?"?')

_BAR = "[\u0304\u0305¯‾ˉ]"
_MANTISSA = r"(?P<mantissa>\. ?[0-9][0-9 ]*)"
_NEGATIVE_CHARACTERISTICS = (
    re.compile(rf"(?P<characteristic>[0-9]){_BAR} ?{_MANTISSA}"),
    re.compile(rf"{_BAR} ?(?P<characteristic>[0-9]) ?{_MANTISSA}"),
    re.compile(rf"\\(?:bar|overline) ?\{{?(?P<characteristic>[0-9])\}}? ?{_MANTISSA}"),
)
_OFFSET_LOGARITHMS = (
    re.compile(r"(?P<number>[0-9 ]*\.[0-9 ]+)\(?- ?(?P<offset>[0-9]{1,2})\)?"),
    re.compile(r"- ?(?P<offset>[0-9]{1,2}) ?\+(?P<number>[0-9 ]*\.[0-9 ]+)"),
)
_MANTISSA_DIGITS = re.compile(r"(?:[0-9] ?){7,8}")

_ONE_IN = re.compile(r"1 ?(?:[:/∶÷⁄]|к|in|to) ?(?P<denominator>.+)")
_THOUSANDS = re.compile(r"(?P<number>.+?) ?(?:тыс|тысяч|тысячи|тысячам|thousand)\.?")
_THOUSAND_POWER = 3
_SHARE_POWERS = {"%": -2, "‰": -3, "ppm": -6, "мм/км": -6, "mm/km": -6}
_SHARE = re.compile(rf"(?P<number>.+?) ?(?P<unit>{'|'.join(_SHARE_POWERS)})\.?")


def read_plain(text: str, in_metres: bool = False, in_millimetres: bool = False) -> Reading:
    """Read a number. A unit of length beside it is converted if the cell holds a length, and otherwise dropped.

    >>> read_plain("±71 мм", in_metres=True)
    Reading(value=0.071, decimals=3)
    """
    try:
        return read_number(text)
    except GeodlabError:
        with suppress(GeodlabError):
            return _read_with_unit(_bare(text), in_metres=in_metres, in_millimetres=in_millimetres)
        raise


def read_seconds(text: str) -> Reading:
    """Read arcseconds, written as a number or as a small angle.

    >>> read_seconds("±6″,2")
    Reading(value=6.2, decimals=1)
    """
    try:
        return read_number(text)
    except GeodlabError:
        bare = _bare(text)
        with suppress(GeodlabError):
            return _read_scientific(_without_second_unit(bare))
        with suppress(GeodlabError):
            return read_angle(bare)
        raise


def read_direction(text: str, near: float, seconds_alone: bool) -> Reading:
    """Read an angle. With `seconds_alone`, its degrees, or its degrees and minutes, may be left to `near`.

    >>> read_direction("179 59 60,0", 648000.0, seconds_alone=False)
    Reading(value=648000.0, decimals=1)
    """
    near = _within_reach(near)
    usual = read_usual_angle(text)
    if usual is None and seconds_alone:
        shortened = _read_shortened_angle(_bare(text), near)
        if shortened is not None:
            return shortened
    value, decimals = usual or _read_whole_angle(text)
    return Reading(value + FULL_TURN * _turns_left_out(value, near), max(decimals, 0))


def read_logarithm(text: str, near: float) -> Reading:
    """Read a logarithm, with what the student left out put back: its tens, or the whole characteristic.

    >>> read_logarithm("9797972", 9.98)
    Reading(value=9.9797972, decimals=7)
    """
    near = _within_reach(near)
    if "." not in text and "," not in text and _MANTISSA_DIGITS.fullmatch(_bare(text)):
        return _with_characteristic(read_number("." + _bare(text)), near)
    try:
        written = read_number(text)
    except GeodlabError:
        bare = _bare(text).strip("$ ").replace("{.}", ".")
        with suppress(GeodlabError):
            in_two_parts = _read_two_part_logarithm(bare)
            if in_two_parts is not None:
                return _with_tens(in_two_parts, near)
            return _complete_logarithm(read_number(bare), near)
        raise
    if _is_sum_of_mantissas(written.value, near):
        return _with_characteristic(Reading(written.value % 1, written.decimals), near)
    return _complete_logarithm(written, near)


def _is_sum_of_mantissas(value: float, near: float) -> bool:
    """Who writes each lg sin by its mantissa leaves a 9 out of the sum for each of them."""
    nines = round(near - value) / (_LOGARITHM_OFFSET - 1)
    return value > 1 and nines > 1 and nines.is_integer()


def read_relative_error(text: str, near: float) -> Reading:
    """Read a relative error as its denominator, whose trailing zeros are taken for rounding.

    >>> read_relative_error("≈1:38 тыс.", 38197.0)
    Reading(value=38000.0, decimals=-3)
    """
    if text.startswith(("1:", "1/")):
        with suppress(GeodlabError):
            return _as_denominator(read_ratio(text).value)
    with suppress(GeodlabError):
        return _read_ratio_or_fraction(_bare(text), near)
    return _as_denominator(read_ratio(text).value)


def _bare(text: str) -> str:
    """The text with one spelling of each mark, and without a leading ≈, = or ±. Too long a text leaves nothing."""
    plain = tidy(text)
    if len(plain) > LONGEST_NUMBER:
        return ""
    if not plain.isascii():
        plain = _RAISED.sub(lambda raised: "^" + raised[0].translate(_SUPERSCRIPTS), plain.translate(_MARKS))
    return _LEADING_SIGNS.sub("", plain.lower().replace("''", '"'), count=1)


def _within_reach(near: float) -> float:
    return min(max(near, -_FARTHEST), _FARTHEST)


def _shifted(reading: Reading, power: int) -> Reading:
    """The reading times a power of ten. Moving the decimal mark adds no binary noise, as multiplying would."""
    return Reading(float(Decimal(repr(reading.value)).scaleb(power)), reading.decimals - power)


def _read_scientific(bare: str) -> Reading:
    """A number that may have a power of ten, or a dash for zero."""
    if bare in ("-", "--", "---"):
        return Reading(0.0, 0)
    found = _POWER_OF_TEN.fullmatch(bare)
    if found:
        return read_number(f"{found['factor'] or 1}e{found['power']}")
    return read_number(bare)


def _without_second_unit(bare: str) -> str:
    """Older books put the mark before the decimals: 6″,2."""
    return _SECOND_UNIT.sub("", _MARK_BEFORE_DECIMALS.sub(r"\1", bare))


def _read_with_unit(bare: str, *, in_metres: bool, in_millimetres: bool) -> Reading:
    length = _LENGTH_UNIT.fullmatch(bare)
    if not length:
        return _read_scientific(_COUNTING_UNIT.sub("", _without_second_unit(bare)))
    reading = _read_scientific(length["number"])
    if not in_metres and not in_millimetres:
        return reading
    power = _METRE_POWERS[length["unit"]]
    if in_millimetres:
        power -= _METRE_POWERS["mm"]
    if power < 0 and reading.decimals == 0 and reading.value % 10 == 0:
        reading = Reading(reading.value, -1)  # 10 mm may be 0.01 m, whose zero only fills a place
    return _shifted(reading, power)


def _read_whole_angle(text: str) -> Reading:
    try:
        return read_angle(text)
    except GeodlabError:
        with suppress(GeodlabError):
            return _read_uncarried_angle(_bare(text))
        raise


def _read_uncarried_angle(bare: str) -> Reading:
    """An angle that may have 60′ or 60″ in it, which `read_angle` refuses."""
    with_59 = read_angle(_SIXTY.sub("59", bare))
    with_58 = read_angle(_SIXTY.sub("58", bare))
    # The step from 59 to 60 is as large as that from 58 to 59, whichever places the sixties stand in.
    step = round(with_59.value - with_58.value)
    return Reading(with_59.value + step, with_59.decimals)


def _read_shortened_angle(bare: str, near: float) -> Reading | None:
    """An angle given by its seconds, or by its minutes and seconds. None if it is not written so."""
    with suppress(GeodlabError):
        seconds, decimals = read_number(_without_second_unit(bare))
        if 0 <= seconds < _MOST_SECONDS_ALONE:
            return Reading(seconds + _MINUTE * round((near - seconds) / _MINUTE), max(decimals, 0))
    marked = _MARKED_MINUTES.fullmatch(bare)
    found = marked or _UNMARKED_MINUTES.fullmatch(bare)
    if not found:
        return None
    with suppress(GeodlabError):
        within_degree, decimals = _read_uncarried_angle(f"0 {found['minutes']} {found['seconds']}")
        value = within_degree + DEGREE * round((near - within_degree) / DEGREE)
        # Two numbers without marks are degrees and minutes, unless they clearly fit as minutes and seconds.
        if marked or abs(value - near) < min(_MINUTE, abs(within_degree * _MINUTE - near)):
            return Reading(value, decimals)
    return None


def _turns_left_out(value: float, near: float) -> int:
    """360°00′01″ and 0°00′01″ are one direction, a turn apart. But 407° for 47° is a slip, and gets no turn."""
    turns = round((near - value) / FULL_TURN)
    if abs(turns) == 1 and abs(value) <= FULL_TURN + DEGREE:
        return turns
    return 0


def _read_two_part_logarithm(bare: str) -> Reading | None:
    """A logarithm with a bar over its characteristic, or less a whole number. None if it is not written so."""
    for pattern in _NEGATIVE_CHARACTERISTICS:
        found = pattern.fullmatch(bare)
        if found:
            mantissa = read_number(found["mantissa"])
            return Reading(mantissa.value - int(found["characteristic"]), mantissa.decimals)
    for pattern in _OFFSET_LOGARITHMS:
        found = pattern.fullmatch(bare)
        if found:
            number = read_number(found["number"])
            return Reading(number.value - int(found["offset"]), number.decimals)
    return None


def _complete_logarithm(written: Reading, near: float) -> Reading:
    is_mantissa = 0 <= written.value < 1 and written.decimals > 0
    if is_mantissa:
        return _with_characteristic(written, near)
    return _with_tens(written, near)


def _with_characteristic(mantissa: Reading, near: float) -> Reading:
    characteristic = round(near - mantissa.value)
    return Reading(round(mantissa.value + characteristic, mantissa.decimals), mantissa.decimals)


def _with_tens(written: Reading, near: float) -> Reading:
    """Put back the tens that were dropped. A ten too many (13.41 for 3.41) or too few (9.97 − 20) is a slip."""
    tens = round((near - written.value) / _LOGARITHM_OFFSET)
    if near < 0:
        # The form shows the true negative logarithm, to which the student's table has added tens.
        tens = min(tens, 0)
    elif tens < 0 or written.value <= -_LOGARITHM_OFFSET:
        tens = 0
    return Reading(round(written.value + _LOGARITHM_OFFSET * tens, written.decimals), written.decimals)


def _read_ratio_or_fraction(bare: str, near: float) -> Reading:
    ratio = _ONE_IN.fullmatch(bare)
    if ratio:
        return _read_denominator(ratio["denominator"])
    share = _SHARE.fullmatch(bare)
    if share:
        fraction = _shifted(_read_scientific(share["number"]), _SHARE_POWERS[share["unit"]])
        if fraction.value > 0:
            return _denominator_of_fraction(fraction, near)
    with suppress(GeodlabError):
        fraction = _read_scientific(bare)
        if 0 < fraction.value < 1:
            return _denominator_of_fraction(fraction, near)
    return _read_denominator(bare)


def _read_denominator(bare: str) -> Reading:
    if bare.startswith("(") and bare.endswith(")"):
        bare = bare[1:-1]
    thousands = _THOUSANDS.fullmatch(bare)
    if thousands:
        return _as_denominator(_shifted(read_number(thousands["number"]), _THOUSAND_POWER).value)
    if _POWER_OF_TEN.fullmatch(bare):
        return _as_denominator(_read_scientific(bare).value)
    return _as_denominator(read_ratio("1:" + bare).value)


def _as_denominator(value: float) -> Reading:
    if value == 0 or not value.is_integer():
        return Reading(value, 0)
    digits = str(int(value))
    return Reading(value, len(digits.rstrip("0")) - len(digits))


def _denominator_of_fraction(fraction: Reading, near: float) -> Reading:
    """Of the denominators that round to this fraction, the nearest to `near`, with as many significant figures."""
    last_digit = 10.0**-fraction.decimals
    least = 1 / (fraction.value + last_digit / 2)
    most = 1 / (fraction.value - last_digit / 2)
    denominator = min(max(near, least), most)
    figures = len(str(round(fraction.value / last_digit)))
    whole_digits = math.floor(math.log10(denominator)) + 1
    # A fraction that is off in the second figure may come from a denominator that was first rounded to one, either way.
    first_figure = 10.0 ** (whole_digits - 1)
    to_one_figure = round(denominator, 1 - whole_digits)
    is_off_in_second_figure = abs(denominator - near) > first_figure / 10
    gives_the_fraction = least <= to_one_figure <= most
    is_right_to_one_figure = abs(to_one_figure - near) < first_figure
    if is_off_in_second_figure and gives_the_fraction and is_right_to_one_figure:
        return Reading(to_one_figure, 1 - whole_digits)
    return Reading(denominator, figures - whole_digits)
