"""Prints the figures of docs/python.md. Name any of: convex, constrained, overhead, regressor."""

import functools
import math
import sys
import time
import warnings

import numpy as np
import scipy.optimize
from sklearn import linear_model
from sklearn.metrics import mean_pinball_loss

import subgrad
from problems import CONSTRAINED, CONVEX, jacobian_of

ACCURACY = 1e-4
MOST_VIOLATION = 1e-6
HEADER = "| solver | solved | false successes | false failures | median calls |\n| --- | --- | --- | --- | --- |"


class Tally:
    def __init__(self):
        self.runs = {}

    def run(self, label, method, fun, x0, optimum, violation=lambda x: 0, **arguments):
        calls = []
        result = scipy.optimize.minimize(lambda x: calls.append(0) or fun(x), x0, method=method, **arguments)
        is_solved = fun(result.x) - optimum <= ACCURACY * (1 + abs(optimum)) and violation(result.x) <= MOST_VIOLATION
        self.runs.setdefault(label, []).append((is_solved, result.success, len(calls)))

    def show(self):
        print(f"Of {len(self.runs['subgrad'])} problems:\n\n{HEADER}")
        for label, runs in self.runs.items():
            solved, claimed, calls = np.array(runs).T
            counts = f"{solved.sum()} | {(claimed > solved).sum()} | {(claimed < solved).sum()}"
            print(f"| {label} | {counts} | {np.median(calls):.0f} |")


def method_of(name):
    return subgrad.minimize if name == "subgrad" else name


def convex():
    tally = Tally()
    for problem, (optimum, fun) in CONVEX.items():
        bundled = subgrad.evaluate(problem)
        assert np.isclose(fun(bundled.x), bundled.value), f"{problem} is not the bundled function"
        run = functools.partial(tally.run, fun=fun, x0=bundled.x, optimum=optimum)
        for name in ("subgrad", "BFGS", "L-BFGS-B", "SLSQP"):
            run(name, method_of(name), jac=jacobian_of(fun))
        for name in ("subgrad", "BFGS", "Powell", "Nelder-Mead"):
            run(f"{name}, no `jac`", method_of(name))
    tally.show()


def constrained():
    tally = Tally()
    for problem in CONSTRAINED.values():
        sides = {"ineq": problem.at_least_zero, "eq": problem.zero}
        constraints = [{"type": kind, "fun": fun, "jac": jacobian_of(fun)} for kind, fun in sides.items() if fun]

        def violation(x, constraints=constraints):
            values = [(one["type"], one["fun"](x)) for one in constraints]
            return max(np.max(abs(value) if kind == "eq" else -value) for kind, value in values)

        for name in ("subgrad", "SLSQP", "trust-constr"):
            tally.run(
                name, method_of(name), problem.objective, np.array(problem.start, float), problem.optimum, violation,
                jac=jacobian_of(problem.objective), constraints=constraints, bounds=problem.bounds,
            )  # fmt: skip
    tally.show()


def cpu_seconds(work, repeats):
    def once():
        began = time.process_time()
        work()
        return time.process_time() - began

    return min(once() for _ in range(repeats))


def overhead():
    """The whole time of an evaluation in a run on a function that does nothing, and that of a bundled function."""
    count, ones = 50_000, np.ones(10)
    steps = {"step": "constant size=1e-6", "max_evaluations": count}
    for label, work in {
        "jac=True": lambda: subgrad.minimize(lambda x: (1.0, ones), ones, jac=True, **steps),
        "a separate jac": lambda: subgrad.minimize(lambda x: 1.0, ones, jac=lambda x: ones, **steps),
        "gen-maxq, in C++": lambda: subgrad.solve("gen-maxq n=10", **steps),
    }.items():
        print(f"{label}: {cpu_seconds(work, 5) / count * 1e6:.1f} µs")


def regressor():
    """On the larger data, scikit-learn's solver is stopped once it has had 150 times as long as ours."""
    for rows, patience in ((5_000, math.inf), (100_000, 150)):
        generator = np.random.default_rng(0)
        X = generator.normal(size=(rows, 20))
        y = X @ generator.normal(size=20) + generator.standard_t(3, rows)
        ours = timed_fit(subgrad.QuantileRegressor, X, y, None)
        timed_fit(linear_model.QuantileRegressor, X, y, {"time_limit": patience * ours})


def timed_fit(kind, X, y, options):
    model = kind(quantile=0.9, alpha=0.01, solver_options=options)
    began = time.process_time()
    try:
        model.fit(X, y)
    except TypeError:  # It has no solution to unpack.
        print(f"{len(y)} rows, {kind.__module__}: no answer after {time.process_time() - began:.3g} CPU seconds")
        return None
    seconds = time.process_time() - began
    loss = mean_pinball_loss(y, model.predict(X), alpha=model.quantile) + model.alpha * abs(model.coef_).sum()
    print(f"{len(y)} rows, {kind.__module__}: {seconds:.3g} CPU seconds, loss {loss:.15g}", flush=True)
    return seconds


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    for name in sys.argv[1:]:
        {"convex": convex, "constrained": constrained, "overhead": overhead, "regressor": regressor}[name]()
