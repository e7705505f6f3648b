"""What the engine may ask of Python: scripts on the plugin path, and tables in memory."""

import ctypes
import os
from typing import TYPE_CHECKING, Any

from . import _scripts
from ._abi import SG_UNDEFINED, sg_binding
from ._guard import Guard

if TYPE_CHECKING:
    from ._tables import Lender


class Binding:
    """An sg_binding, and the owner of all that it hands out."""

    def __init__(self, keeps_exceptions: bool, lender: "Lender | None" = None) -> None:
        self.guard = Guard(keeps_exceptions)
        self._kept: list[object] = []
        self.abi = sg_binding(script_suffix=b".py")
        # The engine reports a broken script as it does a broken library, and a run that has no use for it goes on.
        lenient = Guard(keeps_exceptions=False)
        self._offer("index_script", lenient, self._index_script)
        self._offer("load_script", lenient, self._load_script)
        if lender is not None:
            self._offer("lend_table", self.guard, lender.lend)

    def _offer(self, member: str, guard: Guard, function: Any) -> None:
        guarded = guard.around(function, lambda message, *arguments: self._write_text(arguments[-1], message))
        setattr(self.abi, member, sg_binding.members[member](guarded))

    def _write_text(self, destination: Any, text: bytes) -> None:
        self._kept.append(text)
        destination[0] = text

    def _index_script(self, _: None, path: bytes, index: Any) -> int | None:
        lines = _scripts.index(os.fsdecode(path))
        if lines is None:
            return SG_UNDEFINED
        self._write_text(index, lines.encode())
        return None

    def _load_script(self, _: None, path: bytes, destination: Any, _message: Any) -> None:
        from ._plugin import Plugin  # It imports NumPy, which the program seldom needs.

        plugin = Plugin(self.guard)
        for component in _scripts.load(os.fsdecode(path)):
            plugin.add(component, component.name)
        self._kept.append(plugin)
        destination[0] = ctypes.addressof(plugin.describe())
