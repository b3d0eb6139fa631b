"""A form for the chain of quadrilaterals: the tables in which the cells of `cells.py` stand."""

from collections.abc import Sequence

from geodlab.language import _
from geodlab.methods.chain.adjusting import adjust_chain
from geodlab.methods.chain.cells import ChainCells, Intersection
from geodlab.methods.method import Task
from geodlab.sheets.common_slips import IN_ANY_SHEET
from geodlab.sheets.formulas import total
from geodlab.sheets.sheet import Sheet, TooLargeByHand
from geodlab.sheets.tables import Control, Entry, Row, Table, Wide, blanks, heading, listing

MOST_QUADRILATERALS = 8


def chain_sheet(task: Task) -> Sheet:
    """The hand computation of a chain: intersections, derivatives, the one condition, and coordinates."""
    chain = adjust_chain(task.network).chain  # refuses what cannot be intersected
    quadrilaterals = len(chain.sides) + 1
    if quadrilaterals > MOST_QUADRILATERALS or chain.closures:
        raise TooLargeByHand(_("a chain of {most} quadrilaterals with one condition").format(most=MOST_QUADRILATERALS))
    cells = ChainCells(chain, task.network)
    return Sheet(
        task.network,
        cells.builder.cells,
        cells.builder.values,
        layouts={"full": _full_layout(cells), "checkpoints": _checkpoint_layout(cells)},
        equations=cells.builder.equations,
        slips=IN_ANY_SHEET,
    )


def _full_layout(cells: ChainCells) -> list[Table]:
    return [
        cells.data.table(),
        _fixed_point_table(cells),
        _preliminary_table(cells),
        _derivative_table(cells),
        _condition_table(cells, _("Table 4. The condition and the corrections")),
        _adjusted_table(cells),
        _differential_table(cells),
        _accuracy_table(cells),
    ]


def _checkpoint_layout(cells: ChainCells) -> list[Table]:
    return [
        cells.data.table(),
        _fixed_point_table(cells),
        _coordinate_checkpoints(cells),
        _condition_table(cells, _("The condition and the corrections")),
        _accuracy_table(cells),
    ]


def _fixed_point_table(cells: ChainCells) -> Table:
    rows = [heading(_("Point"), _("X, m"), _("Y, m"))]
    for name, place in cells.known.items():
        rows.append(Row([name, *place]))
    return Table("known", _("Fixed points"), rows)


def _intersection_rows(intersections: Sequence[Intersection]) -> list[Row]:
    rows = [heading(_("Point"), _("From"), "α₁", "α₂", "γ = α₂ − α₁", _("S₁, m"), _("S₂, m"), _("X, m"), _("Y, m"))]
    for step in intersections:
        stations = f"{step.before}, {step.side}"
        rows.append(Row([step.point, stations, step.alpha1, step.alpha2, step.gamma, step.s1, step.s2, *step.place]))
    return rows


def _closing_line(cells: ChainCells) -> str:
    start, end = cells.chain.lines[-1]
    return f"{start} → {end}"


def _preliminary_table(cells: ChainCells) -> Table:
    measured = _("{line}, measured").format(line=_closing_line(cells))
    rows = [
        *_intersection_rows(cells.preliminary),
        Row([Wide(measured, 2), cells.azimuths[-1], *blanks(6)], "opening"),
        Row([Wide(_("from the coordinates"), 2), cells.computed_azimuth, *blanks(2), cells.closing_length, *blanks(3)]),
        Row([Wide(_("misclosure f, ″"), 2), cells.misclosure, *blanks(6)]),
    ]
    notes = [
        _("α₁ comes from the point before, α₂ from the fixed point, and ΔX, ΔY lead from the first to the second."),
        "S₁ = (ΔX sin α₂ − ΔY cos α₂) / sin γ; S₂ = (ΔX sin α₁ − ΔY cos α₁) / sin γ.",
    ]
    return Table("2", _("Table 2. Successive intersections"), rows, notes)


