"""Keeps exceptions from crossing the engine's frames."""

import os
import traceback
from collections.abc import Callable
from types import FrameType
from typing import Any

from ._abi import SG_FAILED, SG_INVALID, SG_OK, SG_STOP
from ._errors import InputError, RunOver


class Guard:
    """Turns the exceptions of the engine's calls into statuses.

    Where it keeps exceptions, the first is in `exception` for the caller of the run, and no later call is made.
    """

    def __init__(self, keeps_exceptions: bool) -> None:
        self.keeps_exceptions = keeps_exceptions
        self.exception: BaseException | None = None

    def around(self, function: Callable[..., int | None], report: Callable[..., object]) -> Callable[..., int]:
        """Wrap a function that returns a status, or None for SG_OK. `report` gets a message and the arguments."""

        def guarded(*arguments: Any) -> int:
            if self.exception is not None:
                return _status_for(self.exception)
            try:
                return function(*arguments) or SG_OK
            except RunOver as over:
                return over.status
            except BaseException as exception:
                if self.keeps_exceptions:
                    self.exception = exception
                report(describe(exception).encode(errors="replace"), *arguments)
                return _status_for(exception)

        return guarded


def _status_for(exception: BaseException) -> int:
    if isinstance(exception, KeyboardInterrupt):
        return SG_STOP
    return SG_INVALID if isinstance(exception, InputError) else SG_FAILED


def describe(exception: BaseException) -> str:
    """Say what was raised and where, for the program's user, who gets no traceback."""
    if isinstance(exception, InputError):
        return str(exception)
    if isinstance(exception, KeyboardInterrupt):
        return "The run was interrupted."
    # The line that matters is the last one in the component's own file, not one in a library that it called.
    frames = traceback.extract_tb(exception.__traceback__)
    foreign = [frame for frame in frames if os.path.dirname(frame.filename) != os.path.dirname(__file__)]
    own = [frame for frame in foreign if frame.filename == foreign[0].filename and os.path.isfile(frame.filename)]
    place = f" (in {own[-1].name}, line {own[-1].lineno} of {own[-1].filename})" if own else ""
    return f"{type(exception).__name__}: {exception}{place}"


def is_guarded(frame: FrameType | None) -> bool:
    """Tell whether a guard would catch an exception that is raised in this frame."""
    if frame is None or frame.f_globals is globals():
        return False
    while frame is not None and frame.f_globals is not globals():
        frame = frame.f_back
    return frame is not None and frame.f_code.co_name == "guarded"
