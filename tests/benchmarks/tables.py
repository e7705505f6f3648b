"""Generated regression data: Gaussian columns, and a response with Student's t noise of two degrees of freedom."""

import functools
from pathlib import Path

import numpy as np
import numpy.typing as npt

FEATURES = 20
COLUMNS = FEATURES + 1
HEADER = ",".join([f"a{j}" for j in range(FEATURES)] + ["y"])


def matrix(rows: int) -> npt.NDArray[np.float64]:
    random = np.random.default_rng(1)
    features = random.standard_normal((rows, FEATURES))
    response = 1 + features @ random.standard_normal(FEATURES) + random.standard_t(2, rows)
    return np.column_stack([features, response])


def matrix_bytes(rows: int) -> int:
    return 8 * COLUMNS * rows


@functools.cache
def csv_file(folder: Path, rows: int, full_precision: bool = False) -> Path:
    """Numbers have six decimals, or all 17 digits."""
    path = folder / f"table-{rows}-{full_precision}.csv"
    table = matrix(rows) if full_precision else matrix(rows).round(6)
    np.savetxt(path, table, fmt="%.17g" if full_precision else "%.6f", delimiter=",", header=HEADER, comments="")
    return path


def binary_file(folder: Path, rows: int) -> Path:
    """The same numbers as the CSV file with six decimals."""
    path = folder / "table.bin"
    matrix(rows).round(6).tofile(path)
    return path


def split(source: Path, parts: int) -> Path:
    """Shares the rows out, and gives the files' name with {rank} for the number."""
    header, *lines = source.read_bytes().splitlines(keepends=True)
    for part in range(parts):
        source.with_name(f"part-{part}.csv").write_bytes(header + b"".join(lines[part::parts]))
    return source.with_name("part-{rank}.csv")


def repeated(source: Path, times: int) -> Path:
    header, body = source.read_bytes().split(b"\n", 1)
    path = source.with_name("repeated.csv")
    with path.open("wb") as file:
        file.writelines([header, b"\n"] + [body] * times)
    return path
