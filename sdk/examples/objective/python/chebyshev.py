"""An objective: f(x) = max |x_i - i|, with i from 1 to n."""

import numpy as np

import subgrad


class MyObjective(subgrad.Objective):
    """The largest distance of any x_i from i."""

    name = "chebyshev"
    convex = True
    n: int = subgrad.integer(3, "[1, 1000000]", "The number of variables.")

    def setup(self) -> None:
        self.dimension = self.n

    def evaluate(self, x: subgrad.Vector) -> tuple[float, subgrad.Vector]:
        errors = x - np.arange(1, self.n + 1)
        worst = np.argmax(abs(errors))
        subgradient = np.zeros(self.n)
        subgradient[worst] = np.sign(errors[worst])
        return abs(errors[worst]), subgradient
