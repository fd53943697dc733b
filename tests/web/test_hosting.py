"""However the site is hosted, it works, or says what is wrong and offers a retry."""

import re
import threading

import pytest
from playwright.sync_api import expect

from ocrcore_web.server import SiteHandler
from support.engine import encoded, run, text_of_strokes
from support.handwriting import paint, write
from support.hosting import answering
from support.page_ui import button, draw, expect_text, picture_of, visit, wait_until_ready
from support.picture_files import saved

INTERPRETER = "runtime/python-*"
PYTHON_USE = """() => ({
    wasm: pyodide._module.HEAPU8.length,
    references: pyodide._module._hiwire_num_refs(),
    objects: pyodide.runPython("import gc; gc.collect(); len(gc.get_objects())"),
})"""


def one_byte_changed(whole):
    return whole[:9999] + bytes([whole[9999] ^ 1]) + whole[10000:]


def missing(handler):
    handler.send_error(404)


def blocked(handler):
    handler.connection.close()


def held_until(release):
    def fault(handler):
        release.wait(120)
        SiteHandler.do_GET(handler)

    return fault


@pytest.fixture
def host(serve, site_dir):
    return serve(site_dir)


def expect_failure(page, cause):
    expect(page.locator("body")).to_have_attribute("data-state", "error")
    expect(page.get_by_text(re.compile(cause)).filter(visible=True).first).to_be_visible()


def try_again(page):
    button(page, "Try again").filter(visible=True).first.click()
    wait_until_ready(page)


def test_it_works_under_a_sub_path_with_jekyll_and_the_runtime_sent_as_text(page, host):
    host.faults[INTERPRETER] = answering(lambda whole: whole, "text/plain")
    visit(page, host.url)
    draw(page, "25")
    expect_text(page, "25")


@pytest.mark.parametrize(
    ("files", "fault", "cause"),
    [
        (INTERPRETER, missing, "python.* could not be loaded: the server answered 404"),
        (
            INTERPRETER,
            answering(lambda _: b"<h1>Log in</h1>", "text/html"),
            "python.* could not be",
        ),
        ("runtime/numpy-*", blocked, "numpy.* blocked"),
        ("runtime/memory-*", answering(lambda whole: whole[:9999], "text/plain"), "memory.* could"),
        ("runtime/memory-*", answering(one_byte_changed, "text/plain"), "memory.* damaged"),
        ("runtime/pyodide-glue-*", missing, "pyodide.* could not be loaded"),
    ],
    ids=["missing", "a portal's page", "blocked", "cut short", "damaged", "no script"],
)
def test_a_failed_download_is_named_and_a_retry_reads_the_drawing(page, host, files, fault, cause):
    host.faults[files] = fault
    page.goto(host.url)
    expect_failure(page, cause)
    draw(page, "2")
    expect_failure(page, cause)
    host.faults.clear()
    try_again(page)
    expect_text(page, "2")


def test_a_missing_model_is_still_reported_once_python_has_started(page, host):
    host.faults["models/*"] = missing
    page.goto(host.url)
    run(page, "await engine.setSamples('digits', [])")
    expect_failure(page, "digits.* 404")
    host.faults.clear()
    try_again(page)


def test_a_download_that_never_comes_is_no_endless_spinner(page, host):
    release = threading.Event()
    host.faults[INTERPRETER] = held_until(release)
    page.clock.install()
    page.goto(host.url, wait_until="domcontentloaded")
    while page.locator("body").get_attribute("data-state") == "loading":
        page.clock.fast_forward(21_000)
    expect_failure(page, "nothing is arriving")
    release.set()
    try_again(page)


def test_a_script_that_does_not_load_is_reported(page, host):
    host.faults["assets-*/engine/chunk-*"] = missing
    page.goto(host.url)
    expect_failure(page, "could not be loaded")
    host.faults.clear()
    try_again(page)


def test_opened_as_a_file_it_says_how_to_serve_it(page, site_dir):
    page.goto((site_dir / "index.html").as_uri())
    expect_failure(page, "file://.*ocrcore-web serve")


def test_all_downloads_run_at_once_and_progress_counts_their_bytes(page, host, site_dir):
    release = threading.Event()
    host.faults[INTERPRETER] = held_until(release)
    page.goto(host.url, wait_until="domcontentloaded")
    needed = [*site_dir.glob("runtime/[!t]*"), *site_dir.glob("models/digits-*")]
    (interpreter,) = site_dir.glob(INTERPRETER)
    share = 1 - interpreter.stat().st_size / sum(path.stat().st_size for path in needed)
    progress = """
        while (engine.status.progress < argument - 0.01) await new Promise(requestAnimationFrame);
        return engine.status.progress;
    """
    assert run(page, progress, share) == pytest.approx(share, abs=0.01)
    assert sorted(
        path for path in host.requests if path.startswith(("runtime", "models"))
    ) == sorted(path.relative_to(site_dir).as_posix() for path in needed)
    release.set()
    wait_until_ready(page)


def test_a_model_is_fetched_only_when_chosen(page, host):
    def fetched():
        return {path.partition("-")[0] for path in host.requests if path.startswith("models/")}

    visit(page, host.url + "?model=latin")
    page.evaluate("navigator.serviceWorker.ready")
    assert fetched() == {"models/latin"}
    assert text_of_strokes(page, write("2"), "digits") == "2"
    assert fetched() == {"models/latin", "models/digits"}


def test_a_thousand_recognitions_leave_memory_flat(page, site_url):
    visit(page, site_url)
    (worker,) = page.workers
    recognise = """
        const [strokes, png, count] = argument;
        const picture = await engine.decodePicture(file(png));
        for (let turn = 0; turn < count; turn++) {
            const slant = Math.random() / 9;
            const bent = strokes.map((stroke) => stroke.map(([x, y]) => [x + slant * y, y]));
            const page = await (turn % 20 ? engine.readStrokes(bent) : engine.read(picture));
            if (turn % 50 === 0) await engine.explain(page, 0);
        }
    """

    def memory_after(count):
        run(page, recognise, [write("2"), encoded(picture_of("25")), count])
        page.request_gc()
        heap = page.context.new_cdp_session(page).send("Runtime.getHeapUsage")
        return {
            "page": heap["usedSize"] + heap["backingStorageSize"],
            **worker.evaluate(PYTHON_USE),
        }

    settled, later = memory_after(400), memory_after(1000)
    assert later["page"] - settled["page"] < 1_000_000
    assert later["wasm"] == settled["wasm"]
    assert later["objects"] - settled["objects"] < 500
    assert later["references"] - settled["references"] < 50


@pytest.mark.parametrize(
    ("files", "call"),
    [
        ("extras/workbook-*", "engine.writeWorkbook([])"),
        ("extras/pdf-core-*", "engine.read(file(argument))"),
        ("extras/pdf-jbig2-*", "engine.read(file(argument))"),
    ],
)
def test_a_missing_extra_is_named_and_asked_for_again(browser, host, files, call):
    fax = encoded(saved(paint(write("25")).convert("1"), "PDF"))
    host.faults[files] = missing
    with browser.new_context(service_workers="block") as context:
        page = visit(context.new_page(), host.url)
        message = run(page, f"return refusal({call})", fax)["message"]
        assert re.match(files.removeprefix("extras/")[:-1] + r"\S+ could not be loaded", message)
        host.faults.clear()
        assert run(page, f"return refusal({call})", fax) is None
