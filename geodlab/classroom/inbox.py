"""The files that a class handed in, from a folder or a zip. Nothing is ever unpacked to disk."""

import re
import unicodedata
import zipfile
import zlib
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from geodlab.classroom.names import printable
from geodlab.errors import GeodlabError
from geodlab.files.disk import oversized, read_bytes
from geodlab.language import _
from geodlab.work.submission import LARGEST_SUBMISSION

MOST_FILES = 30_000
# Hidden files, and what macOS, Windows and an open Excel leave in folders.
_CLUTTER = re.compile(r"(^|/)(\.[^/.][^/]*|~\$[^/]*|__MACOSX|Thumbs\.db|desktop\.ini)(/|$)", re.IGNORECASE)
# Moodle begins the name of each upload like this: Anna Petrova_1234_assignsubmission_file
# The team of those who are in no group has no number.
_MOODLE = re.compile(r"(?:^|/)(?P<name>[^/]+?)(?:_(?P<number>[0-9]+))?_assignsubmission_file(?P<ending>_?)")
_UTF8_NAMES = 0x800  # the flag by which a zip entry says that its name is in UTF-8


class MoodleFolder(NamedTuple):
    """Where Moodle puts what one participant or one team has uploaded. Before 4.1 its name had the `ending` _."""

    name: str
    number: str
    ending: str = ""

    @property
    def label(self) -> str:
        return f"{self.name} {self.number}".strip()


def moodle_folder(path: str) -> MoodleFolder | None:
    """The first of Moodle's folders in the path. What follows it was named by the student, and proves nothing."""
    if "_assignsubmission_file" not in path:
        return None
    found = _MOODLE.search(path)
    if not found:
        return None
    return MoodleFolder(found["name"], found["number"] or "", found["ending"])


@dataclass(frozen=True)
class InboxFile:
    """A file that was handed in. `name` is its path in the folder or the zip, and `read` fetches its content."""

    name: str
    read: Callable[[], bytes]

    @cached_property
    def folder(self) -> MoodleFolder | None:
        return moodle_folder(self.name)

    @property
    def ungraded_remark(self) -> str:
        last_part = self.name.split("/")[-1]
        return _("Uploaded a file that cannot be graded: {name}.").format(name=last_part)


def _entry_name(entry: zipfile.ZipInfo) -> str:
    name = entry.filename.replace("\\", "/")
    if entry.flag_bits & _UTF8_NAMES:
        return name
    raw = name.encode("cp437", "replace")  # undoes zipfile's guess at the encoding
    try:
        return raw.decode("utf-8")
    except UnicodeDecodeError:
        return raw.decode("cp866")  # as a Russian Windows packs them


def _read_entry(archive: zipfile.ZipFile, entry: zipfile.ZipInfo) -> bytes:
    if entry.file_size > LARGEST_SUBMISSION:
        raise oversized(LARGEST_SUBMISSION)
    try:
        # Only these two can be unpacked a bounded piece at a time.
        if entry.compress_type in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            with archive.open(entry) as file:
                return file.read(LARGEST_SUBMISSION + 1)
    except (zipfile.BadZipFile, zlib.error, RuntimeError, EOFError, OSError, ValueError):
        pass
    raise GeodlabError(_("The entry is damaged, encrypted or packed in an unusual way. Download the archive again."))


def _read_file(path: Path) -> bytes:
    if path.is_symlink() or not path.is_file():
        raise GeodlabError(_("This is a link or a special file. Put the file itself here."))
    return read_bytes(path, LARGEST_SUBMISSION)


def _in_order(found: Iterable[InboxFile]) -> list[InboxFile]:
    """The files by name, without the clutter. Too many are refused."""
    inbox_files = list(islice(found, MOST_FILES + 1))
    if len(inbox_files) > MOST_FILES:
        raise GeodlabError(
            _("There are more than the limit of {most} files. Grade them in parts.").format(most=MOST_FILES)
        )
    wanted = [
        InboxFile(printable(unicodedata.normalize("NFC", inbox_file.name)), inbox_file.read)
        for inbox_file in inbox_files
        if not _CLUTTER.search(inbox_file.name)
    ]
    return sorted(wanted, key=lambda inbox_file: inbox_file.name)


def _in_archive(path: Path, prefix: str, stack: ExitStack) -> list[InboxFile]:
    try:
        archive = stack.enter_context(zipfile.ZipFile(path))
    except (OSError, zipfile.BadZipFile, ValueError, NotImplementedError):
        raise GeodlabError(
            _("“{path}” is neither a folder nor a sound zip archive. Check its name.").format(path=path)
        ) from None
    files = [entry for entry in archive.infolist() if not entry.filename.endswith("/")]
    return [
        InboxFile(prefix + _entry_name(entry), partial(_read_entry, archive, entry))
        for entry in files[: MOST_FILES + 1]
    ]


def _in_folder(root: Path, results: Path, stack: ExitStack) -> Iterator[InboxFile]:
    """The files under `root`. A zip there, such as an LMS's download, counts as the files in it."""
    holds_results = root in results.parents
    for path in root.rglob("*"):
        is_result = holds_results and results in path.parents
        if is_result or path.is_dir():
            continue
        name = path.relative_to(root).as_posix()
        name = name.encode("utf-8", "replace").decode()  # a name that is not valid text could not be reported
        if path.suffix.lower() == ".zip" and path.is_file() and not path.is_symlink():
            with suppress(GeodlabError):  # a damaged one is reported below, like any file that cannot be read
                yield from _in_archive(path, f"{name}/", stack)
                continue
        yield InboxFile(name, partial(_read_file, path))


@contextmanager
def open_inbox(source: Path, results: Path) -> Iterator[list[InboxFile]]:
    """The files in a folder or a zip, by name. The folder of `results` may lie inside, and is left out."""
    if source.resolve() == results.resolve():
        raise GeodlabError(_("The results need a folder of their own. Choose another than that of the submissions."))
    with ExitStack() as stack:
        if source.is_dir():
            yield _in_order(_in_folder(source.resolve(), results.resolve(), stack))
        elif source.suffix.lower() in (".json", ".xlsx") and source.is_file():  # a workbook is itself a zip
            yield _in_order([InboxFile(source.name, partial(read_bytes, source, LARGEST_SUBMISSION))])
        else:
            yield _in_order(_in_archive(source, "", stack))
