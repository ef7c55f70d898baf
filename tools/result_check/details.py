"""The joints and laps of the bars: checks those of model.json against its bars, and lays them on a mesh."""
from collections import defaultdict
from typing import Dict, List, NamedTuple, Optional, Set, Tuple

from .files import Record
from .geometry import Line, Vector, line_of, require, total, unheld
from .mesh import Edge, Mesh, Piece, Side
from .mounts import Face, Mount, Mounts

# An anchor plate presses with at most this many times its bar's yield force, spread over its width.
PRESSURE_RATIO = 50


class Joint(NamedTuple):
    position: Vector
    mount: Mount
    # The direction of the force that it spreads.
    bend: Optional[Vector]
    has_anchor_plate: bool


class Details:
    def __init__(self, mesh: Mesh, mounts: Mounts) -> None:
        self.mesh = mesh
        self.model = mesh.model
        self.mounts = mounts
        # For a piece and the vertex at which it ends.
        self.joint_at: Dict[Tuple[Piece, Vector], int] = {}
        # For each edge: the joints that give it a force, with the share of that force on each unit of length.
        self.spreads: Dict[Edge, List[Tuple[int, Vector]]] = defaultdict(list)
        self.faces: Dict[Edge, Dict[int, Face]] = defaultdict(dict)
        # For each edge: the pieces that each strip of concrete parts from the others.
        self.strips: Dict[Edge, List[List[Piece]]] = defaultdict(list)
        self.joints = [self.add_joint(j, record) for j, record in enumerate(self.model.record["joints"])]
        require(len(self.joint_at) == sum(2 * len(bar.pieces) for bar in self.model.bars), "an end of a bar has no joint")
        for lap in self.model.record["laps"]:
            for edge in mesh.edges_along([line_of(lap["line"])], "a lap"):
                self.strips[edge] = [[(bar, piece) for bar, piece in strip] for strip in lap["strips"]]
        for edge in mesh.edges.values():
            self.check_strips(edge)

    def tangent_of(self, piece: Piece) -> Vector:
        return self.model.bars[piece[0]].pieces[piece[1]].tangent()

    def side_of_strips(self, edge: Edge) -> Side:
        """The strongest, then that of the first zone, then the one to the left of the first bar."""
        tangent = self.tangent_of(min(edge.pieces))
        return min(edge.sides, key=lambda side: (-side.cell.zone.thickness * side.cell.zone.strength,
                                                 side.cell.zone_number, side.line().tangent().dot(tangent) < 0))

    def check_strips(self, edge: Edge) -> None:
        """Unless a plate or a support grips them, the bonded bars of an edge lie in a row with a strip between each
        two, and in the reverse row too."""
        bonded = {piece for piece in edge.pieces if self.model.bars[piece[0]].bond != 0}
        strips = [set(strip) for strip in self.strips.get(edge, [])]
        if len(bonded) < 2 or self.mounts.grips(self.mounts.of_edge.get(edge, Mount()), edge.line.tangent()):
            require(not strips, f"there is a lap at {edge.line.at(0.5)} without two bars that could pass force")
            return
        row: List[Set[Piece]] = [set(), *strips[::2], bonded]
        require(all(a < b and len(b - a) == 1 for a, b in zip(row, row[1:]))
                and strips[1::2] == [bonded - strip for strip in strips[::2]],
                f"the bars at {edge.line.at(0.5)} have no concrete between them")

    def add_joint(self, number: int, record: Record) -> Joint:
        position = Vector(*record["position"])
        place = f"the joint at {position}"
        vertex = min((end for edge in self.mesh.grid.near([position]) for end in edge.line),
                     key=lambda end: end.minus(position).norm())
        aways = []
        for leg in record["legs"]:
            piece = (leg["bar"], leg["piece"])
            line = self.model.bars[piece[0]].pieces[piece[1]]
            require(line[0 if leg["is_start"] else 1].minus(vertex).norm() <= self.model.tolerance
                    and (piece, vertex) not in self.joint_at, f"{place} has a bar that does not end there")
            self.joint_at[piece, vertex] = number
            aways.append(line.tangent().times(1 if leg["is_start"] else -1))
        ends = self.ends_of(record["legs"], place)
        mount = self.mount_of(record, vertex, place)
        require(bool(ends) or mount == Mount(), f"{place} is anchored, but is no end of a bar")
        widths = {bar: self.model.record["bars"][bar]["anchor_plates"][end] for bar, end in ends}
        hooks = [self.model.record["bars"][bar].get("hooks", [0, 0])[end] for bar, end in ends if len(ends) == 1]
        if mount.plate is None and not all(self.mounts.grips(mount, away) for away in aways):
            require(not ends or not self.is_gripped(vertex, aways), f"{place} lies on a support, but is not anchored")
            require(any([*widths.values(), *hooks]) == ("anchor_plate" in record), f"{place} does not have its anchor plate")
        if "anchor_plate" in record:
            plate = record["anchor_plate"]
            require(mount == Mount() and "bend" not in record and plate["bar"] in widths
                    and (hooks == [plate["hook_share"]] if plate.get("hook_share") else plate["width"] == widths[plate["bar"]])
                    and plate["pressure_ratio"] == PRESSURE_RATIO, f"{place} has another anchor plate than its bar")
            self.add_faces(number, plate, position)
        if "bend" in record:
            self.add_bend(number, record["bend"], position, aways, mount)
        return Joint(position, mount, Vector(*record["bend"]["direction"]) if "bend" in record else None,
                     "anchor_plate" in record)

    def ends_of(self, legs: List[Record], place: str) -> List[Tuple[int, int]]:
        """The bars and their ends that a joint couples; none for a kink."""
        bars: List[Record] = self.model.record["bars"]
        ends = []
        for leg in legs:
            bar = bars[leg["bar"]]
            is_loop = bar["path"][0] == bar["path"][-1] and not any(bar["anchor_plates"])
            if not is_loop and leg["piece"] == (0 if leg["is_start"] else len(bar["path"]) - 2):
                ends.append((leg["bar"], 0 if leg["is_start"] else 1))
        if not ends:
            before, after = legs
            require(before["bar"] == after["bar"] and not before["is_start"] and after["is_start"]
                    and (before["piece"] + 1) % (len(bars[before["bar"]]["path"]) - 1) == after["piece"],
                    f"{place} joins pieces that do not follow each other")
            return ends
        coupled = {ends[0][0]}
        for _ in ends:
            coupled |= {bar for bar, _ in ends
                        if any(bar in bars[other]["coupled_to"] or other in bars[bar]["coupled_to"] for other in coupled)}
        require(len(ends) == len(legs) and coupled == {bar for bar, _ in ends}, f"{place} welds bars that are not coupled")
        return ends

    def mount_of(self, record: Record, vertex: Vector, place: str) -> Mount:
        mount = Mount()
        for support in record["supports"]:
            require((support, vertex) in self.mounts.holds_at, f"{place} does not lie on its support")
            mount.holds += self.mounts.holds_at[support, vertex]
            mount.supports.append(support)
        for kind in ("plate", "diaphragm"):
            if record["on_" + kind] is not None:
                edge, = (edge for edge in self.mesh.edges_on(line_of(record["on_" + kind])) if vertex in edge.line)
                setattr(mount, kind, getattr(self.mounts.of_edge.get(edge, Mount()), kind))
                require(getattr(mount, kind) is not None, f"{place} does not lie on its {kind}")
        return mount

    def is_gripped(self, vertex: Vector, aways: List[Vector]) -> bool:
        """Whether the supports or a plate at a vertex would anchor the bars."""
        holds = [hold for (_, place), own in self.mounts.holds_at.items() if place == vertex for hold in own]
        if holds:
            return all(unheld(holds, away) < 1e-10 for away in aways)
        return any(mount.plate is not None and vertex in edge.line for edge, mount in self.mounts.of_edge.items())

    def add_faces(self, number: int, plate: Record, position: Vector) -> None:
        bar = self.model.bars[plate["bar"]]
        yielding, share = bar.steel.highest / plate["width"], plate.get("hook_share")
        law = (0.0, share * yielding) if share else (yielding, (PRESSURE_RATIO - 1) * yielding)
        for face in plate["faces"]:
            line, normal = line_of(face["line"]), Vector(*face["normal"])
            require(max(end.minus(position).norm() for end in line) <= plate["width"] / 2 + self.model.tolerance
                    and abs(normal.norm() - 1) + abs(normal.dot(line.tangent())) < 1e-6,
                    f"the anchor plate of 'Bar {bar.name}' is larger than its width, or lies askew")
            for edge in self.mesh.edges_on_concrete(line, f"the anchor plate of 'Bar {bar.name}'"):
                self.faces[edge].setdefault(number, Face(normal, line.tangent(), *law))

    def add_bend(self, number: int, bend: Record, position: Vector, aways: List[Vector], mount: Mount) -> None:
        """What it spreads must have its force as the resultant. A symmetry line takes the couple of half a bend."""
        direction = Vector(*bend["direction"])
        spreads: List[Tuple[Line, Vector]] = [(line_of(own["line"]), Vector(*own["density"])) for own in bend["spreads"]]
        force = total(density.times(line.length()) for line, density in spreads)
        couple = total(line.at(0.5).minus(position).cross(density).times(line.length()) for line, density in spreads)
        require(abs(direction.norm() - 1) + force.minus(direction).norm() < 1e-6
                and (bool(mount.holds) or (couple.norm() < self.model.tolerance and unheld(aways, direction) < 1e-6))
                and all(line.distance_to(position) <= self.model.tolerance for line, _ in spreads),
                f"the bend at {position} does not spread its own force")
        for line, density in spreads:
            for edge in self.mesh.edges_along([line], f"the bend at {position}"):
                self.spreads[edge].append((number, density))
