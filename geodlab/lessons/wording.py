"""The texts of the lessons' drawings and exercises. Each topic has a catalogue of its own, which no command loads."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from geodlab.language import translate


def texts_beside(module_file: str) -> Callable[[str], str]:
    """The `_` for a topic's module, which translates by the catalogue in that module's folder."""
    return partial(translate, folder=Path(module_file).parent)
