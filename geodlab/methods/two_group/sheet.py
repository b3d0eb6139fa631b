"""Krutoy's form for the pentagon in two groups: the tables in which the cells of `cells.py` stand."""

from collections.abc import Sequence

from geodlab.angles import HALF_TURN
from geodlab.language import _
from geodlab.methods.method import Task
from geodlab.methods.two_group import own_steps
from geodlab.methods.two_group.cells import ANGLES, ANGLES_OF_SUMS, CROSSINGS, PentagonCells
from geodlab.methods.two_group.pentagon import FIGURE_TERMS, recognise_pentagon
from geodlab.numerals import subscript
from geodlab.plane.conditions import SideCondition
from geodlab.sheets.common_slips import WITH_SIDE_CONDITIONS, WITH_THE_SCHEME
from geodlab.sheets.data import degrees
from geodlab.sheets.formulas import Cell, Formula, signed_total
from geodlab.sheets.normals import Column, bracket_rows
from geodlab.sheets.routes import UpsideDown
from geodlab.sheets.sheet import Route, Sheet
from geodlab.sheets.tables import Control, Entry, Row, Table, blanks, column_of, heading, listing


def pentagon_sheet(task: Task) -> Sheet:
    """The hand computation of a pentagon in two groups. Its angles are renumbered as the author's."""
    pentagon = recognise_pentagon(task.network)
    cells = PentagonCells(pentagon)
    return Sheet(
        pentagon.figure.network,
        cells.builder.cells,
        cells.builder.values,
        layouts={"full": _full_layout(cells), "checkpoints": _checkpoint_layout(cells)},
        slips=(*WITH_SIDE_CONDITIONS, *WITH_THE_SCHEME),
        conditions={
            own_steps.ANGLE_MISCLOSURES: [each for each in pentagon.conditions if not isinstance(each, SideCondition)],
            own_steps.SIDE_MISCLOSURES: [each for each in pentagon.conditions if isinstance(each, SideCondition)],
        },
        equations=cells.builder.equations,
        routes=[*_reversals(cells), *cells.scheme.routes()],
    )


def _reversals(cells: PentagonCells) -> list[Route]:
    """Each pole condition may stand either way up."""
    reversals: list[Route] = []
    for pole, block, free_term in zip(cells.poles, cells.blocks, cells.pole_w, strict=True):
        transformed = list(pole.transformed.cells.values())
        reversals.append(UpsideDown(list(pole.raw.values()), [block.misclosure, free_term], witnesses=transformed))
    return reversals


def _full_layout(cells: PentagonCells) -> list[Table]:
    return [
        cells.data.table(),
        _angle_table(cells),
        _correlate_table(cells),
        _pole_table(cells),
        _coefficient_table(cells),
        _normal_table(cells, [*cells.columns, cells.check_column]),
        cells.scheme.table("6", _("Table 6. The Gauss–Doolittle scheme")),
        _accuracy_table(cells),
    ]


def _checkpoint_layout(cells: PentagonCells) -> list[Table]:
    return [
        cells.data.table(),
        _first_group_checkpoints(cells),
        _correction_checkpoints(cells),
        _normal_table(cells, cells.columns),
        column_of("correlates", _("Correlates"), cells.scheme.correlates),
        _accuracy_table(cells),
    ]


def _angle_table(cells: PentagonCells) -> Table:
    columns = [
        cells.measured_column,
        cells.primary_column,
        cells.corrected_column,
        cells.secondary_column,
        cells.adjusted_column,
    ]
    rows = [heading(_("Angle"), _("Measured angle"), "v′", _("Corrected angle"), "v″", _("Adjusted angle"))]
    for position, angles in enumerate(ANGLES_OF_SUMS):
        for line, at in enumerate(angles):
            terms = [column.terms[position][line] for column in columns]
            rows.append(Row([str(at + 1), *terms], "opening" if line == 0 else ""))
        sums = [column.sums[position] for column in columns]
        rows.append(Row(["σ" + subscript(position + 1), *sums], "result"))

    instructions = [_("Fill in the measured angles and their sums first, v′ after table 3, and v″ after table 6.")]
    closures = _closures(cells.corrected_column.sums) + _closures(cells.adjusted_column.sums)
    movable = ("primary", "corrected", "secondary", "adjusted")
    control = Control(_("after each correction the sums σ are equal in pairs, and σ₁₁ = 180°"), closures, movable)
    return Table("2", _("Table 2. Angles and their corrections"), rows, controls=[control], instructions=instructions)


