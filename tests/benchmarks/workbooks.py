"""python -m tests.benchmarks.workbooks: grading 300 workbooks, and the same work as 300 .json files.

The class is simulated. Its workbooks are saved by LibreOffice, which must be installed, as a student's would be.
"""

import tempfile
from pathlib import Path

from geodlab.classroom.handout import assign, class_json
from geodlab.classroom.roster import ListedStudent, Settings
from geodlab.classroom.simulated_class import simulated_work
from geodlab.work.submission import Student
from geodlab.work.xlsx_writing import xlsx_bytes
from tests.benchmarks.measure import whole_process
from tests.support.spreadsheet_student import saved_by_libreoffice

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


def main():
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        prepare(folder)
        gradebooks = []
        for kind in ("json", "xlsx"):
            grades = folder / f"grades-{kind}"
            seconds, memory = whole_process("grade", folder / kind, "--class", folder / "class.json", "-o", grades)
            print(f"grade {STUDENTS} .{kind}: {seconds:.1f} s, {memory:.0f} MB")
            gradebooks.append((grades / "grades.csv").read_bytes().splitlines()[1:])
        same = sum(one == other for one, other in zip(*gradebooks, strict=True))
        print(f"rows of grades.csv that are the same from both: {same} of {STUDENTS}")


if __name__ == "__main__":
    main()
