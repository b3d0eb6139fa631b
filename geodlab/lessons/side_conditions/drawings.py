"""The drawings of the lesson on making side conditions linear."""

import math

import numpy as np

from geodlab.drawing.colours import BLUE, GREY, ORANGE, RED
from geodlab.lessons.side_conditions.exercises import DELTA_FACTOR
from geodlab.lessons.sketch import INK, chart, dress
from geodlab.lessons.wording import texts_beside
from geodlab.views.picture import Picture

_ = texts_beside(__file__)


def _lg_sin(degrees: float) -> float:
    return math.log10(math.sin(math.radians(degrees)))


def _tangent(touching_at: float, degrees: float) -> float:
    slope = math.log10(math.e) / math.tan(math.radians(touching_at))
    return _lg_sin(touching_at) + slope * math.radians(degrees - touching_at)


def slope() -> Picture:
    picture = Picture(8.4, 3.3)
    picture.set_layout_engine("constrained")
    whole, close_up = picture.add_subplot(1, 2, 1), picture.add_subplot(1, 2, 2)
    dress(whole)
    dress(close_up)

    degrees = np.linspace(5, 175, 171)
    whole.plot(degrees, [_lg_sin(each) for each in degrees], color=INK)
    for angle, reach, text, place in [
        (13, 8, "Δ > 0", (22, -0.7)),
        (90, 24, "Δ = 0", (79, -0.12)),
        (150, 18, "Δ < 0", (122, -0.42)),
    ]:
        ends = [angle - reach, angle + reach]
        whole.plot(ends, [_tangent(angle, end) for end in ends], color=BLUE, linewidth=2)
        whole.plot(angle, _lg_sin(angle), "o", color=BLUE)
        whole.text(*place, text, color=BLUE)
    whole.set(xlabel="β, °", ylabel="lg sin β", xticks=range(0, 181, 30), title=_("Δ is the slope of the curve"))

    start, end = 20, 30
    degrees = np.linspace(start - 5, end + 5, 41)
    close_up.plot(degrees, [_lg_sin(each) for each in degrees], color=INK, label="lg sin")
    close_up.plot(degrees, [_tangent(start, each) for each in degrees], color=BLUE, label=_("tangent"))
    low, high = _lg_sin(start), _tangent(start, end)
    close_up.plot([start, end], [low, low], color=ORANGE, linewidth=2)
    close_up.plot([end, end], [low, high], color=RED, linewidth=2)
    close_up.plot(start, low, "o", color=BLUE)
    close_up.text((start + end) / 2, low - 0.035, "$v$", color=ORANGE, fontsize=12)
    close_up.text(end + 0.4, low + 0.07, r"$\Delta \cdot v$", color=RED, fontsize=12)
    close_up.set_xticks([start, end], ["β", "β + v"])
    close_up.set_yticks([low], ["lg sin β"])
    close_up.set_title(_("The correction v is greatly enlarged"))
    close_up.legend(frameon=False)
    return picture


def delta_by_angle() -> Picture:
    picture, axes = chart(5.4, 2.8)
    degrees = np.linspace(10, 170, 161)
    axes.axhline(0, color=GREY, linewidth=0.8)
    axes.plot(degrees, DELTA_FACTOR / np.tan(np.radians(degrees)), color=BLUE)
    axes.grid(alpha=0.25)
    axes.set(xlabel="β, °", ylabel=_("Δ, 7th decimal"), xticks=range(0, 181, 30))
    return picture


DRAWINGS = (slope, delta_by_angle)
