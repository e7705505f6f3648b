"""The rows on set cover."""

import time
from pathlib import Path
from typing import Iterator

import numpy as np
from scipy.optimize import linprog
from scipy.sparse import csr_matrix

from programs import Setup, peak_bytes
from rows import Mismatch, Row, require_close


def generate(folder: Path, rows: int, columns: int, per_row: int) -> Path:
    """A random instance in OR-Library's scp layout, with costs from 1 to 100."""
    random = np.random.default_rng(1)
    lines = [[rows, columns], list(random.integers(1, 101, columns))]
    lines += [[per_row, *np.sort(random.choice(columns, per_row, replace=False) + 1)] for _ in range(rows)]
    path = folder / f"random-{rows}x{columns}.txt"
    path.write_text("".join(" ".join(map(str, line)) + "\n" for line in lines), encoding="ascii")
    return path


def relaxation(path: Path) -> tuple[float, float]:
    """HiGHS's seconds and optimum. A file whose name starts with "rail" lists columns, and any other lists rows."""
    numbers = iter(map(int, path.read_text(encoding="ascii").split()))
    rows, columns = next(numbers), next(numbers)
    entries: list[tuple[int, int]] = []
    if path.name.startswith("rail"):
        costs = []
        for column in range(columns):
            costs.append(next(numbers))
            entries += [(next(numbers) - 1, column) for _ in range(next(numbers))]
    else:
        costs = [next(numbers) for _ in range(columns)]
        for row in range(rows):
            entries += [(row, next(numbers) - 1) for _ in range(next(numbers))]
    coverage = csr_matrix((np.ones(len(entries)), tuple(zip(*entries))), shape=(rows, columns))
    problem = {"c": np.array(costs), "A_ub": -coverage, "b_ub": -np.ones(rows), "bounds": (0, 1)}
    times = []
    for _ in range(3):
        begin = time.perf_counter()
        solution = linprog(**problem, method="highs")
        times.append(time.perf_counter() - begin)
    if not solution.success:
        raise Mismatch(f"HiGHS on {path.name}: {solution.message}")
    return min(times), float(solution.fun)


def instances(setup: Setup) -> list[Path]:
    if setup.covers is None:
        paths = [generate(setup.scratch, *shape) for shape in [(200, 1000, 20), (300, 3000, 60), (500, 5000, 500)]]
    else:
        paths = sorted(
            (path for path in setup.covers.iterdir() if path.is_file()), key=lambda path: path.stat().st_size
        )
    return paths[:2] if setup.quick else paths


def bounds(setup: Setup) -> Iterator[Row]:
    accuracy = 1e-4
    for path in instances(setup):
        work = f"`set-cover` bound to 1e-4, {path.stem}"
        seconds, optimum = relaxation(path)
        ours = setup.best_of_three(["set-cover", f"data={path}", "--target", optimum * (1 - accuracy)])
        require_close(ours["value"], optimum, accuracy, work)
        yield Row(work, ours["seconds"], "HiGHS", seconds, faster=5 if path.stem == "rail516" else 1)


def more_nonzeros(setup: Setup) -> Iterator[Row]:
    rows, usual = 1000, setup.size(1_000_000)
    seconds, memory = [], []
    for nonzeros in usual, 10 * usual:
        objective = ["set-cover", f"data={generate(setup.scratch, rows, nonzeros // 10, nonzeros // rows)}"]
        seconds.append(setup.evaluation(objective)[0])
        memory.append(peak_bytes([setup.subgrad, "eval", *objective]))
    yield Row(
        f"An evaluation of `set-cover`, {10 * usual:,} nonzeros", seconds[1], f"{usual:,}", seconds[0], at_most=12
    )
    yield Row("Its peak memory", memory[1], f"{usual:,}", memory[0], at_most=12, unit="B")
