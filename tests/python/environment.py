"""Makes the virtual environment in the given folder, unless it already has what requirements.txt asks for."""

import subprocess
import sys
import venv
from pathlib import Path

REQUIREMENTS = Path(__file__).with_name("requirements.txt")


def main(folder: Path) -> None:
    stamp = folder / "made-from.txt"
    wanted = f"{sys.executable} {sys.version}\n{folder}\n{REQUIREMENTS.read_text()}"
    if stamp.exists() and stamp.read_text() == wanted:
        return
    venv.create(folder, clear=True, symlinks=True, with_pip=True)
    install = ["install", "--quiet", "--no-compile", "--only-binary=:all:", "-r", str(REQUIREMENTS)]
    subprocess.run([folder / "bin/python", "-m", "pip", *install], check=True)
    stamp.write_text(wanted)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
