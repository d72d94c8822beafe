"""Times Gröbner bases from Python beside the command, grobx and SymPy, and the conversion of long polynomials.

`cargo xtask bench --python` runs this. Each Python program is timed in a process of its own, around the one call that
takes it from its input to the basis. The command is timed as a whole, and prints only the leading monomials.
"""

import argparse
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path

import escalier as es

# For each program, what prepares a problem, and the expression that is timed and gives the size of the basis.
PROGRAMS = {
    "Escalier": ("import escalier", "len(escalier.read(text).groebner_basis(threads=1))"),
    "grobx": ("import grobx", "grobx.groebner(text, threads=1).basis.count(',') + 1"),
    "SymPy": (
        "import escalier, sympy; polys = escalier.to_sympy(escalier.read(text), poly=True); field = polys[0].domain",
        "len(sympy.groebner(polys, order='grevlex', domain=field))",
    ),
}


def in_python(python: str, program: str, file: Path, limit: float) -> tuple[float, int]:
    setup, call = PROGRAMS[program]
    script = f"import time; text = open({str(file)!r}).read(); {setup}; start = time.perf_counter(); size = {call}; "
    script += "print(time.perf_counter() - start, size)"
    seconds, size = subprocess.check_output([python, "-c", script], timeout=limit).split()
    return float(seconds), int(size)


def in_rust(command: str, file: Path, limit: float) -> tuple[float, int]:
    start = time.perf_counter()
    output = subprocess.check_output([command, "gb", "--leading", "--threads", "1", str(file)], timeout=limit)
    return time.perf_counter() - start, len(es.read(output.decode()))


def row(file: Path, options: argparse.Namespace) -> str:
    runners: list[Callable[[], tuple[float, int]] | None] = [
        lambda: in_rust(options.command, file, options.limit),
        lambda: in_python(sys.executable, "Escalier", file, options.limit),
        options.grobx and (lambda: in_python(options.grobx, "grobx", file, options.limit)),
        lambda: in_python(sys.executable, "SymPy", file, options.limit),
    ]
    results: list[list[tuple[float, int]]] = [[] for _ in runners]
    # The programs take turns, so that a slow spell of the machine falls on all of them.
    for run in range(options.runs):
        for runner, found in zip(runners, results, strict=True):
            try:
                found += [runner()] if runner and len(found) == run else []
            except subprocess.TimeoutExpired:
                continue
    if len({size for found in results for _, size in found}) != 1:
        sys.exit(f"the bases of {file.stem} differ in size")
    cells = [f"{min(found)[0]:.3f} s" if found else f"over {options.limit:.0f} s" for found in results]
    cells[2] = cells[2] if options.grobx else "not found"
    ratio = f"{min(results[1])[0] / min(results[0])[0]:.2f}" if results[0] and results[1] else ""
    return f"| `{file.stem}` | {' | '.join(cells)} | {ratio} |"


def conversions(count: int) -> str:
    terms = {(k % 101, k // 101, k % 7): k + 1 for k in range(count)}
    steps: list[Callable[[object], object]] = [es.Ring("x, y, z"), dict]  # type: ignore[list-item]
    value: object = terms
    cells = []
    for step in steps:
        start = time.perf_counter()
        value = step(value)
        cells.append(f"{time.perf_counter() - start:.3f} s")
    assert value == terms
    return f"| {count:,} | {' | '.join(cells)} |"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", type=Path, nargs="+")
    parser.add_argument("--command", required=True)
    parser.add_argument("--grobx", help="a Python that has grobx")
    parser.add_argument("--runs", type=int, default=1)
    parser.add_argument("--limit", type=float, default=60)
    options = parser.parse_args()
    print("| Problem | Command | Python | grobx | SymPy | Python / command |\n|---|--:|--:|--:|--:|--:|")
    for file in options.files:
        print(row(file, options), flush=True)
    print("\n| Terms | From a dict | To a dict |\n|--:|--:|--:|")
    for count in 10_000, 100_000, 1_000_000:
        print(conversions(count))


if __name__ == "__main__":
    main()
