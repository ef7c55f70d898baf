#!/usr/bin/env python3
"""Load paths against tests, from the result folder of parameter_files/validation/walls_by_bar.prm.

Prints a Markdown table of test over prediction. With a table of measured curves, it also draws six walls.
"""

import argparse
import csv
import pathlib
import statistics
import subprocess
import tempfile
from typing import NamedTuple
from xml.sax.saxutils import escape

Row = dict[str, str]
# Displacements in mm and loads in kN.
Curve = list[tuple[float, float]]
# Of the height over the length.
SLENDER = 1.5
N_DRAWN = 6
# The two tables round the peak of one wall differently.
SAME_PEAK = 0.03
POINTS = [("crack_mm", "crack_kN"), ("yield_mm", "yield_kN"), ("at_peak_mm", "measured_kN"), ("last_mm", "last_kN")]


class Twin(NamedTuple):
    """A wall that both tables have."""
    number: int
    row: Row
    measured: Curve


def rows_of(file: pathlib.Path) -> list[Row]:
    with open(file, newline="", encoding="utf-8-sig") as text:
        return list(csv.DictReader(text))


def slenderness(row: Row) -> float:
    return float(row["height_mm"]) / float(row["length_mm"])


def table_row(name: str, ratios: list[float]) -> str:
    if len(ratios) < 2:
        return f"| {name} | {len(ratios)} | | | |"
    mean = statistics.mean(ratios)
    variation = statistics.stdev(ratios) / mean
    return f"| {name} | {len(ratios)} | {mean:.2f} | {100 * variation:.0f} % | {statistics.median(ratios):.2f} |"


def table(rows: list[Row]) -> str:
    lines = ["| Test over prediction | Tests | Mean | Variation | Median |\n|---|---|---|---|---|"]
    for name, column in (("Peak load", "peak"), ("Lower bound", "lower_bound")):
        for kind, is_slender in (("slender", True), ("squat", False)):
            chosen = [row for row in rows if float(row[column] or 0) > 0 and (slenderness(row) > SLENDER) == is_slender]
            lines.append(table_row(f"{name}, {kind}", [1 / float(row[column]) for row in chosen]))
    lines.append(table_row("Displacement at yield", [float(row["yield_mm"]) / float(row["yield_displacement"]) for row in rows
                                                     if row["yield_displacement"] and float(row["yield_mm"] or 0) > 0]))
    return "\n".join(lines)


def twins_among(rows: list[Row], curves: list[Row]) -> list[Twin]:
    """They have the same length and concrete, and peaks that no other wall of the second table comes nearer to."""
    twins: list[Twin] = []
    for number, row in enumerate(rows, 1):
        alike = [(abs(1e3 * float(other["measured_kN"]) / float(row["measured_N"]) - 1), k) for k, other in enumerate(curves)
                 if all(abs(float(other[key]) - float(row[key])) < 1 for key in ("length_mm", "fc_MPa"))]
        if row["peak"] and alike and min(alike)[0] < SAME_PEAK:
            other = curves[min(alike)[1]]
            points = [(float(other[x]), float(other[y])) for x, y in POINTS if other[x] and other[y]]
            twins.append(Twin(number, row, [(0, 0), *points]))
    return twins


def drawn_among(twins: list[Twin]) -> list[Twin]:
    """In the order of their slenderness, the middle one of each sixth."""
    ordered = sorted(twins, key=lambda twin: slenderness(twin.row))
    return [ordered[k] for k in sorted({(2 * i + 1) * len(ordered) // (2 * N_DRAWN) for i in range(N_DRAWN)}) if ordered]


def computed_curve(program: pathlib.Path, folder: pathlib.Path, twin: Twin) -> Curve:
    with tempfile.TemporaryDirectory() as output:
        subprocess.run([program, folder / "parameters.prm", "--quiet", "--output", output, "--set", f"Study/Row = {twin.number}"],
                       check=True, capture_output=True)
        steps = rows_of(pathlib.Path(output) / "load_path.csv")
    return [(float(step["displacement"]), float(step["load_factor"]) * float(twin.row["measured_N"]) / 1e3) for step in steps]


def small_plot(twin: Twin, computed: Curve, left: int, top: int) -> str:
    farthest, highest = (max(point[axis] for point in twin.measured + computed) for axis in (0, 1))

    def path_of(curve: Curve) -> str:
        return " ".join(f"{45 + 230 * x / farthest:.0f},{190 - 160 * y / highest:.0f}" for x, y in curve)

    name = escape(f"{twin.row['series']}, {twin.row['specimen']}")
    return (f'<g transform="translate({left} {top})"><text x="160" y="16">{name}</text>'
            f'<path d="M45 25V190H280" fill="none" stroke="black"/><text x="22" y="34">{highest:.0f}</text>'
            f'<text x="22" y="50">kN</text><text x="250" y="206">{farthest:.0f} mm</text>'
            f'<polyline points="{path_of(twin.measured)}" fill="none" stroke="#d55e00" stroke-width="2" stroke-dasharray="5 3"/>'
            f'<polyline points="{path_of(computed)}" fill="none" stroke="#0072b2" stroke-width="2"/></g>')


def plot(walls: list[tuple[Twin, Curve]]) -> str:
    panels = "\n".join(small_plot(twin, curve, 290 * (i % 3), 220 * (i // 3)) for i, (twin, curve) in enumerate(walls))
    return ('<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 880 464" font-family="sans-serif" font-size="13" '
            f'text-anchor="middle">\n<rect width="100%" height="100%" fill="white"/>\n{panels}\n<text x="440" y="454">'
            'shear force against the displacement of the top: measured (dashed) and computed</text>\n</svg>\n')


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=pathlib.Path)
    parser.add_argument("--curves", type=pathlib.Path, help="a table with the loads and displacements at four events")
    parser.add_argument("--plot", type=pathlib.Path, default=pathlib.Path("curves.svg"), help="the SVG file to write")
    parser.add_argument("--program", type=pathlib.Path, default=pathlib.Path(__file__).parent.parent / "build" / "traglast")
    arguments = parser.parse_args()
    try:
        rows = rows_of(arguments.folder / "study.csv")
        print(table(rows))
        if arguments.curves:
            twins = twins_among(rows, rows_of(arguments.curves))
            print(f"\n{len(twins)} walls are in both tables.")
            walls = [(twin, computed_curve(arguments.program, arguments.folder, twin)) for twin in drawn_among(twins)]
            arguments.plot.write_text(plot(walls), encoding="utf-8")
    except (OSError, KeyError, ValueError, subprocess.CalledProcessError) as error:
        parser.error(f"these are no results of that study, or no such table: {error}")


if __name__ == "__main__":
    main()
