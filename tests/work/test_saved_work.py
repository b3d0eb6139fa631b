"""A student's saved work survives other tabs, damage and misplaced files."""

import threading
from dataclasses import replace

from geodlab.course.assignments import Assignment
from geodlab.work.submission import Page, Submission, read_submission
from geodlab.work.work_file import WorkFile
from geodlab.work.workspace import Workspace

# Far longer than a save takes, so a tab that does not wait for the lock has finished by then.
PAUSE_SECONDS = 0.5


def tab(folder):
    return WorkFile(folder, Submission(Assignment("1")), tell=print)


def answered(work, cell_id):
    return replace(work, page=Page({}, {**work.page.answers, cell_id: "1"}))


def test_two_tabs_that_save_at_the_same_moment_lose_nothing(tmp_path):
    first, second = tab(tmp_path), tab(tmp_path)
    other_save = threading.Thread(target=second.update, args=[lambda work: answered(work, "v.2")])

    def interrupted(work):
        other_save.start()
        other_save.join(PAUSE_SECONDS)
        return answered(work, "v.1")

    first.update(interrupted)
    other_save.join()
    assert set(read_submission(first.path).page.answers) == {"v.1", "v.2"}


def test_a_file_that_is_set_aside_never_replaces_an_earlier_one(tmp_path):
    file = tab(tmp_path)
    for damage in ("first", "second"):
        file.path.write_text(damage, encoding="utf-8")
        file.refresh()
    assert {path.read_text(encoding="utf-8") for path in (tmp_path / "set-aside").iterdir()} == {"first", "second"}


def test_a_renamed_file_is_not_taken_for_this_variants_work(tmp_path):
    file = tab(tmp_path)
    file.path.write_text(answered(Submission(Assignment("2")), "v.1").to_json(), encoding="utf-8")
    file.refresh()
    assert (file.work.assignment.code, file.work.page.answers) == ("1", {})


def test_a_choice_clears_the_answers_that_it_changes(tmp_path):
    workspace = Workspace(tmp_path, tell=print)
    workspace.open(Assignment("1"))
    workspace.answers(workspace.lay_out()).edit({"angles.1.w": "6", "angles.1.1.sine": "9.8994615"})
    assert workspace.answers(workspace.choose({"form": "cot"})).latest() == {"angles.1.w": "6"}


def test_work_that_is_changed_after_handing_in_no_longer_bears_that_time(tmp_path):
    file = tab(tmp_path)
    file.path.write_text(replace(file.work, handed_in="2026-01-01T10:00:00+00:00").to_json(), encoding="utf-8")
    file.update(lambda work: answered(work, "v.1"))
    assert read_submission(file.path).handed_in == ""
