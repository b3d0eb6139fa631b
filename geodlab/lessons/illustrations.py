"""The drawings of the lessons, by name."""

from geodlab.lessons import shelf
from geodlab.views.picture import Picture


def illustration(name: str) -> Picture:
    """One of the lessons' drawings, labelled in the current language. It is a matplotlib Figure.

    >>> illustration("why_adjust.triangle")
    <Picture>
    """
    picture: Picture = shelf.find("drawings", name)()
    return picture
