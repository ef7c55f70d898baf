"""What concrete and steel carry and dissipate, in MPa."""
import itertools
import math
from typing import NamedTuple, Sequence, Tuple

from .files import Record
from .geometry import require

# Xx, yy and xy.
Tensor = Sequence[float]


def principal_values(tensor: Tensor) -> Tuple[float, float]:
    centre, radius = (tensor[0] + tensor[1]) / 2, math.hypot((tensor[0] - tensor[1]) / 2, tensor[2])
    return centre + radius, centre - radius


class Steel(NamedTuple):
    """The limits of a stress or of a force."""
    lowest: float
    highest: float

    def excess(self, value: float) -> float:
        return max(value - self.highest, self.lowest - value) / self.highest

    def dissipation(self, rate: float) -> float:
        return rate * (self.highest if rate > 0 else self.lowest)


def steel_of(record: Record, area: float = 1.0) -> Steel:
    highest = area * record["yield_strength"]
    require(highest > 0, f"'{record['name']}' has no strength")
    return Steel(-highest if record["takes_compression"] else 0.0, highest)


class Layer(NamedTuple):
    name: str
    ratio: float
    cosine: float
    sine: float
    steel: Steel


class Zone:
    def __init__(self, record: Record) -> None:
        self.material: str = record["material"]
        self.thickness: float = record["thickness"]
        self.weight: float = record["unit_weight"] * self.thickness
        self.weight_case: str = record.get("weight_case", "dead")
        self.concrete: Record = record["concrete"]
        self.strength: float = self.concrete["strength"]
        self.is_plugin: bool = self.concrete["criterion"] != "modified Coulomb"
        self.layers = [Layer(layer["name"], layer["ratio"], math.cos(math.radians(layer["angle"])),
                             math.sin(math.radians(layer["angle"])), steel_of(layer)) for layer in record["layers"]]
        require(self.thickness > 0 and self.strength > 0 and all(layer.ratio >= 0 for layer in self.layers),
                f"a zone of '{self.material}' has a size or a strength that is not positive")
        # The corners of the criterion in the plane of the larger and the smaller principal stress.
        self.corners: Sequence[Tuple[float, float]] = ()
        if not self.is_plugin:
            fc, ft = self.concrete["compressive_strength"], self.concrete["tensile_strength"]
            self.corners = ((ft, ft), (ft, self.concrete["friction_factor"] * ft - fc), (0.0, -fc), (-fc, -fc))
            require(self.strength <= fc * (1 + 1e-12), f"the strengths of '{self.material}' contradict each other")
        self.may_not_crush: bool = self.is_plugin or self.concrete["compressive_strength"] > 1.001 * self.strength
        counted = [layer for layer in self.layers if layer.ratio * layer.steel.highest > 1e-4 * self.strength]
        has_mesh = any(abs(a.cosine * b.sine - a.sine * b.cosine) > 1e-6 for a, b in itertools.combinations(counted, 2))
        self.takes_allowance = not has_mesh and self.concrete_excess((0.0, 0.0, 0.0), 0.0) >= 0

    def concrete_excess(self, stress: Tensor, tension: float) -> float:
        """How far a stress lies outside. A condition that leaves zero stress no room is widened by `tension`."""
        if self.is_plugin:
            excesses = []
            for bound, *components in self.concrete["cones"]:
                values = [row[0] + sum(a * b for a, b in zip(row[1:], stress)) for row in (bound, *components)]
                has_no_room = math.hypot(*(row[0] for row in components)) >= bound[0]
                excesses.append(math.hypot(*values[1:]) - values[0] - (tension if has_no_room else 0.0))
            return float(max(excesses))
        major, minor = principal_values(stress)
        fc, ft, k = (self.concrete[key] for key in ("compressive_strength", "tensile_strength", "friction_factor"))
        sliding = (k * major - minor - fc) / (k + 1) if ft > 0 else -fc
        return float(max(major - (ft if ft > 0 else tension), -minor - fc, sliding))

    def excess(self, concrete: Tensor, steel: Sequence[float], allowance: float) -> float:
        """Over the strength."""
        tension = allowance * self.strength if self.takes_allowance else 0.0
        return max([self.concrete_excess(concrete, tension) / self.strength,
                    *(layer.steel.excess(stress) for layer, stress in zip(self.layers, steel))])

    def membrane_force(self, concrete: Tensor, steel: Sequence[float]) -> Tensor:
        xx, yy, xy = concrete
        for (_, ratio, c, s, _), stress in zip(self.layers, steel):
            xx, yy, xy = xx + ratio * stress * c * c, yy + ratio * stress * s * s, xy + ratio * stress * c * s
        return self.thickness * xx, self.thickness * yy, self.thickness * xy

    def dissipation(self, rate: Tensor) -> float:
        """For each unit of area."""
        major, minor = principal_values(rate)
        work = max(first * major + second * minor for first, second in self.corners)
        for _, ratio, c, s, steel in self.layers:
            work += ratio * steel.dissipation(rate[0] * c * c + rate[1] * s * s + 2 * rate[2] * c * s)
        return self.thickness * work
