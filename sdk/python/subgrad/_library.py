"""The native library, whose source is native/entries.cpp."""

import ctypes
import json
import os
from collections.abc import Callable, Iterable
from typing import Any

library = ctypes.CDLL(os.path.join(os.path.dirname(__file__), "prefix", "lib", "libsubgrad-python.so"))

_Deliver = ctypes.CFUNCTYPE(None, ctypes.c_char_p)


def c_strings(texts: Iterable[str]) -> "ctypes.Array[ctypes.c_char_p]":
    """Give an array of UTF-8 strings, which owns them."""
    encoded = [text.encode("utf-8", "surrogateescape") for text in texts]
    if any(b"\0" in text for text in encoded):
        raise ValueError("a text for subgrad must not hold a zero character")
    return (ctypes.c_char_p * len(encoded))(*encoded)


def answer_of(function: Callable[..., object], *arguments: object) -> dict[str, Any]:
    """Call a function of the library that delivers JSON."""
    delivered: list[bytes] = []
    function(*arguments, _Deliver(delivered.append))
    document: dict[str, Any] = json.loads(delivered[0])
    return document


_vocabulary = answer_of(library.sg_python_vocabulary)
__version__: str = _vocabulary["version"]
#: What each option of `subgrad solve` takes: "component", "file", "value" or "nothing".
OPTIONS: dict[str, str] = _vocabulary["options"]
TRAITS: dict[str, int] = _vocabulary["traits"]
