"""One built site and one Chromium for all tests. A request to another origin fails a test."""

import pytest
from playwright.sync_api import expect, sync_playwright

from ocrcore_web import chromium
from ocrcore_web.build import build
from support.hosting import ORIGINS, Host

PATIENCE_MS = 90_000  # for a busy machine: no test is timed

expect.set_options(timeout=PATIENCE_MS)


@pytest.fixture(scope="session")
def site_dir(tmp_path_factory):
    folder = tmp_path_factory.mktemp("site")
    build(folder)
    return folder


@pytest.fixture(scope="session")
def site_url(site_dir):
    """Where the site is served: under a sub-path, and ending in a slash."""
    host = Host(site_dir)
    yield host.url
    host.stop()


@pytest.fixture
def serve():
    """`serve(folder)` starts a `Host` of the test's own, on a new origin."""
    hosts = []

    def start(folder, **options):
        hosts.append(Host(folder, **options))
        return hosts[-1]

    yield start
    for host in hosts:
        host.stop()


@pytest.fixture(scope="session")
def foreign_requests():
    return []


@pytest.fixture(autouse=True)
def _no_request_to_another_origin(foreign_requests):
    yield
    asked = foreign_requests.copy()
    foreign_requests.clear()
    assert not asked, "the page asked another origin"


@pytest.fixture(scope="session")
def launch(foreign_requests):
    """`launch(*flags)` starts a Chromium, every context of which is watched."""

    def note(request):
        url = request.url
        if url.startswith(("http", "ws")) and "/".join(url.split("/")[:3]) not in ORIGINS:
            foreign_requests.append(url)

    def start(*flags):
        browser = chromium.launch(playwright, flags)
        unwatched = browser.new_context

        def new_context(**options):
            context = unwatched(**options)
            context.set_default_timeout(PATIENCE_MS)
            context.on("request", note)
            return context

        browser.new_context = new_context
        browser.new_page = lambda **options: new_context(**options).new_page()
        return browser

    with sync_playwright() as playwright:
        if not chromium.executable(playwright):
            pytest.skip(chromium.MISSING)
        yield start


@pytest.fixture(scope="session")
def browser(launch):
    return launch()


@pytest.fixture
def context(browser):
    """A fresh profile: no cache, no storage, no service worker."""
    with browser.new_context() as fresh:
        yield fresh


@pytest.fixture
def page(context):
    return context.new_page()
