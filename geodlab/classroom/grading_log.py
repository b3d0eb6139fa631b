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
_RECORD = ".written.json"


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
        self._texts: dict[str, list[str]] = {}
        # Without a sound record everything counts as the instructor's, and so is kept.
        with suppress(GeodlabError, ValueError, RecursionError):
            record = json.loads(read_bytes(out / _RECORD, LARGEST_TABLE))
            if isinstance(record, dict) and all(isinstance(each, list) for each in record.values()):
                self._texts = {key: [str(text) for text in texts] for key, texts in record.items()}

    def history(self, kind: str, name: str) -> list[str]:
        """All that was written in this place, with the latest last."""
        return self._texts.get(f"{kind} {name}", [])

    def note(self, kind: str, name: str, text: str) -> None:
        earlier = [each for each in self.history(kind, name) if each != text]
        self._texts[f"{kind} {name}"] = [*earlier, text]

    def forget(self, file_name: str) -> None:
        self._texts.pop(f"file {file_name}", None)

    def _is_among(self, kind: str, name: str) -> bool:
        history = self.history(kind, name)
        return bool(history) and _digest(read_bytes(self.out / name, LARGEST_TABLE)) in history

    def was_changed(self, name: str) -> bool:
        """Whether someone else was the last to save this file."""
        return (self.out / name).exists() and not self._is_among("file", name)

    def may_hold_edits(self, name: str) -> bool:
        """Whether the file may hold anything of the instructor's, from now or from before."""
        return (self.out / name).exists() and (self.was_changed(name) or self._is_among("mixed", name))

    def note_merged(self, name: str, content: bytes) -> None:
        self.note("mixed", name, _digest(content))

    def replace(self, files: Mapping[str, bytes | None]) -> list[str]:
        """Write these files, and delete those given as None. Returns a note on each that had to be copied first."""
        notes = []
        for name, content in files.items():
            if self.was_changed(name) and (self.out / name).read_bytes() != content:
                notes.append(
                    _("{name} may have had changes of yours, so a copy of it was kept as {copy}.").format(
                        name=name, copy=keep_copy(self.out / name)
                    )
                )
            if content is not None:
                self.note("file", name, _digest(content))
        # The record goes first. If a file then cannot be written, the old one is still known to be ours.
        write_file(self.out / _RECORD, json.dumps(self._texts, ensure_ascii=False))
        for name, content in files.items():
            if content is None:
                (self.out / name).unlink(missing_ok=True)
            else:
                write_file(self.out / name, content)
        return notes
