"""The upper-bound theorem: loads that do more work on a mechanism than it dissipates are not carried."""
import math
import pathlib
from collections import defaultdict
from typing import Dict, List, NamedTuple, Sequence, Tuple

from .details import Details
from .files import Record, Vtu
from .geometry import Vector, line_of, mean, require
from .joints import joint_faces
from .material import Tensor
from .mesh import Cell, Edge, Mesh, Piece, Side
from .model import Loading, Model, traction_at
from .mounts import Bearing, Mount, Mounts

LARGEST_VIOLATION = 1e-9
# Dissipation is convex, so its mean at the corners of parts, or at their control points, is never too small.
N_PARTS = 4

# The three control points of a quadratic along an edge (Bernstein's coefficients).
Controls = Sequence[Vector]


class Motion(NamedTuple):
    """Of a rigid body."""
    point: Vector
    velocity: Vector
    spin: Vector

    def at(self, point: Vector) -> Vector:
        return self.velocity.plus(self.spin.cross(point.minus(self.point)))


def strain_of(normal: Tuple[float, float], velocity: Tuple[float, float]) -> Tensor:
    return normal[0] * velocity[0], normal[1] * velocity[1], (normal[0] * velocity[1] + normal[1] * velocity[0]) / 2


def controls_of_parts(controls: Controls) -> List[Vector]:
    pairs = [(a / N_PARTS, b / N_PARTS) for i in range(N_PARTS) for a, b in ((i, i), (i, i + 1), (i + 1, i + 1))]
    return [controls[0].times((1 - a) * (1 - b)).plus(controls[1], a + b - 2 * a * b).plus(controls[2], a * b)
            for a, b in pairs]


