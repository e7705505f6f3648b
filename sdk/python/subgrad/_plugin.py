"""Describes components in Python to the engine, as the entry of a library would."""

import inspect
from collections.abc import Callable
from ctypes import addressof, c_void_p, cast
from functools import partial
from typing import Any

from . import _abi
from ._adapters import ADAPTERS, Adapter, defines
from ._components import Component, Constraint, Method, Set
from ._errors import InputError
from ._guard import Guard
from ._library import TRAITS
from ._parameters import Parameter, declared_by
from ._services import Host, Problem
from ._spelling import as_text, hyphenated


class _Instance:
    """A component at work. Its `self` is the address of its sg_host, unless its adapter has another."""

    def __init__(self, component: Any, host: int) -> None:
        self.host = host
        struct = _abi.sg_host.from_address(host)
        component.host = Host(struct)
        self._services: list[Host | Problem] = [component.host]
        if struct.problem:
            component.problem = Problem(struct.problem[0])
            self._services.append(component.problem)
        if isinstance(component, (Set, Constraint)):
            component.dimension = struct.variables[0].count
        try:
            for name, parameter in declared_by(type(component)).items():
                setattr(component, name, component.host._parameter(hyphenated(name).encode(), parameter.type))
            component.setup()
        except BaseException:
            self.end()
            raise
        self.adapter = ADAPTERS[component.kind](component)

    def end(self) -> None:
        for service in self._services:
            service._expire()


class Plugin:
    """An sg_plugin, and the owner of all that it leads to."""

    def __init__(self, guard: Guard) -> None:
        self._guard = guard
        self._components: list[Any] = []
        self._kept: list[object] = []
        self._instances: dict[int, _Instance] = {}  # by their `self`

    def add(self, given: Component | type[Component], name: str) -> None:
        """Add a class, of which each use makes an instance, or an object, which serves every use."""
        component = given if isinstance(given, type) else type(given)
        adapter = ADAPTERS[component.kind]
        if not any(all(defines(given, one, adapter.base) for one in needed) for needed in adapter.alternatives):
            choices = ", or ".join(" and ".join(needed) for needed in adapter.alternatives)
            raise InputError(f"the {component.kind} class {component.__name__} must define {choices}")
        summary, _, details = inspect.cleandoc(component.__doc__ or f"{component.__name__}, in Python.").partition("\n")
        parameters = [_parameter(*declared) for declared in declared_by(component).items()]
        members = _abi.sg_component.members
        self._components.append(
            _abi.sg_component(
                kind=component.kind.encode(),
                name=name.encode(),
                summary=summary.encode(),
                details=" ".join(details.split()).encode() or None,
                source=given.source.encode() or None,
                parameters=(_abi.sg_parameter * len(parameters))(*parameters),
                parameter_count=len(parameters),
                needs=_traits(given),
                functions=self._table(given, adapter),
                create=members["create"](self._guard.around(partial(self._create, given), _report)),
                destroy=members["destroy"](self._destroy),
            )
        )

    def describe(self) -> Any:
        """Give the sg_plugin of the components that have been added."""
        plugin = _abi.sg_plugin(
            abi_major=_abi.SG_ABI_MAJOR,
            abi_minor=_abi.SG_ABI_MINOR,
            required_minor=_abi.SG_ABI_MINOR,
            components=(c_void_p * len(self._components))(*map(addressof, self._components)),
            component_count=len(self._components),
        )
        self._kept.append(plugin)
        return plugin

    def _table(self, given: object, adapter: type[Adapter]) -> int:
        table = adapter.table()
        for member, prototype in adapter.table.members.items():
            if member in adapter.native:
                setattr(table, member, cast(adapter.native[member], prototype))
            elif hasattr(adapter, member) and (member not in adapter.optional or defines(given, member, adapter.base)):
                setattr(table, member, prototype(self._guarded(getattr(adapter, member))))
        if adapter.base is Method and getattr(given, "uses_projection", False):
            table.flags = _abi.SG_METHOD_USES_PROJECTION
        self._kept.append(table)
        return addressof(table)

    def _guarded(self, method: Callable[..., int | None]) -> Callable[..., int]:
        return self._guard.around(
            lambda handle, *arguments: method(self._instances[handle].adapter, *arguments),
            lambda message, handle, *_: _report(message, self._instances[handle].host),
        )

    def _create(self, given: Component | type[Component], host: int, self_out: Any) -> None:
        instance = _Instance(given() if isinstance(given, type) else given, host)
        handle = instance.adapter.handle(partial(self._guard.around, report=partial(_report, host=host))) or host
        self._instances[handle] = instance
        self_out[0] = handle

    def _destroy(self, handle: int) -> None:
        self._instances.pop(handle).end()


def _report(message: bytes, host: int, *_: object) -> None:
    _abi.sg_host.from_address(host).fail(host, _abi.SG_FAILED, message)


def _parameter(name: str, parameter: Parameter) -> Any:
    default = parameter.default
    return _abi.sg_parameter(
        name=hyphenated(name).encode(),
        type=parameter.type,
        default_value=None if default is ... else b"" if default is None else as_text(default).encode(),
        range=parameter.range and parameter.range.encode(),
        help=parameter.help.encode(),
    )


def _traits(component: Component | type[Component]) -> int:
    needs = [component.needs] if isinstance(component.needs, str) else component.needs
    if unknown := set(needs) - set(TRAITS):
        raise InputError(f"`needs` has the unknown {sorted(unknown)}; choose from {list(TRAITS)}")
    return sum(TRAITS[need] for need in set(needs))
