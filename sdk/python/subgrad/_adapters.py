"""For each kind, the functions of its C table in terms of a component in Python."""

import math
import operator
from collections.abc import Callable, Mapping
from ctypes import addressof, c_double
from typing import Any, ClassVar, cast

import numpy as np

from . import _abi
from ._components import Constraint, Function, Iteration, Method, Objective, Observer, Projection, Record, Set, Step
from ._errors import InputError, Stop
from ._library import TRAITS, c_strings, library
from ._services import StepState
from ._vectors import FLOAT64, Vector, as_matrix, as_number, as_vector, spread, view

_OUTCOMES = {"converged": _abi.SG_CONVERGED, "stalled": _abi.SG_STALLED, "unbounded": _abi.SG_UNBOUNDED}


def defines(component: object, method: str, base: type) -> bool:
    """Tell whether a class or an object has a method of its own in place of its base's."""
    own = getattr(component, method)
    return getattr(own, "__func__", own) is not getattr(base, method)


def _not_a_pair(returned: object) -> TypeError:
    return TypeError(f"the function must return its value and a subgradient, but it returned {returned!r:.80}")


class Adapter:
    """One instance of a component. A method with the name of a member of the table is that member."""

    base: ClassVar[type]
    table: ClassVar[Any]
    #: Members that the table has only where the component defines them.
    optional: ClassVar[tuple[str, ...]] = ()
    #: Members that the native library supplies.
    native: ClassVar[Mapping[str, Any]] = {}
    #: The component must define all the methods of one of these.
    alternatives: ClassVar[tuple[tuple[str, ...], ...]]

    def __init__(self, component: Any) -> None:
        self.component = component
        self._kept: dict[str, object] = {}

    def handle(self, guarded: Callable[[Callable[[], None]], object]) -> int | None:
        """Give the `self` that the native members need, if there are any."""
        return None

    def _lend(self, member: str, vector: Vector) -> int:
        """Give an address that stays valid until `member` is lent again."""
        self._kept[member] = vector
        return vector.ctypes.data

    def _end(self, struct: Any, stop: Stop) -> None:
        if stop.status not in _OUTCOMES:
            raise ValueError(f"the status of Stop must be one of {list(_OUTCOMES)}, not {stop.status!r}")
        struct.outcome = _OUTCOMES[stop.status]
        struct.reason = self._kept["reason"] = stop.reason.encode() or None


class FunctionAdapter(Adapter):
    alternatives = (("evaluate",), ("value",))

    def __init__(self, component: Function) -> None:
        super().__init__(component)
        self._has_pair, self._has_value, self._has_subgradient = (
            defines(component, method, Function) for method in ("evaluate", "value", "subgradient")
        )
        self._is_values_only = not self._has_pair and not self._has_subgradient


