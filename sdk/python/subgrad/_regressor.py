"""`QuantileRegressor`, in the manner of scikit-learn's."""

import numbers
import warnings
from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ._estimator import ConvergenceWarning, Regressor
from ._library import OPTIONS
from ._request import Request
from ._solve import carry_out
from ._spelling import hyphenated
from ._vectors import Vector, spread

_SOLVERS = ("highs", "highs-ds", "highs-ipm", "interior-point", "revised simplex")


class QuantileRegressor(Regressor):
    """Linear regression of a conditional quantile, with the parameters and the scaling of scikit-learn's.

    It minimises the weighted mean of the pinball loss plus ``alpha * |coef_|_1``. Where scikit-learn is installed it
    is one of its estimators.

    Parameters
    ----------
    quantile : float, default=0.5
        Strictly between 0 and 1.
    alpha : float, default=1.0
        The weight of the penalty.
    fit_intercept : bool, default=True
    solver : str, default="highs"
        Any of scikit-learn's names is accepted, and none changes anything.
    solver_options : dict, optional
        ``maxiter``, and any option of `subgrad.solve`, such as ``time_limit`` or ``threads``.

    Attributes
    ----------
    coef_ : ndarray of shape (n_features,)
    intercept_ : float
    n_features_in_ : int
    feature_names_in_ : ndarray of str
        Only where X had names.
    n_iter_ : int
    result_ : Result
        The run, whose `bound` is on the weighted sum that is `n_samples` times the mean.
    """

    def __init__(
        self,
        *,
        quantile: float = 0.5,
        alpha: float = 1.0,
        fit_intercept: bool = True,
        solver: str = "highs",
        solver_options: Mapping[str, Any] | None = None,
    ) -> None:
        self.quantile = quantile
        self.alpha = alpha
        self.fit_intercept = fit_intercept
        self.solver = solver
        self.solver_options = solver_options

    def fit(self, X: Any, y: ArrayLike, sample_weight: ArrayLike | None = None) -> "QuantileRegressor":
        """Fit the model to a dense or sparse X of shape (n_samples, n_features), and return it."""
        self._check_parameters()
        X, y = self._training_data(X, y)
        data, total_weight = {"data": X}, float(X.shape[0])
        if sample_weight is not None:
            weights = spread(sample_weight, X.shape[0], "sample_weight")
            if not (np.isfinite(weights).all() and weights.min() >= 0):
                raise ValueError("sample_weight must be finite and not negative")
            if not weights.any():
                raise ValueError("sample_weight must have at least one non-zero weight")
            data, total_weight = {"data": _beside(X, weights), "weights": X.shape[1] + 1}, weights.sum()
        problem = {
            **data,
            "rhs": y.reshape(-1, 1),
            "tau": float(self.quantile),
            "l1": self.alpha * total_weight,
            "intercept": bool(self.fit_intercept),
        }
        result = carry_out(Request("quantile", problem | self._run_options()))
        if result.status == "interrupted":
            raise KeyboardInterrupt
        if not result.success:
            warnings.warn(f"The fit ended as {result.status}: {result.message}", ConvergenceWarning, stacklevel=2)
        self.intercept_ = float(result.x[0]) if self.fit_intercept else 0.0
        self.coef_ = result.x[int(self.fit_intercept) :].copy()
        self.n_iter_ = result.iterations
        self.result_ = result
        return self

    def predict(self, X: Any) -> Vector:
        """Give the fitted quantile for each row of X."""
        predictions: Vector = self._new_data(X) @ self.coef_ + self.intercept_
        return predictions

    def _check_parameters(self) -> None:
        rules = {
            "quantile": (isinstance(self.quantile, numbers.Real) and 0 < self.quantile < 1, "a float in (0, 1)"),
            "alpha": (isinstance(self.alpha, numbers.Real) and 0 <= self.alpha < np.inf, "a float in [0, inf)"),
            "fit_intercept": (isinstance(self.fit_intercept, (bool, np.bool_)), "a bool"),
            "solver": (self.solver in _SOLVERS, f"one of {_SOLVERS}"),
            "solver_options": (isinstance(self.solver_options, (Mapping, type(None))), "a dict or None"),
        }
        for name, (holds, rule) in rules.items():
            if not holds:
                value = getattr(self, name)
                raise ValueError(f"The {name!r} parameter of QuantileRegressor must be {rule}. Got {value!r} instead.")

    def _run_options(self) -> dict[str, Any]:
        options = dict(self.solver_options or {})
        options.setdefault("max_iterations", options.pop("maxiter", None))
        if unknown := [name for name in options if hyphenated(name) not in OPTIONS]:
            warnings.warn(f"These solver_options have no effect: {', '.join(unknown)}.", UserWarning, stacklevel=3)
        return {name: value for name, value in options.items() if name not in unknown}


def _beside(X: Any, column: Vector) -> Any:
    """Give a table of X and a further column. A dense X is lent column by column, which saves a copy."""
    if hasattr(X, "tocsr"):
        from scipy import sparse

        return sparse.hstack([X, sparse.csr_matrix(column[:, None])], format="csr")
    return {f"x{j + 1}": values for j, values in enumerate([*X.T, column])}
