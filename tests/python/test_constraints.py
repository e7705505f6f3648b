"""Constraints in SciPy's forms and as components. The optima are Hock and Schittkowski's, or follow by hand."""

import numpy as np
import pytest
import scipy.optimize
from pytest import approx
from scipy import sparse
from scipy.optimize import LinearConstraint, NonlinearConstraint

import subgrad


def cost(x):
    """With x + y >= 3 it is least at (3, 0), where the multiplier is 1."""
    return abs(x[0]) + 2 * abs(x[1]), np.sign(x) * [1, 2]


@pytest.mark.parametrize(
    ("constraints", "multipliers"),
    [
        ({"type": "ineq", "fun": lambda x: x.sum() - 3}, [1]),
        ([{"type": "eq", "fun": lambda x, b: x.sum() - b, "jac": lambda x, b: [1, 1], "args": [3]}], [1]),
        (LinearConstraint([1, 1], lb=3), [1]),
        (
            LinearConstraint(sparse.csr_array([[-1, -1], [0, 1], [1, 0]]), [-9, -np.inf, -5], [-3, np.inf, 5]),
            [-1, 0, 0],
        ),
        (
            (NonlinearConstraint(np.sum, 3, 4), NonlinearConstraint(lambda x: x**2, 0, 99, lambda x: np.diag(2 * x))),
            None,
        ),
    ],
)
def test_each_form(constraints, multipliers):
    result = scipy.optimize.minimize(cost, [-1, -1], jac=True, constraints=constraints, method=subgrad.minimize)
    assert result.success and result.x == approx([3, 0], abs=1e-6) and result.maxcv < 1e-7
    assert multipliers is None or result.multipliers == approx(multipliers, abs=1e-3)


def test_problem_71_from_values_alone():
    result = subgrad.minimize(
        lambda x: x[0] * x[3] * x[:3].sum() + x[2],
        [1, 5, 5, 1],
        bounds=[(1, 5)] * 4,
        constraints=[{"type": "ineq", "fun": lambda x: x.prod() - 25}, {"type": "eq", "fun": lambda x: x @ x - 40}],
    )
    assert result.success and result.fun == approx(17.0140173, rel=1e-6)


def test_no_success_where_no_point_is_feasible():
    result = subgrad.minimize(cost, [0, 0], jac=True, constraints=LinearConstraint([[1, 0], [1, 0]], [2, -9], [9, 1]))
    assert (result.success, result.status) == (False, 4) and result.maxcv >= 0.5 - 1e-9


def test_a_component_beside_a_formula():
    class Circle(subgrad.Constraint):
        names = ["circle"]
        equality = True

        def evaluate(self, x):
            return x @ x - 25, 2 * x

    result = subgrad.solve("formula", f="-x - y", start=[1, 2], constraint=Circle, subject_to=["x <= 3", "y <= 9"])
    assert result.x == approx([3, 4]) and result.violation <= 1e-8
    assert {one["name"]: one["multiplier"] for one in result.constraints}["circle"] == approx(1 / 8, rel=1e-3)


@pytest.mark.parametrize(
    ("constraints", "message"),
    [
        ({"type": "less", "fun": np.sum}, "'type' of 'eq' or 'ineq'"),
        ([np.sum], r"constraints\[0\] must be a dict"),
        (LinearConstraint([1, 1, 1], 0), r"matrix of constraints\[0\] must have the shape \(1, 2\)"),
        (LinearConstraint([1, 1], 0, keep_feasible=True), "keep_feasible"),
        (NonlinearConstraint(np.sum, 2, 1), "no number lies within"),
        (NonlinearConstraint(np.sum, [0, 0], 1), r"must have the shape \(1,\)"),
        (NonlinearConstraint(np.exp, 0, 1, np.exp), r"Jacobian of constraints\[0\] must have the shape \(2, 2\)"),
    ],
)
def test_bad_constraints_are_refused(constraints, message):
    with pytest.raises((ValueError, TypeError), match=message):
        subgrad.minimize(cost, [1, 1], jac=True, constraints=constraints)
