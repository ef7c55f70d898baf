"""The figures of a summary beside its bounds: each is checked, or named as unchecked."""
import math
from typing import List, Optional

from .files import Record
from .geometry import require
from .lower import LARGEST_EXCESS, LARGEST_RESIDUAL, StressField

RESULTS = ("passes", "not established", "fails")
# The keys that are checked in full or have words of their own below, and those that state no figure.
COVERED = {"format", "program", "title", "message", "notes", "warnings", "lower_bound", "upper_bound", "gap", "stages",
           "certificate", "cells", "reactions", "reaction_moments", "verdict", "checks", "given_load", "service"}
WORDS = {"combinations": "the other combinations", "interaction": "the interaction diagram",
         "design": "that the steel is the least", "load_path": "the load path", "ductility": "the ductility at collapse",
         "truss_models": "the truss models", "failure": "what fails, with its shares and places"}


def check_certificate(certificate: Record, field: StressField) -> None:
    require(certificate["tension_allowance"] == field.allowance,
            "the summary has another tension allowance than its stress field")
    require(0 <= certificate["equilibrium_residual"] <= LARGEST_RESIDUAL and certificate["yield_excess"] <= LARGEST_EXCESS,
            "the summary has a certificate that proves nothing")


def check_gap(summary: Record) -> None:
    lower, upper, gap = (summary[key] for key in ("lower_bound", "upper_bound", "gap"))
    if gap is not None and lower:
        require(upper is not None and math.isclose(gap, upper / lower - 1, abs_tol=1e-9),
                "the summary's gap is not that of its bounds")


def check_verdict(summary: Record, lower: Optional[float], upper: Optional[float]) -> None:
    """With the bounds of the last stage that was reached. A result of release 0.1.0 has no verdict."""
    for row in summary.get("combinations", []):
        require(row["name"] != summary["governing"] or all(row[key] == summary[key] for key in ("lower_bound", "upper_bound")),
                "the governing combination has other bounds than the summary")
    if "verdict" not in summary:
        return
    require(summary["verdict"] == max((check["result"] for check in summary["checks"]), key=RESULTS.index),
            "the verdict is not the worst of the checks")
    strength, = (check for check in summary["checks"] if check["name"] == "strength")
    others = [row for row in summary.get("combinations", []) if row["status"] != "no collapse"]
    if strength["result"] == "passes" and summary["status"] != "no collapse":
        require(all((row["lower_bound"] or 0) >= 1 for row in [summary, *others]), "strength passes without a lower bound of 1")
    if strength["result"] == "fails":
        require((lower or 0) < 1 or any((row["lower_bound"] or 0) < 1 for row in others), "strength fails, though it is proved")
    if strength["result"] != "fails":
        require(upper is None or upper >= 1, "strength does not fail, though a mechanism moves under the given load")
    if strength["utilisation"] and not others:
        require(math.isclose(strength["utilisation"] * (lower or 0), 1),
                "the utilisation of strength is not that of the lower bound")


def unchecked_in(summary: Record) -> List[str]:
    words = [f"that the earlier stage '{stage['name']}' is carried" for stage in summary["stages"][:-1]]
    words += [f"the check '{check['name']}', and so the verdict"
              for check in summary.get("checks", []) if check["name"] != "strength"]
    words += [f"the state of service '{state['name']}'" for state in summary.get("service", [])]
    if given := summary.get("given_load"):
        words.append("that the field at the given load has the least energy, and the places and signs of its utilisations"
                     if "certificate" in given else "the utilisations at the given load")
        if "without" in given:
            words.append("the utilisations that other combinations govern")
    words += [text for key, text in WORDS.items() if summary.get(key)]
    rest = [key for key, value in summary.items() if key not in COVERED and key not in WORDS and value is not None]
    return words + ["the last digits of the certificates, and these entries: " + ", ".join(rest)]
