"""Split a typed equation into its signs, numbers, angles and names."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Literal

from geodlab.angles import HALF_TURN, parse_angle
from geodlab.errors import GeodlabError
from geodlab.language import _
from geodlab.numerals import shorten
from geodlab.plane.triangulation import Triangulation
from geodlab.spelling import PLAIN_SIGNS

LONGEST_TEXT = 200

# On a Russian keyboard the names of points are often typed with the letters that look or sound the same.
_LATIN_FOR_CYRILLIC = str.maketrans("АВСДЕНКМОРТХ", "ABCDEHKMOPTX")
_SECONDS = r"\d{1,2}(?:[.,]\d+)?"
_MARKED_ANGLE = re.compile(rf"\d+(?:[.,]\d+)? ?°(?: ?\d{{1,2}} ?['′](?: ?{_SECONDS} ?(?:\"|″|''|′′)?)?)?", re.ASCII)
_UNMARKED_ANGLE = re.compile(rf"(\d{{1,3}})(?: \d{{1,2}} |-\d\d-){_SECONDS}", re.ASCII)
_NUMBER = re.compile(r"\d+(?:[.,]\d+)?", re.ASCII)
_NUMBERED = re.compile(r"(?:β|beta|бета|∠|<|[brб])_? ?(\d+)", re.ASCII)
_FUNCTION = re.compile(r"(?P<sin>sin|син)|(?P<lg>lg|log10|log|ln)", re.IGNORECASE)
_SQUARE = re.compile(r"²|\^ ?2|\*\*2")
_CORRECTION = re.compile(r"[vVwW] ?\d*")
_FUNCTION_NAME = re.compile(r"[Ff] ?=")
_MISCLOSURE_NAME = re.compile(r"[wW]_?\d* ?=")
_WORD_FOR_DEGREES = re.compile(r" ?(?:град(?:усов|уса|\.)?|deg(?:rees)?)", re.IGNORECASE)
_LETTERS_FOR_TIMES = "xх"  # Latin and Cyrillic


@dataclass(frozen=True)
class Token:
    kind: Literal["sign", "sin", "lg", "square", "number", "constant", "observation", "side"]
    text: str
    value: float = 0.0
    """A number as it stands, a constant angle in arcseconds, or the index of an observation."""
    ends: frozenset[str] = frozenset()
    """The points of a side."""


def _spellings(*points: str) -> Iterator[str]:
    for joint in ("", "-"):
        yield joint.join(points)
        yield joint.join(reversed(points))


def names_in(figure: Triangulation) -> dict[str, Token]:
    """The sides, and the given and measured angles, by every way of naming them with their points."""
    names = {}
    for at, others in figure.network.neighbours.items():
        for to in others:
            for name in _spellings(at, to):
                names[name] = Token("side", name, ends=frozenset((at, to)))
    for index, each in enumerate(figure.observations):
        if each.traits.has_start:
            for name in _spellings(each.start, each.at, each.to):
                for mark in ("", "∠", "<"):
                    names[mark + name] = Token("observation", name, index)
    # Points that are named by numbers would be taken for angles.
    return {name: token for name, token in names.items() if not name.replace("-", "").isdigit()}


def _name_at_start(text: str, names: Mapping[str, Token]) -> tuple[Token, int] | None:
    for spelled in (text, text.upper(), text.upper().translate(_LATIN_FOR_CYRILLIC)):
        fitting = [name for name in names if spelled.startswith(name)]
        if fitting:
            longest = max(fitting, key=len)
            return names[longest], len(longest)
    return None


def _numbered(number: str, figure: Triangulation) -> Token:
    if not 1 <= int(number) <= figure.measured_count:
        raise no_such_angle(number, figure)
    return Token("observation", number, int(number) - 1)


def no_such_angle(number: str, figure: Triangulation) -> GeodlabError:
    return GeodlabError(
        _("There is no angle {number}. The angles are numbered from 1 to {count}.").format(
            number=shorten(number), count=figure.measured_count
        )
    )


def _first_token(text: str, figure: Triangulation, names: Mapping[str, Token]) -> tuple[Token, int]:
    """The token with which the text starts, and how many characters it takes."""
    marked = _MARKED_ANGLE.match(text)
    if marked:
        return Token("constant", marked[0], parse_angle(marked[0])), marked.end()
    unmarked = _UNMARKED_ANGLE.match(text)
    if unmarked and int(unmarked[1]) > figure.measured_count:
        return Token("constant", unmarked[0], parse_angle(unmarked[0])), unmarked.end()
    number = _NUMBER.match(text)
    if number:
        return Token("number", number[0], float(number[0].replace(",", "."))), number.end()
    function = _FUNCTION.match(text)
    if function:
        return Token("sin" if function["sin"] else "lg", function[0]), function.end()
    square = _SQUARE.match(text)
    if square:
        return Token("square", square[0]), square.end()
    numbered = _NUMBERED.match(text)
    if numbered:
        return _numbered(numbered[1], figure), numbered.end()
    named = _name_at_start(text, names)
    if named:
        return named
    if text[0] in "+-*/()=:":
        return Token("sign", text[0].replace(":", "/")), 1
    if text[0] in _LETTERS_FOR_TIMES:
        return Token("sign", "*"), 1
    if text[0] == "π":
        return Token("constant", "π", HALF_TURN), 1
    if _CORRECTION.match(text):
        raise GeodlabError(_("Write the condition with the angles themselves. Their corrections come later."))
    raise GeodlabError(
        _("“{text}” is not an angle, a side or a sign of this figure.").format(text=shorten(text.split()[0]))
    )


def tokens_of(text: str, figure: Triangulation) -> list[Token]:
    if len(text) > LONGEST_TEXT:
        raise GeodlabError(_("This is too long. Write at most {count} characters.").format(count=LONGEST_TEXT))
    names = names_in(figure)
    rest = " ".join(text.translate(PLAIN_SIGNS).split())
    rest = _WORD_FOR_DEGREES.sub("°", rest)
    misclosure_name = _MISCLOSURE_NAME.match(rest)
    if misclosure_name and rest.count("=") == 1:
        rest = f"{rest[misclosure_name.end() :].lstrip()} = 0"  # for true angles the misclosure vanishes
    function_name = _FUNCTION_NAME.match(rest)
    if function_name:
        rest = rest[function_name.end() :].lstrip()
    tokens = []
    while rest:
        token, length = _first_token(rest, figure, names)
        tokens.append(token)
        rest = rest[length:].lstrip()
    return tokens
