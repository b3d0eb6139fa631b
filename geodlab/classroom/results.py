"""The folder of results. Grading again brings it up to date, and loses nothing that the instructor has put there."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from geodlab.classroom import gradebook_merge, moodle
from geodlab.classroom.gradebook import Grade, Gradebook
from geodlab.classroom.gradebook_merge import CSV, XLSX
from geodlab.classroom.overrides import OverridesFile
from geodlab.classroom.worksheet import Worksheet
from geodlab.classroom.written import Written
from geodlab.files.disk import write_file
from geodlab.files.spreadsheets import csv_bytes, workbook_bytes
from geodlab.language import _
from geodlab.views.pages import Article, page

FEEDBACK = "feedback"
_GENERATOR_TAG = b'name="generator" content="geodlab"'
_PAGE_HEAD_BYTES = 300  # our own pages have the tag within this many bytes


class Results:
    """Reads the instructor's entries in `out` before anything is written there."""

    def __init__(self, out: Path, names_by_id: Mapping[str, str]) -> None:
        self._out = out
        self._written = Written(out)
        self.overrides = OverridesFile(out, names_by_id)
        found = [gradebook_merge.read_earlier(self._written, name) for name in (CSV, XLSX)]
        self._earlier = {book.name: book for book in found if book}
        self._notes = [f"{self.overrides.path.name}: {self.overrides.doubt}"] if self.overrides.doubt else []
        if self.overrides.path.with_suffix(".xlsx").exists():
            self._notes.append(_("overrides.xlsx is not read. Save it as overrides.csv."))
        books = list(self._earlier.values())
        self._notes += gradebook_merge.adopt_typed_marks(books, names_by_id, self._written, self.overrides)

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
        for name, earlier in self._earlier.items():
            if name == CSV:
                delimiter = ";" if semicolons else ","
                updated: bytes | None = gradebook_merge.updated_csv(earlier, files[CSV], delimiter, self._written)
            else:
                updated = gradebook_merge.updated_xlsx(earlier, files[XLSX], self._written)
            if updated:
                files[name] = updated
                self._written.note_own_entries(name, updated)
            else:
                self._written.forget(name)  # so that it is copied before it is replaced
        for grade in book.grades:
            self._written.note("score", grade.id, gradebook_merge.score_text(grade.score))
            self._written.note("comment", grade.id, grade.override.comment if grade.override else "")
        return files

    def write(
        self, book: Gradebook, everyone: Sequence[Grade], worksheets: Sequence[Worksheet], semicolons: bool
    ) -> None:
        """Write all but the students' pages, and add to the book's notes. Not `everyone` has a row in the book."""
        filled, worksheet_notes = moodle.fill_worksheets(worksheets, everyone, self._written)
        files: dict[str, bytes | None] = dict.fromkeys(moodle.earlier_worksheets(self._written))
        files |= self._spreadsheets(book, semicolons) | filled
        book.notes.extend([*self._notes, *self._written.replace(files)])
        self.overrides.create()
        self._remove_stale_pages(kept={grade.feedback for grade in everyone})

        packed = self._out / moodle.FEEDBACK_ZIP
        book.moodle_notes.extend([*worksheet_notes, *moodle.write_feedback_zip(everyone, self._out / FEEDBACK, packed)])
        book.for_moodle.extend(filled)
        if packed.exists():
            book.for_moodle.append(packed.name)
        article = Article(_("How the class did"), [book.summary], [*book.notes, *book.moodle_notes], book.parts())
        write_file(self._out / "class.html", page(article))
