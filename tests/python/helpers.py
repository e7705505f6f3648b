"""What several files of tests share."""

import json
import re
import subprocess
import sys
from pathlib import Path

import numpy as np

ROOT = Path(__file__).resolve().parents[2]
EXAMPLES = ROOT / "problems/examples"
CENTRE = np.array([1.0, -2.0, 3.0])


def distance(x):
    """Least at CENTRE, where it is 1."""
    return 1 + abs(x - CENTRE).sum()


def distance_slope(x):
    return np.sign(x - CENTRE)


def distance_and_slope(x):
    return distance(x), distance_slope(x)


def program(*words, exit_code=0):
    """Runs the package's program with --json."""
    done = subprocess.run([sys.executable, "-m", "subgrad", *map(str, words), "--json"], capture_output=True, text=True)
    assert done.returncode == exit_code, done.stdout + done.stderr
    return json.loads(done.stdout)


def run_script(script, python=sys.executable, **settings):
    done = subprocess.run([python, "-c", script], capture_output=True, text=True, timeout=300, **settings)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def manual_blocks():
    """The language and text of each example in the manual that can be run."""
    block = r"^(<!-- not run: [^\n]+ -->\n)?```(\w*)\n(.*?)^```"
    found = re.findall(block, (ROOT / "docs/python.md").read_text(), re.M | re.S)
    return [(language, text) for exempt, language, text in found if language in ("python", "sh") and not exempt]


def run_manual(python, environment=None):
    """Runs the manual's examples in the current folder: those in Python as one script, and then the commands."""
    blocks = manual_blocks()
    script = "\n".join(text for language, text in blocks if language == "python")
    run_script(script, python, env=environment)
    commands = "".join(text for language, text in blocks if language == "sh")
    call = f'python3() {{ "{python}" "$@"; }}\n'
    done = subprocess.run(["bash", "-ec", call + commands], capture_output=True, text=True, env=environment)
    assert done.returncode == 0, done.stdout + done.stderr
    return blocks
