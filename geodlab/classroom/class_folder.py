"""The folder in which the instructor's form keeps one class."""

import re
from dataclasses import dataclass
from pathlib import Path

from geodlab.classroom.grading_log import keep_copy
from geodlab.classroom.handout import CLASS_FILE, Member, read_class
from geodlab.classroom.inbox import moodle_folder
from geodlab.classroom.moodle_worksheet import MoodleWorksheet, parse_worksheet, read_worksheet, worksheet_in
from geodlab.classroom.roster import ClassList, Settings, read_class_list, read_settings, settings_toml
from geodlab.errors import GeodlabError, concerning
from geodlab.files.disk import safe_name, write_file
from geodlab.files.networks import parse_network
from geodlab.language import _

FORBIDDEN_IN_NAMES = re.compile(r'[\\/:*?"<>|\x00-\x1f]')
_WORKSHEET = "moodle-worksheet.csv"
_LONGEST_UPLOADER = 100


@dataclass(frozen=True)
class ClassFolder:
    """It holds the class list, settings.toml, Moodle's worksheet, handout/, handed-in/ and grades/.

    A file that cannot be read is refused before it is stored.
    """

    path: Path

    @property
    def handout(self) -> Path:
        return self.path / "handout"

    @property
    def inbox(self) -> Path:
        return self.path / "handed-in"

    @property
    def results(self) -> Path:
        return self.path / "grades"

    @property
    def is_under_way(self) -> bool:
        return (self.handout / CLASS_FILE).exists() or self.inbox.exists()

    def members(self) -> list[Member]:
        return read_class(self.handout) if (self.handout / CLASS_FILE).exists() else []

    def settings(self) -> Settings | None:
        path = self.path / "settings.toml"
        return read_settings(path) if path.exists() else None

    def store_settings(self, settings: Settings) -> None:
        """Write settings.toml. If that would lose what the instructor has written in it, it is copied first."""
        path = self.path / "settings.toml"
        earlier = self.settings()
        if earlier == settings:
            return
        if earlier and path.read_bytes() != settings_toml(earlier).encode():
            keep_copy(path)
        write_file(path, settings_toml(settings))

    @property
    def list_path(self) -> Path | None:
        """The class list that was uploaded last."""
        return max(self.path.glob("class-list.*"), key=lambda path: path.stat().st_mtime, default=None)

    def class_list(self) -> ClassList:
        if self.list_path is None:
            raise GeodlabError(_("Upload the class list first: a CSV or XLSX with the columns id and name."))
        return read_class_list(self.list_path.read_bytes())

    def store_list(self, name: str, content: bytes) -> None:
        read_class_list(content)
        suffix = ".xlsx" if name.lower().endswith(".xlsx") else ".csv"
        write_file(self.path / f"class-list{suffix}", content)

    def store_network(self, name: str, content: bytes) -> str:
        """Store a network file. Returns the name under which it is stored."""
        parse_network(content)
        stored = f"network-{safe_name(Path(name).stem)}.{safe_name(Path(name).suffix, 'csv')}"
        write_file(self.path / stored, content)
        return stored

    def worksheet(self) -> MoodleWorksheet | None:
        path = self.path / _WORKSHEET
        return read_worksheet(path) if path.exists() else None

    def list_as_worksheet(self) -> MoodleWorksheet | None:
        return worksheet_in(self.list_path) if self.list_path else None

    def store_worksheet(self, name: str, content: bytes) -> None:
        with concerning(name):
            parse_worksheet(content, name)
        write_file(self.path / _WORKSHEET, content)

    def store_submission(self, name: str, content: bytes) -> None:
        """Store an upload, never over another.

        Moodle's word on the uploader goes into a folder's name, which is not cut short as a file's is.
        """
        place = self.inbox
        if found := moodle_folder(name):
            uploader = FORBIDDEN_IN_NAMES.sub("", found.name)[:_LONGEST_UPLOADER].lstrip(".")
            parts = [uploader, found.number, f"assignsubmission_file{found.ending}"]
            place /= "_".join(part for part in parts if part)
        stem = safe_name(Path(name).stem)
        suffix = safe_name(Path(name).suffix, "json")
        path = place / f"{stem}.{suffix}"
        number = 1
        while path.exists() and path.read_bytes() != content:
            number += 1
            path = place / f"{stem}-{number}.{suffix}"
        write_file(path, content)
