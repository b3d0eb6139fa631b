"""The drawings of the lesson on angles of unequal weight, and its made-up network."""

import cmath
import math
from collections.abc import Sequence

import numpy as np

from geodlab.angles import RHO, format_angle, parse_angle
from geodlab.drawing.colours import BLUE, ORANGE
from geodlab.files.networks import parse_network
from geodlab.lessons.sketch import INK, chart, panels
from geodlab.lessons.wording import texts_beside
from geodlab.methods.choice import adjust
from geodlab.views.picture import Picture

_ = texts_beside(__file__)

BASES = {"AB": 2511.243, "CD": 3354.084}
ANGLES = {
    "CBA": "54 34 41.8",
    "BAC": "56 30 42.1",
    "ACB": "68 54 41.6",
    "DBC": "53 02 08.0",
    "CDB": "58 12 05.1",
    "BCD": "68 45 43.0",
}
"""CBA is the angle at C, clockwise from B to A."""
ROUNDS = (12, 6, 3, 12, 6, 4)
UNIT_ROUNDS = 6
INVERSE_WEIGHTS = tuple(UNIT_ROUNDS / rounds for rounds in ROUNDS)


def table_with(inverse_weights: Sequence[float]) -> str:
    """The network as a file. A sheet takes the square of a sigma for the inverse weight."""
    rows = ["kind,at,from,to,value,sigma"]
    rows += [f"distance,{name[0]},,{name[1]},{length},fixed" for name, length in BASES.items()]
    for (name, value), q in zip(ANGLES.items(), inverse_weights, strict=True):
        rows.append(f"angle,{','.join(name)},{value},{math.sqrt(q):.10g}")
    return "\n".join(rows)


WEIGHTED_TABLE = table_with(INVERSE_WEIGHTS)
UNWEIGHTED_TABLE = table_with((1.0,) * len(ANGLES))


def network() -> Picture:
    picture, (sketch,) = panels(width=7.4, height=3.0)
    beta = [parse_angle(text) for text in ANGLES.values()]
    sines = [math.sin(angle / RHO) for angle in beta]
    b, c = 0j, cmath.rect(1, math.pi / 3)
    a = c * cmath.rect(sines[0] / sines[2], beta[1] / RHO)
    d = c * cmath.rect(sines[4] / sines[3], -beta[5] / RHO)
    places = {"A": a, "B": b, "C": c, "D": d}
    sketch.line(a, c)
    sketch.line(b, d)
    sketch.line(b, c, colour=ORANGE, width=2)
    sketch.line(a, b, width=3.5)
    sketch.line(c, d, width=3.5)
    sketch.points(places)
    for number, name in enumerate(ANGLES, 1):
        vertex, start, end = (places[letter] for letter in name)
        radius = 0.13 if number <= 3 else 0.16  # so that the arcs of the two triangles do not join
        sketch.angle(vertex, start, end, f"$\\beta_{number}$", radius)
    lines = [
        f"$\\beta_{number}$ = {format_angle(angle)},  $t_{number}$ = {rounds}"
        for number, (angle, rounds) in enumerate(zip(beta, ROUNDS, strict=True), 1)
    ]
    sketch.axes.text(1.3, 0.43, "\n".join(lines), va="center", fontsize=11, color=INK)
    sketch.label(2.3 + 0.43j, "")  # keeps room for the list
    return picture


def comparison() -> Picture:
    picture, axes = chart(6.4, 3.2)
    places = np.arange(len(ANGLES))
    width = 0.38
    for table, shift, colour, label in [
        (UNWEIGHTED_TABLE, -width / 2, "#b0b0b0", _("equal weights")),
        (WEIGHTED_TABLE, width / 2, BLUE, _("weights by rounds")),
    ]:
        axes.bar(places + shift, adjust(parse_network(table)).corrections, width, color=colour, label=label)
    axes.axhline(0, color=INK, linewidth=0.8)
    axes.set_xticks(places, [f"$v_{number}$\n$t$ = {rounds}" for number, rounds in enumerate(ROUNDS, 1)])
    axes.set_ylabel(_("correction, ″"))
    axes.legend(frameon=False, loc="lower right")
    return picture


DRAWINGS = (network, comparison)
