"""An observer: it notes the best value after 1, 10, 100, ... iterations, and counts the new best points."""

import subgrad


class MyObserver(subgrad.Observer):
    """Notes the best value at growing intervals."""

    name = "milestones"
    factor: int = subgrad.integer(10, "[2, 1000]", "The ratio of one noted iteration to the last.")

    def setup(self) -> None:
        self.next = 1

    def record(self, record: subgrad.Record) -> None:
        if record.iteration == self.next:
            self.host.note(f"After iteration {record.iteration} the best value is {record.best_value:g}.")
            self.next *= self.factor

    def improved(self, record: subgrad.Record) -> None:
        self.host.count("improvements")  # It appears in the result.
