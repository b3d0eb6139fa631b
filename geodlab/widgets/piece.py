"""One step of a sheet as a widget."""

from geodlab.tutor.pieces import piece_of
from geodlab.widgets.grid import Grid


def sheet_piece(problem: int | str, step: str, filled: float = 0.0) -> Grid:
    """One step of a problem to fill in, checked with the form's own hints. Nothing is saved.

    `problem` is a variant's number or a problem's name, such as "fan:7". `step` is one of the `names` of its
    `solution_in_words`, or "count", "conditions" or "function" for what the student writes before the arithmetic.
    The earlier steps are done, and so is the first share `filled` of this one, from 0 to 1.

    >>> sheet_piece("appendix", "normal", filled=0.5)
    <Grid>
    """
    texts, tutor = piece_of(problem, step, filled)
    grid = Grid(take_notices=lambda: "")
    grid.show(texts, tutor, is_saved=False)
    return grid
