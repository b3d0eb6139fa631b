"""A lesson's text: blocks of English, of Russian, and of what the two share."""

import re
from pathlib import Path
from typing import NamedTuple

from geodlab.lessons.shelf import FOLDER

NOTEBOOKS = FOLDER.parents[1] / "notebooks"

PROSE = ("en", "ru", "both")
CODE = ("show", "python", "widget", "practice")
_MARKER = re.compile(r"^=== (\w+) *", re.MULTILINE)

_MATH = re.compile(r"\$\$.+?\$\$|\$[^$]+\$", re.DOTALL)
_ADDRESS = re.compile(r'\]\([^)]*\)|href="[^"]*"')
_CELL_ID = re.compile(r'"[A-Za-z][\w.+]*"')
_TYPED_NUMBER = re.compile(r"\d+(?:\.|\{,\})\d+|\d{3,}")
_DECIMAL_COMMA = re.compile(r"\d+,\d+")
_ROUND_NUMBERS = ("100", "180", "270", "360", "540", "1000")


class LessonError(Exception):
    """Something in a lesson's text that its author must mend."""


class Block(NamedTuple):
    kind: str
    text: str


def lesson_names() -> list[str]:
    """In the order of reading. The first is the start page."""
    return sorted(path.stem for path in FOLDER.glob("*/[0-9][0-9]-*.md"))


def text_file(name: str) -> Path:
    """The lesson's text, in the folder of its topic. The file of its numbers is beside it, and ends in .py."""
    return next(FOLDER.glob(f"*/{name}.md"))


def blocks_of(text: str) -> list[Block]:
    before, *parts = _MARKER.split(text)
    if before.strip():
        raise LessonError("The text must begin with a marker, such as “=== en”.")
    blocks = [Block(kind, body.strip()) for kind, body in zip(parts[::2], parts[1::2], strict=True)]
    for block in blocks:
        if block.kind not in PROSE + CODE:
            raise LessonError(f"There is no block “{block.kind}”. Use one of {', '.join(PROSE + CODE)}.")
    return blocks


def formulas_in(markdown: str) -> list[str]:
    """Each with its dollar signs."""
    return _MATH.findall(markdown)


def is_in_formula(markdown: str, position: int) -> bool:
    return any(found.start() < position < found.end() for found in _MATH.finditer(markdown))


def typed_numbers(text: str) -> list[str]:
    """The numbers that are typed into the prose, where they ought to come from the lesson's computation."""
    found = []
    for block in blocks_of(text):
        if block.kind in PROSE:
            prose = _CELL_ID.sub("", _ADDRESS.sub("", block.text))
            found += _TYPED_NUMBER.findall(prose)
            found += _DECIMAL_COMMA.findall(_MATH.sub("", re.sub(r"<<.*?>>|<%.*?%>", "", prose)))
    return [number for number in found if number not in _ROUND_NUMBERS]
