"""Runs subgrad and the baselines."""

import csv
import json
import os
import statistics
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Sequence

from rows import Mismatch

Command = Sequence[str | Path | float]


def output_of(command: Command) -> str:
    words = [str(word) for word in command]
    done = subprocess.run(words, capture_output=True, text=True, check=False)
    if done.returncode != 0:
        raise Mismatch(f"{' '.join(words)} ended with {done.returncode}: {done.stderr.strip()}")
    return done.stdout


def numbers_from(command: Command) -> list[float]:
    return [float(word) for word in output_of(command).split()]


def process_seconds(command: Sequence[str]) -> float:
    silence = [(os.POSIX_SPAWN_OPEN, 1, os.devnull, os.O_WRONLY, 0)]
    begin = time.perf_counter()
    _, status = os.waitpid(os.posix_spawn(command[0], list(command), os.environ, file_actions=silence), 0)
    seconds = time.perf_counter() - begin
    if status != 0:
        raise Mismatch(f"{' '.join(command)} failed")
    return seconds


def peak_bytes(command: Command) -> float:
    """A child's peak starts at its parent's, so a small process stands between this one and the command."""
    script = (
        "import resource, subprocess, sys\n"
        "subprocess.run(sys.argv[1:], stdout=subprocess.DEVNULL, check=True)\n"
        "print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"
    )
    return 1024 * numbers_from([sys.executable, "-c", script, *command])[0]


def on_local_ranks(count: int) -> Command:
    as_root = ["--allow-run-as-root"] if os.geteuid() == 0 else []
    local = ["--mca", "pml", "ob1", "--mca", "btl", "self,vader", "--mca", "plm", "isolated"]
    loopback = ["--mca", "oob_tcp_if_include", "lo"]
    return ["mpirun", "-n", count, "--oversubscribe", "--bind-to", "none", *local, *loopback, *as_root]


@dataclass(frozen=True)
class Setup:
    build: Path
    scratch: Path
    covers: Path | None
    quick: bool

    def size(self, full: int) -> int:
        return full // 50 if self.quick else full

    def baseline(self, name: str) -> Path:
        return self.build / "tests" / "bin" / name

    @property
    def subgrad(self) -> Path:
        return self.build / "bin" / "subgrad"

    def solve(self, arguments: Command, threads: int = 1, launcher: Command = ()) -> dict[str, Any]:
        command = [*launcher, self.subgrad, "solve", *arguments, "--threads", str(threads), "--json"]
        result: dict[str, Any] = json.loads(output_of([str(word) for word in command]))
        return result

    def best_of_three(self, arguments: Command) -> dict[str, Any]:
        return min((self.solve(arguments) for _ in range(3)), key=lambda result: float(result["seconds"]))

    def evaluation(self, objective: Command, threads: int = 1, launcher: Command = ()) -> tuple[float, float]:
        """The median seconds of a subgradient iteration, which is nearly all evaluation, and the best value."""
        trace = self.scratch / "trace.csv"
        steps: Command = ["--step", "length", "size=0.01", "--max-iterations", 40, "--trace", trace]
        value = self.solve([*objective, *steps], threads, launcher)["value"]
        with trace.open(encoding="utf-8") as file:
            times = [float(record["seconds"]) for record in csv.DictReader(file)]
        return statistics.median(after - before for before, after in zip(times, times[1:])), value
