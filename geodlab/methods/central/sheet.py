"""The three forms of the central system: the tables in which the cells of `cells.py` stand."""

from geodlab.angles import HALF_TURN
from geodlab.language import N_, _
from geodlab.methods.central import own_steps
from geodlab.methods.central.adjusting import recognise_central_system
from geodlab.methods.central.cells import CentralCells
from geodlab.methods.method import Task
from geodlab.plane.conditions import AngleCondition
from geodlab.sheets.common_slips import WITH_SIDE_CONDITIONS
from geodlab.sheets.data import degrees
from geodlab.sheets.formulas import Cell, Constant, total
from geodlab.sheets.routes import UpsideDown
from geodlab.sheets.sheet import Sheet, TooLargeByHand
from geodlab.sheets.slips import Slip, by_wrong_formula
from geodlab.sheets.tables import Control, Entry, Row, Table, Wide, blanks, heading, listing

MOST_TRIANGLES = 12
_HALF = Constant(0.5, "½")
_ZERO_NOT_REDUCED = Slip(
    "zero_not_reduced",
    N_("directions not reduced to zero"),
    N_("The directions are not reduced. Subtract the correction of the station's zero direction from each."),
    by_wrong_formula("zero_not_reduced"),
    needs_several=True,
)


def central_sheet(task: Task) -> Sheet:
    """The hand computation of a central system by directions. Its directions are renumbered as the author's."""
    system = recognise_central_system(task.network)
    if system.n > MOST_TRIANGLES:
        raise TooLargeByHand(_("a central system of {most} triangles").format(most=MOST_TRIANGLES))
    cells = CentralCells(system)
    accuracy = listing("accuracy", _("Accuracy"), cells.accuracy)
    pole_terms = [*cells.d, *cells.p]
    return Sheet(
        system.network,
        cells.builder.cells,
        cells.builder.values,
        layouts={
            "full": [_direction_table(cells), _misclosure_table(cells), _correlate_table(cells), accuracy],
            "checkpoints": [_triangle_checkpoints(cells), _direction_checkpoints(cells), accuracy],
        },
        slips=(*WITH_SIDE_CONDITIONS, _ZERO_NOT_REDUCED),
        conditions={own_steps.TRIANGLE_MISCLOSURES: _triangle_conditions(cells)},
        equations=cells.builder.equations,
        routes=[UpsideDown(pole_terms, [cells.pole_w], witnesses=pole_terms)],
    )


def _triangle_conditions(cells: CentralCells) -> list[AngleCondition]:
    figure = cells.data.figure
    by_directions = {triangle.angle_sum.terms: triangle for triangle in figure.triangles}
    conditions = []
    for a, b, c in cells.triangles:
        triangle = by_directions[(a + b + c).terms]
        conditions.append(AngleCondition("triangle", triangle.name, figure, (a + b + c).plus(-HALF_TURN), triangle))
    return conditions


def _direction_table(cells: CentralCells) -> Table:
    rows = [
        heading(
            "№",
            _("Line"),
            _("Direction"),
            Wide("d", 2),
            Wide(_("Correction, first part"), 2),
            _("Second part"),
            _("Total v, ″"),
            _("Adjusted"),
        )
    ]
    for station in cells.stations:
        for at in station:
            entries = [*_measured_entries(cells, at), *_correction_entries(cells, at), cells.adjusted[at]]
            rows.append(Row(entries, "opening" if at == station[0] else ""))
    rows.append(Row([Wide(cells.dd.symbol, 4), cells.dd, *blanks(5)], "result"))

    note = _(
        "Fill in d after table 2, and the corrections after table 3; the second part is d·{k}. Reduce the "
        "adjusted directions so that each station's zero direction stays as it is."
    ).format(k=cells.pole_k.symbol)
    return Table("1", _("Table 1. Data and final results"), rows, [note], [_station_control(cells)])


def _measured_entries(cells: CentralCells, at: int) -> list[Entry]:
    """A direction's number, its line and its measured value."""
    direction = cells.data.figure.observations[at]
    return [str(at + 1), f"{direction.at} → {direction.to}", cells.data.cells[at]]


def _correction_entries(cells: CentralCells, at: int) -> list[Entry]:
    """A direction's d, the two parts of its correction, and their total."""
    first_part = _with_formula(cells.first_parts[at])
    is_at_centre = at in cells.stations[-1]
    if is_at_centre:
        return [*blanks(2), *first_part, None, cells.v[at]]
    return [*_with_formula(cells.d[at]), *first_part, cells.second_parts[at], cells.v[at]]


def _with_formula(cell: Cell) -> list[Entry]:
    """A cell's formula in symbols, and the cell beside it."""
    return [cell.formula.text(lambda each: each.symbol), cell]


