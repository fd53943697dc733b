"""The page's cells reach a spreadsheet as the command's do."""

import csv
import io
import random

import openpyxl
import pytest

from ocrcore.result.formats import Origin
from ocrcore.result.sheets import Entry, Sheet, table_csv
from ocrcore.result.workbook import workbook
from ocrcore_web.build import SOURCES
from support.engine import run

pytestmark = pytest.mark.filterwarnings("ignore:Workbook contains no default style")

KNOWN = [
    "007",
    "1,5",
    "3/4",
    "=1+1",
    "-5",
    "+5",
    "-5+3",
    "@a",
    "12.50",
    ".5",
    "5.",
    "0",
    "1e3",
    "१२",
]
STATES = {"sure": (1, ()), "doubtful": (0.5, ()), "unread": (0, ("letters",))}


@pytest.fixture
def rules(serve):
    """A statement that imports the module from its source: the built site has it joined in."""
    return f'const rules = await import("{serve(SOURCES).url}check/spreadsheet.js");'


@pytest.fixture(scope="module")
def cells():
    """Rows of a text and a state each."""
    rng = random.Random(0)
    alphabets = ["0123456789", "00159.-", '01.,-+=/" \t\n<&\N{FULLWIDTH EQUALS SIGN}']
    drawn = ["".join(rng.choices(rng.choice(alphabets), k=rng.randrange(18))) for _ in range(586)]
    all_cells = [{"text": text.strip(), "state": rng.choice([*STATES])} for text in KNOWN + drawn]
    return [all_cells[start : start + 6] for start in range(0, len(all_cells), 6)]


def as_the_command_has(cells):
    rows = [[Entry(cell["text"], *STATES[cell["state"]]) for cell in row] for row in cells]
    return [[Sheet(Origin("a"), 1, rows)]]


@pytest.mark.parametrize("separator", [",", "\t"])
def test_delimited_text_is_read_back_as_the_commands_csv_is(ui, rules, cells, separator):
    source = "return rules.delimited(argument[0].map((r) => r.map(rules.signedText)), argument[1])"
    ours = csv.reader(io.StringIO(run(ui, rules + source, [cells, separator])), delimiter=separator)
    _, *commands = csv.reader(io.StringIO("".join(table_csv(as_the_command_has(cells)))))
    assert list(ours) == [row[4:] for row in commands]


def test_a_workbook_has_the_commands_values_formats_and_colours(ui, rules, cells):
    source = """
        const rows = argument.map((row) => row.map(rules.sheetCell));
        const file = await engine.writeWorkbook([{name: "a", rows}]);
        return [...new Uint8Array(await file.arrayBuffer())];
    """

    def described(content):
        return [
            (
                cell.value if cell.value != "" else None,
                cell.number_format if cell.data_type == "n" else "",
                cell.fill.fgColor.rgb[2:],
            )
            for row in openpyxl.load_workbook(io.BytesIO(content)).active
            for cell in row
            if cell.value not in ("", None) or cell.fill.fill_type
        ]

    ours = described(bytes(run(ui, rules + source, cells)))
    assert ours == described(b"".join(workbook(as_the_command_has(cells))))


def test_copied_html_holds_text_and_marks_what_is_no_number(ui, rules):
    html = run(ui, f"{rules} return rules.htmlTable([['12', '007', '<b>']])")
    number, zeros, markup = html.split("<td")[1:]
    assert number.startswith(">12<")
    assert "mso-number-format" in zeros
    assert "&lt;b&gt;" in markup
