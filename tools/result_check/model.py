"""The structure of model.json: where its concrete is, and what lies on it."""
import math
from typing import Dict, List, NamedTuple, Optional, Sequence, Tuple

from .files import Record
from .geometry import Grid, Line, Vector, lines_of, require
from .material import Steel, Zone, steel_of


class Panel:
    def __init__(self, record: Record, size: float, tolerance: float) -> None:
        self.name: str = record["name"]
        self.tolerance = tolerance
        self.x_axis, self.y_axis = Vector(*record["x_axis"]), Vector(*record["y_axis"])
        require(max(abs(self.x_axis.norm() - 1), abs(self.y_axis.norm() - 1), abs(self.x_axis.dot(self.y_axis))) < 1e-9,
                f"the axes of 'Panel {self.name}' are not unit vectors at right angles")
        self.normal = self.x_axis.cross(self.y_axis)
        self.zone: int = record["zone"]
        self.outline = lines_of(record["outline"], True)
        self.openings = [lines_of(opening["outline"], True) for opening in record["openings"]]
        self.regions = [(region["zone"], lines_of(region["outline"], True),
                         [lines_of(hole, True) for hole in region["holes"]]) for region in record["regions"]]
        self.region_names: List[str] = [region["name"] for region in record["regions"]]
        self.patches = [(dict(patch["zones"]), lines_of(patch["outline"], True)) for patch in record["patches"]]
        self.softened: Grid[Tuple[int, List[Line]]] = Grid(size / 40, tolerance)
        self.origin = self.outline[0].start

    def flat(self, vector: Vector) -> Tuple[float, float]:
        return vector.dot(self.x_axis), vector.dot(self.y_axis)

    def height_of(self, point: Vector) -> float:
        return point.minus(self.origin).dot(self.normal)

    def encloses(self, sides: Sequence[Line], point: Vector) -> bool:
        """A ray along x crosses the sides an odd number of times."""
        is_inside = False
        for start, end in sides:
            (x0, y0), (x1, y1) = self.flat(start.minus(point)), self.flat(end.minus(point))
            if (y0 > 0) != (y1 > 0) and x0 + (x1 - x0) * y0 / (y0 - y1) > 0:
                is_inside = not is_inside
        return is_inside

    def zone_at(self, point: Vector) -> Optional[int]:
        """Of a point in the panel's plane; none off the concrete."""
        if not self.encloses(self.outline, point) or any(self.encloses(hole, point) for hole in self.openings):
            return None
        for zone, sides in self.softened.near([point]):
            if self.encloses(sides, point):
                return zone
        found = self.zone
        for zone, sides, holes in self.regions:
            if self.encloses(sides, point) and not any(self.encloses(hole, point) for hole in holes):
                found = zone
        for zones, sides in self.patches:
            if found in zones and self.encloses(sides, point):
                found = zones[found]
        return found

    def part_at(self, point: Vector) -> str:
        """The name of the last region that has a point, or else its own."""
        names = [name for name, (_, sides, holes) in zip(self.region_names, self.regions)
                 if self.encloses(sides, point) and not any(self.encloses(hole, point) for hole in holes)]
        return [self.name, *names][-1]

    def zones_beside(self, line: Line) -> Tuple[Optional[int], Optional[int]]:
        """To the left and to the right of its middle."""
        across = self.normal.cross(line.tangent())
        step = min(self.tolerance, line.length() / 100)
        return self.zone_at(line.at(0.5).plus(across, step)), self.zone_at(line.at(0.5).plus(across, -step))

    def holds(self, line: Line) -> bool:
        """Whether a line lies in its plane, with concrete beside its middle."""
        return (max(abs(self.height_of(end)) for end in line) <= self.tolerance
                and self.zones_beside(line) != (None, None))

    def borders(self) -> List[Line]:
        """All lines at which the zone may change."""
        outlines = [self.outline, *self.openings, *(sides for _, sides in self.patches + self.softened.items)]
        for _, sides, holes in self.regions:
            outlines += [sides, *holes]
        return [side for sides in outlines for side in sides]


class Bar(NamedTuple):
    name: str
    area: float
    steel: Steel
    # The most by which its force changes over a unit of length; none for perfect bond.
    bond: Optional[float]
    pieces: List[Line]
    # Lengths with a factor on the bond, by their distances from the start.
    stretches: List[Record]

    def bonds_on(self, piece: int, line: Line, tolerance: float) -> List[float]:
        """The bonds that it has on a part of one of its pieces."""
        before = sum(own.length() for own in self.pieces[:piece])
        first, last = sorted(before + end.minus(self.pieces[piece].start).norm() for end in line)
        margin = min(tolerance, (last - first) / 4)
        steps = sorted([first, last, *(own[end] for own in self.stretches for end in ("from", "to")
                                       if first + margin < own[end] < last - margin)])
        return [(self.bond or 0.0) * math.prod(own["factor"] for own in self.stretches if own["from"] < (a + b) / 2 < own["to"])
                for a, b in zip(steps, steps[1:]) if b > a]


def traction_at(load: Record, line: Line, share: float) -> Vector:
    """Of a line load, at a share of the way along a line that lies on it."""
    if "tractions" not in load:
        return Vector(*load["line_load"])
    piece, (first, last) = min(zip(lines_of(load["line"]), load["tractions"]), key=lambda own: own[0].distance_to(line.at(0.5)))
    way = line.at(share).minus(piece.start).dot(piece.tangent()) / piece.length()
    return Vector(*first).times(1 - way).plus(Vector(*last), way)


class Model:
    def __init__(self, record: Record) -> None:
        self.record = record
        corners = [point for panel in record["panels"] for point in panel["outline"]]
        self.size = Vector(*(max(values) - min(values) for values in zip(*corners))).norm()
        self.tolerance = 1e-6 * self.size
        self.gravity = Vector(0, 0, -1) if record["in_space"] else Vector(0, -1, 0)
        self.zones = [Zone(zone) for zone in record["zones"]]
        self.panels = [Panel(panel, self.size, self.tolerance) for panel in record["panels"]]
        for cell in record["strength_field"]:
            sides = lines_of(cell["outline"], True)
            self.panels[record["zones"][cell["zone"]]["panel"]].softened.add([side.start for side in sides],
                                                                             (cell["zone"], sides))
        self.bars = [Bar(bar["name"], bar["area"], steel_of(bar, bar["area"]), bar["bond"], lines_of(bar["path"]),
                         bar.get("bond_stretches", [])) for bar in record["bars"]]
        self.supports: List[Record] = record["supports"]
        self.diaphragms: List[Record] = record["diaphragms"]
        self.loads: List[Record] = record["loads"]


class Loading(NamedTuple):
    """Factors on the load cases."""
    held: Dict[str, float]
    growing: Dict[str, float]

    def factor_of(self, case: str, load_factor: float) -> float:
        return self.held.get(case, 0.0) + load_factor * self.growing.get(case, 0.0)
