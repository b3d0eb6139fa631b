from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from geodlab import GeodlabError, format_angle, parse_angle
from geodlab.angles import read_angle
from geodlab.numerals import format_number, read_number, read_ratio

ANGLE = 47 * 3600 + 12 * 60 + 57.3


@pytest.mark.parametrize(
    "text",
    [
        "47 12 57.3",
        "47 12 57,3",
        "47°12′57.3″",
        "47-12-57.3",
        "47˚12ʹ57.3ʺ",
        "47°12'57.3\"",
        "47° 12' 57.3''",
        "47:12:57.3",
        " +47\u00a012\u00a057,3 ",
        "47°12′57″,3",
        "47°12′57.3",
        "47º12’57.3”",
        "047 12 57.30",
        "47°12.955′",
    ],
)
def test_spellings_of_an_angle(text):
    assert parse_angle(text) == ANGLE


def test_rounding_carries_into_the_next_minute_and_degree():
    assert format_angle(parse_angle("47 12 59.96")) == "47°13′00.0″"
    assert format_angle(parse_angle("179 59 59.96")) == "180°00′00.0″"


@pytest.mark.parametrize("text", ["−0°12′14″", "-0 12 14", "–0-12-14"])
def test_a_negative_angle_below_one_degree_keeps_its_sign(text):
    assert parse_angle(text) == -734
    assert format_angle(parse_angle(text), 0) == "−0°12′14″"


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("47 61 00", "less than 60"),
        ("47°61′", "less than 60"),
        ("47 12 60", "less than 60"),
        ("47.1257", "D.MMSS"),
        ("", "not an angle"),
        ("47.5 12 57", "not an angle"),
        ("47 12 57 3", "not an angle"),
        ("٤٧ 12 57", "not an angle"),
        ("9" * 5000, "not an angle"),
    ],
)
def test_bad_angles_are_refused(text, cause):
    with pytest.raises(GeodlabError, match=cause):
        parse_angle(text)


@given(st.integers(-12_960_000, 12_960_000))
def test_an_angle_survives_writing_and_reading(tenths):
    assert parse_angle(format_angle(tenths / 10)) == tenths / 10


@pytest.mark.parametrize(
    ("text", "value", "decimals"),
    [
        ("1,94", 1.94, 2),
        ("+1.94", 1.94, 2),
        ("−1.94", -1.94, 2),
        ("–1.94", -1.94, 2),
        (" - 0,5", -0.5, 1),
        (",5", 0.5, 1),
        ("-01", -1, 0),
        ("5 453,157", 5453.157, 3),
        ("9.865 6473", 9.8656473, 7),
        ("1,5E-03", 0.0015, 4),
    ],
)
def test_spellings_of_a_number(text, value, decimals):
    assert read_number(text) == (value, decimals)


@pytest.mark.parametrize(
    "text", ["", "-", "1+1", "nan", "inf", "1e999", "1_000", "1,2,3", "47 12", "__import__('os')", "0x10"]
)
def test_what_is_no_number_gets_an_example(text):
    with pytest.raises(GeodlabError, match=r"1\.94"):
        read_number(text)


@pytest.mark.parametrize("text", ["1:85000", "1/85 000", "1 : 85\u202f000", "1:85,000", "85000"])
def test_spellings_of_a_relative_error(text):
    assert read_ratio(text).value == 85000


def test_what_rounds_to_zero_has_no_sign():
    assert [format_number(value, 1, signed=True) for value in (-0.04, 0.04, -0.06, 0.06)] == [
        "0.0",
        "0.0",
        "−0.1",
        "+0.1",
    ]


@given(
    st.integers(0, 999),
    st.integers(0, 59),
    st.integers(0, 59),
    st.text("0123456789", max_size=9),
    st.sampled_from(["{}°{:02d}′{:02d}{}″", "{} {} {}{}", " {}° {}' {}{}\"", "{}-{}-{}{}"]),
)
def test_usual_and_rare_spellings_of_an_angle_give_its_exact_value(degrees, minutes, seconds, fraction, form):
    text = form.format(degrees, minutes, seconds, "," + fraction if fraction else "")
    exact = degrees * 3600 + minutes * 60 + Fraction(f"{seconds}.{fraction}0")
    assert read_angle(text) == (float(exact), len(fraction))
