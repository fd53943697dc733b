"""Ruled tables, end to end: every cell keeps its place."""

import json

import numpy as np
import pytest

from ocrcore import read, reader
from support.forms import (
    CELLS,
    GAPS,
    HEIGHT,
    MARGIN,
    WIDTH,
    borders,
    columns,
    grid,
    inscribed,
    table,
    texts,
)
from support.paper import boxed, on_desk, photo, ruled, shadowed, turned

YS, XS = borders(CELLS)


@pytest.mark.parametrize("cells", [CELLS, GAPS], ids=["full", "gaps"])
@pytest.mark.parametrize(("degrees", "bend"), [(0, 0), (-12, 0), (4, 12)])
def test_a_table_also_tilted_or_curved(cells, degrees, bend):
    page = read(photo(turned(np.pad(table(cells), 20, "edge"), degrees, bend=bend)))
    assert texts(page) == [cells]
    assert page.text == "\n".join(" ".join(filter(None, row)) for row in cells)
    assert not page.unread


def _broken(sheet):
    y, x = np.indices(sheet.shape)
    return np.where((x + y) % 37 < 5, 1, sheet)


def _dashed(sheet):
    y, x = np.indices(sheet.shape)
    return np.where((x + y) % 8 < 3, 1, sheet)


def _shaded(sheet):
    sheet[YS[0] : YS[1], XS[0] : XS[-1]] *= 0.6
    sheet[YS[2] : YS[3], XS[1] : XS[2]] *= 0.7
    return sheet


def _by_hand(sheet):
    y, x = np.indices(sheet.shape)
    y, x = y + 2.5 * np.sin(x / 47 + y / 30), x + 2.5 * np.sin(y / 41 + x / 60)
    return sheet[y.astype(int).clip(0, len(sheet) - 1), x.astype(int).clip(0, sheet.shape[1] - 1)]


def _doubled(sheet):
    within = np.s_[YS[0] : YS[-1], XS[0] : XS[-1]]
    return ruled(sheet, rows=[YS[1] - 7], columns=[XS[1] - 7], darkness=0.8, within=within)


RULES = {
    "faint": grid(CELLS, darkness=0.12),
    "broken": _broken(grid(CELLS)),
    "dashed": _dashed(grid(CELLS)),
    "shaded": _shaded(grid(CELLS)),
    "by hand": _by_hand(grid(CELLS)),
    "double": _doubled(grid(CELLS)),
    "no border": grid(CELLS, rows=np.s_[1:-1], walls=np.s_[1:-1]),
    "no rule between rows": grid(CELLS, rows=np.s_[::4]),
    "no rule between columns": grid(CELLS, walls=np.s_[::3]),
    "on squared paper": ruled(
        grid(CELLS), rows=range(3, 330, 21), columns=range(5, 450, 21), darkness=0.2
    ),
    "on lined paper": ruled(grid(CELLS), rows=range(3, 330, 37), darkness=0.2),
}


@pytest.mark.parametrize("kind", RULES)
def test_rules_of_every_kind(kind):
    assert texts(read(photo(columns(CELLS) * RULES[kind]))) == [CELLS]


def test_a_table_in_a_shadow_on_a_desk():
    assert texts(read(photo(on_desk(shadowed(table(GAPS), 0.3, 0.6), 0.3, 0.1)))) == [GAPS]


def test_light_on_dark():
    assert texts(read(255 - photo(table(GAPS)))) == [GAPS]


@pytest.mark.parametrize("drop", [-4, 30], ids=["above", "below"])
def test_writing_across_a_rule_stays_whole_and_in_its_cell(drop):
    cells = [["", "", ""], ["48", "9", "360"], ["", "", ""], ["85", "6", "490"], ["", "", ""]]
    assert texts(read(photo(columns(cells, drop=drop) * grid(cells)))) == [cells]


def test_numbers_that_all_but_touch_across_a_rule_stay_two():
    cells = [["305", "748"], ["260", "954"]]
    assert texts(read(photo(columns(cells, 76, indent=7) * grid(cells, 76)))) == [cells]


def test_a_column_of_ones_is_no_rule_and_a_rule_is_no_one():
    cells = [["1", "", "11"]] * 6
    assert texts(read(photo(table(cells)))) == [cells]


