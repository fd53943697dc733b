"""What every test may use. tests/ocrcore also runs inside Pyodide, with NumPy and pytest alone."""

import importlib.util
import os
import sys
from pathlib import Path

import pytest

if importlib.util.find_spec("hypothesis"):
    from hypothesis import settings

    settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
    settings.load_profile("seeded")


@pytest.fixture(scope="session")
def data_dir():
    """The folder of the big data sets."""
    folder = os.environ.get("OCRCORE_DATA")
    if not (folder and Path(folder).is_dir()):
        pytest.skip("needs the data sets: point OCRCORE_DATA at their folder (see docs/data.md)")
    return Path(folder)


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    return _no_skip_under_ci((yield))


@pytest.hookimpl(wrapper=True)
def pytest_make_collect_report():
    return _no_skip_under_ci((yield))


def _no_skip_under_ci(report):
    """A test that lacks something skips and says what to install. Under CI that is a failure.

    Pyodide is exempt: what skips there, for want of a library, runs in CPython.
    """
    is_skip = report.skipped and not hasattr(report, "wasxfail")
    if is_skip and os.environ.get("CI") and sys.platform != "emscripten":
        *_, reason = report.longrepr
        report.outcome, report.longrepr = "failed", f"No test may skip under CI. {reason}"
    return report
