"""The lower-bound theorem: stresses that balance the loads and break no yield condition prove that they are carried."""
import math
import pathlib
from collections import defaultdict
from typing import Dict, List, Sequence, Tuple

from .details import Details
from .files import Record, Vtu
from .geometry import Line, Sparse, Span, Vector, line_of, require, unheld
from .joints import joint_faces
from .material import Tensor
from .mesh import Cell, Edge, Mesh, Piece, Side
from .model import Loading, Model, traction_at
from .mounts import Face, Mount, Mounts
from .reactions import Reactions
from .utilisations import Utilisations

# Twice the program's limit, since the two weigh moments differently.
LARGEST_RESIDUAL = 2e-8
LARGEST_EXCESS = 1e-9
LARGEST_ALLOWANCE = 1e-6


def traction_of(side: Side, force: Tensor) -> Vector:
    """On half of the side's length."""
    (nx, ny), panel = side.normal(), side.cell.panel
    return panel.x_axis.times((force[0] * nx + force[2] * ny) / 2).plus(panel.y_axis, (force[2] * nx + force[1] * ny) / 2)


class StressField:
    """Stresses are linear in a cell, and a bar's force is quadratic on an edge. The force on an edge is then linear,
    and stands here as two forces: its value at each end, times half the length."""

    def __init__(self, model: Model, folder: pathlib.Path, proof: Record, loading: Loading, load_factor: float,
                 prefix: str = "") -> None:
        name = prefix + "stress_field.vtu"
        file = Vtu(folder, name)
        self.model = model
        self.loading = loading
        self.load_factor = load_factor
        self.mesh = Mesh(model, [file.points[p:p + 3] for p in range(0, len(file.points), 3)],
                         [int(panel) for panel, in file.in_cells["panel"]], name)
        self.mounts = Mounts(self.mesh)
        self.details = Details(self.mesh, self.mounts)
        self.faces = joint_faces(self.mesh, self.mounts)
        self.allowance = file.whole["tension_allowance"][0][0]
        require(0 <= self.allowance <= LARGEST_ALLOWANCE, f"the tension allowance is {self.allowance:g}")
        require(math.isclose(file.whole["load_factor"][0][0], load_factor, rel_tol=1e-12),
                f"{name} is for another load factor than the summary's")
        self.residual = self.load = self.excess = 0.0
        self.on_edges: Dict[Tuple[Edge, Vector], Vector] = defaultdict(Vector)
        self.on_strips: Dict[Tuple[Edge, int, Vector], Vector] = defaultdict(Vector)
        self.on_joints = [Vector()] * len(self.details.joints)
        self.moments_on_joints = [Vector()] * len(self.details.joints)
        self.on_bodies: Sparse = defaultdict(float)
        self.uses = Utilisations(model)
        self.reactions = Reactions(self.mounts)
        self.under_pads: Dict[int, Vector] = {}
        for cell in self.mesh.cells:
            self.add_cell(cell, file)
        self.add_bars(Vtu(folder, prefix + "bars.vtu"))
        for entry in proof["edges"]:
            self.add_entry(entry)
        require(not self.mounts.bearings, "proof.json lacks the traction under a loose plate")
        self.residual += sum(force.norm() for force in self.on_strips.values())
        self.settle_edges(self.settle_joints())
        self.settle_bodies()
        self.residual /= self.load
        require(self.residual <= LARGEST_RESIDUAL, f"the forces are out of balance by {self.residual:.1e} of the load")

    def note(self, excess: float, what: str, place: Vector) -> None:
        require(excess <= LARGEST_EXCESS, f"{what} at {place} exceeds its strength by {excess:.1e} of it")
        self.excess = max(self.excess, excess)

    def factor_of(self, case: str) -> float:
        return self.loading.factor_of(case, self.load_factor)

    def checked_force(self, cell: Cell, concrete: Tensor, steel: Sequence[float], place: Vector) -> Tensor:
        self.note(cell.zone.excess(concrete, steel, self.allowance), "the stress", place)
        return cell.zone.membrane_force(concrete, steel)

    def push(self, edge: Edge, end: Vector, force: Vector, strips: Sequence[int] = ()) -> None:
        """A force on an edge also acts on the part of it that some strips cut off."""
        self.on_edges[edge, end] = self.on_edges[edge, end].plus(force)
        for strip in strips:
            self.on_strips[edge, strip, end] = self.on_strips[edge, strip, end].plus(force)

    def add_cell(self, cell: Cell, file: Vtu) -> None:
        forces = {}
        for p, corner in enumerate(cell.corners, 3 * cell.number):
            steel = [file.at_points["steel_stress_" + layer.name][p][0] for layer in cell.zone.layers]
            forces[corner] = self.checked_force(cell, file.at_points["concrete_stress"][p], steel, corner)
            self.uses.add_corner(cell, file.at_points["concrete_stress"][p], steel)
            require(math.dist(forces[corner], file.at_points["membrane_force"][p])
                    <= LARGEST_EXCESS * (cell.zone.strength * cell.zone.thickness + math.hypot(*forces[corner])),
                    f"the membrane force at {corner} is not that of its concrete and steel")
        weight = self.model.gravity.times(self.factor_of(cell.zone.weight_case) * cell.zone.weight * cell.area)
        net = weight.plus(cell.panel.normal, -weight.dot(cell.panel.normal))
        self.load += net.norm()
        for side in (Side(cell, corner) for corner in range(3)):
            edge = self.mesh.edge_at(side.line())[0]
            strips = self.details.strips.get(edge, [])
            has_strips = bool(strips) and self.details.side_of_strips(edge).cell is cell
            for end in side.line():
                traction = traction_of(side, forces[end])
                net = net.plus(traction)
                if face := self.faces.get((cell.number, side.corner)):
                    self.residual += face.excess(traction.times(2 / edge.line.length())) * edge.line.length() / 2
                self.push(edge, end, traction.times(-1), range(len(strips) if has_strips else 0))
        self.residual += net.norm()

    def add_bars(self, file: Vtu) -> None:
        given: Dict[Tuple[Edge, int], List[Tuple[float, float, float]]] = defaultdict(list)
        for c, (number,) in enumerate(file.in_cells.get("bar", [])):
            edge, is_reversed = self.mesh.edge_at(Line(*file.points[3 * c:3 * c + 2]))
            (first,), (last,), (middle,) = file.at_points["force"][3 * c:3 * c + 3]
            control = 2 * middle - (first + last) / 2
            given[edge, int(number)].append((last, control, first) if is_reversed else (first, control, last))
        steps: Dict[Tuple[Piece, Vector], float] = defaultdict(float)
        for edge in self.mesh.edges.values():
            for piece in edge.pieces:
                bar, tangent = self.model.bars[piece[0]], self.details.tangent_of(piece)
                require(bool(given[edge, piece[0]]), f"bars.vtu lacks 'Bar {bar.name}' at {edge.line.at(0.5)}")
                forces = given[edge, piece[0]].pop(0)
                self.note(max(map(bar.steel.excess, forces)), f"'Bar {bar.name}'", edge.line.at(0.5))
                self.uses.add_bar(piece, edge.line, forces)
                sense = math.copysign(1, tangent.dot(edge.line.tangent()))
                strips = [s for s, strip in enumerate(self.details.strips.get(edge, [])) if piece in strip]
                for k, (end, pull) in enumerate(zip(edge.line, (sense * forces[0], -sense * forces[2]))):
                    bond = sense * (forces[k + 1] - forces[k])
                    self.push(edge, end, tangent.times(bond), strips)
                    if bar.bond is not None:
                        most = min(bar.bonds_on(piece[1], edge.line, self.model.tolerance)) * edge.line.length() / 2
                        self.residual += max(abs(bond) - most, 0)
                    if (joint := self.details.joint_at.get((piece, end))) is None:
                        steps[piece, end] += pull
                    else:
                        self.on_joints[joint] = self.on_joints[joint].plus(tangent, pull)
        require(not any(given.values()), "bars.vtu has a bar where the model has none")
        self.residual += sum(abs(step) for step in steps.values())

    def add_entry(self, entry: Record) -> None:
        """The stresses of the strips, and the tractions under plates, on one edge."""
        line = line_of(entry["line"])
        edge = self.mesh.edge_at(line)[0]
        for strip, ends in enumerate(entry.get("strips", [])):
            side = self.details.side_of_strips(edge)
            for end, stress in zip(line, ends):
                force = self.checked_force(side.cell, stress["concrete"], stress["steel"], end)
                self.on_strips[edge, strip, end] = self.on_strips[edge, strip, end].plus(traction_of(side, force))
        if "bearing" in entry:
            body, face, is_pad = self.mounts.bearings.pop(edge)
            traction = Vector(*entry["bearing"])
            self.act_from_outside(body, line.at(0.5), self.press(edge, face, traction, "the loose plate").times(-1))
            self.residual += traction.minus(self.under_pads.setdefault(body, traction)).norm() * line.length() * is_pad
        for anchor in entry.get("anchors", []):
            j = anchor["joint"]
            force = self.press(edge, self.details.faces[edge].pop(j), Vector(*anchor["traction"]), "the anchor plate")
            self.on_joints[j] = self.on_joints[j].minus(force)
            arm = line.at(0.5).minus(self.details.joints[j].position)
            self.moments_on_joints[j] = self.moments_on_joints[j].minus(arm.cross(force))

    def press(self, edge: Edge, face: Face, traction: Vector, what: str) -> Vector:
        """Returns the force."""
        self.note(face.excess(traction), what, edge.line.at(0.5))
        self.residual += abs(traction.dot(face.normal.cross(face.tangent))) * edge.line.length()
        for end in edge.line:
            self.push(edge, end, traction.times(edge.line.length() / 2))
        return traction.times(edge.line.length())

    def act_from_outside(self, body: int, point: Vector, force: Vector, moment: Vector = Vector()) -> None:
        self.reactions.add(Mount(plate=body), point, force, moment)
        self.act(body, point, force, moment)

    def act(self, body: int, point: Vector, force: Vector, moment: Vector = Vector()) -> None:
        for index, value in self.mounts.action(body, point, force, moment).items():
            self.on_bodies[index] += value

    def settle(self, mount: Mount, point: Vector, force: Vector) -> None:
        self.reactions.add(mount, point, force)
        if (body := mount.plate if mount.plate is not None else mount.diaphragm) is not None:
            self.act(body, point, force)
        if mount.plate is None:
            self.residual += unheld(self.mounts.held_directions(mount), force)

    def settle_joints(self) -> List[float]:
        """Returns the force that each spreads."""
        spread = []
        for joint, force, moment in zip(self.details.joints, self.on_joints, self.moments_on_joints):
            spread.append(force.dot(joint.bend) if joint.bend else 0.0)
            self.settle(joint.mount, joint.position, force.plus(joint.bend or Vector(), -spread[-1]))
            self.residual += moment.norm() / self.model.size
        return spread

    def settle_edges(self, spread: List[float]) -> None:
        for edge in self.mesh.edges.values():
            for end, share in zip(edge.line, (1 / 3, 2 / 3)):
                flow = Vector()
                for number, density in self.details.spreads.get(edge, []):
                    flow = flow.plus(density, spread[number])
                    # A symmetry line takes the couple of half a bend.
                    joint = self.details.joints[number]
                    couple = edge.line.at(share).minus(joint.position).cross(density.times(edge.line.length() / 2))
                    self.reactions.add(joint.mount, joint.position, Vector(), couple.times(-spread[number]))
                for load in self.mounts.line_loads.get(edge, []):
                    own = traction_at(load, edge.line, round(share)).times(self.factor_of(load["case"]))
                    flow = flow.plus(own)
                    self.load += own.norm() * edge.line.length() / 2
                self.settle(self.mounts.of_edge.get(edge, Mount()), edge.line.at(share),
                            self.on_edges[edge, end].plus(flow, edge.line.length() / 2))

    def settle_bodies(self) -> None:
        for body, load in self.mounts.body_loads:
            force, moment = (Vector(*load[key]).times(self.factor_of(load["case"])) for key in ("force", "moment"))
            self.act_from_outside(body, Vector(*load["at"]), force, moment)
            self.load += force.norm() + moment.norm() / self.model.size
        held = Span(self.mounts.constraints)
        rest = held.remainder(self.on_bodies)
        for action, strength in self.mounts.springs:
            free = held.remainder(action)
            square = sum(value * value for value in free.values())
            pull = sum(value * rest.get(index, 0.0) for index, value in free.items()) / square if square > 1e-18 else 0.0
            for index, value in free.items():
                rest[index] = rest.get(index, 0.0) - min(max(pull, -strength), strength) * value
        self.residual += math.hypot(*rest.values())
