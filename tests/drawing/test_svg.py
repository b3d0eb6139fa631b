"""The SVG, read back as XML and measured in Chromium."""

import re
from dataclasses import replace
from itertools import combinations
from xml.etree import ElementTree

import numpy as np
import pytest

import geodlab as gl
from geodlab.drawing.networks import figure_of
from geodlab.drawing.svg import svg_of
from geodlab.language import speaking
from geodlab.views.live_figure import live_figure


def elements(svg, tag):
    return list(ElementTree.fromstring(svg).iter("{http://www.w3.org/2000/svg}" + tag))


def live(number):
    problem = gl.variant(number)
    return live_figure(problem.network, problem.side)


@pytest.mark.parametrize("number", range(1, 71))
def test_the_forms_figure_has_the_measured_angles_and_each_number_is_nearest_to_its_own_arc(number):
    network, svg = gl.variant(number).network, live(number)
    places = [complex(float(each.get("cx")), -float(each.get("cy"))) for each in elements(svg, "circle")]
    points = dict(zip(network.point_names, places, strict=True))
    boxes = {each.get("data-measurement"): each for each in elements(svg, "rect")}
    paths = [each.get("d") for each in elements(svg, "path") if not each.get("stroke-dasharray")]
    curves = [[complex(float(x), -float(y)) for x, y in re.findall(r"([\d.]+),([\d.]+)", path)] for path in paths]
    arcs = [curve for curve, path in zip(curves, paths, strict=True) if path.count("M") == 1 and len(curve) > 2]
    for index, angle in enumerate(network.measured):
        vertex = points[angle.at]
        start, end = points[angle.start] - vertex, points[angle.to] - vertex
        assert np.angle(start / end, deg=True) == pytest.approx(angle.value / 3600, abs=0.05)
        x, y, width, height = (float(boxes[str(index)].get(name)) for name in ("x", "y", "width", "height"))
        middle = complex(x + width / 2, -y - height / 2)
        assert 0 < np.angle(start / (middle - vertex), deg=True) < angle.value / 3600
        assert np.argmin([abs(arc[len(arc) // 2] - middle) for arc in arcs]) == index


def test_an_ellipse_lies_along_its_azimuth():
    adjustment = gl.adjust(gl.example("field-survey"))
    point = adjustment.points["Q"]
    ellipse = elements(svg_of(figure_of(adjustment), ""), "ellipse")[list(adjustment.points).index("Q")]
    assert float(ellipse.get("rx")) / float(ellipse.get("ry")) == pytest.approx(point.major / point.minor, abs=0.01)
    clockwise_from_east = float(ellipse.get("transform").partition("rotate(")[2].rstrip(")"))
    assert (90 + clockwise_from_east) % 180 == pytest.approx(point.azimuth % 180, abs=0.1)


def test_a_points_name_and_the_description_stay_text():
    name, network = '<b>"&{0}', gl.example("field-survey")
    renamed = [
        replace(each, at=each.at.replace("P", name), to=each.to.replace("P", name)) for each in network.observations
    ]
    svg = svg_of(figure_of(replace(network, observations=tuple(renamed))), name)
    assert name in [each.text for each in elements(svg, "text")]
    assert ElementTree.fromstring(svg).get("aria-label") == name


@pytest.mark.parametrize("language", ["en", "ru"])
def test_in_a_browser_every_text_is_inside_the_figure_and_clear_of_the_others(page, language):
    for number in [*range(1, 71, 10), 34]:
        with speaking(language):
            page.set_content(f'<div style="width:420px">{live(number)}</div>')
        frame = page.locator("svg").bounding_box()
        boxes = page.locator("text").evaluate_all("texts => texts.map(text => text.getBoundingClientRect().toJSON())")
        assert all(frame["x"] <= box["left"] and box["right"] <= frame["x"] + frame["width"] for box in boxes)
        for one, other in combinations(boxes, 2):
            is_beside = one["right"] <= other["left"] or other["right"] <= one["left"]
            # A text's box has room for accents and tails, which its letters do not fill.
            is_above = abs(one["y"] - other["y"]) >= 0.75 * min(one["height"], other["height"])
            assert is_beside or is_above, number
