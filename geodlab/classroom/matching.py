"""Decide whose each file is, and which of a student's files counts."""

from collections import defaultdict
from collections.abc import Sequence

from geodlab.classroom.candidates import Candidate, CandidateIndex
from geodlab.classroom.handout import Member
from geodlab.classroom.inbox import MoodleFolder
from geodlab.classroom.moodle_worksheet import MoodleWorksheet
from geodlab.classroom.names import listing, may_be_one_person
from geodlab.classroom.received import ReceivedFile
from geodlab.classroom.unlisted_students import (
    author_of,
    grouped_by_author,
    make_ids_distinct,
    name_after_uploader,
    settle_shared_ids,
)
from geodlab.classroom.upload_ownership import (
    Evidence,
    EvidenceSource,
    Scorer,
    Upload,
    assign_owners,
    best_supported,
    signers,
    weigh_evidence,
)
from geodlab.classroom.uploaders import Teammate, Uploader, find_uploaders, is_hidden, team_prefixes, without_prefix
from geodlab.language import _
from geodlab.work.submission import Student


class Matching:
    """The students with their files, listed ones first.

    `rejected` has the files that count for nobody, each with the cause. `notes` are for the instructor.
    """

    def __init__(
        self,
        files: Sequence[ReceivedFile],
        members: Sequence[Member],
        worksheets: Sequence[MoodleWorksheet],
        score: Scorer,
    ) -> None:
        self.rejected = [(file.inbox_file.name, file.cause) for file in files if file.cause]
        self._listed = CandidateIndex([Candidate(member.student, member) for member in members])
        self._unlisted: list[Candidate] = []
        self._disputed: list[Candidate] = []
        self._strangers: list[str] = []
        # A Moodle wants its feedback in folders that end as those of its downloads do.
        self._ending = max((file.inbox_file.folder.ending for file in files if file.inbox_file.folder), default="")
        self._matches = [(worksheet, self._listed.match_participants(worksheet)) for worksheet in worksheets]
        self._participants = {number: row for each in worksheets for number, row in each.participants.items()}
        for _worksheet, by_number in self._matches:
            for number, candidate in by_number.items():
                candidate.numbers.add(number)

        uploaders = find_uploaders(
            files, list(self._participants.values()), lambda name: bool(self._listed.named(name))
        )
        self._place_uploads(uploaders, score)
        self._place_loose_files([file for file in files if not file.cause and not file.inbox_file.folder])
        self._match_unlisted(worksheets)
        make_ids_distinct(self._listed.candidates, self._unlisted)
        self.candidates = [*self._listed.candidates, *self._unlisted]
        for candidate in self.candidates:
            self._add_last_remarks(candidate)

    @property
    def notes(self) -> list[str]:
        notes = []
        if self._disputed:
            notes.append(
                _("Files from different uploaders claim to be the work of: {names}. See the remarks.").format(
                    names=listing(list(dict.fromkeys(each.student.label for each in self._disputed)))
                )
            )
        if self._strangers:
            notes.append(
                _(
                    "The class list has no such names, so these uploads were matched by their signatures: {names}."
                ).format(names=listing(self._strangers))
            )
        return notes

    def _place_uploads(self, uploaders: Sequence[Uploader], score: Scorer) -> None:
        uploads = {uploader: self._uploads_of(uploader) for uploader in uploaders}
        assign_owners([upload for each in uploads.values() for upload in each], self._listed, score)
        for uploader in uploaders:
            if uploader.is_team:
                self._place_team(uploader, uploads[uploader])
            else:
                self._place_participant(uploads[uploader][0])
        for keeper, rival in settle_shared_ids(self._unlisted, score):
            assert rival.uploader
            self._report(keeper, rival.files[0], rival.uploader)

    def _student_numbered(self, number: str) -> list[Candidate]:
        return [by_number[number] for _worksheet, by_number in self._matches if number in by_number][:1]

    def _is_another_participant(self, candidate: Candidate, number: str) -> bool:
        """Whether a worksheet that has this number shows the student under another."""
        if number in candidate.numbers:
            return False
        return any(
            number in worksheet.participants and not candidate.numbers.isdisjoint(by_number)
            for worksheet, by_number in self._matches
        )

    def _evidence_for_participant(self, uploader: Uploader) -> dict[Candidate, Evidence]:
        name, number, _ending = uploader.folder
        listed = self._listed
        tied = self._student_numbered(number)
        named = listed.named(name)
        if tied and (not named or tied[0] in named):  # or else the worksheet is not of this download
            return weigh_evidence(uploader.files, tied, EvidenceSource.WORKSHEET, listed)
        if tied:
            return weigh_evidence(uploader.files, named, EvidenceSource.UPLOADERS_NAME, listed)

        source = EvidenceSource.UPLOADERS_NAME
        possible = named
        if not named:
            source = EvidenceSource.SIGNATURE
            possible = [each for file in uploader.readable for each in signers(file, listed)]
            for prefix in team_prefixes(name):  # a team of one
                for each in listed.named(without_prefix(name, prefix)):
                    if not uploader.readable or any(each.was_assigned(file) for file in uploader.readable):
                        possible.append(each)
        allowed = [each for each in possible if not self._is_another_participant(each, number)]
        return weigh_evidence(uploader.files, allowed, source, listed)

    def _listed_as(self, teammate: Teammate) -> list[Candidate]:
        return self._student_numbered(teammate.number) or self._listed.named(teammate.name)

    def _uploads_of(self, uploader: Uploader) -> list[Upload]:
        if not uploader.is_team:
            return [Upload(uploader, uploader.files, self._evidence_for_participant(uploader))]
        in_team = [each for teammate in uploader.teammates for each in self._listed_as(teammate)]
        uploads = []
        for file in uploader.readable:
            signed = signers(file, self._listed)
            insiders = [each for each in in_team if each in signed or (not signed and each.was_assigned(file))]
            if insiders:
                evidence = weigh_evidence([file], insiders, EvidenceSource.UPLOADERS_NAME, self._listed)
            else:
                evidence = weigh_evidence([file], signed, EvidenceSource.SIGNATURE, self._listed)
            uploads.append(Upload(uploader, [file], evidence))
        return uploads

    def _give(self, file: ReceivedFile, owner: Candidate) -> None:
        with_id = self._listed.with_id(file.signed.id)
        with_name = self._listed.named(file.signed.name)
        has_anothers_id = with_id is not None and with_id is not owner
        has_anothers_name = bool(with_name) and owner not in with_name
        is_doubtful = has_anothers_id or has_anothers_name
        if is_doubtful:
            owner.remarks.append(
                _(
                    "{name} is signed {signed}, but counts for this student, by the uploader, the name or the variant."
                ).format(name=file.inbox_file.name, signed=file.signed.label)
            )
        owner.add(file, is_rightly_signed=not is_doubtful)

    def _report(self, student: Candidate, file: ReceivedFile, uploader: Uploader) -> None:
        student.cautions.append(
            _(
                "{name}, uploaded by {uploader}, claims to be this student's work too. It does not count for them."
            ).format(name=file.inbox_file.name, uploader=uploader.label)
        )
        self._disputed.append(student)

    def _signed_for(self, file: ReceivedFile) -> Candidate | None:
        """The listed student whom the signature names. An id that is not in the list names nobody."""
        if file.signed.id:
            return self._listed.with_id(file.signed.id)
        return best_supported(
            weigh_evidence([file], signers(file, self._listed), EvidenceSource.SIGNATURE, self._listed)
        )

    def _report_others_signatures(self, upload: Upload) -> list[Candidate]:
        """Report the files signed for a student who is known to be another uploader. Returns those students."""
        number = upload.uploader.folder.number
        wronged = []
        for file in upload.files:
            student = None if file.cause else self._signed_for(file)
            if student is None or student is upload.owner:
                continue
            has_other_uploader = student.uploader not in (None, upload.uploader)
            if has_other_uploader or (not upload.uploader.is_team and self._is_another_participant(student, number)):
                self._report(student, file, upload.uploader)
                wronged.append(student)
        return wronged

    def _reject(self, files: Sequence[ReceivedFile], student: Candidate) -> None:
        cause = _("It is signed as the work of {student}, for whom another uploader's file counts. Ask who made it.")
        self.rejected += [(file.inbox_file.name, cause.format(student=student.student.label)) for file in files]

    def _place_participant(self, upload: Upload) -> None:
        uploader = upload.uploader
        wronged = self._report_others_signatures(upload)
        owner = upload.owner
        in_worksheet = self._participants.get(uploader.folder.number)
        if owner:
            for file in uploader.readable:
                self._give(file, owner)
            if upload.evidence[owner].source == EvidenceSource.SIGNATURE and not uploader.is_hidden:
                self._strangers.append(uploader.label)
        elif wronged and not uploader.is_hidden and not in_worksheet:
            self._reject(uploader.readable, wronged[0])  # neither a known student nor, it seems, their own work
            return
        else:
            owner = author_of(uploader.readable, (in_worksheet and in_worksheet.name) or uploader.label)
            owner.uploader = uploader
            self._unlisted.append(owner)
            if wronged:
                name_after_uploader(owner)
        if self._student_numbered(uploader.folder.number) in ([], [owner]):
            owner.numbers.add(uploader.folder.number)
        owner.folders = [uploader.folder]
        owner.remarks += [f"{file.inbox_file.ungraded_remark} {file.cause}" for file in uploader.files if file.cause]

    def _place_team(self, team: Uploader, uploads: Sequence[Upload]) -> None:
        """Each file goes to whoever signed it."""
        authors: list[Candidate] = []
        left_over = []
        for upload in uploads:
            wronged = self._report_others_signatures(upload)
            if upload.owner:
                self._give(upload.files[0], upload.owner)
                authors.append(upload.owner)
            elif wronged:
                self._reject(upload.files, wronged[0])
            else:
                left_over += upload.files
        for files in grouped_by_author(left_over):
            authors.append(author_of(files))
            self._unlisted.append(authors[-1])
        authors = list(dict.fromkeys(authors))

        # A page goes to the whole team, unless its author has a folder of their own.
        common_folders = [each.folder for each in team.teammates if each.folder] or [team.folder]
        for author in authors:
            author.uploader = team
            author.folders = common_folders
        for teammate in team.teammates:
            student = self._as_teammate(teammate, team, authors)
            if student:
                student.numbers.add(teammate.number)
                student.folders = [teammate.folder or team.folder]

    def _as_teammate(self, teammate: Teammate, team: Uploader, authors: Sequence[Candidate]) -> Candidate | None:
        """The student who is this member of the team, if that can be told. Joint work is given to them here."""
        listed = self._listed_as(teammate)
        among_authors = [each for each in authors if each in listed]
        if not listed:
            among_authors = [each for each in authors if may_be_one_person(each.student.name, teammate.name)]
        if among_authors:
            return among_authors[0] if len(among_authors) == 1 else None
        if len(listed) > 1 or not teammate.name or is_hidden(teammate.name):
            return None

        joint_work = authors[0].files if len(authors) == 1 else []
        if not listed:
            if self._listed.candidates or not joint_work:
                return None
            student = Candidate(Student("", teammate.name))
            self._unlisted.append(student)
        else:
            student = listed[0]
            if student.uploader:
                return None
            joint_work = [file for file in joint_work if student.was_assigned(file)]
        student.uploader = team
        for file in joint_work:
            student.add(file)
        if not joint_work:
            student.cautions.append(
                _(
                    "The team {team} handed in no work of this student's. If its work counts, set the score by hand."
                ).format(team=team.label)
            )
        return student

    def _place_loose_files(self, files: Sequence[ReceivedFile]) -> None:
        """Files that did not come through Moodle have only their signatures."""
        uploaders = CandidateIndex(self._unlisted)
        left_over = []
        for file in files:
            owner = best_supported(
                weigh_evidence([file], signers(file, self._listed), EvidenceSource.SIGNATURE, self._listed)
            )
            if owner:
                self._give(file, owner)
            elif unlisted := uploaders.with_id(file.signed.id):
                unlisted.add(file)
            else:
                left_over.append(file)
        self._unlisted += [author_of(each) for each in grouped_by_author(left_over)]

    def _match_unlisted(self, worksheets: Sequence[MoodleWorksheet]) -> None:
        """A worksheet may have a row for someone who is in no class list, and whose file came by another way."""
        taken = {number for each in (*self._listed.candidates, *self._unlisted) for number in each.numbers}
        unmatched = CandidateIndex([each for each in self._unlisted if not each.numbers and not each.is_disputed])
        found = defaultdict(set)
        for worksheet in worksheets:
            for number, candidate in unmatched.match_participants(worksheet).items():
                if number not in taken:
                    found[candidate].add(number)
        for candidate, numbers in found.items():
            candidate.numbers |= numbers

    def _add_last_remarks(self, candidate: Candidate) -> None:
        files = candidate.files
        if len(files) > 1:
            candidate.remarks.append(
                _(
                    "Handed in more than once ({count} files). The last one that is rightly signed and answers the "
                    "assigned variant counts: {name}."
                ).format(count=len(files), name=files[0].inbox_file.name)
            )
        if files and self._listed.candidates and candidate.member is None:
            candidate.remarks.append(_("Not in the class list; graded on the variant that the file names."))
        rows = [self._participants[number] for number in sorted(candidate.numbers) if number in self._participants]
        if not candidate.folders:  # for a team, Moodle wants the group's number, which the worksheet does not have
            candidate.folders = [MoodleFolder(row.name, row.number, self._ending) for row in rows if not row.team]
