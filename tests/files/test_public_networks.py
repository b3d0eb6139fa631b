"""F. Krumm's published examples. They are not ours to ship, so these tests skip where they are absent."""

import warnings

import pytest

from geodlab import GeodlabError, adjust, assess, read_network
from tests.conftest import ROOT

FOLDER = ROOT.parent / "shared" / "public-networks"
if not FOLDER.is_dir():
    absence = f"NOT TESTED: the published networks of F. Krumm, since there is no folder {FOLDER}"
    warnings.warn(absence, stacklevel=1)  # a warning is seen in the last line of every run, and a skip is easily missed
    pytest.skip(absence, allow_module_level=True)
PLANE = sorted({path.stem for path in FOLDER.glob("*.gkf") if "Height" not in path.stem} - {"LotherStrehle_Direction7"})


def published(name):
    text = (FOLDER / f"{name}.adj").read_text(encoding="utf-8").replace("−", "-")
    return [words for line in text.splitlines() if (words := line.partition("#")[0].split())]


@pytest.mark.parametrize("method", ["correlate", "parametric"])
@pytest.mark.parametrize("name", PLANE)
def test_the_published_coordinates_and_errors(name, method):
    points = adjust(read_network(FOLDER / f"{name}.gkf"), method).points
    rows = published(name)
    assert rows
    for point_name, *numbers in rows:
        x, _, sx, y, _, sy, _ = map(float, numbers)
        point = points[point_name]
        assert (point.x, point.y) == pytest.approx((x, y), abs=1e-4)
        assert (point.sx, point.sy) == pytest.approx((10 * sx, 10 * sy), abs=0.1)


@pytest.mark.parametrize("method", ["correlate", "parametric", "combined"])
@pytest.mark.parametrize("name", ["Ghilani12_6_Height_fix", "Niemeier_Height_free"])
def test_the_published_heights_and_errors(name, method):
    points = adjust(read_network(FOLDER / f"{name}.gkf"), method).points
    rows = published(name)
    assert rows
    for point_name, height, _shift, error in rows:
        assert points[point_name].h == pytest.approx(float(height), abs=1e-4)
        assert points[point_name].sh == pytest.approx(float(error), abs=0.01)


def test_observed_coordinates_are_refused_by_name():
    with pytest.raises(GeodlabError, match="observed coordinates"):
        read_network(FOLDER / "LotherStrehle_Direction7.gkf")


@pytest.mark.parametrize("method", ["correlate", "parametric"])
def test_ghilanis_blunder_is_named(method):
    network = read_network(FOLDER / "Ghilani21_10_DistanceAngle_fix.gkf")
    suspects = assess(adjust(network, method)).suspects
    assert [network.measured[each.number - 1].description for each in suspects] == ["angle at D from A to B"]
