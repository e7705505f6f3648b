"""`minimize`, in the manner of SciPy's."""

import inspect
import math
import warnings
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ._components import Objective, Observer, Record
from ._errors import InputError
from ._functions import Oracle, oracle_of
from ._library import OPTIONS
from ._request import Request
from ._result import Result
from ._scipy_forms import Range, box_of, ranges_of
from ._solve import carry_out
from ._spelling import hyphenated
from ._vectors import Vector, as_floats

_SCIPY_OPTIONS = {"maxiter": "max_iterations", "maxfev": "max_evaluations", "maxfun": "max_evaluations"}
# `status` where there is no success. 99 is SciPy's for a callback that stopped the run.
_CODES = {
    "iteration-limit": 1,
    "evaluation-limit": 1,
    "time-limit": 1,
    "stalled": 2,
    "unbounded": 3,
    "infeasible": 4,
    "interrupted": 99,
}


def minimize(
    fun: Callable[..., Any],
    x0: ArrayLike,
    args: Any = (),
    method: Any = None,
    jac: Callable[..., ArrayLike] | bool | str | None = None,
    hess: Any = None,
    hessp: Any = None,
    bounds: Any = None,
    constraints: Any = (),
    tol: float | None = None,
    callback: Callable[..., object] | None = None,
    options: Mapping[str, Any] | None = None,
    **more_options: Any,
) -> Any:
    """Minimise a function that may have kinks. It is called as SciPy's is, and also serves as SciPy's ``method=``.

    Parameters
    ----------
    fun : callable
        ``fun(x, *args)`` returns a number, or NaN outside its domain. It may keep or change x.
    x0 : array_like, shape (n,)
    args : tuple
    method : str or Method, optional
        Any of subgrad's, in the forms that `solve` takes. The default is ``auto``.
    jac : callable, True, "torch" or "jax", optional
        Any one subgradient: from ``jac(x, *args)``, from `fun` as the second of a pair, or by automatic differentiation
        of `fun`, which then gets that library's array. Without it the method works from values.
    hess, hessp
        Not used.
    bounds : Bounds or sequence of (min, max), optional
        No evaluation crosses them.
    constraints : dict, LinearConstraint, NonlinearConstraint or a list of these
        Each has its own `jac`, in any of the forms above. They may be violated on the way.
    tol : float, optional
        The relative accuracy to aim for.
    callback : callable, optional
        ``callback(xk)`` or ``callback(intermediate_result)``, after each iteration. It may raise `StopIteration`.
    options, **more_options
        ``maxiter``, ``maxfev``, ``disp``, and any option of `solve`, such as ``time_limit``. With ``convex=True`` you
        assert that `fun` is convex, which allows a proof.

    Returns
    -------
    OptimizeResult
        SciPy's class where SciPy is installed. It has ``x``, ``fun``, ``success``, ``message``, ``nit``, ``nfev``,
        ``njev``, ``maxcv`` and ``multipliers``. ``status`` is 0 for success, 1 for a limit, 2 for stalled, 3 for
        unbounded, 4 for infeasible and 99 for interrupted. ``result`` is the `Result` of `solve`.
    """
    start = np.atleast_1d(as_floats(x0, "x0"))
    if start.ndim != 1 or start.size == 0 or not np.isfinite(start).all():
        raise InputError(f"x0 must be a flat array of finite numbers, but it is {x0!r:.80}")
    if hess is not None or hessp is not None:
        warnings.warn("subgrad does not use hess or hessp.", RuntimeWarning, stacklevel=2)
    given = {"tol": tol, **(options or {}), **more_options}
    shows_result, is_convex = given.pop("disp", False), given.pop("convex", False)
    keywords = {"method": method.lower() if isinstance(method, str) and method.isupper() else method}
    keywords |= _keywords_of(given)

    if bounds is not None:
        if keywords.get("set") is not None:
            raise InputError("give either bounds or the option `set`; a run has one set")
        lower, upper = box_of(bounds, len(start))
        start = start.clip(lower, upper)
        keywords["set"] = "box", {"lower": lower, "upper": upper}
    ranges = ranges_of(constraints, start)
    keywords["constraint"] = ranges + _listed(keywords.get("constraint")) or None
    if callback is not None:
        keywords["observer"] = [_Callback(callback), *_listed(keywords.get("observer"))]

    oracle = oracle_of(fun, jac, args)
    objective = _Function(oracle, start, bool(is_convex))
    result = carry_out(Request(objective, keywords))
    if shows_result:
        print(result)
    return _optimize_result(
        x=result.x,
        fun=result.value,
        success=result.success,
        status=0 if result.success else _CODES[result.status],
        message=f"{result.status}: {result.message}",
        nit=result.iterations,
        nfev=result.evaluations,
        njev=result.evaluations if oracle.evaluate else objective.subgradient_calls,
        **_constraint_fields(result, ranges),
        result=result,
    )


