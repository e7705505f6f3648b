"""`solve` reaches components and options, and reports as the program does."""

import html
import pickle
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

import subgrad
from helpers import EXAMPLES, program

SHOR = 22.6001620958


def test_the_result_has_every_field_of_the_programs():
    printed, result = program("solve", "shor"), subgrad.solve("shor")
    assert printed.pop("version") == subgrad.__version__
    del printed["seconds"]
    assert {name: getattr(result, name) for name in printed} | {"x": result.x.tolist()} == printed
    assert result.value == approx(SHOR, rel=1e-9) and result.success
    assert result.variables["x2"] == result.x[1]
    assert pickle.loads(pickle.dumps(result)).value == result.value


@pytest.mark.parametrize(
    "ball",
    ["ball center=3,0 radius=2", ("ball", {"center": [3, 0], "radius": 2}), ("ball radius=2", {"center": (3, 0)})],
)
def test_a_component_is_text_or_a_pair(ball):
    assert subgrad.solve("formula", f="abs(x) + abs(y)", set=ball).x == approx([1, 0], abs=1e-7)


def test_options_have_underscores_and_none_leaves_one_out():
    result = subgrad.solve("chained-lq", n=np.int64(4), step="constant size=0.01", max_iterations=7, target=None)
    assert (result.status, result.iterations, result.method, len(result.x)) == ("iteration-limit", 7, "subgradient", 4)
    assert not result.success


@pytest.mark.parametrize("n", [3, 500])
def test_a_start_keeps_every_bit(n):
    start = np.random.default_rng(0).normal(size=2 * n)[::2]
    assert np.array_equal(subgrad.solve("chained-lq", n=n, start=start, max_iterations=0).x, start)


def test_a_problem_file_and_its_outputs():
    result = subgrad.solve(EXAMPLES / "deliveries.toml", solution=Path("best.csv"), observer=["trace file=a.csv"])
    assert result.value == program("solve", EXAMPLES / "deliveries.toml")["value"]
    assert result.names[0] in Path("best.csv").read_text() and Path("a.csv").exists()


def test_evaluate_gives_the_subgradient():
    result = subgrad.evaluate("formula", f="abs(x) + 3*y", at=[-2, 1])
    assert (result.value, result.subgradient.tolist()) == (5, [-1, 3])


@pytest.mark.parametrize(
    ("objective", "keywords", "message"),
    [
        ("shorr", {}, "^there is no objective 'shorr'. Did you mean 'shor'"),
        ("shor", {"size": 1}, "^objective 'shor' has no parameter 'size'"),
        ("shor", {"max_iterations": -1}, "^option 'max-iterations'"),
        ("shor", {"set": ("ball", {"radius": -1})}, "^set 'ball', parameter 'radius'"),
        ("shor", {"start": [1, 2]}, "2 numbers were given, and the problem has 5"),
        ("shor", {"start": np.full(200, np.nan)}, "NaN in row 1"),
        ("shor", {"start": [0, 0, np.nan, 0, 0]}, "start"),
        ("shor", {"method": ""}, "'method' is empty"),
        ("lad", {"data": "absent.csv"}, "absent.csv"),
        ("absent.toml", {}, "absent.toml"),
    ],
)
def test_a_refusal_is_an_input_error_with_the_engines_message(objective, keywords, message):
    with pytest.raises(subgrad.InputError, match=message):
        subgrad.solve(objective, **keywords)


def test_values_of_a_wrong_type_are_refused():
    with pytest.raises(TypeError, match="call subgrad.minimize"):
        subgrad.solve(abs)
    with pytest.raises(TypeError, match="must be a number, a text, a path or data"):
        subgrad.solve("chained-lq", n=object())
    with pytest.raises(ValueError, match="zero character"):
        subgrad.solve("formula", f="x\0+y")


def test_a_failed_run_raises():
    with pytest.raises(subgrad.RunError, match="undefined at the start") as caught:
        subgrad.solve("formula", f="log(x)", start=-1)
    assert caught.value.result.status == "failed" and "failed" in repr(caught.value.result)


@pytest.mark.parametrize(("gap", "success"), [(1e-7, True), (1e-3, False), (None, False)])
def test_a_stalled_run_succeeds_only_with_a_small_estimated_gap(gap, success):
    result = subgrad.solve("shor")
    result.status, result.gap, result.estimated_gap = "stalled", None, gap
    assert result.success is success


def test_each_summand_has_its_own_weight():
    # The least weighted distance is at the weighted median.
    summands = ["formula f=abs(x-2)", ("formula", {"f": "abs(x-5)"})]
    assert subgrad.solve("formula", f="abs(x-1)", plus=summands).x == approx([2])
    assert subgrad.solve("formula", f="abs(x-1)", times=np.array([1, 3]), plus=summands).x == approx([5])
    with pytest.raises(subgrad.InputError, match="a weight for each of the 2 in plus, but has 1"):
        subgrad.solve("formula", f="abs(x-1)", plus=summands, times=3)


class Square(subgrad.Objective):
    dimension, convex, calls = 2, True, 0

    def evaluate(self, x):
        self.calls += 1
        return x @ x, 2 * x


def test_a_summand_in_python():
    assert subgrad.solve("formula", f="abs(x-1) + abs(y)", plus=Square, times=2).x == approx([0.25, 0], abs=1e-4)
    with pytest.raises(TypeError, match="the plus must derive from subgrad.Objective"):
        subgrad.solve("shor", plus=subgrad.Step)


def test_a_result_shows_itself_as_the_report():
    data = {"<b>": [0, 1, 2, 3], "town": list("abcd"), "y": [1, 3, 5, 8]}
    result = subgrad.solve("lad", data=data, response="y")
    page = html.unescape(result._repr_html_())
    assert "<h1>Minimum 1</h1>" in page and "<b>" not in page and "left out column 'town'" in page
    assert "optimal" in repr(result) and "intercept" in repr(result)
    assert len(repr(subgrad.solve("chained-lq", n=1000, max_iterations=0)).splitlines()) < 50


def test_only_a_report_that_was_asked_for_costs_evaluations():
    square = Square()
    result = subgrad.solve(square, start=[1, 2])
    assert "Closing in" in result._repr_html_() and "The path" in result._repr_html_()
    assert square.calls <= result.evaluations and not list(Path().iterdir())
    assert "level lines" in subgrad.solve(square, start=[1, 2], report="run.html")._repr_html_()
