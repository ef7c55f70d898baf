"""The benchmarks: compare.py PROGRAM [solver|path|space|memory]..."""
import json
import os
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any, Callable, Dict, List

HERE = Path(__file__).resolve().parent
MODELS = HERE.parent / "parameter_files"
Summary = Dict[str, Any]
# One solve for each bound. It stops at the gap ACCURACY, which is also ECOS's tolerance.
FIXED_MESH = ["Methods = bounds", "Adapt = false"]
ACCURACY = 1e-4


class Program:
    def __init__(self, path: str, folder: Path) -> None:
        self.path = path
        self.folder = folder

    def run(self, model: str, settings: List[str]) -> Summary:
        command = [self.path, str(MODELS / f"{model}.prm"), "--quiet", "--output", str(self.folder)]
        for setting in settings:
            command += ["--set", "Analysis/" + setting]
        _, status, usage = os.wait4(os.posix_spawn(self.path, command, os.environ), 0)
        if os.waitstatus_to_exitcode(status) not in (0, 3):
            sys.exit(f"{model} failed")
        return {**json.loads((self.folder / "summary.json").read_text()), "megabytes": usage.ru_maxrss / 1024}

    def fastest(self, model: str, settings: List[str]) -> Summary:
        return min((self.run(model, settings) for _ in range(3)), key=lambda summary: summary["seconds_of"]["bounds"])


def solver(program: Program) -> None:
    """Traglast's time takes in assembly and certificates; that of ECOS only its set-up and solve."""
    print("model                 cells  Traglast, both   ECOS, lower + upper   ratio   lower bound, ours and ECOS's")
    ratios: List[float] = []
    for model, size in (("deep_beam", 118), ("shear_wall", 190), ("wall_with_opening", 290)):
        ours = program.fastest(model, FIXED_MESH + [f"Mesh size = {size}", "Export programmes = true"])
        peers = [subprocess.run(["Rscript", str(HERE / "ecos.R"), str(program.folder / f"{bound}.cbf"), str(ACCURACY)],
                                check=True, capture_output=True, text=True).stdout.split() for bound in ("lower", "upper")]
        if any(flag not in ("0", "10") for *_, flag in peers) or abs(float(peers[0][0]) / ours["lower_bound"] - 1) > 20 * ACCURACY:
            sys.exit(f"ECOS does not agree on {model}: {peers}")
        seconds = ours["seconds_of"]["bounds"]
        ratios.append((float(peers[0][1]) + float(peers[1][1])) / seconds)
        print(f"{model:20} {ours['cells']['lower']:6} {seconds:13.2f} s {float(peers[0][1]):11.2f} + {float(peers[1][1]):5.2f} s"
              f" {ratios[-1]:7.1f}   {ours['lower_bound']:.5f}  {float(peers[0][0]):.5f}")
    print(f"ECOS over Traglast, geometric mean: {statistics.geometric_mean(ratios):.1f}")


def path(program: Program) -> None:
    for gap in ("2 %", "1 %"):
        seconds = program.run("wall_with_opening", [f"Target gap = {gap}"])["seconds_of"]
        print(f"wall_with_opening at {gap}: bounds {seconds['bounds']:.1f} s, load path {seconds['load_path']:.1f} s,"
              f" ratio {seconds['load_path'] / seconds['bounds']:.2f}")


def space(program: Program) -> None:
    costs: List[float] = []
    for model, size in (("box_girder", 130), ("wall_with_opening", 200)):
        summary = program.fastest(model, FIXED_MESH + [f"Mesh size = {size}"])
        costs.append(1e3 * summary["seconds_of"]["bounds"] / summary["cells"]["lower"])
        print(f"{model:20} {summary['cells']['lower']:6} cells, {costs[-1]:.2f} ms for each")
    print(f"box over wall: {costs[0] / costs[1]:.2f}")


def memory(program: Program) -> None:
    print("| Model | Lower | Upper | Gap | Plateau | Cells | Bounds, s | Path, s | MB |\n|---|---|---|---|---|---|---|---|---|")
    for file in sorted(MODELS.glob("*.prm")):
        s = program.run(file.stem, ["Target gap = 1 %"])
        print(f"| `{file.stem}` | {s['lower_bound']:.4f} | {s['upper_bound']:.4f} | {100 * s['gap']:.2f} % |"
              f" {s['load_path']['collapse_factor']:.4f} | {s['cells']['lower']}, {s['cells']['upper']} |"
              f" {s['seconds_of']['bounds']:.1f} | {s['seconds_of']['load_path']:.1f} | {s['megabytes']:.0f} |", flush=True)


def main(arguments: List[str]) -> None:
    benchmarks: Dict[str, Callable[[Program], None]] = {"solver": solver, "path": path, "space": space, "memory": memory}
    if not arguments or not set(arguments[1:]) <= set(benchmarks):
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as folder:
        for name in arguments[1:] or benchmarks:
            print(f"\n{name}")
            benchmarks[name](Program(arguments[0], Path(folder)))


if __name__ == "__main__":
    main(sys.argv[1:])