def test_a_merged_cell_stands_in_its_top_left_place():
    cells = [["", "", ""], ["", "9", "260"], ["", "72", "54"], ["85", "6", "290"]]
    rules = grid(cells)
    rules[YS[0] + 2 : YS[1], XS[0] + 2 : XS[-1]] = 1
    rules[YS[2] - 1 : YS[2] + 3, XS[0] + 2 : XS[1]] = 1
    sheet = inscribed(columns(cells) * rules, "2048", XS[2] - 50, YS[0] + 12)
    sheet = inscribed(sheet, "37", XS[0] + 20, YS[2] - 5)
    assert texts(read(photo(sheet))) == [[["2048", "", ""], ["37", "9", "260"], *cells[2:]]]


def test_several_tables_and_the_lines_around_them_come_in_order():
    sheet = np.vstack([np.ones((30, 450)), table(CELLS[:2]), table(GAPS), np.ones((30, 450))])
    sheet = inscribed(inscribed(sheet, "2024", 70, 25), "65", 70, len(sheet) - 60)
    page = read(photo(sheet))
    assert texts(page) == [CELLS[:2], GAPS]
    assert [line.text for line in page.lines][::7] == ["2024", "65"]


@pytest.mark.parametrize("axis", [0, 1], ids=["stacked", "side by side"])
def test_tables_that_all_but_touch_stay_two(axis):
    first, second = (np.moveaxis(table(cells), axis, 0) for cells in (CELLS, GAPS))
    sheet = np.moveaxis(np.vstack([first[: 8 - MARGIN], second[MARGIN - 8 :]]), 0, axis)
    assert sorted(texts(read(photo(sheet)))) == sorted([CELLS, GAPS])


def test_heavy_rules_in_uneven_light_do_not_make_the_fine_ones_squared_paper():
    cells = [list("274805"), list("3 9 6 "), list(" 52 70"), list("84 3 2")]
    cells = [[text.strip() for text in row] for row in cells]
    heavy = grid(cells, 60, darkness=0.7, rows=np.s_[::2], walls=np.s_[::2])
    glare = np.linspace(0.1, 1, heavy.shape[1]).round()
    sheet = table(cells, 60, darkness=0.3) * (1 - (1 - heavy) * glare)
    assert texts(read(photo(sheet))) == [cells]


def test_a_note_in_pencil_is_read_beside_a_table_and_a_dark_thing():
    sheet = np.pad(table(CELLS), ((0, 110), (0, 160)), constant_values=1)
    sheet[250:420, 470:500] = sheet[250:280, 470:580] = 0.05
    page = read(photo(inscribed(sheet, "4827", 90, 340, darkness=0.4)))
    assert texts(page) == [CELLS]
    assert "4827" in page.text.split()


def test_two_lines_of_small_writing_in_a_cell_are_not_read_as_one():
    sheet = table([["27", "", "7"], *CELLS[1:]])
    for text, y in (("2047", 9), ("7352", 29)):
        sheet = inscribed(sheet, text, XS[1] + 12, YS[0] + y, glyph=13)
    assert texts(read(photo(sheet))) == [[["27", "2047 7352", "7"], *CELLS[1:]]]


def test_a_blank_form_is_a_table_of_empty_cells():
    page = read(photo(grid(CELLS)))
    assert texts(page) == [[[""] * 3] * 4]
    assert (page.text, page.unread) == ("", ())


def test_a_single_row_of_numbers_is_a_table():
    assert texts(read(photo(table([["28", "305", "7", "46"]])))) == [[["28", "305", "7", "46"]]]


@pytest.mark.parametrize("width", [44, 70])
def test_a_single_row_of_characters_is_a_comb_and_one_word(width):
    page = read(photo(table([list("20748")], width)))
    assert (page.text, page.tables) == ("20748", ())


@pytest.mark.parametrize("darkness", [0.25, 0.6])
@pytest.mark.parametrize("text", ["", "20748"])
def test_squared_paper_is_no_table(text, darkness):
    lines = range(9, 500, 36)
    sheet = ruled(np.ones((300, 400)), rows=lines, columns=lines, darkness=darkness)
    for place, digit in enumerate(text):
        sheet = inscribed(sheet, digit, lines[2 + place] + 10, lines[3] + 7, glyph=24)
    assert read(photo(sheet)).tables == ()


