"""Numbers as people type them, and as the forms show them."""

import re
from typing import NamedTuple

from geodlab.errors import GeodlabError
from geodlab.language import _, current_language

MINUS = "−"
LONGEST_NUMBER = 60

_DASHES = "−–—‒‐‑－"
_INVISIBLE = "\u200b\u200e\u200f\ufeff"
_PLAIN = str.maketrans(dict.fromkeys(_DASHES, "-") | dict.fromkeys(_INVISIBLE, None) | {",": ".", "＋": "+"})
_NUMBER = re.compile(
    r"(?P<sign>[+-]?) ?"
    r"(?P<whole>\d{1,3}(?: \d{3})+|\d*)"  # 85000 or 85 000
    r"(?: ?\. ?(?P<fraction>\d[\d ]*)?)?"  # spaces may group the decimals too
    r"(?:[eEеЕ](?P<exponent>[+-]?\d{1,2}))?",  # with a Latin or a Cyrillic e
    re.ASCII,
)
_USUAL_NUMBER = re.compile(r"[-+−]?\d+(?:[.,](?P<fraction>\d+))?", re.ASCII)  # as programs and the forms write one
_RATIO = re.compile(r"1 ?[:/∶÷] ?(?P<denominator>.+)")
_SUBSCRIPTS = str.maketrans("0123456789+−-()", "₀₁₂₃₄₅₆₇₈₉₊₋₋₍₎")


class Reading(NamedTuple):
    """A value, and the number of decimals with which it was written."""

    value: float
    decimals: int


def tidy(text: str) -> str:
    """The text with “-” for every dash, a point for every comma, and single spaces."""
    return " ".join(text.translate(_PLAIN).split())


def shorten(text: str) -> str:
    """A user's text, cut to a length that fits in a message."""
    return text if len(text) <= LONGEST_NUMBER else text[:LONGEST_NUMBER] + "…"


def read_number(text: str) -> Reading:
    """Read a decimal number.

    >>> read_number("− 1,94")
    Reading(value=-1.94, decimals=2)
    """
    # A sheet has hundreds of numbers and a large file many thousands, and nearly all need no tidying.
    if len(text) <= LONGEST_NUMBER and (found := _USUAL_NUMBER.fullmatch(text)):
        return Reading(float(text.replace(MINUS, "-").replace(",", ".")), len(found["fraction"] or ""))

    plain = tidy(text)
    found = _NUMBER.fullmatch(plain) if len(plain) <= LONGEST_NUMBER else None
    if not found or not (found["whole"] or found["fraction"]):
        raise GeodlabError(
            _("“{text}” is not a number. Write it like 1.94, +1,94 or −0.05.").format(text=shorten(text))
        )
    whole = found["whole"].replace(" ", "")
    fraction = (found["fraction"] or "").replace(" ", "")
    exponent = int(found["exponent"] or 0)
    value = float(f"{found['sign']}0{whole}.{fraction}0e{exponent}")  # the zeros stand in for a missing part
    return Reading(value, len(fraction) - exponent)


def read_ratio(text: str) -> Reading:
    """Read a relative error as its denominator.

    >>> read_ratio("1/85 000").value
    85000.0
    """
    found = _RATIO.fullmatch(tidy(text))
    denominator = found["denominator"] if found else text
    if re.fullmatch(r"[1-9]\d{0,2}(\.\d{3})+", denominator, re.ASCII):
        denominator = denominator.replace(".", "")  # 1:85,000: a denominator has no thousandths
    try:
        value = read_number(denominator).value
    except GeodlabError:
        raise GeodlabError(
            _("“{text}” is not a relative error. Write it like 1:85000 or 1/85 000.").format(text=shorten(text))
        ) from None
    if not found and 0 < value < 1:  # written as a fraction, such as 0.0000118
        return Reading(1 / value, 0)
    return Reading(value, 0)


def localise(notation: str) -> str:
    """A number or a formula with the current language's decimal mark, and its names of functions."""
    if current_language() != "ru":
        return notation
    return notation.replace(".", ",").replace("cot", "ctg").replace("arctan", "arctg")


def format_number(value: float, decimals: int, signed: bool = False) -> str:
    """Round for display; what rounds to zero has no sign.

    >>> format_number(-0.004, 2, signed=True), format_number(1.9, 2, signed=True)
    ('0.00', '+1.90')
    """
    digits = f"{abs(round(value, decimals)):.{max(decimals, 0)}f}"
    rounds_to_zero = not digits.strip("0.")
    if rounds_to_zero:
        sign = ""
    elif value < 0:
        sign = MINUS
    else:
        sign = "+" if signed else ""
    return sign + localise(digits)


def format_ratio(denominator: float, decimals: int = 0) -> str:
    return "1:" + f"{round(denominator, decimals):,.0f}".replace(",", "\u202f")


def subscript(index: object) -> str:
    return str(index).translate(_SUBSCRIPTS)
