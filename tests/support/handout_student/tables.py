"""What the student reads from a calculator or from tables of logarithms. Angles are in seconds."""

import math

UNITS_OF_7TH_DECIMAL = 1e7
# A sum of angles is true to so many decimals of a second; the rest is binary noise.
CLEAN_SECONDS = 7
TABLE_STEP = 10
DIFFERENCE_STEPS = {"second": 1, "10 seconds": 10, "minute": 60}
ROUNDED_ANGLE_STEPS = {"whole minute": 60, "whole degree": 3600}


def radians(angle):
    return math.radians(angle / 3600)


def exact_lg_sin(angle):
    return 10 + math.log10(abs(math.sin(radians(angle))))


def table_entry(angle, step):
    """The seven-figure entry at or before the angle, and its change for 1″ towards the next entry."""
    start = angle - angle % step
    entry = round(exact_lg_sin(start), 7)
    return entry, (round(exact_lg_sin(start + step), 7) - entry) / step


def lg_sin(angle, style):
    if not style.interpolates:
        return exact_lg_sin(angle)
    entry, change = table_entry(angle, TABLE_STEP)
    return entry + change * (angle % TABLE_STEP)


def delta(angle, style):
    """The change of lg sin for 1″, in units of the 7th decimal."""
    if style.delta_from in DIFFERENCE_STEPS:
        _, change = table_entry(angle, DIFFERENCE_STEPS[style.delta_from])
        return change * UNITS_OF_7TH_DECIMAL
    if style.delta_from in ROUNDED_ANGLE_STEPS:
        step = ROUNDED_ANGLE_STEPS[style.delta_from]
        angle = round(angle / step) * step
    return style.delta_factor / math.tan(radians(angle))
