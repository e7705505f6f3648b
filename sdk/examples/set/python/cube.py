"""A set: the points with |x_i| <= radius for every i."""

import numpy as np

import subgrad


class MySet(subgrad.Set):
    """The points with no coordinate beyond a radius."""

    name = "cube"
    radius: float = subgrad.real(1, "[0, inf)", "The largest absolute value of a coordinate.")

    def setup(self) -> None:
        self.diameter = 2 * self.radius * self.dimension**0.5

    def violation(self, x: subgrad.Vector) -> float:
        return max(0, float(abs(x).max()) - self.radius)

    def project(self, v: subgrad.Vector) -> subgrad.Vector:
        return v.clip(-self.radius, self.radius)

    # A point of the set that minimises direction @ x. Only a bounded set has this method.
    def lmo(self, direction: subgrad.Vector) -> subgrad.Vector:
        return -self.radius * np.sign(direction)