class ObjectiveAdapter(FunctionAdapter):
    base = Objective
    table = _abi.sg_objective
    native = {"evaluate": library.sg_python_evaluate}

    def handle(self, guarded: Callable[[Callable[[], None]], object]) -> int | None:
        self._exchange = _abi.sg_python_exchange()
        offered = {"find_both": True, "find_value": self._has_value, "find_subgradient": self._has_subgradient}
        for member in filter(offered.get, offered):
            prototype = _abi.sg_python_exchange.members[member]
            setattr(self._exchange, member, prototype(guarded(getattr(self, f"_{member}"))))
        return addressof(self._exchange)

    def describe(self, pointer: Any) -> None:
        objective, info = self.component, pointer[0]
        listed = next((np.size(given) for given in (objective.start, objective.names) if given is not None), 0)
        n = info.dimension = operator.index(objective.dimension or listed)
        if n < 1:
            raise InputError("it has no variables; set its `dimension` or its `start`")
        info.flags = (
            _abi.SG_OBJECTIVE_CONVEX * bool(objective.convex)
            | _abi.SG_OBJECTIVE_MAXIMISE * bool(objective.maximise)
            | _abi.SG_OBJECTIVE_VALUES_ONLY * self._is_values_only
        )
        if objective.start is not None:
            info.start = self._lend("start", spread(objective.start, n, "the start"))
        if objective.names is not None:
            if len(objective.names) != n:
                raise InputError(f"it has {n} variables but {len(objective.names)} names")
            info.names = self._kept["names"] = c_strings(objective.names)
        if objective.known_optimum is not None:
            info.known_optimum = self._lend("optimum", spread(objective.known_optimum, 1, "the known optimum"))
        info.lipschitz, info.strong_convexity = objective.lipschitz, objective.strong_convexity
        self._make_arrays(n)

    def _make_arrays(self, n: int) -> None:
        self._x, self._subgradient, value = np.empty(n), np.empty(n), np.empty(1)
        self._shape, self._value = (n,), cast(Any, value.data)
        for member, array in (("x", self._x), ("subgradient", self._subgradient), ("value", value)):
            setattr(self._exchange, member, array.ctypes.data)

    # These three are all of the package that runs at each evaluation, so the usual types pass without a further call.

    def _find_both(self) -> None:
        if not self._has_pair:
            value, subgradient = self.component.value(self._x.copy()), None
        elif isinstance(pair := self.component.evaluate(self._x.copy()), (tuple, list)) and len(pair) == 2:
            value, subgradient = pair
        else:
            raise _not_a_pair(pair)
        value = self._value[0] = value if isinstance(value, float) else as_number(value, "the function's value")
        if not math.isfinite(value):
            return
        if not self._has_pair:
            subgradient = self.component.subgradient(self._x.copy())
        is_usual = type(subgradient) is np.ndarray and subgradient.dtype is FLOAT64 and subgradient.shape == self._shape
        self._subgradient[...] = subgradient if is_usual else as_vector(subgradient, len(self._x), "the subgradient")

    def _find_value(self) -> None:
        value = self.component.value(self._x.copy())
        self._value[0] = value if isinstance(value, float) else as_number(value, "the function's value")

    def _find_subgradient(self) -> None:
        self._subgradient[...] = as_vector(self.component.subgradient(self._x.copy()), len(self._x), "the subgradient")


class ConstraintAdapter(FunctionAdapter):
    base = Constraint
    table = _abi.sg_constraint

    def describe(self, pointer: Any) -> None:
        constraint, info = self.component, pointer[0]
        names = [None] * constraint.count if constraint.names is None else [name.encode() for name in constraint.names]
        shape = _abi.SG_FUNCTION_CONVEX * bool(constraint.convex) | _abi.SG_FUNCTION_AFFINE * bool(constraint.affine)
        functions = [
            _abi.sg_constraint_function(name=name, flags=shape | _abi.SG_FUNCTION_EQUALITY * bool(is_equality))
            for name, is_equality in zip(names, spread(constraint.equality, len(names), "`equality`"), strict=True)
        ]
        info.functions = self._kept["functions"] = (_abi.sg_constraint_function * len(names))(*functions)
        info.count = self._count = len(names)
        info.flags = _abi.SG_CONSTRAINT_VALUES_ONLY * self._is_values_only

    def evaluate(self, n: int, x: int, values_out: int, subgradients_out: int | None) -> int | None:
        if self._has_value and not (subgradients_out and self._has_pair):
            values, subgradients = self.component.value(view(x, n).copy()), None
        elif isinstance(pair := self.component.evaluate(view(x, n).copy()), (tuple, list)) and len(pair) == 2:
            values, subgradients = pair
        else:
            raise _not_a_pair(pair)
        view(values_out, self._count)[...] = as_vector(values, self._count, "the constraint's value")
        if not np.isfinite(view(values_out, self._count)).all():
            return _abi.SG_UNDEFINED
        if subgradients_out:
            if subgradients is None and self._has_subgradient:
                subgradients = self.component.subgradient(view(x, n).copy())
            matrix = as_matrix(subgradients, self._count, n, "the constraint's subgradient")
            view(subgradients_out, matrix.size)[...] = matrix.reshape(-1)
        return None