def _closures(sums: Sequence[Cell]) -> list[tuple[Cell, Formula]]:
    """σ₁ = σ₂, …, σ₉ = σ₁₀, and σ₁₁ = 180°."""
    pairs: list[tuple[Cell, Formula]] = [(sums[2 * i], sums[2 * i + 1]) for i in range(CROSSINGS)]
    pairs.append((sums[-1], degrees(HALF_TURN)))
    return pairs


def _correlate_table(cells: PentagonCells) -> Table:
    rows = [heading(None, "1", "2", "3", "4", "5", "6"), Row(["w", *cells.w], "opening"), Row(["k", *cells.k])]
    for pole in cells.poles:
        rows.append(Row([f"w({pole.letter})", *pole.w], "opening"))
        rows.append(Row([f"k({pole.letter})", *pole.k]))
    notes = [
        "w₁ = σ₁ − σ₂, …, w₅ = σ₉ − σ₁₀; w₆ = σ₁ + σ₃ + … + σ₁₁ − 540°.",
        "kᵢ = (−19wᵢ − wᵢ₊₁ + 5wᵢ₊₂ + 5wᵢ₊₃ − wᵢ₊₄) / 66; k₆ = −w₆ / 15.",
    ]
    instructions = [_("The rows for α, β and γ treat the columns of table 5 as if they were angles, with no 540°.")]
    return Table(
        "3", _("Table 3. Misclosures and correlates of the first group"), rows, notes, instructions=instructions
    )


def _pole_table(cells: PentagonCells) -> Table:
    rows = [cells.sines.heading()]
    for block in cells.blocks:
        rows += block.rows
    return Table("4", _("Table 4. Pole conditions, from the corrected angles"), rows)


def _coefficient_table(cells: PentagonCells) -> Table:
    letters = []
    for pole in cells.poles:
        letters += [pole.letter, f"Δ{pole.letter}", pole.transformed.letter]
    rows = [heading(_("Angle"), *letters, "s′", "v = v′ + v″")]

    for at in range(ANGLES):
        coefficients: list[Entry] = []
        for pole in cells.poles:
            coefficients += [pole.raw.get(at), pole.shifts[at], pole.transformed.cells[at]]
        rows.append(Row([str(at + 1), *coefficients, cells.check_column.cells[at], cells.v[at]]))

    free_terms: list[Entry] = []
    for w in cells.pole_w:
        free_terms += [*blanks(2), w]
    rows.append(Row(["w", *free_terms, *blanks(2)], "opening"))

    notes = [_("Side conditions are in units of the logarithm's 6th decimal: Δ and w are divided by 10.")]
    controls = [_transformation_control(cells.columns)]
    return Table("5", _("Table 5. Transformed coefficients of the second group"), rows, notes, controls)


def _transformation_control(columns: Sequence[Column]) -> Control:
    """At each crossing, the first angle's coefficient cancels those of the other three."""
    pairs = []
    for column in columns:
        for terms in FIGURE_TERMS:
            first, _sign = terms[0]
            others = signed_total((sign, column.cells[at]) for at, sign in terms[1:])
            pairs.append((column.cells[first], -others))
    return Control(_("the transformed coefficients meet the conditions of the first group"), pairs, ("transform",))


def _normal_table(cells: PentagonCells, columns: Sequence[Column]) -> Table:
    closing_halves = [f"{column.letter}]" for column in columns]
    rows = [heading(None, *closing_halves), *bracket_rows(cells.brackets, columns)]
    return Table("normal", _("Normal equations of the second group"), rows)


def _accuracy_table(cells: PentagonCells) -> Table:
    parts = [
        (_("Sum of the squared primary corrections"), cells.primary_squares),
        (_("Sum of the squared secondary corrections"), cells.secondary_squares),
    ]
    table = listing("accuracy", _("Accuracy"), [*parts, *cells.accuracy])
    _name, pvv = cells.accuracy[0]
    table.controls.append(Control("[vv] = [v′v′] + [v″v″]", [(pvv, cells.pvv_directly)]))
    return table


def _first_group_checkpoints(cells: PentagonCells) -> Table:
    rows = [heading("№", "w", "k")]
    for at, w in enumerate(cells.w):
        rows.append(Row([str(at + 1), w, cells.k[at]]))
    return Table("misclosures", _("First group"), rows)


def _correction_checkpoints(cells: PentagonCells) -> Table:
    rows = [heading(_("Angle"), "v′", "A", "B", "C", "v″")]
    for at in range(ANGLES):
        coefficients = [column.cells[at] for column in cells.columns]
        rows.append(Row([str(at + 1), cells.primary[at], *coefficients, cells.secondary[at]]))
    rows.append(Row([_("w, 6th decimal"), None, *cells.pole_w, None], "opening"))
    notes = [block.title for block in cells.blocks]
    return Table("corrections", _("Corrections and transformed coefficients"), rows, notes)
