"""The folder of results. Grading again brings it up to date, and loses nothing that the instructor has put there."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from geodlab.classroom import gradebook_merge, moodle_export
from geodlab.classroom.gradebook import Grade, Gradebook
from geodlab.classroom.gradebook_merge import CSV, XLSX
from geodlab.classroom.grading_log import GradingLog
from geodlab.classroom.moodle_worksheet import MoodleWorksheet
from geodlab.classroom.overrides import OverridesFile
from geodlab.files.disk import write_file
from geodlab.files.spreadsheets import csv_bytes, workbook_bytes
from geodlab.language import _
from geodlab.views.pages import Article, page

FEEDBACK = "feedback"
_GENERATOR_TAG = b'name="generator" content="geodlab"'
_PAGE_HEAD_BYTES = 300  # our own pages have the tag within this many bytes


class ResultsFolder:
    """The folder `out`. The instructor's edits are read before anything is written there."""

    def __init__(self, out: Path, names_by_id: Mapping[str, str]) -> None:
        self._out = out
        self._log = GradingLog(out)
        self.overrides = OverridesFile(out, names_by_id)
        found = [gradebook_merge.read_edited(self._log, name) for name in (CSV, XLSX)]
        self._edited = {book.name: book for book in found if book}
        self._notes = [f"{self.overrides.path.name}: {self.overrides.doubt}"] if self.overrides.doubt else []
        if self.overrides.path.with_suffix(".xlsx").exists():
            self._notes.append(_("overrides.xlsx is not read. Save it as overrides.csv."))
        books = list(self._edited.values())
        self._notes += gradebook_merge.adopt_typed_marks(books, names_by_id, self._log, self.overrides)

    def write_page(self, name: str, article: Article) -> None:
        write_file(self._out / FEEDBACK / name, page(article), durable=False)

    def _remove_stale_pages(self, kept: set[str]) -> None:
        """Delete the pages that an earlier grading wrote and this one did not. The instructor's own files stay."""
        for path in (self._out / FEEDBACK).glob("*.html"):
            if path.name not in kept and _GENERATOR_TAG in path.read_bytes()[:_PAGE_HEAD_BYTES]:
                path.unlink()

    def _spreadsheets(self, book: Gradebook, semicolons: bool) -> dict[str, bytes]:
        rows = book.rows()
        files = {CSV: csv_bytes(rows, semicolons), XLSX: workbook_bytes({_("Grades"): rows})}
        for name, edited in self._edited.items():
            if name == CSV:
                delimiter = ";" if semicolons else ","
                updated: bytes | None = gradebook_merge.updated_csv(edited, files[CSV], delimiter, self._log)
            else:
                updated = gradebook_merge.updated_xlsx(edited, files[XLSX], self._log)
            if updated:
                files[name] = updated
                self._log.add_merged(name, updated)
            else:
                self._log.forget(name)  # so that it is copied before it is replaced
        for grade in book.grades:
            self._log.add("score", grade.id, gradebook_merge.score_text(grade.score))
            self._log.add("comment", grade.id, grade.override.comment if grade.override else "")
        return files

    def write(
        self, book: Gradebook, everyone: Sequence[Grade], worksheets: Sequence[MoodleWorksheet], semicolons: bool
    ) -> None:
        """Write all but the students' pages, and add to the book's notes. Not `everyone` has a row in the book."""
        filled, worksheet_notes = moodle_export.fill_worksheets(worksheets, everyone, self._log)
        # An earlier worksheet that is not filled in again keeps None, and so is deleted.
        files: dict[str, bytes | None] = dict.fromkeys(moodle_export.earlier_worksheets(self._log))
        files |= self._spreadsheets(book, semicolons) | filled
        notes_on_copies = self._log.replace(files)
        book.notes.extend([*self._notes, *notes_on_copies])
        self.overrides.create()
        self._remove_stale_pages(kept={grade.feedback for grade in everyone})

        feedback_zip = self._out / moodle_export.FEEDBACK_ZIP
        zip_notes = moodle_export.write_feedback_zip(everyone, self._out / FEEDBACK, feedback_zip)
        book.moodle_notes.extend([*worksheet_notes, *zip_notes])
        book.for_moodle.extend(filled)
        if feedback_zip.exists():
            book.for_moodle.append(feedback_zip.name)
        article = Article(_("How the class did"), [book.summary], [*book.notes, *book.moodle_notes], book.parts())
        write_file(self._out / "class.html", page(article))
