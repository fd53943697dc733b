import json

from playwright.sync_api import expect

from support.handwriting import paint, write
from support.page_ui import (
    SCRIBBLE,
    answering,
    button,
    correct,
    downloaded,
    edit,
    expect_text,
    hand_over,
    held_up,
    open_tab,
    picture_of,
)
from support.pdf_files import pdf, scan
from support.picture_files import paged, saved


def painted(*texts):
    return [paint(write(text)) for text in texts]


def show_page(page, name):
    page.get_by_role("list", name="Pages").get_by_role("button", name=name).click()


def test_files_and_their_pages_are_listed_and_a_bad_one_stops_nothing(ui):
    files = {
        "bad.png": b"?",
        "scan.tif": paged(painted("25", "36")),
        "scan.pdf": pdf(*map(scan, painted("40", "52"))),
    }
    hand_over(ui, "drop", files)
    expect(ui.locator("#pile-state")).to_have_text("4 of 5 pages read")
    names = [f"scan.{kind}, page {page}" for kind in ("tif", "pdf") for page in (1, 2)]
    expect(ui.locator("#pages b")).to_have_text(["bad.png", *names])
    expect(ui.locator("#notice")).to_contain_text("bad.png: ")
    expect_text(ui, "25")
    show_page(ui, "scan.pdf, page 2")
    expect_text(ui, "52")
    assert downloaded(ui, "CSV") == ("scan-p2.csv", b"52\r\n")
    pages = json.loads(downloaded(ui, "Download JSON")[1])["pages"]
    assert [f"{page['file']}, page {page['page']}" for page in pages] == names
    assert [page["text"] for page in pages] == ["25", "36", "40", "52"]
    expect(ui.locator("#downloads-notice")).to_contain_text("lacks 1 page")


def test_edits_outlast_a_change_of_page_or_mode_and_go_only_when_the_user_agrees(ui):
    hand_over(ui, "drop", {"a.png": picture_of("25"), "b.png": picture_of("36")})
    expect_text(ui, "25")
    edit(ui, 0, 0, "26")
    show_page(ui, "b.png")
    expect_text(ui, "36")
    open_tab(ui, "Draw")
    open_tab(ui, "Picture")
    show_page(ui, "a.png")
    expect_text(ui, "26")
    assert downloaded(ui, "Download text")[1] == b"==> a.png <==\n26\n\n==> b.png <==\n36\n"

    leaving = "!dispatchEvent(new Event('beforeunload', {cancelable: true}))"
    with answering(ui, agree=False) as questions:
        button(ui, "Remove").click()
        button(ui, "Remove all").click()
    assert ["1 edit" in question for question in questions] == [True, True]
    expect_text(ui, "26")
    assert ui.evaluate(leaving)
    with answering(ui, agree=True):
        button(ui, "Remove").click()
    expect_text(ui, "36")
    assert not ui.evaluate(leaving)


def test_reading_is_cancelled_and_taken_up_again(ui):
    with held_up(ui):
        hand_over(ui, "drop", {"scan.tif": paged(painted("25", "36", "40"))})
        expect(ui.locator("#pages small")).to_have_text(["Reading…", "Waiting", "Waiting"])
        expect(ui.get_by_role("progressbar", name="Reading 1 of 3")).to_be_visible()
        button(ui, "Cancel").click()
        expect(ui.locator("#pages small")).to_have_text(["Cancelled"] * 3)
    show_page(ui, "page 2")
    expect_text(ui, "36")
    expect(ui.locator("#pile-state")).to_have_text("1 of 3 pages read")
    button(ui, "Read the rest").click()
    expect(ui.locator("#pile-state")).to_have_text("3 of 3 pages read")


def test_the_next_doubtful_one_may_be_on_another_page(ui):
    smudged = saved(paint([*write("36"), [(x + 260, y) for x, y in SCRIBBLE]]))
    hand_over(ui, "drop", {"a.png": picture_of("25"), "b.png": smudged})
    expect(ui.locator("#left")).to_have_text("1 left to check, 0 here")
    button(ui, "Next doubtful").click()
    expect(ui.get_by_label("Line 1, word 2")).to_be_focused()
    ui.keyboard.press("Delete")
    expect_text(ui, "36")
    assert downloaded(ui, "CSV") == ("b.csv", b"36\r\n")


def test_a_page_that_was_read_out_of_sight_can_teach_the_others(ui):
    hand_over(ui, "drop", {"a.png": picture_of("36"), "b.png": picture_of("65")})
    expect(ui.locator("#pile-state")).to_have_text("2 of 2 pages read")
    show_page(ui, "b.png")
    correct(ui, 0, "G")
    expect_text(ui, "G5")
    show_page(ui, "a.png")
    expect_text(ui, "3G")
