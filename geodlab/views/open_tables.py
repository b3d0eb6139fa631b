"""Blank tables that fit whatever conditions a student goes on to write, and so give none of them away.

A form can lay its tables out once the conditions are right, but a spreadsheet is made beforehand. So it has room for
more conditions than there are, and every place is open. A place has the id that its cell will have on the student's own
sheet. Where that id depends on which angles a condition has, the student names the angle in a free row.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace

from geodlab.language import _
from geodlab.numerals import subscript
from geodlab.sheets.coefficient_table import coefficient_table, normal_table
from geodlab.sheets.condition_columns import ConditionColumns
from geodlab.sheets.correction_cells import CorrectionCells
from geodlab.sheets.equations import LETTERS
from geodlab.sheets.formulas import Cell, Constant
from geodlab.sheets.normals import Column
from geodlab.sheets.scheme import SchemeSheet
from geodlab.sheets.sheet import Sheet, SheetBuilder
from geodlab.sheets.tables import Entry, Row, Table, Wide, blanks, column_of, heading
from geodlab.sheets.units import DIFFERENCE, Unit

WORDS = "words"
"""The role of a place in which the student writes a name or an equation, and no number."""

_ROOM_GROWS_BY = 3  # so the room for conditions tells r no more closely than this
_ROWS_IN_A_SUM = 8  # all the angles of a quadrilateral
_ROWS_IN_A_RATIO = 5
_ROWS_FOR_THE_FUNCTION = 8


def free_place(group: str, row: int, offset: int) -> str:
    """The id of a place in a free row, which stands for a row of the cells whose ids begin with `group`.

    The student names the row at offset 0. The other offsets count the columns from there.
    """
    return f"{group}.row{row}.{offset}"


def room_for_conditions(sheet: Sheet) -> int:
    count = len(sheet.columns.keys() - {"f"})
    return min((count // _ROOM_GROWS_BY + 1) * _ROOM_GROWS_BY, len(LETTERS))


def _family(table: Table) -> str:
    """What the id of the table's first asked cell begins with."""
    return next((cell.id.partition(".")[0] for cell in table.cells() if not cell.is_given), "")


def _longest_block(table: Table) -> int:
    """The most rows between a condition's caption and its sum."""
    longest = 0
    opening = 0
    for at, row in enumerate(table.rows):
        if row.style == "opening":
            opening = at
        elif row.style == "result":
            longest = max(longest, at - opening - 1)
    return longest


