"""Measures subgrad against baselines, and prints a table in Markdown. See docs/performance.md."""

import argparse
import os
import sys
import tempfile
from pathlib import Path

import covers
import dense
import functions
from programs import Setup
from rows import HEADER, Mismatch

ROOT = Path(__file__).resolve().parents[2]
GROUPS = {
    "fits": dense.fits,
    "set-cover": covers.bounds,
    "haarala": functions.haarala,
    "evaluation": dense.evaluation,
    "iteration": functions.iteration,
    "reading": dense.reading,
    "start-up": functions.start_up,
    "more-rows": dense.more_rows,
    "more-nonzeros": covers.more_nonzeros,
}


def parse_arguments() -> argparse.Namespace:
    public = ROOT.parent / "shared" / "data" / "setcover"
    parser = argparse.ArgumentParser(prog="./run benchmark", description=__doc__)
    parser.add_argument("rows", nargs="*", metavar="ROW", help=f"any of {', '.join(GROUPS)}; by default all")
    parser.add_argument("--quick", action="store_true", help="small sizes, which only show that the rows work")
    parser.add_argument(
        "--set-cover",
        type=Path,
        default=public if public.is_dir() else None,
        metavar="FOLDER",
        help="OR-Library's scp and rail files; by default ../shared/data/setcover, or else generated instances",
    )
    arguments = parser.parse_intermixed_args()
    for name in arguments.rows:
        if name not in GROUPS:
            parser.error(f"there is no row '{name}'; choose from {', '.join(GROUPS)}")
    if arguments.set_cover is not None and not arguments.set_cover.is_dir():
        parser.error(f"'{arguments.set_cover}' is not a folder")
    return arguments


def machine() -> str:
    lines = Path("/proc/cpuinfo").read_text(encoding="utf-8").splitlines()
    model = next((line.split(":")[1].strip() for line in lines if line.startswith("model name")), os.uname().machine)
    return f"{model}, {len(os.sched_getaffinity(0))} cores; load average {os.getloadavg()[0]:.1f} at the start."


def main() -> int:
    arguments = parse_arguments()
    print(f"{machine()}\n\n{HEADER}", flush=True)
    exit_code = 0
    with tempfile.TemporaryDirectory(prefix="subgrad-benchmark-") as scratch:
        setup = Setup(ROOT / "build", Path(scratch), arguments.set_cover, arguments.quick)
        for name in arguments.rows or GROUPS:
            try:
                for row in GROUPS[name](setup):
                    print(row, flush=True)
            except Mismatch as mismatch:
                print(f"{name}: {mismatch}", file=sys.stderr)
                exit_code = 1
    return exit_code


if __name__ == "__main__":
    sys.exit(main())
