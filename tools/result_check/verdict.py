"""Checks a folder of results, and says what it found."""
import pathlib
import struct
import zlib
from typing import List, Optional, Tuple
from xml.etree import ElementTree

from .figures import check_certificate, check_gap, check_verdict, unchecked_in
from .files import Record, path_of, read_json
from .geometry import Refuted, require
from .lower import StressField
from .mesh import Mesh
from .model import Loading, Model
from .totals import check_weight_across_panels, totals_of
from .upper import Mechanism

HOLDS, FAILS, UNCHECKED = 0, 1, 3


def bounds_of(summary: Record) -> Tuple[Optional[float], Optional[float]]:
    """Those of the last stage that the run reached. The summary's own must be the same, but are never negative."""
    stage = summary["stages"][-1]
    lower, upper = stage["lower_bound"], stage["upper_bound"]
    if summary["lower_bound"] is not None or summary["upper_bound"] is not None:
        require(summary["lower_bound"] == (lower or 0), "the summary's lower bound is not that of its stress field")
        require(summary["upper_bound"] == (upper if upper is None else max(upper, 0)),
                "the summary's upper bound is not that of its mechanism")
    require(lower is not None or upper is not None, "the result has no bound to check")
    return lower, upper


def limits_of(model: Model, summary: Record, mesh: Mesh) -> List[str]:
    """What the check takes on trust."""
    limits = [f"the material '{name}' is a plugin's: its yield cones are taken as given, and its dissipation is unknown"
              for name in dict.fromkeys(zone.material for zone in model.zones if zone.is_plugin)]
    if model.record["strength_field"]:
        limits.append("how the strains gave the field of strength")
    if model.record.get("concrete_joints"):
        limits.append("where the joints have cohesion, and whether they can open")
    if check_weight_across_panels(mesh):
        limits.append("how the weight across panels is shared among their edges; its sum is right")
    return limits + unchecked_in(summary)


def check(folder: pathlib.Path, rows: List[Tuple[str, str]]) -> int:
    summary = read_json(folder, "summary.json")
    require("stages" in summary, "the result has no bounds: it is a study, or a load path alone")
    require(path_of(folder, "model.json").exists(), "the result has no model.json; run its parameters.prm again")
    model, proof = Model(read_json(folder, "model.json")), read_json(folder, "proof.json")
    stages = model.record["stages"]
    stage = stages[len(summary["stages"]) - 1]
    require(stage["name"] == summary["stages"][-1]["name"] and (stage is stages[-1] or summary["lower_bound"] is None),
            "the summary has other stages than the model")
    loading = Loading(stage["held"], stage["growing"])
    lower, upper = bounds_of(summary)
    for load in model.loads:
        require(not load.get("is_absent") or not (loading.held.get(load["case"]) or loading.growing.get(load["case"])),
                f"'Load {load['name']}' acts, and its plate is left out")
    field = StressField(model, folder, proof["lower"], loading, lower) if lower is not None else None
    mechanism = Mechanism(model, folder, proof["upper"], loading) if upper is not None else None

    mesh = [own.mesh for own in (field, mechanism) if own is not None][0]
    rows += [("Model", model.record["title"] or "without a title"), *totals_of(mesh, loading), ("Stage", stage["name"])]
    unchecked: List[str] = []
    if field is not None:
        allowance = field.allowance if any(cell.zone.takes_allowance for cell in mesh.cells) else 0
        rows.append(("Lower bound", f"{lower:.6g} holds: {len(mesh.cells)} cells, equilibrium to {field.residual:.0e} "
                     "of the load" + (f", for concrete with a tensile strength of {allowance:g} fc" if allowance else "")))
        check_certificate(summary["certificate"], field)
        unchecked += field.reactions.check(summary, field.load)
        rows.append(("Reactions", "they are those of the stress field"))
    else:
        require("reactions" not in summary, "the summary has reactions without a stress field")
        rows.append(("Lower bound", "none is claimed"))
    if "certificate" in (given := summary.get("given_load") or {}):
        at_given_load = StressField(model, folder, proof["given"], loading, 1, "given_")
        check_certificate(given["certificate"], at_given_load)
        at_given_load.uses.check(given, stage["name"])
        rows.append(("Given load", f"its stress field holds, with equilibrium to {at_given_load.residual:.0e} of the load, "
                     "and has the summary's utilisations"))
    if mechanism is None or upper is None:
        rows.append(("Upper bound", "none is claimed"))
    elif mechanism.can_dissipate:
        require(abs(mechanism.load_factor() - upper) <= mechanism.rounding(),
                f"the mechanism gives {mechanism.load_factor():.8g}, and the summary has {upper:.8g}")
        rows.append(("Upper bound", f"{upper:.6g} holds: {len(mechanism.mesh.cells)} cells"))
    else:
        rows.append(("Upper bound", f"{upper:.6g} cannot be checked; its mechanism obeys the supports"))
    require(summary["cells"] == {key: len(own.mesh.cells) for key, own in (("lower", field), ("upper", mechanism)) if own},
            "the summary has other numbers of cells than the fields")
    check_gap(summary)
    check_verdict(summary, lower, upper)
    rows += [("Not checked", limit) for limit in unchecked + limits_of(model, summary, mesh)]
    return UNCHECKED if mechanism is not None and not mechanism.can_dissipate else HOLDS


def main(folder: pathlib.Path) -> int:
    rows: List[Tuple[str, str]] = []
    try:
        status = check(folder, rows)
        verdict = "The bounds hold for this model." if status == HOLDS else "The upper bound is NOT checked."
    except Refuted as error:
        status, verdict = FAILS, f"The result does NOT hold: {error}."
    except (OSError, ElementTree.ParseError, LookupError, TypeError, ValueError, ArithmeticError, AttributeError,
            struct.error, zlib.error) as error:
        status, verdict = FAILS, f"The result does NOT hold: a file is missing or damaged ({error!r})."
    for (head, text), (head_before, _) in zip(rows, [("", ""), *rows]):
        print(f"{head if head != head_before else '':<17}{text}")
    print(verdict)
    return status
