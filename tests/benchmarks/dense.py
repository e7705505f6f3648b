"""The rows on dense tables: fitting, evaluating and reading them."""

import json
import time
from pathlib import Path
from typing import Iterator

import numpy as np

import tables
from programs import Command, Setup, numbers_from, on_local_ranks, output_of, peak_bytes
from rows import Mismatch, Row, require_close


def full_lad(data: Path) -> Command:
    return ["lad", f"data={data}", "response=y", "screening=false"]


def fits(setup: Setup) -> Iterator[Row]:
    script = Path(__file__).with_name("quantreg.R")
    one_thread = ["env", "OMP_NUM_THREADS=1", "OPENBLAS_NUM_THREADS=1"]
    for rows in setup.size(300_000), setup.size(1_000_000):
        data = tables.csv_file(setup.scratch, rows)
        binary = tables.binary_file(setup.scratch, rows)
        # The absolute residual is twice the pinball loss at the median.
        for objective, tau, factor in (["lad"], 0.5, 2), (["quantile", "tau=0.9"], 0.9, 1):
            work = f"`{' '.join(objective)}`, {rows:,} × {tables.FEATURES}, to 1e-8"
            ours = setup.best_of_three([*objective, f"data={data}", "response=y", "--tolerance", 1e-8])
            if ours["status"] not in ("optimal", "converged"):
                raise Mismatch(f"{work}: {ours['message']}")
            peers = {
                method: numbers_from([*one_thread, "Rscript", script, binary, tables.COLUMNS, tau, method])
                for method in ("pfn", "fn")
            }
            require_close(ours["value"], factor * min(loss for _, loss in peers.values()), 1e-8, work)
            faster = min(peers, key=lambda method: peers[method][0])
            yield Row(work, ours["seconds"], f"quantreg `{faster}`", peers[faster][0], faster=10)


def evaluation(setup: Setup) -> Iterator[Row]:
    rows = setup.size(1_000_000)
    data = tables.csv_file(setup.scratch, rows)
    size = tables.matrix_bytes(rows)
    read_alone, read_by_two = (numbers_from([setup.baseline("plain-read"), size, threads])[0] for threads in (1, 2))
    alone, value = setup.evaluation(full_lad(data))
    yield Row(f"One full evaluation of `lad`, {size / 1e6:.0f} MB", alone, "a plain read", read_alone, faster=0.8)

    # Two cores cannot beat the memory's bandwidth, of which the row above asks for 80%.
    target = min(1.7, 0.8 * alone / read_by_two)
    share = " ".join(map(str, full_lad(Path(f"'{tables.split(data, 2)}'"))))
    for name, (seconds, other_value) in {
        "threads": setup.evaluation(full_lad(data), threads=2),
        "MPI ranks": setup.evaluation(["mpi-sum", f"of={share}"], launcher=on_local_ranks(2)),
    }.items():
        require_close(other_value, value, 1e-9, f"two {name}")
        yield Row(f"The same on two {name}", seconds, "one", alone, faster=target)


def reading(setup: Setup) -> Iterator[Row]:
    for digits, rows, full_precision in ("6 decimals", 1_000_000, False), ("17 digits", 475_000, True):
        data = tables.csv_file(setup.scratch, setup.size(rows), full_precision)
        work = f"Reading a CSV file of {data.stat().st_size / 1e6:.0f} MB with {digits}"
        command: Command = [setup.subgrad, "eval", *full_lad(data), "--at", 1, "--threads", 1, "--json"]
        ours, theirs = [], []
        for _ in range(3):
            begin = time.perf_counter()
            value = json.loads(output_of(command))["value"]
            middle = time.perf_counter()
            table = np.loadtxt(data, delimiter=",", skiprows=1)
            ours.append(middle - begin)
            theirs.append(time.perf_counter() - middle)
        require_close(value, float(np.abs(1 + table[:, :-1].sum(axis=1) - table[:, -1]).sum()), 1e-12, work)
        yield Row(work, min(ours), "NumPy's `loadtxt`", min(theirs), faster=4)
        yield Row("Its peak memory", peak_bytes(command), "the matrix", table.nbytes, at_most=1.5, unit="B")


def more_rows(setup: Setup) -> Iterator[Row]:
    rows = setup.size(300_000)
    data = tables.csv_file(setup.scratch, rows)
    usual, large = full_lad(data), full_lad(tables.repeated(data, 10))
    (usual_seconds, usual_value), (large_seconds, large_value) = setup.evaluation(usual), setup.evaluation(large)
    require_close(large_value, 10 * usual_value, 1e-9, "ten times the rows")
    yield Row(f"An evaluation of `lad`, {10 * rows:,} rows", large_seconds, f"{rows:,}", usual_seconds, at_most=12)
    usual_bytes, large_bytes = (peak_bytes([setup.subgrad, "eval", *objective]) for objective in (usual, large))
    yield Row("Its peak memory", large_bytes, f"{rows:,}", usual_bytes, at_most=12, unit="B")
