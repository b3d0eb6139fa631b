"""python -m tests.benchmarks.workbooks: grading 300 workbooks, and 300 .json files by turns with the released commit.

The class is simulated. Its workbooks are saved by LibreOffice, which must be installed, as a student's would be.
"""

import argparse
import io
import os
import statistics
import subprocess
import sys
import tarfile
import tempfile
import time
from pathlib import Path

from geodlab.classroom.handout import assign, class_json
from geodlab.classroom.roster import ListedStudent, Settings
from geodlab.classroom.simulated_class import simulated_work
from geodlab.work.submission import Student
from geodlab.work.xlsx_writing import xlsx_bytes
from tests.support.spreadsheet_student import saved_by_libreoffice

ROOT = Path(__file__).parents[2]
RELEASED = "05823a6"
STUDENTS = 300
FILES_AT_A_TIME = 100  # each start of LibreOffice then stays well within its time limit


def prepare(folder):
    listed = [ListedStudent(Student(f"sim{at}", f"Simulated student {at}")) for at in range(STUDENTS)]
    members = assign(listed, Settings(), folder)
    (folder / "class.json").write_text(class_json(members), encoding="utf-8")
    for name in ("json", "written", "xlsx"):
        (folder / name).mkdir()
    for at, member in enumerate(members):
        work = simulated_work(member, at % 3)
        (folder / "json" / f"{at}.json").write_text(work.to_json(), encoding="utf-8")
        (folder / "written" / f"{at}.xlsx").write_bytes(xlsx_bytes(work))
    paths = sorted((folder / "written").iterdir())
    for start in range(0, STUDENTS, FILES_AT_A_TIME):
        saved_by_libreoffice(paths[start : start + FILES_AT_A_TIME], folder / "xlsx", "ru-RU")
    assert len(list((folder / "xlsx").iterdir())) == STUDENTS


def unpack(commit, folder):
    archive = subprocess.check_output(["git", "archive", commit, "geodlab"], cwd=ROOT)
    with tarfile.open(fileobj=io.BytesIO(archive)) as files:
        files.extractall(folder)
    return folder


def grade(source, folder, kind):
    """The seconds by the clock and of the processor that the geodlab in `source` takes, as a whole process."""
    arguments = ["grade", folder / kind, "--class", folder / "class.json", "-o", folder / f"{source.name}-{kind}"]
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONDONTWRITEBYTECODE"}
    start = time.perf_counter()
    before = os.times()
    command = [sys.executable, "-m", "geodlab", *arguments]
    subprocess.run(command, cwd=source, env=environment, check=True, capture_output=True)
    after = os.times()
    processor = after.children_user + after.children_system - before.children_user - before.children_system
    return time.perf_counter() - start, processor


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=int, default=3)
    runs = parser.parse_args().runs
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        prepare(folder)
        trials = {
            f".json at {RELEASED}": (unpack(RELEASED, folder / "earlier"), "json"),
            ".json": (ROOT, "json"),
            ".xlsx": (ROOT, "xlsx"),
        }
        for source, _kind in trials.values():
            subprocess.run([sys.executable, "-m", "compileall", "-q", source / "geodlab"], check=True)
        times = {name: [] for name in trials}
        for _run in range(runs):
            for name, (source, kind) in trials.items():
                times[name].append(grade(source, folder, kind))
        for name, found in times.items():
            clock, processor = map(statistics.median, zip(*found, strict=True))
            print(f"grade {STUDENTS} {name}: {clock:.1f} s, of the processor {processor:.1f} s")
        grades = [(folder / f"{ROOT.name}-{kind}" / "grades.csv").read_bytes() for kind in ("json", "xlsx")]
        same = sum(one == other for one, other in zip(*(each.splitlines()[1:] for each in grades), strict=True))
        print(f"rows of grades.csv that are the same from both: {same} of {STUDENTS}")


if __name__ == "__main__":
    main()
