"""The input tables as one widget. It carries texts and replies, and knows no sheet and no method."""

import re
from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any, Protocol

import anywidget
import traitlets

from geodlab.language import _
from geodlab.views.html import asset
from geodlab.widgets.parts import describe

Reply = dict[str, Any]
"""Its fields, and those of a page and of a message, are described in `front/messages.js`."""

_FRONT = Path(__file__).parents[1] / "front"
_IMPORT = re.compile(r'^import \{[^}]*\} from "\./\w+\.js";$', re.MULTILINE)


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


def _joined_scripts() -> str:
    """The front end's modules as one, since a widget cannot import files of its own.

    In one text they see each other's names, so their imports are dropped. No two may define the same name,
    and none may use another's while it loads, for they come in the order of the alphabet.
    """
    paths = sorted(_FRONT.glob("[!.]*.js"))  # not the hidden files that macOS and editors leave beside them
    scripts = [path.read_text(encoding="utf-8") for path in paths]
    return _IMPORT.sub("", "\n".join(scripts))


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


class Grid(anywidget.AnyWidget):
    _esm = _joined_scripts()
    _css = asset("tables.css") + (_FRONT / "grid.css").read_text(encoding="utf-8")
    page: "traitlets.Dict[str, Any]" = traitlets.Dict({}).tag(sync=True)

    def __init__(self, take_notices: Callable[[], str]) -> None:
        super().__init__()
        self._take_notices = take_notices
        # Earlier pages stay, since the last keystrokes on one may arrive after it has been left.
        self._bindings: dict[str, tuple[Texts, Responder]] = {}
        self._shown = 0
        self.on_msg(lambda _widget, message, _buffers: self.send(self.answer(message)))

    def __repr__(self) -> str:
        return "<Grid>"

    def clear(self) -> None:
        self.page = {}

    def show(self, entries: Texts, responder: Responder, *, is_saved: bool = True) -> None:
        self._bindings[entries.token] = (entries, responder)
        self._shown += 1
        common = {"token": entries.token, "version": self._shown, "words": _words(), "isSaved": is_saved}
        self.page = common | responder.page()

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
