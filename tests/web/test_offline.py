"""After one visit the site works with the server stopped, and a new deploy arrives whole."""

import re

import pytest
from playwright.sync_api import expect

from ocrcore_web import output
from ocrcore_web.build import read_models, read_sources, site_files
from support.engine import read_file, run, text_of_strokes, wait_until_stored
from support.handwriting import paint, write
from support.page_ui import draw, expect_text, visit
from support.picture_files import heic, saved


def go_offline(page, host):
    host.stop()
    page.context.new_cdp_session(page).send("Network.clearBrowserCache")


def deploy(folder, version):
    """Writes a site whose page and engine both name their version. Returns its assets' folder."""
    sources = read_sources()
    sources["index.html"] = sources["index.html"].replace(b"<title>", f"<title>{version} ".encode())
    sources["engine/engine.js"] += f'export const version = "{version}";'.encode()
    models = read_models()
    for name in models:
        models[name] += version.encode()  # An archive may have a tail, and it changes the hash.
    output.write(folder, site_files(sources, models))
    return re.search(r"assets-\w+", (folder / "index.html").read_text())[0]


def versions(page):
    return page.title().split()[0], run(page, "return engine.version")


def test_after_one_visit_it_works_offline_with_each_model_that_was_used(page, serve, site_dir):
    host = serve(site_dir)
    visit(page, host.url)
    hello = text_of_strokes(page, write("HELLO"), "latin")
    wait_until_stored(page, "models/digits", "models/latin")
    go_offline(page, host)

    visit(page, host.url + "?model=digits")
    draw(page, "25")
    expect_text(page, "25")
    assert text_of_strokes(page, write("HELLO"), "latin") == hello
    assert read_file(page, saved(paint(write("25")), "TIFF"))["text"] == "25"

    unused = run(page, "return refusal(engine.prepare('devanagari'))")
    assert re.search("devanagari.* could not be loaded", unused["message"])
    assert text_of_strokes(page, write("3"), "digits") == "3"
    expect(page.locator("body")).to_have_attribute("data-state", "ready")


def test_a_decoder_is_fetched_on_first_use_and_then_works_offline(page, serve, site_dir):
    def use_all():
        files = saved(paint(write("25")).convert("1"), "PDF"), heic(paint(write("25")))
        assert [read_file(page, content)["text"] for content in files] == ["25", "25"]
        assert run(page, "return (await engine.writeWorkbook([])).size") > 0

    host = serve(site_dir)
    visit(page, host.url)
    wait_until_stored(page, "models/digits")
    assert not [path for path in host.requests if path.startswith("extras/")]
    use_all()
    used = [path.name for path in site_dir.glob("extras/*") if "modules" not in path.name]
    wait_until_stored(page, *used)
    go_offline(page, host)
    visit(page, host.url)
    use_all()


def test_the_browser_finds_it_installable(page, site_url):
    visit(page, site_url)
    devtools = page.context.new_cdp_session(page)
    assert devtools.send("Page.getAppManifest")["errors"] == []
    objections = devtools.send("Page.getInstallabilityErrors")["installabilityErrors"]
    assert {each["errorId"] for each in objections} <= {"in-incognito"}


@pytest.fixture
def old_visit(page, serve, tmp_path):
    """The host and the assets' folder of a deploy that the page has visited and stored."""
    assets = deploy(tmp_path, "old")
    host = serve(tmp_path)
    visit(page, host.url)
    wait_until_stored(page, "models/digits")
    return host, assets


def test_a_new_deploy_replaces_a_cached_one_whole(page, old_visit, tmp_path):
    host, old_assets = old_visit
    new_assets = deploy(tmp_path, "new")
    asked = []
    page.on("request", lambda request: asked.append(request.url))
    host.requests.clear()

    visit(page, host.url)
    assert versions(page) == ("new", "new")
    assert not [url for url in asked if old_assets in url]
    assert not [path for path in host.requests if path.startswith("runtime/")]  # They are the same.

    wait_until_stored(page, new_assets, "models/digits", gone=[old_assets])
    go_offline(page, host)
    visit(page, host.url)
    assert versions(page) == ("new", "new")


def test_a_model_first_used_just_after_a_deploy_is_kept(page, old_visit, tmp_path):
    host, old_assets = old_visit
    deploy(tmp_path, "new")
    visit(page, host.url + "?model=latin")
    wait_until_stored(page, "models/latin", gone=[old_assets])
    go_offline(page, host)
    visit(page, host.url + "?model=latin")
    assert text_of_strokes(page, write("HELLO"), "latin") == "HELLO"


def test_a_deploy_that_was_only_half_fetched_leaves_the_old_one_whole(page, old_visit, tmp_path):
    host, _ = old_visit
    host.faults["assets-*/engine/tiff-worker.js"] = lambda handler: handler.send_error(404)
    deploy(tmp_path, "new")
    update = """
        const registration = await navigator.serviceWorker.ready;
        const found = new Promise((resolve) => registration.onupdatefound = resolve);
        registration.update().catch(() => {});
        await found;
        const worker = registration.installing;
        await new Promise((resolve) => worker.onstatechange = resolve);
        return worker.state;
    """
    assert run(page, update) == "redundant"
    go_offline(page, host)
    visit(page, host.url)
    assert versions(page) == ("old", "old")
