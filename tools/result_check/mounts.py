"""What supports, rigid plates and diaphragms do to the edges of a mesh."""
from collections import defaultdict
from dataclasses import dataclass, field
from typing import Dict, List, NamedTuple, Optional, Tuple

from .files import Record
from .geometry import AXES, Sparse, Vector, centroid_of, lines_of, require, unheld
from .mesh import Edge, Mesh


@dataclass
class Mount:
    """How a line or a point is held. Plates and diaphragms are bodies, and have numbers."""
    plate: Optional[int] = None
    diaphragm: Optional[int] = None
    holds: List[Vector] = field(default_factory=list)
    # Those that give the holds.
    supports: List[int] = field(default_factory=list)


# A loose plate presses with at most this many times the strength of the concrete.
PRESSURE_OVER_STRENGTH = 20


class Face(NamedTuple):
    """Where a rigid body touches the concrete. It holds on with a force per length, in shear and along the normal. It
    also presses, with half of `pressure` along each side of the cone of friction."""
    normal: Vector
    tangent: Vector
    hold: float
    pressure: float
    friction: float = 0.0

    def excess(self, traction: Vector) -> float:
        along = traction.dot(self.normal)
        rubbing = max(traction.plus(self.normal, -along).norm() - self.hold, 0)
        least = rubbing / self.friction if self.friction else 0.0
        return max(0 if self.friction else rubbing, least - self.hold - along,
                   along + least - self.hold - self.pressure) / (self.hold or self.pressure)

    def dissipation(self, relative: Vector) -> float:
        slip, sinking = relative.dot(self.tangent), relative.dot(self.normal)
        return (self.hold * (abs(slip) + abs(sinking))
                + sum(self.pressure / 2 * max(sinking + sense * self.friction * slip, 0) for sense in (-1, 1)))


class Bearing(NamedTuple):
    """A body that is not bonded. A pad has one traction on all its edges."""
    body: int
    face: Face
    is_pad: bool


def directions_across(direction: Vector) -> List[Vector]:
    first = max((direction.cross(axis) for axis in AXES), key=Vector.norm).unit()
    return [first, direction.cross(first)]


