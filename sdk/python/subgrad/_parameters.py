"""Parameters of a component, declared as class attributes: ``size = subgrad.real(1, "(0, inf)", "The length.")``.

The engine validates each, and an instance has the value under the attribute's name from `setup` on. Outside Python, an
underscore in that name is a hyphen. With a default of None it is optional, and with ``...`` it is required.
"""

import dataclasses
from collections.abc import Sequence
from types import EllipsisType
from typing import Any

from . import _abi


@dataclasses.dataclass(frozen=True)
class Parameter:
    """The content of an sg_parameter."""

    type: int
    default: object
    range: str | None
    help: str


def declared_by(component: type) -> dict[str, Parameter]:
    """Give the parameters of a class and its bases, by attribute. A subclass may fix one by giving it a plain value."""
    attributes = {name: value for owner in reversed(component.__mro__) for name, value in vars(owner).items()}
    return {name: value for name, value in attributes.items() if isinstance(value, Parameter)}


def real(default: float | EllipsisType | None, interval: str | None = None, help: str = "") -> Any:
    """Declare a float in an interval such as ``"(0, 1]"``. Without one, it may be any finite number."""
    return Parameter(_abi.SG_REAL, default, interval, help)


def integer(default: int | EllipsisType | None, interval: str | None = None, help: str = "") -> Any:
    """Declare an int in an interval such as ``"[1, inf)"``."""
    return Parameter(_abi.SG_INTEGER, default, interval, help)


def boolean(default: bool, help: str = "") -> Any:
    """Declare a bool."""
    return Parameter(_abi.SG_BOOLEAN, default, None, help)


def text(default: str | EllipsisType | None, help: str = "", choices: Sequence[str] = ()) -> Any:
    """Declare a str, which must be one of `choices` where there are any."""
    return Parameter(_abi.SG_WORD if choices else _abi.SG_TEXT, default, "|".join(choices) or None, help)


def numbers(default: Sequence[float] | EllipsisType | None, interval: str | None = None, help: str = "") -> Any:
    """Declare a vector of any length, which the user gives as numbers or as a file."""
    return Parameter(_abi.SG_NUMBERS, default, interval, help)


def table(default: EllipsisType | None = ..., help: str = "") -> Any:
    """Declare a dense matrix, which the user gives as a file in any reader's format or as data in memory."""
    return Parameter(_abi.SG_TABLE, default, None, help)
