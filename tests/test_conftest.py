"""However a test skips, it says why on a bare machine and fails under CI."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

SKIPPING = """
import pytest

def test_call(): pytest.skip("install a")
@pytest.mark.skip(reason="install b")
def test_mark(): pass
def test_fixture(data_dir): pass
def test_passing(): pass
"""


@pytest.mark.parametrize(
    ("ci", "summary"), [("", "1 passed, 4 skipped"), ("true", "1 failed, 1 passed, 3 errors")]
)
def test_a_skip_fails_only_under_ci(ci, summary, tmp_path):
    shutil.copy(Path(__file__).with_name("conftest.py"), tmp_path)
    (tmp_path / "test_some.py").write_text(SKIPPING)
    (tmp_path / "test_module.py").write_text("import pytest; pytest.importorskip('absent')")
    settings = {"CI": ci, "OCRCORE_DATA": "", "PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1"}
    command = [sys.executable, "-m", "pytest", "-rs", "--continue-on-collection-errors"]
    run = subprocess.run(
        command, cwd=tmp_path, env=os.environ | settings, capture_output=True, text=True
    )
    assert summary in run.stdout
    assert all(why in run.stdout for why in ("install a", "install b", "OCRCORE_DATA", "absent"))
