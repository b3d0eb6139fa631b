"""Levelling networks: every method, the files, bad input, the results and the drawing."""

import json
from dataclasses import replace
from itertools import combinations
from pathlib import Path

import numpy as np
import pytest

import geodlab as gl
from geodlab.heights.layout import page_layout
from geodlab.heights.levelling import Levelling
from tests.support.level_networks import Reference, grid_table, random_network

METHODS = ["correlate", "parametric", "combined"]
TABLE = """kind,at,to,value,sigma,length,h
point,A,,,fixed,,100.000
point,B,,,fixed,,103.000
dh,A,P,1.004,5,1,
dh,P,B,2.004,5,3,
dh,P,A,-1.000,5,4,
"""


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("fixed_count", [0, 1, 3, 9])
@pytest.mark.parametrize("seed", range(6))
def test_every_method_agrees_with_an_independent_adjustment(seed, fixed_count, method):
    network = random_network(seed, fixed_count, with_lengths=seed % 2 == 0)
    found, expected = gl.adjust(network, method), Reference(network)
    assert (found.redundancy, found.m) == (expected.redundancy, pytest.approx(expected.m))
    assert found.corrections == pytest.approx(expected.corrections, abs=0.001)
    for name, point in found.points.items():
        assert point.h == pytest.approx(expected.heights[name], abs=1e-6)
        assert point.sh == pytest.approx(expected.error(name), abs=0.001)
    assert found.difference("P2", "P7").sh == pytest.approx(expected.error("P7", less="P2"), abs=0.001)
    assert found.redundancy_numbers.sum() == pytest.approx(expected.redundancy)
    assert found.error_per_km == (pytest.approx(3 * expected.m) if seed % 2 == 0 else None)


@pytest.mark.parametrize("seed", range(8))
def test_the_conditions_are_the_shortest_independent_ones(seed):
    network = random_network(seed, seed % 3 + 1, points=6, extra_lines=4)
    fixed = {each.name for each in network.benchmarks}
    lines = network.observations
    closed = []
    for chosen in (each for count in range(1, len(lines) + 1) for each in combinations(range(len(lines)), count)):
        ends = [name for at in chosen for name in (lines[at].at, lines[at].to) if name not in fixed]
        if all(ends.count(name) % 2 == 0 for name in ends):
            closed.append((sum(lines[at].length for at in chosen), frozenset(chosen)))
    reachable, least = {frozenset()}, 0
    for length, chosen in sorted(closed, key=lambda each: each[0]):
        if chosen not in reachable:
            reachable |= {each ^ chosen for each in reachable}
            least += length
    assert sum(each.length for each in gl.adjust(network).conditions) == pytest.approx(least)


def test_one_node_is_the_weighted_mean_of_its_lines(cli):
    Path("net.csv").write_text(TABLE, "utf-8")
    result = json.loads(cli("solve", "net.csv", "--json", "--side", "P")[1])
    mean = (101.004 / 1 + 100.996 / 3 + 101.000 / 4) / (1 + 1 / 3 + 1 / 4)
    assert result["points"]["P"]["h"] == result["function"]["h"] == pytest.approx(mean)
    assert result["corrections"][0] == pytest.approx(1000 * (mean - 101.004))
    assert result["function"]["inverse_weight"] == pytest.approx(25 / (1 + 1 / 3 + 1 / 4))
    assert result["points"]["A"] == {"h": 100, "sh": 0}
    printed = cli("solve", "net.csv", "--method", "combined", "--side", "A-P")[1]
    assert all(words in printed for words in ("line APB: h₁ + h₂ = H(B) − H(A)", "Popov", "H(P) − H(A)", "40.0"))
    for name in ("out.html", "out.xlsx"):
        assert cli("solve", "net.csv", "-o", name)[0] == 0


def test_popovs_first_round_shares_a_misclosure_by_length():
    lines = [gl.Observation("dh", *each) for each in (("A", "P", 1.0), ("P", "Q", 1.0), ("Q", "A", -1.988))]
    network = gl.Network([replace(line, length=length) for line, length in zip(lines, (1, 2, 3), strict=True)])
    assert gl.adjust(network, "combined").sweeps[0].corrections == pytest.approx([-2, -4, -6])


