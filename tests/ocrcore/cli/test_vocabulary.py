import contextlib
from pathlib import Path

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from ocrcore import OcrError
from ocrcore.cli.vocabulary import read_vocabulary

ENCODINGS = ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"]
ENTRY = st.from_regex(r"[0-9a-z][0-9a-zé÷क,]{0,5}( [A-Z]+)?", fullmatch=True)
REUSING_THE_FOLDER = settings(suppress_health_check=[HealthCheck.function_scoped_fixture])


def entries_of(content):
    Path("words.txt").write_bytes(content)
    return read_vocabulary(Path("words.txt"))


@REUSING_THE_FOLDER
@given(
    st.lists(ENTRY, min_size=1, max_size=4),
    st.sampled_from(ENCODINGS),
    st.sampled_from(["\n", "\r\n", "\r", " \t\n\n", "\N{NO-BREAK SPACE}\n\ufeff"]),
)
def test_entries_survive_however_they_are_saved(entries, encoding, ending):
    assert entries_of("".join(entry + ending for entry in entries).encode(encoding)) == entries


@REUSING_THE_FOLDER
@given(st.binary(max_size=12))
def test_any_bytes_give_entries_or_our_error(content):
    with contextlib.suppress(OcrError):
        assert all(entry and entry == entry.strip() for entry in entries_of(content))


def test_quotes_accents_and_spaces_are_brought_to_one_form():
    content = '"1,5"\n"5"" nail"\n6"\nRene\u0301  Roy\x1a'.encode()
    assert entries_of(content) == ["1,5", '5" nail', '6"', "René Roy"]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("Bern\nZürich".encode("cp1252"), "Line 2 .* UTF-8"),
        (b"PK\x03\x04\x14\0", "Line 1 .* plain text"),
        (b" \r\n", "empty"),
    ],
)
def test_what_is_no_list_is_refused_with_the_cause(content, message):
    with pytest.raises(OcrError, match=message):
        entries_of(content)
