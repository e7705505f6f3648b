"""Nonsmooth problems with constraints, as functions of a torch vector."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import torch

Function = Callable[[torch.Tensor], torch.Tensor]

# Forty samples of five numbers, in fifths: sparse codes times an orthogonal matrix.
SAMPLES = """
    9 -6 -6 -6 -6 -6 9 -6 -6 -6 -6 -6 9 -6 -6 -6 -6 -6 9 -6 -6 -6 -6 -6 9 4 -6 4 4 4 4 4 -6 4 4 4 4 4 -6 4 4 4 4 4
    -6 -6 4 4 4 4 -2 -2 3 -2 -2 -2 -2 -2 3 -2 -2 -2 -2 -2 3 3 -2 -2 -2 -2 -2 3 -2 -2 -2 8 -7 -2 -2 -2 -2 8 -7 -2 -2
    -2 -2 8 -7 -2 -2 -2 -2 8 -7 -7 -2 -2 -2 8 -3 -8 7 -8 -8 -8 -3 -8 7 -8 -8 -8 -3 -8 7 7 -8 -8 -3 -8 -8 7 -8 -8 -3
    2 7 2 -8 2 2 2 7 2 -8 -8 2 2 7 2 2 -8 2 2 7 7 2 -8 2 2 -1 4 -6 -6 -6 -6 -1 4 -6 -6 -6 -6 -1 4 -6 -6 -6 -6 -1 4 4
    -6 -6 -6 -1 -9 -4 6 1 -4 -4 -9 -4 6 1 1 -4 -9 -4 6 6 1 -4 -9 -4 -4 6 1 -4 -9
"""


@dataclass(frozen=True)
class Problem:
    """Minimise the objective where the inequalities are at most 0 and the equalities are 0."""

    name: str
    start: Sequence[float]
    optimum: float
    objective: Function
    inequalities: Function | None = None
    equalities: Function | None = None


def largest(*values: torch.Tensor) -> torch.Tensor:
    return torch.stack(values).max()


def mad1(x: torch.Tensor) -> torch.Tensor:
    return largest(x[0] ** 2 + x[1] ** 2 + x[0] * x[1] - 1, x[0].sin(), -x[1].cos())


def mad6(x: torch.Tensor) -> torch.Tensor:
    angles = torch.deg2rad(8.5 + torch.arange(1, 164, dtype=torch.double) / 2)
    return (1 + 2 * torch.cos(2 * torch.pi * torch.outer(angles.sin(), x)).sum(1)).abs().max() / 15


def small_problems() -> list[Problem]:
    """From Curtis and Overton (2012), Luksan and Vlcek (2000), and the model of Bai, Jiang and Sun (2019)."""
    samples = torch.tensor([int(word) for word in SAMPLES.split()], dtype=torch.double).reshape(-1, 5) / 5
    return [
        Problem(
            "rosenbrock-max",
            [1, 1],
            0.0857864376269,
            lambda x: 8 * (x[0] ** 2 - x[1]).abs() + (1 - x[0]) ** 2,
            lambda x: largest(2**0.5 * x[0], 2 * x[1]) - 1,
        ),
        Problem("mad1", [1, 2], -0.3896595161, mad1, lambda x: 0.5 - x.sum()),
        Problem(
            "mad6",
            [0.5, 1, 1.5, 2, 2.5, 3, 3.5],
            0.1018308888,
            mad6,
            lambda x: 0.4 - torch.cat([x[:1], x.diff()]),
            lambda x: torch.stack([x[5] - x[3] - 1, x[6] - 3.5]),
        ),
        Problem(
            "dictionary-sphere",
            [0.1, 0.7, -0.5, 0.3, 0.4],
            0.575,
            lambda x: (samples @ x).abs().mean(),
            equalities=lambda x: x @ x - 1,
        ),
    ]


# The chained problems of Karmitsa (2007). Their optima are the best values that any solver has found.


def maxq_broyden(n: int) -> Problem:
    return Problem(
        "maxq-broyden",
        range(1, n + 1),
        0.5,
        lambda x: (x**2).max(),
        lambda x: (3 - 2 * x[1:-1]) * x[1:-1] - x[:-2] - 2 * x[2:] + 1,
    )


def cb3_mad1(n: int, optimum: float) -> Problem:
    def cb3(x: torch.Tensor) -> torch.Tensor:
        a, b = x[:-1], x[1:]
        return largest((a**4 + b**2).sum(), ((2 - a) ** 2 + (2 - b) ** 2).sum(), 2 * (b - a).exp().sum())

    start = [-0.5, 1.1] + [2.0] * (n - 2)
    return Problem("cb3-mad1", start, optimum, cb3, lambda x: torch.stack([mad1(x), 0.5 - x[0] - x[1]]))


def mifflin2_ellipses(n: int, optimum: float) -> Problem:
    def mifflin2(x: torch.Tensor) -> torch.Tensor:
        circles = x[:-1] ** 2 + x[1:] ** 2 - 1
        return (2 * circles + 1.75 * circles.abs() - x[:-1]).sum()

    def ellipses(x: torch.Tensor) -> torch.Tensor:
        return x[:-1] ** 2 + x[1:] ** 2 + x[:-1] * x[1:] - 1

    return Problem("mifflin2-ellipses", [0.0] * n, optimum, mifflin2, ellipses)


def all_problems() -> list[Problem]:
    return [
        *small_problems(),
        maxq_broyden(20),
        cb3_mad1(20, 40.12398111),
        mifflin2_ellipses(50, -32.47731806),
        maxq_broyden(200),
        cb3_mad1(200, 400.0334823),
        mifflin2_ellipses(200, -131.5786952),
    ]
