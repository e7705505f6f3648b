"""Runs `auto` and single methods on generated black boxes, and prints their errors as a table in Markdown."""

import argparse
import sys
from pathlib import Path

from programs import Setup
from rows import Mismatch

ROOT = Path(__file__).resolve().parents[2]
EVALUATIONS = 6000
# The number of variables of each kind. No constant of a method was chosen on group-lasso or auction.
SIZES = {
    "lasso": 5_000,
    "total-variation": 100_000,
    "deviations": 5_000,
    "support-vectors": 10_000,
    "enclosing-ball": 20_000,
    "covering-dual": 5_000,
    "membrane": 10_000,
    "group-lasso": 10_000,
    "auction": 5_000,
    "matrix-game": 500,
    "largest-eigenvalue": 60,
    "phase-retrieval": 200,
    "robust-pca": 360,
}
METHODS = ["auto", "lbfgs", "volume", "bundle"]


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("kinds", nargs="*", metavar="KIND", help=f"any of {', '.join(SIZES)}; by default all")
    parser.add_argument("--methods", nargs="+", default=METHODS, metavar="METHOD", help="the columns")
    parser.add_argument("--build", type=Path, default=ROOT / "build", metavar="FOLDER", help="where subgrad was built")
    parser.add_argument("--time-limit", type=float, default=300, metavar="SECONDS", help="of each run")
    arguments = parser.parse_args()
    for kind in arguments.kinds:
        if kind not in SIZES:
            parser.error(f"there is no kind '{kind}'; choose from {', '.join(SIZES)}")
    return arguments


def measure(setup: Setup, kind: str, method: str, seconds: float) -> str:
    """The error, with the evaluations where the run ended before it had used them all."""
    plugin = setup.build / "tests" / "lib" / "black-boxes.so"
    if not plugin.is_file():
        raise Mismatch(f"{plugin} is missing; build the target benchmarks")
    objective = ["black-box", f"kind={kind}", f"n={SIZES[kind]}", "--plugin-path", str(plugin)]
    limits = ["--max-evaluations", str(EVALUATIONS), "--time-limit", str(seconds)]
    result = setup.solve([*objective, "--method", *method.split(), *limits])
    optimum = result["counters"]["optimum"]
    error = f"{(result['value'] - optimum) / (1 + abs(optimum)):.1e}"
    if result["status"] == "evaluation-limit":
        return error
    return f"{error} ({'out of time at ' if result['status'] == 'time-limit' else ''}{result['evaluations']})"


def main() -> int:
    arguments = parse_arguments()
    setup = Setup(arguments.build, scratch=Path(), covers=None, quick=False)
    print("| kind | n |", " | ".join(f"`{method}`" for method in arguments.methods), "|")
    print("| --- " * (2 + len(arguments.methods)) + "|", flush=True)
    try:
        for kind in arguments.kinds or SIZES:
            cells = [measure(setup, kind, method, arguments.time_limit) for method in arguments.methods]
            print(f"| {kind} | {SIZES[kind]:,} |", " | ".join(cells), "|", flush=True)
    except Mismatch as mismatch:
        print(mismatch, file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
