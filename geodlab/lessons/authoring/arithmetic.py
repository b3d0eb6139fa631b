"""Repeat a lesson's worked lines as a reader would on a calculator, from the digits that are printed."""

import math
import re
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from geodlab.lessons.authoring.source import formulas_in

_RHO = 648000 / math.pi
_NUMBER = r"\d+(?:\.\d+)?"
_ANGLE = re.compile(rf"(?:({_NUMBER})°)?(?:({_NUMBER})'(?!'))?(?:({_NUMBER})'')?")
_LAYOUT = re.compile(r"\\(?:begin|end|tag)\{[^}]*\}|\\left|\\right(?!arrow)|\\[bB]igg?[lr]?|\\[,;!]|\\ |\{\}|[&$]")
_CONTINUED_LINE = re.compile(r"\\\\\s*(?:\\q?quad\s*)?(?=[=+-]|\\approx|\\cdot)")
_NEXT_STATEMENT = re.compile(r"\\\\|\\q?quad|\\Rightarrow|\\to\b|\\[lg]eq?\b|\\neq?\b|[,;<>]")
_UNIT = re.compile(r"\\(?:text|mathrm)\{([^}]*)\}$")
_SPELLINGS = {r"\cdot": "*", r"\times": "*", "^": "**", "{": "(", "}": ")", "[": "(", "]": ")"}
_FUNCTIONS = {
    "sqrt": math.sqrt,
    "lg": math.log10,
    "sin": lambda seconds: math.sin(seconds / _RHO),
    "cos": lambda seconds: math.cos(seconds / _RHO),
    "tan": lambda seconds: math.tan(seconds / _RHO),
    "cot": lambda seconds: 1 / math.tan(seconds / _RHO),
}
_ROUGHLY = 0.05
"""The share by which the two sides of ≈ may differ."""
_FLOAT_NOISE = 1.001


class _Side(NamedTuple):
    text: str
    value: float
    rounding: float
    """What the rounding of its printed numbers may add up to."""
    unit: str


def _in_seconds(found: re.Match[str]) -> str:
    if not found[0]:
        return ""
    return f"({sum(float(part or 0) * size for part, size in zip(found.groups(), (3600, 60, 1), strict=True)):.6f})"


def _as_python(latex: str) -> str:
    text = _ANGLE.sub(_in_seconds, latex)
    group = r"\{([^{}]*)\}"
    earlier = ""
    while text != earlier:
        earlier = text
        text = re.sub(rf"\\[dt]?frac{group}{group}", r"((\1)/(\2))", text)
        text = re.sub(rf"(\\sqrt|\^){group}", r"\1(\2)", text)
    text = re.sub(r"\\lg(\\sin\([^()]*\)|[\d.]+)", r"\\lg(\1)", text)
    for latex_name, python_name in _SPELLINGS.items():
        text = text.replace(latex_name, python_name)
    text = re.sub(r"(?<=[\d)])(?=[(\\])", "*", text)  # a product without its dot
    return text.replace("\\", "")


def _rounding_of(latex: str) -> float:
    lasts = re.findall(r"\d+(?:\.(\d+))?(?![\d°]|'[^'])", latex)
    return sum(0.5 * 10.0 ** -len(decimals) for decimals in lasts if decimals or len(lasts) == 1)


def _side_of(latex: str) -> _Side | None:
    """None unless it consists of numbers alone."""
    unit = _UNIT.search(latex)
    bare = _UNIT.sub("", latex)
    python = _as_python(bare)
    if not set(re.findall("[A-Za-z]+", python)) <= set(_FUNCTIONS) or not re.fullmatch(r"[a-z\d.+*/()-]+", python):
        return None
    try:
        value = float(eval(python, {"__builtins__": {}}, _FUNCTIONS))
    except (SyntaxError, TypeError):
        return None
    return _Side(latex, value, _rounding_of(bare), unit[1] if unit else "")


def _statements(markdown: str) -> Iterator[str]:
    for formula in formulas_in(markdown):
        text = _CONTINUED_LINE.sub("", _LAYOUT.sub("", formula.replace("\\\\", "\\\\\n")))
        for statement in _NEXT_STATEMENT.split(re.sub(r"\^\{?\\circ\}?", "°", text)):
            yield "".join(statement.split()).rstrip(".")


def repeated_lines(markdown: str) -> Iterator[tuple[str, bool]]:
    """Each equality of numbers in the formulas of an English text, and whether it holds to its last digit."""
    for statement in _statements(markdown):
        sides = [side for part in re.split(r"=|\\approx", statement) if (side := _side_of(part))]
        for left, right in pairwise(sides):
            if left.unit and right.unit and left.unit != right.unit:
                continue
            room = right.rounding * _FLOAT_NOISE + abs(right.value) * 1e-12
            if rf"\approx{right.text}" in statement:
                room = max(2 * room, _ROUGHLY * abs(right.value))
            yield (
                f"{left.text} = {right.text}, and a calculator gives {left.value:.10g}",
                (abs(left.value - right.value) <= room),
            )
