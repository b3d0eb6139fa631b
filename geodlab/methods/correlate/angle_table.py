"""The layout of table 2: the misclosures of the angle conditions, the adjusted angles, and the triangles solved."""

from collections.abc import Sequence

from geodlab.language import _
from geodlab.methods.correlate.angle_cells import AdjustedAngle, AdjustedSum
from geodlab.methods.correlate.triangle_cells import SolvedCorner, TriangleCells
from geodlab.sheets.data import Data
from geodlab.sheets.sines import Sines
from geodlab.sheets.tables import Control, Entry, Row, Table, Wide, blanks, heading


def angle_table(sines: Sines, sums: Sequence[AdjustedSum], triangles: TriangleCells) -> Table:
    names = [_("Angle"), _("Measured angle"), _("Correction v, ″"), _("Adjusted angle")]
    if triangles.sides:
        length_heading = _("lg side") if sines.uses_logarithms else _("Length, m")
        names += [sines.sine_heading, _("Side"), length_heading]
    width = len(names)

    rows = [heading(*names)]
    for adjusted in sums:
        measured = adjusted.measured
        rows.append(Row([Wide(f"{measured.position}. {measured.condition}", width)], "opening"))
        for angle in adjusted.angles:
            entries = _angle_entries(sines.data, angle)
            if triangles.sides:
                entries += _side_entries(triangles.corners.get(angle.measured.name))
            rows.append(Row(_padded(entries, width)))
        totals: list[Entry] = ["Σ", measured.total, adjusted.correction_total, adjusted.total]
        rows.append(Row(_padded(totals, width), "result"))
        rows.append(Row(_padded([measured.misclosure.symbol + ", ″", measured.misclosure], width)))

    title = _("Table 2. Misclosures and the solution of the triangles")
    note = _(
        "Fill in the measured angles and w now, and the rest after table 5. For an adjusted angle the "
        "seconds alone will do."
    )
    return Table("2", title, rows, controls=_controls(sums, triangles), instructions=[note])


def _padded(entries: list[Entry], width: int) -> list[Entry]:
    return entries + blanks(width - len(entries))


def _angle_entries(data: Data, adjusted: AdjustedAngle) -> list[Entry]:
    measured = adjusted.measured
    label = data.label(measured.angle)
    if abs(measured.sign) > 1:
        label = f"{abs(measured.sign)} × {label}"
    if measured.sign < 0:
        label = "−" + label
    return [label, measured.cell, adjusted.correction, adjusted.cell]


def _side_entries(corner: SolvedCorner | None) -> list[Entry]:
    if corner is None:
        return []
    if corner.length is None:
        return [corner.sine]
    return [corner.sine, corner.side_name, corner.length]


def _controls(sums: Sequence[AdjustedSum], triangles: TriangleCells) -> list[Control]:
    corrections = [(each.correction_total, -each.measured.misclosure) for each in sums]
    closures = [(each.total, each.measured.required) for each in sums]
    controls = [
        Control(_("the corrections of each condition add up to −w"), corrections, closed_by=("v", "applied")),
        Control(_("the adjusted angles close"), closures, closed_by=("v", "applied", "adjusted"), must_close=True),
    ]
    sides = []
    for corner in triangles.corners.values():
        if corner.length:
            sides += [(corner.length, way) for way in triangles.ways_to(corner)]
    if sides:
        controls.append(Control(_("each side comes out the same by every way"), sides))
    return controls
