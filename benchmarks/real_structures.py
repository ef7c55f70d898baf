"""Real structures, and the speed beside release 0.1.0, whose files and build are in the folder `release` of our build."""
import functools
import json
import math
import statistics
from pathlib import Path
from typing import Callable, Dict, List, Tuple

from program import HERE, MODELS, Program, Summary

STRUCTURES = sorted((HERE / "structures").glob("*.prm"))
# A run is stopped after so many seconds, and then counts as that long.
LIMIT = 60
# Shipped models with the settings that make them converge slowly.
SLOW_CASES: Dict[str, Tuple[str, str]] = {
    "tube without stirrups": ("box_torsion_shear", "Material web/Reinforcement stirrups/Ratio = 0"),
    "opening with steel one way": ("wall_with_opening", "Material web/Reinforcement horizontal/Ratio = 0"),
    "tie without a plate": ("tied_arch", "Bar tie/Path = 40,100; 1700,100"),
    "no crushing": ("wall_with_opening", "Material web/Model = no crushing")}


def bounds_to(per_cent: float, limit: float = LIMIT) -> List[str]:
    return ["Analysis/Methods = bounds", f"Analysis/Target gap = {per_cent} %", f"Analysis/Time limit = {limit} s"]


def in_release(program: Program, file: Path) -> Path:
    """The release's own version of one of our files."""
    return program.build / "release" / file.relative_to(HERE.parent)


def run_release(program: Program, file: Path) -> Summary:
    return Program(program.build / "release" / "build", program.folder / "release").run(in_release(program, file), bounds_to(1))


def seconds_of(summary: Summary) -> float:
    return float(summary["wall_clock"] if summary["status"] == "converged" else min(summary["wall_clock"], LIMIT))


@functools.lru_cache(maxsize=None)
def unit_of(build: Path, folder: Path) -> float:
    """U: the release's time for `wall_with_opening` to 1 %."""
    unit = statistics.median(seconds_of(run_release(Program(build, folder), MODELS / "wall_with_opening.prm"))
                             for _ in range(3))
    print(f"U = {unit:.2f} s", flush=True)
    return unit


def in_units(summary: Summary, program: Program) -> str:
    """With the gap of a run that has not closed."""
    text = f"{seconds_of(summary) / unit_of(program.build, program.folder):.1f}"
    if summary["status"] == "converged":
        return text
    return text + (f", stopped at {100 * summary['gap']:.1f} %" if summary.get("gap") else ", stopped with no bracket")


def beside_release(program: Program, files: List[Path]) -> None:
    """We run the input that the release has stored, and so the same model with that release's defaults."""
    unit_of(program.build, program.folder)
    print("| Model | Bracket | The release's | Time, U | The release's, U | MB |\n|---|---|---|---|---|---|")
    ratios: List[float] = []
    for file in filter(lambda own: in_release(program, own).exists(), files):
        released = run_release(program, file)
        ours = program.run(program.folder / "release" / "parameters.prm", [])
        ratios.append(seconds_of(ours) / seconds_of(released))
        print(f"| `{file.stem}` | {bracket_of(ours)} | {bracket_of(released)} | {in_units(ours, program)} |"
              f" {in_units(released, program)} | {ours['megabytes']:.0f} |", flush=True)
    print(f"Our time over the release's: geometric mean {statistics.geometric_mean(ratios):.2f},"
          f" from {min(ratios):.2f} to {max(ratios):.2f}")


def bracket_of(summary: Summary) -> str:
    return f"{summary['lower_bound'] or 0:.4f}\N{EN DASH}{summary['upper_bound']:.4f}"


def quarter_per_cent(program: Program) -> None:
    limit = 10 * unit_of(program.build, program.folder)
    for file in sorted(MODELS.glob("*.prm")):
        print(f"{file.stem:22} {in_units(program.run(file, bounds_to(0.25, limit)), program)}", flush=True)


def slow_cases(program: Program) -> None:
    limit = 10 * unit_of(program.build, program.folder)
    for name, (model, setting) in SLOW_CASES.items():
        print(f"{name:28} {in_units(program.run(model, bounds_to(2, limit) + [setting]), program)}", flush=True)


def of_storeys(count: int) -> List[str]:
    """The wind falls with the height, so that the given load stays near the collapse."""
    top = 3000 * count
    settings = [f"Panel wall/Outline = 0,0; 7000,0; 7000,{top}; 0,{top}",
                f"Panel wall/Opening door/Repeat to = 3000,{top - 3000}",
                f"Bar lintel bottom/Repeat to = 2300,{top - 740}", f"Bar lintel top/Repeat to = 2300,{top - 60}"]
    settings += [f"Bar edge {name}/Path = {x},0; {x},{top - 50}" for name, x in zip("abcd", (150, 2900, 4300, 6850))]
    for side, x in (("left", 0), ("right", 4200)):
        settings += [f"Load {kind} {side}/Repeat to = {x},{top}" for kind in ("floor", "wind")]
        settings.append(f"Load wind {side}/Line load = {12 * (10 / count) ** 1.5:.4g}, 0 kN/m")
    return settings


