"""SciPy's forms of bounds and constraints, as components. SciPy itself is not needed."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ._components import Constraint
from ._errors import InputError
from ._functions import Oracle, oracle_of
from ._vectors import Vector, as_floats, as_matrix, as_vector, spread


def box_of(bounds: Any, n: int) -> tuple[Vector, Vector]:
    """Read a `Bounds`, or a pair for each variable with None for no bound."""
    if hasattr(bounds, "lb"):
        return _limits(bounds.lb, bounds.ub, n, "bounds")
    try:
        pairs = [(-math.inf if low is None else low, math.inf if high is None else high) for low, high in bounds]
    except (TypeError, ValueError):
        raise InputError("bounds must be a Bounds, or a pair (min, max) for each variable") from None
    return _limits([low for low, _ in pairs], [high for _, high in pairs], n, "bounds")


def _limits(lower: Any, upper: Any, count: int, what: str) -> tuple[Vector, Vector]:
    lower, upper = spread(lower, count, f"the lower {what}"), spread(upper, count, f"the upper {what}")
    for i in np.flatnonzero(~(lower <= upper) | (lower == math.inf) | (upper == -math.inf)):
        raise InputError(f"no number lies within the {what} at index {i}, which are {lower[i]} and {upper[i]}")
    return lower, upper


class Range(Constraint):
    """lower <= c(x) <= upper, as one function for each equality and each finite side."""

    def __init__(self, label: str, oracle: Oracle, lower: ArrayLike, upper: ArrayLike, x0: Vector) -> None:
        self.name, self._label, self._oracle = "constraints", label, oracle
        self.size = as_floats(self._raw_value(x0.copy()), f"the value of {label}").size
        lower, upper = _limits(lower, upper, self.size, f"limits of {label}")
        is_equality = lower == upper
        below, above = np.flatnonzero(np.isfinite(lower)), np.flatnonzero(np.isfinite(upper) & ~is_equality)
        # Function k is signs[k] * (c[rows[k]] - limits[k]).
        self._rows = np.concatenate([below, above])
        self._signs: Vector = np.repeat([-1.0, 1.0], [len(below), len(above)])
        self._limits: Vector = np.concatenate([lower[below], upper[above]])
        self.equality = is_equality[self._rows].tolist()
        self.names = [
            f"{label}{f'[{row}]' * (self.size > 1)} {'=' if equals else '>=' if sign < 0 else '<='} {limit:g}"
            for row, equals, sign, limit in zip(self._rows, self.equality, self._signs, self._limits, strict=True)
        ]

    def _raw_value(self, x: Vector) -> Any:
        return self._oracle.value(x) if self._oracle.value else self._raw_pair(x)[0]

    def _raw_pair(self, x: Vector) -> Any:
        evaluate, value, subgradient = self._oracle
        return evaluate(x) if evaluate else (value(x.copy()), subgradient(x))

    def _excesses(self, raw: Any) -> Vector:
        values: Vector = as_vector(raw, self.size, f"the value of {self._label}")[self._rows]
        return self._signs * (values - self._limits)

    def value(self, x: Vector) -> Vector:
        return self._excesses(self._raw_value(x))

    def multipliers(self, of_functions: Vector) -> Vector:
        """Give each row of c its multiplier in SLSQP's convention, where the objective's gradient is their sum."""
        return np.bincount(self._rows, -self._signs * of_functions, self.size).astype(np.float64)


class RangeWithJacobian(Range):
    """The same with subgradients."""

    def evaluate(self, x: Vector) -> tuple[Vector, Vector]:
        raw, jacobian = self._raw_pair(x)
        matrix = as_matrix(jacobian, self.size, self.dimension, f"the Jacobian of {self._label}")
        return self._excesses(raw), self._signs[:, None] * matrix[self._rows]


def ranges_of(constraints: Any, x0: Vector) -> list[Range]:
    """Read one or several of `LinearConstraint`, `NonlinearConstraint` and dict."""
    if isinstance(constraints, Mapping) or hasattr(constraints, "lb"):
        constraints = [constraints]
    return [_range_of(given, f"constraints[{i}]", x0) for i, given in enumerate(constraints or ())]


def _range_of(given: Any, label: str, x0: Vector) -> Range:
    if isinstance(given, Mapping):
        relation = str(given.get("type")).lower()
        if relation not in ("eq", "ineq") or "fun" not in given:
            raise InputError(f"{label} needs a 'fun', and a 'type' of 'eq' or 'ineq'")
        oracle = oracle_of(given["fun"], given.get("jac"), tuple(given.get("args", ())))
        lower, upper = 0, 0 if relation == "eq" else math.inf
    elif hasattr(given, "lb") and (hasattr(given, "A") or hasattr(given, "fun")):
        if np.any(given.keep_feasible):
            raise InputError(f"{label} has keep_feasible, but only bounds and a `set` are kept on the way")
        oracle = _linear(given.A, len(x0), label) if hasattr(given, "A") else oracle_of(given.fun, given.jac, ())
        lower, upper = given.lb, given.ub
    else:
        raise TypeError(f"{label} must be a dict, a LinearConstraint or a NonlinearConstraint, not {given!r:.80}")
    made = (RangeWithJacobian if oracle.evaluate or oracle.subgradient else Range)(label, oracle, lower, upper, x0)
    made.affine = hasattr(given, "A")
    return made


def _linear(given: Any, n: int, label: str) -> Oracle:
    matrix = as_matrix(given, given.shape[0], n, f"the matrix of {label}")
    return Oracle(value=matrix.dot, subgradient=lambda _: matrix)
