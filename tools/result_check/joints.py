"""Joints between pours: which sides of an edge they part, and what they can do to those."""

import math
from typing import Dict, List, NamedTuple, Tuple

from .files import Record
from .geometry import Vector, line_of, require
from .mesh import Edge, Mesh, Side
from .mounts import Mounts

# Over the concrete's strength: a joint presses with at most the first, and has friction from at most the second.
MOST_PRESSURE = 20
MOST_RUBBING = 2


class Action(NamedTuple):
    """Its direction times any force per length between two limits."""
    direction: Vector
    lowest: float
    highest: float


class JointFace:
    """Its traction is a sum of cohesion, pressure within the cone of friction, and the pull of the layers that cross."""

    def __init__(self, side: Side, joint: Record, piece: Record) -> None:
        zone, panel = side.cell.zone, side.cell.panel
        self.normal = panel.normal
        tangent = side.line().tangent()
        self.outwards = tangent.cross(panel.normal)
        self.actions: List[Action] = []
        most_shear = zone.thickness * (joint["most_shear"] or math.inf)
        clamping = math.inf if piece["clamping"] is None else piece["clamping"]
        for layer in zone.layers:
            along = panel.x_axis.times(layer.cosine).plus(panel.y_axis, layer.sine)
            sine = along.dot(self.outwards)
            if layer.name in joint["crossed_by"] and abs(sine) >= 1e-6:
                stress = min(joint["steel_factor"] * layer.steel.highest, joint["most_steel_stress"] or math.inf)
                pull = abs(sine) * layer.ratio * zone.thickness * stress
                self.actions.append(Action(along.times(math.copysign(1, sine)), 0, pull))
                clamping += pull * abs(sine)
                most_shear -= pull * abs(along.dot(tangent))
        crushing, friction = zone.strength * zone.thickness, joint["friction"]
        cohesion = max(min(joint["cohesion"] * zone.thickness * piece["has_cohesion"], most_shear), 0)
        rubbing = max(min((most_shear - cohesion) / friction, clamping, MOST_RUBBING * crushing), 0) if friction else 0
        self.actions += [Action(tangent, -cohesion, cohesion), Action(self.outwards, -MOST_PRESSURE * crushing, 0),
                         *(Action(self.outwards.plus(tangent, sense * friction), -rubbing, 0) for sense in (-1, 1))]

    def dissipation(self, jump: Vector) -> float:
        return sum(max(own.lowest * own.direction.dot(jump), own.highest * own.direction.dot(jump)) for own in self.actions)

    def excess(self, traction: Vector) -> float:
        """The tractions fill a polygon whose sides run along the actions."""
        across = [self.normal.cross(own.direction).unit().times(sense) for own in self.actions for sense in (-1, 1)]
        return max(0.0, *(traction.dot(normal) - self.dissipation(normal) for normal in across))


def joint_faces(mesh: Mesh, mounts: Mounts) -> Dict[Tuple[int, int], JointFace]:
    """For the number of a cell and the corner of one of its sides. Panels that end at a joint have a face, or else all."""
    faces: Dict[Tuple[int, int], JointFace] = {}
    for joint in mesh.model.record.get("concrete_joints", []):
        for piece in joint["pieces"]:
            for edge in mesh.edges_on_concrete(line_of(piece["line"]), f"'Joint {joint['name']}'"):
                for side in parted_sides(edge, mounts):
                    require((side.cell.number, side.corner) not in faces, f"'Joint {joint['name']}' overlaps another")
                    faces[side.cell.number, side.corner] = JointFace(side, joint, piece)
    return faces


def parted_sides(edge: Edge, mounts: Mounts) -> List[Side]:
    if len(edge.sides) == 1 and not (edge in mounts.of_edge or edge in mounts.bearings or edge in mounts.line_loads):
        return []
    panels = [side.cell.panel for side in edge.sides]
    return [side for side in edge.sides if panels.count(side.cell.panel) == 1] or edge.sides
