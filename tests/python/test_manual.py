"""The examples of docs/python.md run."""

import sys

from helpers import run_manual


def test_the_examples_run():
    assert len(run_manual(sys.executable)) >= 5
