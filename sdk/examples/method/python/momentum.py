"""A method: d <- inertia d + (1 - inertia) g / |g|, then x <- P(x - size d / sqrt(k))."""

import math

import numpy as np

import subgrad


class MyMethod(subgrad.Method):
    """Steps along a running average of the subgradients' directions."""

    name = "momentum"
    needs = ("subgradients",)
    uses_projection = True
    size: float = subgrad.real(1, "(0, inf)", "The scale of the steps.")
    inertia: float = subgrad.real(0.5, "[0, 1)", "The weight of the earlier directions.")

    def start(self, x: subgrad.Vector) -> None:
        self.x, self.direction, self.k = x, np.zeros_like(x), 0

    # When the run is over, a call to the problem raises. Let that exception pass.
    def iterate(self) -> subgrad.Iteration | None:
        self.k += 1
        step = self.size / math.sqrt(self.k)
        trial = self.problem.project(self.x, self.x - step * self.direction)  # The first stays at the start.
        value, g = self.problem.evaluate(trial)
        if math.isnan(value):
            self.direction /= 2
            return None
        norm = float(np.linalg.norm(g))
        if norm == 0:
            raise subgrad.Stop("stalled", "The subgradient is zero.")
        self.x = trial
        self.direction = self.inertia * self.direction + (1 - self.inertia) * (g / norm)
        return subgrad.Iteration(self.x, value, step, norm)
