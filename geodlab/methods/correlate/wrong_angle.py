"""The slip of putting the wrong angle into a side condition. It moves coefficients to other rows of the table."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

from geodlab.language import N_
from geodlab.methods.correlate.cells import CorrelateCells
from geodlab.plane.conditions import Condition, SideCondition
from geodlab.plane.figures import AngleSum, Corner, SineChain
from geodlab.sheets.data import single_angle
from geodlab.sheets.formulas import Cell, Values
from geodlab.sheets.sheet import Rival, Sheet
from geodlab.sheets.slips import Slip


@dataclass(frozen=True)
class _Place:
    """One angle of one side condition."""

    position: int
    condition: SideCondition
    corner: Corner


class WrongAngles:
    """The slip for one sheet, and its rivals. `build` makes the same sheet under other conditions."""

    def __init__(self, cells: CorrelateCells, build: Callable[[list[Condition]], Sheet]) -> None:
        self._cells = cells
        self._figure = cells.data.figure
        self._build = build
        self.slip = Slip(
            "wrong_angle",
            N_("a wrong angle in the side condition"),
            N_("Another angle of the figure is taken in place of one that the side condition has."),
            self._effect,
            recurs=False,
        )
        self._places: dict[str, _Place] = {}
        blocks = iter(cells.sine_blocks)
        for position, condition in enumerate(cells.conditions):
            if isinstance(condition, SideCondition):
                for cell, (corner, _way) in zip(next(blocks).angles, condition.chain.signed_corners, strict=True):
                    self._places[cell.id] = _Place(position, condition, corner)

    def _other_angles(self, place: _Place) -> list[AngleSum]:
        """The measured angles, and the whole corners of the triangles."""
        measured = self._figure.network.measured
        angles = [single_angle(index) for index, each in enumerate(measured) if each.traits.has_start]
        angles += [corner.angle for triangle in self._figure.triangles for corner in triangle.corners]
        return [angle for angle in dict.fromkeys(angles) if angle != place.corner.angle]

    def _effect(self, cell: Cell, _values: Values, _right: float) -> Iterator[float]:
        if cell.id in self._places:
            for angle in self._other_angles(self._places[cell.id]):
                yield angle.value(self._figure.values)

    def rival(self, cell: Cell, value: float) -> Rival | None:
        place = self._places[cell.id]
        taken = min(self._other_angles(place), key=lambda angle: abs(angle.value(self._figure.values) - value))
        chain = place.condition.chain
        half = chain.upper if place.corner in chain.upper else chain.lower
        if any(corner.angle == taken for corner in half):
            return None  # its cells would have the same ids as another angle's

        def changed(corners: tuple[Corner, ...]) -> tuple[Corner, ...]:
            return tuple(replace(each, angle=taken) if each is place.corner else each for each in corners)

        conditions = list(self._cells.conditions)
        conditions[place.position] = replace(
            place.condition, chain=SineChain(changed(chain.upper), changed(chain.lower))
        )
        own_name = cell.id.removesuffix(".angle")
        rival_name = f"{own_name.rpartition('.')[0]}.{self._cells.data.id_of(taken)}"
        own_ids = {f"{rival_name}.{part}": f"{own_name}.{part}" for part in ("angle", "sine", "delta")}
        return Rival(self._build(conditions), own_ids)
