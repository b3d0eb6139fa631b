"""The input tables as one widget: the Jupyter host of a conversation."""

from collections.abc import Callable
from typing import Any

import anywidget
import traitlets

from geodlab.tutor.conversation import Conversation, Reply, Responder, Texts
from geodlab.views.html import asset
from geodlab.widgets.scripts import FRONT, joined_with_its_imports


class Grid(anywidget.AnyWidget):
    _esm = joined_with_its_imports("widget.js")
    _css = asset("tables.css") + (FRONT / "grid.css").read_text(encoding="utf-8")
    page: "traitlets.Dict[str, Any]" = traitlets.Dict({}).tag(sync=True)

    def __init__(self, take_notices: Callable[[], str], on_edit: Callable[[], None] = lambda: None) -> None:
        super().__init__()
        self._conversation = Conversation(take_notices, on_edit)
        self.on_msg(lambda _widget, message, _buffers: self.send(self.answer(message)))

    def __repr__(self) -> str:
        return "<Grid>"

    def clear(self) -> None:
        self.page = {}

    def show(self, entries: Texts, responder: Responder, *, is_saved: bool = True) -> None:
        self.page = self._conversation.page_for(entries, responder, is_saved=is_saved)

    def scroll_into_view(self) -> None:
        self.page = self.page | {"scrollsIntoView": True}

    def answer(self, message: Reply) -> Reply:
        return self._conversation.answer(message)