def _station_control(cells: CentralCells) -> Control:
    """At each station, the last entry of a column cancels the others."""
    pairs = []
    for column in (cells.d, cells.first_parts, cells.second_parts, cells.v):
        for *others, last in cells.stations:
            if last < len(column):  # d and the second parts stop short of the centre
                pairs.append((column[last], -total(column[at] for at in others)))
    return Control(_("d and the corrections add up to zero at each station"), pairs, ("first", "second", "v"))


def _note_on_differences(cells: CentralCells) -> str:
    return _(
        "α and β are the changes of lg sin a and lg sin b for 1″. They and {w} are in units of the 7th decimal."
    ).format(w=cells.pole_w.symbol)


def _misclosure_table(cells: CentralCells) -> Table:
    rows = [
        heading(
            "i",
            Wide(_("Angle a"), 2),
            "lg sin a",
            "α",
            Wide(_("Angle b"), 2),
            "lg sin b",
            "β",
            Wide(_("Central angle"), 2),
            "w, ″",
        )
    ]
    label = cells.data.label
    for i, (a, b, central) in enumerate(cells.triangles):
        of_a: list[Entry] = [label(a), cells.a[i], cells.sine_a[i], cells.alpha[i]]
        of_b: list[Entry] = [label(b), cells.b[i], cells.sine_b[i], cells.beta[i]]
        rows.append(Row([str(i + 1), *of_a, *of_b, label(central), cells.c[i], cells.w[i]]))
    sums_of_a = [None, cells.sum_a, cells.sum_sine_a, cells.sum_alpha]
    sums_of_b = [None, cells.sum_b, cells.sum_sine_b, cells.sum_beta]
    rows.append(Row(["Σ", *sums_of_a, *sums_of_b, *blanks(2), cells.sum_w], "result"))
    rows.append(Row([Wide(f"{cells.pole_w.symbol} = Σ lg sin a − Σ lg sin b", 3), cells.pole_w, *blanks(8)]))

    ring_misclosure = cells.sum_a + cells.sum_b - degrees(HALF_TURN * (cells.n - 2))
    control = Control("[w] = Σa + Σb − 180°(n − 2)", [(cells.sum_w, ring_misclosure)])
    return Table("2", _("Table 2. Misclosures"), rows, [_note_on_differences(cells)], [control])


def _correlate_table(cells: CentralCells) -> Table:
    n = cells.n
    k = cells.pole_k.symbol
    w = cells.pole_w.symbol
    rows = [heading("i", "p", Wide("f", n), "m", "t", f"m·{k}", "k")]
    for i in range(n):
        rows.append(Row([str(i + 1), cells.p[i], *cells.f[i], cells.m[i], cells.t[i], cells.mk[i], cells.k[i]]))
    rows.append(Row(["Σ", cells.sum_p, *blanks(n), cells.sum_m, cells.sum_t, *blanks(2)], "result"))
    for cell in (cells.mw, cells.mp, cells.pole_k):
        rows.append(Row([Wide(cell.symbol, n + 2), cell, *blanks(3)]))

    note = f"pᵢ = 2(αᵢ − βᵢ) + βᵢ₋₁ − αᵢ₊₁; m = f·p; t = f·w; {k} = −({w} + [mw]) / ([d²] + [mp]); kᵢ = tᵢ + mᵢ{k}."
    halves = [(cells.sum_m, -(_HALF * cells.sum_p)), (cells.sum_t, -(_HALF * cells.sum_w))]
    controls = [
        Control("[p] = [α] − [β]", [(cells.sum_p, cells.sum_alpha - cells.sum_beta)]),
        Control("[m] = −½[p], [t] = −½[w]", halves, ("m", "t")),
    ]
    return Table("3", _("Table 3. Correlates"), rows, [note], controls)


def _triangle_checkpoints(cells: CentralCells) -> Table:
    rows = [heading("i", _("Angle a"), _("Angle b"), "w, ″", "α", "β", "p", "k")]
    for i, (a, b, _central) in enumerate(cells.triangles):
        angles = [cells.data.label(a), cells.data.label(b)]
        rows.append(Row([str(i + 1), *angles, cells.w[i], cells.alpha[i], cells.beta[i], cells.p[i], cells.k[i]]))
    rows.append(Row([Wide(_("pole"), 3), cells.pole_w, *blanks(3), cells.pole_k], "opening"))
    first_row = "; ".join(f.unit.format(cells.builder.values[f.index]) for f in cells.f[0])
    of_f = _("The first row of the table of f is {row}. Each next row is the one above, moved one place to the right.")
    notes = [_note_on_differences(cells), of_f.format(row=first_row)]
    return Table("misclosures", _("Misclosures and correlates"), rows, notes)


def _direction_checkpoints(cells: CentralCells) -> Table:
    rows = [heading("№", _("Line"), _("Direction"), "v, ″")]
    for at, v in enumerate(cells.v):
        rows.append(Row([*_measured_entries(cells, at), v]))
    return Table("corrections", _("Directions and their corrections"), rows)