@pytest.mark.parametrize("method", METHODS)
def test_a_blunder_is_named(method):
    network = gl.parse_network(grid_table(4, 4))
    values = [each.value + (0.05 if at == 10 else 0) for at, each in enumerate(network.measured)]
    (suspect,) = gl.assess(gl.adjust(network.with_values(values), method)).suspects
    assert (suspect.number, suspect.size) == (11, pytest.approx(50, abs=10))


def test_a_russian_table_and_a_gama_file_give_the_same_network():
    russian = "вид;от;до;значение;сигма;длина, км;отметка\nрепер;A;;;исходный;;100,000\nрепер;B;;;исходный;;103,000\n"
    russian += "превышение;A;P;+1,004;5;1;\nпревышение;P;B;2,004;5;3;\nпревышение;P;A;−1,000;5;4;"
    gama = """<gama-local><network><parameters sigma-apr="5"/><points-observations>
      <point id="A" z="100" fix="z"/><point id="B" z="103" fix="Z"/><point id="P" adj="z"/>
      <height-differences><dh from="A" to="P" val="1.004" dist="1"/><dh from="P" to="B" val="2.004" dist="3"/>
      </height-differences><obs from="P"><dh to="A" val="-1" stdev="10" {}/></obs>
      </points-observations></network></gama-local>"""
    expected = gl.adjust(gl.parse_network(TABLE))
    for text in (russian, gama.format('dist="4"'), gama.format("")):
        found = gl.adjust(gl.parse_network(text))
        assert (found.points["P"].h, found.pvv) == pytest.approx((expected.points["P"].h, expected.pvv))


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (TABLE + "dh,X,Y,1,5,1,\ndh,Y,X,-1,5,1,", "X, Y: no line ties these points to a benchmark"),
        (TABLE.replace("5,3,", "5,0,"), "Row 5, column “length”: the length of a line must be a positive"),
        (TABLE.replace("5,3,", "5,3000,"), "kilometres"),
        (TABLE.replace("5,3,", "5,,"), "Lines 2 have no length"),
        (TABLE + "distance,A,B,500,5,,", "a file of its own"),
        (TABLE.replace("fixed,,103.000", "fixed,,"), "Row 3, column “h”"),
        (TABLE.replace("point,B,,,fixed,,103.000", "point,B,,103,fixed,,"), "column “h”"),
        (TABLE.replace("1.004,5", "1.004,fixed"), "cannot be fixed"),
        (TABLE + "point,A,,,fixed,,100.001", "listed twice"),
        ("kind,at,to,value\ndh,A,B,1\ndh,B,b,1", "differ only in letter case"),
        ("kind,at,to,value\ndh,A,B,1\ndh,B,A,-1\ndh,C,D,1", "C, D: no line ties these points to the rest"),
    ],
)
def test_bad_input_gets_its_cause(text, words):
    with pytest.raises(gl.GeodlabError) as refusal:
        gl.adjust(gl.parse_network(text))
    assert words in str(refusal.value)


def test_a_method_for_the_other_kind_of_network_is_refused():
    for options in ({"method": "central"}, {"pole": "A"}):
        with pytest.raises(gl.GeodlabError, match="evelling"):
            gl.adjust(gl.parse_network(TABLE), **options)
    with pytest.raises(gl.GeodlabError, match="levelling network"):
        gl.adjust(gl.variant(1).network, "levelling")


def test_heights_in_a_plane_table_are_named_as_unread():
    network = gl.parse_network("kind,at,to,value,x,y,H\npoint,A,,,0,0,120\ndistance,A,B,5,,,\ndistance,B,A,5,,,")
    assert network.notes == ("These columns were not read: H.",)


@pytest.mark.parametrize("shape", [(1, 5), (4, 4), (15, 15)])
def test_a_network_without_coordinates_is_laid_out_with_its_points_apart(shape):
    network = gl.parse_network(grid_table(*shape))
    places = page_layout(Levelling(network))
    gaps = abs(places[:, None] - places)[np.triu_indices(len(places), 1)]
    assert gaps.min() > 0.2 * np.ptp(places.real) / max(shape)
    labels = [text.get_text() for text in gl.plot_figure(network).axes[0].texts]
    assert (f"1: {network.measured[0].length:g} km" in labels) == (len(network.measured) <= 90)
