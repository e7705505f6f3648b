"""`minimize` in SciPy's forms."""

import numpy as np
import pytest
import scipy.optimize
from pytest import approx

import subgrad
from helpers import CENTRE, distance, distance_and_slope, distance_slope

ORIGIN = np.zeros(3)


@pytest.mark.parametrize(
    ("fun", "jac"), [(distance, distance_slope), (distance_and_slope, True), (distance, None), (distance, "2-point")]
)
@pytest.mark.parametrize("through_scipy", [False, True])
def test_each_form_of_jac(fun, jac, through_scipy):
    if through_scipy:
        result = scipy.optimize.minimize(fun, ORIGIN, jac=jac, method=subgrad.minimize)
    else:
        result = subgrad.minimize(fun, ORIGIN, jac=jac)
    assert isinstance(result, scipy.optimize.OptimizeResult)
    assert (result.success, result.status) == (True, 0)
    assert result.x == approx(CENTRE, abs=1e-6) and result.fun == distance(result.x)


@pytest.mark.parametrize("args", [(5,), 5])
def test_args_and_a_scalar_start(args):
    result = subgrad.minimize(lambda x, a: abs(x - a), 0, args, jac=lambda x, a: np.sign(x - a))
    assert result.x == approx([5])


def test_the_counts_are_of_real_calls():
    values, slopes = [], []
    result = subgrad.minimize(
        lambda x: values.append(x) or distance(x), ORIGIN, jac=lambda x: slopes.append(x) or distance_slope(x)
    )
    assert (result.nfev, result.njev) == (len(values), len(slopes))
    assert result.nfev == result.result.evaluations


@pytest.mark.parametrize(
    "bounds", [[(None, 0.5), (-1, None), (2, 2)], scipy.optimize.Bounds([-np.inf, -1, 2], [0.5, np.inf, 2])]
)
@pytest.mark.parametrize("jac", [distance_slope, None])
def test_no_evaluation_crosses_a_bound(bounds, jac):
    def within(x):
        assert x[0] <= 0.5 and x[1] >= -1 and x[2] == 2
        return distance(x)

    assert subgrad.minimize(within, [9, 9, 9], jac=jac, bounds=bounds).x == approx([0.5, -1, 2], abs=1e-6)


def test_both_forms_of_callback():
    points, states = [], []
    result = subgrad.minimize(distance_and_slope, ORIGIN, jac=True, callback=points.append)
    subgrad.minimize(
        distance_and_slope, ORIGIN, jac=True, callback=lambda intermediate_result: states.append(intermediate_result)
    )
    assert 0 < len(points) == len(states) and len(points) in (result.nit, result.nit - 1)
    assert [state.fun for state in states] == approx([distance(x) for x in points])


def test_a_callback_stops_the_run():
    def stop(xk):
        raise StopIteration

    result = subgrad.minimize(distance_and_slope, ORIGIN, jac=True, callback=stop)
    assert (result.success, result.status, result.nit) == (False, 99, 1)
    assert result.fun == distance(result.x)


def test_options_come_directly_and_through_scipy(capsys):
    options = {"maxiter": 3, "method": "subgradient", "step": "constant size=0.125", "disp": True}
    for result in (
        subgrad.minimize(distance, ORIGIN, jac=distance_slope, options=options),
        scipy.optimize.minimize(
            distance, ORIGIN, jac=distance_slope, method=subgrad.minimize, options=options, tol=1e-3
        ),
    ):
        assert (result.success, result.status, result.nit) == (False, 1, 3)
        assert result.x.tolist() == [0.375, -0.375, 0.375]
    assert "iteration-limit" in capsys.readouterr().out
    assert subgrad.minimize(distance, ORIGIN, options={"maxfev": 5}).nfev == 5
    assert subgrad.minimize(distance, ORIGIN, jac=distance_slope, method="BFGS").result.method == "bfgs"


def test_a_claim_of_convexity_allows_a_proof():
    result = subgrad.minimize(distance_and_slope, ORIGIN, jac=True, bounds=[(-5, 5)] * 3, method="bundle", convex=True)
    assert result.result.status == "optimal" and result.result.bound == approx(1)


def test_no_success_where_there_is_no_minimum():
    result = subgrad.minimize(lambda x: (x[0], [1]), [0], jac=True)
    assert (result.success, result.status) == (False, 3)


def test_what_is_not_used_gets_a_warning():
    with pytest.warns(UserWarning, match="Unknown solver options: gtol"):
        subgrad.minimize(distance, ORIGIN, options={"gtol": 1, "maxiter": 1})
    with pytest.warns(RuntimeWarning, match="hess"):
        subgrad.minimize(distance, ORIGIN, hess=np.eye, options={"maxiter": 1})


@pytest.mark.parametrize(
    ("keywords", "message"),
    [
        ({"x0": [[1, 2], [3, 4]]}, "x0 must be a flat array"),
        ({"x0": []}, "x0 must be a flat array"),
        ({"x0": [0, np.nan, 0]}, "finite"),
        ({"x0": "far"}, "x0 must be real numbers"),
        ({"bounds": [(0, 1)] * 2}, r"lower bounds must have the shape \(3,\)"),
        ({"bounds": [(0, 1), (2, 1), (0, 1)]}, "at index 1"),
        ({"bounds": [0, 1, 2]}, "a pair"),
        ({"bounds": [(0, 1)], "set": "ball"}, "either bounds or"),
        ({"jac": "tensorflow"}, "jac must be"),
        ({"method": "SLSQP"}, "there is no method 'slsqp'"),
        ({"fun": 3}, "callable"),
    ],
)
def test_bad_arguments_are_refused(keywords, message):
    with pytest.raises((ValueError, TypeError), match=message):
        subgrad.minimize(**{"fun": distance, "x0": ORIGIN} | keywords)
