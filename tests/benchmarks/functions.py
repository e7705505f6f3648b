"""The rows on test functions: what the host costs, and `auto` against NLopt."""

import math
import statistics
import sys
from typing import Iterator

from programs import Setup, numbers_from, process_seconds
from rows import Mismatch, Row, require_close


def iteration(setup: Setup) -> Iterator[Row]:
    step = 0.01
    for n, full_count, target in (1000, 50_000, 1.1), (5, 2_000_000, 2.0):
        count = setup.size(full_count)
        for name in "chained-lq", "chained-cb3-1":
            work = f"A `subgradient` iteration, `{name} n={n}`"
            ours, theirs = [], []
            for _ in range(5):
                rule = ["--step", "diminishing", f"size={step}"]
                result = setup.solve([name, f"n={n}", *rule, "--max-iterations", count])
                seconds, value, length = numbers_from([setup.baseline("inlined-loop"), name, n, count, step])
                require_close(result["iterations"], count, 0, f"{work}, iterations")
                require_close(result["value"], value, 1e-9, work)
                require_close(math.hypot(*result["x"]), length, 1e-6, f"{work}, the point")
                ours.append(result["seconds"] / count)
                theirs.append(seconds / count)
            yield Row(work, min(ours), "the loop inlined", min(theirs), at_most=target)


def start_up(setup: Setup) -> Iterator[Row]:
    require_close(setup.solve(["shor"])["value"], 22.600162, 1e-7, "shor")
    commands = [str(setup.subgrad), "solve", "shor"], [sys.executable, "-c", "pass"]
    pairs = [[process_seconds(command) for command in commands] for _ in range(setup.size(500))]
    ours, python = (statistics.median(times) for times in zip(*pairs))
    yield Row("The whole process `subgrad solve shor`", ours, "`python3 -c pass`", python, at_most=1)


def haarala_optima(n: int) -> dict[str, float]:
    zero = ["gen-maxq", "gen-mxhilb", "active-faces", "brown2", "chained-crescent-1", "chained-crescent-2"]
    return dict.fromkeys(zero, 0.0) | {
        "chained-lq": -math.sqrt(2) * (n - 1),
        "chained-cb3-1": 2 * (n - 1),
        "chained-cb3-2": 2 * (n - 1),
        "chained-mifflin2": {50: -34.7951814095476, 1000: -706.5460085829}[n],
    }


def seconds_to_reach(setup: Setup, name: str, n: int, method: str) -> float:
    """Infinite where the method ends, fails or runs out of time short of the target."""
    optimum = haarala_optima(n)[name]
    limits = ["--target", str(optimum + 1e-4 * (1 + abs(optimum))), "--time-limit", "0.2" if setup.quick else "2"]
    try:
        result = setup.solve([name, f"n={n}", "--method", *method.split(), *limits])
    except Mismatch as failure:
        print(failure, file=sys.stderr)
        return math.inf
    return float(result["seconds"]) if result["status"] == "target" else math.inf


def haarala(setup: Setup) -> Iterator[Row]:
    peers = [f"nlopt algorithm={algorithm}" for algorithm in ("lbfgs", "var1", "var2")]
    for n in [50] if setup.quick else [50, 1000]:
        ours = [seconds_to_reach(setup, name, n, "auto") for name in haarala_optima(n)]
        theirs = [min(seconds_to_reach(setup, name, n, peer) for peer in peers) for name in haarala_optima(n)]
        both = [pair for pair in zip(ours, theirs) if max(pair) < math.inf]
        if not both:
            raise Mismatch(f"auto and NLopt solve no problem in common with n = {n}")
        solved, solved_by_peer = (sum(map(math.isfinite, times)) for times in (ours, theirs))
        our_mean, their_mean = (statistics.geometric_mean(times) for times in zip(*both))
        work = (
            f"`auto` to 1e-4 on Haarala's {len(ours)} problems, n = {n}: it solves {solved}, NLopt {solved_by_peer}; "
            f"mean of the {len(both)} that both solve"
        )
        yield Row(work, our_mean, "NLopt's best on each", their_mean, faster=1)
