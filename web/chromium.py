"""Finds a Chromium for Playwright to drive: for the benchmark, and for the tests."""

from __future__ import annotations

import os
import shutil
from collections.abc import Sequence

from playwright.sync_api import Browser, Playwright

_COMMANDS = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable")
LOOPBACK_ONLY = "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost"
MISSING = (
    "No Chromium was found. Install Debian's `chromium`, or run `playwright install chromium`, "
    "or name one in OCRCORE_CHROMIUM."
)


def executable(playwright: Playwright) -> str | None:
    """The one that `OCRCORE_CHROMIUM` names, one on PATH, or else Playwright's, if it has one."""
    commands = (os.environ.get("OCRCORE_CHROMIUM"), *_COMMANDS, playwright.chromium.executable_path)
    return next(filter(None, map(shutil.which, filter(None, commands))), None)


def launch(playwright: Playwright, flags: Sequence[str] = ()) -> Browser:
    """A headless browser that can reach this machine only."""
    return playwright.chromium.launch(
        executable_path=executable(playwright), args=[LOOPBACK_ONLY, *flags]
    )
