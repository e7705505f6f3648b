"""One line of the table: our figure, a baseline from the same run, and a target for their ratio."""

from dataclasses import dataclass

HEADER = "| work | subgrad | baseline | ratio | target | |\n| --- | --- | --- | --- | --- | --- |"


class Mismatch(Exception):
    """A measurement is void: a program failed, or the two sides did not reach the same answer."""


def require_close(ours: float, theirs: float, tolerance: float, what: str) -> None:
    if not abs(ours - theirs) <= tolerance * abs(theirs):
        raise Mismatch(f"{what}: subgrad has {ours!r} and the baseline {theirs!r}")


def in_unit(amount: float, unit: str) -> str:
    prefixes = {"s": [(1.0, ""), (1e-3, "m"), (1e-6, "µ"), (1e-9, "n")], "B": [(1e9, "G"), (1e6, "M"), (1e3, "k")]}
    scale, prefix = next((pair for pair in prefixes.get(unit, []) if amount >= pair[0]), (1.0, ""))
    return f"{float(f'{amount / scale:.3g}'):g} {prefix}{unit}".strip()


@dataclass(frozen=True)
class Row:
    """Give `faster` to ask for a ratio of baseline to ours of at least that, or `at_most` to limit its inverse."""

    work: str
    ours: float
    baseline_name: str
    baseline: float
    faster: float | None = None
    at_most: float | None = None
    unit: str = "s"

    def __str__(self) -> str:
        if self.faster is not None:
            ratio = self.baseline / self.ours
            judgement = [f"{ratio:.2f} times as fast", f"at least {self.faster:.3g}"]
            is_met = ratio >= self.faster
        else:
            assert self.at_most is not None
            ratio = self.ours / self.baseline
            judgement = [f"{ratio:.2f} times as much", f"at most {self.at_most:.3g}"]
            is_met = ratio <= self.at_most
        baseline = f"{self.baseline_name}: {in_unit(self.baseline, self.unit)}"
        cells = [self.work, in_unit(self.ours, self.unit), baseline, *judgement, "met" if is_met else "**missed**"]
        return f"| {' | '.join(cells)} |"
