"""The step-by-step form in Chromium at 1366×768, on a page of its own and in the notebook."""

import re

import pytest
from playwright.sync_api import expect

from geodlab import check_submission, format_angle, variant
from geodlab.course.assignments import Assignment
from geodlab.course.entries import fields
from geodlab.course.personal import survey_of
from geodlab.methods.registry import FIGURES
from geodlab.work.submission import Student, Submission, answer_key, read_submission
from tests.conftest import ROOT
from tests.support import handout_student
from tests.support.browser import cell, click, command, restart_kernel, running_lab, upload, wait_until_idle

STUDENT = "assignments/student.ipynb"
FAN = {
    "r": "5",
    "condition.1": "1+2+3=180",
    "condition.2": "β4 + β5 + β6 − 180° = 0",
    "condition.3": "9+8+7=180",
    "condition.4": "2+5+8=108 31 06",
    "condition.5": "AB sin3 sin6 sin9 = BC sin1 sin4 sin7",
    "function": "DE = AB sin3 sin5 / (sin1 sin4)",
}


@pytest.fixture(scope="module")
def lab(browser, tmp_path_factory):
    with running_lab(tmp_path_factory.mktemp("steps") / "workbook") as started:
        yield started


def test_a_near_number_is_amber_with_a_sign_and_the_memo_stays_open(tmp_path, page):
    with running_lab(tmp_path / "workbook") as own_lab:
        own_lab.open_page(page, STUDENT)
        expect(cell(page, "r")).to_be_enabled()
        upload(page, "Open a file", ROOT / "tests" / "cases" / "verdicts" / "cm-increments-called-misreading.json")
        page.locator('[data-step="increments"]').click()
        page.get_by_text("Memo: formulas, decimals and controls").click()
        click(page, "Check")
        expect(page.locator("td.gl-near")).to_have_text("≈")
        expect(page.locator(".gl-summary:visible")).to_contain_text("Numbers marked ≈ are a little off")
        page.locator('[data-step="normal"]').click()
        expect(page.get_by_text("The origin is the last point")).to_be_visible()


def in_focus(page):
    return page.evaluate("document.activeElement.dataset.cell")


def type_the_step(page, texts):
    """Type into whichever cell Enter leads to, until it leads nowhere further. The last Enter checks."""
    typed = []
    # The focus is read once in a turn, since the check's reply may move it at any moment.
    while (focused := in_focus(page)) and focused not in typed:
        typed.append(focused)
        page.keyboard.insert_text(texts.get(typed[-1], ""))
        page.keyboard.press("Enter")
    return typed


def is_on_screen(locator):
    box = locator.bounding_box()
    return box["y"] >= 0 and box["y"] + box["height"] <= 768


def test_from_an_empty_form_to_accepted_with_the_keyboard_alone(lab, page):
    lab.open_page(page, STUDENT)
    page.get_by_label("Name", exact=True).focus()
    page.keyboard.type("Simulated student")
    variants = page.get_by_label("Variant")
    variants.focus()
    page.keyboard.type("Variant 34")
    expect(page.locator(".gl-data:visible")).to_contain_text("82°58′14.5″")
    expect(cell(page, "r")).to_be_enabled()
    for _ in range(20):
        if in_focus(page) != "r":
            page.keyboard.press("Tab")

    answers = handout_student.solve(34) | FAN
    onward = page.locator(".gl-onward:visible")
    typed = []
    for number in range(1, 15):
        expect(page.locator(".gl-step-title:visible")).to_contain_text(f"{number}. ")
        if number == 4:
            typed += type_the_step(page, answers | {"angles.2.w": "-2,4"})
            expect(cell(page, "angles.2.w")).to_be_focused()
            expect(page.locator(".gl-hint:visible")).to_contain_text("The sign is reversed")
            expect(page.locator(".gl-aside polygon.gl-on")).to_have_count(3)
            page.keyboard.press("Control+A")
            page.keyboard.type("+2,4")
            page.keyboard.press("Control+Enter")
        elif number == 8:
            last = page.locator('.gl-body input[data-cell$=".check"]').last.get_attribute("data-cell")
            typed += type_the_step(page, answers | {last: ""})
            expect(page.locator(".gl-summary:visible")).to_contain_text("not finished")
            expect(page.locator('td[data-agrees="true"]').first).to_be_visible()
            expect(page.locator("[data-control]:visible")).to_have_attribute("data-agrees", "")
            cell(page, last).fill(answers[last])
            page.keyboard.press("Control+Enter")
        else:
            typed += type_the_step(page, answers)
        expect(page.locator(".gl-progress:visible")).to_have_text(f"Steps done: {number} of 14")
        assert is_on_screen(page.locator(".gl-bar:visible"))
        if number == 8:  # the longest step
            assert is_on_screen(page.locator(".gl-aside .gl-figure:visible"))
            expect(page.locator("[data-control]:visible")).to_have_attribute("data-agrees", "true")
        if number < 14:
            expect(onward).to_be_focused()
            page.keyboard.press("Enter")
    expect(page.locator(".gl-summary:visible")).to_contain_text("Verdict: accepted")

    saved = lab.folder / "assignments/my-work/variant-34.json"
    expect(page.locator(".gl-saved:visible")).to_have_text("Saved")
    assert (check_submission(saved).verdict, check_submission(saved).score) == ("accepted", 100)
    assert ("w.2" in typed, read_submission(saved).page.answers["w.2"]) == (False, "+2,4")  # a copy fills itself
    click(page, "Whole sheet")
    expect(cell(page, "scheme.5.K")).to_have_value(answers["scheme.5.K"])


