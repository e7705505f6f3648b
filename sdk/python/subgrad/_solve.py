"""`solve` and `evaluate`."""

import contextlib
import os
import tempfile
from ctypes import byref
from pathlib import Path
from typing import Any

from numpy.typing import ArrayLike

from ._errors import InputError, RunError
from ._interrupts import Interrupts
from ._library import answer_of, c_strings, library
from ._request import Choice, Request
from ._result import Result


def solve(objective: Choice, /, **keywords: Any) -> Result:
    """Find the best value of an objective, as ``subgrad solve`` does. Other threads run meanwhile.

    Parameters
    ----------
    objective : str, path, Objective or pair
        A component: ``"lad"``, ``"chained-lq n=100"``, a class or an object in Python, or a pair of one of these and a
        dict of its parameters. It may also be the path of a problem file.
    **keywords
        The options of ``subgrad solve``, with underscores for hyphens: `method`, `step`, `set`, `subject_to`, `start`,
        `time_limit` and so on. One that chooses a component takes the forms of `objective`, and a list repeats an
        option. Any other keyword is a parameter of the objective. None stands for leaving one out.

        Wherever the program takes a file of numbers, give a path, an array, a data frame, a dict of columns or a sparse
        matrix. It is copied once and never changed.

    Returns
    -------
    Result
        Also after Ctrl-C, with the best point so far and the status ``interrupted``. A notebook shows it as the report.

    Raises
    ------
    InputError
        The description or the data was refused.
    RunError
        A component failed. An exception of one in Python comes back as it was raised.
    """
    request = Request(objective, keywords)
    with contextlib.ExitStack() as cleanup:
        page = keywords.get("report")
        if page is None and (page := _scratch_page(cleanup)):
            # Level lines would call the objective many more times than the user asked for.
            request.add_observer(("report", {"file": page, "level_lines": False}))
        result = carry_out(request)
        if page is not None and os.path.isfile(page):
            result._attach_report(Path(page).read_text("utf-8", "replace"), request.lender.notes)
    return result


def evaluate(objective: Choice, /, at: ArrayLike | None = None, **keywords: Any) -> Result:
    """Give an objective's `value` and `subgradient` at a point, or at its start. The rest is as in `solve`."""
    return carry_out(Request(objective, {"start": at} | keywords), only_evaluates=True)


def _scratch_page(cleanup: contextlib.ExitStack) -> str | None:
    """Give a path for a report that is only read back. Where nothing can be written, a run does without."""
    try:
        return os.path.join(cleanup.enter_context(tempfile.TemporaryDirectory()), "report.html")
    except OSError:
        return None


def carry_out(request: Request, only_evaluates: bool = False) -> Result:
    """Run a request, and raise what went wrong."""
    words = c_strings(request.words)
    plugin = byref(request.plugin.describe()) if request.has_components else None
    with Interrupts() as interrupts:
        arguments = words, len(words), byref(request.binding.abi), plugin, only_evaluates, interrupts.is_active
        try:
            document = answer_of(library.sg_python_solve, *arguments)
        finally:
            # The callbacks form cycles, and large copies should not wait for the garbage collector.
            request.lender.release()
    exception = request.binding.guard.exception
    if exception is not None and not isinstance(exception, KeyboardInterrupt):
        raise exception
    if exception is not None or interrupts.has_occurred:
        interrupts.conclude(has_best_point=document.get("x") is not None)
    if document["status"] == "error":
        raise InputError(document["message"])
    if "notes" not in document:
        raise RunError(document["message"])
    result = Result(document | {"notes": [*dict.fromkeys(request.lender.notes), *document["notes"]]})
    if result.status == "failed":
        raise RunError(result.message, result)
    return result
