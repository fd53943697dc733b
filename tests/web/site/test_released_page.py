"""What release d058218 stored, and what it called public, still works on the page."""

import json
from pathlib import Path

import pytest
from playwright.sync_api import expect

from support.handwriting import write
from support.page_ui import (
    assign,
    button,
    downloaded,
    expect_text,
    hand_over,
    open_list,
    open_tab,
    visit,
)

RELEASED = Path(__file__).parents[2] / "released/d058218"
RESTORE = """({name, version, stores: [{name: store, keys, records}]}) => new Promise((resolve) => {
    const request = indexedDB.open(name, version);
    request.onupgradeneeded = () => {
        const made = request.result.createObjectStore(store);
        keys.forEach((key, index) => made.put(records[index], key));
    };
    request.onsuccess = () => resolve(request.result.close());
})"""
MEMBERS = """name model allow required disabled value strokes page form validity validationMessage
    checkValidity reportValidity undo clear highlight"""


def released(name):
    return json.loads((RELEASED / name).read_bytes())


def expect_the_corrections_in_use(page):
    expect(page.locator("#correction-count")).to_have_text("3")
    for case in released("corrections-expected.json"):
        if "strokes" in case:
            open_tab(page, "Draw")
            assign(page, "ocr-pad", strokes=case["strokes"])
        else:
            hand_over(page, "drop", {case["picture"]: (RELEASED / case["picture"]).read_bytes()})
        expect_text(page, case["after"])


def test_the_store_is_in_use_on_every_site_of_its_origin_until_that_site_deletes_it(
    page, serve, site_dir, tmp_path
):
    for name in ("one", "other"):
        (tmp_path / name).symlink_to(site_dir)
    host = serve(tmp_path)
    page.goto(f"{host.url}one/THIRD-PARTY-NOTICES.txt")
    [database] = released("indexeddb.json")["databases"]
    page.evaluate(RESTORE, database)

    expect_the_corrections_in_use(visit(page, f"{host.url}one/"))
    open_list(page)
    exported = json.loads(downloaded(page, "Export")[1])
    assert exported == released("page-export.json")
    button(page, "Delete X").click()
    expect(page.locator("#correction-count")).to_have_text("2")
    for site, count in [("other/", "3"), ("one/", "2")]:
        page.goto(host.url + site)
        expect(page.locator("#correction-count")).to_have_text(count)


def test_the_export_is_imported_and_in_use(ui):
    hand_over(ui, "drop", {"samples.json": (RELEASED / "page-export.json").read_bytes()})
    expect_the_corrections_in_use(ui)


@pytest.mark.parametrize(
    "address",
    [
        *("", "index.html", "form.html", "ocr-pad.js", "ocr-pad.d.ts"),
        *("sw.js", "manifest.webmanifest", "THIRD-PARTY-NOTICES.txt"),
    ],
)
def test_an_address_still_answers(context, site_url, address):
    assert context.request.get(site_url + address).ok


def test_the_address_still_names_a_model(page, site_url):
    for model in ("digits", "latin", "devanagari"):
        page.goto(f"{site_url}?model={model}")
        expect(page.locator("#models :checked")).to_have_value(model)
        expect(page.locator("#notice")).to_be_empty()


def test_the_script_keeps_its_names(form_of):
    page = form_of("<ocr-pad></ocr-pad>")
    found = page.evaluate(
        """async ([members, strokes]) => {
            const api = await import("./ocr-pad.js");
            const pad = document.querySelector("ocr-pad");
            const {signal} = new AbortController();
            const options = {model: "digits", allow: ["3", "8"], signal};
            const page = await api.readStrokes(strokes, options);
            const [line] = page.lines, [word] = line.words, [glyph] = word.glyphs;
            return {
                exported: Object.keys(api),
                missing: members.filter((name) => !(name in pad)),
                attributes: pad.constructor.observedAttributes,
                parts: [...pad.shadowRoot.querySelectorAll("[part]")].map(({part}) => part.value),
                keys: [page, line, word, glyph, glyph.box, glyph.alternatives[0]].map(Object.keys),
            };
        }""",
        [MEMBERS.split(), write("3")],
    )
    assert {"read", "readStrokes"} <= {*found["exported"]}
    assert found["missing"] == []
    assert {"model", "allow", "required", "value", "placeholder"} <= {*found["attributes"]}
    assert {"surface", "hint", "controls", "field"} <= {*found["parts"]}
    promised = [
        {"text", "box", "confidence", "lines"},
        {"text", "box", "words"},
        {"text", "box", "glyphs"},
        {"text", "box", "confidence", "alternatives"},
        {"x", "y", "width", "height"},
        {"text", "confidence"},
    ]
    for keys, kept in zip(found["keys"], promised, strict=True):
        assert kept <= {*keys}
