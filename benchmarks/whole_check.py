"""What an engineer waits for: real bond, the whole check, many combinations, large models and the time limit."""
import random
import re
import statistics
from pathlib import Path
from typing import Callable, Dict, List

from program import HERE, Program, Summary
from real_structures import STRUCTURES, bounds_to, in_release, seconds_of

LARGE = HERE / "large"
WHOLE_CHECK = LARGE / "transfer_wall_check.prm"
SUBSECTION = re.compile(r"^subsection (?:Bar|Support) .*?^end\n", re.MULTILINE | re.DOTALL)


def release_of(program: Program) -> Program:
    return Program(program.build / "release" / "build", program.folder / "release")


def with_real_details(match: "re.Match[str]") -> str:
    """A bar with a diameter gets a code's bond, links are closed, and a bearing is loose."""
    text = match.group()
    settings: Dict[str, str] = {}
    if "set Bars" in text and not re.search(r"Bond strength = \d", text):
        settings["Bond strength"] = "EN 1992-1-1:2004"
    if re.match(r"subsection Bar (stirrup|link|hanger)", text):
        settings["Ends"] = "closed"
    if re.search(r"Type = (pin|roller)", text):
        settings["Contact"] = "loose"
    for name in settings:
        text = re.sub(rf" *set {name} =.*\n", "", text)
    return text.removesuffix("end\n") + "".join(f"  set {name} = {value}\n" for name, value in settings.items()) + "end\n"


def real_form(file: Path, folder: Path) -> Path:
    real = folder / f"real_{file.name}"
    real.write_text(SUBSECTION.sub(with_real_details, file.read_text()))
    return real


def real_bond(program: Program) -> None:
    print("| Model | Real form, s | Over perfect bond | Over the release |\n|---|---|---|---|")
    over_perfect: List[float] = []
    over_release: List[float] = []
    for file in STRUCTURES:
        real = seconds_of(program.run(real_form(file, program.folder), bounds_to(2)))
        over_perfect.append(real / seconds_of(program.run(file, bounds_to(2))))
        released = release_of(program).run(real_form(in_release(program, file), program.folder), bounds_to(2))
        over_release.append(real / seconds_of(released))
        print(f"| `{file.stem}` | {real:.1f} | {over_perfect[-1]:.1f} | {over_release[-1]:.2f} |", flush=True)
    for name, ratios in (("perfect bond", over_perfect), ("the release", over_release)):
        print(f"Over {name}: geometric mean {statistics.geometric_mean(ratios):.2f}, most {max(ratios):.2f}")


def whole_check(program: Program) -> None:
    ours, released = (own.run(WHOLE_CHECK, []) for own in (program, release_of(program)))
    seconds = ours["seconds_of"]
    print(f"{ours['wall_clock']:.1f} s, which is {released['wall_clock'] / ours['wall_clock']:.1f} times as fast as the release:",
          ", ".join(f"{name} {value:.1f} s" for name, value in seconds.items() if value))
    print(f"A state of service takes {seconds['service'] / len(ours['service']) / seconds['bounds']:.1f} times the bounds' time.")


def with_combinations(count: int, folder: Path) -> Path:
    """The transfer wall with seeded factors, and no states of service."""
    draw = random.Random(1)
    text = re.sub(r"^subsection (Combination|Service) .*?^end\n", "", WHOLE_CHECK.read_text(), flags=re.MULTILINE | re.DOTALL)
    for number in range(count):
        live = " + ".join(f"{draw.choice((0.45, 0.75, 1.05, 1.5))} {case}" for case in ("Q1", "Q2", "Qf"))
        wind = f"{draw.choice('+-')} {draw.choice((0.3, 0.9, 1.5))} wind"
        text += f"subsection Combination {number + 1}\n  set Loads = {draw.choice((1, 1.15, 1.35))} dead + {live} {wind}\nend\n"
    file = folder / f"combinations_{count}.prm"
    file.write_text(text)
    return file


def combinations(program: Program) -> None:
    one, many = (program.run(with_combinations(count, program.folder), bounds_to(2))["wall_clock"] for count in (1, 100))
    print(f"One combination {one:.1f} s, 100 of them {many:.1f} s, ratio {many / one:.1f}")


def gap_of(summary: Summary) -> str:
    return f"{100 * summary['gap']:.1f} %" if summary.get("gap") is not None else "none"


def ten_times(program: Program) -> None:
    for names in (("bars_200", "bars_2000"), ("openings_5", "openings_50")):
        small, large = (program.run(LARGE / f"{name}.prm", bounds_to(2, 600)) for name in names)
        print(f"{names[1]}: gap {gap_of(large)} in {large['wall_clock']:.0f} s and {large['megabytes']:.0f} MB;"
              f" {large['wall_clock'] / small['wall_clock']:.1f} times the time of {names[0]},"
              f" and {large['megabytes'] / small['megabytes']:.1f} times its memory", flush=True)


def time_limit(program: Program) -> None:
    """Each combination has the limit for itself, so the transfer wall has only one."""
    limit = 20
    for file in [with_combinations(1, program.folder), *sorted(set(LARGE.glob("*.prm")) - {WHOLE_CHECK})]:
        seconds = program.run(file, ["Analysis/Target gap = 0.01 %", f"Analysis/Time limit = {limit} s"])["wall_clock"]
        print(f"{file.stem:22} {seconds / limit:.2f} times the limit", flush=True)


BENCHMARKS: Dict[str, Callable[[Program], object]] = {
    "real_bond": real_bond, "whole_check": whole_check, "combinations": combinations, "ten_times": ten_times,
    "time_limit": time_limit}