class _Function(Objective):
    """The function that `minimize` was given."""

    name = "fun"
    subgradient_calls = 0

    def __init__(self, oracle: Oracle, start: Vector, convex: bool) -> None:
        self.start, self.convex, self._oracle = start, convex, oracle
        counted = oracle._replace(subgradient=self._count_subgradient) if oracle.subgradient else oracle
        vars(self).update({name: function for name, function in counted._asdict().items() if function is not None})

    def _count_subgradient(self, x: Vector) -> Any:
        self.subgradient_calls += 1
        return self._oracle.subgradient(x)


class _Callback(Observer):
    """The callback that `minimize` was given."""

    name = "callback"

    def __init__(self, callback: Callable[..., object]) -> None:
        self._callback = callback
        try:
            self._wants_result = list(inspect.signature(callback).parameters) == ["intermediate_result"]
        except ValueError:  # Some built-in functions have no signature.
            self._wants_result = False

    def record(self, record: Record) -> None:
        if record.iteration == 0:
            return
        if self._wants_result:
            self._callback(intermediate_result=_optimize_result(x=record.x, fun=record.value, nit=record.iteration))
        else:
            self._callback(record.x)


def _listed(value: Any) -> list[Any]:
    return value if isinstance(value, list) else [] if value is None else [value]


def _keywords_of(options: Mapping[str, Any]) -> dict[str, Any]:
    names = _SCIPY_OPTIONS | {"tol": "tolerance"}
    keywords = {names.get(name, name): value for name, value in options.items() if value is not None}
    if unknown := [name for name in keywords if hyphenated(name) not in OPTIONS]:
        known = ", ".join([*names, "disp", "convex", *(option.replace("-", "_") for option in OPTIONS)])
        warnings.warn(f"Unknown solver options: {', '.join(unknown)}. There are: {known}.", UserWarning, stacklevel=3)
    return {name: value for name, value in keywords.items() if name not in unknown}


def _constraint_fields(result: Result, ranges: list[Range]) -> dict[str, Any]:
    values, multipliers = (np.array([one[key] for one in result.constraints], float) for key in ("value", "multiplier"))
    largest, by_row, first = 0.0, [np.empty(0)], 0
    for given in ranges:
        own = slice(first, first := first + len(given.names or ()))
        largest = np.where(given.equality, abs(values[own]), values[own]).max(initial=largest)
        by_row.append(given.multipliers(multipliers[own]))
    return {"maxcv": float(largest) if result.x is not None else math.nan, "multipliers": np.concatenate(by_row)}


class _OptimizeResult(dict[str, Any]):
    """Stands in for SciPy's class: a dict whose keys are also attributes."""

    def __getattr__(self, name: str) -> Any:
        try:
            return self[name]
        except KeyError:
            raise AttributeError(name) from None


def _optimize_result(**fields: Any) -> Any:
    try:
        from scipy.optimize import OptimizeResult
    except ImportError:
        return _OptimizeResult(fields)
    return OptimizeResult(fields)
