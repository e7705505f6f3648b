"""Components in Python, given directly to `solve`."""

import numpy as np
import pytest
from pytest import approx
from scipy import sparse

import subgrad
from helpers import CENTRE, ROOT, distance, distance_slope


class Halving(subgrad.Step):
    first_size = subgrad.real(1, "(0, inf)", "The length of the first step.")

    def choose(self, state):
        return self.first_size * 0.5 ** (state.iteration - 1) / state.subgradient_norm


class Distance(subgrad.Objective):
    names = ["a", "b", "c"]

    def value(self, x):
        return distance(x)

    def subgradient(self, x):
        return distance_slope(x)


def three_steps(step):
    return subgrad.solve("formula", f="3*x", step=step, max_iterations=3).x[0]


def test_a_class_an_object_and_a_pair():
    assert [three_steps(Halving), three_steps(Halving(first_size=4))] == approx([-1.75, -7])
    assert three_steps((Halving, {"first_size": 8})) == approx(-14)


def test_the_engine_validates_parameters():
    with pytest.raises(subgrad.InputError, match=r"step rule 'halving', parameter 'first-size'.*\(0, inf\)"):
        three_steps(Halving(first_size=-1))
    with pytest.raises(TypeError, match="no parameter 'size'"):
        Halving(size=1)


def test_each_type_of_parameter():
    class Probe(Distance):
        count = subgrad.integer(...)
        flag = subgrad.boolean(False)
        word = subgrad.text("up", choices=["up", "down"])
        point = subgrad.numbers([1, 2])
        absent = subgrad.real(None)
        data = subgrad.table()

    for data in ([[1, 0], [0, 4]], sparse.diags([1.0, 4.0])):
        subgrad.evaluate(probe := Probe(), count=3, flag=True, data=data)
        assert (probe.count, probe.flag, probe.word, probe.absent) == (3, True, "up", None)
        assert probe.point.tolist() == [1, 2] and probe.data.tolist() == [[1, 0], [0, 4]]
    with pytest.raises(subgrad.InputError, match="needs count="):
        subgrad.evaluate(Probe, data=[[1]])


def test_an_objective_has_names_and_may_be_maximised():
    class Nearness(subgrad.Objective):
        start, maximise, convex = [0, 0, 0], True, True

        def evaluate(self, x):
            return -distance(x), -distance_slope(x)

    assert subgrad.solve(Distance).variables == approx({"a": 1, "b": -2, "c": 3})
    result = subgrad.solve(Nearness)
    assert (result.sense, result.value, result.x) == ("max", approx(-1), approx(CENTRE))


def test_a_set_needs_only_its_projection():
    class UnitBall(subgrad.Set):
        def project(self, v):
            return v / max(1, np.linalg.norm(v))

    assert subgrad.solve("formula", f="3*x + 4*y", set=UnitBall).value == approx(-5)


def test_a_step_rule_tries_steps_and_stops():
    class Search(subgrad.Step):
        def choose(self, state):
            self.state = state
            if state.value < 1:
                raise subgrad.Stop("stalled", "Near enough.")
            return min([1, 4.5, 9], key=state.try_step)

    result = subgrad.solve("formula", f="abs(x - 5)", step=(rule := Search()))
    assert (result.status, result.message, result.value) == ("stalled", "Near enough.", 0.5)
    assert (rule.state.x, rule.state.subgradient) == ([4.5], [-1])
    with pytest.raises(RuntimeError, match="has ended"):
        rule.state.try_step(1)
    with pytest.raises(RuntimeError, match="has ended"):
        rule.problem.best()


class FrankWolfe(subgrad.Method):
    needs = ("lmo", "subgradients", "convex")

    def start(self, x):
        self.x = x

    def iterate(self):
        try:
            value, g = self.problem.evaluate(self.x)
            vertex = self.problem.lmo(g)
            self.problem.report_bound(value + g @ (vertex - self.x))
        except Exception:
            pytest.fail("the end of a run must pass an `except Exception`")
        self.x = vertex


def test_a_method_proves_a_bound_and_states_its_needs():
    result = subgrad.solve("formula", f="x - 2*y", set="box lower=-1 upper=1", method=FrankWolfe)
    assert (result.status, result.value, result.bound, result.method) == ("optimal", -3, -3, "frank-wolfe")
    with pytest.raises(subgrad.InputError, match="linear minimisation oracle"):
        subgrad.solve("formula", f="x", method=FrankWolfe)


def test_an_exception_passes_through_a_method_in_python():
    class Fragile(subgrad.Objective):
        dimension, convex = 1, True

        def evaluate(self, x):
            return x[0] + 0 / (1 + int(x[0])), [1]

    with pytest.raises(ZeroDivisionError):
        subgrad.solve(Fragile, set="box lower=-1 upper=1", method=FrankWolfe)


def test_a_component_that_is_incomplete_or_misplaced_is_refused():
    class Idle(subgrad.Step):
        pass

    class Backward(subgrad.Step):
        def choose(self, state):
            return -1

    with pytest.raises(subgrad.InputError, match="Idle must define choose"):
        three_steps(Idle)
    with pytest.raises(TypeError, match="must derive from subgrad.Step"):
        three_steps(FrankWolfe)
    with pytest.raises(subgrad.RunError, match="step rule 'backward'"):
        three_steps(Backward)


def test_the_examples_follow_their_formulas():
    def run(kind, f, **keywords):
        return subgrad.solve("formula", f=f, plugin_path=ROOT / f"sdk/examples/{kind}/python", **keywords)

    assert run("step", "3*x", step="halving size=4 period=2", max_iterations=5).x == approx([-13])
    assert run("method", "7*x", method="momentum", max_iterations=3).x == approx([-0.5 / 2**0.5 - 0.75 / 3**0.5])
    steps = {"step": "constant size=1", "max_iterations": 10}
    assert run("set", "x - 2*y", set="cube radius=3", projection="frank-wolfe", **steps).x == approx([-3, 3])
    assert run("projection", "x", set="ball radius=9.5", projection="lazy", **steps).counters["projections"] == 1
    watched = run("observer", "x", observer="milestones factor=3", **steps)
    assert "After iteration 9 the best value is -9." in watched.notes and watched.counters["improvements"] == 11
