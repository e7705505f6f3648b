"""Plugins as .py files. What a file offers is read from its syntax, so only a run that uses the file runs it."""

import ast
import functools
import os
import sys
import threading
import types
from typing import TYPE_CHECKING

from ._errors import InputError

if TYPE_CHECKING:
    from ._components import Component

_KINDS = ("Constraint", "Method", "Objective", "Observer", "Projection", "Set", "Step")
_NO_COMPONENT = 'it has no class that derives from subgrad.Step or another kind and sets name = "..." in plain text'

_importing = threading.RLock()


def _stated_name(definition: ast.ClassDef) -> str | None:
    for statement in definition.body:
        match statement:
            case ast.Assign(targets=[ast.Name("name")], value=ast.Constant(str(name))):
                return name
            case ast.AnnAssign(target=ast.Name("name"), value=ast.Constant(str(name))):
                return name
    return None


def _classes_in(source: bytes, path: str) -> dict[str, tuple[str, str | None]]:
    """Give the kind and the stated name of each class that derives from a kind, itself or through others there."""
    tree = ast.parse(source, path)
    kinds: dict[str, str] = {}  # by how the file would spell a base class
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            for package in (alias.asname or alias.name for alias in node.names if alias.name == "subgrad"):
                kinds |= {f"{package}.{kind}": kind.lower() for kind in _KINDS}
        elif isinstance(node, ast.ImportFrom) and node.module == "subgrad":
            for alias in node.names:
                kinds |= {alias.asname or kind: kind.lower() for kind in _KINDS if alias.name in (kind, "*")}
    classes = {}
    for node in tree.body:
        if isinstance(node, ast.ClassDef):
            for base in filter(kinds.__contains__, map(ast.unparse, node.bases)):
                kinds[node.name] = kinds[base]
                classes[node.name] = kinds[base], _stated_name(node)
    return classes


def index(path: str) -> str | None:
    """List a file's components for the engine: None where it is no plugin, and "" where `load` has a complaint."""
    if os.path.basename(path).startswith(("_", ".")):
        return None
    with open(path, "rb") as file:
        source = file.read()
    try:
        classes = _classes_in(source, path) if b"subgrad" in source else {}
    except (SyntaxError, ValueError):
        return ""
    return "".join(f"{kind} {name}\n" for kind, name in classes.values() if name) if classes else None


def load(path: str) -> "list[type[Component]]":
    """Run a file, unless it has not changed since it last ran, and give its components."""
    with open(path, "rb") as file:
        source = file.read()
    with _importing:
        return _components_of(source, os.path.abspath(path))


@functools.cache
def _components_of(source: bytes, path: str) -> "list[type[Component]]":
    try:
        named = [identifier for identifier, (_, name) in _classes_in(source, path).items() if name]
    except SyntaxError as error:
        raise InputError(f"SyntaxError: {error}") from None
    if not named:
        raise InputError(_NO_COMPONENT)
    # It may import the modules beside it, but they hide none that is installed.
    if os.path.dirname(path) not in sys.path:
        sys.path.append(os.path.dirname(path))
    module = types.ModuleType(f"_subgrad_plugin_{hash((source, path)) % 2**64:x}")
    module.__file__ = path
    sys.modules[module.__name__] = module
    exec(compile(source, path, "exec"), vars(module))
    return [getattr(module, identifier) for identifier in named]
