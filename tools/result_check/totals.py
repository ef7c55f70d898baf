"""Sums of a model that an engineer can compare with the drawing."""
from collections import defaultdict
from typing import Dict, List, Tuple

from .files import Record
from .geometry import Vector, centroid_of, lines_of, require, total
from .mesh import Mesh
from .model import Loading, Model, traction_at

KILOGRAMS_IN_MM3 = 7.85e-6


def resultant_of(model: Model, number: int) -> Vector:
    load = model.loads[number]
    if "tractions" in load:
        return total(traction_at(load, line, 0.5).times(line.length()) for line in lines_of(load["line"]))
    if "line_load" in load:
        return Vector(*load["line_load"]).times(sum(line.length() for line in lines_of(load["line"])))
    return Vector(*load["force"])


def moment_of(load: Record) -> Vector:
    """About the centroid of its line. A linear traction is two triangles, each a third from its thick end."""
    if "tractions" not in load:
        return Vector(*load.get("moment", ()))
    lines = lines_of(load["line"])
    return total(line.at((1 + end) / 3).minus(centroid_of(lines)).cross(traction_at(load, line, end)).times(line.length() / 2)
                 for line in lines for end in (0, 1))


def check_weight_across_panels(mesh: Mesh) -> bool:
    """The line loads that stand for it must sum to it. Returns whether there is any."""
    model = mesh.model
    weight = sum(cell.area * cell.zone.weight for cell in mesh.cells)
    across = total(cell.panel.normal.times(cell.area * cell.zone.weight * model.gravity.dot(cell.panel.normal))
                   for cell in mesh.cells)
    given = total(resultant_of(model, n) for n, load in enumerate(model.loads) if load.get("is_self_weight"))
    # The program takes a tilt of up to a thousandth as rounding.
    require(across.minus(given).norm() <= 1e-3 * weight, "the line loads for the weight across panels do not sum to it")
    return given.norm() > 0


def totals_of(mesh: Mesh, loading: Loading) -> List[Tuple[str, str]]:
    model = mesh.model
    n_axes = 3 if model.record["in_space"] else 2
    rows: List[Tuple[str, str]] = []
    for material in dict.fromkeys(cell.zone.material for cell in mesh.cells):
        cells = [cell for cell in mesh.cells if cell.zone.material == material]
        volume = sum(cell.area * cell.zone.thickness for cell in cells)
        thicknesses, strengths = ("{:.4g} to {:.4g}".format(min(values), max(values)) if len(values) > 1
                                  else f"{min(values):.4g}" for values in
                                  ({cell.zone.thickness for cell in cells}, {cell.zone.strength for cell in cells}))
        rows.append(("Concrete", f"{volume / 1e9:.4g} m3 of '{material}', {thicknesses} mm thick, fc {strengths} MPa"))
        for number, layer in enumerate(cells[0].zone.layers):
            steel = sum(cell.area * cell.zone.thickness * cell.zone.layers[number].ratio for cell in cells)
            rows.append(("Reinforcement", f"{KILOGRAMS_IN_MM3 * steel:.4g} kg of '{layer.name}', "
                         f"{100 * steel / volume:.3g} %, fy {layer.steel.highest:.4g} MPa"))
    if model.bars:
        lengths = [sum(piece.length() for piece in bar.pieces) for bar in model.bars]
        mass = KILOGRAMS_IN_MM3 * sum(bar.area * length for bar, length in zip(model.bars, lengths))
        rows.append(("Bars", f"{len(model.bars)}, with {sum(lengths) / 1e3:.4g} m and {mass:.4g} kg; the strongest "
                     f"yields at {max(bar.steel.highest for bar in model.bars) / 1e3:.4g} kN"))
    rows += [("Support", f"{support['type']} '{support['name']}'") for support in model.supports]
    rows += [("Joint", f"'{joint['name']}', with a cohesion of {joint['cohesion']:.3g} MPa and a friction of "
              f"{joint['friction']:.3g}") for joint in model.record.get("concrete_joints", [])]

    forces: Dict[str, Vector] = defaultdict(Vector)
    moments: Dict[str, Vector] = defaultdict(Vector)
    for cell in mesh.cells:
        if cell.zone.weight > 0:
            forces[cell.zone.weight_case] = forces[cell.zone.weight_case].plus(model.gravity, cell.area * cell.zone.weight)
    for number, load in enumerate(model.loads):
        if not load.get("is_self_weight"):
            forces[load["case"]] = forces[load["case"]].plus(resultant_of(model, number))
            moments[load["case"]] = moments[load["case"]].plus(moment_of(load))
    for case, force in forces.items():
        text = ", ".join(f"{round(value / 1e3, 6) + 0.0:.6g}" for value in force[:n_axes]) + " kN"
        text += f" and a moment of {moments[case].norm() / 1e6:.6g} kNm" if any(moments[case]) else ""
        rows.append(("Loads", f"{text} in '{case}', times {loading.held.get(case, 0):g} "
                     f"+ {loading.growing.get(case, 0):g} x the load factor"))
    return rows
