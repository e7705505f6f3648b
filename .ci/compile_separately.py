"""Compiles each source of the product by itself, so that an include which only its unity file supplies shows.

It takes the flags from the given build folder. To be quick it makes no code, and Clang reads <Eigen/Core> once, so
it does not miss that header or the standard ones that come with it.
"""

import json
import re
import shlex
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

COMPILER = ["clang++", "-std=c++20", "-Wall", "-Wextra", "-Werror"]


def preprocessor_flags(command: str) -> list[str]:
    words = shlex.split(command.replace("-isystem ", "-isystem"))
    return [word for word in words if word.startswith(("-I", "-D", "-isystem")) and word != "-DNDEBUG"]


def sources(build: Path) -> Iterator[list[str]]:
    """Each source that shares a unity file with others, after its flags."""
    for entry in json.loads((build / "compile_commands.json").read_text()):
        unit = Path(entry["file"])
        if unit.suffix == ".cxx" and not unit.is_relative_to(build / "tests"):
            included = re.findall(r'#include "(.+)"', unit.read_text())
            yield from ([*preprocessor_flags(entry["command"]), name] for name in included if len(included) > 1)


def main(build: Path, jobs: int) -> int:
    arguments = list(sources(build.resolve()))
    eigen = next(flag for flags in arguments for flag in flags if flag.startswith("-isystem") and "eigen" in flag)
    with tempfile.TemporaryDirectory() as folder, ThreadPoolExecutor(jobs) as pool:
        header, compiled = Path(folder, "eigen.hpp"), f"{folder}/eigen.pch"
        header.write_text("#include <Eigen/Core>\n")
        subprocess.run([*COMPILER, eigen, "-fpch-instantiate-templates", header, "-o", compiled], check=True)
        check = [*COMPILER, "-fsyntax-only", "-include-pch", compiled]
        failures = sum(pool.map(lambda own: subprocess.run([*check, *own], check=False).returncode != 0, arguments))
    print(f"{failures} of {len(arguments)} sources do not compile by themselves")
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]), int(sys.argv[2])))
