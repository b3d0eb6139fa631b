"""The table of lessons on the start page."""

from itertools import zip_longest

from geodlab.angles import RHO
from geodlab.lessons.authoring.notebook import title_of
from geodlab.lessons.authoring.source import lesson_names

rho = RHO

COLUMNS = (range(1, 12), range(12, 16), range(16, 100))
"""The numbers of the lessons under each of the three headings. The last takes all that remain."""


def contents(language: str) -> str:
    columns = [
        [f"[{title_of(name, language)}]({name}.ipynb)" for name in lesson_names() if int(name[:2]) in numbers]
        for numbers in COLUMNS
    ]
    return "\n".join(f"| {' | '.join(row)} |" for row in zip_longest(*columns, fillvalue=""))
