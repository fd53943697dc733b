"""The core's own tests, run in Pyodide on just the memory and modules that the site ships."""

import importlib.util
import json
import shutil
from pathlib import Path

import pytest

import ocrcore
from ocrcore_web.bytecode import trimmed_archives, unzip, whole_libraries
from ocrcore_web.node import Snapshot, run_python
from ocrcore_web.snapshot import started_python

TESTS = Path(__file__).parents[1]
PYTEST_PACKAGES = ("pytest", "_pytest", "iniconfig", "packaging", "pluggy", "pygments")

# ocrcore's code as it would be if it needed more than is shipped. Each test uses the module first.
CANARIES = """
import numpy as np

def as_ocrcore(source):
    exec(source, {"np": np})
    exec(compile(source, "ocrcore/canary.py", "exec"), {"np": np})

def test_import(): as_ocrcore("import argparse")
def test_lazy_package(): as_ocrcore("np.fft.fft([1.0])")
def test_deferred_function(): as_ocrcore("np.polyfit([0, 1], [0, 1], 1)")
def test_codec(): as_ocrcore("codec = 'koi8-r'; 'a'.encode(codec)")
def test_assertion(): assert 1 == 2
def test_shipped_module(): as_ocrcore("import json; json.dumps(np.ones(2).tolist())")
"""


@pytest.fixture(scope="module")
def outcomes(tmp_path_factory):
    work = tmp_path_factory.mktemp("pyodide")

    def copy(source, target):
        shutil.copytree(source, work / target, ignore=shutil.ignore_patterns("__pycache__"))

    for package in PYTEST_PACKAGES:
        copy(Path(importlib.util.find_spec(package).origin).parent, f"tools/{package}")
    shutil.copy(importlib.util.find_spec("py").origin, work / "tools")
    copy(Path(ocrcore.__file__).parent, "source/ocrcore")
    copy(TESTS / "ocrcore", "tests/core")
    copy(TESTS / "support", "tests/support")
    shutil.copy(TESTS / "conftest.py", work / "tests")
    (work / "tests/test_canaries.py").write_text(CANARIES)
    for name in ("stdlib.zip", "numpy.zip"):
        shutil.copy(whole_libraries() / name, work)

    shipped = started_python()
    printed = run_python(
        TESTS / "support/pytest_in_pyodide.py",
        work,
        ["tests/core", "tests/test_canaries.py"],
        stdlib=shipped / "modules",
        snapshot=Snapshot(shipped / "memory", shipped / "numpy"),
    )
    report, _, found = printed.rstrip().rpartition("\n")
    print(report)
    return json.loads(found)


def test_the_core_passes_its_tests_on_the_trimmed_runtime(outcomes):
    failed = {test: why for test, why in outcomes["failed"].items() if "canaries" not in test}
    assert not failed, "\n\n".join(f"{test}\n{why}" for test, why in failed.items())
    assert outcomes["passed"]


@pytest.mark.parametrize(
    "topic",
    [
        "classify/test_corrections",
        "test_drawings",
        "shape/test_features",
        "sources/test_picture",
        "test_model",
        "test_pictures",
        "test_scripts",
    ],
)
def test_no_test_of_what_the_page_does_was_left_out(outcomes, topic):
    file = f"tests/core/{topic}.py"
    assert any(test.startswith(file) for test in outcomes["passed"])
    assert not [test for test in outcomes["left_out"] if test.startswith(file)]


@pytest.mark.parametrize("canary", ["import", "lazy_package", "deferred_function", "codec"])
def test_what_the_tests_import_does_not_mask_a_missing_module(outcomes, canary):
    assert "which the page lacks" in outcomes["failed"][f"tests/test_canaries.py::test_{canary}"]


def test_the_run_tells_passing_from_failing(outcomes):
    assert "tests/test_canaries.py::test_shipped_module" in outcomes["passed"]
    assert "assert 1 == 2" in outcomes["failed"]["tests/test_canaries.py::test_assertion"]


def test_only_bytecode_and_numpy_s_one_needed_extension_are_shipped():
    members = [name for archive in trimmed_archives().iterdir() for name in unzip(archive)]
    (extension,) = (name for name in members if not name.endswith(".pyc"))
    assert extension.startswith("numpy/_core/_multiarray_umath")
    assert not [name for name in members if name.startswith(("asyncio", "ocrcore/cli"))]
