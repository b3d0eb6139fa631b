import json
import re
from dataclasses import replace
from itertools import combinations

import numpy as np
import openpyxl
import pytest

import geodlab as gl
from geodlab.files.template import template_workbook

FIGURES = {
    **{f"variant {number}": gl.variant(number) for number in range(1, 71, 10)},
    **{
        name: gl.example(name)
        for name in ("pentagon", "central-system", "quadrilateral-chain", "triangulation", "field-survey")
    },
}


def labels(picture):
    return {text.get_text(): text.get_window_extent() for text in picture.axes[0].texts}


@pytest.mark.parametrize("name", FIGURES)
def test_every_label_is_there_and_none_overlaps_another(name):
    picture, network = gl.plot_figure(FIGURES[name]), getattr(FIGURES[name], "network", FIGURES[name])
    boxes = [text.get_window_extent() for text in picture.axes[0].texts]
    assert {*network.point_names, *map(str, range(1, len(network.measured) + 1))} <= labels(picture).keys()
    assert all(picture.bbox.contains(*corner) for box in boxes for corner in box.corners())
    assert not any(one.overlaps(other) for one, other in combinations(boxes, 2))


@pytest.mark.parametrize("number", range(1, 71, 10))
def test_the_figure_is_to_scale_and_each_number_stands_inside_its_angle(number):
    network, picture = gl.variant(number).network, gl.plot_figure(gl.variant(number))
    axes = picture.axes[0]
    markers = next(line for line in axes.lines if line.get_marker() == "o")
    pixels = dict(zip(network.point_names, axes.transData.transform(markers.get_xydata()) @ [1, 1j], strict=True))
    for at, each in enumerate(network.measured, 1):
        start, end = (pixels[name] - pixels[each.at] for name in (each.start, each.to))
        assert np.angle(start / end, deg=True) == pytest.approx(each.value / 3600, abs=0.02)
        for corner in labels(picture)[str(at)].corners() @ [1, 1j]:
            assert 0 < np.angle(start / (corner - pixels[each.at]), deg=True) < each.value / 3600


def test_a_condition_lights_its_own_angles():
    adjustment = gl.adjust(gl.variant(21).network)
    for condition, lit in zip(adjustment.conditions[2:], ("789", "159", "234678"), strict=True):
        texts = gl.plot_figure(adjustment, highlight=condition).axes[0].texts
        assert (
            "".join(text.get_text() for text in texts if text.get_text().isdigit() and text.get_color() != "black")
            == lit
        )


def test_a_figures_axes_count_metres_to_the_east_and_north():
    network = gl.example("field-survey")
    fixed = next(line for line in gl.plot_figure(network).axes[0].lines if line.get_marker() == "^")
    given = [(point.y, point.x) for point in network.points if point.fixed]
    drawn = np.array(sorted(fixed.get_xydata().tolist()))
    assert np.diff(drawn, axis=0) == pytest.approx(np.diff(sorted(given), axis=0))


def test_the_corrections_are_plotted_as_they_are():
    adjustment = gl.adjust(gl.variant(1).network)
    assert [bar.get_height() for bar in gl.plot_corrections(adjustment).axes[1].patches] == list(adjustment.corrections)


def test_ellipses_are_drawn_where_there_are_coordinates():
    adjustment = gl.adjust(gl.example("field-survey"))
    ellipses, point = gl.plot_figure(adjustment).axes[0].collections[-1], adjustment.points["Q"]
    at = list(adjustment.points).index("Q")
    assert ellipses.get_widths()[at] / ellipses.get_heights()[at] == pytest.approx(point.major / point.minor)
    assert ellipses.get_angles()[at] == pytest.approx(90 - point.azimuth)


def test_a_points_name_stays_text_in_every_output(tmp_path):
    name, network = "=1+$x^<b>$", gl.example("field-survey")

    def renamed(each):
        return replace(each, at=each.at.replace("P", name), to=each.to.replace("P", name))

    adjustment = gl.adjust(replace(network, observations=tuple(map(renamed, network.observations))))
    for suffix in ("html", "xlsx", "json"):
        gl.save_results(adjustment, tmp_path / f"out.{suffix}")
    page = (tmp_path / "out.html").read_text(encoding="utf-8")
    assert ("<b>" in page, "=1+$x^&lt;b&gt;$" in page) == (False, True)
    row = next(row for row in openpyxl.load_workbook(tmp_path / "out.xlsx")["Coordinates"] if row[0].value == name)
    assert (row[0].data_type, row[1].value) == ("s", pytest.approx(adjustment.points[name].x))
    assert name in json.loads((tmp_path / "out.json").read_bytes())["points"]


def test_the_stepper_lights_the_cells_that_a_number_comes_from():
    stepper = gl.scheme_stepper()
    while "E₃(d) =" not in stepper.view.value:
        stepper.slider.value += 1
    lit = {kind: re.findall(rf'<td class="gl-{kind}">([^<\s]+)', stepper.view.value) for kind in ("lit", "current")}
    assert lit == {"lit": ["+2.000", "−4.135"], "current": ["+2.0675"]}  # 4.135 / 2


def test_the_sweep_stepper_goes_figure_by_figure():
    stepper = gl.sweep_stepper(gl.adjust(gl.example("triangulation"), "combined"))
    stepper.slider.value = 9
    assert "Sweep 2: quadrilateral ABCD" in stepper.view.value


def test_the_network_form_adjusts_what_is_pasted_or_uploaded(tmp_path):
    form = gl.network_form(tmp_path)
    form.text.value = "kind\tat\tto\tvalue\ndistance\tA\tB\t100,004\ndistance\tB\tA\t100,010"
    form._adjust()
    assert "100.0070" in form.results.value
    assert gl.network_form(tmp_path).text.value == form.text.value
    form._upload("поле.xlsx", template_workbook())
    save, read, fill_in = form.actions.children
    save.click()
    assert sorted(path.name for path in (tmp_path / "results").iterdir()) == ["поле.html", "поле.json", "поле.xlsx"]
    read.click()
    assert "Gauss–Doolittle" in form.sheet.children[0].value
    fill_in.click()
    assert 'data-cell="scheme.1.K"' in form.sheet.children[0].grid.page["layout"]["whole"]
