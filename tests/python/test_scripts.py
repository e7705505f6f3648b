"""Plugins as .py files, in the package's program."""

import subprocess
from pathlib import Path

import pytest
from pytest import approx

import subgrad
from helpers import program

HALVING = """import subgrad

class Halving(subgrad.Step):
    name = "halving"
    def choose(self, state):
        return 0.5 ** ((state.iteration - 1) // 50) / state.subgradient_norm
"""
PATH = ("--plugin-path", "plugins")


def write(name, text):
    Path("plugins").mkdir(exist_ok=True)
    Path("plugins", name).write_text(text)


@pytest.mark.parametrize("kind", ["step", "objective", "set", "constraint", "method", "projection", "observer"])
def test_a_new_plugin_passes_its_check_and_solves(kind):
    written = program("new", kind, "my-own", "--language", "python")
    assert written["source"] == "my-own/my-own.py"
    change_folder, check, solve = written["commands"]
    script = f"{change_folder} && {check} --json > ../check.json && {solve} --max-iterations 50"
    done = subprocess.run(script, shell=True, capture_output=True, text=True)
    report = Path("check.json").read_text()
    assert done.returncode == 0, report + done.stdout + done.stderr
    assert '"warned": 0' in report and '"skipped": 0' in report and "Value" in done.stdout


def test_list_describe_and_bench(monkeypatch):
    write("halving.py", HALVING.replace('name = "halving"', '"Halves."; name = "halving"; n = subgrad.integer(2)'))
    monkeypatch.setenv("SUBGRAD_PLUGIN_PATH", "plugins")
    (listed,) = [one for one in program("list")["components"] if one["name"] == "halving"]
    assert (listed["kind"], listed["summary"], listed["library"]) == ("step", "Halves.", "plugins/halving.py")
    assert program("describe", "halving")["parameters"][0]["name"] == "n"
    Path("study.toml").write_text("""solvers.mine = { step = "halving" }
problems = [{ objective = "shor", max-evaluations = 1000 }]""")
    (run,) = program("bench", "study.toml")["runs"]
    assert run["value"] == approx(22.600162, rel=1e-5)


def test_a_run_that_uses_no_script_runs_none():
    mark = "open('ran', 'w').close()\n"
    write("halving.py", mark + HALVING)
    write("analysis.py", "import subgrad\n" + mark)
    write("_draft.py", "import subgrad as (")
    assert program("solve", "shor", *PATH)["notes"] == [] and not Path("ran").exists()
    assert program("solve", "shor", *PATH, "--step", "halving", "--max-iterations", 1)["iterations"] == 1
    assert Path("ran").exists()


def test_a_script_may_spell_its_base_in_any_way_and_import_a_neighbour():
    write("sizes_of_mine.py", "SIZE = 3")
    write(
        "rules.py",
        """from subgrad import Step as Rule
from sizes_of_mine import SIZE
class Base(Rule):
    def choose(self, state):
        print("noise")
        return SIZE
class Fixed(Base):
    name: str = "fixed"
""",
    )
    assert program("solve", "formula", "f=x", *PATH, "--step", "fixed", "--max-iterations", 2)["value"] == -6


def test_an_edited_script_is_loaded_anew():
    for factor in (1, 2):
        write("halving.py", HALVING.replace("return", f"return {factor} *"))
        assert subgrad.solve("formula", f="x", plugin_path="plugins", step="halving", max_iterations=1).value == -factor


@pytest.mark.parametrize(
    ("source", "exit_code", "message"),
    [
        (HALVING.replace("0.5", "1 / 0"), 1, "ZeroDivisionError: division by zero (in choose, line 6 of"),
        (HALVING.replace("return", "raise SystemExit;"), 1, "SystemExit"),
        ("import absent_module\n" + HALVING, 2, "No module named 'absent_module'"),
        (HALVING.replace("):", ")"), 2, "SyntaxError"),
        (HALVING.replace("choose", "chose"), 2, "must define choose"),
        (HALVING.replace("name =", "title ="), 2, 'sets name = "..."'),
    ],
)
def test_a_faulty_script_is_named_with_its_fault(source, exit_code, message):
    write("halving.py", source)
    said = program("solve", "shor", *PATH, "--step", "halving", exit_code=exit_code)["message"]
    assert message in said and "halving.py" in said
    assert subgrad.solve("shor", plugin_path="plugins").success


def test_check_finds_a_wrong_subgradient():
    write(
        "wrong.py",
        """import subgrad
class Wrong(subgrad.Objective):
    dimension = 2
    name = "wrong"
    def evaluate(self, x):
        return x @ x, x
""",
    )
    report = program("check", "plugins/wrong.py", exit_code=1)
    assert [check["check"] for check in report["checks"] if check["result"] == "failed"] == ["subgradients"]


def test_there_is_no_reader_in_python():
    assert (
        "cannot be written in Python" in program("new", "reader", "r", "--language", "python", exit_code=2)["message"]
    )