def _derivative_table(cells: ChainCells) -> Table:
    symbols = []
    for step in cells.preliminary:
        symbols += [f"∂X({step.point})", f"∂Y({step.point})"]
    rows = [heading("i", _("Line"), *symbols, "b", "V, ″")]

    for at, (start, end) in enumerate(cells.chain.lines):
        slopes: list[Entry] = []
        for of_point in cells.slopes:
            if at < len(of_point):
                slopes += of_point[at]
            else:
                slopes += blanks(2)  # a point does not depend on the azimuths after its own
        rows.append(Row([str(at + 1), f"{start} → {end}", *slopes, cells.b[at], cells.azimuth_corrections[at]]))

    notes = [
        _(
            "A point's own α₁ moves it by S₁ / sin γ along α₂, and its α₂ by −S₂ / sin γ along α₁. An "
            "earlier azimuth moves it by (∂Y cos α₁ − ∂X sin α₁) / sin γ along α₂, with ∂X and ∂Y of the "
            "point before."
        ),
        _(
            "For the last point b = (∂Y cos α − ∂X sin α) / S along the closing line, whose own b is 1. "
            "Fill in each azimuth's correction V after table 4."
        ),
    ]
    return Table("3", _("Table 3. Derivatives by each azimuth, in metres a radian"), rows, notes)


def _condition_table(cells: ChainCells, title: str) -> Table:
    columns: dict[str, Sequence[Entry]] = {"a": cells.a}
    if cells.has_weights:
        columns["q"] = cells.q
    columns["v, ″"] = cells.v

    rows = [heading("№", _("Observation"), *columns)]
    for at, observation in enumerate(cells.data.figure.network.measured):
        entries = [column[at] for column in columns.values()]
        rows.append(Row([str(at + 1), observation.description, *entries]))
    padding = blanks(len(columns) - 1)
    rows.append(Row([Wide(cells.normal.symbol, 2), cells.normal, *padding], "opening"))
    rows.append(Row([Wide(f"K = −f / {cells.normal.symbol}", 2), cells.correlate, *padding]))

    notes = [_("A measurement's coefficient a adds up the b of the azimuths that it enters, with its sign.")]
    if cells.has_weights:
        notes.append(_("The inverse weight of a measurement is q = σ²."))
    av = total(a * v for a, v in zip(cells.a, cells.v, strict=True))
    return Table("4", title, rows, notes, [Control("[av] + f = 0", [(cells.misclosure, -av)])])


def _adjusted_table(cells: ChainCells) -> Table:
    rows = _intersection_rows(cells.adjusted)
    rows.append(Row([Wide(_closing_line(cells), 2), cells.adjusted_azimuths[-1], *blanks(6)], "opening"))
    return Table("5", _("Table 5. Coordinates by intersecting again"), rows)


def _differential_table(cells: ChainCells) -> Table:
    rows = [heading(_("Point"), _("δX, mm"), _("δY, mm"), _("X, m"), _("Y, m"))]
    pairs = []
    for moved, intersected in zip(cells.moved, cells.adjusted, strict=True):
        rows.append(Row([moved.point, *moved.shift, *moved.place]))
        pairs.append((moved.place.x, intersected.place.x))
        pairs.append((moved.place.y, intersected.place.y))
    notes = ["δX = 1000·[∂X·V] / ρ″; δY = 1000·[∂Y·V] / ρ″."]
    control = Control(_("both ways give the same coordinates"), pairs)
    return Table("6", _("Table 6. Coordinates by differential corrections"), rows, notes, [control])


def _accuracy_table(cells: ChainCells) -> Table:
    table = listing("accuracy", _("Accuracy"), cells.accuracy)
    _name, pvv = cells.accuracy[0]
    table.controls.append(Control("[pvv] = −K·f", [(pvv, cells.pvv_by_correlate)]))
    return table


def _coordinate_checkpoints(cells: ChainCells) -> Table:
    rows = [heading(_("Point"), Wide(_("Preliminary X and Y, m"), 2), Wide(_("Adjusted X and Y, m"), 2))]
    for preliminary, adjusted in zip(cells.preliminary, cells.adjusted, strict=True):
        rows.append(Row([preliminary.point, *preliminary.place, *adjusted.place]))
    rows.append(Row([_("misclosure f, ″"), cells.misclosure, *blanks(3)], "opening"))
    return Table("coordinates", _("Coordinates"), rows)
