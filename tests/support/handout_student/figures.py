"""The conditions of the course's figures, by the numbers of their angles."""

from dataclasses import dataclass, replace


@dataclass(frozen=True)
class Figure:
    triangles: list
    round_sum: tuple  # The angles that fill the fixed angle or the horizon, if there is one.
    side_condition: tuple  # The sines above and below the line; (3, 4) is sin(β₃ + β₄).
    function: tuple  # The same for the side to assess.
    route: list  # Steps of the sine rule: the angle that faces a known side, and the angle that faces the next.
    other_route: list


FAN = Figure(
    triangles=[(1, 2, 3), (4, 5, 6), (7, 8, 9)],
    round_sum=(2, 5, 8),
    side_condition=([(3,), (6,), (9,)], [(1,), (4,), (7,)]),
    function=([(3,), (5,)], [(1,), (4,)]),
    route=[(1, 2), (1, 3), (4, 5), (4, 6), (7, 8), (7, 9)],
    other_route=[(9, 8), (9, 7), (6, 5), (6, 4), (3, 2), (3, 1)],
)
CHAIN = replace(FAN, round_sum=(), function=([(7,)], [(9,)]))
CENTRAL_SYSTEM = Figure(
    triangles=FAN.triangles,
    round_sum=(1, 5, 9),
    side_condition=([(2,), (4,), (7,)], [(3,), (6,), (8,)]),
    function=([(2,), (4,)], [(1,), (6,)]),
    route=[(1, 2), (1, 3), (6, 4), (6, 5), (7, 8), (7, 9)],
    other_route=[(1, 3), (7, 8), (7, 9), (4, 5), (4, 6), (1, 2)],
)
QUADRILATERAL_I = Figure(
    triangles=[(1, 2, 3, 4), (5, 6, 7, 8), (3, 4, 5, 6)],
    round_sum=(),
    side_condition=([(1,), (4, 5), (7,)], [(1, 8), (4,), (6,)]),
    function=([(1, 8), (3,)], [(4, 5), (7,)]),
    route=[(4, 1), (7, 2), (6, 3), (5, 8)],
    other_route=[(7, 2), (5, 8), (3, 6), (4, 1)],
)
QUADRILATERAL_II = Figure(
    triangles=[(4, 5, 6, 7), (1, 2, 3, 8), (2, 3, 4, 5)],
    round_sum=(),
    side_condition=([(1,), (3, 4), (7,)], [(2,), (4,), (7, 8)]),
    function=([(5,), (7, 8)], [(1,), (3, 4)]),
    route=[(4, 7), (1, 6), (2, 5), (3, 8)],
    other_route=[(1, 6), (3, 8), (5, 2), (4, 7)],
)
BY_TENS = [FAN, CHAIN, CENTRAL_SYSTEM, FAN, FAN, QUADRILATERAL_I, QUADRILATERAL_II]


def figure_of(number):
    return BY_TENS[(number - 1) // 10]
