import pytest
from playwright.sync_api import expect

from support.axe import violations
from support.fake_camera import camera_flags
from support.page_ui import button, downloaded, drag, expect_text, open_tab, select_glyph, visit

WATCH_CAMERA = """
    const ask = navigator.mediaDevices.getUserMedia.bind(navigator.mediaDevices);
    window.tracks = [];
    navigator.mediaDevices.getUserMedia = async (wanted) => {
        const stream = await ask(wanted);
        tracks.push(...stream.getTracks());
        await window.userHesitates;
        return stream;
    };
"""
CAMERA_IS_OFF = "tracks.length > 0 && tracks.every((track) => track.readyState === 'ended')"


@pytest.fixture(scope="module")
def browser(launch, tmp_path_factory):
    """Its camera sees 2048 in the first region, and 63 below it."""
    film = tmp_path_factory.mktemp("camera") / "film.y4m"
    with launch(*camera_flags(film, {"2048": (0.5, 0.4), "63": (0.5, 0.87)})) as filming:
        yield filming


@pytest.fixture(scope="module")
def allowed(browser, site_url):
    with browser.new_context(permissions=["camera"]) as context:
        context.add_init_script(WATCH_CAMERA)
        yield visit(context.new_page(), site_url)


@pytest.fixture
def camera(allowed):
    open_tab(allowed, "Camera")
    expect(allowed.locator("#snapshot")).to_be_enabled()
    yield allowed
    allowed.locator("#live").evaluate("live => { live.checked = false; }")
    open_tab(allowed, "Draw")


def press(page, key, times):
    for _ in range(times):
        page.locator("#region").press(key)


def centre(locator):
    box = locator.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def test_a_snapshot_reads_the_region_and_can_be_inspected(camera):
    button(camera, "Snapshot").click()
    expect_text(camera, "2048")
    expect(camera.locator("#confidence")).to_contain_text("Confidence")
    select_glyph(camera, 1)
    for theme in ("dark", "light"):
        camera.emulate_media(color_scheme=theme)
        assert violations(camera) == []
    button(camera, "Resume").click()
    expect_text(camera, "")


def test_a_snapshot_goes_on_to_be_checked_and_exported(camera):
    button(camera, "Snapshot").click()
    button(camera, "Check and export").click()
    assert downloaded(camera, "Download text") == ("snapshot.txt", b"2048\n")
    assert camera.evaluate(CAMERA_IS_OFF)


def test_the_keyboard_takes_a_snapshot_and_moves_and_resizes_the_region(camera):
    press(camera, "Enter", 1)
    expect_text(camera, "2048")
    press(camera, "Shift+ArrowDown", 12)
    expect_text(camera, "2048\n63")
    press(camera, "Shift+ArrowUp", 12)
    press(camera, "ArrowDown", 12)
    expect(camera.locator("#region-place")).to_contain_text("top 49%, right 90%, bottom 99%")
    expect_text(camera, "63")
    press(camera, "ArrowUp", 12)


def test_live_reading_follows_the_region_as_the_pointer_moves_and_resizes_it(camera):
    camera.get_by_label("Read live").check()
    expect_text(camera, "2048")
    step = camera.locator("#video").bounding_box()["height"] * 0.24
    for handle, text in [("#region", "63"), ("[data-corner='right bottom']", "2048\n63")]:
        x, y = centre(camera.locator(f"#camera {handle}"))
        drag(camera, [(x, y), (x, y + step)])
        expect_text(camera, text)
        drag(camera, [(x, y + step), (x, y)])
        expect_text(camera, "2048")


def test_live_reading_takes_no_frame_while_the_last_is_being_read(camera):
    camera.evaluate(
        """() => {
            const {createImageBitmap} = window, {postMessage} = Worker.prototype;
            window.frameCount = 0;
            window.createImageBitmap = (source, ...rest) => {
                frameCount += source instanceof HTMLVideoElement;
                return createImageBitmap(source, ...rest);
            };
            Worker.prototype.postMessage = function (...all) {
                window.release = () => {
                    Object.assign(window, {createImageBitmap});
                    (Worker.prototype.postMessage = postMessage).apply(this, all);
                };
            };
        }"""
    )
    camera.get_by_label("Read live").check()
    camera.wait_for_function("() => 'release' in window")
    for _ in range(3):
        camera.locator("#video").evaluate("v => new Promise((r) => v.requestVideoFrameCallback(r))")
    assert camera.evaluate("frameCount") == 1
    camera.evaluate("release()")
    expect_text(camera, "2048")


def test_leaving_turns_the_camera_off(camera):
    camera.get_by_label("Read live").check()
    expect_text(camera, "2048")
    assert not camera.evaluate(CAMERA_IS_OFF)
    open_tab(camera, "Draw")
    assert camera.evaluate(CAMERA_IS_OFF)
    expect_text(camera, "")


def test_the_camera_is_off_while_the_page_is_hidden(camera):
    hide = """(value) => {
        Object.defineProperty(document, "hidden", {value, configurable: true});
        document.dispatchEvent(new Event("visibilitychange"));
    }"""
    camera.evaluate(hide, True)
    assert camera.evaluate(CAMERA_IS_OFF)
    camera.evaluate(hide, False)
    expect(camera.locator("#video")).to_be_visible()
    assert not camera.evaluate(CAMERA_IS_OFF)


def test_leaving_while_the_browser_still_asks_turns_the_camera_off(allowed):
    allowed.evaluate("() => { tracks = []; userHesitates = new Promise((r) => (agree = r)); }")
    open_tab(allowed, "Camera")
    allowed.wait_for_function("tracks.length")
    open_tab(allowed, "Draw")
    allowed.evaluate("agree()")
    allowed.wait_for_function(CAMERA_IS_OFF)


def test_an_unplugged_camera_is_explained(camera):
    camera.evaluate("tracks.at(-1).dispatchEvent(new Event('ended'))")
    expect(camera.locator("#camera-message")).to_contain_text("disconnected")


def test_a_refusal_is_explained_and_can_be_taken_back(page, context, site_url):
    context.grant_permissions([])
    page.goto(site_url)
    open_tab(page, "Camera")
    expect(page.locator("#camera-message")).to_contain_text("Permission to use the camera was")
    assert violations(page) == []
    context.grant_permissions(["camera"])
    button(page, "Ask for the camera again").click()
    expect(page.locator("#video")).to_be_visible()
