"""A projection: it pays for the set's exact projection only when the step has left the set."""

import subgrad


class MyProjection(subgrad.Projection):
    """Projects only the points that are outside the set."""

    name = "lazy"
    needs = ("projection",)  # The host refuses a set that has none.

    def project(self, u: subgrad.Vector, v: subgrad.Vector) -> subgrad.Vector:
        if self.problem.violation(v) == 0:
            return v
        self.host.count("projections")  # It appears in the result.
        return self.problem.project_exactly(v)
