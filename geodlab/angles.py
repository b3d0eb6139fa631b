"""Angles. Throughout the library an angle is a float, in arcseconds."""

import math
import re

from geodlab.errors import GeodlabError
from geodlab.language import _
from geodlab.numerals import LONGEST_NUMBER, MINUS, Reading, localise, shorten, tidy

RHO = 180 * 3600 / math.pi
"""Arcseconds in a radian."""
DEGREE = 3600
HALF_TURN = 180 * DEGREE
FULL_TURN = 360 * DEGREE
LG_PER_SECOND = math.log10(math.e) * 1e6 / RHO
"""Times cot β, the change of lg sin β for 1″, in units of the 6th decimal."""

_FLOAT_NOISE = 1e-5  # arcseconds; a sum that is this near a full turn is one, but for binary arithmetic
_MARKS = str.maketrans(dict.fromkeys("˚ºᵒ∘", "°") | dict.fromkeys("′ʹ’‘´`ʼ", "'") | dict.fromkeys("″ʺ”“˝", '"'))
"""Turns whatever people type for the marks of degrees, minutes and seconds into one sign for each."""
_PART = r"(\d+(?:\.\d+)?)"
# Each part has its mark, and any may be left out: 47°12'57.3" or 12'.
_MARKED = re.compile(rf"(?:{_PART} ?° ?)?(?:{_PART} ?' ?)?(?:{_PART} ?\")?", re.ASCII)
# The parts are known by their order: 47 12 57.3, 47-12-57.3 or 47:12.
_POSITIONAL = re.compile(rf"{_PART} ?[ °:-] ?{_PART}(?: ?[ ':-] ?{_PART} ?\"?| ?')?", re.ASCII)
# 180 0 .1 and 180°0'.1" have a tenth of a second. But 12'.1, with no mark after it, is how older books print 12.1′.
_SECONDS_WITHOUT_ZERO = re.compile(r"""(?P<before>\d[ :-]\d+[ :-](?=\.\d+$)|\d(?:' ?| )(?=\.\d+"$))""", re.ASCII)
# 47°12′57.3″ or 47 12 57,3, with the minutes and the seconds under 60.
_USUAL = re.compile(r"(\d{1,3})[° ]([0-5]?\d)[′ ]([0-5]?\d)(?:[.,](\d{1,9}))?″?", re.ASCII)
_SECONDS_IN_PART = (3600, 60, 1)
_DECIMALS_TO_REACH_A_SECOND = (4, 2, 0)  # 0.0001° and 0.01′ are each about 1″


def _parts(body: str, text: str) -> tuple[str | None, ...]:
    """The digits of the degrees, minutes and seconds; None for a part left out. Only the last may have decimals."""
    if re.fullmatch(r"\d{1,3}", body, re.ASCII):
        return body, None, None
    if re.fullmatch(r"\d+\.\d+", body, re.ASCII):
        raise GeodlabError(
            _(
                "“{text}” could be decimal degrees or D.MMSS. Write degrees, minutes and seconds, "
                "like 47 12 57.3, or put ° after decimal degrees."
            ).format(text=text)
        )
    found = _MARKED.fullmatch(body) or _POSITIONAL.fullmatch(body)
    written = [part for part in found.groups() if part] if found else []
    if not found or not written or any("." in part for part in written[:-1]):
        raise GeodlabError(_("“{text}” is not an angle. Write it like 47 12 57.3 or 47°12′57.3″.").format(text=text))
    return found.groups()


def read_usual_angle(text: str) -> Reading | None:
    """A quick way with an angle that is written in full and needs no tidying, as nearly all are. None for any other."""
    found = _USUAL.fullmatch(text)
    if not found:
        return None
    degrees, minutes, seconds, fraction = found.groups("")
    steps_in_second = 10 ** len(fraction)
    steps = (int(degrees) * DEGREE + int(minutes) * 60) * steps_in_second + int(seconds + fraction)
    return Reading(steps / steps_in_second, len(fraction))


def read_angle(text: str) -> Reading:
    """Read an angle from its digits: its arcseconds, and the decimals of a second that it shows."""
    usual = read_usual_angle(text)
    if usual is not None:
        return usual

    plain = tidy(text).translate(_MARKS).replace("''", '"')
    plain = re.sub(r'"\.(\d+)$', r'.\1"', plain)  # 57″,3, as older books print it
    plain = _SECONDS_WITHOUT_ZERO.sub(r"\g<before>0", plain)
    body = plain[1:].lstrip() if plain[:1] in ("+", "-") else plain
    parts = _parts(body if len(body) <= LONGEST_NUMBER else "", shorten(text))

    # The angle is steps / steps_in_second. Whole numbers are exact, so only the final division rounds.
    steps = 0
    steps_in_second = 1
    decimals = 0
    has_larger_part = False
    for digits, size, coarseness in zip(parts, _SECONDS_IN_PART, _DECIMALS_TO_REACH_A_SECOND, strict=True):
        if digits is None:
            continue
        whole, _point, fraction = digits.partition(".")
        if has_larger_part and int(whole) >= 60:
            raise GeodlabError(
                _("“{text}”: minutes and seconds must be less than 60. Check the digits.").format(text=text)
            )
        if fraction:  # this is the last part
            steps_in_second = 10 ** len(fraction)
            steps *= steps_in_second
            decimals = len(fraction) - coarseness
        steps += int(whole + fraction) * size
        has_larger_part = True
    if plain.startswith("-"):
        steps = -steps
    return Reading(steps / steps_in_second, decimals)


def parse_angle(text: str) -> float:
    """An angle, written in any of the usual ways, in arcseconds.

    It takes 47 12 57.3, 47-12-57,3, 47°12′57.3″ and 47.2159°. It refuses a bare 47.2159, which could also be D.MMSS.

    >>> parse_angle("47°12′57.3″"), parse_angle("−0 12 14")
    (169977.3, -734.0)
    """
    return read_angle(text).value


def format_angle(seconds: float, decimals: int = 1) -> str:
    """An angle in arcseconds, written as degrees, minutes and seconds, with `decimals` places of a second.

    A direction that rounds up to a full turn is written as zero. A full turn itself, as round a horizon, stays 360°.

    >>> format_angle(169979.96), format_angle(1295999.97), format_angle(1296000)
    ('47°13′00.0″', '0°00′00.0″', '360°00′00.0″')
    """
    steps = round(abs(seconds) * 10**decimals)
    if steps == FULL_TURN * 10**decimals and 0 < seconds < FULL_TURN - _FLOAT_NOISE:
        steps = 0
    whole, fraction = divmod(steps, 10**decimals)
    minutes, second = divmod(whole, 60)
    degree, minute = divmod(minutes, 60)
    sign = MINUS if seconds < 0 and steps else ""
    tail = localise(f".{fraction:0{decimals}d}") if decimals else ""
    return f"{sign}{degree}°{minute:02d}′{second:02d}{tail}″"


def nearest_to_zero(seconds: float) -> float:
    """The same direction, between −180° and +180°."""
    return (seconds + HALF_TURN) % FULL_TURN - HALF_TURN
