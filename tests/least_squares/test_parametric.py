"""The line between least squares and geometry: the normal equations take any unknowns, the plane only its own kinds."""

from dataclasses import replace

import numpy as np
import pytest

from geodlab import Network, Observation, adjust
from geodlab.kinds import AZIMUTH, KINDS
from geodlab.least_squares.arrays import UNUSED
from geodlab.least_squares.parametric import NormalEquations
from geodlab.plane.equations import true_value

LINES = np.array([[0, 1], [1, 2], [2, 3], [3, 0], [0, 2], [3, 4], [4, 1], [1, 3]])


@pytest.mark.parametrize("given_count", [0, 1])
@pytest.mark.parametrize("is_free", [True, False])
def test_levelling_against_the_bordered_normal_equations(is_free, given_count):
    random = np.random.default_rng(1)
    count = len(LINES) - given_count
    sigmas = random.uniform(1, 3, count)
    excess = random.normal(0, 5, len(LINES))
    if is_free:
        columns = LINES
        motions = np.ones((5, 1))
        datum = np.array([[1.0], [0.0], [1.0], [1.0], [0.0]])
    else:
        columns = np.where(LINES == 4, UNUSED, LINES)  # point 4 is the benchmark
        motions = datum = np.zeros((4, 0))
    size = len(motions)
    drift = random.normal(size=datum.shape[1])
    entries = np.where(columns == UNUSED, 0.0, [-1.0, 1.0])
    given_rows = np.arange(count, len(LINES))
    normal = NormalEquations(
        columns, entries, sigmas, given_rows=given_rows, motions=motions, datum=datum, may_hold=np.ones(size)
    )

    design = (np.eye(5)[LINES[:, 1]] - np.eye(5)[LINES[:, 0]])[:, :size]
    weighted = design[:count].T / sigmas**2
    border = np.vstack([design[count:], datum.T])
    corner = np.zeros((len(border), len(border)))
    inverse = np.linalg.inv(np.block([[weighted @ design[:count], border.T], [border, corner]]))
    solution = -inverse @ np.concatenate([weighted @ excess[:count], excess[count:], drift])
    cofactors = inverse[:size, :size]

    assert normal.step(excess, drift) == pytest.approx(solution[:size], abs=1e-10)
    assert normal.times_cofactors(np.eye(size)) == pytest.approx(cofactors, abs=1e-10)
    assert normal.cofactors(np.arange(size), np.arange(size)) == pytest.approx(np.diag(cofactors), abs=1e-10)
    assert normal.observation_cofactors() == pytest.approx(np.diag(design @ cofactors @ design.T), abs=1e-10)


@pytest.mark.parametrize("method", ["correlate", "parametric"])
def test_the_plane_refuses_a_kind_that_it_does_not_know(monkeypatch, method):
    monkeypatch.setitem(KINDS, "zenith", replace(AZIMUTH, name="zenith"))
    zenith = Observation("zenith", "A", "B", 1.0)
    with pytest.raises(NotImplementedError, match="zenith"):
        adjust(Network([zenith, zenith]), method)
    with pytest.raises(NotImplementedError, match="zenith"):
        true_value(zenith, {"A": 0j, "B": 1j})
