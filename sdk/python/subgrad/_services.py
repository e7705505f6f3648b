"""What a component in Python may ask of the engine."""

import math
from ctypes import addressof, byref, c_double, c_int32, c_int64, c_void_p
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _abi
from ._errors import RunOver
from ._library import TRAITS
from ._vectors import Vector, as_vector, view


class _Borrowed:
    """Stands for a struct of the engine's, and refuses to touch it once it is gone."""

    def __init__(self, struct: Any) -> None:
        self._struct = struct

    def _expire(self) -> None:
        self._struct = None

    @property
    def _live(self) -> Any:
        if self._struct is None:
            raise RuntimeError(f"this {type(self).__name__} belongs to a call or a run that has ended")
        return self._struct

    def _call(self, member: str, *arguments: object) -> Any:
        return getattr(self._live, member)(addressof(self._live), *arguments)

    def _succeeds(self, member: str, *arguments: object) -> bool:
        """Give False for SG_UNDEFINED. Any other failure ends the run."""
        status = self._call(member, *arguments)
        if status not in (_abi.SG_OK, _abi.SG_UNDEFINED):
            raise RunOver(status)
        return bool(status == _abi.SG_OK)


class Host(_Borrowed):
    """The services that every component has."""

    def note(self, message: str) -> None:
        """Tell the user something in one sentence."""
        self._call("note", message.encode())

    def count(self, name: str, amount: float = 1) -> None:
        """Add to a counter of the result."""
        self._call("counter", name.encode())[0] += amount

    def should_stop(self) -> bool:
        """Tell whether the run is interrupted or out of time."""
        return bool(self._call("should_stop"))

    def random_generator(self) -> "np.random.Generator":
        """Give a new generator, which the run's seed fixes."""
        return np.random.default_rng(self._call("random"))

    def _parameter(self, name: bytes, parameter_type: int) -> object:
        if not self._call("has_value", name):
            return None
        match parameter_type:
            case _abi.SG_REAL:
                return self._call("real", name)
            case _abi.SG_INTEGER:
                return self._call("integer", name)
            case _abi.SG_BOOLEAN:
                return bool(self._call("integer", name))
            case _abi.SG_NUMBERS:
                count = c_int64()
                return view(self._call("numbers", name, byref(count)), count.value).copy()
            case _abi.SG_TABLE:
                return self._matrix(name)
        return self._call("text", name).decode(errors="surrogateescape")

    def _matrix(self, name: bytes) -> Vector:
        where = c_void_p()
        self._succeeds("read_table", name, None, byref(where))
        table = _abi.sg_table.from_address(where.value)
        matrix = np.zeros((table.rows, table.columns))
        if table.row_starts:
            starts = np.array((c_int64 * (table.rows + 1)).from_address(table.row_starts))
            if entries := int(starts[-1]):
                columns = np.array((c_int32 * entries).from_address(table.column_indices))
                matrix[np.repeat(np.arange(table.rows), np.diff(starts)), columns] = view(table.values, entries)
        elif matrix.size:
            matrix.reshape(-1)[:] = view(table.values, matrix.size)
        self._call("release_table", where)
        return matrix


class Problem(_Borrowed):
    """The problem as a method sees it: always a minimisation. When the run is over a call raises; let that pass.

    Attributes
    ----------
    dimension : int
    traits : frozenset of str
        What it offers, in the words of `Component.needs`.
    tolerance : float
        The relative accuracy to aim for.
    lipschitz, strong_convexity : float
        0 where unknown.
    diameter : float
        Of the set.
    """

    def __init__(self, struct: Any) -> None:
        super().__init__(struct)
        self.dimension: int = struct.n
        self.traits = frozenset(name for name, bit in TRAITS.items() if struct.traits & bit)
        self.tolerance: float = struct.tolerance
        self.lipschitz: float = struct.lipschitz
        self.strong_convexity: float = struct.strong_convexity
        self.diameter: float = struct.set[0].diameter

    def evaluate(self, x: ArrayLike) -> tuple[float, Vector]:
        """Give the value and a subgradient at a point of the set. Both are NaN where the objective is undefined."""
        subgradient = np.empty(self.dimension)
        value = self._evaluate(x, subgradient.ctypes.data)
        if math.isnan(value):
            subgradient.fill(math.nan)
        return value, subgradient

    def value(self, x: ArrayLike) -> float:
        """Give the value alone."""
        return self._evaluate(x, None)

    def best(self) -> tuple[Vector, float]:
        """Give the best point so far and its value."""
        value = c_double()
        if not (address := self._call("best", byref(value))):
            raise RuntimeError("there is no best point before the start has been evaluated")
        return view(address, self.dimension).copy(), value.value

    def violation(self, x: ArrayLike) -> float:
        """Give by how much x is outside the set."""
        amount = c_double()
        self._succeeds("violation", self.dimension, self._argument(x), byref(amount))
        return amount.value

    def project(self, u: ArrayLike, v: ArrayLike) -> Vector:
        """Bring a step from u to v back into the set, with the run's projection."""
        return self._point_from("project", u, v)

    def project_exactly(self, v: ArrayLike) -> Vector:
        """Give the point of the set nearest to v. Needs ``"projection"``."""
        return self._point_from("project_exactly", v)

    def lmo(self, direction: ArrayLike) -> Vector:
        """Give a point of the set that minimises ``direction @ x``. Needs ``"lmo"``."""
        return self._point_from("lmo", direction)

    def report_bound(self, bound: float, rounding: float = 0) -> None:
        """Report a proven lower bound. A gap within `rounding` cannot be told from zero."""
        self._succeeds("report_bound", float(bound), float(rounding))

    def _argument(self, x: ArrayLike) -> object:
        return np.ascontiguousarray(as_vector(x, self.dimension, "a point for the problem")).ctypes

    def _evaluate(self, x: ArrayLike, subgradient: int | None) -> float:
        found = _abi.sg_evaluation()
        is_defined = self._succeeds("evaluate", self.dimension, self._argument(x), 0, subgradient, byref(found))
        return float(found.value) if is_defined else math.nan

    def _point_from(self, member: str, *inputs: ArrayLike) -> Vector:
        point = np.full(self.dimension, math.nan)
        self._succeeds(member, self.dimension, *map(self._argument, inputs), point.ctypes)
        return point


class StepState(_Borrowed):
    """What a step rule chooses from.

    Attributes
    ----------
    iteration : int
        From 1.
    x, subgradient : ndarray
    value, best_value : float
        The second is over the iterates, this one included.
    subgradient_norm : float
        Never 0.
    """

    def __init__(self, struct: Any) -> None:
        super().__init__(struct)
        self.iteration: int = struct.iteration
        self.x = view(struct.x, struct.n).copy()
        self.subgradient = view(struct.subgradient, struct.n).copy()
        self.value: float = struct.value
        self.best_value: float = struct.best_value
        self.subgradient_norm: float = struct.subgradient_norm

    def try_step(self, step: float) -> float:
        """Give the value at P(x - step g), or NaN. Choosing the step that was tried last costs no evaluation."""
        value = c_double()
        return value.value if self._succeeds("try_step", float(step), byref(value)) else math.nan
