import json

import pytest
from playwright.sync_api import expect

import ocrcore
from support.handwriting import write
from support.page_ui import (
    button,
    correct,
    downloaded,
    draw,
    expect_text,
    hand_over,
    open_list,
    pick,
    picture_of,
    select_glyph,
    visit,
)

STORED = """(record) => new Promise((resolve) => {
    indexedDB.open("ocrcore /repo/").onsuccess = ({target: {result: database}}) => {
        const store = database.transaction("samples", "readwrite").objectStore("samples");
        if (record) store.put(record, "by the test");
        store.getAll().onsuccess = ({target}) => resolve(target.result);
        database.close();
    };
})"""


def export_of(*labels_by_digit, version=1):
    samples = [
        ocrcore.Sample(label, strokes=write(digit), model="digits").to_dict()
        for digit, label in labels_by_digit
    ]
    return json.dumps(
        {"format": "ocrcore-samples", "version": version, "samples": samples}
    ).encode()


def teach(page, digit, label):
    button(page, "Clear").click()
    draw(page, digit)
    expect_text(page, digit)
    correct(page, 0, label)
    expect_text(page, label)


def test_picking_an_alternative_changes_the_text_and_that_hand_is_known_from_then_on(ui):
    draw(ui, "23")
    expect_text(ui, "23")
    select_glyph(ui, 1)
    alternative = ui.locator("#alternatives button").first
    label = alternative.text_content()
    alternative.click()
    expect_text(ui, f"2{label}")
    button(ui, "Clear").click()
    draw(ui, "3", left=300, height=140)
    expect_text(ui, label)


def test_correcting_a_glyph_again_replaces_the_sample_and_labels_stay_text(ui):
    teach(ui, "3", "8")
    correct(ui, 0, "<i>3</i>")
    expect_text(ui, "<i>3</i>")
    expect(open_list(ui)).to_have_text(["<i>3</i>DigitsDelete"])


def test_the_text_changes_even_to_a_label_that_the_model_finds_impossible_there(ui):
    teach(ui, "3", ",")
    draw(ui, "6", left=100)
    expect_text(ui, ",6")


def test_a_glyph_of_a_picture_is_kept_as_pixels(ui):
    hand_over(ui, "drop", {"note.png": picture_of("506")})
    expect_text(ui, "506")
    correct(ui, 2, "G")
    expect_text(ui, "50G")
    hand_over(ui, "drop", {"next.png": picture_of("63")})
    expect_text(ui, "G3")
    expect(open_list(ui).locator("canvas")).to_be_visible()
    assert [sample["image"].keys() for sample in ui.evaluate(STORED)] == [
        {"width", "height", "data"}
    ]


def test_deleting_unlearns_and_can_be_taken_back(ui):
    teach(ui, "3", "E")
    open_list(ui)
    button(ui, "Delete E").click()
    expect_text(ui, "3")
    assert ui.evaluate(STORED) == []
    button(ui, "Restore deleted").click()
    expect_text(ui, "E")


def test_the_export_is_read_by_the_library_and_imports_once(ui):
    teach(ui, "6", "b")
    samples = open_list(ui)
    name, content = downloaded(ui, "Export")
    assert [(s.label, s.model) for s in ocrcore.load_samples(content)] == [("b", "digits")]
    button(ui, "Delete all").click()
    expect_text(ui, "6")
    pick(ui, "Import", name, content)
    expect_text(ui, "b")
    hand_over(ui, "drop", {name: content})
    expect(ui.locator("#corrections-notice")).to_have_text("Imported 1 correction.")
    expect(samples).to_have_count(1)


@pytest.mark.parametrize(
    "content",
    [
        export_of(("2", "z"))[:-40],
        export_of(("2", "z"), version=99),
        export_of(("2", "z"), ("5", "s")).replace(b'"label": "s"', b'"label": null'),
    ],
    ids=["truncated", "newer", "one bad sample"],
)
def test_a_damaged_import_is_explained_and_changes_nothing(ui, content):
    hand_over(ui, "drop", {"good.json": export_of(("3", "E")), "bad.json": content})
    expect(ui.locator("#corrections-notice")).to_contain_text("Nothing was imported")
    assert [sample["label"] for sample in ui.evaluate(STORED)] == ["E"]


def test_a_second_tab_starts_with_the_corrections_and_neither_loses_the_others(ui, site_url):
    teach(ui, "3", "E")
    with visit(ui.context.new_page(), site_url) as second:
        teach(second, "6", "b")
        draw(second, "3", left=100)
        expect_text(second, "bE")
    expect(ui.locator("#corrections-notice")).to_contain_text("Another tab")
    draw(ui, "6", left=100)
    expect_text(ui, "Eb")
    stored = ui.evaluate(STORED)
    assert sorted((s["label"], s["version"], "strokes" in s) for s in stored) == [
        ("E", 1, True),
        ("b", 1, True),
    ]


@pytest.mark.parametrize(
    ("method", "error", "words"),
    [
        ("IDBFactory.prototype.open", "SecurityError", "blocks storage"),
        ("IDBObjectStore.prototype.put", "QuotaExceededError", "storage is full"),
    ],
)
def test_without_storage_it_still_learns_says_so_and_saves_when_it_can(ui, method, error, words):
    ui.evaluate(
        f"""() => {{
            const working = {method};
            window.mend = () => {{ {method} = working; }};
            {method} = () => {{ throw new DOMException("", "{error}"); }};
        }}"""
    )
    teach(ui, "3", "E")
    draw(ui, "3", left=100)
    expect_text(ui, "EE")
    expect(ui.locator("#storage-notice")).to_contain_text(words)
    assert len(ocrcore.load_samples(downloaded(ui, "Export")[1])) == 1
    ui.evaluate("mend()")
    teach(ui, "6", "b")
    expect(ui.locator("#storage-notice")).to_be_empty()
    assert len(ui.evaluate(STORED)) == 2


def test_two_sites_on_one_origin_keep_their_corrections_apart(context, serve, site_dir, tmp_path):
    for name in ("one", "other"):
        (tmp_path / name).symlink_to(site_dir)
    host = serve(tmp_path)
    one, other = (visit(context.new_page(), host.url + site) for site in ("one/", "other/"))
    teach(one, "3", "E")
    teach(other, "3", "B")
    expect(open_list(other).locator("b")).to_have_text(["B"])
    button(other, "Delete all").click()
    expect_text(other, "3")
    visit(one, f"{host.url}one/index.html?model=digits")
    expect(open_list(one).locator("b")).to_have_text(["E"])


def test_a_sample_from_a_newer_page_is_kept_but_not_used(page, site_url):
    visit(page, site_url)
    newer = {"version": 2, "label": "?"}
    page.evaluate(STORED, newer)
    teach(page, "3", "E")
    expect(page.locator("#storage-notice")).to_contain_text("newer version")
    button(page, "Delete all").click()
    expect_text(page, "3")
    assert page.evaluate(STORED) == [newer]
