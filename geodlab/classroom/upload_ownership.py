"""Weigh the evidence of whose an upload is, so that no student gets the files of two uploaders."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from enum import IntEnum
from typing import NamedTuple

from geodlab.classroom.candidates import Candidate, Register
from geodlab.classroom.received import Received
from geodlab.classroom.uploaders import Uploader

Scorer = Callable[[Received, Candidate], float]
"""What a file would score as this student's."""


class Standing(IntEnum):
    """Who says whose the files are. Moodle's word goes before what a student has typed."""

    SIGNATURE = 0
    UPLOADERS_NAME = 1
    WORKSHEET = 2


class Strength(NamedTuple):
    """The id and the variant count alike, as `signs`. The name, which namesakes share, only breaks a tie."""

    standing: Standing
    signs: int
    has_their_name: bool


def signers(file: Received, listed: Register) -> list[Candidate]:
    """The listed students whose id or name is in the file."""
    with_id = listed.with_id(file.signed.id)
    with_name = listed.named(file.signed.name)
    if with_id is None:
        return with_name
    if with_id in with_name:  # the id says which of the namesakes is meant, unless the variant says otherwise
        with_name = [each for each in with_name if each.was_assigned(file)]
    return list(dict.fromkeys([with_id, *with_name]))


def _strength(file: Received, candidate: Candidate, standing: Standing, listed: Register) -> Strength:
    if file.cause:  # only its name is left, which is the handout's unless the student has changed it
        return Strength(standing, 0, candidate.student.file_name in file.arrival.name.rpartition("/")[2])
    signs = [listed.with_id(file.signed.id) is candidate, candidate.was_assigned(file)]
    return Strength(standing, signs.count(True), candidate in listed.named(file.signed.name))


def weigh(
    files: Sequence[Received], candidates: Iterable[Candidate], standing: Standing, listed: Register
) -> dict[Candidate, Strength]:
    """For each of these students, the evidence of the file that speaks for them best."""
    return {each: max(_strength(file, each, standing, listed) for file in files) for each in candidates}


def best_supported(evidence: Mapping[Candidate, Strength]) -> Candidate | None:
    """The student with the strongest evidence, or None if several share it."""
    if not evidence:
        return None
    strongest = max(evidence.values())
    best = [candidate for candidate, strength in evidence.items() if strength == strongest]
    return best[0] if len(best) == 1 else None


@dataclass(eq=False)
class Claim:
    """Files that must go to one student: all of a participant's, or one of a team's. `owner` is who got them."""

    uploader: Uploader
    files: list[Received]
    evidence: dict[Candidate, Strength]
    owner: Candidate | None = None

    @property
    def open_evidence(self) -> dict[Candidate, Strength]:
        """The evidence for those students whom no other uploader has taken."""
        return {each: strength for each, strength in self.evidence.items() if each.uploader in (None, self.uploader)}


def _winner(rivals: Sequence[Claim], student: Candidate, listed: Register, score: Scorer) -> Claim:
    """Where nothing tells the student from a classmate who signs as they do, the better work is taken.

    So a classmate's file can never lower a mark.
    """
    if len({claim.uploader for claim in rivals}) == 1:
        return rivals[0]

    def merit(claim: Claim) -> tuple[bool, bool, float, Strength, float]:
        readable = [file for file in claim.files if not file.cause]
        ids = [file.signed.id for file in readable if file.signed.id]
        may_be_theirs = not ids or any(listed.with_id(each) is student for each in ids)
        fits_nobody_else = len(claim.open_evidence) == 1
        best_score = max((score(file, student) for file in readable), default=-1.0)
        earliness = -min(file.time for file in claim.files)
        return may_be_theirs, fits_nobody_else, best_score, claim.evidence[student], earliness

    return max(rivals, key=merit)


def settle(claims: Sequence[Claim], listed: Register, score: Scorer) -> None:
    """Give the claims their owners, the surest first. A student who is taken leaves fewer for the others to be."""
    while True:
        wishes = {}
        for claim in claims:
            if claim.owner is None and (student := best_supported(claim.open_evidence)):
                wishes[claim] = student
        if not wishes:
            return
        highest = max(claim.evidence[student].standing for claim, student in wishes.items())
        rivals_for: dict[Candidate, list[Claim]] = defaultdict(list)
        for claim, student in wishes.items():
            if claim.evidence[student].standing == highest:
                rivals_for[student].append(claim)
        winners = {student: _winner(rivals, student, listed, score) for student, rivals in rivals_for.items()}
        for student, claim in winners.items():
            claim.owner = student
            student.uploader = claim.uploader
