"""Measures `lagrangian` beside GCG's root bound, and prints a table in Markdown. It needs PyGCGOpt."""

import argparse
import statistics
import sys
from pathlib import Path

from programs import Setup, output_of
from rows import HEADER, Mismatch, Row, require_close

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
ACCURACY = 1e-6
# Each model's file, its .dec file or the rows to relax, and its dual.
MODELS = {
    "gap8_4": ("gap8_4.txt.lp", "gap8_4.txt.dec", 1118.5),
    "gap4_2": ("gap4_2.txt.lp", "m_job*", 646.4),
    "TEST0055": ("TEST0055.lp", "TEST0055.dec", 10.984),
    "N1C1W4_M": ("N1C1W4_M.BPP.lp", "N1C1W4_M.BPP.dec", 40.5),
    "p2050-1": ("p2050-1.txt.lp", "p2050-1.txt.dec", 258.7),
    "noswot": ("noswot.mps", "noswot.dec", -41.2),
    "block_milp": ("block_milp.lp", "block_milp.dec", -92.8),
    "retail3": ("retail3.mps", "material_balance*", 508.2997554),
    "wedding_16": ("wedding_16.mps", "Must_seat*", 11.0),
}


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("models", nargs="*", metavar="MODEL", help=f"any of {', '.join(MODELS)}; by default all")
    parser.add_argument("--build", type=Path, default=ROOT / "build", metavar="FOLDER", help="where subgrad was built")
    parser.add_argument("--repeats", type=int, default=3, help="each side counts its best of this many runs")
    parser.add_argument(
        "--data",
        type=Path,
        nargs="+",
        default=[ROOT.parent / "shared" / "data" / "mip", Path("/usr/share/coin/Data/Sample")],
        metavar="FOLDER",
        help="where the models are: those of GCG's check/instances, and COIN-OR's samples",
    )
    arguments = parser.parse_args()
    for name in arguments.models:
        if name not in MODELS:
            parser.error(f"there is no model '{name}'; choose from {', '.join(MODELS)}")
    return arguments


def find(name: str, folders: list[Path]) -> Path:
    for folder in folders:
        if (folder / name).is_file():
            return folder / name
    raise Mismatch(f"{name} is in none of the folders; give --data")


def measure(name: str, setup: Setup, folders: list[Path], repeats: int) -> Row:
    """Neither side's time includes starting its process or reading the file."""
    file, choice, dual = MODELS[name]
    model = find(file, folders)
    rows = str(find(choice, folders)) if choice.endswith(".dec") else choice
    objective = ["lagrangian", f"model={model}", f"{'blocks' if choice.endswith('.dec') else 'relax'}={rows}"]
    ours = min((setup.solve(objective) for _ in range(repeats)), key=lambda result: float(result["seconds"]))
    require_close(ours["value"], dual, ACCURACY, name)
    outputs = [output_of([sys.executable, HERE / "gcg_root.py", model, rows]).split() for _ in range(repeats)]
    seconds, bound = min((float(words[-2]), float(words[-1])) for words in outputs)
    work = f"{name}: {ours['value']:.9g}, {ours['status']} in {ours['evaluations']} evaluations"
    return Row(work, ours["seconds"], f"GCG, to {bound:.9g}", seconds, faster=1)


def main() -> int:
    arguments = parse_arguments()
    setup = Setup(arguments.build, scratch=Path(), covers=None, quick=False)
    names = arguments.models or list(MODELS)
    ratios = []
    print(HEADER, flush=True)
    for name in names:
        try:
            row = measure(name, setup, arguments.data, arguments.repeats)
            print(row, flush=True)
            ratios.append(row.baseline / row.ours)
        except Mismatch as mismatch:
            print(f"{name}: {mismatch}", file=sys.stderr)
    if ratios:
        wins, mean = sum(ratio > 1 for ratio in ratios), statistics.geometric_mean(ratios)
        print(f"\nFaster on {wins} of {len(ratios)}, and {mean:.2f} times as fast as a geometric mean.")
    return 0 if len(ratios) == len(names) else 1


if __name__ == "__main__":
    sys.exit(main())
