"""The ways of writing a number in a form's cell."""

import math
import random
import sys
from contextlib import suppress
from functools import partial

import pytest

from geodlab.errors import GeodlabError
from geodlab.sheets.notation import read_direction, read_logarithm, read_plain, read_relative_error, read_seconds

ANGLE = 47 * 3600 + 29 * 60 + 56.8
LG_SINE = 9.9797972


def exactly(value, decimals):
    return pytest.approx((value, decimals), rel=1e-14, abs=0)


@pytest.mark.parametrize("read", [read_plain, read_seconds])
def test_signs_marks_and_powers_beside_a_number(read):
    for text in ["6,2", "≈6,2", "~ 6.2", "= ±6,2", "+-6,2", "+/− 6,2", "6,2″", "6,2''", "6″,2", "6,2 сек.", "6.2s"]:
        assert read(text) == (6.2, 1), text
    for text in ["2,6·10⁻⁵", "2.6*10^-5", "2,6×10-5", "2,6 х 10^(−5)"]:
        assert read(text) == (0.000026, 6), text
    for dash in "-−–—―":
        assert read(dash) == (0, 0)
    assert read("≈ −6,2") == (-6.2, 1)


def test_a_length_is_converted_only_in_a_cell_of_metres():
    for text in ["0,071 м", "0.071m", "7,1 см.", "±71 мм", "71mm", "0,000071 km"]:
        assert read_plain(text, in_metres=True) == (0.071, 3), text
    for text in ["71 мм", "71 km", "71 ед."]:
        assert read_plain(text) == (71, 0), text


def test_seconds_may_be_a_small_angle():
    assert read_seconds("-0°00′01″") == (-1, 0)
    assert read_seconds("±1′") == (60, 0)


def test_an_adjusted_angle_may_be_shortened():
    for text in ["47 29 56,8", "≈47°29′56,8″", "56,8", "56″,8", "29′56,8″", "29'56.8''", "29 56,8"]:
        assert read_direction(text, ANGLE + 2, seconds_alone=True) == exactly(ANGLE, 1), text
    assert read_direction("28′56,8″", ANGLE, seconds_alone=True) == exactly(ANGLE - 60, 1)
    assert read_direction("29′56,8″", ANGLE, seconds_alone=False) == exactly(1796.8, 1)
    assert read_direction("47 48", 47 * 3600 + 48 * 60, seconds_alone=True) == (172080, 0)


@pytest.mark.parametrize(
    ("text", "near", "value", "decimals"),
    [
        ("179 59 60,0", 648000, 648000, 1),
        ("179°60′00″", 648000, 648000, 0),
        ("60 59 60,4", 219600, 219600.4, 1),
        ("360 00 01", 1, 1, 0),
        ("407 00 00", 47 * 3600, 407 * 3600, 0),
        ("47,5°", 171000, 171000, 0),
    ],
)
def test_whole_angles(text, near, value, decimals):
    assert read_direction(text, near, seconds_alone=False) == exactly(value, decimals)


@pytest.mark.parametrize("near", [LG_SINE, 29.9797972, -0.0202028])
def test_each_notation_of_a_logarithm(near):
    plain = ["9,9797972", "−0.0202028", "≈9.979 7972", "9.9797972−10", "29.9797972 - 30", "-1+0.9797972"]
    barred = ["1\u0304,9797972", "\u03051,9797972", "¯1,9797972", r"\bar{1}.9797972", r"$\overline{1}{,}9797972$"]
    mantissas = ["0,9797972", ",9797972", "9797972", "979 7972"]
    for text in plain + barred + mantissas:
        assert read_logarithm(text, near + 0.001) == exactly(near, 7), text


@pytest.mark.parametrize(
    ("text", "near", "value"),
    [
        ("8.8656473", 9.8656473, 8.8656473),
        ("2\u0304.8656473", 9.8656473, 8.8656473),
        ("8.8656473-10", 9.8656473, 8.8656473),
        ("9.8656473-20", 9.8656473, -10.1343527),
        ("2.41", 3.41, 2.41),
        ("13.41", 3.41, 13.41),
    ],
)
def test_a_wrong_characteristic_stays_wrong(text, near, value):
    assert read_logarithm(text, near).value == value


def test_each_notation_of_a_denominator():
    for text in ["1:38000", "1/38 000", "≈1:38,000", "±1/38000", "1 к 38000", "1:38 тыс.", "1:3,8·10⁴", "38000"]:
        assert read_relative_error(text, 38197) == (38000, -3), text
    assert read_relative_error("1:38197", 1) == (38197, 0)


@pytest.mark.parametrize("text", ["0,000026", "2,6e-5", "2,6·10⁻⁵", "26 ppm", "26 мм/км", "0,0026 %"])
def test_a_fraction_stands_for_its_rounding_interval(text):
    assert read_relative_error(text, 38197) == (38197, -3)
    assert read_relative_error(text, 20000) == exactly(1 / 0.0000265, -3)
    assert read_relative_error(text, 90000) == exactly(1 / 0.0000255, -3)


READERS = [
    lambda text, near: read_plain(text),
    lambda text, near: read_plain(text, in_metres=True),
    lambda text, near: read_seconds(text),
    partial(read_direction, seconds_alone=True),
    partial(read_direction, seconds_alone=False),
    read_logarithm,
    read_relative_error,
]


@pytest.mark.parametrize("read", READERS)
@pytest.mark.parametrize("text", ["≈ about six", "±", "± -3", "2*3", "2·105", "5 kg", "0 ppm", "9" * 100_000], ids=len)
def test_a_complaint_quotes_what_was_typed(read, text):
    with pytest.raises(GeodlabError) as complaint:
        read(text, 1.0)
    assert text[:20] in str(complaint.value)


def test_any_text_gives_a_finite_number_or_a_complaint():
    pieces = [*"0119 ,.-+±≈°′″'%²٣\u0304", "60", "9797972", "9" * 25, "1:", "e99", "e-99", "·10⁻⁹⁹", "км", "ppm", "тыс"]
    nears = [0.0, -1.0, 5e-324, ANGLE, sys.float_info.max, -sys.float_info.max]
    generator = random.Random(1)
    for _ in range(4000):
        text = "".join(generator.choices(pieces, k=generator.randint(0, 5)))
        for read in READERS:
            with suppress(GeodlabError):
                assert math.isfinite(read(text, generator.choice(nears)).value), text
