"""The messages between a grid of inputs and Python. They carry texts and replies, and know no sheet and no method."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping
from typing import Any, Protocol

from geodlab.errors import GeodlabError
from geodlab.language import _

Reply = dict[str, Any]
"""Its fields, and those of a page and of a message, are described in `front/messages.js`."""


class Texts(Protocol):
    """Where what is typed is kept."""

    seen: dict[str, str]

    @property
    def token(self) -> str: ...

    def edit(self, changes: Mapping[str, str]) -> dict[str, str]: ...


class Responder(ABC):
    @abstractmethod
    def page(self) -> Reply:
        """What the browser is to show: the `layout`, the label of the main button as `act`, and any extras."""

    @abstractmethod
    def respond(self, message: Reply, texts: Mapping[str, str]) -> Reply:
        """What to add to the reply to a message, given all the texts as they now stand."""


def describe(error: Exception) -> str:
    if isinstance(error, GeodlabError):
        return str(error)
    return _("Something went wrong ({error}). Your saved work is untouched; run this cell again.").format(
        error=f"{type(error).__name__}: {error}"
    )


def _words() -> dict[str, str]:
    return {
        "nextSlip": _("Next slip"),
        "nextStep": _("Next step"),
        "whole": _("Whole sheet"),
        "bySteps": _("Step by step"),
        "example": _("Show an example"),
        "hideExample": _("Hide the example"),
        "memo": _("Memo"),
        "stepMemo": _("Memo: formulas, decimals and controls"),
        "suggest": _("Show the answer"),
        "progress": _("Steps done: {done} of {count}"),
        "locked": _("This opens once the steps before it are done."),
        "saved": _("Saved"),
        "saving": _("Saving…"),
        "failed": _("Not saved"),
        "lost": _(
            "Not saved yet: Python does not answer. Reload the page, or run the cell again; what you typed is kept."
        ),
        "misfit": _("That block does not fit here, so nothing was pasted. Start from its top left cell."),
    }


class Conversation:
    """`take_notices` gives what the student is still to be told. `on_edit` is called when the texts have changed."""

    def __init__(self, take_notices: Callable[[], str], on_edit: Callable[[], None]) -> None:
        self._take_notices = take_notices
        self._on_edit = on_edit
        # Earlier pages stay, since the last keystrokes on one may arrive after it has been left.
        self._bindings: dict[str, tuple[Texts, Responder]] = {}
        self._shown = 0

    def page_for(self, entries: Texts, responder: Responder, *, is_saved: bool) -> Reply:
        self._bindings[entries.token] = (entries, responder)
        self._shown += 1
        common = {"token": entries.token, "version": self._shown, "words": _words(), "isSaved": is_saved}
        return common | responder.page()

    def answer(self, message: Reply) -> Reply:
        """The reply to a message from the browser. Whatever goes wrong is put in it, to be shown."""
        reply: Reply = {name: message.get(name) for name in ("type", "token", "client", "cell", "stepName")}
        problems = []
        if message.get("token") not in self._bindings:
            return reply
        entries, responder = self._bindings[message["token"]]
        changes = message.get("changes", {})
        try:
            reply |= {"texts": entries.edit(changes), "saved": changes}
        except Exception as error:
            reply["failed"] = True
            problems.append(describe(error))
        if changes or reply.get("texts"):
            self._on_edit()
        # What could not be saved is still checked.
        try:
            texts = {**entries.seen, **changes}
            if message["type"] == "hello":
                reply["texts"] = texts
            reply |= responder.respond(message, texts)
        except Exception as error:
            problems.append(describe(error))
        reply["notice"] = " ".join([*problems, self._take_notices()]).strip()
        return reply
