"""Lends arrays, data frames and sparse matrices to the engine as tables.

The engine may change a table's values, so they are copied: once, when it asks, and only the columns that it wants.
"""

import difflib
from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._abi import SG_READ_LABELS, SG_READ_ONLY_NEEDED, SG_UNDEFINED
from ._errors import InputError
from ._library import c_strings
from ._vectors import Vector, as_floats

# Columns are gathered into rows in blocks of about this many numbers, which stay in the cache meanwhile.
_BLOCK_ENTRIES = 1 << 16
_LEAST_BLOCK_ROWS = 512


class Lender:
    """The data of one run, by the names that stand for it where a file's would."""

    def __init__(self) -> None:
        self.sources: dict[str, Any] = {}
        self.notes: list[str] = []
        self._lent: list[object] = []

    def lend(self, _: None, name: bytes, request: Any, table: Any, _message: Any) -> int | None:
        """Serve as sg_binding.lend_table."""
        key = name.decode(errors="surrogateescape")
        if key not in self.sources:
            return SG_UNDEFINED
        self._fill(self.sources[key], key, request[0], table[0])
        return None

    def release(self) -> None:
        """Let go of all data, once the run is over."""
        self.sources.clear()
        self._lent.clear()

    def _fill(self, source: Any, label: str, request: Any, table: Any) -> None:
        names, columns = _named_columns(source)
        matrix = _matrix(source, label) if columns is None else None
        count = len(names) if matrix is None else matrix.shape[1]
        needed = [_find(request.needed[i].decode(), names, count, label) for i in range(request.needed_count)]
        ignored = {_find(request.ignored[i].decode(), names, count, label) for i in range(request.ignored_count)}
        if both := ignored.intersection(needed):
            raise InputError(f"{label}: {_column(names, min(both))} cannot be both used and ignored")
        kept = sorted(set(needed if request.flags & SG_READ_ONLY_NEEDED else range(count)) - ignored)

        if columns is not None:
            numeric = self._numeric(columns, names, kept, needed, label)
            kept = list(numeric)
            values = _gather(list(numeric.values()), label)
            table.rows = len(values)
        elif hasattr(matrix, "tocsr"):
            values, starts, indices = _compressed_rows(matrix, kept)
            table.rows, table.row_starts, table.column_indices = (
                len(starts) - 1,
                self._keep(starts),
                self._keep(indices),
            )
        else:
            values = _dense_columns(matrix, kept)
            table.rows = len(values)
        if values.size and np.isnan(values.min()):
            entry = int(np.isnan(values).argmax())
            row, place = divmod(entry, len(kept))
            if table.row_starts:
                row, place = int(starts.searchsorted(entry, "right")) - 1, indices[entry]
            raise InputError(f"{label} has NaN in row {row + 1}, {_column(names, kept[place])}; drop or fill it")

        table.columns, table.values = len(kept), self._keep(values)
        table.needed_columns = self._keep(np.searchsorted(kept, needed).astype(np.int64))
        if names:
            table.names = self._keep_texts([names[j] for j in kept])
        labels = getattr(source, "index", None)
        if request.flags & SG_READ_LABELS and getattr(labels, "inferred_type", None) == "string":
            table.labels = self._keep_texts(labels)

    def _numeric(
        self, columns: list[Any], names: list[str], kept: list[int], needed: list[int], label: str
    ) -> dict[int, NDArray[Any]]:
        """Give those of the kept columns that hold numbers. As in a file, another is left out unless it is needed."""
        numeric = {}
        for j in kept:
            if (numbers := _numbers_in(columns[j])) is not None:
                numeric[j] = numbers
            elif j in needed:
                raise InputError(f"{label}: {_column(names, j)} does not hold numbers; encode it, as get_dummies does")
            else:
                self.notes.append(f"{label}: left out {_column(names, j)}, which does not hold numbers.")
        return numeric

    def _keep(self, array: NDArray[Any]) -> int:
        self._lent.append(array)
        return array.ctypes.data

    def _keep_texts(self, texts: Any) -> object:
        self._lent.append(c_strings(texts))
        return self._lent[-1]


