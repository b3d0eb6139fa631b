"""The legend, in the lower right corner of a drawing."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from geodlab.drawing.shapes import Label, Lines, Marks, Shape

_MOST_ENTRIES = 6
_ROWS = 2
_FONT_SIZES = (8, 7.5, 7, 6.5, 6, 5.5, 5)
"""In points. The first at which the legend fits is taken."""
# In pixels.
_SAMPLE_WIDTH = 20
_AFTER_SAMPLE = 5
_AFTER_COLUMN = 9
_ROW_HEIGHT = 13
_LOWEST_ROW = 10


class Entry(NamedTuple):
    text: str
    sample: Lines | Marks
    """Only its look is used, and not its places."""


def _column_width(column: Sequence[Entry], font_size: float) -> float:
    widest = max(Label(entry.text, font_size).extent.real for entry in column)
    return _SAMPLE_WIDTH + _AFTER_SAMPLE + widest + _AFTER_COLUMN


def _row(entry: Entry, start: complex, font_size: float) -> list[Shape]:
    label = Label(entry.text, font_size)
    label = replace(label, centre=start + _SAMPLE_WIDTH + _AFTER_SAMPLE + label.extent.real / 2)
    if isinstance(entry.sample, Lines):
        return [replace(entry.sample, paths=[[start, start + _SAMPLE_WIDTH]]), label]
    return [replace(entry.sample, places=[start + _SAMPLE_WIDTH / 2]), label]


def legend_between(entries: Sequence[Entry], left: float, right: float) -> list[Shape]:
    shown = entries[:_MOST_ENTRIES]
    columns = [shown[first : first + _ROWS] for first in range(0, len(shown), _ROWS)]
    for font_size in _FONT_SIZES:
        widths = [_column_width(column, font_size) for column in columns]
        if sum(widths) <= right - left:
            break

    shapes: list[Shape] = []
    start = right - sum(widths)
    for column, width in zip(columns, widths, strict=True):
        for rows_below, entry in enumerate(reversed(column)):
            shapes += _row(entry, complex(start, _LOWEST_ROW + rows_below * _ROW_HEIGHT), font_size)
        start += width
    return shapes