def test_a_cell_with_ink_too_faint_to_read_is_not_just_empty():
    sheet = inscribed(table(GAPS), "58", XS[1] + 14, YS[0] + 12, darkness=0.15)
    page = read(photo(sheet, grain=1))
    cell = page.tables[0].rows[0][1]
    assert (cell.text, cell.confidence) == ("", 0)
    assert cell.unread == page.unread != ()


def test_cells_have_boxes_and_reach_json():
    (found,) = json.loads(json.dumps(read(photo(table(GAPS))).to_dict()))["tables"]
    assert list(found["box"].values()) == pytest.approx(
        [MARGIN, MARGIN, 3 * WIDTH, 4 * HEIGHT], abs=3
    )
    empty = found["rows"][1][0]
    assert list(empty["box"].values()) == pytest.approx([XS[0], YS[1], WIDTH, HEIGHT], abs=3)
    assert (empty["text"], empty["confidence"], empty["unread"]) == ("", 1, [])


def test_all_cells_are_read_in_one_batch(monkeypatch):
    batches, read_rows = [], reader._read_rows

    def counted(rows, *others, **named):
        batches.append(len(rows))
        return read_rows(rows, *others, **named)

    monkeypatch.setattr(reader, "_read_rows", counted)
    read(photo(table(CELLS)))
    assert batches == [12]


@pytest.mark.parametrize("seed", range(25))
def test_any_tangle_of_rules_gives_tables_whose_rows_are_of_one_length(seed):
    random = np.random.default_rng(seed)
    sheet = columns(GAPS)
    for _ in range(3):
        top, left = random.integers(0, 120, 2)
        within = np.s_[top : top + random.integers(60, 300), left : left + random.integers(60, 400)]
        rows, walls = (random.integers(0, side, random.integers(9)) for side in sheet.shape)
        sheet = ruled(sheet, rows=rows, columns=walls, darkness=random.random(), within=within)
    page = read(photo(turned(sheet, random.normal(0, 8)))[: random.integers(60, 400)], turn=0)
    words = [word for line in page.lines for word in line.words]
    for found in page.tables:
        assert len({len(row) for row in found.rows}) == 1
        assert all(word in words for row in found.rows for cell in row for word in cell.words)


def test_small_writing_in_large_boxes_is_read():
    sheet = ruled(
        np.ones((760, 900)),
        rows=[30, 380, 730],
        columns=[30, 450, 870],
        within=np.s_[30:732, 30:872],
    )
    sheet = inscribed(inscribed(sheet, "305", 90, 80, glyph=22), "48", 600, 500, glyph=22)
    assert texts(read(photo(sheet))) == [[["305", ""], ["", "48"]]]


def test_a_cell_that_is_struck_through_is_never_a_sure_1():
    assert read(photo(table([["27", "/"], ["48", "9"]]))).tables[0].rows[0][1].confidence < 0.9


def test_a_heading_is_unread_and_keeps_its_place():
    page = read(photo(table([["ALE", "TEC", "HALT"], *CELLS])))
    assert texts(page) == [[["", "", ""], *CELLS]]
    assert all(cell.unread for cell in page.tables[0].rows[0])


def test_a_long_dash_in_a_cell_is_no_row_of_tiny_digits():
    sheet = table([["27", ""], ["48", "9"]])
    x, y, width, height = map(round, read(photo(sheet)).tables[0].rows[0][1].box)
    sheet[y + height // 2 : y + height // 2 + 3, x + 15 : x + width - 15] = 0.15
    assert texts(read(photo(sheet))) == [[["27", "-"], ["48", "9"]]]


def test_the_margin_between_a_table_and_a_frame_is_no_column():
    sheet = np.pad(table(CELLS), ((0, 0), (80, 0)), constant_values=1)
    x, y, _, height = map(round, read(photo(sheet)).tables[0].box)
    sheet = boxed(sheet, y, y + height - 1, (x - 45, x))
    assert texts(read(photo(sheet))) == [CELLS]
