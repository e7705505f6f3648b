"""The classes that a component in Python derives from.

Every array that a method of theirs gets is its own to keep or change, and what it returns is copied. An exception ends
the run, and comes back from `solve` as it was raised.
"""

import math
from collections.abc import Sequence
from typing import Any, ClassVar, NamedTuple

from numpy.typing import ArrayLike

from ._parameters import declared_by
from ._services import Host, Problem, StepState
from ._vectors import Vector, as_vector


class Component:
    """What all kinds share. The docstring's first line is the summary, and the rest the details.

    Keyword arguments set declared parameters, as in ``Halving(size=2)``.

    Attributes
    ----------
    name : str
        What users call it. A file on the plugin path must state it; elsewhere the class's name will do.
    source : str
        The publication.
    needs : sequence of str
        What the problem must offer, such as ``"subgradients"``, ``"convex"``, ``"projection"`` or ``"lmo"``.
    host : Host
        The engine's services, from `setup` on.
    """

    kind: ClassVar[str]
    name: str = ""
    source: str = ""
    needs: Sequence[str] = ()
    host: Host

    def __init__(self, **parameters: object) -> None:
        declared = declared_by(type(self))
        for name, value in parameters.items():
            if name not in declared:
                raise TypeError(f"{type(self).__name__} has no parameter {name!r}; it has {list(declared)}")
            setattr(self, name, value)

    def setup(self) -> None:
        """Prepare for a run, once the parameters have their values. Raise `InputError` to refuse them."""


class Function(Component):
    """Define `evaluate`, or `value` with or without `subgradient`. A NaN means that x is outside the domain."""

    convex: bool = False

    def evaluate(self, x: Vector) -> tuple[Any, ArrayLike]:
        """Return the value and a subgradient at x."""
        raise NotImplementedError

    def value(self, x: Vector) -> Any:
        """Return the value at x."""
        raise NotImplementedError

    def subgradient(self, x: Vector) -> ArrayLike:
        """Return a subgradient at x."""
        raise NotImplementedError


class Objective(Function):
    """A function to minimise. Define `evaluate`, or `value` with or without `subgradient`.

    Attributes
    ----------
    dimension : int
        The number of variables. `start` or `names` gives it too.
    start : array_like, optional
        The default is the origin.
    names : sequence of str, optional
        Of the variables.
    convex, maximise : bool
        Proofs of optimality rest on the first, which stands for concave where the function is maximised.
    lipschitz, strong_convexity, known_optimum : float, optional
        The last is for studies; no method sees it.
    """

    kind = "objective"
    dimension: int = 0
    start: ArrayLike | None = None
    names: Sequence[str] | None = None
    maximise: bool = False
    lipschitz: float = 0
    strong_convexity: float = 0
    known_optimum: float | None = None


class Constraint(Function):
    """Functions that are to be at most 0, or equal to 0. Define `evaluate`, or `value` with or without `subgradient`.

    Their value has `count` entries, and their subgradient a row for each.

    Attributes
    ----------
    count : int
        The number of functions. `names` gives it too.
    names : sequence of str, optional
        Of the functions.
    equality : bool or sequence of bool
        Which are to equal 0.
    convex, affine : bool
        Claims about all of them, on which proofs rest.
    dimension : int
        The number of variables, from `setup` on.
    """

    kind = "constraint"
    count: int = 1
    names: Sequence[str] | None = None
    equality: bool | Sequence[bool] = False
    affine: bool = False
    dimension: int


class Set(Component):
    """A closed convex set. Define `project`, or `lmo` and `violation`, or all three.

    Attributes
    ----------
    tolerance : float
        A violation up to this is rounding.
    lower, upper : array_like, optional
        A box around the set.
    diameter : float
        At least the true one.
    dimension : int
        The number of variables, from `setup` on.
    """

    kind = "set"
    tolerance: float = 1e-10
    lower: ArrayLike | None = None
    upper: ArrayLike | None = None
    diameter: float = math.inf
    dimension: int

    def project(self, v: Vector) -> ArrayLike:
        """Return the point of the set nearest to v."""
        raise NotImplementedError

    def lmo(self, direction: Vector) -> ArrayLike:
        """Return a point of the set that minimises ``direction @ x``. Only a bounded set has this."""
        raise NotImplementedError

    def violation(self, x: Vector) -> float:
        """Return by how much x is outside. The default is how far `project` moves a coordinate, relative to x."""
        nearest = as_vector(self.project(x.copy()), len(x), "the projection")
        return float(abs(x - nearest).max() / max(1, abs(x).max()))


class Step(Component):
    """A step rule, which chooses t in x <- P(x - t g). It sees a minimisation, as `problem`."""

    kind = "step"
    problem: Problem

    def choose(self, state: StepState) -> float:
        """Return t, which is finite and not negative, or raise `Stop`."""
        raise NotImplementedError


class Projection(Component):
    """Brings a step back into the set of `problem`. `gamma` says how inexact it may be; see <subgrad/projection.h>."""

    kind = "projection"
    gamma: tuple[float, float, float] = (0, 0, 0)
    problem: Problem

    def project(self, u: Vector, v: Vector) -> ArrayLike:
        """Return a feasible point near v, given the feasible point u that the step left."""
        raise NotImplementedError


class Iteration(NamedTuple):
    """What a method tells observers of an iteration."""

    x: ArrayLike
    value: float
    step: float = math.nan
    subgradient_norm: float = math.nan


class Method(Component):
    """Minimises `problem`. The engine keeps the best point, the counts and the limits.

    Set `uses_projection` to call `Problem.project`.
    """

    kind = "method"
    uses_projection: bool = False
    problem: Problem

    def start(self, x: Vector) -> None:
        """Begin at a point of the set where the objective has a value."""
        raise NotImplementedError

    def iterate(self) -> Iteration | None:
        """Make one iteration, or raise `Stop`."""
        raise NotImplementedError


class Record(NamedTuple):
    """A run after an iteration, in the user's sense. Iteration 0 is the start, and NaN a number that is not known."""

    x: Vector
    iteration: int
    evaluations: int
    seconds: float
    value: float
    best_value: float
    bound: float
    step: float
    subgradient_norm: float


class Observer(Component):
    """Watches a run. Define either method; each may raise `StopIteration` to end the run as interrupted."""

    kind = "observer"
    problem: Problem

    def record(self, record: Record) -> None:
        """See the start and each iteration."""

    def improved(self, record: Record) -> None:
        """See each new best point."""
