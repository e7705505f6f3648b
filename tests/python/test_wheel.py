"""A wheel, built from a git URL as a user's pip would. It compiles the whole product, so it is a slow test."""

import os
import subprocess
import sys
from pathlib import Path

from helpers import ROOT, run_manual, run_script


def test_a_wheel_works_in_a_new_environment_outside_the_checkout():
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}

    def run(*command):
        return subprocess.run(command, check=True, env=environment, stdout=subprocess.PIPE, text=True).stdout

    run(sys.executable, "-m", "venv", "new")
    python = str(Path("new/bin/python").absolute())
    run(python, "-m", "pip", "wheel", "--no-deps", f"git+{ROOT.as_uri()}")
    (wheel,) = Path().glob("subgrad-*-py3-none-*.whl")
    run(python, "-m", "pip", "install", wheel)
    assert "Value: 22.600162" in run("new/bin/subgrad", "solve", "shor")
    script = "import subgrad; print(subgrad.__file__, subgrad.QuantileRegressor().fit([[0]], [4]).intercept_)"
    location, intercept = run_script(script, python, env=environment).split()
    assert Path(location).is_relative_to(Path("new").absolute()) and round(float(intercept), 6) == 4

    run(python, "-m", "pip", "install", "scipy", "pandas")
    run_manual(python, environment)
