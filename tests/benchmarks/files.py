"""python -m tests.benchmarks.files [RUNS]: `solve --json` on large GNU Gama files, in this checkout and as released.

Each run is a whole process. The two take turns, so that a busy machine slows both alike. Needs git and a POSIX system.
"""

import compileall
import json
import os
import random
import resource
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

from tests.support.networks import triangulation

RELEASED = "05823a6"
CHECKOUT = Path(__file__).parents[2]
USUAL_RUNS = 7
GRID_SIDES = (32, 63)  # 1,024 and 3,969 points
# In metres. Approximate coordinates are about this far from the true ones. At a metre Gama would drop observations.
ROUGHNESS = 0.1
SECONDS_IN_GON = 3240
SECONDS_IN_CC = 0.324
# In metres, mm or arcseconds. Beyond this, two results differ by more than rounding.
ROUNDING = 1e-6
# In degrees. The axis of an ellipse that is nearly a circle swings with the last digits of its covariances.
ROUNDING_OF_AXIS = 1e-4


class Run(NamedTuple):
    wall: float
    cpu: float
    results: dict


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


def prepared_packages(scratch):
    """Two folders, with the released package and with this checkout's, both freshly byte-compiled."""
    released, current = scratch / "released", scratch / "checkout"
    archive = scratch / "released.tar"
    subprocess.run(["git", "archive", "--output", archive, RELEASED, "geodlab"], cwd=CHECKOUT, check=True)
    released.mkdir()
    subprocess.run(["tar", "-xf", archive, "-C", released], check=True)
    shutil.copytree(CHECKOUT / "geodlab", current / "geodlab", ignore=shutil.ignore_patterns("__pycache__"))
    for folder in (released, current):
        compileall.compile_dir(folder, quiet=1)
    return released, current


def _cpu_of_children():
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def solve(package_folder, path):
    # A user's shell does not limit the threads, so neither may the shell that runs the benchmark.
    environment = {name: value for name, value in os.environ.items() if not name.endswith("_NUM_THREADS")}
    environment["PYTHONPATH"] = str(package_folder)
    command = [sys.executable, "-m", "geodlab", "solve", path, "--json"]
    wall, cpu = time.perf_counter(), _cpu_of_children()
    done = subprocess.run(command, cwd=package_folder, env=environment, capture_output=True, check=True)
    return Run(time.perf_counter() - wall, _cpu_of_children() - cpu, json.loads(done.stdout))


def differences(released, current, where="results"):
    """The places at which the released results are not repeated. The checkout may have more keys."""
    if isinstance(released, dict):
        for key, value in released.items():
            yield from differences(value, current[key], f"{where}.{key}")
    elif isinstance(released, list):
        for at, pair in enumerate(zip(released, current, strict=True)):
            yield from differences(*pair, f"{where}[{at}]")
    elif isinstance(released, float):
        tolerance = ROUNDING_OF_AXIS if where.endswith(".azimuth") else ROUNDING
        if not abs(released - current) <= tolerance:
            yield f"{where}: {released} and {current}"
    elif released != current:
        yield f"{where}: {released!r} and {current!r}"


def compare(released, current, path, runs):
    # The first run of each also warms the caches, and so is not timed.
    if found := list(differences(solve(released, path).results, solve(current, path).results)):
        raise SystemExit(f"{len(found)} results differ, such as {found[0]}")
    pairs = [(solve(released, path), solve(current, path)) for _run in range(runs)]
    for clock in ("wall", "cpu"):
        before = statistics.median(getattr(run, clock) for run, _other in pairs)
        now = statistics.median(getattr(run, clock) for _other, run in pairs)
        print(f"  {clock}: released {before:.2f} s, now {now:.2f} s, or {now / before:.0%}", flush=True)


if __name__ == "__main__":
    runs = int(sys.argv[1]) if len(sys.argv) > 1 else USUAL_RUNS
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        packages = prepared_packages(scratch)
        for side in GRID_SIDES:
            text, size = gama_file(side)
            (path := scratch / "network.gkf").write_text(text, encoding="utf-8")
            print(f"{size}, median of {runs}")
            compare(*packages, path, runs)
