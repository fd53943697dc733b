"""Firefox and WebKitGTK as they are installed, behind one small face. Playwright drives neither."""

import json
import os
import shutil
import socket
import subprocess
from contextlib import contextmanager
from pathlib import Path

import pytest
from marionette_driver.marionette import Marionette
from selenium import webdriver
from selenium.webdriver.common.actions.action_builder import ActionBuilder

PATIENCE_S = 120

# By the window's `eval`, as a module that Marionette's own script imported would be a second copy.
_EVALUATE = """
    const [source, done] = arguments;
    window.eval(`(async () => ${source})()`)
        .then((result) => ({result}), (error) => ({error: `${error}`}))
        .then((outcome) => done(JSON.stringify(outcome)));
"""
_WAIT = """async ([selector, property, expected]) => {
    const find = () => document.querySelector(selector)?.[property];
    for (const end = performance.now() + 90_000; find() !== expected && performance.now() < end; ) {
        await new Promise((resolve) => setTimeout(resolve, 50));
    }
    return find();
}"""


class Tab:
    """`evaluate` is as Playwright's, so that `support.engine` serves here too."""

    def __init__(self, driver):
        self.driver = driver

    def evaluate(self, function, argument=None):
        outcome = json.loads(self.run_script(_EVALUATE, f"({function})({json.dumps(argument)})"))
        assert "error" not in outcome, outcome["error"]
        return outcome.get("result")

    def find(self, selector):
        return self.driver.find_element("css selector", selector)

    def expect(self, selector, name, expected):
        """Waits until an element's property has this value."""
        assert self.evaluate(_WAIT, [selector, name, expected]) == expected

    def draw(self, selector, strokes):
        """With the mouse, near the top left of an element."""
        corner = """(selector) => {
            const element = document.querySelector(selector);
            element.scrollIntoView({block: "center"});
            return element.getBoundingClientRect();
        }"""
        box = self.evaluate(corner, selector)
        for stroke in strokes:
            points = [*stroke[:-1:3], stroke[-1]]
            self.drag(
                [(int(box["x"] + 30 + 0.8 * x), int(box["y"] + 30 + 0.8 * y)) for x, y in points]
            )


class FirefoxTab(Tab):
    def visit(self, url):
        self.driver.navigate(url)

    def run_script(self, script, argument):
        return self.driver.execute_async_script(script, [argument], sandbox=None)

    def drag(self, points):
        mouse = self.driver.actions.sequence("pointer", "mouse", {"pointerType": "mouse"})
        mouse.pointer_move(*points[0]).pointer_down()
        for point in points[1:]:
            mouse.pointer_move(*point)
        mouse.pointer_up().perform()


class WebKitTab(Tab):
    def visit(self, url):
        self.driver.get(url)

    def run_script(self, script, argument):
        return self.driver.execute_async_script(script, argument)

    def drag(self, points):
        actions = ActionBuilder(self.driver, duration=0)
        actions.pointer_action.move_to_location(*points[0]).pointer_down()
        for point in points[1:]:
            actions.pointer_action.move_to_location(*point)
        actions.pointer_action.pointer_up()
        actions.perform()


@contextmanager
def firefox(folder):
    executable = shutil.which("firefox-esr") or shutil.which("firefox")
    if not executable:
        pytest.skip("needs Firefox: install Debian's firefox-esr")
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    driver = Marionette(
        bin=executable,
        port=port,
        headless=True,
        workspace=str(folder),
        gecko_log=str(folder / "firefox.log"),
        prefs={"network.dns.disabled": True},
    )
    try:
        driver.start_session({"strictFileInteractability": False})
        driver.timeout.implicit = driver.timeout.script = PATIENCE_S
        yield FirefoxTab(driver)
    finally:
        driver.cleanup()


@contextmanager
def webkit(folder):
    executable = next(Path("/usr/lib").glob("*/webkit2gtk-4.*/MiniBrowser"), None)
    if not (executable and shutil.which("WebKitWebDriver") and shutil.which("Xvfb")):
        pytest.skip("needs WebKitGTK: install Debian's webkit2gtk-driver, xvfb and dbus-x11")
    options = webdriver.WebKitGTKOptions()
    options.binary_location = str(executable)
    options.add_argument("--automation")
    with _screen() as display:
        service = webdriver.WebKitGTKService(
            shutil.which("WebKitWebDriver"),
            env={**os.environ, "DISPLAY": display, "HOME": str(folder)},
        )
        with webdriver.WebKitGTK(options, service) as driver:
            driver.set_window_size(1280, 900)
            driver.implicitly_wait(PATIENCE_S)
            driver.set_script_timeout(PATIENCE_S)
            yield WebKitTab(driver)


@contextmanager
def _screen():
    """The name of a new display that nobody sees."""
    command = ["Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-screen", "0", "1280x1024x24"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            yield f":{server.stdout.readline().strip()}"
        finally:
            server.terminate()
