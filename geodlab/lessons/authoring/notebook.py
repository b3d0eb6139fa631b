"""A lesson's cells in one language, from its text and its computation."""

import re
import runpy
from functools import cache
from typing import NamedTuple

import jinja2

from geodlab.language import speaking
from geodlab.lessons.authoring import shown
from geodlab.lessons.authoring.arithmetic import repeated_lines
from geodlab.lessons.authoring.source import (
    PROSE,
    Block,
    LessonError,
    blocks_of,
    lesson_names,
    text_file,
    typed_numbers,
)

_ONWARD = {"en": "[Contents]({start}.ipynb)", "ru": "[Оглавление]({start}.ipynb)"}
_NEXT = {"en": "**Next:** [{title}]({name}.ipynb)", "ru": "**Далее:** [{title}]({name}.ipynb)"}


class Cell(NamedTuple):
    kind: str
    """"markdown", or the kind of a block of code."""
    source: str


def _text_of(name: str) -> str:
    return text_file(name).read_text(encoding="utf-8")


def title_of(name: str, language: str) -> str:
    first = next(block for block in blocks_of(_text_of(name)) if block.kind == language)
    return first.text.partition("\n")[0].removeprefix("# ")


@cache
def _blocks_with_numbers(name: str) -> list[Block]:
    text = _text_of(name)
    if typed := typed_numbers(text):
        raise LessonError(f"Take these numbers from {name}.py, as << x | plain(2) >>: {', '.join(typed)}")
    # Jinja's own braces would clash with those of LaTeX.
    templates = jinja2.Environment(
        "<%", "%>", "<<", ">>", "<#", "#>", trim_blocks=False, undefined=jinja2.StrictUndefined, finalize=shown.marked
    )
    templates.filters |= shown.FILTERS
    computation = text_file(name).with_suffix(".py")
    with speaking("en"):
        names = runpy.run_path(str(computation)) if computation.exists() else {}
        return blocks_of(templates.from_string(text).render(names))


def _footer(name: str, language: str) -> str:
    names = lesson_names()
    links = [_NEXT[language].format(title=title_of(later, language), name=later) for later in names if later > name]
    return " · ".join([*links[:1], _ONWARD[language].format(start=names[0])])


def cells_of(name: str, language: str) -> list[Cell]:
    """Prose runs on in one cell until a heading or a block of code. The cell that imports the library is added."""
    cells: list[Cell] = []
    for kind, text in _blocks_with_numbers(name):
        if kind == "practice":
            cells.append(Cell(kind, f'gl.practice("{text}")'))
        elif kind not in PROSE:
            cells.append(Cell(kind, text))
        elif kind in (language, "both"):
            for passage in re.split(r"\n(?=##+ )", shown.in_language(text, language)):
                if cells and cells[-1].kind == "markdown" and not passage.startswith("#"):
                    passage = f"{cells.pop().source}\n\n{passage}"
                cells.append(Cell("markdown", passage.strip()))
    if name != lesson_names()[0]:
        cells.insert(1, Cell("show", f'import geodlab as gl\n\ngl.set_language("{language}")'))
        cells.append(Cell("markdown", _footer(name, language)))
    return cells


def worked_lines(name: str) -> list[tuple[str, bool]]:
    prose = [cell.source for cell in cells_of(name, "en") if cell.kind == "markdown"]
    return [line for text in prose for line in repeated_lines(text)]