class SetAdapter(Adapter):
    base = Set
    table = _abi.sg_set
    optional = ("project", "lmo")
    alternatives = (("project",), ("lmo", "violation"))

    def describe(self, pointer: Any) -> None:
        region, info = self.component, pointer[0]
        info.tolerance, info.diameter = region.tolerance, region.diameter
        if math.isfinite(region.diameter):
            info.traits |= TRAITS["bounded"]
        for side in ("lower", "upper"):
            if (bounds := getattr(region, side)) is not None:
                setattr(info, side, self._lend(side, spread(bounds, region.dimension, f"`{side}`")))

    def violation(self, n: int, x: int, amount: int) -> None:
        c_double.from_address(amount).value = as_number(self.component.violation(view(x, n).copy()), "the violation")

    def project(self, n: int, v: int, nearest: int) -> None:
        view(nearest, n)[...] = as_vector(self.component.project(view(v, n).copy()), n, "the projection")

    def lmo(self, n: int, direction: int, minimiser: int) -> None:
        view(minimiser, n)[...] = as_vector(self.component.lmo(view(direction, n).copy()), n, "the linear minimiser")


class StepAdapter(Adapter):
    base = Step
    table = _abi.sg_step
    alternatives = (("choose",),)

    def choose(self, pointer: Any, choice: Any) -> None:
        state = StepState(pointer[0])
        try:
            choice[0].step = as_number(self.component.choose(state), "the step")
        except Stop as stop:
            self._end(choice[0], stop)
        finally:
            state._expire()


class ProjectionAdapter(Adapter):
    base = Projection
    table = _abi.sg_projection
    alternatives = (("project",),)

    def describe(self, pointer: Any) -> None:
        pointer[0].gamma[:] = as_vector(self.component.gamma, 3, "`gamma`").tolist()

    def project(self, n: int, u: int, v: int, w: int) -> None:
        point = self.component.project(view(u, n).copy(), view(v, n).copy())
        view(w, n)[...] = as_vector(point, n, "the projection")


class MethodAdapter(Adapter):
    base = Method
    table = _abi.sg_method
    alternatives = (("start", "iterate"),)

    def start(self, n: int, x: int) -> None:
        self._n = n
        self.component.start(view(x, n).copy())

    def iterate(self, pointer: Any) -> None:
        struct = pointer[0]
        try:
            iteration = self.component.iterate()
        except Stop as stop:
            self._end(struct, stop)
            return
        if iteration is None:
            return
        if not isinstance(iteration, Iteration):
            raise TypeError(f"iterate must return a subgrad.Iteration or None, but it returned {iteration!r:.80}")
        struct.x = self._lend("x", as_vector(iteration.x, self._n, "the iterate").copy())
        struct.value, struct.step, struct.subgradient_norm = iteration[1:]


class ObserverAdapter(Adapter):
    base = Observer
    table = _abi.sg_observer
    optional = ("record", "improved")
    alternatives = (("record",), ("improved",))

    def record(self, pointer: Any) -> int | None:
        return self._show(self.component.record, pointer[0])

    def improved(self, pointer: Any) -> int | None:
        return self._show(self.component.improved, pointer[0])

    @staticmethod
    def _show(method: Any, struct: Any) -> int | None:
        try:
            method(Record(view(struct.x, struct.n).copy(), *(getattr(struct, name) for name in Record._fields[1:])))
        except StopIteration:
            return _abi.SG_STOP
        return None


ADAPTERS: dict[str, type[Adapter]] = {
    "objective": ObjectiveAdapter,
    "constraint": ConstraintAdapter,
    "set": SetAdapter,
    "step": StepAdapter,
    "projection": ProjectionAdapter,
    "method": MethodAdapter,
    "observer": ObserverAdapter,
}
