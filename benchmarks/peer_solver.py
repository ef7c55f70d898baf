"""Solves a programme that Traglast exported with Clarabel: peer_solver.py FILE.cbf ACCURACY FACTORISATION

Prints the objective, Clarabel's own time for set-up and solve, and its status.
"""
import sys
from pathlib import Path
from typing import Dict, List

import clarabel
import scipy.sparse

Rows = List[List[str]]


def blocks_of(file: Path) -> Dict[str, Rows]:
    """The lines after each keyword of the Conic Benchmark Format, in words."""
    blocks = [block.splitlines() for block in file.read_text().split("\n\n")]
    return {lines[0]: [line.split() for line in lines[1:]] for lines in blocks if lines}


def main(file: Path, accuracy: float, factorisation: str) -> None:
    blocks = blocks_of(file)
    n_variables, n_rows = int(blocks["VAR"][0][0]), int(blocks["CON"][0][0])
    kinds = {"L=": clarabel.ZeroConeT, "L+": clarabel.NonnegativeConeT, "Q": clarabel.SecondOrderConeT}
    cones = [kinds[kind](int(size)) for kind, size in blocks["CON"][1:]]
    # The file has A x + b in the cones, and Clarabel b - A x.
    rows, columns, values = zip(*((int(row), int(column), -float(value)) for row, column, value in blocks["ACOORD"][1:]))
    matrix = scipy.sparse.csc_matrix((values, (rows, columns)), shape=(n_rows, n_variables))
    constants = [0.0] * n_rows
    for row, value in blocks["BCOORD"][1:]:
        constants[int(row)] = float(value)
    # Clarabel measures the gap of an objective below one absolutely, and lambda is about a hundredth.
    cost = [-100.0] + [0.0] * (n_variables - 1)

    settings = clarabel.DefaultSettings()
    settings.verbose = False
    settings.max_threads = 1
    settings.direct_solve_method = factorisation
    settings.tol_gap_rel = settings.tol_feas = accuracy
    no_squares = scipy.sparse.csc_matrix((n_variables, n_variables))
    solution = clarabel.DefaultSolver(no_squares, cost, matrix, constants, cones, settings).solve()
    print(solution.x[0] * float(blocks["OBJACOORD"][1][1]), solution.solve_time, solution.status)


if __name__ == "__main__":
    main(Path(sys.argv[1]), float(sys.argv[2]), sys.argv[3])