class Mounts:
    """A body has six numbers: its velocity at its centre and its spin times the model's size, or the forces that work
    on these. Each of the `constraints` is a combination of velocities that must be zero."""

    def __init__(self, mesh: Mesh) -> None:
        self.mesh = mesh
        self.model = mesh.model
        self.centres: List[Vector] = []
        self.constraints: List[Sparse] = []
        self.of_edge: Dict[Edge, Mount] = defaultdict(Mount)
        self.in_plane: Dict[int, List[Vector]] = {}
        # For a support and a vertex on it.
        self.holds_at: Dict[Tuple[int, Vector], List[Vector]] = defaultdict(list)
        self.line_loads: Dict[Edge, List[Record]] = defaultdict(list)
        self.body_loads: List[Tuple[int, Record]] = []
        self.bearings: Dict[Edge, Bearing] = {}
        # The combination of a body's velocities that each spring of a bearing feels, and its strength.
        self.springs: List[Tuple[Sparse, float]] = []
        self.body_of_support: Dict[int, int] = {}
        diaphragms = [self.add_diaphragm(record) for record in self.model.diaphragms]
        self.add_plates(diaphragms)
        for number, support in enumerate(self.model.supports):
            if support["type"] not in ("pin", "roller") and not support.get("loose"):
                self.add_support(number, support)
        for edge, mount in self.of_edge.items():
            for end in edge.line:
                self.constrain(mount, end)

    def action(self, body: int, point: Vector, force: Vector, moment: Vector = Vector()) -> Sparse:
        turning = point.minus(self.centres[body]).cross(force).plus(moment).times(1 / self.model.size)
        return dict(enumerate((*force, *turning), 6 * body))

    def add_body(self, centre: Vector) -> int:
        self.centres.append(centre)
        return len(self.centres) - 1

    def add_diaphragm(self, record: Record) -> int:
        lines, normal = lines_of(record["line"]), Vector(*record["normal"]).unit()
        require(all(abs(line.tangent().dot(normal)) < 1e-6 for line in lines),
                f"'Diaphragm {record['name']}' does not lie in its plane")
        body = self.add_body(lines[0].start)
        self.in_plane[body] = directions_across(normal)
        self.constraints.append(self.action(body, lines[0].start, normal))
        self.constraints += [self.action(body, lines[0].start, Vector(), axis.times(self.model.size))
                             for axis in self.in_plane[body]]
        for line in lines:
            for edge in self.mesh.edges_on_concrete(line, f"'Diaphragm {record['name']}'"):
                self.of_edge[edge].diaphragm = body
        return body

    def add_plates(self, diaphragms: List[int]) -> None:
        """Plates that share an edge are one body."""
        plates = [(f"'Support {support['name']}'", support) for support in self.model.supports
                  if support["type"] in ("pin", "roller") or support.get("loose")]
        for load in self.model.loads:
            if "line_load" in load:
                for edge in self.mesh.edges_along(lines_of(load["line"]), f"'Load {load['name']}'"):
                    self.line_loads[edge].append(load)
            elif load["diaphragm"] is not None:
                self.body_loads.append((diaphragms[load["diaphragm"]], load))
            elif not load.get("is_absent"):
                plates.append((f"'Load {load['name']}'", load))
        groups: List[Tuple[List[Edge], List[Record]]] = []
        for owner, record in plates:
            edges, records = self.mesh.edges_along(lines_of(record["line"]), owner), [record]
            for other in [group for group in groups if set(group[0]) & set(edges)]:
                groups.remove(other)
                edges, records = edges + other[0], records + other[1]
            groups.append((edges, records))
        for edges, records in groups:
            body = self.add_body(edges[0].line.start)
            if any(record.get("loose") for record in records):
                self.add_bearing(body, edges, records)
            else:
                for edge in edges:
                    self.of_edge[edge].plate = body
            self.body_loads += [(body, record) for record in records if "force" in record]
            for bearing in (record for record in records if "type" in record):
                self.body_of_support[self.model.supports.index(bearing)] = body
                lines = lines_of(bearing["line"])
                held = directions_across(lines[0].tangent()) if bearing["type"] == "roller" else AXES
                if spring := bearing.get("spring"):
                    across = Vector(*spring["direction"]).unit()
                    self.springs.append((self.action(body, centroid_of(lines), across), spring["strength"]))
                    held = [across.cross(lines[0].tangent())] if bearing["type"] == "roller" else directions_across(across)
                self.constraints += [self.action(body, centroid_of(lines), direction) for direction in held]
                self.constraints += [self.action(body, lines[0].start, Vector(), axis.times(self.model.size))
                                     for axis in AXES if bearing["type"] == "fixed"]

    def add_bearing(self, body: int, edges: List[Edge], records: List[Record]) -> None:
        loose = records[0].get("loose")
        require(all(record.get("loose") == loose for record in records) and all(len(edge.sides) == 1 for edge in edges),
                f"the loose plate '{records[0]['name']}' overlaps another, or is not on an edge of the concrete")
        side = edges[0].sides[0]
        tangent = side.line().tangent()
        strength = max(edge.sides[0].cell.zone.strength * edge.sides[0].cell.zone.thickness for edge in edges)
        pressure = PRESSURE_OVER_STRENGTH * strength
        if records[0].get("type") == "fixed" and records[0].get("capacity"):
            pressure = min(pressure, records[0]["capacity"] / sum(edge.line.length() for edge in edges))
        face = Face(side.cell.panel.normal.cross(tangent), tangent, 0.0, pressure, records[0]["loose"]["friction"])
        self.bearings.update({edge: Bearing(body, face, records[0]["loose"]["is_pad"]) for edge in edges})

    def add_support(self, number: int, support: Record) -> None:
        for line in lines_of(support["line"]):
            for edge in self.mesh.edges_along([line], f"'Support {support['name']}'"):
                holds = {"fixed": list(AXES), "shear": [line.tangent()],
                         "symmetry": [side.cell.panel.normal.cross(line.tangent()) for side in edge.sides]}
                self.of_edge[edge].holds += holds[support["type"]]
                self.of_edge[edge].supports.append(number)
                for end in edge.line if support["type"] != "shear" else ():
                    self.holds_at[number, end] += holds[support["type"]]

    def constrain(self, mount: Mount, point: Vector) -> None:
        """Adds what a mount asks of its bodies at a point."""
        if mount.plate is not None:
            self.constraints += [self.action(mount.plate, point, hold) for hold in mount.holds]
        if mount.diaphragm is None:
            return
        axes = self.in_plane[mount.diaphragm]
        if mount.plate is not None:
            self.constraints += [{**self.action(mount.plate, point, axis),
                                  **self.action(mount.diaphragm, point, axis.times(-1))} for axis in axes]
        for hold in mount.holds:
            flat = axes[0].times(hold.dot(axes[0])).plus(axes[1], hold.dot(axes[1]))
            require(unheld(mount.holds, flat) < 1e-6, f"a support holds a diaphragm at a slant at {point}")
            self.constraints.append(self.action(mount.diaphragm, point, flat))

    def held_directions(self, mount: Mount) -> List[Vector]:
        """Those in which a point of the mount is not free."""
        if mount.plate is not None:
            return list(AXES)
        return mount.holds + (self.in_plane[mount.diaphragm] if mount.diaphragm is not None else [])

    def grips(self, mount: Mount, direction: Vector) -> bool:
        return unheld(self.held_directions(mount), direction) < 1e-8
