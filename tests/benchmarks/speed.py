"""python -m tests.benchmarks.speed: solving, checking, large networks and grading."""

import random
import statistics
import tempfile
from functools import partial
from pathlib import Path

from geodlab import format_angle
from geodlab.checking.marking import mark_sheet
from geodlab.classroom.handout import assign, class_json
from geodlab.classroom.roster import ListedStudent, Settings
from geodlab.classroom.simulated_class import simulated_work
from geodlab.work.submission import Student
from tests.benchmarks.measure import milliseconds, whole_process
from tests.support.level_networks import grid_table
from tests.support.networks import triangulation
from tests.support.slip_trials import GROUPS
from tests.support.students import one_slip


def solving():
    print(f"geodlab solve 17: {whole_process('solve', 17, runs=11)[0]:.2f} s")


def checking():
    dice = random.Random(1)
    for group, assignments in GROUPS.items():
        sheets = [each.sheet() for each in assignments]
        for depth in ("full", "checkpoints"):
            trials = [(sheet, one_slip(sheet, dice, depth).answers) for sheet in dice.choices(sheets, k=200)]
            times = [milliseconds(partial(mark_sheet, sheet, answers, depth)) for sheet, answers in trials]
            median, slow = statistics.median(times), statistics.quantiles(times, n=20)[-1]
            print(f"check {group}, {depth}, one slip: median {median:.1f} ms, 95% within {slow:.1f} ms")


def networks(folder):
    for rows, columns in ((10, 10), (32, 33), (63, 64)):
        network = triangulation(1, rows, columns)[0]
        lines = ["kind,at,to,value,sigma,x,y"]
        lines += [f"point,{point.name},,,fixed,{point.x:.4f},{point.y:.4f}" for point in network.points]
        lines += [
            f"direction,{each.at},{each.to},{format_angle(each.value, 2)},{each.sigma},," for each in network.measured
        ]
        (path := folder / "network.csv").write_text("\n".join(lines), encoding="utf-8")
        seconds, memory = whole_process("solve", path, "--json")
        print(
            f"{len(network.point_names)} points, {len(network.measured)} directions: {seconds:.2f} s, {memory:.0f} MB"
        )


def levelling(folder):
    for rows, columns in ((25, 40), (100, 100)):
        (path := folder / "levels.csv").write_text(grid_table(rows, columns), encoding="utf-8")
        seconds, memory = whole_process("solve", path, "--json")
        print(f"levelling, {rows * columns} benchmarks: {seconds:.2f} s, {memory:.0f} MB")


def grading(folder):
    for problem in ("variants", "fan triangle-chain central-triangle quadrilateral-1 quadrilateral-2"):
        for count in (300, 3000):
            listed = [ListedStudent(Student(f"sim{at}", f"Simulated student {at}")) for at in range(count)]
            members, place = assign(listed, Settings(problem=problem), folder), folder / f"{problem[:3]}-{count}"
            (place / "in").mkdir(parents=True)
            (place / "class.json").write_text(class_json(members), encoding="utf-8")
            for at, member in enumerate(members):
                (place / "in" / f"{at}.json").write_text(simulated_work(member, at % 3).to_json(), encoding="utf-8")
            arguments = ("grade", place / "in", "--class", place / "class.json", "--out", place / "out")
            seconds, memory = whole_process(*arguments, runs=3 if count == 300 else 1)
            kind = "printed" if problem == "variants" else "personal"
            print(f"grade {count} full submissions, {kind} variants: {seconds:.1f} s, {memory:.0f} MB")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        solving()
        checking()
        networks(Path(scratch))
        levelling(Path(scratch))
        grading(Path(scratch))
