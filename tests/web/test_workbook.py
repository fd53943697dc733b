"""The workbooks that the page writes, opened by another library."""

import io

import openpyxl
import pytest

from support.engine import run
from support.page_ui import visit

pytestmark = pytest.mark.filterwarnings("ignore:Workbook contains no default style")

WRITE = """
    const blob = await engine.writeWorkbook(argument);
    return [...new Uint8Array(await blob.arrayBuffer())];
"""


@pytest.fixture(scope="module")
def tab(browser, site_url):
    with browser.new_context() as context:
        yield visit(context.new_page(), site_url)


def written(tab, sheets):
    return openpyxl.load_workbook(io.BytesIO(bytes(run(tab, WRITE, sheets))))


def test_strings_stay_text_and_numbers_numbers(tab):
    values = ["007", "=1+1", "<b>&amp;", "१२", " 1 ", 12.5, 0, -3]
    (row,) = written(tab, [{"name": "a", "rows": [[{"value": v} for v in values]]}])["a"].rows
    assert [cell.value for cell in row] == values
    assert [cell.data_type for cell in row] == [*"sssssnnn"]


def test_a_cell_has_its_fill_and_format_even_if_it_is_empty(tab):
    row = [None, {"value": "", "fill": "#ffee00"}, {"value": 2, "format": "0.00"}]
    sheet = written(tab, [{"name": "a", "rows": [row]}])["a"]
    assert [cell.fill.fgColor.rgb[2:] for cell in sheet[1]] == ["000000", "FFEE00", "000000"]
    assert (sheet["C1"].value, sheet["C1"].number_format) == (2, "0.00")


def test_any_names_become_ones_that_excel_accepts(tab):
    names = ["a/b?", "A B", "", "'<x>&'", "x" * 40, "x" * 41]
    found = written(tab, [{"name": name, "rows": [[{"value": 1}]]} for name in names]).sheetnames
    assert found == ["a b", "A B (2)", "Sheet", "<x>&", "x" * 31, "x" * 27 + " (2)"]
    assert written(tab, []).sheetnames == ["Sheet"]
