"""The texts that a student types into one grid, merged with what other tabs type into the same file."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace

from geodlab.language import _
from geodlab.numerals import shorten
from geodlab.work.submission import Page, Submission, fingerprint
from geodlab.work.work_file import WorkFile

Tell = Callable[[str], None]
_LONGEST_ENTRY = 200  # as much as an input of the grid takes


@dataclass
class GridTexts:
    """One map of texts in a work file, as one tab sees it.

    These are the answers under `choices`, or the typed measurements if `choices` is None.
    `label` gives the name by which the student knows an entry.
    """

    file: WorkFile
    choices: Mapping[str, str] | None
    tell: Tell
    label: Callable[[str], str]

    def __post_init__(self) -> None:
        self.seen = dict(self._stored(self.file.work))
        self._unsaved: dict[str, str] = {}

    @property
    def token(self) -> str:
        """The name by which the browser says which entries a keystroke belongs to."""
        choices = None if self.choices is None else dict(self.choices)
        return fingerprint(str(self.file.path.absolute()), choices, choices is None)

    def latest(self) -> dict[str, str]:
        """What is on disk now, with what could not be saved there."""
        self.file.refresh()
        return {**self._stored(self.file.work), **self._unsaved}

    def edit(self, changes: Mapping[str, str]) -> dict[str, str]:
        """Save the changes. Returns what another tab has changed meanwhile, which this one should show."""
        changes = {name: text[:_LONGEST_ENTRY] for name, text in changes.items()}
        self._unsaved = changes
        from_other_tab: dict[str, str] = {}

        def merged(work: Submission) -> Submission:
            from_other_tab.update(self._changed_elsewhere(work))
            return self._with_changes(work, changes)

        if changes:
            self.file.update(merged)
        else:
            self.file.refresh()
            from_other_tab.update(self._changed_elsewhere(self.file.work))
        self.seen = dict(self._stored(self.file.work))
        self._unsaved = {}
        self._tell_of_other_tab(from_other_tab, changes)
        return {name: text for name, text in from_other_tab.items() if name not in changes}

    def _stored(self, work: Submission) -> Mapping[str, str]:
        if self.choices is None:
            return work.assignment.entries or {}
        return work.answers_under(self.choices) or {}

    def _with_changes(self, work: Submission, changes: Mapping[str, str]) -> Submission:
        texts = {**self._stored(work), **changes}
        filled = {name: text for name, text in texts.items() if text}
        if self.choices is None:
            return replace(work, assignment=replace(work.assignment, entries=filled))
        return work.with_page(Page(self.choices, filled))

    def _changed_elsewhere(self, work: Submission) -> dict[str, str]:
        """The texts that differ from what this tab saw last. One that was deleted is empty."""
        stored = self._stored(work)
        changed = {}
        for name in {*stored, *self.seen}:
            if stored.get(name) != self.seen.get(name):
                changed[name] = stored.get(name, "")
        return changed

    def _tell_of_other_tab(self, from_other_tab: Mapping[str, str], changes: Mapping[str, str]) -> None:
        replaced = []
        for name, text in from_other_tab.items():
            if text and name in changes and changes[name] != text:
                replaced.append(f"{self.label(name)} = {shorten(text)}")
        if replaced:
            self.tell(
                _("Another tab had written {entries}. What you typed here has replaced that.").format(
                    entries="; ".join(replaced)
                )
            )
        elif from_other_tab:
            self.tell(_("This sheet was also changed in another tab. Those changes now show here too."))
