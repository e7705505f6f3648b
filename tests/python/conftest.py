import os

import pytest

CTEST_SKIP_CODE = 77

# Tests run side by side, and their matrices are small.
os.environ["OPENBLAS_NUM_THREADS"] = os.environ["OMP_NUM_THREADS"] = "1"


@pytest.fixture(autouse=True)
def own_folders(tmp_path, monkeypatch):
    """Each test works in an empty folder, and sees none of the user's plugins."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("XDG_DATA_HOME", str(tmp_path / "data"))
    monkeypatch.delenv("SUBGRAD_PLUGIN_PATH", raising=False)


def pytest_sessionfinish(session, exitstatus):
    """A file of which every test was skipped shows as skipped in CTest too."""
    counts = session.config.pluginmanager.get_plugin("terminalreporter").stats
    if exitstatus == pytest.ExitCode.OK and "passed" not in counts:
        session.exitstatus = CTEST_SKIP_CODE
