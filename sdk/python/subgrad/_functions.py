"""A function and its `jac`, as SciPy's users give them."""

import importlib
from typing import Any, NamedTuple

import numpy as np

from ._vectors import Vector

_DIFFERENCES = ("2-point", "3-point", "cs")


class Oracle(NamedTuple):
    """Functions of x alone: `evaluate` for the value with its derivative, or `value` and perhaps `subgradient`."""

    evaluate: Any = None
    value: Any = None
    subgradient: Any = None


def oracle_of(fun: Any, jac: Any, args: Any) -> Oracle:
    """Read SciPy's `fun`, `jac` and `args`."""
    if not callable(fun):
        raise TypeError(f"fun must be callable, but it is {fun!r:.80}")
    args = args if isinstance(args, tuple) else (args,)
    function = _with_arguments(fun, args)
    if callable(jac):
        return Oracle(value=function, subgradient=_with_arguments(jac, args))
    if isinstance(jac, (bool, np.bool_)) and jac:
        return Oracle(evaluate=function)
    if isinstance(jac, str) and jac in _LIBRARIES:
        return Oracle(evaluate=_LIBRARIES[jac](function))
    if jac is None or isinstance(jac, (bool, np.bool_)) or (isinstance(jac, str) and jac in _DIFFERENCES):
        return Oracle(value=function)
    raise ValueError(f"jac must be a function, True, None, 'torch' or 'jax', but it is {jac!r:.80}")


def _with_arguments(function: Any, args: tuple[Any, ...]) -> Any:
    return (lambda x: function(x, *args)) if args else function


class _ByTorch:
    """The value and the Jacobian of a function in PyTorch."""

    def __init__(self, function: Any) -> None:
        self._function, self._torch = function, importlib.import_module("torch")
        self._has_had_graph = False
        self._constant: Any = None

    def __call__(self, x: Vector) -> tuple[Any, Any]:
        torch = self._torch
        with torch.enable_grad():
            point = torch.from_numpy(x).requires_grad_()
            value = self._function(point.clone())  # The function may change a clone in place.
            if not torch.is_tensor(value):
                raise TypeError(f"with jac='torch' the function must return a tensor, but it returned {value!r:.80}")
            rows = np.zeros((value.numel(), len(x)))
            for i, entry in enumerate(value.reshape(-1) if value.requires_grad else ()):
                (row,) = torch.autograd.grad(entry, point, retain_graph=True, allow_unused=True)
                if row is not None:
                    rows[i], self._has_had_graph = row.numpy(), True
        values = value.detach().cpu().numpy()
        if not self._has_had_graph and np.isfinite(values).all():
            self._require_constant(values)
        return values, rows

    def _require_constant(self, values: Any) -> None:
        """A branch that returns a constant has no graph. A value that varies without one would get a slope of zero."""
        if self._constant is not None and not np.array_equal(values, self._constant):
            raise TypeError(
                "with jac='torch' the function's value varies, but has no gradient in x. "
                "Compute it without .item(), .detach(), .numpy() and torch.tensor(), or leave jac out"
            )
        self._constant = values.copy()


class _ByJax:
    """The value and the Jacobian of a function in JAX."""

    def __init__(self, function: Any) -> None:
        self._function, self._jax = function, importlib.import_module("jax")
        self._settings = self._jax if hasattr(self._jax, "enable_x64") else importlib.import_module("jax.experimental")

    def __call__(self, x: Vector) -> tuple[Any, Any]:
        # JAX's default of single precision would end a run at four or five digits.
        with self._settings.enable_x64(True):
            value, pull_back = self._jax.vjp(self._flat_value, x)
            return np.asarray(value), np.array([pull_back(unit)[0] for unit in np.eye(value.size)])

    def _flat_value(self, point: Any) -> Any:
        return self._jax.numpy.asarray(self._function(point), float).ravel()


_LIBRARIES = {"torch": _ByTorch, "jax": _ByJax}
