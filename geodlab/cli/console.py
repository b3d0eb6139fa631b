"""Printing to whatever console there is."""

import codecs
import io
import os
import re
import sys
import threading
import time
import unicodedata
from collections.abc import Callable, Iterator
from contextlib import contextmanager, redirect_stderr, redirect_stdout
from typing import Any, TextIO

from geodlab.language import current_language

_STAND_INS = {
    "″": '"', "′": "'", "°": "o", "∠": "<",
    "−": "-", "–": "-", "—": "-", "‐": "-",
    "·": "*", "×": "x", "√": "V", "∂": "d", "½": "h",
    "→": ">", "✓": "+", "✗": "x", "≈": "~", "№": "N", "…": ".",
    "Δ": "D", "Σ": "S", "Π": "P",
    "α": "a", "β": "b", "γ": "g", "δ": "d", "ρ": "r", "σ": "s", "χ": "X",
    "“": '"', "”": '"', "«": '"', "»": '"',
    "\u202f": " ", "\u00a0": " ",
}  # fmt: skip
_LATIN_FOR_RUSSIAN = {
    "а": "a", "б": "b", "в": "v", "г": "g", "д": "d", "е": "e", "ё": "yo", "ж": "zh", "з": "z", "и": "i", "й": "y",
    "к": "k", "л": "l", "м": "m", "н": "n", "о": "o", "п": "p", "р": "r", "с": "s", "т": "t", "у": "u", "ф": "f",
    "х": "kh", "ц": "ts", "ч": "ch", "ш": "sh", "щ": "shch", "ъ": "'", "ы": "y", "ь": "'", "э": "e", "ю": "yu",
    "я": "ya",
}  # fmt: skip
_STAND_INS |= _LATIN_FOR_RUSSIAN
_STAND_INS |= {letter.upper(): latin.capitalize() for letter, latin in _LATIN_FOR_RUSSIAN.items()}
# What a terminal obeys rather than shows: the controls, but for tab and new line, and the marks that reorder a line.
_CONTROLS = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]")
_AMBER = "\x1b[1;33m{}\x1b[0m"
_SLOW_AFTER_SECONDS = 1.0
_REDRAW_SECONDS_IN_A_TERMINAL = 0.1
_REDRAW_SECONDS_IN_A_LOG = 2.0  # a log keeps every redrawing


def _plain_character(character: str) -> str:
    if character in _STAND_INS:
        return _STAND_INS[character]
    bare = unicodedata.normalize("NFKD", character)[0]  # ₁ becomes 1, and é becomes e
    return _STAND_INS.get(bare, bare)


def _stand_in(error: UnicodeError) -> tuple[str, int]:
    """An error handler for codecs: ASCII for the characters that failed, and the position at which to go on."""
    assert isinstance(error, UnicodeEncodeError)
    unprintable = error.object[error.start : error.end]
    plain = "".join(_plain_character(character) for character in unprintable)
    return plain.encode("ascii", "replace").decode("ascii"), error.end


def _would_lose_russian(stream: TextIO) -> bool:
    """Windows writes to a pipe or a file in the system's code page, which may have no Cyrillic."""
    is_users_choice = bool(os.environ.get("PYTHONIOENCODING"))
    if current_language() != "ru" or stream.isatty() or is_users_choice:
        return False
    return "я".encode(stream.encoding, "replace") == b"?"


def tolerate_any_console() -> None:
    """Where ″, Δ or Ж cannot be printed, as in a redirected Windows console, print something like it."""
    codecs.register_error("geodlab", _stand_in)
    for stream in (_raw(sys.stdout), _raw(sys.stderr)):
        if isinstance(stream, io.TextIOWrapper):
            encoding = "utf-8" if _would_lose_russian(stream) else stream.encoding
            stream.reconfigure(encoding=encoding, errors="geodlab")


def _shows_colours(stream: TextIO) -> bool:
    """The old console of Windows would print the codes themselves."""
    is_old_console = os.name == "nt" and "WT_SESSION" not in os.environ
    is_refused = bool(os.environ.get("NO_COLOR")) or os.environ.get("TERM") == "dumb"
    return stream.isatty() and not is_old_console and not is_refused


def print_with_amber(text: str, sign: str) -> None:
    """Only the sign goes to the terminal with orders to colour it. The rest may hold a user's text."""
    terminal = _raw(sys.stdout)
    first, *others = text.split(sign)
    sys.stdout.write(first)
    for piece in others:
        terminal.write(_AMBER.format(sign) if _shows_colours(terminal) else sign)
        sys.stdout.write(piece)
    sys.stdout.write("\n")


class _PlainStream:
    """Shows a control character by its code, so that a name in a file cannot give the terminal orders."""

    def __init__(self, raw: TextIO) -> None:
        self.raw = raw

    def write(self, text: str) -> int:
        self.raw.write(_CONTROLS.sub(lambda control: f"\\u{ord(control[0]):04x}", text))
        return len(text)

    def flush(self) -> None:
        self.raw.flush()

    def __getattr__(self, name: str) -> Any:
        return getattr(self.raw, name)


def _raw(stream: TextIO | _PlainStream) -> TextIO:
    return stream.raw if isinstance(stream, _PlainStream) else stream


@contextmanager
def text_only() -> Iterator[None]:
    """No control character gets to the terminal from here, whichever command prints it."""
    with redirect_stdout(_PlainStream(sys.stdout)), redirect_stderr(_PlainStream(sys.stderr)):
        yield


def complain(message: object) -> None:
    print(f"geodlab: {message}", file=sys.stderr)


@contextmanager
def stage_reporter(first_stage: str) -> Iterator[Callable[[str], None]]:
    """For work of unknown length: while it is slow, say every other second what is being done."""
    stages = [first_stage]
    finished = threading.Event()
    started = time.monotonic()

    def report() -> None:
        while not finished.wait(2 * _SLOW_AFTER_SECONDS):
            elapsed = time.strftime("%M:%S", time.gmtime(time.monotonic() - started))
            complain(f"{stages[-1]}… {elapsed}")

    threading.Thread(target=report, daemon=True).start()
    try:
        yield stages.append
    finally:
        finished.set()


@contextmanager
def progress_bar(label: str) -> Iterator[Callable[[int, int], None]]:
    """A bar that appears only if the work is slow. Yields a function to call with the counts done and in all."""
    from tqdm import tqdm

    interval = _REDRAW_SECONDS_IN_A_TERMINAL if sys.stderr.isatty() else _REDRAW_SECONDS_IN_A_LOG
    stream = _raw(sys.stderr)  # the bar needs carriage returns
    with tqdm(desc=label, file=stream, delay=_SLOW_AFTER_SECONDS, mininterval=interval, leave=False) as bar:

        def advance(done: int, total: int) -> None:
            bar.total = total
            bar.update(done - bar.n)

        yield advance
