"""How one model scales over ranks: what is timed, what is counted, and what is estimated from the counts."""
import math
import os
import statistics
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from functools import partial
from typing import Callable, Dict, Iterator, List, Tuple

from program import Program, Summary

ONE_THREAD = ["--threads", "1"]
TINY, SMALL, MEDIUM, LARGE = 100, 10_000, 26_500, 100_000
# Linux then gives the small model a tenth of the core, so that it runs about twice beside the large one.
NICENESS_BESIDE_LARGE = 10
# Of a network such as InfiniBand. They are assumed.
SECONDS_OF_A_MESSAGE = 2e-6
BYTES_IN_A_SECOND = 1e10


def settings_for(work: str, n_cells: float) -> List[str]:
    """For `wall_with_opening`. The adaptive run has room for one refinement, so it takes two rounds at each size.
    It has the steel of a usual net, with which a round moves the lower mesh twice and not up to seven times."""
    return [f"Analysis/Mesh size = {63 * math.sqrt(19900 / n_cells):.2f}"] + {
        "fixed": ["Analysis/Methods = bounds", "Analysis/Adapt = false"],
        "adaptive": ["Analysis/Methods = bounds", "Analysis/Target gap = 0.01 %",
                     f"Analysis/Maximum cells = {1.03 * n_cells:.0f}",
                     *(f"Material web/Reinforcement {layer}/Ratio = 0.25 %" for layer in ("horizontal", "vertical"))],
        "path": ["Analysis/Methods = load path", "Analysis/Adapt = false"]}[work]


def run_wall(program: Program, work: str, n_cells: int, n_ranks: int) -> Summary:
    summary = program.run("wall_with_opening", settings_for(work, n_cells), ONE_THREAD, n_ranks)
    counts = summary["counts"]
    found = (f"plateau {summary['load_path']['collapse_factor']:.5f}" if work == "path" else
             f"{summary['lower_bound']:.5f} to {summary['upper_bound']:.5f} on {summary['cells']} after {summary['iterations']}")
    print(f"  {work}, about {n_cells} cells, {n_ranks} ranks: {found}\n"
          f"    {summary['wall_clock']:.1f} s, {summary['megabytes']:.0f} MB; work: most {max(counts.work):.1f} s,"
          f" mean {statistics.mean(counts.work):.1f} s, longest path {counts.longest_path:.1f} s,"
          f" first rank alone {counts.first_alone:.1f} s\n"
          f"    {counts.messages} messages, {counts.bytes / 1e6:.0f} MB;"
          f" {counts.collectives} collectives, {counts.collective_bytes / 1e6:.0f} MB", flush=True)
    return summary


RUNS: Dict[Tuple[str, int, int], Summary] = {}


def wall(program: Program, work: str, n_cells: int, n_ranks: int) -> Summary:
    """The benchmarks of one call share their runs."""
    if (work, n_cells, n_ranks) not in RUNS:
        RUNS[work, n_cells, n_ranks] = run_wall(program, work, n_cells, n_ranks)
    return RUNS[work, n_cells, n_ranks]


def print_shares(program: Program, work: str, n_cells: int, n_ranks: int) -> None:
    def megabytes(count: int) -> float:
        return float(wall(program, work, n_cells, count)["megabytes"] - wall(program, "fixed", TINY, count)["megabytes"])

    one, busiest = (max(wall(program, work, n_cells, count)["counts"].work) for count in (1, n_ranks))
    print(f"{n_ranks} ranks: the busiest has 1/{one / busiest:.1f} of the work of one, and the largest"
          f" {100 * megabytes(n_ranks) / megabytes(1):.1f} % of its memory above a tiny model's")


def ranks(work: str, program: Program) -> None:
    one, two = (wall(program, work, MEDIUM, count)["wall_clock"] for count in (1, 2))
    print(f"two ranks are {one / two:.2f} times as fast as one")
    print_shares(program, work, MEDIUM, 8)


def cluster(work: str, program: Program) -> None:
    for n_ranks in (8, 32):
        print_shares(program, work, LARGE, n_ranks)


@contextmanager
def on_one_core() -> Iterator[None]:
    """For this thread, and the threads and processes that it starts."""
    cores = os.sched_getaffinity(0)
    os.sched_setaffinity(0, {min(cores)})
    try:
        yield
    finally:
        os.sched_setaffinity(0, cores)