def click_angle(page, number):
    """A real click, at a point inside the angle's wedge."""
    x, y = page.locator(f'.gl-aside polygon[data-measurement="{number - 1}"]').evaluate(
        """shape => {
          const [vertex, middle] = [shape.points[0], shape.points[shape.points.length >> 1]];
          const inside = new DOMPoint((vertex.x + 2 * middle.x) / 3, (vertex.y + 2 * middle.y) / 3);
          const { x, y } = inside.matrixTransform(shape.getScreenCTM());
          return [x, y];
        }"""
    )
    page.mouse.click(x, y)


def start_on(page, number, datum):
    variants = page.get_by_label("Variant")
    variants.select_option(label=variants.locator("option", has_text=f"Variant {number}:").last.text_content())
    expect(page.locator(".gl-data:visible")).to_contain_text(datum)


def test_conditions_are_built_by_clicking_and_a_wrong_one_is_lit(lab, page):
    lab.open_page(page, STUDENT)
    start_on(page, 61, "55°17′48.0″")
    cell(page, "r").fill("4")
    click(page, "Check")
    click(page, "Next step →")
    for box, clicks in {
        "condition.1": [4, 5, 6, 7, "= 180°"],
        "condition.2": [1, 2, 3, 7, "= 180°"],
        "condition.4": ["sin(", 1, "sin(", 3, 4, ")", 7, "=", 2, 4, "sin(", 7, 8, ")"],
    }.items():
        cell(page, box).click()
        for each in clicks:
            if isinstance(each, int):
                click_angle(page, each)
            else:
                click(page, each)
    expect(cell(page, "condition.1")).to_have_value("4 + 5 + 6 + 7 = 180°")
    expect(cell(page, "condition.4")).to_have_value("sin(1) sin(3+4) sin(7) = sin(2) sin(4) sin(7+8)")
    click(page, "Check")
    expect(page.locator(".gl-ruling:visible")).to_have_text(
        ["triangle ABC", re.compile("not one triangle's. Angle 7"), re.compile("still needed"), "pole at B"]
    )
    expect(page.locator(".gl-blames polygon.gl-on")).to_have_attribute("data-measurement", "6")
    click(page, "Show an example")
    expect(page.locator(".gl-example:visible math").first).to_be_visible()


def test_a_click_on_an_angles_number_counts(tmp_path, page):
    with running_lab(tmp_path / "workbook") as lab:
        lab.open_page(page, STUDENT)
        start_on(page, 34, format_angle(variant(34).network.measured[0].value, 1))
        cell(page, "r").fill("5")
        click(page, "Check")
        click(page, "Next step →")
        cell(page, "condition.1").click()
        for number in "469123578":
            box = page.locator(".gl-aside text").get_by_text(number, exact=True).bounding_box()
            page.mouse.click(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)
        expect(cell(page, "condition.1")).to_have_value(" + ".join("469123578"))
        cell(page, "condition.2").fill("β₄ + β₅ + β₆ = 180°")
        expect(page.locator(".gl-aside rect.gl-on")).to_have_count(3)

        page.set_viewport_size({"width": 390, "height": 800})
        expect(page.locator(".gl-stacked:visible")).to_have_count(1)
        assert 300 <= page.locator(".gl-aside svg").bounding_box()["width"] <= 390


