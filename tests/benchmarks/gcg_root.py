"""Prints the seconds that GCG takes for its root bound, and that bound: gcg_root.py MODEL (FILE.dec | PATTERN).

It gets the decomposition that subgrad gets. Everything but column generation is off, and that runs to its end.
"""

import sys
import time
from fnmatch import fnmatchcase
from pathlib import Path
from typing import Any

import pygcgopt
import pyscipopt


def blocks_of_dec(path: Path) -> list[list[str]]:
    blocks: list[list[str]] = []
    words = iter(path.read_text(encoding="utf-8").split())
    for word in words:
        if word == "MASTERCONSS":
            break
        if word == "BLOCK":
            next(words)
            blocks.append([])
        elif blocks:
            blocks[-1].append(word)
    return blocks


def blocks_without(model: Any, pattern: str) -> list[list[str]]:
    """The connected components of the rows that do not match."""
    blocks: list[tuple[list[str], set[str]]] = []
    for row in model.getConss():
        if not fnmatchcase(row.name, pattern):
            rows, columns = [row.name], set(model.getValsLinear(row))
            for block in [block for block in blocks if block[1] & columns]:
                blocks.remove(block)
                rows, columns = block[0] + rows, block[1] | columns
            blocks.append((rows, columns))
    return [rows for rows, _ in blocks]


def main() -> None:
    path, choice = sys.argv[1:]
    model = pygcgopt.Model()
    model.hideOutput()
    model.readProblem(path)
    rows = {row.name: row for row in model.getConss()}
    names = blocks_of_dec(Path(choice)) if choice.endswith(".dec") else blocks_without(model, choice)
    blocks = [[rows.pop(name) for name in block] for block in names]
    model.addDecompositionFromConss(list(rows.values()), *blocks)
    for switch in model.setPresolve, model.setHeuristics, model.setSeparating, model.setGCGSeparating:
        switch(pyscipopt.SCIP_PARAMSETTING.OFF)
    model.setParam("limits/nodes", 1)
    model.setParam("pricing/masterpricer/abortpricingint", False)
    begin = time.perf_counter()
    model.optimize()
    print(time.perf_counter() - begin, model.getDualbound())


if __name__ == "__main__":
    main()
