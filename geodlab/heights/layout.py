"""Where to draw the points of a levelling network that has no coordinates."""

import numpy as np
from numpy.typing import NDArray

from geodlab.graphs import Graph
from geodlab.heights.levelling import Levelling
from geodlab.least_squares.arrays import Floats

Places = NDArray[np.complex128]

_MOST_PIVOTS = 40
_MOST_POINTS_RELAXED = 150
_ROUNDS = 200
_NUDGE = 0.03  # of the typical line: it parts points that would fall on one another, and bends a straight network


def _distances_from(levelling: Levelling, pivots: NDArray[np.intp]) -> Floats:
    """Along the lines, in typical lines. Their lengths are evened out, so that a short one has room for its label."""
    sizes = np.sqrt([each.length or 1.0 for each in levelling.lines])
    graph: Graph[int, None] = Graph()
    for each, size in zip(levelling.lines, (sizes / np.median(sizes)).tolist(), strict=True):
        graph.add(levelling.index[each.at], levelling.index[each.to], None, size)
    distances = np.full((len(pivots), len(levelling.names)), np.inf)
    for row, pivot in zip(distances, pivots.tolist(), strict=True):
        costs = graph.costs_from(pivot)
        row[list(costs)] = list(costs.values())
    is_tied = np.isfinite(distances)
    return np.where(is_tied, distances, distances[is_tied].max() + 1)


def _relaxed(places: Places, distances: Floats) -> Places:
    """Move each point to where its distances from the others, the nearer ones above all, come out best."""
    weights = np.divide(1, distances**2, out=np.zeros_like(distances), where=distances > 0)
    for _round in range(_ROUNDS):
        away = np.exp(1j * np.angle(places[:, None] - places))
        wanted = (weights * (places + distances * away)).sum(axis=1) / weights.sum(axis=1)
        places = (places + wanted) / 2
    return places


def page_layout(levelling: Levelling) -> Places:
    """East + i·north for each point: its own coordinates if all have them, and else by multidimensional scaling."""
    given = {point.name: complex(point.y, point.x) for point in levelling.network.points}
    own = [given[name] for name in levelling.names if name in given]
    count = len(levelling.names)
    if len(set(own)) == count:
        return np.array(own)

    is_small = count <= _MOST_POINTS_RELAXED
    pivots = np.arange(count) if is_small else np.linspace(0, count - 1, _MOST_PIVOTS).astype(np.intp)
    distances = _distances_from(levelling, pivots)
    centred = distances**2 - (distances**2).mean(axis=0)
    centred -= centred.mean(axis=1, keepdims=True)
    _left, sizes, axes = np.linalg.svd(centred, full_matrices=False)
    east, north = axes[:2] * np.sqrt(sizes[:2, None] / 2)
    places = east + 1j * north + _NUDGE * np.exp(1j * np.arange(count))
    return _relaxed(places, distances) if is_small else places