def storeys(program: Program) -> None:
    low, high = (program.run(HERE / "storeys.prm", bounds_to(2) + of_storeys(count)) for count in (10, 40))
    print(f"10 storeys {in_units(low, program)}, 40 storeys {in_units(high, program)},"
          f" ratio {seconds_of(high) / seconds_of(low):.1f}")


def path(program: Program) -> None:
    ratios: List[float] = []
    for file in [MODELS / "wall_with_opening.prm"] + STRUCTURES:
        summary = program.run(file, ["Analysis/Methods = bounds, load path"])
        seconds = summary["seconds_of"]
        excess = summary["load_path"]["collapse_factor"] / summary["upper_bound"] - 1
        ratios.append(seconds["load_path"] / seconds["bounds"])
        print(f"{file.stem:22} bounds {seconds['bounds']:.1f} s, load path {seconds['load_path']:.1f} s,"
              f" plateau {100 * excess:+.2f} % from the upper bound", flush=True)
    print(f"The path over the bounds: geometric mean {statistics.geometric_mean(ratios):.2f}, most {max(ratios):.1f}")


def area_of(outline: List[List[float]]) -> float:
    return abs(sum(a[0] * b[1] - b[0] * a[1] for a, b in zip(outline, outline[1:] + outline[:1]))) / 2


def events(program: Program) -> None:
    """Of the planar shipped models. The automatic first mesh has sides of 0.174 times the root of the area."""
    settings = ["Analysis/Methods = bounds, load path"]
    for file in sorted(MODELS.glob("*.prm")):
        usual = program.run(file, settings)["load_path"]
        model = json.loads((program.folder / "model.json").read_text())
        if model["in_space"]:
            continue
        size = 0.174 / 3 * math.sqrt(sum(area_of(panel["outline"]) for panel in model["panels"]))
        fine = program.run(file, settings + [f"Analysis/Mesh size = {size}"])["load_path"]
        print(f"{file.stem:22}", *(f"{name} {usual[name]:.3f}, {100 * (fine[name] / usual[name] - 1):+.1f} %"
                                   for name in ("first_yield", "first_crushing") if usual[name] and fine[name]), flush=True)


def strain_field(program: Program) -> None:
    for file in STRUCTURES:
        fixed = program.run(file, bounds_to(1))
        softened = program.run(file, bounds_to(1) + ["Material web/Effectiveness factor = strain field"])
        print(f"{file.stem:22} {in_units(softened, program)}: {seconds_of(softened) / seconds_of(fixed):.1f} times as long",
              flush=True)


def trusses(program: Program) -> None:
    print("| Model | Share of the lower bound | Members | Time over the bounds' |\n|---|---|---|---|")
    shares: List[float] = []
    for file in sorted(MODELS.glob("*.prm")) + STRUCTURES:
        summary = program.run(file, bounds_to(1) + ["Analysis/Methods = bounds, truss"])
        found, seconds = summary["truss_models"][-1], summary["seconds_of"]
        shares.append((found["load_factor"] or 0) / summary["lower_bound"])
        print(f"| `{file.stem}` | {100 * shares[-1]:.0f} % | {len(found.get('members', []))} |"
              f" {seconds['truss'] / seconds['bounds']:.2f} |", flush=True)
    mean = statistics.geometric_mean(shares) if min(shares) > 0 else 0
    print(f"Geometric mean {100 * mean:.0f} %, least {100 * min(shares):.0f} %")


def design(program: Program) -> None:
    for file in [MODELS / "cookbooks" / "bar_design.prm", *sorted((HERE / "designs").glob("*.prm"))]:
        found = program.run(file, [])
        copy = program.folder / "designed.txt"
        copy.write_text((program.folder / "design.prm").read_text())
        checked = program.run(copy, [])
        mass = found["design"]["mass"]
        print(f"{file.stem:22} {mass:.0f} kg: {mass / found['design']['least_mass']:.2f} of the least, "
              f"{mass / found['design']['elastic_mass']:.2f} of the elastic design, "
              f"in {found['wall_clock'] / checked['wall_clock']:.1f} times one check, which {checked['verdict']}", flush=True)


BENCHMARKS: Dict[str, Callable[[Program], object]] = {
    "structures": lambda program: beside_release(program, STRUCTURES),
    "shipped": lambda program: beside_release(program, sorted(MODELS.glob("*.prm"))),
    "gap": quarter_per_cent, "slow": slow_cases, "storeys": storeys, "path": path, "strain_field": strain_field,
    "events": events, "trusses": trusses, "design": design}
