"""environment.py FOLDER [REQUIREMENTS]: makes a virtual environment, unless it already has what is required."""

import subprocess
import sys
import venv
from pathlib import Path

USUAL_REQUIREMENTS = Path(__file__).with_name("requirements.txt")


def main(folder: Path, requirements: Path = USUAL_REQUIREMENTS) -> None:
    stamp = folder / "made-from.txt"
    wanted = f"{sys.executable} {sys.version}\n{folder}\n{requirements.read_text()}"
    if stamp.exists() and stamp.read_text() == wanted:
        return
    venv.create(folder, clear=True, symlinks=True, with_pip=True)
    install = ["install", "--quiet", "--no-compile", "--only-binary=:all:", "-r", str(requirements)]
    subprocess.run([folder / "bin/python", "-m", "pip", *install], check=True)
    stamp.write_text(wanted)


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
