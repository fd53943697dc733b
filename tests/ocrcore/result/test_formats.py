import csv
import io
import json
import subprocess
import sys
import sysconfig
from pathlib import Path
from xml.etree import ElementTree

import pytest

from ocrcore.result.formats import FORMATS, Origin
from support.pages import page_of

PAGE = page_of(["12", "-3.4"], ["5"])
AWKWARD = ["<b>", "&amp;", '"', ",", "क्ष", "'"]


def document(name, *pages, file="a.png"):
    form = FORMATS[name]
    parts = [form.render(page, Origin(file, n, len(pages))) for n, page in enumerate(pages, 1)]
    return "".join(form.document(parts))


def csv_rows(*pages, **options):
    return list(csv.DictReader(io.StringIO(document("csv", *pages, **options), newline="")))


def hocr_parts(text, kind):
    return ElementTree.fromstring(text).findall(f".//*[@class='{kind}']")


def hocr_check(text, tmp_path):
    """The checker's verdicts. It exits with 0 whatever it finds."""
    (tmp_path / "page.hocr").write_text(text, encoding="utf-8")
    checker = Path(sysconfig.get_path("scripts"), "hocr-check")
    command = [sys.executable, "-X", "utf8", checker, tmp_path / "page.hocr"]
    return subprocess.run(command, capture_output=True, text=True, check=True).stderr.splitlines()


def test_text_of_one_page_is_the_text_alone():
    assert document("text", PAGE) == "12 -3.4\n5\n"


def test_text_of_several_pages_names_each():
    assert document("text", page_of(["1"]), page_of(["2"])) == (
        "==> a.png, page 1 <==\n1\n\n==> a.png, page 2 <==\n2\n"
    )


@pytest.mark.parametrize("count", [0, 1, 3])
def test_json_is_one_versioned_document_for_any_number_of_pages(count):
    page = page_of([AWKWARD])
    assert json.loads(document("json", *[page] * count)) == {
        "format": "ocrcore-pages",
        "version": 1,
        "pages": [{"file": "a.png", "page": n + 1, **page.to_dict()} for n in range(count)],
    }


def test_csv_has_a_row_for_each_word_and_for_each_blank_page():
    assert document("csv", PAGE, page_of()).splitlines() == [
        "file,page,line,word,text,confidence,x,y,width,height",
        "a.png,1,1,1,12,0.8100,20,50,91,60",
        "a.png,1,1,2,-3.4,0.6561,160,50,191,60",
        "a.png,1,2,1,5,0.9000,20,150,41,60",
        "a.png,2,,,,,,,,",
    ]


@pytest.mark.parametrize(
    "text", ["=1+1", "=", "-$5", "-(1)", "+A1", "-2+3", "-1/2", "@SUM(A1)", "\t=1", " =1", "\r1"]
)
def test_csv_disarms_formulas_in_text_and_file_names(text):
    [row] = csv_rows(page_of([text]), file=text)
    assert row["text"] == row["file"] == f"'{text}"


@pytest.mark.parametrize(
    "text",
    [
        "-3.14",
        "$5",
        "(5)",
        "5%",
        "1:30",
        "6÷2=3",
        "+41",
        "-1,5",
        "-",
        "1/2",
        "a\nb",
        "".join(AWKWARD),
    ],
)
def test_csv_keeps_numbers_and_plain_text_as_they_are(text):
    assert [row["text"] for row in csv_rows(page_of([text]))] == [text]


@pytest.mark.parametrize("page", [PAGE, page_of(), page_of([AWKWARD])])
def test_hocr_passes_an_outside_checker(page, tmp_path):
    verdicts = hocr_check(document("hocr", page, file='"; <.png'), tmp_path)
    assert {verdict.split()[0] for verdict in verdicts} == {"ok"}


def test_hocr_holds_the_text_boxes_and_confidence():
    text = document("hocr", PAGE)
    assert ["".join(line.itertext()) for line in hocr_parts(text, "ocr_line")] == ["12 -3.4", "5"]
    assert hocr_parts(text, "ocr_page")[0].get("title") == (
        'image "a.png"; bbox 0 0 600 400; ppageno 0'
    )
    assert hocr_parts(text, "ocrx_word")[0].get("title") == "bbox 20 50 111 110; x_wconf 81"


def test_hocr_keeps_labels_as_text_and_stays_well_formed():
    glyphs = hocr_parts(document("hocr", page_of([[*AWKWARD, "\0"]])), "ocrx_cinfo")
    assert [glyph.text for glyph in glyphs] == [*AWKWARD, "\N{REPLACEMENT CHARACTER}"]


def test_hocr_ids_are_unique_across_pages():
    parts = ElementTree.fromstring(document("hocr", PAGE, PAGE)).findall(".//*[@id]")
    assert len({part.get("id") for part in parts}) == len(parts) == 12


def test_hocr_page_numbers_are_unique_or_absent():
    pages = hocr_parts(document("hocr", PAGE, PAGE), "ocr_page")
    assert [page.get("title").split("; ")[-1] for page in pages] == ["ppageno 0", "ppageno 1"]
    assert "ppageno" not in FORMATS["hocr"].render(PAGE, Origin("a.png", files=2))
