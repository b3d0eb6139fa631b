"""Who uploaded the files, as far as the names of Moodle's folders and its worksheet tell: a participant or a team."""

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from geodlab.classroom.inbox import MoodleFolder
from geodlab.classroom.moodle_worksheet import Participant
from geodlab.classroom.names import Words, may_be_one_person, words_of
from geodlab.classroom.received import ReceivedFile
from geodlab.files.tables import keyword

_HIDDEN_NAMES = ("participant", "участник")  # what blind marking puts for every name


class Teammate(NamedTuple):
    """A member of a team. Before Moodle 4.1, each had a `folder` with a copy of the team's files."""

    name: str
    number: str
    folder: MoodleFolder | None = None


@dataclass(eq=False)
class Uploader:
    """A participant or a team, with all that they uploaded. A team's `teammates` may be unknown."""

    folder: MoodleFolder
    files: list[ReceivedFile] = field(default_factory=list)
    is_team: bool = False
    teammates: list[Teammate] = field(default_factory=list)

    @property
    def is_hidden(self) -> bool:
        return is_hidden(self.folder.name)

    @property
    def label(self) -> str:
        return self.folder.label if self.is_hidden else self.folder.name

    def is_surely_a_person(self, student_name: str) -> bool:
        """Whether the folder's number is a participant's. One with an unknown name may be a team's, with one file."""
        if self.is_team:
            return False
        return self.is_hidden or may_be_one_person(self.folder.name, student_name)

    @property
    def readable(self) -> list[ReceivedFile]:
        return [file for file in self.files if not file.why_unreadable]


def is_hidden(name: str) -> bool:
    return keyword(name.rpartition("-")[2]) in _HIDDEN_NAMES


def team_prefixes(name: str) -> list[str]:
    """What may be the team in “Team-Name”, the longest first. Either part may have hyphens of its own."""
    return [name[:at] for at in reversed(range(len(name))) if name[at] == "-"]


def without_prefix(name: str, prefix: str) -> str:
    return name[len(prefix) + 1 :]


def _by_folder(files: Sequence[ReceivedFile]) -> list[Uploader]:
    """An uploader for each folder. Two downloads of one assignment have the same numbers, and a copy is taken once."""
    found: dict[Hashable, Uploader] = {}
    seen = set()
    for file in files:
        folder = file.inbox_file.folder
        if folder is None:
            continue
        name = None if is_hidden(folder.name) else words_of(folder.name)  # a hidden one changes with the language
        uploader = found.setdefault((folder.number, name), Uploader(folder))
        if (uploader, file.digest) not in seen:
            seen.add((uploader, file.digest))
            uploader.files.append(file)
    return list(found.values())


class _TeamCopy(NamedTuple):
    """What the folders of one team's members have in common."""

    prefix: str
    digests: frozenset[bytes]


def _possible_copies(uploader: Uploader) -> list[_TeamCopy]:
    digests = frozenset(file.digest for file in uploader.files)
    return [_TeamCopy(prefix, digests) for prefix in team_prefixes(uploader.folder.name)]


def _joined_by_prefix(uploaders: Sequence[Uploader], teams: set[Words]) -> list[Uploader]:
    """The uploaders, with the folders that have one prefix and the same files joined into one team."""
    counts = Counter(copy for uploader in uploaders for copy in _possible_copies(uploader))
    found: dict[Hashable, Uploader] = {}
    for uploader in uploaders:
        folder = uploader.folder
        possible = _possible_copies(uploader)
        of_known_team = [copy for copy in possible if words_of(copy.prefix) in teams]
        shared = of_known_team or [copy for copy in possible if counts[copy] > 1]
        if not shared or words_of(folder.name) in teams:
            found[uploader] = uploader
            continue
        copy = shared[0]
        team = found.setdefault(copy, Uploader(MoodleFolder(copy.prefix, ""), uploader.files, is_team=True))
        team.teammates.append(Teammate(without_prefix(folder.name, copy.prefix), folder.number, folder))
    return list(found.values())


def _looks_like_a_team(uploader: Uploader) -> bool:
    """Whether several people have signed the files, and the folder bears the name of none of them."""
    signatures = [file.signed for file in uploader.readable]
    if uploader.is_hidden or any(may_be_one_person(uploader.folder.name, each.name) for each in signatures):
        return False
    ids = {keyword(each.id) for each in signatures if each.id}
    names = {words_of(each.name) for each in signatures if each.name}
    if ids:
        return len(ids) > 1
    return len(names) > 1


def find_uploaders(
    files: Sequence[ReceivedFile], participants: Sequence[Participant], is_listed: Callable[[str], bool]
) -> list[Uploader]:
    """The uploaders of those files that lie in Moodle's folders."""
    teams: dict[Words, list[Teammate]] = defaultdict(list)
    for each in participants:
        if each.team:
            teams[words_of(each.team)].append(Teammate(each.name, each.number))
    names_by_number = {each.number: each.name for each in participants}

    people = []
    others = []
    for uploader in _by_folder(files):
        folder = uploader.folder
        is_in_worksheet = may_be_one_person(folder.name, names_by_number.get(folder.number, ""))
        has_known_prefix = any(words_of(prefix) in teams for prefix in team_prefixes(folder.name))
        if (is_listed(folder.name) or is_in_worksheet) and not has_known_prefix:
            people.append(uploader)
        else:
            others.append(uploader)
    others = _joined_by_prefix(others, set(teams))
    for uploader in others:
        name = words_of(uploader.folder.name)
        if uploader.is_team:
            continue
        if name in teams or not uploader.folder.number or _looks_like_a_team(uploader):
            uploader.is_team = True  # the number of such a folder is the group's, and no participant's
            uploader.teammates = teams.get(name, [])
    return people + others
