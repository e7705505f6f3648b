"""A constraint: inner <= |x| <= outer, which is not convex."""

import subgrad


class Shell(subgrad.Constraint):
    """The points between two spheres around the origin."""

    name = "shell"
    names = ("inner", "outer")  # Set `equality` for functions that are to equal 0.
    inner: float = subgrad.real(1, "[0, inf)", "The least distance from the origin.")
    outer: float = subgrad.real(2, "(0, inf)", "The greatest distance from the origin.")

    # Each value is to be at most 0.
    def evaluate(self, x: subgrad.Vector) -> tuple[list[float], list[subgrad.Vector]]:
        square = float(x @ x)
        return [self.inner**2 - square, square - self.outer**2], [-2 * x, 2 * x]
