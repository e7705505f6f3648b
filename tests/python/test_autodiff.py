"""jac="torch" and jac="jax". Each is skipped unless its library is installed in the tests' environment."""

import numpy as np
import pytest
from pytest import approx

import subgrad

pytestmark = pytest.mark.filterwarnings("default")


@pytest.fixture(params=["torch", "jax"])
def library(request):
    pytest.importorskip(request.param)
    return request.param


def test_double_precision(library):
    result = subgrad.minimize(lambda x: 1 + abs(x[0] - 1 / 3) + 2 * abs(x[1] + x[0] ** 2), [2, 2], jac=library)
    assert result.success and result.x == approx([1 / 3, -1 / 9], abs=1e-8)
    assert result.njev == result.nfev


def test_the_jacobian_of_a_constraint(library):
    squares = {"type": "ineq", "fun": lambda x: 4 - x**2, "jac": library}
    result = subgrad.minimize(lambda x: x[0] - x[1], np.zeros(2), jac=library, constraints=squares)
    assert result.x == approx([-2, 2]) and result.multipliers == approx([0.25, 0.25], rel=1e-3)


def test_torch_may_change_its_argument_but_not_lose_its_graph():
    torch = pytest.importorskip("torch")
    assert subgrad.minimize(lambda x: x.sub_(1).abs().sum(), [0, 3], jac="torch").x == approx([1, 1])
    with pytest.raises(TypeError, match="has no gradient in x"):
        subgrad.minimize(lambda x: torch.tensor(abs(x[0].item() - 1)), [0, 3], jac="torch")
