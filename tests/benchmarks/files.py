"""python -m tests.benchmarks.files: `solve --json` on large GNU Gama files."""

import random
import tempfile
from pathlib import Path

from tests.benchmarks.measure import whole_process
from tests.support.networks import triangulation

GRID_SIDES = (32, 63)  # 1,024 and 3,969 points
# In metres. Approximate coordinates are about this far from the true ones. At a metre Gama would drop observations.
ROUGHNESS = 0.1
SECONDS_IN_GON = 3240
SECONDS_IN_CC = 0.324


def gama_file(side):
    """A triangulation by directions on a square grid, with three points fixed and the rest given roughly."""
    network, places = triangulation(1, side, side)
    dice = random.Random(side)
    fixed = {point.name for point in network.points}
    lines = ['<?xml version="1.0"?>', "<gama-local>", "<network>", "<points-observations>"]
    for name, (x, y) in places.items():
        if name in fixed:
            lines.append(f'<point id="{name}" x="{x:.4f}" y="{y:.4f}" fix="xy"/>')
        else:
            rough_x, rough_y = dice.gauss(x, ROUGHNESS), dice.gauss(y, ROUGHNESS)
            lines.append(f'<point id="{name}" x="{rough_x:.2f}" y="{rough_y:.2f}" adj="xy"/>')

    stations = {}
    for each in network.measured:
        gons, sigma = each.value / SECONDS_IN_GON, each.sigma / SECONDS_IN_CC
        stations.setdefault(each.at, []).append(f'<direction to="{each.to}" val="{gons:.6f}" stdev="{sigma:.2f}"/>')
    for station, directions in stations.items():
        lines += [f'<obs from="{station}">', *directions, "</obs>"]
    lines += ["</points-observations>", "</network>", "</gama-local>"]
    return "\n".join(lines), f"{len(places)} points, {len(network.measured)} directions"


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        for side in GRID_SIDES:
            text, size = gama_file(side)
            path = Path(scratch) / "network.gkf"
            path.write_text(text, encoding="utf-8")
            seconds, memory = whole_process("solve", path, "--json")
            print(f"{size}: {seconds:.2f} s, {memory:.0f} MB")
