"""Ctrl-C during a run."""

import math
import signal
import threading
import time
import warnings
from types import FrameType

from ._guard import is_guarded

# Ctrl-C ends one run only. A second one within this time raises KeyboardInterrupt, which ends a loop of runs too.
_REPEAT_SECONDS = 2


class Interrupts:
    """While it is entered, Ctrl-C raises KeyboardInterrupt only where a guard will catch it.

    It stands aside off the main thread, and where the program or an outer run handles the signal.
    """

    _latest = -math.inf

    def __init__(self) -> None:
        self.is_active = (
            threading.current_thread() is threading.main_thread()
            and signal.getsignal(signal.SIGINT) is signal.default_int_handler
        )
        self.has_occurred = False

    def __enter__(self) -> "Interrupts":
        if self.is_active:
            signal.signal(signal.SIGINT, self._handle)
        return self

    def __exit__(self, *_: object) -> None:
        if self.is_active:
            signal.signal(signal.SIGINT, signal.default_int_handler)

    def _handle(self, _: int, frame: FrameType | None) -> None:
        self.has_occurred = True
        if is_guarded(frame):
            raise KeyboardInterrupt

    def conclude(self, has_best_point: bool) -> None:
        """Let an interrupted run return its best point, or else raise KeyboardInterrupt."""
        now = time.monotonic()
        is_repeated = self.has_occurred and now - Interrupts._latest < _REPEAT_SECONDS
        if self.has_occurred:
            Interrupts._latest = now
        if is_repeated or not has_best_point or not self.is_active:
            raise KeyboardInterrupt
        warnings.warn(
            "The run was interrupted, and gives its best point. Press Ctrl-C twice to stop the program.",
            RuntimeWarning,
            stacklevel=4,
        )
