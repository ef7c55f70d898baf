"""How much of each part's strength a stress field uses."""
from collections import defaultdict
from typing import Dict, Sequence, Tuple

from .files import Record
from .geometry import Line, Vector, require, total
from .material import Tensor, principal_values
from .mesh import Cell, Piece
from .model import Model

LARGEST_ERROR = 1e-6
KINDS = ("bars", "bond", "anchorage", "layers", "concrete")


def largest_of(coefficients: Tuple[float, float, float]) -> float:
    """The largest magnitude of a quadratic with these Bernstein coefficients."""
    first, control, last = coefficients
    bend = first - 2 * control + last
    top = first - (first - control) ** 2 / bend if bend != 0 and 0 < (first - control) / bend < 1 else 0
    return max(abs(first), abs(last), abs(top))


class Utilisations:
    def __init__(self, model: Model) -> None:
        self.model = model
        # By kind and name. A layer's name has its material's before it.
        self.largest: Dict[str, Dict[str, float]] = {kind: defaultdict(float) for kind in KINDS}
        self.largest["bars"].update({bar.name: 0.0 for bar in model.bars})

    def note(self, kind: str, name: str, share: float) -> None:
        self.largest[kind][name] = max(self.largest[kind][name], abs(share))

    def add_corner(self, cell: Cell, concrete: Tensor, steel: Sequence[float]) -> None:
        centre = total(cell.corners).times(1 / 3)
        self.note("concrete", cell.panel.part_at(centre), min(principal_values(concrete)[1], 0) / cell.zone.strength)
        for layer, stress in zip(cell.zone.layers, steel):
            if layer.ratio > 0:
                self.note("layers", f"{cell.zone.material}/{layer.name}", stress / layer.steel.highest)

    def add_bar(self, piece: Piece, line: Line, forces: Tuple[float, float, float]) -> None:
        bar, record = self.model.bars[piece[0]], self.model.record["bars"][piece[0]]
        self.note("bars", bar.name, largest_of(forces) / bar.steel.highest)
        if bar.bond:
            bond = min(bar.bonds_on(piece[1], line, self.model.tolerance))
            self.note("bond", bar.name, 2 * max(abs(force - forces[1]) for force in forces) / line.length() / bond if bond else 0)
        ends = (record["path"][0], record["path"][-1])
        for point, plate, hook in zip(ends, record["anchor_plates"], record.get("hooks", [0, 0])):
            for end, force in zip(line, forces[::2]):
                if plate + hook > 0 and end.minus(Vector(*point)).norm() <= 10 * self.model.tolerance:
                    self.note("anchorage", bar.name, force / bar.steel.highest / (hook or 1))

    def check(self, given: Record, combination: str) -> None:
        """An entry of another combination can only be shown to be no less than this field's."""
        for kind in KINDS:
            own = {name if name in given[kind] or kind != "layers" else name.partition("/")[2]: use
                   for name, use in self.largest[kind].items()}
            for name in [*own, *given[kind]]:
                # Concrete that does not crush has no utilisation.
                if kind == "concrete" and name not in given[kind] and any(zone.may_not_crush for zone in self.model.zones):
                    continue
                require(name in given[kind], f"the summary lacks the utilisation of '{name}' among '{kind}'")
                entry = given[kind][name]
                is_of_other = entry.get("combination", combination) != combination
                require(name in own or is_of_other,
                        f"the summary has a utilisation of '{name}' among '{kind}', and the model has no such part")
                claimed, use = entry["utilisation"], own.get(name, 0.0)
                require(use - LARGEST_ERROR <= claimed and (is_of_other or claimed <= use + LARGEST_ERROR),
                        f"'{name}' among '{kind}' uses {use:.6g} at the given load, and the summary has {claimed:.6g}")