class Mechanism:
    """Velocities are quadratic in each cell. An edge with something on it has velocities of its own."""

    def __init__(self, model: Model, folder: pathlib.Path, proof: Record, loading: Loading) -> None:
        file = Vtu(folder, "mechanism.vtu")
        self.model = model
        self.loading = loading
        self.mesh = Mesh(model, [file.points[p:p + 3] for p in range(0, len(file.points), 6)],
                         [int(panel) for panel, in file.in_cells["panel"]], "mechanism.vtu")
        self.mounts = Mounts(self.mesh)
        self.details = Details(self.mesh, self.mounts)
        self.faces = joint_faces(self.mesh, self.mounts)
        self.can_dissipate = not any(cell.zone.is_plugin for cell in self.mesh.cells)
        self.velocities = [Vector(*velocity) for velocity in file.at_points["velocity"]]
        self.entries: Dict[Edge, Record] = {}
        for entry in proof["edges"]:
            edge, is_reversed = self.mesh.edge_at(line_of(entry["line"]))
            self.entries[edge] = {**entry, "order": slice(None, None, -1 if is_reversed else 1)}
        self.speed = max(map(Vector.norm, [*self.velocities, *(Vector(*velocity) for entry in proof["edges"]
                                                               for velocity in entry["velocities"])]))
        require(len(proof["joints"]) == len(self.details.joints), "proof.json does not have the model's joints")
        self.joints = [Motion(joint.position, Vector(*own["velocity"]), Vector(*own["spin"]))
                       for joint, own in zip(self.details.joints, proof["joints"])]
        self.bodies = self.find_bodies()
        self.dissipation = self.held_work = self.growing_work = 0.0
        self.means_of_bends: Dict[int, float] = defaultdict(float)
        self.passing_speeds: Dict[Tuple[Piece, Vector], float] = {}
        self.under_pads: Dict[Bearing, Vector] = defaultdict(Vector)
        for cell in self.mesh.cells:
            self.add_cell(cell)
        for edge in self.mesh.edges.values():
            self.add_edge(edge)
        self.dissipation += sum(pad.face.dissipation(relative) for pad, relative in self.under_pads.items())
        for j, joint in enumerate(self.details.joints):
            self.check(joint.mount, joint.position, self.joints[j].velocity)
            if joint.bend:
                self.forbid(self.joints[j].velocity.dot(joint.bend) - self.means_of_bends[j], "a bend", joint.position)
        self.add_bodies()
        require(self.growing_work > 0, "the growing load does no work on the mechanism")

    def load_factor(self) -> float:
        return (self.dissipation - self.held_work) / self.growing_work

    def rounding(self) -> float:
        """By how much the digits of the files may change the load factor."""
        crushing = sum(cell.zone.dissipation((-1, -1, 0)) * Side(cell, 0).line().length() for cell in self.mesh.cells)
        return (1e-7 * (self.dissipation + abs(self.held_work)) + 1e-14 * self.speed * crushing) / self.growing_work

    def forbid(self, velocity: float, what: str, place: Vector) -> None:
        require(abs(velocity) <= LARGEST_VIOLATION * self.speed, f"the mechanism moves against {what} at {place}")

    def add_work(self, case: str, work: float) -> None:
        self.held_work += self.loading.held.get(case, 0.0) * work
        self.growing_work += self.loading.growing.get(case, 0.0) * work

    def dissipate(self, cell: Cell, rate: Tensor, area: float) -> None:
        if self.can_dissipate:
            self.dissipation += area * cell.zone.dissipation(rate)

    def controls_of(self, side: Side) -> Controls:
        """From the side's start."""
        own = self.velocities[6 * side.cell.number:6 * side.cell.number + 6]
        first, last = own[side.corner], own[(side.corner + 1) % 3]
        return first, own[3 + side.corner].times(2).plus(first.plus(last), -0.5), last

    def given(self, edge: Edge, controls: Sequence[Sequence[float]]) -> Controls:
        """From proof.json, in the sense of the edge."""
        order: slice = self.entries[edge]["order"]
        first, middle, last = (Vector(*control) for control in controls[order])
        return first, middle, last

    def find_bodies(self) -> Dict[int, Motion]:
        """Each takes the motion of its first edge, which all others must then follow."""
        bodies = {bearing.body: Motion(*(Vector(*self.entries[edge]["bearing"][key]) for key in Motion._fields))
                  for edge, bearing in self.mounts.bearings.items()}
        for edge, mount in self.mounts.of_edge.items():
            for body in {mount.plate, mount.diaphragm} - set(bodies):
                if body is not None:
                    entry = self.entries[edge]
                    velocity, spin = self.given(edge, entry["velocities"])[0], Vector(*entry["spin"])
                    if body == mount.diaphragm:
                        normal = self.mounts.in_plane[body][0].cross(self.mounts.in_plane[body][1])
                        velocity, spin = velocity.plus(normal, -velocity.dot(normal)), normal.times(spin.dot(normal))
                    bodies[body] = Motion(edge.line.start, velocity, spin)
        return bodies

    def check(self, mount: Mount, point: Vector, velocity: Vector) -> None:
        for hold in mount.holds:
            self.forbid(hold.dot(velocity), "a support", point)
        if mount.plate is not None:
            self.forbid(velocity.minus(self.bodies[mount.plate].at(point)).norm(), "a rigid plate", point)
        if mount.diaphragm is not None:
            for axis in self.mounts.in_plane[mount.diaphragm]:
                self.forbid(axis.dot(velocity.minus(self.bodies[mount.diaphragm].at(point))), "a diaphragm", point)

    def add_bodies(self) -> None:
        numbers: Dict[int, float] = {}
        for body, motion in self.bodies.items():
            numbers.update(enumerate((*motion.at(self.mounts.centres[body]), *motion.spin.times(self.model.size)), 6 * body))
        for constraint in self.mounts.constraints:
            self.forbid(sum(value * numbers[index] for index, value in constraint.items()), "the support of a plate",
                        self.mounts.centres[min(constraint) // 6])
        for action, strength in self.mounts.springs:
            self.dissipation += strength * abs(sum(value * numbers[index] for index, value in action.items()))
        for body, load in self.mounts.body_loads:
            motion = self.bodies[body]
            self.add_work(load["case"], Vector(*load["force"]).dot(motion.at(Vector(*load["at"])))
                          + Vector(*load["moment"]).dot(motion.spin))

    def add_cell(self, cell: Cell) -> None:
        sides = [Side(cell, corner) for corner in range(3)]
        controls = [self.controls_of(side) for side in sides]
        # At a corner, the rate follows from the slopes along the two sides that meet there. The coordinate of the far
        # end of each has the gradient -normal / (2 area), with the normal of the side that faces that end.
        rates = []
        for i in range(3):
            terms = [strain_of(sides[facing].normal(), cell.panel.flat(middle.minus(controls[i][0])))
                     for middle, facing in ((controls[i][1], i - 1), (controls[i - 1][1], i))]
            rates.append([-(a + b) / cell.area for a, b in zip(*terms)])
        for i in range(N_PARTS + 1):
            for j in range(N_PARTS + 1 - i):
                shares = (i, j, N_PARTS - i - j)
                n_triangles = (6, 3, 1)[shares.count(0)]
                rate = [(i * a + j * b + shares[2] * c) / N_PARTS for a, b, c in zip(*rates)]
                self.dissipate(cell, rate, n_triangles * cell.area / (3 * N_PARTS**2))
        gravity = self.model.gravity.plus(cell.panel.normal, -self.model.gravity.dot(cell.panel.normal))
        velocity = mean([control for own in controls for control in own[:2]])
        self.add_work(cell.zone.weight_case, cell.zone.weight * cell.area * gravity.dot(velocity))

    def add_jump(self, side: Side, jump: Controls) -> None:
        if any(any(control) for control in jump):
            normal = side.normal()
            for control in controls_of_parts(jump):
                self.dissipate(side.cell, strain_of(normal, side.cell.panel.flat(control)), 1 / (3 * N_PARTS))

    def less_joint(self, edge: Edge, side: Side, jump: Controls) -> Controls:
        """Dissipates the part of a jump that lies in a joint, and returns the rest."""
        face = self.faces.get((side.cell.number, side.corner))
        for own in self.entries.get(edge, {}).get("faces", []):
            if face and face.outwards.dot(Vector(*own["outwards"])) > 1 - 1e-9:
                parts = self.given(edge, own["jumps"])
                self.dissipation += edge.line.length() / 3 * sum(map(face.dissipation, parts))
                return [whole.minus(part) for whole, part in zip(jump, parts)]
        return jump

    def add_edge(self, edge: Edge) -> None:
        inside = [self.controls_of(side)[::1 if side.line() == edge.line else -1] for side in edge.sides]
        entry = self.entries.get(edge, {})
        velocities = self.given(edge, entry["velocities"]) if entry else inside[0]
        strips = [self.given(edge, jump) for jump in entry.get("strips", [])]
        require(len(strips) == len(self.details.strips.get(edge, [])), f"proof.json lacks a lap at {edge.line.at(0.5)}")
        for side, own in zip(edge.sides, inside):
            rest = [outer.minus(inner) for outer, inner in zip(velocities, own)]
            for jump in strips if strips and self.details.side_of_strips(edge) is side else []:
                self.add_jump(side, jump)
                rest = [whole.minus(part) for whole, part in zip(rest, jump)]
            self.add_jump(side, self.less_joint(edge, side, rest))

        length = edge.line.length()
        for k, velocity in enumerate(velocities):
            place = edge.line.at(k / 2)
            self.check(self.mounts.of_edge.get(edge, Mount()), place, velocity)
            for joint, face in self.details.faces.get(edge, {}).items():
                self.dissipation += length / 3 * face.dissipation(self.joints[joint].at(place).minus(velocity))
            if bearing := self.mounts.bearings.get(edge):
                relative = self.bodies[bearing.body].at(place).minus(velocity).times(length / 3)
                if bearing.is_pad:
                    self.under_pads[bearing] = self.under_pads[bearing].plus(relative)
                else:
                    self.dissipation += bearing.face.dissipation(relative)
        for load in self.mounts.line_loads.get(edge, []):
            # The centroids of the three Bernstein polynomials lie at the quarter points.
            for k, velocity in enumerate(velocities):
                self.add_work(load["case"], length / 3 * traction_at(load, edge.line, (k + 1) / 4).dot(velocity))
        for joint, density in self.details.spreads.get(edge, []):
            self.means_of_bends[joint] += length * density.dot(mean(velocities))
        for piece in edge.pieces:
            self.add_bar(edge, piece, velocities, strips)

    def add_bar(self, edge: Edge, piece: Piece, velocities: Controls, strips: Sequence[Controls]) -> None:
        bar, tangent = self.model.bars[piece[0]], self.details.tangent_of(piece)
        speeds = [tangent.dot(velocity) for velocity in velocities]
        for pieces, jump in zip(self.details.strips.get(edge, []), strips):
            normal = self.details.side_of_strips(edge).cell.panel.normal
            if piece in pieces:
                speeds = [speed - tangent.dot(part.plus(normal, -part.dot(normal))) for speed, part in zip(speeds, jump)]
        for own in self.entries.get(edge, {}).get("slips", []):
            if (own["bar"], own["piece"]) == piece:
                slips = own["slips"][self.entries[edge]["order"]]
                require(bar.bond is not None and len(slips) == 3, f"'Bar {bar.name}' slips, but its bond is perfect")
                speeds = [speed + slip for speed, slip in zip(speeds, slips)]
                bond = max(bar.bonds_on(piece[1], edge.line, self.model.tolerance))
                self.dissipation += bond * edge.line.length() / 3 * sum(map(abs, slips))
        # Where a bar passes a vertex, the second of its two edges there has the jump.
        first, last = (self.passing_speeds.setdefault((piece, end), speed)
                       if (joint := self.details.joint_at.get((piece, end))) is None
                       else tangent.dot(self.joints[joint].velocity) for end, speed in zip(edge.line, speeds[::2]))
        chain = [first, *speeds, last]
        sense = math.copysign(1, tangent.dot(edge.line.tangent()))
        self.dissipation += sum(bar.steel.dissipation(sense * (b - a)) for a, b in zip(chain, chain[1:]))
