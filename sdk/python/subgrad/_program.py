"""The `subgrad` program, run inside this interpreter so that it can load plugins in Python."""

import io
import os
import signal
import sys
from ctypes import byref
from typing import NoReturn

from ._binding import Binding
from ._library import c_strings, library

# `check` and `bench` start the program again. Unlike -m, this keeps the current folder off the module path.
_RESTART = """import sys
sys.path[:] = [folder for folder in sys.path if folder] + [{!r}]
from subgrad._program import main
main()"""


def main() -> NoReturn:
    """Run the program with the arguments of this process, and exit with its code."""
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    if isinstance(sys.stdout, io.TextIOWrapper):
        # What a plugin prints must keep its place among the program's own output.
        sys.stdout.reconfigure(line_buffering=True)
    binding = Binding(keeps_exceptions=False)
    command = [sys.executable, "-c", _RESTART.format(os.path.dirname(os.path.dirname(__file__)))]
    words = c_strings(sys.argv)
    sys.exit(library.sg_python_program(words, len(words), byref(binding.abi), c_strings(command), len(command)))
