"""Prints the table of docs/constraints.md: evaluations of subgrad and of PyGRANSO on nonsmooth constrained problems.

    pip install torch "osqp<1" && pip install --no-deps pygranso
    PYTHONPATH=build/python python3 tests/benchmarks/beside_pygranso.py

Both solvers get the same functions and gradients, and one counter. An evaluation is a visit to a new point.
"""

import contextlib
import importlib
import io
import math
import statistics
import sys
import time
from dataclasses import dataclass
from typing import Any
from unittest import mock

import numpy as np
import torch

import subgrad
from constrained_problems import Function, Problem, all_problems

# For the error (f - f*) / (1 + |f*|), and for each constraint's value. The second is PyGRANSO's own default.
TOLERANCE = 1e-6
# With its defaults PyGRANSO often stops short of that. So it also runs with its test for stationarity off, until it is
# at the optimum, and is credited with the best of these first penalties and rules of steering on each problem.
NO_STOP = {"opt_tol": 0, "evaldist": 1e-12}
TUNINGS: list[dict[str, float]] = [{}, {"mu0": 0.1}, {"steering_c_viol": 0.9, "steering_c_mu": 0.1}]
# Each of its runs gets this much processor time.
SECONDS = 3
SECONDS_PER_VARIABLE = 0.075
# The count of a run that is cut short with a larger error says little.
FAR_OFF = 1e-3


@dataclass
class Counts:
    total: int = 0
    to_solution: int | None = None
    error: float = math.inf  # the least at a feasible point
    is_cut_short: bool = False


class Oracle:
    """Gives the values and Jacobians of the objective, the inequalities and the equalities, and counts."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.counts = Counts()
        self.point = torch.empty(0)
        self.latest: list[Any] = []

    def __call__(self, x: Any) -> list[Any]:
        point = torch.as_tensor(x).detach().flatten().clone()
        if point.shape != self.point.shape or not torch.equal(point, self.point):
            self.point = point
            functions = self.problem.objective, self.problem.inequalities, self.problem.equalities
            self.latest = [self.linearised(function) if function else None for function in functions]
            self.record()
        return self.latest

    def linearised(self, function: Function) -> tuple[torch.Tensor, torch.Tensor]:
        return function(self.point).reshape(-1), torch.func.jacrev(function)(self.point).reshape(-1, len(self.point))

    def record(self) -> None:
        objective, inequalities, equalities = self.latest
        self.counts.total += 1
        if (inequalities and inequalities[0].max() > TOLERANCE) or (
            equalities and equalities[0].abs().max() > TOLERANCE
        ):
            return
        error = (objective[0].item() - self.problem.optimum) / (1 + abs(self.problem.optimum))
        self.counts.error = min(self.counts.error, error)
        if error <= TOLERANCE and self.counts.to_solution is None:
            self.counts.to_solution = self.counts.total


def run_subgrad(problem: Problem) -> Counts:
    oracle = Oracle(problem)

    def constraint(kind: str, k: int) -> dict[str, Any]:
        return {"type": kind, "fun": lambda x: -oracle(x)[k][0].numpy(), "jac": lambda x: -oracle(x)[k][1].numpy()}

    subgrad.minimize(
        lambda x: oracle(x)[0][0].item(),
        np.array(problem.start, dtype=float),
        jac=lambda x: oracle(x)[0][1][0].numpy(),
        constraints=[constraint("ineq", 1)] * bool(problem.inequalities)
        + [constraint("eq", 2)] * bool(problem.equalities),
    )
    return oracle.counts


def import_pygranso() -> tuple[Any, Any]:
    """Version 1.2 imports Gurobi, though it uses OSQP by default, and a name that NumPy 2 has dropped."""
    sys.modules.setdefault("gurobipy", mock.Mock())
    vars(importlib.import_module("numpy.core.numeric")).setdefault("Inf", math.inf)
    solver = importlib.import_module("pygranso.pygranso").pygranso
    return solver, importlib.import_module("pygranso.pygransoStruct").pygransoStruct


def run_pygranso(problem: Problem, settings: dict[str, float]) -> Counts:
    solver, struct = import_pygranso()
    oracle = Oracle(problem)

    def combined(variables: Any) -> list[Any]:
        (value, gradient), *constraints = oracle(variables.x)
        answer = [value.item(), gradient.T.clone()]
        for pair in constraints:
            answer += [pair[0].reshape(-1, 1).clone(), pair[1].T.clone()] if pair else [None, None]
        return answer

    def halts(*_: Any) -> bool:
        oracle.counts.is_cut_short = time.process_time() > deadline
        return oracle.counts.is_cut_short or (bool(settings) and oracle.counts.to_solution is not None)

    options = struct()
    start = torch.tensor(problem.start, dtype=torch.double).reshape(-1, 1)
    vars(options).update(settings, x0=start, globalAD=False, print_level=0, maxit=10**6, halt_log_fn=halts)
    torch.func.jacrev(torch.sum)(start)  # the first call takes seconds
    deadline = time.process_time() + SECONDS + SECONDS_PER_VARIABLE * len(start)
    torch.manual_seed(0)
    with contextlib.redirect_stdout(io.StringIO()), contextlib.redirect_stderr(io.StringIO()):
        solver(var_spec={"x": [len(start), 1]}, combined_fn=combined, user_opts=options)
    return oracle.counts


def tuned_pygranso(problem: Problem) -> Counts:
    runs = [run_pygranso(problem, NO_STOP | tuning) for tuning in TUNINGS]
    return min(runs, key=lambda counts: (counts.to_solution or math.inf, counts.error))


def to_solution(counts: Counts) -> str:
    return str(counts.to_solution or "-")


def to_end(counts: Counts) -> str:
    error = "none feasible" if math.isinf(counts.error) else f"{counts.error:.0e}" if counts.error > 0 else "0"
    return f"{counts.total}{'+' * counts.is_cut_short} | {error}"


def main() -> None:
    torch.set_num_threads(1)
    print("| problem | n | to 1e-6: subgrad | PyGRANSO, tuned | to the end: subgrad | error | PyGRANSO | error |")
    print("| --- " * 8 + "|")
    solution_ratios, end_ratios, near_end_ratios = [], [], []
    for problem in all_problems():
        ours, theirs, tuned = run_subgrad(problem), run_pygranso(problem, {}), tuned_pygranso(problem)
        cells = [f"`{problem.name}`", str(len(problem.start)), to_solution(ours), to_solution(tuned)]
        print(f"| {' | '.join([*cells, to_end(ours), to_end(theirs)])} |", flush=True)
        end_ratios.append(ours.total / theirs.total)
        if not (theirs.is_cut_short and theirs.error > FAR_OFF):
            near_end_ratios.append(ours.total / theirs.total)
        if ours.to_solution and tuned.to_solution:
            solution_ratios.append(ours.to_solution / tuned.to_solution)
    print(f"\nTo 1e-6, on the {len(solution_ratios)} that both solve: {statistics.geometric_mean(solution_ratios):.2f}")
    print(f"To the end, on all: {statistics.geometric_mean(end_ratios):.2f}")
    print(f"Without those cut short far from the optimum: {statistics.geometric_mean(near_end_ratios):.2f}")


if __name__ == "__main__":
    main()
