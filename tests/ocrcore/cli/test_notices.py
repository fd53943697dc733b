from dataclasses import replace

import pytest

from ocrcore import Box, Unread
from ocrcore.cli.notices import about_allow
from support.pages import page_of, page_with_tables


def with_unread(*reasons):
    return replace(page_of(["1250"]), unread=tuple(Unread(Box(0, 0, 9, 9), r) for r in reasons))


def test_unread_ink_is_counted_for_each_page_and_is_no_failure(read, reads_as):
    reads_as(with_unread("crossed-out", "letters", "letters"))
    code, _, err = read("a.png", "a.png")
    assert code == 0
    assert err == 2 * "ocrcore: a.png: Unread ink in 3 places (2 letters, 1 crossed-out).\n"


def test_a_character_that_allow_left_out_gets_a_warning(read, reads_as):
    reads_as(with_unread("not-allowed"))
    _, out, err = read("a.png", "--allow", "0123456789")
    assert out == "1250\n"
    assert "1 place (1 not-allowed)" in err
    assert "changed an amount" in err


def test_a_range_in_allow_gets_one_warning_that_points_to_pattern(read, reads_as):
    reads_as(page_of(["90"]))
    code, _, err = read("a.png", "a.png", "--allow", "0-9")
    assert (code, err.count('--pattern "[0-9]+"')) == (0, 1)


@pytest.mark.parametrize(
    ("allow", "ranges"),
    [("0-9A-Fa-f", 3), ("-0123456789", 0), ("09-.", 0), ("01234-56789", 0), ("789-ABC", 0)],
)
def test_only_what_looks_like_a_range_is_taken_for_one(allow, ranges):
    assert len(list(about_allow(allow))) == ranges


def test_a_format_of_tables_says_what_it_leaves_out(read, reads_as):
    page = page_with_tables([["1", "2"]])
    reads_as(page)
    assert read("a.png", "--format=table")[2] == ""
    reads_as(replace(page, lines=page.lines + page_of(["3"]).lines))
    assert "a.png: Left out 1 word outside tables" in read("a.png", "--format=table")[2]
    reads_as(page_of(["3", "4"]))
    assert "No table was found. Left out 2 words" in read("a.png", "--format=table")[2]
    assert read("a.png", "--format=csv")[2] == ""
