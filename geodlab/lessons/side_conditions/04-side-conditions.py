"""The numbers of lesson 4."""

import math

import geodlab as gl
from geodlab.angles import DEGREE, RHO
from geodlab.least_squares.quality import TOLERANCE_FACTOR
from geodlab.lessons.authoring.shown import Paper
from geodlab.lessons.side_conditions.exercises import DELTA_FACTOR

central, fan, quadrilateral = Paper(21), Paper(1), Paper("appendix")
by_cotangents = Paper(21, choices={"form": "cot"})

rho = RHO
M = math.log10(math.e)
per_cot = DELTA_FACTOR


def lg_sin(seconds):
    return math.log10(math.sin(seconds / RHO))


beta_2 = central.value("sines.5.upper.2.angle")
degrees, minutes, seconds = int(beta_2 // DEGREE), int(beta_2 % DEGREE // 60), beta_2 % 60
lg_sin_2 = lg_sin(beta_2)
step = 10
stepped = round(10 + lg_sin(beta_2 + step), 7)
rise = round((stepped - central.value("sines.5.upper.2.sine")) * 1e7)
assert abs(rise - step * central.value("sines.5.upper.2.delta")) <= 1
# What the tangent misses over this step is less than a tenth of a unit.
assert abs((lg_sin(beta_2 + step) - lg_sin_2) * 1e7 - step * per_cot / math.tan(beta_2 / RHO)) < 0.1

obtuse = gl.variant(21).network.measured[0].value
lg_sin_obtuse = 10 + lg_sin(obtuse)
delta_obtuse = per_cot / math.tan(obtuse / RHO)

bases = [each.value for each in gl.variant(1).network.given if each.kind == "distance"]
parts = [each.value for each in gl.variant("appendix").network.measured[2:4]]

pole_angles = (2, 3, 4, 6, 7, 8)
base_angles = (1, 3, 4, 6, 7, 9)
quadrilateral_angles = (1, 2, 3, 4, 7, 8)
e = {number: fan[f"coefficient.5.{number}"] for number in base_angles}
d = {number: quadrilateral[f"coefficient.4.{number}"] for number in quadrilateral_angles}
fan_rows = [
    [fan[name] if (name := f"coefficient.{key}.{row}") in fan.sheet.by_id else None for key in (1, 2, 3, 4, 5, "s")]
    for row in range(1, 10)
]

assert abs(by_cotangents.value("sines.5.w") * per_cot / central.value("sines.5.w") - 1) < 0.01

factor = TOLERANCE_FACTOR
sigma = 5
ee = round(sum(fan.value(f"coefficient.5.{number}") ** 2 for number in base_angles), 2)
tolerance = factor * sigma * math.sqrt(ee)
w_pole, w_base, w_quadrilateral = (
    paper.value(f"sines.{number}.w") / 10 for paper, number in [(central, 5), (fan, 5), (quadrilateral, 4)]
)
assert abs(w_base) < tolerance
