"""A function and its `jac`, as SciPy's users give them."""

import functools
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
        return Oracle(evaluate=functools.partial(_LIBRARIES[jac], importlib.import_module(jac), function))
    if jac is None or isinstance(jac, (bool, np.bool_)) or (isinstance(jac, str) and jac in _DIFFERENCES):
        return Oracle(value=function)
    raise ValueError(f"jac must be a function, True, None, 'torch' or 'jax', but it is {jac!r:.80}")


def _with_arguments(function: Any, args: tuple[Any, ...]) -> Any:
    return (lambda x: function(x, *args)) if args else function


def _by_torch(torch: Any, function: Any, x: Vector) -> tuple[Any, Any]:
    with torch.enable_grad():
        point = torch.from_numpy(x).requires_grad_()
        value = function(point)
        if not torch.is_tensor(value):
            raise TypeError(f"with jac='torch' the function must return a tensor, but it returned {value!r:.80}")
        rows = np.zeros((value.numel(), len(x)))
        # A branch that returns a constant has no graph.
        for i, entry in enumerate(value.reshape(-1) if value.requires_grad else ()):
            (row,) = torch.autograd.grad(entry, point, retain_graph=True, allow_unused=True)
            rows[i] = 0 if row is None else row.numpy()
    return value.detach().cpu().numpy(), rows


def _by_jax(jax: Any, function: Any, x: Vector) -> tuple[Any, Any]:
    # JAX's default of single precision would end a run at four or five digits.
    enable_x64 = getattr(jax, "enable_x64", None) or importlib.import_module("jax.experimental").enable_x64
    with enable_x64(True):
        value, pull_back = jax.vjp(lambda point: jax.numpy.ravel(jax.numpy.asarray(function(point), float)), x)
        return np.asarray(value), np.array([pull_back(unit)[0] for unit in np.eye(value.size)])


_LIBRARIES = {"torch": _by_torch, "jax": _by_jax}
