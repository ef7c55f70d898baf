"""Proved collapse loads of reinforced concrete walls, deep beams and box girders.

    result = traglast.analyse("wall.prm", {"Analysis/Target gap": "1 %"})
    result.lower_bound, result.upper_bound, result.status
    result.write("output/wall")

Subsections and parameters are those of a parameter file. Results are in N, mm, MPa and degrees.
"""
from ._analysis import Progress, analyse
from ._core import version as __version__
from ._result import BarForces, Check, Field, Result, Run, Step, TrussModel
from ._structure import InputError, Structure

__all__ = ["BarForces", "Check", "Field", "InputError", "Progress", "Result", "Run", "Step", "Structure", "TrussModel",
           "__version__", "analyse"]
