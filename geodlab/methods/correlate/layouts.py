"""The correlate method's tables at each depth: the handout's forms in full, or the checkpoints alone."""

from geodlab.language import N_, _
from geodlab.methods.correlate.angle_table import angle_table
from geodlab.methods.correlate.cells import CorrelateCells
from geodlab.plane.conditions import AngleCondition
from geodlab.sheets.coefficient_table import coefficient_table, normal_table
from geodlab.sheets.equations import LETTERS
from geodlab.sheets.normals import Column, filled_rows
from geodlab.sheets.tables import Row, Table, column_of, heading, listing

_NOTES_ON_UNITS = {
    "lg6": N_("Side conditions and f are in units of the logarithm's 6th decimal: Δ and w are divided by 10."),
    "lg7": N_("Side conditions and f are in units of the logarithm's 7th decimal."),
    "cot": N_("Side conditions and f have cotangents for coefficients, and w in arcseconds."),
}


def full_layout(cells: CorrelateCells) -> list[Table]:
    """Every cell, in the handout's tables. A table that would be empty is left out."""
    tables = [cells.data.table()]
    if cells.adjusted_sums:
        tables.append(angle_table(cells.sines, cells.adjusted_sums, cells.triangles))
    if cells.sine_blocks:
        tables.append(_sine_table(cells))
    if cells.function_rows:
        tables.append(_function_table(cells))
    notes = _coefficient_notes(cells)
    tables.append(coefficient_table(cells.coefficients, cells.corrections, cells.scheme.negative_pvv, notes))
    tables.append(cells.scheme.table("5", _("Table 5. The Gauss–Doolittle scheme")))
    if cells.other_adjusted:
        tables.append(_adjusted_table(cells))
    tables.append(listing("accuracy", _("Accuracy"), cells.accuracy))
    return tables


def _sine_table(cells: CorrelateCells) -> Table:
    rows = [cells.sines.heading()]
    for block in cells.sine_blocks:
        rows += block.rows
    return Table("3", _("Table 3. Misclosure of the side condition"), rows)


def _function_table(cells: CorrelateCells) -> Table:
    rows = [heading(_("Angle"), _("Value"), cells.sines.difference_heading), *cells.function_rows]
    return Table("3a", _("Table 3a. Further angles of the weight function"), rows, _function_notes(cells))


def _function_notes(cells: CorrelateCells) -> list[str]:
    function = cells.function
    if function is None:
        return []
    return [_("The weight function is {formula}.").format(formula=function.equation(cells.data.figure))]


def _coefficient_notes(cells: CorrelateCells) -> list[str]:
    legend = [f"{letter}: {each.title}" for letter, each in zip(LETTERS, cells.conditions, strict=False)]
    notes = ["; ".join(legend) + "."]
    if cells.sine_blocks or cells.function:
        notes.append(_(_NOTES_ON_UNITS[cells.sines.form]))
    if cells.coefficients.inverse_weights:
        notes.append(_("The inverse weight of a measurement is q = σ²."))
    notes += _function_notes(cells)
    return notes


def _adjusted_table(cells: CorrelateCells) -> Table:
    rows = [heading("№", _("Observation"), _("Adjusted"))]
    for index, adjusted in cells.other_adjusted.items():
        rows.append(Row([str(index + 1), cells.data.figure.observations[index].description, adjusted]))
    return Table("adjusted", _("Adjusted observations"), rows)


def checkpoint_layout(cells: CorrelateCells) -> list[Table]:
    """Only the result of each stage, for a student who does the rest on paper."""
    tables = [cells.data.table(), _misclosure_table(cells)]

    # The coefficients of an angle condition are all ±1, and are not worth asking for.
    asked_columns = []
    for condition, column in zip(cells.conditions, cells.coefficients.columns, strict=True):
        if not isinstance(condition, AngleCondition):
            asked_columns.append(column)
    if asked_columns:
        tables.append(_side_coefficient_table(asked_columns))

    tables.append(normal_table(cells.coefficients))
    tables.append(column_of("correlates", _("Correlates"), cells.scheme.correlates))
    tables.append(column_of("corrections", _("Corrections"), cells.corrections.v))
    tables.append(listing("accuracy", _("Accuracy"), cells.accuracy))
    return tables


def _misclosure_table(cells: CorrelateCells) -> Table:
    rows = [heading("№", _("Condition"), _("Misclosure w"))]
    for index, condition in enumerate(cells.conditions):
        position = index + 1
        if isinstance(condition, AngleCondition):
            # Ask for it where it is found, and not for its copy in table 4.
            misclosure = cells.misclosures[position]
        else:
            misclosure = cells.coefficients.misclosures[index]
        rows.append(Row([f"{position} ({LETTERS[index]})", str(condition), misclosure]))
    notes = []
    if cells.sine_blocks:
        notes.append(_(_NOTES_ON_UNITS[cells.sines.form]))
    return Table("misclosures", _("Misclosures"), rows, notes)


def _side_coefficient_table(columns: list[Column]) -> Table:
    letters = [column.letter for column in columns]
    rows = [heading("№", *letters)]
    for row in filled_rows(columns):
        entries = [column.entry(row) for column in columns]
        rows.append(Row([str(row + 1), *entries]))
    return Table("coefficients", _("Coefficients of the side conditions"), rows)
