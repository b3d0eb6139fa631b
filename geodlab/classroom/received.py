"""The files that were handed in, read once for what tells whose they are."""

import datetime
import hashlib
from collections.abc import Sequence
from dataclasses import dataclass, field

from geodlab.classroom.inbox import InboxFile
from geodlab.classroom.names import printable
from geodlab.errors import GeodlabError
from geodlab.files.disk import MEGABYTE
from geodlab.work.submission import Student, Submission, parse_submission, problem_identity

_MOST_BYTES_KEPT = 15 * MEGABYTE  # a class of several hundred is read once, and a larger one cannot fill the memory


@dataclass(frozen=True, eq=False)
class ReceivedFile:
    """What was read from a file of the inbox. `why_unreadable` is empty if the file can be read."""

    inbox_file: InboxFile
    digest: bytes
    why_unreadable: str = ""
    signed: Student = field(default_factory=Student)
    problem: str = ""
    has_answers: bool = False
    time: float = 0.0
    kept: Submission | None = None

    def work(self) -> Submission:
        return self.kept or parse_submission(self.inbox_file.read())


def _seconds(stamp: str) -> float:
    """The time in seconds since 1970, or 0 if it cannot be read, so that the file counts as an old one."""
    try:
        return datetime.datetime.fromisoformat(stamp).timestamp()
    except (ValueError, OverflowError, OSError):
        return 0.0


def receive(inbox_files: Sequence[InboxFile]) -> list[ReceivedFile]:
    files = []
    bytes_read = 0
    for inbox_file in inbox_files:
        content = b""
        try:
            content = inbox_file.read()
            work = parse_submission(content)
        except GeodlabError as problem:
            files.append(
                ReceivedFile(inbox_file, hashlib.sha256(content).digest(), why_unreadable=printable(str(problem)))
            )
            continue
        bytes_read += len(content)
        files.append(
            ReceivedFile(
                inbox_file,
                hashlib.sha256(content).digest(),
                signed=Student(printable(work.student.id), printable(work.student.name)),
                problem=problem_identity(work.assignment),
                has_answers=bool(work.page.answers),
                time=_seconds(work.handed_in),
                kept=work if bytes_read <= _MOST_BYTES_KEPT else None,
            )
        )
    return files
