from ocrcore.result.formats import Origin
from ocrcore.result.sheets import sheets_of, table_csv
from support.pages import cell_of, page_of, page_with_tables


def lines(*pages, file="a.pdf"):
    sheets = (sheets_of(page, Origin(file, n, len(pages))) for n, page in enumerate(pages, 1))
    return "".join(table_csv(sheets)).splitlines()


def test_every_row_of_every_table_is_a_row_under_one_header():
    first = page_with_tables([["12", ""], ["", "1,5"]], [["007", "-3", "4"]])
    assert lines(first, page_of(["9"]), page_with_tables([["5"]])) == [
        "file,page,table,row,column_1,column_2,column_3",
        "a.pdf,1,1,1,12,",
        'a.pdf,1,1,2,,"1,5"',
        "a.pdf,1,2,1,007,-3,4",
        "a.pdf,3,1,1,5",
    ]


def test_without_tables_there_is_just_the_header():
    assert lines(page_of(["9"])) == lines() == ["file,page,table,row"]


def test_unread_ink_is_marked():
    row = [cell_of(unread=["letters"]), "", cell_of("472", unread=["crossed-out"])]
    assert lines(page_with_tables([row]))[1] == "a.pdf,1,1,1,?,,472 ?"


def test_formulas_are_disarmed():
    assert lines(page_with_tables([["=1+1", "-2+3"]]), file="@a")[1] == "'@a,1,1,1,'=1+1,'-2+3"
