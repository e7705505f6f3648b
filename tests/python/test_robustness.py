"""Careless functions, exceptions, Ctrl-C and threads."""

import itertools
import signal
import subprocess
import sys
import threading
import traceback
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from pytest import approx

import subgrad
from helpers import CENTRE, distance, distance_and_slope, distance_slope

ORIGIN = [0, 0, 0]


@pytest.mark.parametrize(
    "form",
    [
        list,
        lambda g: g.astype(int),
        lambda g: g.astype(np.float32),
        lambda g: np.repeat(g, 2)[::2],
        lambda g: g[::-1].copy()[::-1],
        lambda g: g.astype(">f8"),
        lambda g: g[:, None],
    ],
)
def test_any_real_array_serves_as_a_start_and_a_subgradient(form):
    result = subgrad.minimize(
        lambda x: np.array([distance(x)]), np.ravel(form(np.ones(3))), jac=lambda x: form(distance_slope(x))
    )
    assert result.x == approx(CENTRE, abs=1e-7)


@pytest.mark.parametrize(
    ("returned", "message"),
    [
        ((1.0, np.ones(2)), r"subgradient must have the shape \(3,\), but it has \(2,\)"),
        ((1.0, np.ones((3, 3))), "subgradient must have the shape"),
        ((1.0, 1.0), "subgradient must have the shape"),
        ((1.0, None), "subgradient must be real numbers"),
        ((1.0, np.ones(3) * 1j), "subgradient must be real numbers"),
        ((np.ones(3), np.ones(3)), "value must be one number"),
        ((None, np.ones(3)), "value must be real numbers"),
        (("1", np.ones(3)), "value must be real numbers"),
        (1.0, "its value and a subgradient"),
    ],
)
def test_a_wrong_return_gets_a_clear_error(returned, message):
    with pytest.raises((TypeError, ValueError), match=message):
        subgrad.minimize(lambda x: returned, ORIGIN, jac=True)


def test_nan_marks_a_point_outside_the_domain():
    def barrier(x):
        return (x[0] - np.log(x[0]), 1 - 1 / x) if x[0] > 0 else (np.nan, None)

    assert subgrad.minimize(barrier, [30], jac=True).fun == approx(1)
    with pytest.raises(subgrad.RunError, match="undefined at the start"):
        subgrad.minimize(barrier, [-1], jac=True)


def test_a_subgradient_of_nan_is_no_success():
    try:
        result = subgrad.minimize(distance, ORIGIN, jac=lambda x: x * np.nan)
    except subgrad.RunError as error:
        assert "subgradient" in str(error)
    else:
        assert not result.success


def test_a_function_may_keep_or_change_its_argument_and_reuse_its_output():
    kept, values, output = [], [], np.empty(3)

    def keeps(x):
        kept.append(x)
        values.append(distance(x))
        return values[-1]

    def changes(x):
        x -= CENTRE
        return np.sign(x, out=output)

    start = np.zeros(3)
    result = subgrad.minimize(keeps, start, jac=changes, callback=lambda xk: xk.fill(np.nan))
    assert result.x.tolist() == subgrad.minimize(distance, start, jac=distance_slope).x.tolist()
    assert [distance(x) for x in kept] == values and not start.any()


@pytest.mark.parametrize("exception", [LookupError("mine"), SystemExit(3), StopIteration(), subgrad.InputError("mine")])
@pytest.mark.parametrize("good_calls", [0, 5])
def test_an_exception_comes_back_as_it_was_raised(exception, good_calls):
    calls = itertools.count()

    def fails(x):
        if next(calls) == good_calls:
            raise exception
        return distance(x)

    with pytest.raises(type(exception)) as caught:
        subgrad.minimize(fails, ORIGIN)
    assert caught.value is exception and traceback.extract_tb(caught.tb)[-1].name == "fails"
    assert next(calls) == good_calls + 1


def test_a_function_may_solve_a_problem_of_its_own():
    def outer(x):
        return subgrad.minimize(lambda y: (abs(y[0]) + abs(x[0] - 2), np.sign(y)), [1], jac=True).fun, np.sign(x - 2)

    assert subgrad.minimize(outer, [0], jac=True, options={"maxfev": 30}).x == approx([2], abs=1e-3)


def test_runs_in_threads_give_what_they_give_alone():
    def work(shift):
        fitted = subgrad.solve("lad", data=np.random.default_rng(shift).normal(size=(300, 4)), response=1, threads=1)
        return [*fitted.x, *subgrad.minimize(lambda x: distance_and_slope(x - shift), ORIGIN, jac=True).x]

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(work, range(8))) == list(map(work, range(8)))


def test_other_threads_run_during_a_solve(tmp_path):
    # The engine waits in native code for a table that only this interpreter can write.
    subprocess.run(["mkfifo", "pipe.csv"], check=True)
    writer = threading.Timer(0.05, (tmp_path / "pipe.csv").write_text, ["x,y\n3,4\n"])
    writer.start()
    assert subgrad.solve("fermat-weber", data="pipe.csv").x == approx([3, 4])


INTERRUPTED = """
import os, signal, threading, time, warnings
import subgrad
warnings.simplefilter("ignore")

def press():
    os.kill(os.getpid(), signal.SIGINT)

def press_once_solving():
    while signal.getsignal(signal.SIGINT) is signal.default_int_handler or not os.listdir():
        time.sleep(0.01)
    time.sleep(0.1)
    press()

def slow(x):
    if x[0] < 4:
        press()
        time.sleep(600)
    return abs(x[0]), [1]

def in_python():
    return subgrad.minimize(slow, [5], jac=True, step="constant size=1").result

def native():
    threading.Thread(target=press_once_solving).start()
    return subgrad.solve("shor", step="constant size=1e-3", max_iterations=10**15, trace="begun.csv")
"""


def interrupted(script):
    def as_in_a_terminal():
        signal.signal(signal.SIGINT, signal.SIG_DFL)

    command = [sys.executable, "-c", INTERRUPTED + script]
    return subprocess.run(command, capture_output=True, text=True, timeout=120, preexec_fn=as_in_a_terminal)


@pytest.mark.parametrize(("run", "most"), [("in_python", 4), ("native", 80)])
def test_ctrl_c_gives_the_best_point_and_then_works_as_before(run, most):
    done = interrupted(f"result = {run}(); print(result.status, result.value <= {most}, flush=True); press(); input()")
    assert done.stdout == "interrupted True\n", done.stderr
    assert done.stderr.endswith("KeyboardInterrupt\n") and "ignored" not in done.stderr


def test_a_second_ctrl_c_ends_a_loop_of_runs():
    done = interrupted("time.monotonic = lambda: 0\nwhile True: print(in_python().status)")
    assert done.stdout == "interrupted\n" and done.stderr.endswith("KeyboardInterrupt\n")


def test_ctrl_c_in_an_inner_run_ends_the_outer():
    script = "print(subgrad.minimize(lambda x: in_python().value if x[0] else 7.0, [0]).result.status)"
    assert interrupted(script).stdout == "interrupted\n"
