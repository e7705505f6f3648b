"""A step rule: the step's length starts at `size` and halves every `period` iterations."""

import subgrad


class MyStep(subgrad.Step):
    """A step length that halves at fixed intervals."""

    name = "halving"
    size: float = subgrad.real(1, "(0, inf)", "The length of the first steps.")
    period: int = subgrad.integer(50, "[1, inf)", "Iterations between halvings.")

    def choose(self, state: subgrad.StepState) -> float:
        return self.size * 0.5 ** ((state.iteration - 1) // self.period) / state.subgradient_norm
