"""Weigh the evidence of whose an upload is, so that no student gets the files of two uploaders."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from enum import IntEnum
from typing import NamedTuple

from geodlab.classroom.candidates import Candidate, CandidateIndex
from geodlab.classroom.received import ReceivedFile
from geodlab.classroom.uploaders import Uploader

Scorer = Callable[[ReceivedFile, Candidate], float]
"""What a file would score as this student's."""


class EvidenceSource(IntEnum):
    """Who says whose the files are. Moodle's word goes before what a student has typed."""

    SIGNATURE = 0
    UPLOADERS_NAME = 1
    WORKSHEET = 2


class Evidence(NamedTuple):
    """The id and the variant count alike, as `signs`. The name, which namesakes share, only breaks a tie."""

    source: EvidenceSource
    signs: int
    has_their_name: bool


def signers(file: ReceivedFile, listed: CandidateIndex) -> list[Candidate]:
    """The listed students whose id or name is in the file."""
    with_id = listed.with_id(file.signed.id)
    with_name = listed.named(file.signed.name)
    if with_id is None:
        return with_name
    if with_id in with_name:  # the id says which of the namesakes is meant, unless the variant says otherwise
        with_name = [each for each in with_name if each.was_assigned(file)]
    return list(dict.fromkeys([with_id, *with_name]))


def _evidence_in(file: ReceivedFile, candidate: Candidate, source: EvidenceSource, listed: CandidateIndex) -> Evidence:
    if file.cause:  # only its name is left, which is the handout's unless the student has changed it
        return Evidence(source, 0, candidate.student.file_name in file.inbox_file.name.rpartition("/")[2])
    signs = [listed.with_id(file.signed.id) is candidate, candidate.was_assigned(file)]
    return Evidence(source, signs.count(True), candidate in listed.named(file.signed.name))


def weigh_evidence(
    files: Sequence[ReceivedFile], candidates: Iterable[Candidate], source: EvidenceSource, listed: CandidateIndex
) -> dict[Candidate, Evidence]:
    """For each of these students, the evidence of the file that speaks for them best."""
    return {each: max(_evidence_in(file, each, source, listed) for file in files) for each in candidates}


def best_supported(evidence: Mapping[Candidate, Evidence]) -> Candidate | None:
    """The student with the strongest evidence, or None if several share it."""
    if not evidence:
        return None
    strongest = max(evidence.values())
    best = [candidate for candidate, strength in evidence.items() if strength == strongest]
    return best[0] if len(best) == 1 else None


@dataclass(eq=False)
class Upload:
    """Files that must go to one student: all of a participant's, or one of a team's. `owner` is who got them."""

    uploader: Uploader
    files: list[ReceivedFile]
    evidence: dict[Candidate, Evidence]
    owner: Candidate | None = None

    @property
    def open_evidence(self) -> dict[Candidate, Evidence]:
        """The evidence for those students whom no other uploader has taken."""
        return {each: strength for each, strength in self.evidence.items() if each.uploader in (None, self.uploader)}


def _winner(rivals: Sequence[Upload], student: Candidate, listed: CandidateIndex, score: Scorer) -> Upload:
    """Where nothing tells the student from a classmate who signs as they do, the better work is taken.

    So a classmate's file can never lower a mark.
    """
    if len({upload.uploader for upload in rivals}) == 1:
        return rivals[0]

    def merit(upload: Upload) -> tuple[bool, bool, float, Evidence, float]:
        readable = [file for file in upload.files if not file.cause]
        ids = [file.signed.id for file in readable if file.signed.id]
        may_be_theirs = not ids or any(listed.with_id(each) is student for each in ids)
        fits_nobody_else = len(upload.open_evidence) == 1
        best_score = max((score(file, student) for file in readable), default=-1.0)
        earliness = -min(file.time for file in upload.files)
        return may_be_theirs, fits_nobody_else, best_score, upload.evidence[student], earliness

    return max(rivals, key=merit)


def assign_owners(uploads: Sequence[Upload], listed: CandidateIndex, score: Scorer) -> None:
    """Give the claims their owners, the surest first. A student who is taken leaves fewer for the others to be."""
    while True:
        wishes = {}
        for upload in uploads:
            if upload.owner is None and (student := best_supported(upload.open_evidence)):
                wishes[upload] = student
        if not wishes:
            return
        highest = max(upload.evidence[student].source for upload, student in wishes.items())
        rivals_for: dict[Candidate, list[Upload]] = defaultdict(list)
        for upload, student in wishes.items():
            if upload.evidence[student].source == highest:
                rivals_for[student].append(upload)
        winners = {student: _winner(rivals, student, listed, score) for student, rivals in rivals_for.items()}
        for student, upload in winners.items():
            upload.owner = student
            student.uploader = upload.uploader