def growth(work: str, program: Program) -> None:
    """A virtual core changes its speed by the minute. So the small model runs on the core of the large one, again and
    again at a low priority, and their processor times are compared. An earlier large run therefore cannot serve."""
    large_has_ended = threading.Event()

    def run_small() -> List[Summary]:
        os.nice(NICENESS_BESIDE_LARGE)
        beside = Program(program.build, program.folder / "small")
        runs = [run_wall(beside, work, SMALL, 1)]
        while not large_has_ended.is_set():
            runs.append(run_wall(beside, work, SMALL, 1))
        return runs

    with ThreadPoolExecutor(1) as pool, on_one_core():
        small_runs = pool.submit(run_small)
        try:
            large = run_wall(program, work, LARGE, 1)
        finally:
            large_has_ended.set()
        small = small_runs.result()
    # Later benchmarks may use its counts and its memory. Its wall clock has the small runs in it.
    RUNS.setdefault((work, LARGE, 1), {key: value for key, value in large.items() if key != "wall_clock"})
    if len(small) > 1:
        # Most of the last one may have run alone.
        small.pop()
    else:
        print("The only small run ended after the large one, so a drift of the core is in the ratio.")
    print(f"ten times the cells: time {large['counts'].work[0] / statistics.mean(run['counts'].work[0] for run in small):.1f},"
          f" memory {large['megabytes'] / small[0]['megabytes']:.1f}")


def two_copies(program: Program) -> None:
    """Runs that exchange nothing give the most that two ranks could gain on this machine."""
    one = wall(program, "fixed", MEDIUM, 1)["wall_clock"]
    with ThreadPoolExecutor(2) as pool:
        copies = pool.map(lambda name: Program(program.build, program.folder / name).run(
            "wall_with_opening", settings_for("fixed", MEDIUM), ONE_THREAD), ("first", "second"))
        print(f"two separate runs at once do {2 * one / max(copy['wall_clock'] for copy in copies):.2f} times the work of one")


def estimate(program: Program) -> None:
    """Each count goes on as a power of the cells and of the ranks, through three counted runs."""
    def extended(figure: Callable[[int, int], float], n_cells: float, n_ranks: int) -> float:
        of_cells = math.log(figure(LARGE, 8) / figure(MEDIUM, 8), LARGE / MEDIUM)
        of_ranks = math.log(figure(LARGE, 32) / figure(LARGE, 8), 32 / 8)
        return figure(LARGE, 32) * math.pow(n_cells / LARGE, of_cells) * math.pow(n_ranks / 32, of_ranks)

    def count(name: str, n_cells: int, n_ranks: int) -> float:
        return float(getattr(wall(program, "fixed", n_cells, n_ranks)["counts"], name))

    def even_share(n_cells: int, n_ranks: int) -> float:
        return count("longest_path", n_cells, 1) / n_ranks

    def borders(n_cells: int, n_ranks: int) -> float:
        return count("longest_path", n_cells, n_ranks) - count("first_alone", n_cells, n_ranks) - even_share(n_cells, n_ranks)

    print("| Cells | Ranks | Even share, s | Borders and imbalance, s | First rank alone, s | Network, s | Speed-up |")
    for n_cells in (1e6, 1e7):
        for n_ranks in (64, 256, 1024):
            messages, collectives, sent, collected = (extended(partial(count, name), n_cells, n_ranks)
                                                      for name in ("messages", "collectives", "bytes", "collective_bytes"))
            network = ((messages + collectives * math.log2(n_ranks)) * SECONDS_OF_A_MESSAGE
                       + (sent + collected) / BYTES_IN_A_SECOND)
            parts = [extended(even_share, n_cells, n_ranks), extended(borders, n_cells, n_ranks),
                     count("first_alone", LARGE, 32) * n_cells / LARGE, network]
            print(f"| {n_cells:,.0f} | {n_ranks} | {' | '.join(f'{part:.0f}' for part in parts)} |"
                  f" {n_ranks * parts[0] / sum(parts):.0f} |")


def largest(program: Program) -> None:
    """It needs 18 GB."""
    wall(program, "fixed", 650_000, 2)


WORKS = ("fixed", "adaptive", "path")
USUAL: Dict[str, Callable[[Program], object]] = {
    **{f"ranks_{work}": partial(ranks, work) for work in WORKS},
    "two_copies": two_copies, "growth_fixed": partial(growth, "fixed")}
LONG: Dict[str, Callable[[Program], object]] = {
    **{f"growth_{work}": partial(growth, work) for work in WORKS[1:]},
    **{f"cluster_{work}": partial(cluster, work) for work in WORKS}, "estimate": estimate, "largest": largest}
