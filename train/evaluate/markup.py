"""The parts of a report: one HTML file that needs no other, in which users' text stays text."""

from __future__ import annotations

import base64
import io
from collections.abc import Iterable
from html import escape

from ..datasets.lines import Writing
from ..generate.painting import thumbnail

_STYLE = """
body { font: 16px/1.5 system-ui, sans-serif; color: #1f2328; background: #fff;
       max-width: 64rem; margin: 2rem auto; padding: 0 1rem; overflow-wrap: anywhere }
.summary { font-size: 1.25rem }
table { border-collapse: collapse; font-variant-numeric: tabular-nums; overflow-wrap: normal }
th, td { padding: .15rem .8rem; text-align: right; border-bottom: 1px solid #d8dee4 }
th:first-child { text-align: left }
.wide { overflow-x: auto }
.sheet { display: grid; grid-template-columns: repeat(auto-fill, 9rem); gap: .75rem }
figure { margin: 0; padding: .5rem; border: 1px solid #d8dee4; text-align: center }
figure img { width: 96px; height: 96px; object-fit: contain }
.lines { grid-template-columns: repeat(auto-fill, minmax(min(19rem, 100%), 1fr)) }
.lines img { width: 100%; height: 72px }
small { display: block; color: #59636e }
"""


def document(name: str, summary: str, notes: list[str], sections: Iterable[str]) -> str:
    """`notes` are sentences on how the model was made, and `sections` are HTML."""
    head = (
        '<!doctype html>\n<html lang="en">\n<meta charset="utf-8">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        f"<title>{escape(name)}: ocrcore fit report</title>\n<style>{_STYLE}</style>\n"
        f'<main>\n<h1>{escape(name)}</h1>\n<p class="summary">{escape(summary)}</p>\n'
        f"<p>{escape(' '.join(notes))}</p>"
    )
    return "\n".join([head, *filter(None, sections), "</main>\n</html>\n"])


def isolated(text: str) -> str:
    """So that a right-to-left label cannot reorder the words around it."""
    return f"<bdi>{escape(text)}</bdi>"


def listing(heading: str, items: list[str]) -> str:
    rows = "".join(f"<li>{isolated(item)}</li>\n" for item in items)
    return f"<h2>{heading}</h2>\n<ul>\n{rows}</ul>" if items else ""


def figure(
    sample: Writing, size: tuple[int, int], label: str, reading: str, remarks: list[str]
) -> str:
    """A thumbnail of a sample, with its label and what was read."""
    file = io.BytesIO()
    thumbnail(sample, size).save(file, "PNG")
    source = f"data:image/png;base64,{base64.b64encode(file.getvalue()).decode()}"
    read_as = f"<b>{isolated(reading)}</b>" if reading else "nothing"
    small = "".join(f"<small>{isolated(remark)}</small>" for remark in remarks)
    return (
        f'<figure><img src="{source}" alt="A sample labelled {escape(label)}"><figcaption>'
        f"<b>{isolated(label)}</b> read as {read_as}{small}</figcaption></figure>\n"
    )
