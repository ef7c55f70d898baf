"""The benchmarks: compare.py BUILD_FOLDER [NAME]... Without names it runs all but the longest."""
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Callable, Dict, List

import real_structures
import scaling
import whole_check
from program import ACCURACY, HERE, MODELS, Program, launcher

FIXED_MESH = ["Analysis/Methods = bounds", "Analysis/Adapt = false"]
# The mesh size that gives each wall about 1,000 cells.
WALLS = {"deep_beam": 118, "shear_wall": 190, "wall_with_opening": 290}


def mesh_size(size: float) -> str:
    return f"Analysis/Mesh size = {size}"


def beside_clarabel(program: Program, refinement: float) -> None:
    """Both times take in the analysis of the pattern. Clarabel has the better of its two factorisations."""
    print("| Model | Bound | Cells | Traglast, s | Clarabel, s | Ratio | Objective | Clarabel's |")
    ratios: List[float] = []
    for model, size in WALLS.items():
        for ours in program.programmes(model, [mesh_size(size / refinement)], export=True):
            if not ours["solved"]:
                sys.exit(f"{model} is not solved: {ours}")
            objective, seconds, is_solved = min((program.clarabel(ours["bound"], own) for own in ("qdldl", "faer")),
                                                key=lambda result: (not result[2], result[1]))
            agrees = is_solved and abs(objective / ours["objective"] - 1) < 20 * ACCURACY
            ratios.append(seconds / ours["seconds"])
            print(f"| {model} | {ours['bound']} | {ours['cells']} | {ours['seconds']:.3f} | {seconds:.2f} | {ratios[-1]:.1f} |"
                  f" {ours['objective']:.5f} | {objective:.5f}{'' if agrees else ', which misses the accuracy'} |", flush=True)
    print(f"Clarabel over Traglast, geometric mean: {statistics.geometric_mean(ratios):.1f}")


def iterations(program: Program) -> None:
    solves = [solve for file in sorted(MODELS.glob("*.prm")) for solve in program.programmes(file.stem, [])]
    print(f"iterations of {len(solves)} programmes: median {statistics.median(solve['iterations'] for solve in solves)},"
          f" most {max(solve['iterations'] for solve in solves)}")
    for solver in ("automatic", "cholmod", "mumps"):
        solves = [solve for model, size in WALLS.items()
                  for solve in program.programmes(model, [mesh_size(size), f"Analysis/Linear solver = {solver}"])]
        seconds = sum(solve["seconds"] for solve in solves)
        print(f"{solver}: {seconds:.2f} s,"
              f" {seconds / sum(solve['factorisations'] for solve in solves):.2f} times its factorisations")


def study(program: Program) -> None:
    settings = ["Analysis/Target gap = 1 %"] + [f"Study/Range thickness/{line}" for line in (
        "Parameter = Panel beam/Thickness", "From = 250 mm", "To = 350 mm", "Points = 40")]
    one, two = (program.run("dapped_end", settings, scaling.ONE_THREAD, n_ranks)["wall_clock"] for n_ranks in (1, 2))
    print(f"40 runs: {one:.1f} s on one rank, {two:.1f} s on two, ratio {one / two:.2f}")


def tutorial(program: Program) -> None:
    """The load path of the tutorial on about 4,000 cells, with one thread on each rank."""
    file = program.folder / "step_wall.prm"
    text = (HERE.parent / "examples" / "step_wall" / file.name).read_text()
    file.write_text(text + "subsection Discretisation\n  set Global refinements = 2\nend\n")
    seconds: List[float] = []
    for n_ranks in (1, 2):
        command = launcher(n_ranks) + [str(program.build.resolve() / "tutorial"), str(file)]
        runs = [subprocess.run(command, cwd=program.folder, check=True, capture_output=True, text=True) for _ in range(3)]
        seconds.append(min(float(run.stdout.split()[-1]) for run in runs))
        print(f"{n_ranks} ranks: {seconds[-1]:.2f} s, {runs[0].stdout.splitlines()[-2]}", flush=True)
    print(f"Two ranks are {seconds[0] / seconds[1]:.2f} times as fast.")


def space(program: Program) -> None:
    costs: List[float] = []
    for model, size in (("box_girder", 130), ("wall_with_opening", 200)):
        summary = program.fastest(model, FIXED_MESH + [mesh_size(size)])
        costs.append(1e3 * summary["seconds_of"]["bounds"] / summary["cells"]["lower"])
        print(f"{model:20} {summary['cells']['lower']:6} cells, {costs[-1]:.2f} ms for each")
    print(f"box over wall: {costs[0] / costs[1]:.2f}")


def memory(program: Program) -> None:
    print("| Model | Lower | Upper | Gap | Plateau | Cells | Bounds, s | Path, s | MB |\n|---|---|---|---|---|---|---|---|---|")
    for file in sorted(MODELS.glob("*.prm")):
        s = program.run(file.stem, ["Analysis/Target gap = 1 %"])
        print(f"| `{file.stem}` | {s['lower_bound']:.4f} | {s['upper_bound']:.4f} | {100 * s['gap']:.2f} % |"
              f" {s['load_path']['collapse_factor']:.4f} | {s['cells']['lower']}, {s['cells']['upper']} |"
              f" {s['seconds_of']['bounds']:.1f} | {s['seconds_of']['load_path']:.1f} | {s['megabytes']:.0f} |", flush=True)


def main(arguments: List[str]) -> None:
    usual: Dict[str, Callable[[Program], object]] = {
        "solver": lambda program: beside_clarabel(program, 1), "iterations": iterations, "memory": memory,
        "space": space, "study": study, "tutorial": tutorial, **scaling.USUAL, **real_structures.BENCHMARKS,
        **whole_check.BENCHMARKS}
    benchmarks: Dict[str, Callable[[Program], object]] = {
        **usual, "solver_large": lambda program: beside_clarabel(program, 4), **scaling.LONG}
    if not arguments or not set(arguments[1:]) <= set(benchmarks):
        sys.exit(f"{__doc__}\nNames: {', '.join(benchmarks)}")
    for name in arguments[1:] or usual:
        print(f"\n{name}", flush=True)
        with tempfile.TemporaryDirectory() as folder:
            benchmarks[name](Program(Path(arguments[0]), Path(folder)))


if __name__ == "__main__":
    main(sys.argv[1:])
