"""python -m geodlab.lessons.authoring [NUMBER…]: build, run and save these lessons, or all, in both languages."""

import json
import sys
from typing import Any

import nbformat
from nbclient import NotebookClient

from geodlab.language import LANGUAGES
from geodlab.lessons.authoring.notebook import Cell, cells_of, worked_lines
from geodlab.lessons.authoring.source import NOTEBOOKS, LessonError, lesson_names

_KERNEL = {"display_name": "Python 3 (ipykernel)", "language": "python", "name": "python3"}
_LIVE_WIDGET = "application/vnd.jupyter.widget-view+json"


def _as_json(cell: Cell, number: int) -> dict[str, Any]:
    made: dict[str, Any] = {"id": f"cell-{number}", "source": cell.source, "metadata": {}}
    if cell.kind == "markdown":
        return made | {"cell_type": "markdown"}
    if cell.kind != "python":
        made["metadata"]["jupyter"] = {"source_hidden": True}
    if cell.kind in ("widget", "practice"):
        made["metadata"]["tags"] = ["nbval-ignore-output"]
    return made | {"cell_type": "code", "execution_count": None, "outputs": []}


def _keep_what_shows_without_a_kernel(cell: Any) -> None:
    """A widget needs the kernel that made it. An exercise leaves its text in its place, and any other nothing."""
    kept = []
    for output in cell.outputs:
        if output.output_type == "stream" and output.name == "stderr":
            raise LessonError(f"A cell warns: {output.text}")
        was_widget = output.get("data", {}).pop(_LIVE_WIDGET, None)
        if not was_widget or "text/html" in output.data:
            kept.append(output)
    cell.outputs = kept


def build(name: str, language: str) -> None:
    cells = [_as_json(cell, number) for number, cell in enumerate(cells_of(name, language))]
    content = {"cells": cells, "metadata": {"kernelspec": _KERNEL}, "nbformat": 4, "nbformat_minor": 5}
    notebook = nbformat.reads(json.dumps(content), 4)  # type: ignore[no-untyped-call]
    folder = NOTEBOOKS / language
    folder.mkdir(exist_ok=True)
    client = NotebookClient(
        notebook, record_timing=False, store_widget_state=False, coalesce_streams=True, startup_timeout=300
    )
    client.execute(cwd=str(folder))
    notebook.metadata = {"kernelspec": _KERNEL, "language_info": {"name": "python"}}
    for cell in notebook.cells:
        if cell.cell_type == "code":
            _keep_what_shows_without_a_kernel(cell)
    nbformat.write(notebook, folder / f"{name}.ipynb")  # type: ignore[no-untyped-call]


def main(numbers: list[str]) -> None:
    for name in lesson_names():
        if numbers and name[:2] not in [number.zfill(2) for number in numbers]:
            continue
        lines = worked_lines(name)
        if wrong := [line for line, holds in lines if not holds]:
            raise LessonError(f"These lines of {name} do not add up:\n" + "\n".join(wrong))
        for language in LANGUAGES:
            build(name, language)
        print(f"{name}: built; {len(lines)} worked lines add up", flush=True)


if __name__ == "__main__":
    try:
        main(sys.argv[1:])
    except LessonError as error:
        sys.exit(str(error))
