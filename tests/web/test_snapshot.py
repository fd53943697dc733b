"""The memory of a started Python, which the page restores."""

import json
from pathlib import Path

import pytest

from ocrcore_web import cache
from ocrcore_web.bytecode import unzip
from ocrcore_web.snapshot import ALL_MODULES, started_python
from support.engine import read_file, text_of_strokes
from support.handwriting import write
from support.hosting import answering
from support.page_ui import picture_of, visit

# Pyodide does so in two places: for a helper whose address is in the memory, and to mark errors.
USES_WEBASSEMBLY_GC = """() => {
    const {HEAP32, __PyRuntime, __PyEM_EMSCRIPTEN_TRAMPOLINE_OFFSET: offset} = pyodide._module;
    const helper = HEAP32[(__PyRuntime + HEAP32[offset / 4]) / 4];
    return [helper !== 0, typeof pyodide._module._Jsv_GetError() !== "symbol"];
}"""


def test_what_is_in_the_memory_is_not_shipped_again_as_a_module():
    left = unzip(started_python() / "modules")
    assert "ocrcore/shape/published/phog.pyc" in left
    assert not {"os.pyc", "numpy/__init__.pyc", "ocrcore/reader.pyc"} & left.keys()


def test_the_memory_tells_nothing_of_the_machine_that_saved_it():
    memory = (started_python() / "memory").read_bytes()
    assert b"/lib/python314.zip" in memory
    for private in (cache.root(), Path(__file__).parents[2]):
        assert str(private).encode() not in memory


@pytest.mark.parametrize(
    ("pretence", "is_ios"),
    [
        ({"userAgent": "Mozilla/5.0 (iPhone; CPU iPhone OS 18_0 like Mac OS X)"}, True),
        ({"platform": "MacIntel", "maxTouchPoints": 5}, True),
        ({"platform": "MacIntel", "maxTouchPoints": 0}, False),
    ],
    ids=["iPhone", "iPad", "Mac"],
)
def test_the_guard_for_ios_works_and_the_memory_suits_it(page, serve, site_dir, pretence, is_ios):
    def pretending(names):
        values = json.dumps({name: {"value": pretence[name]} for name in names})
        return f"Object.defineProperties(navigator, {values});"

    page.add_init_script(pretending(pretence))
    in_worker = pretending(pretence.keys() - {"maxTouchPoints"}).encode()
    host = serve(site_dir)
    host.faults["*/engine/worker.js"] = answering(lambda code: in_worker + code, "text/javascript")
    visit(page, host.url)
    assert text_of_strokes(page, write("25"), "digits") == "25"
    assert page.workers[0].evaluate(USES_WEBASSEMBLY_GC) == [not is_ios] * 2
    assert not [path for path in host.requests if ALL_MODULES in path]


@pytest.mark.parametrize(
    ("code", "changed"),
    [(b"LDSO.init();", b"LDSO.init();wasmTable.grow(1);"), (b'BUILD_ID:"', b'BUILD_ID:"0')],
    ids=["NumPy elsewhere", "refused by Pyodide"],
)
def test_if_the_memory_does_not_fit_python_starts_without_it(page, serve, site_dir, code, changed):
    host = serve(site_dir)
    fault = answering(lambda script: script.replace(code, changed), "text/javascript")
    host.faults["runtime/pyodide-*"] = fault
    visit(page, host.url)
    assert [path for path in host.requests if ALL_MODULES in path]
    assert text_of_strokes(page, write("25"), "digits") == "25"
    assert read_file(page, picture_of("36"))["text"] == "36"
