"""A student with the files that may count for them, and the ways to find one in a class."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from geodlab.classroom.handout import Member
from geodlab.classroom.inbox import MoodleFolder
from geodlab.classroom.moodle_worksheet import MoodleWorksheet, Participant
from geodlab.classroom.names import NameIndex, words_of
from geodlab.classroom.received import ReceivedFile
from geodlab.classroom.uploaders import Uploader
from geodlab.files.tables import keyword
from geodlab.work.submission import Student, problem_identity


class _Rank(NamedTuple):
    """Of a student's files, the one with the highest rank counts. Each field decides only if those above it tie."""

    is_rightly_signed: bool
    has_answers: bool
    solves_their_variant: bool
    has_no_strange_name: bool
    time: float
    file_name: str


@dataclass(eq=False)
class Candidate:
    """A student with their readable files. `member` is None for one who is not in the class list.

    `cautions` are for the instructor alone, and `remarks` for the student too. `participant_numbers` are the
    student's in Moodle, and `folders` are where their feedback goes. A student `is_disputed` if their upload is
    signed as someone else's is.
    """

    student: Student
    member: Member | None = None
    remarks: list[str] = field(default_factory=list)
    cautions: list[str] = field(default_factory=list)
    uploader: Uploader | None = None
    participant_numbers: set[str] = field(default_factory=set)
    folders: list[MoodleFolder] = field(default_factory=list)
    is_disputed: bool = False
    _ranks: dict[ReceivedFile, _Rank] = field(default_factory=dict)

    @property
    def id(self) -> str:
        return self.student.id or self.student.name

    @cached_property
    def _problem(self) -> str | None:
        return problem_identity(self.member.assignment) if self.member else None

    def was_assigned(self, file: ReceivedFile) -> bool:
        """Whether the file solves the problem that this student was given."""
        return self._problem == file.problem

    def add(self, file: ReceivedFile, *, is_rightly_signed: bool = True) -> None:
        signed_words = words_of(file.signed.name)
        is_strangers_name = bool(signed_words) and signed_words.isdisjoint(words_of(self.student.name))
        self._ranks[file] = _Rank(
            is_rightly_signed=is_rightly_signed,
            has_answers=file.has_answers,
            solves_their_variant=self.was_assigned(file),
            has_no_strange_name=not is_strangers_name,
            time=file.time,
            file_name=file.inbox_file.name,
        )

    @property
    def files(self) -> list[ReceivedFile]:
        """The student's files, with the one that counts first."""
        return sorted(self._ranks, key=lambda file: self._ranks[file], reverse=True)


class CandidateIndex:
    """Finds students by their ids and names."""

    def __init__(self, candidates: Sequence[Candidate]) -> None:
        self.candidates = candidates
        self._names = NameIndex([each.student.name for each in candidates])
        self._by_id: dict[str, Candidate] = {}
        for candidate in candidates:
            # An e-mail address or a user name serves as an id, unless it is another student's id.
            aliases = (candidate.member.email, candidate.member.username) if candidate.member else ()
            for alias in aliases:
                self._by_id.setdefault(keyword(alias), candidate)
            self._by_id[keyword(candidate.student.id)] = candidate
        self._by_id.pop("", None)

    def with_id(self, student_id: str) -> Candidate | None:
        return self._by_id.get(keyword(student_id))

    def named(self, name: str) -> list[Candidate]:
        return [self.candidates[position] for position in self._names.positions_of(name)]

    def _by_ids(self, participant: Participant) -> Candidate | None:
        with_name = self.named(participant.name)
        for each in participant.ids:
            found = self.with_id(each)
            # Moodle and the dean's office may each number the students in their own way.
            name_says_otherwise = bool(with_name) and found not in with_name
            is_by_chance = each == participant.row["id"] and name_says_otherwise
            if found and not is_by_chance:
                return found
        return None

    def match_participants(self, worksheet: MoodleWorksheet) -> dict[str, Candidate]:
        """The student behind each participant's number, where their ids or else their name leave no doubt."""
        found = {}
        for number, participant in worksheet.participants.items():
            if candidate := self._by_ids(participant):
                found[number] = candidate
        known_by_id = set(found.values())
        for number, participant in worksheet.participants.items():
            others = [each for each in self.named(participant.name) if each not in known_by_id]
            if number not in found and len(others) == 1:
                found[number] = others[0]
        counts = Counter(found.values())
        return {number: candidate for number, candidate in found.items() if counts[candidate] == 1}