class _OpenTables:
    """Takes only headings and units from the sheet, whose own tables stand on the suggested conditions."""

    def __init__(self, sheet: Sheet) -> None:
        self._sheet = sheet
        self._numbers = range(1, room_for_conditions(sheet) + 1)
        self._builder = SheetBuilder(sheet.cells[0].step)
        self._builder.cells = list(sheet.cells)
        self._builder.values = list(sheet.values)
        self._columns = self._full_columns()
        columns = self._columns
        self._scheme = SchemeSheet(
            self._builder, columns.columns, columns.brackets, columns.misclosures, columns.weight_digits
        )

    def _place(self, place_id: str, unit: Unit, role: str = "") -> Cell:
        return self._builder.cell(place_id, "", Constant(1), unit, role)

    def _words(self, place_id: str) -> Cell:
        return self._place(place_id, Unit("number", 0), WORDS)

    def _finest(self, prefix: str) -> Unit:
        units = [cell.unit for cell in self._sheet.cells if cell.id.startswith(prefix)]
        return max(units, key=lambda unit: unit.decimals)

    def _full_columns(self) -> ConditionColumns:
        """Columns with a coefficient in every row, so that every later number has a place too."""
        rows = range(len(self._sheet.measurements))
        columns = ConditionColumns(self._builder, len(rows), is_open=True)
        inverse_weights = [cell for cell in self._sheet.cells if cell.id.startswith(("q.", "given.q."))]
        if inverse_weights:
            columns.take_inverse_weights(inverse_weights)
        unit = self._finest("coefficient.")

        def column(key: str, letter: str) -> Column:
            return Column(key, letter, {row: self._place(f"coefficient.{key}.{row + 1}", unit) for row in rows})

        def free_term(number: int) -> Cell:
            return self._builder.cell(f"w.{number}", "w" + subscript(number), Constant(1), self._finest("w."))

        function = column("f", "f") if self._sheet.assesses else None
        columns.add_sums([column(str(number), LETTERS[number - 1]) for number in self._numbers], function)
        columns.add_free_terms(free_term)
        return columns

    def _free_row(self, group: str, row: int, units: Sequence[Unit | None]) -> list[Entry]:
        """A place for the row's name, and one for each unit. None stands for another name."""
        entries: list[Entry] = [self._words(free_place(group, row, 0))]
        for offset, unit in enumerate(units, 1):
            place_id = free_place(group, row, offset)
            entries.append(self._place(place_id, unit) if unit else self._words(place_id))
        return entries

    def _renumbered(self, row: Row, number: int) -> Row:
        """A row of one condition, such as its sums, as it stands for the condition with this number."""
        model = next(entry for entry in row.entries if isinstance(entry, Cell))
        old_symbol = "w" + subscript(model.id.split(".")[1])
        new_symbol = "w" + subscript(number)
        entries: list[Entry] = []
        for entry in row.entries:
            if isinstance(entry, Cell):
                family, _number, rest = entry.id.split(".", 2)
                entry = self._place(f"{family}.{number}.{rest}", entry.unit)
            elif isinstance(entry, Wide):
                entry = Wide(entry.text.replace(old_symbol, new_symbol), entry.columns)
            elif isinstance(entry, str):
                entry = entry.replace(old_symbol, new_symbol)
            entries.append(entry)
        return Row(entries, row.style)

    def _blocks(self, table: Table, row_count: int, free_row: Callable[[int, int], list[Entry]]) -> list[Row]:
        """A block for each condition: its caption, free rows, and the two rows with which every block ends."""
        rows = [table.rows[0]]
        for number in self._numbers:
            caption = _("Condition {number}").format(number=number)
            rows.append(Row([Wide(caption, len(table.rows[0].entries))], "opening"))
            rows += [Row(free_row(number, row)) for row in range(1, row_count + 1)]
            rows += [self._renumbered(row, number) for row in table.rows[-2:]]
        return rows

    @staticmethod
    def _units_under(table: Table, columns: range) -> list[Unit | None]:
        units = []
        for column in columns:
            entries = [row.entries[column] for row in table.rows if not row.style and column < len(row.entries)]
            units.append(next((entry.unit for entry in entries if isinstance(entry, Cell)), None))
        return units

    def sums_of_angles(self, table: Table) -> Table:
        units = self._units_under(table, range(1, len(table.rows[0].entries)))
        row_count = max(_ROWS_IN_A_SUM, _longest_block(table))
        rows = self._blocks(table, row_count, lambda number, row: self._free_row(f"angles.{number}", row, units))
        rule = _(
            "Use the block of each condition that is a sum of angles, and leave the others empty. Give each measured "
            "angle a row, with its number in the first column. For a triangle, also find each angle's sine and the "
            "side that faces it, if there are columns for them."
        )
        return replace(table, rows=rows, notes=[], instructions=[rule, *table.instructions])

    def ratios_of_sines(self, table: Table) -> Table:
        units = self._units_under(table, range(1, len(table.rows[0].entries) // 2))

        def both_halves(number: int, row: int) -> list[Entry]:
            upper = self._free_row(f"sines.{number}.upper", row, units)
            return upper + self._free_row(f"sines.{number}.lower", row, units)

        rows = self._blocks(table, max(_ROWS_IN_A_RATIO, _longest_block(table)), both_halves)
        rule = _(
            "Use the block of each condition that has sines, and leave the others empty. The numerator, or the left "
            "side of the equation, goes on the left. Name each row by its angle, such as 1 or 3+4. A base line takes "
            "a row too, with its name, and with its number in the column of the sines."
        )
        return replace(table, rows=rows, notes=[], instructions=[rule])

    def further_angles(self, table: Table) -> Table:
        """Whether the weight function has any angle of its own depends on the conditions, so there is always room."""
        angle = next(cell.unit for cell in self._sheet.cells if cell.role == "angle")
        difference = next((cell.unit for cell in self._sheet.cells if cell.role == "difference"), DIFFERENCE)
        rows = [heading(_("Angle"), _("Value"), table.rows[0].entries[-1])]
        for row in range(1, _ROWS_FOR_THE_FUNCTION + 1):
            rows.append(Row(self._free_row("function", row, [angle, difference])))
        rule = _("Give a row to each angle of your weight function that is in none of your conditions with sines.")
        return Table("3a", _("Table 3a. Further angles of the weight function"), rows, instructions=[rule])

    def row_for_each_condition(self, table: Table) -> Table:
        """The first two columns name the condition, and its numbers follow."""
        names = table.rows[0].entries
        rows = [heading(names[0], *names[2:])]
        for number in self._numbers:
            numbers = self._renumbered(table.rows[1], number).entries[2:]
            rows.append(Row([_label(number), *numbers]))
        return replace(table, rows=rows)

    def free_terms(self, table: Table) -> Table:
        names = table.rows[0].entries
        rows = [heading(names[0], names[-1])]
        for number, free_term in zip(self._numbers, self._columns.misclosures, strict=True):
            rows.append(Row([_label(number), free_term]))
        return replace(table, rows=rows)

    def coefficients_alone(self, table: Table) -> Table:
        columns = self._columns.columns
        rows = [heading("№", *(column.letter for column in columns))]
        for row in range(self._columns.row_count):
            rows.append(Row([str(row + 1), *(column.cells[row] for column in columns)]))
        return replace(table, rows=rows, instructions=[_("Fill in only the columns of the conditions with sines.")])

    def coefficients_and_corrections(self, table: Table) -> Table:
        decimals = self._sheet.by_id["v.1"].unit.decimals
        measured = self._sheet.network.measured
        corrections = CorrectionCells(self._builder, self._columns, self._scheme.correlates, measured, decimals)
        # The first note names the conditions, and the last the weight function. The others are about units.
        equations = self._sheet.columns.values()
        notes = [note for note in table.notes[1:] if not any(equation in note for equation in equations)]
        return coefficient_table(self._columns, corrections, self._scheme.negative_pvv, notes)

    def normal_equations(self) -> Table:
        return normal_table(self._columns)

    def correlates(self, table: Table) -> Table:
        return column_of(table.id, table.title, self._scheme.correlates)

    def scheme(self, table: Table) -> Table:
        """On a sheet the terms at the foot close up. Here each has its own row, whichever of them are needed."""
        full = self._scheme.table(table.id, table.title)
        foot = max(at for at, row in enumerate(full.rows) if row.style == "heading") + 1
        width = len(full.rows[0].entries)
        labels = ["0", *map(str, self._numbers)]
        terms: list[list[Entry]] = [[label, *blanks(width - 1)] for label in labels]
        for row in full.rows[foot:-1]:
            for column, term in enumerate(row.entries):
                if isinstance(term, Cell):
                    number = term.id.rpartition(".")[2]
                    terms[int(number) if number.isdigit() else 0][column] = term
        rule = _(
            "At the foot, row 0 takes E(w) under each K, [w] under S, and the first bracket of 1/P under f and Σ. "
            "Row 2 takes E·K₂ under each K, and the product from block 2 in the other columns; and so on."
        )
        return replace(full, rows=[*full.rows[:foot], *map(Row, terms), full.rows[-1]], instructions=[rule])

    def opened(self, table: Table) -> list[Table]:
        """A table is known by the ids of its cells. One that is the same under any conditions stays as it is."""
        family = _family(table)
        if table.id == "misclosures":
            return [self.free_terms(table)]
        if family == "closing":
            return [self.row_for_each_condition(table)]
        if family == "angles":
            return [self.sums_of_angles(table)]
        if family == "sines" and self._sheet.assesses:
            return [self.ratios_of_sines(table), self.further_angles(table)]
        if family == "sines":
            return [self.ratios_of_sines(table)]
        if family == "function":
            return [self.further_angles(table)]
        if family == "coefficient":
            return [self.coefficients_and_corrections(table) if table.controls else self.coefficients_alone(table)]
        if family == "normal":
            return [self.normal_equations()]
        if family == "scheme":
            return [self.scheme(table) if table.controls else self.correlates(table)]
        return [table]


def _label(number: int) -> str:
    return f"{number} ({LETTERS[number - 1]})"


def open_tables(sheet: Sheet, depth: str) -> list[Table]:
    """The sheet's tables, for any conditions. Only their given cells are cells of the sheet."""
    maker = _OpenTables(sheet)
    by_id = {each.id: each for table in sheet.layouts[depth] for each in maker.opened(table)}
    return list(by_id.values())


def question_table(sheet: Sheet) -> Table:
    """Places for what is answered in words. While any answer is open, there are more lines than conditions."""
    builder = SheetBuilder(sheet.cells[0].step)
    rows = []
    for step in dict.fromkeys(question.step for question in sheet.questions):
        questions = [question for question in sheet.questions if question.step == step]
        labels = {question.id: question.label for question in questions}
        name, _point, number = questions[-1].id.partition(".")
        if number and sheet.is_provisional:
            labels |= {f"{name}.{at}": _label(at) for at in range(int(number) + 1, room_for_conditions(sheet) + 1)}
        rows.append(Row([Wide(f"{_(step.title)}. {questions[0].pattern}".strip(), 2)], "opening"))
        for place_id, label in labels.items():
            rows.append(Row([label, builder.cell(place_id, label, Constant(0), Unit("number", 0), WORDS)]))
    return Table("conditions", _("The conditions"), rows)
