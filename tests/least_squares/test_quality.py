"""The statistical tests, on a line measured several times, where everything can be worked by hand."""

import pytest

from geodlab import Network, Observation, adjust, assess


def quality_of(*millimetres):
    """Of readings that differ from 100 m by these amounts, each with a sigma of 1 mm."""
    return assess(adjust(Network([Observation("distance", "A", "B", 100 + each / 1000) for each in millimetres])))


@pytest.mark.parametrize(("error", "passes"), [(0.48, False), (0.50, True), (2.35, True), (2.37, False)])
def test_a_survey_fails_when_it_is_too_good_as_well_as_too_bad(error, passes):
    # [pvv] = 2·error², and the χ² table for four degrees of freedom gives 0.484 and 11.143.
    quality = quality_of(error, -error, 0, 0, 0)
    assert quality.pvv_bounds == pytest.approx((0.484, 11.143), abs=0.001)
    assert quality.passes == passes


@pytest.mark.parametrize("sign", [1, -1])
def test_the_blunder_test_is_two_sided(sign):
    # Five readings share 5 %, which leaves 0.5 % in each tail: 2.576 in the normal table.
    # One reading that is off by e has the standardised correction e·√0.8, so the limit is e = 2.88.
    within, beyond = quality_of(sign * 2.85, 0, 0, 0, 0), quality_of(sign * 2.91, 0, 0, 0, 0)
    assert within.critical_value == pytest.approx(2.576, abs=0.001)
    assert within.suspects == ()
    assert (beyond.suspects[0].number, beyond.suspects[0].size) == (1, pytest.approx(sign * 2.91))
