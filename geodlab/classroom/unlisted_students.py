"""Students who are not in the class list, or for whom there is none. Each gets an id that no other has."""

from collections import defaultdict
from collections.abc import Hashable, Mapping, Sequence

from geodlab.classroom.candidates import Candidate
from geodlab.classroom.names import Words, may_be_one_person, words_of
from geodlab.classroom.received import ReceivedFile
from geodlab.classroom.upload_ownership import Scorer
from geodlab.files.tables import keyword
from geodlab.language import _
from geodlab.work.submission import Student

_MOST_DIGITS = 18  # the number comes from the name of a folder, and could be of any length


def _author_key(file: ReceivedFile, ids_by_name: Mapping[Words, set[str]]) -> Hashable:
    """What the files of one student share: the id, or else the name."""
    student_id = keyword(file.signed.id)
    if student_id:
        return student_id
    name = words_of(file.signed.name)
    if not name:
        return file.inbox_file.name
    ids = list(ids_by_name.get(name, ()))
    if len(ids) == 1:
        return ids[0]  # the student gave their id in another file
    return name


def grouped_by_author(files: Sequence[ReceivedFile]) -> list[list[ReceivedFile]]:
    """The files in one list for each student who signed them."""
    ids_by_name: dict[Words, set[str]] = defaultdict(set)
    for file in files:
        student_id = keyword(file.signed.id)
        if student_id:
            ids_by_name[words_of(file.signed.name)].add(student_id)
    groups: dict[Hashable, list[ReceivedFile]] = defaultdict(list)
    for file in files:
        groups[_author_key(file, ids_by_name)].append(file)
    return list(groups.values())


def author_of(files: Sequence[ReceivedFile], uploader: str = "") -> Candidate:
    """The student who signed these files. The uploader, or at worst a file's name, makes up for what is missing."""
    signatures = [file.signed for file in files]
    own = [each for each in signatures if may_be_one_person(each.name, uploader)]
    if not own:
        own = signatures
    with_id = [each for each in own if each.id]
    if with_id:
        signed = with_id[0]
    elif own:
        signed = own[0]
    else:
        signed = Student()
    if signed.id:
        candidate = Candidate(Student(signed.id, signed.name or uploader))
    else:
        candidate = Candidate(Student("", signed.name or uploader or files[0].inbox_file.name))
    for file in files:
        candidate.add(file, is_rightly_signed=file.signed in own)
    names = {words_of(each.name): each.name for each in signatures if each.name}
    if len(names) > 1:
        candidate.remarks.append(
            _("The files are signed with different names: {names}.").format(names="; ".join(names.values()))
        )
    return candidate


def name_after_uploader(candidate: Candidate) -> None:
    """Name a student after their upload, because its signature is another's."""
    assert candidate.uploader
    candidate.remarks.append(
        _("The file is signed {signed}, as is another participant's.").format(signed=candidate.student.label)
    )
    candidate.student = Student("", candidate.uploader.label)
    candidate.is_disputed = True


def _keeper_of_id(rivals: Sequence[Candidate], score: Scorer) -> Candidate:
    """The one who signed with the uploader's own name, then the one with the best work, then the earliest."""
    under_own_name = [
        rival
        for rival in rivals
        if rival.uploader and may_be_one_person(rival.uploader.folder.name, rival.student.name)
    ]
    scores = {rival: score(rival.files[0], rival) for rival in under_own_name or rivals}
    best_score = max(scores.values())
    with_best_work = [rival for rival in scores if scores[rival] == best_score]
    return min(with_best_work, key=lambda rival: rival.files[0].time)


def settle_shared_ids(candidates: Sequence[Candidate], score: Scorer) -> list[tuple[Candidate, Candidate]]:
    """Where several uploaders sign with one id, let one keep it. Returns a pair (keeper, rival) for each other one."""
    signers_by_id: dict[str, list[Candidate]] = defaultdict(list)
    for candidate in candidates:
        if candidate.student.id and candidate.uploader:
            signers_by_id[keyword(candidate.student.id)].append(candidate)
    disputes = []
    for rivals in signers_by_id.values():
        if len(rivals) == 1:
            continue
        keeper = _keeper_of_id(rivals, score)
        for rival in rivals:
            if rival is not keeper:
                name_after_uploader(rival)
                disputes.append((keeper, rival))
    return disputes


def make_ids_distinct(listed: Sequence[Candidate], unlisted: Sequence[Candidate]) -> None:
    """Add a number to each id that is taken: overrides and imports of the gradebook find a student by the id alone."""
    taken = {keyword(each.id) for each in listed}
    for candidate in unlisted:
        plain_id = candidate.id
        # A participant's number stays the same from one grading to the next.
        number = int(min(candidate.participant_numbers, default="2")[:_MOST_DIGITS])
        while keyword(candidate.id) in taken:
            candidate.student = Student(f"{plain_id} ({number})", candidate.student.name)
            number += 1
        taken.add(keyword(candidate.id))
