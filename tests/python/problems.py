"""Test problems in NumPy, which also accept complex numbers, so that a complex step gives a subgradient.

The convex ones are bundled under the same names; docs/test-functions.md has their sources. Of the constrained ones,
those named hs are Hock and Schittkowski's (1981), mad1 and mad6 Lukšan and Vlček's (2000), rosenbrock-max Curtis and
Overton's (2012), and the last three Karmitsa's (2007), whose optima at these sizes are the best that are known to us.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np


class Problem(NamedTuple):
    optimum: float
    start: list
    objective: Callable
    at_least_zero: Callable | None = None
    zero: Callable | None = None
    bounds: list | None = None


def largest(values):
    return values[np.real(values).argmax()]


def size(value):
    return value * np.sign(np.real(value))


def jacobian_of(function):
    step = 1e-100
    return lambda x: np.array([np.imag(function(x + 1j * step * unit)) / step for unit in np.eye(len(x))]).T


def spread(function):
    """Lets a function take each variable by a name."""
    return lambda x: np.array(function(*x))


def mad1(x):
    return largest([x[0] ** 2 + x[1] ** 2 + x[0] * x[1] - 1, np.sin(x[0]), -np.cos(x[1])])


def mad6(x):
    angles = np.radians(8.5 + np.arange(1, 164) / 2)
    return largest(size(1 + 2 * np.cos(2 * np.pi * np.outer(np.sin(angles), x)).sum(1))) / 15


def chained_cb3(x):
    a, b = x[:-1], x[1:]
    return largest([sum(a**4 + b**2), sum((2 - a) ** 2 + (2 - b) ** 2), sum(2 * np.exp(b - a))])


def chained_mifflin2(x):
    excess = x[:-1] ** 2 + x[1:] ** 2 - 1
    return sum(2 * excess + 1.75 * size(excess) - x[:-1])


def rosen_suzuki_cost(x):
    return x**2 @ [1, 1, 2, 1] + x @ [-5, -5, -21, 7]


def rosen_suzuki_slacks(x):
    squares, slopes = [[1, 1, 1, 1], [1, 2, 1, 2], [2, 1, 1, 0]], [[1, -1, 1, -1], [-1, 0, 0, -1], [2, -1, 0, -1]]
    return [8, 10, 5] - np.dot(squares, x**2) - np.dot(slopes, x)


HILBERT = 1 / (1 + np.add.outer(np.arange(50), np.arange(50)))

# fmt: off
CONSTRAINED = {
    "hs6": Problem(0, [-1.2, 1], lambda x: (1 - x[0]) ** 2, zero=lambda x: 10 * (x[1] - x[0] ** 2)),
    "hs7": Problem(
        -(3**0.5), [2, 2], spread(lambda a, b: np.log(1 + a**2) - b),
        zero=spread(lambda a, b: (1 + a**2) ** 2 + b**2 - 4)),
    "hs14": Problem(
        1.39346498069, [2, 2], spread(lambda a, b: (a - 2) ** 2 + (b - 1) ** 2),
        spread(lambda a, b: 1 - a**2 / 4 - b**2), spread(lambda a, b: a - 2 * b + 1)),
    "hs39": Problem(
        -1, [2] * 4, lambda x: -x[0], zero=spread(lambda a, b, c, d: [b - a**3 - c**2, a**2 - b - d**2])),
    "hs43": Problem(-44, [0] * 4, rosen_suzuki_cost, rosen_suzuki_slacks),
    "hs71": Problem(
        17.01401729, [1, 5, 5, 1], lambda x: x[0] * x[3] * x[:3].sum() + x[2], lambda x: x.prod() - 25,
        lambda x: x @ x - 40, [(1, 5)] * 4),
    "hs100": Problem(
        680.6300574, [1, 2, 0, 4, 0, 1, 1],
        spread(lambda a, b, c, d, e, f, g: (a - 10) ** 2 + 5 * (b - 12) ** 2 + c**4 + 3 * (d - 11) ** 2 + 10 * e**6
               + 7 * f**2 + g**4 - 4 * f * g - 10 * f - 8 * g),
        spread(lambda a, b, c, d, e, f, g: [
            127 - 2 * a**2 - 3 * b**4 - c - 4 * d**2 - 5 * e, 282 - 7 * a - 3 * b - 10 * c**2 - d + e,
            196 - 23 * a - b**2 - 6 * f**2 + 8 * g, 3 * a * b - 4 * a**2 - b**2 - 2 * c**2 - 5 * f + 11 * g])),
    "hs106": Problem(
        7049.248, [5000, 5000, 5000, 200, 350, 150, 225, 425], lambda x: x[:3].sum(),
        spread(lambda a, b, c, d, e, f, g, h: [
            1 - 0.0025 * (d + f), 1 - 0.0025 * (e + g - d), 1 - 0.01 * (h - e),
            a * f - 833.33252 * d - 100 * a + 83333.333, b * g - 1250 * e - b * d + 1250 * d,
            c * h - 1250000 - c * e + 2500 * e]),
        bounds=[(100, 10000)] + [(1000, 10000)] * 2 + [(10, 1000)] * 5),
    "hs113": Problem(
        24.30620907, [2, 3, 5, 5, 1, 2, 7, 3, 6, 10],
        lambda x: x[0] * x[1] - 14 * x[0] - 16 * x[1] + 45
        + (x - [0, 0, 10, 5, 3, 1, 0, 11, 10, 7]) ** 2 @ [1, 1, 1, 4, 1, 2, 5, 7, 2, 1],
        spread(lambda a, b, c, d, e, f, g, h, i, j: [
            105 - 4 * a - 5 * b + 3 * g - 9 * h, 8 * b - 10 * a + 17 * g - 2 * h, 12 + 8 * a - 2 * b - 5 * i + 2 * j,
            120 - 3 * (a - 2) ** 2 - 4 * (b - 3) ** 2 - 2 * c**2 + 7 * d, 40 - 5 * a**2 - 8 * b - (c - 6) ** 2 + 2 * d,
            30 - 0.5 * (a - 8) ** 2 - 2 * (b - 4) ** 2 - 3 * e**2 + f,
            2 * a * b - a**2 - 2 * (b - 2) ** 2 - 14 * e + 6 * f, 3 * a - 6 * b - 12 * (i - 8) ** 2 + 7 * j])),
    "rosenbrock-max": Problem(
        0.0857864376269, [1, 1], spread(lambda a, b: 8 * size(a**2 - b) + (1 - a) ** 2),
        spread(lambda a, b: 1 - largest([2**0.5 * a, 2 * b]))),
    "mad1": Problem(-0.3896595161, [1, 2], mad1, lambda x: x.sum() - 0.5),
    "mad6": Problem(
        0.1018308888, [0.5, 1, 1.5, 2, 2.5, 3, 3.5], mad6, lambda x: np.diff(x, prepend=0) - 0.4,
        lambda x: np.array([x[5] - x[3] - 1, x[6] - 3.5])),
    "maxq-broyden": Problem(
        0.5, list(range(1, 21)), lambda x: largest(x**2),
        lambda x: x[:-2] + 2 * x[2:] - 1 - (3 - 2 * x[1:-1]) * x[1:-1]),
    "cb3-mad1": Problem(
        40.12398111, [-0.5, 1.1] + [2] * 18, chained_cb3, lambda x: np.array([-mad1(x), x[0] + x[1] - 0.5])),
    "mifflin2-ellipses": Problem(
        -32.47731806, [0] * 50, chained_mifflin2, lambda x: 1 - x[:-1] ** 2 - x[1:] ** 2 - x[:-1] * x[1:]),
}

# Each one's optimum and function. Its start is that of the bundled one.
CONVEX = {
    "cb2": (1.95222449387, spread(
        lambda a, b: largest([a**2 + b**4, (2 - a) ** 2 + (2 - b) ** 2, 2 * np.exp(b - a)]))),
    "cb3": (2, chained_cb3),
    "dem": (-3, spread(lambda a, b: largest([5 * a + b, b - 5 * a, a**2 + b**2 + 4 * b]))),
    "ql": (7.2, spread(lambda a, b: a**2 + b**2 + 10 * largest([0, 4 - 4 * a - b, 6 - a - 2 * b]))),
    "lq": (-(2**0.5), lambda x: largest([0, x @ x - 1]) - x.sum()),
    "mifflin1": (-1, lambda x: 20 * largest([0, x @ x - 1]) - x[0]),
    "mifflin2": (-1, chained_mifflin2),
    "rosen-suzuki": (-44, lambda x: rosen_suzuki_cost(x) + 10 * largest([0, *-rosen_suzuki_slacks(x)])),
    "maxq": (0, lambda x: largest(x**2)),
    "maxl": (0, lambda x: largest(size(x))),
    "goffin": (0, lambda x: len(x) * largest(x) - x.sum()),
    "mxhilb": (0, lambda x: largest(size(HILBERT @ x))),
    "l1hilb": (0, lambda x: size(HILBERT @ x).sum()),
}
# fmt: on
