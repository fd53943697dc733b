"""Pages made by hand, for tests of what is done with a result."""

from ocrcore import Box, Cell, Glyph, Line, Page, Table, Unread, Word


def page_of(*lines, confidence=0.9):
    """A 600 x 400 page. A line is a list of words, a word a string or a list of labels."""
    return Page(
        tuple(_line(words, 50 + 100 * row, confidence) for row, words in enumerate(lines)),
        Box(0, 0, 600, 400),
    )


def _line(words, y, confidence):
    x, made = 20.5, []
    for word in words:
        boxes = [Box(x + 50 * index, y, 40, 60) for index in range(len(word))]
        made.append(Word(tuple(map(Glyph, word, boxes, [confidence] * len(word)))))
        x += 50 * len(word) + 40
    return Line(tuple(made))


def cell_of(text="", confidence=0.99, unread=()):
    """A cell of one word or none, with unread ink for each reason in `unread`."""
    box = Box(0, 0, 40, 60)
    word = Word(tuple(Glyph(label, box, 1.0) for label in text), confidence)
    return Cell(box, (word,) if text else (), tuple(Unread(box, reason) for reason in unread))


def page_with_tables(*tables):
    """A table is a list of rows, a row a list of cells or of their texts."""
    box = Box(0, 0, 600, 400)
    grids = [
        tuple(tuple(cell_of(c) if isinstance(c, str) else c for c in row) for row in rows)
        for rows in tables
    ]
    cells = [cell for grid in grids for row in grid for cell in row]
    return Page(
        tuple(Line(cell.words) for cell in cells if cell.words),
        box,
        unread=tuple(unread for cell in cells for unread in cell.unread),
        tables=tuple(Table(box, grid) for grid in grids),
    )
