"""What one step needs of a sheet: its part of the tables, the numbers that it uses, and the copies in it."""

from collections.abc import Container, Sequence
from dataclasses import replace

from geodlab.sheets.formulas import Cell, Formula
from geodlab.sheets.sheet import Sheet
from geodlab.sheets.steps import Step
from geodlab.sheets.tables import Control, Entry, Row, Table, Wide


def data_tables(sheet: Sheet, depth: str) -> list[Table]:
    """The tables that hold only what is given, or else the given part of the first table."""
    tables = [table for table in sheet.layouts[depth] if all(cell.is_given for cell in table.cells())]
    if tables:
        return tables
    given = {cell for cell in sheet.cells if cell.is_datum}
    found = [_cut(table, given, given) for table in sheet.layouts[depth] if given.intersection(table.cells())]
    return [replace(table, notes=[], controls=[]) for table in found]


def copies(sheet: Sheet, depth: str) -> dict[Cell, Cell]:
    """Each asked cell that only repeats another number of the form, with that number. A rounded one is no copy."""
    asked = sheet.asked(depth)
    on_form = {cell for table in sheet.layouts[depth] for cell in table.cells()}
    found = {}
    for cell in asked:
        if sheet.questions and cell.about and cell.stage == "coefficients":
            continue  # a row's sum that filled itself would show that the row has only one coefficient
        source = cell.formula
        while isinstance(source, Cell) and source not in on_form:
            source = source.formula
        if isinstance(source, Cell) and (source.role == cell.role or source.unit.decimals <= cell.unit.decimals):
            found[cell] = source
    return found


def numbers_used(sheet: Sheet, depth: str, step: Step) -> list[Cell]:
    """The numbers of earlier steps, and the data, that the step computes with. What it only copies is left out."""
    asked = sheet.asked(depth)
    copied = copies(sheet, depth)
    used: set[Cell] = set()
    for cell in sheet.steps(depth)[step]:
        if cell not in copied:
            used.update(sheet.upstream(cell, stop_at=asked))
    return [cell for cell in sheet.cells if cell in used and (cell.is_given or (cell in asked and cell.step != step))]


def measurements_of(sheet: Sheet) -> list[frozenset[int]]:
    """For each cell, the indices of the measurements that it is about. It is empty for one that rests on them all."""
    count = len(sheet.measurements)
    found: list[frozenset[int]] = []
    for cell in sheet.cells:
        if cell.index < count:
            found.append(frozenset([cell.index]))
        elif cell.about:
            found.append(frozenset(cell.about))
        else:
            found.append(frozenset().union(*[found[index] for index in sheet.inputs[cell.index]]))
    return [frozenset() if len(indices) == count else indices for indices in found]


def step_of_comparison(cell: Cell, formula: Formula) -> Step:
    """The step that gives the last of the numbers to be compared."""
    return max((cell, *formula.cells()), key=lambda each: each.index).step


def controls_in(table: Table, step: Step) -> list[Control]:
    """The table's controls, cut down to the comparisons that become possible in this step."""
    found = []
    for control in table.controls:
        pairs = [(cell, formula) for cell, formula in control.pairs if step_of_comparison(cell, formula) == step]
        if pairs:
            found.append(replace(control, pairs=pairs))
    return found


def _spans(row: Row) -> list[tuple[range, Entry]]:
    spans = []
    column = 0
    for entry in row.entries:
        width = entry.columns if isinstance(entry, Wide) else 1
        spans.append((range(column, column + width), entry))
        column += width
    return spans


def _has_cells(row: Row) -> bool:
    return any(isinstance(entry, Cell) for entry in row.entries)


def _rows_kept(table: Table, wanted: Container[Cell]) -> list[Row]:
    """The rows with a wanted cell, each under the latest heading and the latest caption before it."""
    rows: list[Row] = []
    waiting: dict[str, Row] = {}
    for row in table.rows:
        if not _has_cells(row):
            waiting.pop(row.style, None)
            waiting[row.style] = row
        elif any(isinstance(entry, Cell) and entry in wanted for entry in row.entries):
            rows += [*waiting.values(), row]
            waiting = {}
    return rows


def _columns_kept(rows: Sequence[Row], shown: Container[Cell]) -> set[int]:
    """The columns with a shown number, and the columns of labels that stand just before one of those."""
    numbers = set()
    with_cells = set()
    labels = set()
    for row in filter(_has_cells, rows):
        for columns, entry in _spans(row):
            if isinstance(entry, Cell):
                with_cells.add(columns[0])
                if entry in shown:
                    numbers.add(columns[0])
            elif isinstance(entry, str | Wide):
                labels.add(columns[0])
    leading = {column for column in labels if column < min(with_cells)}
    return numbers | leading | {column for column in labels if column + 1 in numbers}


def _cut(table: Table, wanted: Container[Cell], shown: Container[Cell]) -> Table:
    rows = _rows_kept(table, wanted)
    kept = _columns_kept(rows, shown)
    cut_rows = []
    for row in rows:
        entries: list[Entry] = []
        for columns, entry in _spans(row):
            width = len(kept.intersection(columns))
            if width and isinstance(entry, Wide):
                entries.append(Wide(entry.text, width))
            elif width:
                is_hidden = isinstance(entry, Cell) and entry not in shown
                entries.append(None if is_hidden else entry)
        cut_rows.append(Row(entries, row.style))
    return replace(table, rows=_without_idle_headings(cut_rows), instructions=[])


def _without_idle_headings(rows: list[Row]) -> list[Row]:
    """A heading further down a table names nothing where its column is empty below it."""
    for position, row in enumerate(rows):
        if position > 0 and row.style == "heading":
            filled = {columns[0] for below in rows[position + 1 :] for columns, entry in _spans(below) if entry}
            rows[position] = Row([entry if columns[0] in filled else None for columns, entry in _spans(row)], "heading")
    return rows


def step_tables(sheet: Sheet, depth: str, step: Step, tables: Sequence[Table] = ()) -> list[Table]:
    """The tables in which the step writes, cut down to its own numbers and the earlier ones that it uses."""
    wanted = {*sheet.steps(depth)[step], *numbers_used(sheet, depth, step)}
    copied = copies(sheet, depth)
    pieces = []
    for table in tables or sheet.layouts[depth]:
        if any(cell.step == step and not cell.is_given for cell in table.cells()):
            # A number that is copied within one table shows in both places, or its column would have gaps.
            shown = wanted | {copied[cell] for cell in table.cells() if cell.step == step and cell in copied}
            pieces.append(replace(_cut(table, shown, shown), controls=controls_in(table, step)))
    return pieces