def _named_columns(source: Any) -> tuple[list[str], list[Any] | None]:
    """Give the names and columns of a mapping, a data frame or a structured array, and else nothing."""
    if isinstance(source, Mapping) or (hasattr(source, "columns") and hasattr(source, "items")):
        pairs = list(source.items())
    else:
        names = getattr(getattr(source, "dtype", None), "names", None)
        names = names or getattr(source, "column_names", None) or getattr(source, "columns", None)
        if names is None:
            return [], None
        pairs = [(name, source[name]) for name in names]
    return [str(name) for name, _ in pairs], [column for _, column in pairs]


def _matrix(source: Any, label: str) -> Any:
    if np.ma.is_masked(source):
        raise InputError(f"{label} has masked entries; drop or fill them")
    matrix = source if hasattr(source, "tocsr") else np.asarray(source)
    if matrix.dtype.kind not in "fiub":
        matrix = as_floats(matrix, label)
    if matrix.ndim > 2:
        raise InputError(f"{label} must have one or two dimensions, but it has the shape {matrix.shape}")
    return matrix if matrix.ndim == 2 else matrix.reshape(-1, 1)


def _numbers_in(column: Any) -> NDArray[Any] | None:
    array = np.asarray(column)
    if array.dtype.kind in "fiub":
        return array
    if array.dtype.kind != "O" or any(isinstance(entry, (str, bytes)) for entry in array):
        return None
    try:
        return array.astype(np.float64) if not hasattr(column, "isna") else column.to_numpy(float, na_value=np.nan)
    except (TypeError, ValueError):
        return None


def _column(names: list[str], j: int) -> str:
    return f"column '{names[j]}'" if names else f"column {j + 1}"


def _find(wanted: str, names: list[str], count: int, label: str) -> int:
    """Find a column as the readers do: by its name, then in any letter case, then by its number from 1."""
    matches = [j for j, name in enumerate(names) if name == wanted]
    matches = matches or [j for j, name in enumerate(names) if name.strip().lower() == wanted.lower()]
    if len(matches) > 1:
        raise InputError(f"{label} has {len(matches)} columns named '{wanted}'; give the number of the one you mean")
    if matches:
        return matches[0]
    if wanted.isdecimal() and 1 <= int(wanted) <= count:
        return int(wanted) - 1
    if not names:
        raise InputError(f"{label} has no column '{wanted}'. Its columns have no names, so give one of 1 to {count}")
    nearest = "".join(f"Did you mean '{name}'? " for name in difflib.get_close_matches(wanted, names, 1))
    raise InputError(f"{label} has no column '{wanted}'. {nearest}Its columns are {names!s:.500}")


def _blocks(rows: int, columns: int) -> list[slice]:
    height = max(_LEAST_BLOCK_ROWS, _BLOCK_ENTRIES // max(columns, 1))
    return [slice(first, first + height) for first in range(0, rows, height)]


def _gather(columns: list[NDArray[Any]], label: str) -> Vector:
    shapes = {column.shape for column in columns}
    if len(shapes) != 1 or columns[0].ndim != 1:
        raise InputError(f"{label} must have columns of numbers, flat and of one length; their shapes are {[*shapes]}")
    values = np.empty((len(columns[0]), len(columns)))
    for block in _blocks(*values.shape):
        for j, column in enumerate(columns):
            values[block, j] = column[block]
    return values


def _dense_columns(matrix: Any, kept: list[int]) -> Vector:
    if len(kept) == matrix.shape[1]:
        return np.array(matrix, np.float64, order="C")
    values = np.empty((len(matrix), len(kept)))
    for block in _blocks(*values.shape):
        values[block] = matrix[block, kept]
    return values


def _compressed_rows(matrix: Any, kept: list[int]) -> tuple[Vector, NDArray[np.int64], NDArray[np.int32]]:
    rows = matrix.tocsr(copy=True) if len(kept) == matrix.shape[1] else matrix.tocsr()[:, kept]
    rows.check_format(full_check=True)
    rows.sum_duplicates()
    return (
        np.ascontiguousarray(rows.data, np.float64),
        np.ascontiguousarray(rows.indptr, np.int64),
        np.ascontiguousarray(rows.indices, np.int32),
    )
