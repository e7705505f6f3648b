"""The package's exceptions."""

from typing import TYPE_CHECKING, Literal

if TYPE_CHECKING:
    from ._result import Result


class InputError(ValueError):
    """The description of a run, or its data, was refused. A component raises it to refuse its parameters."""


class RunError(RuntimeError):
    """A run ended with the status ``failed``. `result` has the best point before that, if there was one."""

    def __init__(self, message: str, result: "Result | None" = None) -> None:
        super().__init__(message)
        self.result = result


class Stop(Exception):
    """A step rule or a method raises this to end the run with a status, and a sentence that says why."""

    def __init__(self, status: Literal["converged", "stalled", "unbounded"], reason: str = "") -> None:
        super().__init__(status, reason)
        self.status = status
        self.reason = reason


class RunOver(BaseException):
    """Carries the status of a call to the engine back through a component's code, past any `except Exception`."""

    def __init__(self, status: int) -> None:
        super().__init__("the run is over; let this exception pass")
        self.status = status
