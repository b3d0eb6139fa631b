"""Paint a drawing on matplotlib's axes, whose coordinates are then east and north in metres."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import EllipseCollection, LineCollection

from geodlab.drawing.shapes import Area, Drawing, Ellipses, Label, Lines, Marks, Shape
from geodlab.least_squares.arrays import Floats

_MARKERS = {"circle": "o", "triangle": "^", "square": "s"}


def size_of(axes: Axes) -> complex:
    """The size of a drawing that fills these axes."""
    return complex(axes.bbox.width, axes.bbox.height)


def paint(drawing: Drawing, axes: Axes) -> None:
    (left, bottom), (right, top) = _on_ground(drawing, [0j, drawing.size])
    axes.set(xlim=(left, right), ylim=(bottom, top))
    axes.set_axis_off()
    for layer, shape in enumerate(drawing.bottom_to_top()):
        _paint_shape(drawing, shape, axes, layer)


def _on_ground(drawing: Drawing, places: Sequence[complex]) -> Floats:
    """A row of east and north for each place."""
    ground = drawing.origin + drawing.metres_per_pixel * np.array(places)
    return np.column_stack([ground.real, ground.imag])


def _paint_shape(drawing: Drawing, shape: Shape, axes: Axes, layer: int) -> None:
    match shape:
        case Area():
            east, north = _on_ground(drawing, shape.corners).T
            axes.fill(east, north, color=shape.colour, alpha=shape.opacity, linewidth=0, zorder=layer)
        case Lines():
            paths = [_on_ground(drawing, path) for path in shape.paths]
            lines = LineCollection(paths, colors=shape.colour, linewidths=shape.width, zorder=layer)
            if shape.dashes:
                lines.set_linestyle((0, shape.dashes))
            axes.add_collection(lines, autolim=False)
        case Marks():
            east, north = _on_ground(drawing, shape.places).T
            marker = _MARKERS[shape.kind]
            axes.plot(east, north, marker, color=shape.outline, markerfacecolor=shape.fill, ms=shape.size, zorder=layer)
        case Label():
            east, north = _on_ground(drawing, [shape.centre])[0]
            # A point's name may hold a dollar sign, which is no mathematics.
            text = axes.text(east, north, shape.text, ha="center", va="center", parse_math=False, zorder=layer)
            text.set(fontsize=shape.size, color=shape.colour, fontweight="bold" if shape.is_bold else "normal")
            if shape.hides_lines:
                text.set_bbox({"facecolor": "white", "linewidth": 0, "pad": 1})
        case Ellipses():
            ellipses = EllipseCollection(
                widths=2 * drawing.metres_per_pixel * np.abs(shape.major_semi_axes),
                heights=2 * drawing.metres_per_pixel * np.array(shape.minor_semi_axes),
                angles=np.angle(shape.major_semi_axes, deg=True),
                units="xy",
                offsets=_on_ground(drawing, shape.centres),
                offset_transform=axes.transData,
                facecolors="none",
                edgecolors=shape.colour,
                zorder=layer,
            )
            axes.add_collection(ellipses, autolim=False)
