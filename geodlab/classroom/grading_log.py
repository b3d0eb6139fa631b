"""What grading has written into a folder of results, so that the instructor's own changes can be told from it."""

import hashlib
import json
from collections.abc import Mapping
from contextlib import suppress
from itertools import count
from pathlib import Path

from geodlab.errors import GeodlabError
from geodlab.files.cells import LARGEST_TABLE
from geodlab.files.disk import read_bytes, write_file
from geodlab.language import _

COPIES = "earlier"
_LOG_FILE = ".written.json"


def keep_copy(path: Path) -> str:
    """Copy the file into the folder of earlier ones, under a free name. Returns that name with its folder."""
    names = (f"{COPIES}/{path.stem}-{number}{path.suffix}" for number in count(1))
    free = next(name for name in names if not (path.parent / name).exists())
    write_file(path.parent / free, path.read_bytes())
    return free


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


class GradingLog:
    """For each file, and for each cell that the instructor may fill in too, what geodlab has put there."""

    def __init__(self, out: Path) -> None:
        self.out = out
        self._histories: dict[str, list[str]] = {}
        # Without a sound log everything counts as the instructor's, and so is kept.
        with suppress(GeodlabError, ValueError, RecursionError):
            record = json.loads(read_bytes(out / _LOG_FILE, LARGEST_TABLE))
            if isinstance(record, dict) and all(isinstance(each, list) for each in record.values()):
                self._histories = {key: [str(text) for text in texts] for key, texts in record.items()}

    def history(self, kind: str, name: str) -> list[str]:
        """All that was written in this place, with the latest last.

        The kinds are "score" and "comment" by a student's id, "moodle" by a participant's number, and, by a file's
        name, the digests of every "file" and of those that are "mixed" with the instructor's edits.
        """
        return self._histories.get(f"{kind} {name}", [])

    def add(self, kind: str, name: str, text: str) -> None:
        earlier = [each for each in self.history(kind, name) if each != text]
        self._histories[f"{kind} {name}"] = [*earlier, text]

    def forget(self, file_name: str) -> None:
        self._histories.pop(f"file {file_name}", None)

    def _matches_logged(self, kind: str, name: str) -> bool:
        history = self.history(kind, name)
        return bool(history) and _digest(read_bytes(self.out / name, LARGEST_TABLE)) in history

    def was_changed(self, name: str) -> bool:
        """Whether someone else was the last to save this file."""
        return (self.out / name).exists() and not self._matches_logged("file", name)

    def may_hold_edits(self, name: str) -> bool:
        """Whether the file may hold anything of the instructor's, from now or from before."""
        if not (self.out / name).exists():
            return False
        return self.was_changed(name) or self._matches_logged("mixed", name)

    def add_merged(self, name: str, content: bytes) -> None:
        self.add("mixed", name, _digest(content))

    def replace(self, files: Mapping[str, bytes | None]) -> list[str]:
        """Write these files, and delete those given as None. Returns a note on each that had to be copied first."""
        notes = []
        for name, content in files.items():
            if self.was_changed(name) and (self.out / name).read_bytes() != content:
                copy = keep_copy(self.out / name)
                notes.append(
                    _("{name} may have had changes of yours, so a copy of it was kept as {copy}.").format(
                        name=name, copy=copy
                    )
                )
            if content is not None:
                self.add("file", name, _digest(content))
        # The log goes first. If a file then cannot be written, the old one is still known to be ours.
        write_file(self.out / _LOG_FILE, json.dumps(self._histories, ensure_ascii=False))
        for name, content in files.items():
            if content is None:
                (self.out / name).unlink(missing_ok=True)
            else:
                write_file(self.out / name, content)
        return notes
