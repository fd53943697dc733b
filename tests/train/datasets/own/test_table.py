import pytest

from ocrcore_train.datasets import DataError
from ocrcore_train.datasets.own.inputs import read_inputs
from support.data_files import marked, png, store

PLAIN = "path,label\nimg/1.png,é\nimg/2.png,007\n"


@pytest.fixture
def read(tmp_path):
    store(tmp_path, {f"img/{number}.png": png(marked(number)) for number in (1, 2)})

    def read(text, saved_as="utf-8", encoding=None):
        (tmp_path / "list.csv").write_bytes(text.encode(saved_as))
        return read_inputs([tmp_path / "list.csv"], encoding)

    return read


def labels(intake):
    return {int(record.glyph[0, 0]): record.label for record in intake.records}


@pytest.mark.parametrize(
    "text",
    [
        PLAIN,
        PLAIN.replace(",", ";"),
        PLAIN.replace(",", "\t"),
        PLAIN.replace(",", " , "),
        PLAIN.replace("\n", "\r\n"),
        PLAIN.replace("\n", "\r"),
        PLAIN.replace("\n", ",,\n,,,\n"),
        PLAIN.replace("/", "\\"),
        PLAIN.replace("007", '"=""007"""'),
        PLAIN.replace("é", "e\u0301"),
        "sep=;\n" + PLAIN.replace(",", ";"),
        "My letters, June\n\n" + PLAIN,
        "é,img/1.png\n007,img/2.png",
        "Bild;Zeichen\nimg/1.png;é\nimg/2.png;007",
        ',Notes,Label,File\n0,"two\nlines",é,img/1.png\n1,a;b;c,007,img/2.png',
    ],
)
def test_however_a_spreadsheet_lays_it_out_the_labels_are_the_same(read, text):
    intake = read(text)
    assert labels(intake) == {1: "é", 2: "007"}
    assert intake.skipped == []


@pytest.mark.parametrize("saved_as", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
def test_every_unicode_encoding_is_recognised(read, saved_as):
    assert labels(read(PLAIN, saved_as)) == {1: "é", 2: "007"}


def test_a_code_page_is_asked_for_and_never_guessed(read):
    with pytest.raises(DataError, match=r"line 2.*--encoding"):
        read(PLAIN, "cp1252")
    assert labels(read(PLAIN, "cp1252", encoding="cp1252"))[1] == "é"
    with pytest.raises(DataError, match="unknown"):
        read(PLAIN, encoding="klingon")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ('img/1.png,","\nimg/2.png,;', [",", ";"]),
        (",;img/1.png\n|;img/2.png", [",", "|"]),
        ('img/1.png,""""\nimg/2.png,NA', ['"', "NA"]),
    ],
)
def test_punctuation_can_be_a_label(read, text, expected):
    assert list(labels(read(text)).values()) == expected


def test_a_writer_column_is_kept(read):
    intake = read("Writer,file,class\nAnn,img/1.png,a\nBob,img/2.png,b")
    assert [record.writer for record in intake.records] == ["Ann", "Bob"]


def test_bad_rows_are_named_by_line_even_the_first(read):
    intake = read("path,label\nimg/9.png,a\nimg/1.png,\nimg/1.png,1,5\nlist.csv,a\nimg/2.png,b")
    assert labels(intake) == {2: "b"}
    reasons = ["no such file", "no label", "more cells", "list.csv"]
    for line, (skip, reason) in enumerate(zip(intake.skipped, reasons, strict=True), 2):
        assert f"line {line}" in skip
        assert reason in skip


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("img/1.png,a,x\nimg/2.png,b,y", "unclear which column"),
        ("name,age\nAnn,3", "no column of picture paths"),
        ('img/1.png,"\nimg/2.png,b\nimg/2.png,c', "line 1.*quote is left open"),
    ],
)
def test_an_ambiguous_table_is_refused_with_the_fix(read, text, message):
    with pytest.raises(DataError, match=message):
        read(text)
