"""Turns the arguments of `solve` into the words of a command line, and keeps the objects that those words name."""

import itertools
import os
import re
from collections.abc import Mapping
from typing import Any, TypeAlias

import numpy as np

from ._binding import Binding
from ._components import Component
from ._errors import InputError
from ._library import OPTIONS
from ._parameters import declared_by
from ._plugin import Plugin
from ._spelling import as_text, hyphenated, is_plain
from ._tables import Lender

Choice: TypeAlias = "str | os.PathLike[str] | Component | type[Component] | tuple[Any, Mapping[str, Any]]"

# A list of up to this many numbers is spelled out, so that it can also serve as text, as in columns=[1, 2].
_LONGEST_SPELLED = 100


class Request:
    """One run: its `words`, its components in Python and its data."""

    def __init__(self, objective: Choice, keywords: Mapping[str, Any]) -> None:
        self.lender = Lender()
        self.binding = Binding(keeps_exceptions=True, lender=self.lender)
        self.plugin = Plugin(self.binding.guard)
        self.has_components = False
        self._names: set[str] = set()

        given = {hyphenated(name): value for name, value in keywords.items() if value is not None}
        options = {name: self._repeats(name, given.pop(name)) for name in list(given) if name in OPTIONS}
        self.words = ["solve", *self._choice("objective", objective), *self._arguments(given)]
        summands, weights = options.pop("plus", []), options.pop("times", None)
        if weights is not None and len(weights) != len(summands):
            raise InputError(f"times needs a weight for each of the {len(summands)} in plus, but has {len(weights)}")
        for k, summand in enumerate(summands):
            self.words += self._option("plus", summand) + (self._option("times", weights[k]) if weights else [])
        for name, values in options.items():
            for value in values:
                self.words += self._option(name, value)

    def add_observer(self, observer: Choice) -> None:
        """Watch the run with one more observer."""
        self.words += self._option("observer", observer)

    @staticmethod
    def _repeats(option: str, value: Any) -> list[Any]:
        is_list = isinstance(value, (list, tuple)) or (isinstance(value, np.ndarray) and value.ndim == 1)
        return list(value) if is_list and OPTIONS[option] != "file" and not _is_pair(value) else [value]

    def _option(self, name: str, value: Any) -> list[str]:
        if value is None or OPTIONS[name] == "nothing":
            return [f"--{name}"] if value else []
        first, *rest = self._choice(name, value) if OPTIONS[name] == "component" else [self._text(name, value)]
        if not first:
            raise InputError(f"option '{name}' is empty; give a value, or None")
        return [f"--{name}={first}", *rest]

    def _choice(self, role: str, choice: Any) -> list[str]:
        component, arguments = choice if _is_pair(choice) else (choice, {})
        if isinstance(component, (str, os.PathLike)):
            return [os.fspath(component), *self._arguments(arguments)]
        if isinstance(component, Component):
            declared = declared_by(type(component))
            arguments = {name: value for name, value in vars(component).items() if name in declared} | dict(arguments)
        elif not (isinstance(component, type) and issubclass(component, Component)):
            advice = "; for a function, call subgrad.minimize" if callable(component) and role == "objective" else ""
            raise TypeError(
                f"the {role} must be a text, a component's class or object, or a pair of one and a dict of its "
                f"parameters, but it is {choice!r:.80}{advice}"
            )
        kind = "objective" if role == "plus" else role
        if component.kind != kind:
            raise TypeError(f"the {role} must derive from subgrad.{kind.title()}, not subgrad.{component.kind.title()}")
        name = self._unique(component.name or _name_of(component if isinstance(component, type) else type(component)))
        self.plugin.add(component, name)
        self.has_components = True
        return [name, *self._arguments(arguments)]

    def _arguments(self, arguments: Mapping[str, Any]) -> list[str]:
        named = {hyphenated(name): value for name, value in arguments.items() if value is not None}
        return [f"{name}={self._text(name, value)}" for name, value in named.items()]

    def _text(self, name: str, value: Any) -> str:
        """Spell a value, or lend it under a name that stands where a file's would."""
        if isinstance(value, np.ndarray) and value.ndim == 0:
            value = value.item()
        if is_plain(value):
            return as_text(value)
        if not hasattr(value, "__len__") and not hasattr(value, "__array__"):
            raise TypeError(f"{name} must be a number, a text, a path or data, but it is {value!r:.80}")
        # An index of pandas lists names. A series is lent, so that its own index can name the variables.
        is_list = isinstance(value, (list, tuple, range)) or hasattr(value, "inferred_type")
        is_list = is_list or (type(value) is np.ndarray and value.ndim == 1)
        if is_list and len(value) and all(isinstance(entry, str) for entry in value):
            return as_text(value)
        is_short = is_list and 0 < len(value) <= _LONGEST_SPELLED and all(map(is_plain, value))
        text = as_text(value) if is_short else f"<{self._unique(name)}>"
        self.lender.sources[text] = value
        return text

    def _unique(self, name: str) -> str:
        candidates = itertools.chain([name], (f"{name}-{number}" for number in itertools.count(2)))
        unique = next(candidate for candidate in candidates if candidate not in self._names)
        self._names.add(unique)
        return unique


def _is_pair(value: object) -> bool:
    return isinstance(value, tuple) and len(value) == 2 and isinstance(value[1], Mapping)


def _name_of(component: type) -> str:
    """Give "half-step" for HalfStep."""
    return "-".join(re.findall("[A-Z]+(?![a-z])|[A-Z]?[a-z0-9]+", component.__name__)).lower() or "python"