def test_a_file_opens_twice_and_swapped_conditions_take_the_later_ticks_away(lab, page, tmp_path):
    assignment = Assignment("62", conditions="own")
    work = answer_key(assignment, Student("1", "Simulated student"))
    path = tmp_path / "finished.json"
    path.write_text(work.to_json(), encoding="utf-8")
    first, second = (work.page.answers[f"condition.{number}"] for number in (1, 2))
    steps = len(assignment.sheet().all_steps("full"))
    lab.open_page(page, STUDENT)
    for _visit in range(2):
        upload(page, "Open a file", path)
        expect(page.get_by_role("button", name="Open a file")).to_have_text("Open a file")
        expect(page.locator(".gl-tabs:visible")).to_contain_text(f"Steps done: {steps} of {steps}")
        page.locator(".gl-tabs:visible button").nth(1).click()
        click(page, "Check")
        click(page, "Hand in")
        expect(page.locator(".gl-summary:visible")).to_contain_text("accepted")
        expect(page.locator("a[download]")).to_be_visible()

        cell(page, "condition.1").fill(second)
        cell(page, "condition.2").fill(first)
        expect(page.locator(".gl-saved:visible")).to_have_text("Saved")
        expect(page.locator(".gl-tabs:visible")).to_contain_text(f"Steps done: 1 of {steps}")
        expect(page.get_by_text("accepted")).to_have_count(0)
        expect(page.locator("a[download]")).to_have_count(0)


def test_the_sheet_comes_into_sight_when_own_data_are_used(tmp_path, page):
    network = survey_of(FIGURES["fan"], "own")
    texts = [
        f"{each.value:.4f}" if each.kind == "distance" else format_angle(each.value) for each in network.observations
    ]
    entries = {field.id: text for field, text in zip(fields(FIGURES["fan"]), texts, strict=True)}
    path = tmp_path / "typed.json"
    path.write_text(Submission(Assignment("fan", entries=entries)).to_json(), encoding="utf-8")
    page.set_viewport_size({"width": 1366, "height": 500})
    with running_lab(tmp_path / "workbook") as lab:
        lab.open_page(page, STUDENT)
        upload(page, "Open a file", path)
        cell(page, "measured.1").fill(entries["measured.1"] + " ")
        expect(page.locator(".gl-tabs:visible button")).to_have_count(0)
        click(page, "Use these data")
        expect(page.locator(".gl-tabs:visible button").first).to_be_in_viewport()
        expect(cell(page, "angles.1.w")).to_be_in_viewport()


@pytest.mark.parametrize(("where", "number", "datum"), [("page", 11, "45°05′46.5″"), ("notebook", 1, "52°29′54.0″")])
def test_reload_restart_and_two_tabs_lose_nothing(lab, page, where, number, datum):
    def open_in(tab):
        (lab.open_page if where == "page" else lab.open)(tab, STUDENT)

    open_in(page)
    start_on(page, number, datum)
    cell(page, "r").fill("4" if number == 11 else "5")
    page.keyboard.press("Enter")
    click(page, "Next step →")
    cell(page, "condition.1").fill("1+2+3=180")
    expect(page.locator(".gl-saved:visible")).to_have_text("Saved")

    other = page.context.new_page()
    open_in(other)
    expect(cell(other, "condition.1")).to_have_value("1+2+3=180")
    cell(other, "condition.2").fill("4+5+6=180")
    expect(other.locator(".gl-saved:visible")).to_have_text("Saved")
    other.close()
    cell(page, "condition.3").fill("7+8")
    expect(cell(page, "condition.2")).to_have_value("4+5+6=180")

    if where == "page":
        for kernel in page.request.get(f"{lab.address}/api/kernels?token={lab.token}").json():
            page.request.delete(f"{lab.address}/api/kernels/{kernel['id']}?token={lab.token}")
    else:
        restart_kernel(page)
    cell(page, "condition.3").fill("7+8+9=180")
    expect(page.locator(".gl-saved:visible")).to_contain_text("Python does not answer")
    page.reload()
    if where == "notebook":
        wait_until_idle(page)
        command(page, "notebook:run-all-cells")
    expect(page.locator(".gl-saved:visible")).to_have_text("Saved")
    written = {"condition.1": "1+2+3=180", "condition.2": "4+5+6=180", "condition.3": "7+8+9=180"}
    for name, text in written.items():
        expect(cell(page, name)).to_have_value(text)
    saved = read_submission(lab.folder / f"assignments/my-work/variant-{number}.json")
    assert written.items() <= saved.page.answers.items()
