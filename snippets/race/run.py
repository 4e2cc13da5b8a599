#!/usr/bin/env python3
"""Times eight ready solutions as whole processes, beside plain ones on ac-library-rs and beside the floor.

Each program is compiled as Library Checker compiles it, reads a largest random input from a file, and writes to
another. The answers must agree. The floor only reads the input and writes as many bytes. A ready solution runs twice: as it
is, and without its AVX-512 butterflies, as on Library Checker. All take turns, and each keeps its best time. The table
goes to standard output; the plot needs matplotlib. Linux only.
"""
import argparse
import os
import random
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
WORK = ROOT / "target" / "race"
RUSTC = ["rustc", "--edition", "2024", "-C", "opt-level=3"]
PRIME = 998244353
# A baseline takes ten times as long, so it runs in only one of so many rounds.
BASELINE_EVERY = 6


def numbers(draw: random.Random, count: int, below: int = PRIME) -> str:
    return " ".join(str(draw.randrange(1, below)) for _ in range(count)) + "\n"


def two_lists(count: int, below: int = PRIME) -> Callable[[random.Random], str]:
    return lambda draw: f"{count} {count}\n" + numbers(draw, count, below) + numbers(draw, count, below)


def digits(draw: random.Random) -> str:
    return "".join(draw.choices("123456789", k=2_000_000))


INPUTS: dict[str, Callable[[random.Random], str]] = {
    "convolution_mod": two_lists(1 << 19),
    "convolution_mod_1000000007": two_lists(1 << 19, 10**9 + 7),
    "convolution_mod_2_64": two_lists(1 << 19, 1 << 64),
    "bitwise_xor_convolution": lambda draw: "20\n" + numbers(draw, 1 << 20) + numbers(draw, 1 << 20),
    "multiplication_of_big_integers": lambda draw: f"1\n{digits(draw)} {digits(draw)}\n",
    "inv_of_formal_power_series": lambda draw: "500000\n" + numbers(draw, 500_000),
    "exp_of_formal_power_series": lambda draw: "500000\n0 " + numbers(draw, 499_999),
    "multipoint_evaluation": two_lists(1 << 17),
}


class Row(NamedTuple):
    """The best times of one problem, in milliseconds."""

    problem: str
    floor: float
    fftkit: float
    without_avx512: float
    baseline: float


def compiled(source: bytes, name: str) -> Path:
    """The program of this source, compiled unless it was last time."""
    program, kept = WORK / name, WORK / f"{name}.rs"
    if not (program.exists() and kept.exists() and kept.read_bytes() == source):
        subprocess.run([*RUSTC, "-", "-o", program], input=source, check=True)
        kept.write_bytes(source)
    return program


def milliseconds(command: list[str | Path], case: Path, answer: Path) -> float:
    with case.open("rb") as stdin, answer.open("wb") as stdout:
        start = time.perf_counter()
        subprocess.run(command, stdin=stdin, stdout=stdout, check=True)
        return (time.perf_counter() - start) * 1e3


def bundled(problem: str, paste: Path, *flags: str) -> bytes:
    bundle = subprocess.run([paste, f"src/bin/{problem}.rs", *flags], cwd=ROOT / "snippets", capture_output=True)
    if bundle.returncode != 0:
        sys.exit(bundle.stderr.decode())
    return bundle.stdout


def race(problem: str, paste: Path, rounds: int) -> Row:
    ours, floor = compiled(bundled(problem, paste), problem), compiled((HERE / "floor.rs").read_bytes(), "floor")
    narrow = compiled(bundled(problem, paste, "--features", "fftkit/no-avx512"), f"{problem}-narrow")
    kept = WORK / f"{problem}.in"
    if not kept.exists():
        kept.write_text(INPUTS[problem](random.Random(1)))
    with tempfile.TemporaryDirectory(dir="/dev/shm" if os.path.isdir("/dev/shm") else None) as folder:
        case, answer, second, expected, filler = (
            Path(folder) / name for name in ("case", "answer", "second", "expected", "filler")
        )
        shutil.copy(kept, case)
        floors, times, narrows, baselines = [], [], [], []
        for turn in range(rounds):
            times.append(milliseconds([ours], case, answer))
            narrows.append(milliseconds([narrow], case, second))
            floors.append(milliseconds([floor, str(answer.stat().st_size)], case, filler))
            if turn % BASELINE_EVERY == 0:
                baselines.append(milliseconds([WORK / "release" / problem], case, expected))
        if not answer.read_bytes().split() == second.read_bytes().split() == expected.read_bytes().split():
            sys.exit(f"{problem}: the answers differ")
    return Row(problem, min(floors), min(times), min(narrows), min(baselines))


def plot(rows: list[Row], picture: Path) -> None:
    import matplotlib.pyplot as plt

    figure, axes = plt.subplots(figsize=(8, 5.6), layout="constrained")
    series = [
        ("floor", "reading and writing only", "0.7"),
        ("fftkit", "fftkit", "C1"),
        ("without_avx512", "without AVX-512", "C3"),
        ("baseline", "ac-library-rs", "C0"),
    ]
    for place, (field, label, colour) in enumerate(series):
        heights = [index + 0.21 * (place - 1.5) for index in range(len(rows))]
        bars = axes.barh(heights, [getattr(row, field) for row in rows], 0.21, label=label, color=colour)
        axes.bar_label(bars, fmt="%.0f", padding=2, fontsize=8)
    axes.set_yticks(range(len(rows)), [row.problem for row in rows])
    axes.set(xscale="log", xlim=(1, None), xlabel="milliseconds for the whole process, on a logarithmic scale")
    axes.invert_yaxis()
    figure.legend(loc="outside upper right", ncols=4, frameon=False)
    figure.savefig(picture, dpi=100, metadata={"Software": None})


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=30)
    parser.add_argument("--plot", type=Path, metavar="PICTURE", help="draw the table into this file")
    parser.add_argument("--paste", type=Path, metavar="PROGRAM", help="a cargo-paste that is built already")
    args = parser.parse_args()
    if args.rounds < 1:
        parser.error("--rounds must be at least 1")
    build = ["cargo", "build", "--quiet", "--locked", "--target-dir", WORK]
    subprocess.run([*build, "--release"], cwd=HERE / "baseline", check=True)
    if not args.paste:
        subprocess.run([*build, "-p", "cargo-paste"], cwd=ROOT, check=True)
    paste = (args.paste or WORK / "debug" / "cargo-paste").resolve()
    print("| problem | floor | fftkit | without AVX-512 | ac-library-rs |\n|---|---|---|---|---|")
    rows = []
    for problem in INPUTS:
        row = race(problem, paste, args.rounds)
        times = f"{row.floor:.1f} ms | {row.fftkit:.1f} ms | {row.without_avx512:.1f} ms | {row.baseline:.0f} ms"
        print(f"| {problem} | {times} |", flush=True)
        rows.append(row)
    if args.plot:
        plot(rows, args.plot)


if __name__ == "__main__":
    main()
