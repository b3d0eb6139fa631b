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
NO_SCORE = -1.0  # of a file that cannot be marked, and so below every real score


class EvidenceSource(IntEnum):
    """Who says whose the files are. Moodle's word goes before what a student has typed."""

    SIGNATURE = 0
    UPLOADERS_NAME = 1
    WORKSHEET = 2


class Evidence(NamedTuple):
    """How strongly a file points to one student. Each field decides only if those above it tie.

    The id and the variant count alike, as one of the `signs` each. A name counts less, since namesakes share it.
    """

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
    if file.why_unreadable:  # only its name is left, which is the handout's unless the student has changed it
        file_name = file.inbox_file.name.rpartition("/")[2]
        return Evidence(source, signs=0, has_their_name=candidate.student.file_name in file_name)
    has_their_id = listed.with_id(file.signed.id) is candidate
    has_their_variant = candidate.was_assigned(file)
    signs = [has_their_id, has_their_variant].count(True)
    return Evidence(source, signs, has_their_name=candidate in listed.named(file.signed.name))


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
    best = [candidate for candidate in evidence if evidence[candidate] == strongest]
    return best[0] if len(best) == 1 else None


@dataclass(eq=False)
class Upload:
    """Files that must go to one student: all of a participant's, or one of a team's. `owner` is who got them."""

    uploader: Uploader
    files: list[ReceivedFile]
    evidence: dict[Candidate, Evidence]
    owner: Candidate | None = None

    @property
    def readable(self) -> list[ReceivedFile]:
        return [file for file in self.files if not file.why_unreadable]

    @property
    def first_handed_in(self) -> float:
        return min(file.time for file in self.files)

    @property
    def open_evidence(self) -> dict[Candidate, Evidence]:
        """The evidence for those students whom no other uploader has taken."""
        free = [student for student in self.evidence if student.uploader in (None, self.uploader)]
        return {student: self.evidence[student] for student in free}


def _best_by(measure: Callable[[Upload], float | Evidence], uploads: Sequence[Upload]) -> list[Upload]:
    """The uploads that share the highest measure. True is higher than False."""
    measures = {upload: measure(upload) for upload in uploads}
    highest = max(measures.values())
    return [upload for upload in uploads if measures[upload] == highest]


def _chosen_upload(rivals: Sequence[Upload], student: Candidate, listed: CandidateIndex, score: Scorer) -> Upload:
    """The upload that counts as the student's, of several that point to them.

    Where nothing tells the student from a classmate who signs as they do, the better work is taken. So a classmate's
    file can never lower a mark.
    """
    if len({upload.uploader for upload in rivals}) == 1:
        return rivals[0]

    def has_their_id_or_none(upload: Upload) -> bool:
        ids = [file.signed.id for file in upload.readable if file.signed.id]
        return not ids or any(listed.with_id(each) is student for each in ids)

    def fits_nobody_else(upload: Upload) -> bool:
        return len(upload.open_evidence) == 1

    def best_score(upload: Upload) -> float:
        return max((score(file, student) for file in upload.readable), default=NO_SCORE)

    # Each rule chooses only among the uploads that the rules before it have left.
    rivals = _best_by(has_their_id_or_none, rivals)
    rivals = _best_by(fits_nobody_else, rivals)
    rivals = _best_by(best_score, rivals)
    rivals = _best_by(lambda upload: upload.evidence[student], rivals)
    return min(rivals, key=lambda upload: upload.first_handed_in)


def assign_owners(uploads: Sequence[Upload], listed: CandidateIndex, score: Scorer) -> None:
    """Give the uploads their owners, the surest first. Each student who is taken narrows the choice for the rest."""
    while True:
        likeliest = {}
        for upload in uploads:
            if upload.owner is None and (student := best_supported(upload.open_evidence)):
                likeliest[upload] = student
        if not likeliest:
            return
        surest_source = max(upload.evidence[student].source for upload, student in likeliest.items())
        rivals_for: dict[Candidate, list[Upload]] = defaultdict(list)
        for upload, student in likeliest.items():
            if upload.evidence[student].source == surest_source:
                rivals_for[student].append(upload)
        chosen = {student: _chosen_upload(rivals, student, listed, score) for student, rivals in rivals_for.items()}
        for student, upload in chosen.items():
            upload.owner = student
            student.uploader = upload.uploader
