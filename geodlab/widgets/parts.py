"""Small pieces that all the forms use."""

import base64
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import anywidget
import ipywidgets as widgets
import traitlets
from markupsafe import Markup

from geodlab.files.disk import MEGABYTE
from geodlab.language import _
from geodlab.tutor.conversation import describe
from geodlab.views.html import styled
from geodlab.widgets.scripts import joined_with_its_imports

_LABEL = {"description_width": "initial"}
_LABEL_GAP = 3  # in characters: the space between a label and its box, and the box's own padding
_LARGEST_LINK = 20 * MEGABYTE  # a link carries the whole file inside the page
_ERROR_COLOUR = "#d32f2f"
_NEWS_COLOUR = "#e08a00"
_MESSAGE = Markup(
    '<div role="{}" style="border-left:3px solid {};padding:2px 8px;margin:4px 0;max-width:70em">{}</div>'
)


class Notice(widgets.HTML):  # type: ignore[misc]
    """A place for messages. JupyterLab hides an exception in a callback, so callbacks report here."""

    def say(self, *messages: str, is_error: bool = False) -> None:
        """Show these messages in place of the earlier ones. Empty ones are skipped, and plain text is escaped."""
        role = "alert" if is_error else "status"
        colour = _ERROR_COLOUR if is_error else _NEWS_COLOUR
        lines = [_MESSAGE.format(role, colour, text) for text in messages if text]
        self.value = str(styled("".join(lines))) if lines else ""

    @contextmanager
    def catching(self) -> Iterator[None]:
        try:
            yield
        except Exception as error:
            self.say(describe(error), is_error=True)

    def guard(self, action: Callable[[], object]) -> Callable[[object], None]:
        """A widget's callback that clears this notice, runs the action, and shows here what went wrong."""

        def callback(_event: object) -> None:
            self.say()
            with self.catching():
                action()

        return callback


class Form(widgets.VBox):  # type: ignore[misc]
    def __repr__(self) -> str:
        return f"<{type(self).__name__}>"


def row(*children: Any) -> Any:
    return widgets.HBox(children, layout={"flex_flow": "row wrap", "align_items": "center", "grid_gap": "2px 12px"})


def title(text: str) -> Any:
    return widgets.HTML(str(Markup('<h3 style="margin:14px 0 0">{}</h3>').format(text)))


def set_visible(control: Any, *, is_visible: bool) -> None:
    control.layout.display = None if is_visible else "none"


def options_of(values: Mapping[str, str]) -> tuple[tuple[str, str], ...]:
    """A dropdown's options, in which ipywidgets wants the text before the value."""
    return tuple((text, value) for value, text in values.items())


def dropdown(label: str, values: Mapping[str, str], value: str | None = None) -> Any:
    """`values` has the text to show for each value. Unless `value` is one of them, the first is chosen."""
    made = widgets.Dropdown(
        description=label, options=options_of(values), style=_LABEL, layout={"width": "auto", "max_width": "100%"}
    )
    if value in values:
        made.value = value
    return made


def refill(control: Any, labels: Mapping[str, str], value: str) -> None:
    options = options_of(labels)
    if control.options != options:
        control.options = options
    control.value = value


def labelled(label: str, room: int) -> dict[str, Any]:
    """The settings of a box with `room` characters beside its label, however long that is in translation."""
    return {"description": label, "style": _LABEL, "layout": {"width": f"{len(label) + room + _LABEL_GAP}ch"}}


def text_box(label: str, room: int, value: str = "", *, is_live: bool = True) -> Any:
    """A live box reports every keystroke. Any other reports when the user leaves it or presses Enter."""
    return widgets.Text(value, continuous_update=is_live, **labelled(label, room))


def button(label: str, on_click: Callable[[object], None], *, is_primary: bool = False) -> Any:
    style = "primary" if is_primary else ""
    made = widgets.Button(description=label, button_style=style, layout={"width": "auto"})
    made.on_click(on_click)
    return made


class _UploadButton(anywidget.AnyWidget):
    """ipywidgets' own button shows a count of files, and passes over a file that it was given last time."""

    _esm = joined_with_its_imports("upload_button.js")
    settings: "traitlets.Dict[str, Any]" = traitlets.Dict({}).tag(sync=True)


def upload(
    label: str, accept: str, notice: Notice, receive: Callable[[str, bytes], object], *, several: bool = False
) -> Any:
    """A button that gives each uploaded file's name and content to `receive`."""
    made = _UploadButton()
    unreadable = _("The browser cannot read this file. Close it in other programs, and choose it again.")
    made.settings = {"label": label, "accept": accept, "several": several, "unreadable": unreadable}

    def take_all(_widget: object, names: list[str], contents: list[memoryview]) -> None:
        notice.say()
        with notice.catching():
            for name, content in zip(names, contents, strict=True):
                receive(name, bytes(content))

    made.on_msg(take_all)
    return made


def download_link(name: str, content: bytes) -> Markup:
    link = Markup(
        '<a download="{}" href="data:application/octet-stream;base64,{}" '
        'style="color:var(--jp-content-link-color);text-decoration:underline;font-weight:600">⬇ {}</a>'
    )
    return link.format(name, base64.b64encode(content).decode("ascii"), name)


def offer(path: Path) -> Markup:
    """A link to a file that was just written, and where it is."""
    place = _("saved in {folder}").format(folder=path.parent)
    if path.stat().st_size > _LARGEST_LINK:
        return Markup("{} ({})").format(path.name, place)
    return Markup("{} ({})").format(download_link(path.name, path.read_bytes()), place)
