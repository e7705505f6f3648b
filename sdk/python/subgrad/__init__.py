"""Minimise functions that have kinks.

`minimize` takes the place of SciPy's, and `QuantileRegressor` that of scikit-learn's. `solve` reaches every component
and option of the `subgrad` program, and subclasses of `Step`, `Objective` and so on are components of your own.
"""

import importlib
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ._components import Constraint as Constraint
    from ._components import Iteration as Iteration
    from ._components import Method as Method
    from ._components import Objective as Objective
    from ._components import Observer as Observer
    from ._components import Projection as Projection
    from ._components import Record as Record
    from ._components import Set as Set
    from ._components import Step as Step
    from ._errors import InputError as InputError
    from ._errors import RunError as RunError
    from ._errors import Stop as Stop
    from ._minimize import minimize as minimize
    from ._parameters import boolean as boolean
    from ._parameters import integer as integer
    from ._parameters import numbers as numbers
    from ._parameters import real as real
    from ._parameters import table as table
    from ._parameters import text as text
    from ._regressor import QuantileRegressor as QuantileRegressor
    from ._result import Result as Result
    from ._services import Host as Host
    from ._services import Problem as Problem
    from ._services import StepState as StepState
    from ._solve import evaluate as evaluate
    from ._solve import solve as solve
    from ._vectors import Vector as Vector

    __version__: str

# Each is imported at first use, so that the program starts without NumPy and a solve without scikit-learn.
_NAMES_BY_MODULE = {
    "_components": "Constraint Iteration Method Objective Observer Projection Record Set Step",
    "_errors": "InputError RunError Stop",
    "_library": "__version__",
    "_minimize": "minimize",
    "_parameters": "boolean integer numbers real table text",
    "_regressor": "QuantileRegressor",
    "_result": "Result",
    "_services": "Host Problem StepState",
    "_solve": "evaluate solve",
    "_vectors": "Vector",
}
_MODULES = {name: module for module, names in _NAMES_BY_MODULE.items() for name in names.split()}

if not TYPE_CHECKING:
    __all__ = sorted(_MODULES)

    def __getattr__(name):
        if name not in _MODULES:
            raise AttributeError(f"module 'subgrad' has no attribute {name!r}")
        globals()[name] = getattr(importlib.import_module(f".{_MODULES[name]}", __name__), name)
        return globals()[name]

    def __dir__():
        return __all__
