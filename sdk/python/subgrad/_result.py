"""The result of `solve`, and how it shows itself."""

from collections.abc import Iterable, Mapping
from html import escape
from typing import Any

import numpy as np

from ._abi import SG_FEASIBILITY_TOLERANCE
from ._vectors import Vector

# A run that stalls with an estimated gap within this, relative to 1 + |value|, has an accurate answer.
_ACCURATE_GAP = 1e-6
_MOST_ROWS_SHOWN = 30


class Result:
    """How a run ended. It has every field of ``subgrad solve --json``, with None for a number that is not known.

    Attributes
    ----------
    status : str
        ``optimal`` is proven, ``converged`` is evidence, and ``stalled`` makes no claim. The others are ``target``,
        ``iteration-limit``, ``evaluation-limit``, ``time-limit``, ``unbounded``, ``infeasible`` and ``interrupted``.
    message : str
    x : ndarray
        The best point. `variables` has it by name.
    names : list of str
    value : float
    bound, gap : float or None
        Proven: the optimum lies between `value` and `bound`.
    estimated_gap : float or None
        By evidence that is no proof.
    violation : float
    constraints : list of dict
        The ``name``, ``value`` and ``multiplier`` of each constraint function.
    subgradient : ndarray or None
        From `evaluate` only.
    iterations, evaluations : int
    seconds : float
    method : str
    counters : dict
    notes : list of str
        What the program would have printed on the way, such as a column that was left out.
    """

    status: str
    message: str
    x: Vector
    names: list[str]
    value: float
    sense: str
    value_meaning: str | None
    bound: float | None
    gap: float | None
    estimated_gap: float | None
    violation: float
    constraints: list[dict[str, Any]]
    subgradient: Vector | None
    iterations: int
    evaluations: int
    seconds: float
    method: str
    found_by: str | None
    counters: dict[str, float]
    notes: list[str]
    _html: str | None = None

    def __init__(self, document: Mapping[str, Any]) -> None:
        vars(self).update(document)
        for vector in ("x", "subgradient"):
            if document[vector] is not None:
                setattr(self, vector, np.array(document[vector], np.float64))

    @property
    def success(self) -> bool:
        """Whether it is ``optimal``, ``converged`` or ``target``, or ``stalled`` with an estimated gap within 1e-6."""
        if self.status != "stalled":
            return self.status in ("optimal", "converged", "target")
        gaps = [gap for gap in (self.gap, self.estimated_gap) if gap is not None]
        is_accurate = any(gap <= _ACCURATE_GAP * (1 + abs(self.value)) for gap in gaps)
        return is_accurate and self.violation <= SG_FEASIBILITY_TOLERANCE

    @property
    def variables(self) -> dict[str, float]:
        """The best point, by the names of the variables."""
        return {} if self.x is None else dict(zip(self.names, self.x.tolist(), strict=True))

    def __repr__(self) -> str:
        rows = [("status", f"{self.status}: {self.message}"), *self._facts(), *self._solution()]
        rows += [(one["name"], _constraint(one)) for one in self.constraints[:_MOST_ROWS_SHOWN]]
        rows += [("note", note) for note in self.notes]
        width = max(len(name) for name, _ in rows)
        return "\n".join(f"{name:>{width}}  {text}" for name, text in rows)

    def _repr_html_(self) -> str | None:
        return self._html

    def _attach_report(self, page: str, notes: Iterable[str]) -> None:
        """`notes` are the package's own, which the report has not seen. The frame keeps its style off the notebook."""
        self._html = f'<iframe sandbox style="width:100%;height:48em;border:0" srcdoc="{escape(page)}"></iframe>'
        self._html += "".join(f"<p>{escape(note)}</p>" for note in dict.fromkeys(notes))

    def _facts(self) -> list[tuple[str, str]]:
        facts = [("best value", _number(self.value, 14)), ("proven bound", _number(self.bound, 14))]
        if self.gap is not None:
            facts.append(("gap", _number(self.gap, 2)))
        if self.constraints:
            facts.append(("violation", _number(self.violation, 2)))
        effort = f"{self.iterations} iterations, {self.evaluations} evaluations, {self.seconds:.3g} s"
        return [*facts, ("method", self.method or "none"), ("effort", effort)]

    def _solution(self) -> list[tuple[str, str]]:
        """List all of a few variables. Of many, the first that are not zero, which answer a sparse problem."""
        if self.x is None:
            return []
        shown = range(len(self.x)) if len(self.x) <= _MOST_ROWS_SHOWN else np.flatnonzero(self.x)[:_MOST_ROWS_SHOWN]
        rows = [(self.names[i], _number(self.x[i], 12)) for i in shown]
        if len(rows) < len(self.x):
            rows.append(("...", f"{len(self.x) - len(rows)} more, {np.count_nonzero(self.x == 0)} of them zero"))
        return rows


def _number(value: float | None, digits: int) -> str:
    return "none" if value is None else f"{value:.{digits}g}"


def _constraint(one: Mapping[str, Any]) -> str:
    return f"value {_number(one['value'], 4)}, multiplier {_number(one['multiplier'], 7)}"
