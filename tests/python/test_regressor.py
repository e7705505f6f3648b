"""`QuantileRegressor` beside scikit-learn's."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx
from scipy import sparse
from sklearn import linear_model
from sklearn.exceptions import ConvergenceWarning
from sklearn.metrics import mean_pinball_loss
from sklearn.utils.estimator_checks import parametrize_with_checks

import subgrad
from helpers import run_script

GENERATOR = np.random.default_rng(0)
X = GENERATOR.normal(size=(200, 6)) * (GENERATOR.random((200, 6)) < 0.6)
Y = 3 + X @ [2, -1, 0.5, 0, 0, 0] + GENERATOR.standard_t(2, 200)
WEIGHTS = GENERATOR.integers(0, 4, 200)


@pytest.mark.filterwarnings("default")
@parametrize_with_checks([subgrad.QuantileRegressor()])
def test_scikit_learns_checks(estimator, check):
    check(estimator)


def test_it_has_the_same_parameters():
    assert subgrad.QuantileRegressor().get_params() == linear_model.QuantileRegressor().get_params()


@pytest.mark.parametrize("form", [np.asarray, sparse.csc_matrix])
@pytest.mark.parametrize("weights", [None, WEIGHTS])
@pytest.mark.parametrize(
    "parameters",
    [{}, {"alpha": 0}, {"quantile": 0.9, "alpha": 0.01}, {"quantile": 0.2, "alpha": 0.05, "fit_intercept": False}],
)
def test_it_has_the_same_loss_and_the_same_zeros(form, weights, parameters):
    ours, theirs = (
        kind(**parameters).fit(form(X), Y, weights)
        for kind in (subgrad.QuantileRegressor, linear_model.QuantileRegressor)
    )

    def loss(model):
        pinball = mean_pinball_loss(Y, model.predict(form(X)), sample_weight=weights, alpha=model.quantile)
        return pinball + model.alpha * abs(model.coef_).sum()

    assert loss(ours) == approx(loss(theirs), rel=1e-8)
    assert np.array_equal(ours.coef_ == 0, theirs.coef_ == 0)


def test_a_frame_keeps_its_names():
    model = subgrad.QuantileRegressor(alpha=0).fit(pd.DataFrame(X, columns=[*"abcdef"]), pd.Series(Y))
    assert model.feature_names_in_.tolist() == [*"abcdef"]


def test_solver_options():
    with pytest.warns(ConvergenceWarning, match="iteration-limit"):
        subgrad.QuantileRegressor(alpha=0, solver_options={"maxiter": 0}).fit(X, Y)
    with pytest.warns(UserWarning, match="no effect: presolve"):
        subgrad.QuantileRegressor(solver_options={"presolve": False}).fit(X, Y)


@pytest.mark.parametrize("parameters", [{"quantile": 1}, {"alpha": -1}, {"fit_intercept": "no"}, {"solver": "best"}])
def test_bad_parameters_are_refused(parameters):
    with pytest.raises(ValueError, match=f"'{next(iter(parameters))}' parameter"):
        subgrad.QuantileRegressor(**parameters).fit(X, Y)


def test_the_package_needs_only_numpy():
    printed = run_script("""
import sys
sys.modules.update(sklearn=None, scipy=None, pandas=None)
import subgrad
model = subgrad.QuantileRegressor().set_params(alpha=0).fit([[0], [1], [2], [3]], [1, 3, 5, 0], [1, 1, 1, 0])
result = subgrad.minimize(lambda x: abs(x[0] - 2), [0], bounds=[(0, 1)])
print(round(model.predict([[10]])[0], 6), round(model.score([[0], [1]], [1, 3]), 6), round(result.fun, 6))
""")
    assert printed == "21.0 1.0 1.0\n"
