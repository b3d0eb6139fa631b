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
        self.rejected = [(file.inbox_file.name, file.why_unreadable) for file in files if file.why_unreadable]
        self._listed = CandidateIndex([Candidate(member.student, member) for member in members])
        self._unlisted: list[Candidate] = []
        self._disputed: list[Candidate] = []
        self._matched_by_signature: list[str] = []
        # A Moodle wants its feedback in folders that end as those of its downloads do.
        self._folder_ending = max(
            (file.inbox_file.folder.ending for file in files if file.inbox_file.folder), default=""
        )
        self._worksheet_matches = [(worksheet, self._listed.match_participants(worksheet)) for worksheet in worksheets]
        self._participants = {number: row for each in worksheets for number, row in each.participants.items()}
        for _worksheet, by_number in self._worksheet_matches:
            for number, candidate in by_number.items():
                candidate.participant_numbers.add(number)

        uploaders = find_uploaders(
            files, list(self._participants.values()), lambda name: bool(self._listed.named(name))
        )
        self._place_uploads(uploaders, score)
        self._place_loose_files([file for file in files if not file.why_unreadable and not file.inbox_file.folder])
        self._match_unlisted(worksheets)
        make_ids_distinct(self._listed.candidates, self._unlisted)
        self.candidates = [*self._listed.candidates, *self._unlisted]
        for candidate in self.candidates:
            self._add_last_remarks(candidate)
            if not candidate.folders:
                candidate.folders = self._folders_by_worksheet(candidate)

    @property
    def notes(self) -> list[str]:
        notes = []
        if self._disputed:
            notes.append(
                _("Files from different uploaders claim to be the work of: {names}. See the remarks.").format(
                    names=listing(list(dict.fromkeys(each.student.label for each in self._disputed)))
                )
            )
        if self._matched_by_signature:
            notes.append(
                _(
                    "The class list has no such names, so these uploads were matched by their signatures: {names}."
                ).format(names=listing(self._matched_by_signature))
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
            self._report_dispute(keeper, rival.files[0], rival.uploader)

    def _student_numbered(self, number: str) -> Candidate | None:
        """The listed student who has this participant's number, in the first worksheet that tells."""
        for _worksheet, by_number in self._worksheet_matches:
            if number in by_number:
                return by_number[number]
        return None

    def _is_another_participant(self, candidate: Candidate, number: str) -> bool:
        """Whether a worksheet that has this number shows the student under another."""
        if number in candidate.participant_numbers:
            return False
        for worksheet, by_number in self._worksheet_matches:
            shows_student = any(own in by_number for own in candidate.participant_numbers)
            if shows_student and number in worksheet.participants:
                return True
        return False

    def _evidence_for_participant(self, uploader: Uploader) -> dict[Candidate, Evidence]:
        name, number, _ending = uploader.folder
        listed = self._listed
        by_number = self._student_numbered(number)
        named = listed.named(name)
        if by_number:
            if named and by_number not in named:  # the worksheet is not of this download
                return weigh_evidence(uploader.files, named, EvidenceSource.UPLOADERS_NAME, listed)
            return weigh_evidence(uploader.files, [by_number], EvidenceSource.WORKSHEET, listed)

        if named:
            source = EvidenceSource.UPLOADERS_NAME
            possible = named
        else:
            source = EvidenceSource.SIGNATURE
            possible = [each for file in uploader.readable for each in signers(file, listed)]
            possible += self._as_team_of_one(uploader)
        allowed = [each for each in possible if not self._is_another_participant(each, number)]
        return weigh_evidence(uploader.files, allowed, source, listed)

    def _as_team_of_one(self, uploader: Uploader) -> list[Candidate]:
        """The listed students who may be the Name in a folder “Team-Name”, unless the files solve other variants."""
        name = uploader.folder.name
        found = []
        for prefix in team_prefixes(name):
            for student in self._listed.named(without_prefix(name, prefix)):
                if not uploader.readable or any(student.was_assigned(file) for file in uploader.readable):
                    found.append(student)
        return found

    def _listed_as(self, teammate: Teammate) -> list[Candidate]:
        """The listed students who may be this member of a team."""
        by_number = self._student_numbered(teammate.number)
        return [by_number] if by_number else self._listed.named(teammate.name)

    def _uploads_of(self, uploader: Uploader) -> list[Upload]:
        if not uploader.is_team:
            return [Upload(uploader, uploader.files, self._evidence_for_participant(uploader))]
        in_team = [each for teammate in uploader.teammates for each in self._listed_as(teammate)]
        uploads = []
        for file in uploader.readable:
            signed = signers(file, self._listed)
            if signed:
                insiders = [each for each in in_team if each in signed]
            else:
                insiders = [each for each in in_team if each.was_assigned(file)]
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

    def _report_dispute(self, student: Candidate, file: ReceivedFile, uploader: Uploader) -> None:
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
        return self._likeliest_signer(file)

    def _likeliest_signer(self, file: ReceivedFile) -> Candidate | None:
        evidence = weigh_evidence([file], signers(file, self._listed), EvidenceSource.SIGNATURE, self._listed)
        return best_supported(evidence)

    def _report_others_signatures(self, upload: Upload) -> list[Candidate]:
        """Report the files signed for a student who is known to be another uploader. Returns those students."""
        number = upload.uploader.folder.number
        wronged = []
        for file in upload.files:
            student = None if file.why_unreadable else self._signed_for(file)
            if student is None or student is upload.owner:
                continue
            has_other_uploader = student.uploader not in (None, upload.uploader)
            has_other_number = not upload.uploader.is_team and self._is_another_participant(student, number)
            if has_other_uploader or has_other_number:
                self._report_dispute(student, file, upload.uploader)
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
                self._matched_by_signature.append(uploader.label)
        elif wronged and not uploader.is_hidden and not in_worksheet:
            self._reject(uploader.readable, wronged[0])  # neither a known student nor, it seems, their own work
            return
        else:
            name_in_worksheet = in_worksheet.name if in_worksheet else ""
            owner = author_of(uploader.readable, name_in_worksheet or uploader.label)
            owner.uploader = uploader
            self._unlisted.append(owner)
            if wronged:
                name_after_uploader(owner)
        if self._student_numbered(uploader.folder.number) in (None, owner):
            owner.participant_numbers.add(uploader.folder.number)
        owner.folders = [uploader.folder]
        owner.remarks += [
            f"{file.inbox_file.ungraded_remark} {file.why_unreadable}" for file in uploader.files if file.why_unreadable
        ]

    def _place_team(self, team: Uploader, uploads: Sequence[Upload]) -> None:
        """Give each file to whoever signed it."""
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
            author = author_of(files)
            authors.append(author)
            self._unlisted.append(author)
        authors = list(dict.fromkeys(authors))

        # A page goes to the whole team, unless its author has a folder of their own.
        common_folders = [each.folder for each in team.teammates if each.folder] or [team.folder]
        for author in authors:
            author.uploader = team
            author.folders = common_folders
        for teammate in team.teammates:
            student = self._as_teammate(teammate, team, authors)
            if student:
                student.participant_numbers.add(teammate.number)
                student.folders = [teammate.folder or team.folder]

    def _as_teammate(self, teammate: Teammate, team: Uploader, authors: Sequence[Candidate]) -> Candidate | None:
        """The student who is this member of the team, if that can be told. Joint work is given to them here."""
        listed = self._listed_as(teammate)
        if listed:
            among_authors = [each for each in authors if each in listed]
        else:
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
        """Give out the files that did not come through Moodle, by their signatures alone."""
        uploaders = CandidateIndex(self._unlisted)
        left_over = []
        for file in files:
            owner = self._likeliest_signer(file)
            if owner:
                self._give(file, owner)
            elif unlisted := uploaders.with_id(file.signed.id):
                unlisted.add(file)
            else:
                left_over.append(file)
        self._unlisted += [author_of(each) for each in grouped_by_author(left_over)]

    def _match_unlisted(self, worksheets: Sequence[MoodleWorksheet]) -> None:
        """Find the worksheet's rows for those who are in no class list, and whose files came by another way."""
        taken = {number for each in (*self._listed.candidates, *self._unlisted) for number in each.participant_numbers}
        unmatched = CandidateIndex(
            [each for each in self._unlisted if not each.participant_numbers and not each.is_disputed]
        )
        found = defaultdict(set)
        for worksheet in worksheets:
            for number, candidate in unmatched.match_participants(worksheet).items():
                if number not in taken:
                    found[candidate].add(number)
        for candidate, numbers in found.items():
            candidate.participant_numbers |= numbers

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

    def _folders_by_worksheet(self, candidate: Candidate) -> list[MoodleFolder]:
        """The folders for the feedback of a student who has none in the download."""
        folders = []
        for number in sorted(candidate.participant_numbers):
            row = self._participants.get(number)
            if row and not row.team:  # for a team, Moodle wants the group's number, which the worksheet does not have
                folders.append(MoodleFolder(row.name, row.number, self._folder_ending))
        return folders
