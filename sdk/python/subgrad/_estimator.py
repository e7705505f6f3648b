"""The base of an estimator: scikit-learn's own where that is installed, and else the little that its users rely on."""

import importlib.util
import inspect
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from ._vectors import Vector, as_floats, as_vector

__all__ = ["ConvergenceWarning", "Regressor"]

_SPARSE_FORMATS = ["csr", "csc", "coo"]

if not TYPE_CHECKING and importlib.util.find_spec("sklearn") is not None:
    from sklearn.base import BaseEstimator, RegressorMixin
    from sklearn.exceptions import ConvergenceWarning
    from sklearn.utils import validation

    # Before version 1.6 it was a method.
    _validate_data = getattr(validation, "validate_data", None) or BaseEstimator._validate_data

    class Regressor(RegressorMixin, BaseEstimator):
        def _training_data(self, X, y):
            return _validate_data(self, X, y, accept_sparse=_SPARSE_FORMATS, y_numeric=True)

        def _new_data(self, X):
            validation.check_is_fitted(self)
            return _validate_data(self, X, accept_sparse=_SPARSE_FORMATS, reset=False)

        def __sklearn_tags__(self):
            tags = super().__sklearn_tags__()
            tags.input_tags.sparse = True
            return tags

else:

    class ConvergenceWarning(UserWarning):
        """A fit ended short of its optimum."""

    class Regressor:
        def get_params(self, deep: bool = True) -> dict[str, Any]:
            """Give the parameters by name."""
            return {name: getattr(self, name) for name in inspect.signature(type(self)).parameters}

        def set_params(self, **parameters: Any) -> Any:
            """Change parameters, and return the estimator."""
            if unknown := parameters.keys() - self.get_params():
                raise ValueError(f"Invalid parameters {sorted(unknown)}. Valid ones are {list(self.get_params())}.")
            vars(self).update(parameters)
            return self

        def predict(self, X: Any) -> Vector:
            raise NotImplementedError

        def score(self, X: Any, y: ArrayLike, sample_weight: ArrayLike | None = None) -> float:
            """Give the coefficient of determination of the predictions."""
            predicted = self.predict(X)
            actual = as_vector(y, len(predicted), "y")
            weights = None if sample_weight is None else as_vector(sample_weight, len(actual), "sample_weight")
            variance = np.average((actual - np.average(actual, weights=weights)) ** 2, weights=weights)
            error = np.average((actual - predicted) ** 2, weights=weights)
            return float(1 - error / variance if variance else error == 0)

        def _training_data(self, X: Any, y: ArrayLike) -> tuple[Any, Vector]:
            vars(self).pop("feature_names_in_", None)
            if hasattr(X, "columns"):
                self.feature_names_in_ = np.array(X.columns, object)
            X = _matrix(X)
            self.n_features_in_: int = X.shape[1]
            return X, as_vector(y, X.shape[0], "y")

        def _new_data(self, X: Any) -> Any:
            if not hasattr(self, "coef_"):
                raise ValueError(f"This {type(self).__name__} is not fitted yet; call fit first.")
            names = list(getattr(self, "feature_names_in_", ()))
            if names and hasattr(X, "columns") and list(X.columns) != names:
                raise ValueError(f"X must have the columns that it had in fit, in that order: {names}")
            X = _matrix(X)
            if X.shape[1] != self.n_features_in_:
                raise ValueError(f"X has {X.shape[1]} features, but the fit had {self.n_features_in_}")
            return X

    def _matrix(X: Any) -> Any:
        X = X if hasattr(X, "tocsr") else as_floats(X, "X")
        if X.ndim != 2:
            raise ValueError(f"X must have two dimensions, but it has the shape {X.shape}")
        return X
