"""Python's names and plain values, as a user would type them on the command line."""

import os
from typing import Any

import numpy as np


def hyphenated(name: str) -> str:
    """Give the engine's name for a keyword. A trailing underscore, as in ``lambda_``, is dropped."""
    return name.rstrip("_").replace("_", "-")


def is_plain(value: object) -> bool:
    """Tell whether a value is one number, truth value, text or path."""
    return isinstance(value, (str, int, float, os.PathLike, np.integer, np.floating, np.bool_))


def as_text(value: Any) -> str:
    """Spell a plain value, or a sequence of them with commas. A float keeps every bit."""
    if isinstance(value, (bool, np.bool_)):
        return "true" if value else "false"
    if isinstance(value, (float, np.floating)):
        return repr(float(value))
    if isinstance(value, os.PathLike):
        return os.fsdecode(value)
    return str(value) if is_plain(value) else ",".join(map(as_text, value))
