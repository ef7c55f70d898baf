"""Runs a build of Traglast, and measures it."""
import json
import subprocess
import sys
import time
from pathlib import Path
from typing import Any, Dict, List, NamedTuple, Sequence, Tuple, Union

HERE = Path(__file__).resolve().parent
MODELS = HERE.parent / "parameter_files"
Summary = Dict[str, Any]
# The gap at which both solvers stop.
ACCURACY = 1e-4


class Counts(NamedTuple):
    """Times are processor seconds outside MPI. The other figures are those of the rank that has the most."""
    #: Of each rank.
    work: List[float]
    #: The time of the run if each rank had a core, messages took no time, and all met at each collective call.
    longest_path: float
    #: The part of that in which the others have next to nothing to do.
    first_alone: float
    messages: int
    bytes: int
    collectives: int
    collective_bytes: int


def counts_in(files: List[Path]) -> Counts:
    """Of the files that mpi_counts.cc writes."""
    words = [file.read_text().split() for file in files]
    stretches = [list(map(float, own[4:])) for own in words]
    if len(set(map(len, stretches))) > 1:
        sys.exit("The ranks have counted different numbers of collective calls.")
    return Counts([sum(own) for own in stretches], sum(map(max, zip(*stretches))),
                  sum(first for first, *others in zip(*stretches) if others and first > 10 * max(others)),
                  *(max(int(own[column]) for own in words) for column in range(4)))


def launcher(n_ranks: int) -> List[str]:
    """With more ranks than cores, Open MPI lets those that wait give way. Unbound ranks keep the cores of the caller."""
    return ["mpirun", "--allow-run-as-root", "--oversubscribe", "--bind-to", "none", "--mca", "pml", "ob1",
            "--mca", "btl", "self,vader", "--mca", "btl_vader_single_copy_mechanism", "none",
            "--mca", "orte_abort_on_non_zero_status", "0", "-np", str(n_ranks)]


class Program:
    def __init__(self, build: Path, folder: Path) -> None:
        self.build = build
        self.folder = folder
        folder.mkdir(exist_ok=True)

    def run(self, model: Union[str, Path], settings: List[str], options: Sequence[str] = (), n_ranks: int = 0) -> Summary:
        """Of a file or a shipped model. Adds the time of the whole command, the peak memory of its largest process,
        and with ranks their `counts`."""
        command = launcher(n_ranks) if n_ranks else []
        # The launcher does not wait for every rank, so each one has its memory measured.
        peaks = self.folder / "peaks.txt"
        peaks.write_text("")
        command += ["time", "--quiet", "--format=%M", "--append", f"--output={peaks}"]
        if n_ranks:
            command += ["env", f"LD_PRELOAD={self.build.resolve()}/libmpi_counts.so", f"TRAGLAST_COUNTS={self.folder}/counts"]
        file = model if isinstance(model, Path) else MODELS / f"{model}.prm"
        command += [str(self.build / "traglast"), str(file), "--quiet", "--output", str(self.folder), *options]
        for setting in settings:
            command += ["--set", setting]
        # The launcher hides the status of a rank, but one that fails leaves no summary.
        summary = self.folder / "summary.json"
        written = summary.stat().st_mtime_ns if summary.exists() else 0
        start = time.monotonic()
        outcome = subprocess.run(command, capture_output=True, text=True)
        wall_clock = time.monotonic() - start
        kilobytes = [int(peak) for peak in peaks.read_text().split()]
        is_new = summary.exists() and summary.stat().st_mtime_ns > written
        if outcome.returncode not in (0, 3) or len(kilobytes) != max(n_ranks, 1) or not is_new:
            sys.exit(f"{model} failed: {outcome.stderr}")
        return {**json.loads(summary.read_text()),
                "megabytes": max(kilobytes) / 1024, "wall_clock": wall_clock,
                "counts": counts_in([self.folder / f"counts.{rank}" for rank in range(n_ranks)]) if n_ranks else None}

    def fastest(self, model: str, settings: List[str]) -> Summary:
        return min((self.run(model, settings) for _ in range(3)), key=lambda summary: float(summary["seconds_of"]["bounds"]))

    def programmes(self, model: str, settings: List[str], export: bool = False) -> List[Summary]:
        command = [str(self.build / "programme_benchmark"), str(MODELS / f"{model}.prm"), str(self.folder) if export else "-"]
        lines = subprocess.run(command + settings, check=True, capture_output=True, text=True).stdout.splitlines()
        return [json.loads(line) for line in lines]

    def clarabel(self, bound: str, factorisation: str) -> Tuple[float, float, bool]:
        """The objective, the seconds, and whether Clarabel claims full or reduced accuracy."""
        objective, seconds, status = subprocess.run(
            [str(self.build / "clarabel" / "bin" / "python"), str(HERE / "peer_solver.py"),
             str(self.folder / f"{bound}.cbf"), str(ACCURACY), factorisation],
            check=True, capture_output=True, text=True).stdout.split()
        return float(objective), float(seconds), status in ("Solved", "AlmostSolved")
