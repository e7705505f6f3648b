"""Vectors on their way between the engine's memory and a user's code, which only ever sees copies."""

import ctypes
import functools
from typing import Any

import numpy as np
from numpy.typing import NDArray

Vector = NDArray[np.float64]

FLOAT64 = np.dtype(np.float64)


@functools.lru_cache(maxsize=256)
def view(address: int, count: int) -> Vector:
    """Give the engine's memory as an array. Making one takes a microsecond, and the same few addresses recur.

    Never keep one, not even in a local variable: a traceback would outlive the memory.
    """
    return np.asarray((ctypes.c_double * count).from_address(address), np.float64)


def as_floats(given: Any, what: str) -> Vector:
    """Convert real numbers of any type and shape. `what` names them in a message."""
    try:
        array = np.asarray(given)
        if array.dtype.kind in "fiub" or (array.dtype.kind == "O" and all(one is not None for one in array.flat)):
            return array.astype(np.float64, copy=False)
    except (TypeError, ValueError) as error:
        raise TypeError(f"{what} must be real numbers: {error}") from None
    raise TypeError(f"{what} must be real numbers, but it is {given!r:.80}")


def as_vector(given: Any, count: int, what: str) -> Vector:
    """Accept `count` real numbers, also as one row or one column."""
    if type(given) is np.ndarray and given.dtype is FLOAT64 and given.shape == (count,):
        return given
    array = as_floats(given, what)
    if array.size != count or array.squeeze().ndim > 1:
        raise ValueError(f"{what} must have the shape ({count},), but it has {array.shape}")
    return array.reshape(count)


def as_number(given: Any, what: str) -> float:
    """Accept a real number, also in an array of one."""
    if isinstance(given, float):
        return given
    array = as_floats(given, what)
    if array.size != 1:
        raise ValueError(f"{what} must be one number, but it has the shape {array.shape}")
    return float(array.item())


def as_matrix(given: Any, rows: int, columns: int, what: str) -> Vector:
    """Accept a dense or sparse matrix. One with a single row or column may be flat."""
    array = as_floats(given.toarray() if hasattr(given, "toarray") else given, what)
    if array.shape != (rows, columns) and not (array.size == rows * columns and min(rows, columns) == 1):
        raise ValueError(f"{what} must have the shape ({rows}, {columns}), but it has {array.shape}")
    return array.reshape(rows, columns)


def spread(given: Any, count: int, what: str) -> Vector:
    """Give a new vector from `count` numbers, or from one for all."""
    array = as_floats(given, what)
    return np.full(count, array.item()) if array.size == 1 else as_vector(array, count, what).copy()
