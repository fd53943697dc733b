"""The report on a fitted model: one HTML file that needs no other."""

from __future__ import annotations

import base64
import io
from collections.abc import Iterable
from html import escape

from ..generate.painting import thumbnail
from .confusion import confusion_plot
from .validation import SMALL_CLASS, Guess, Validation, small_classes

_WORST_MISTAKES = 60
_THUMBNAIL = (96, 96)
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
small { display: block; color: #59636e }
"""


def render_report(name: str, validation: Validation, skipped: list[str], notes: list[str]) -> str:
    """`notes` are sentences on how the model was made."""
    parts = [
        f"<h1>{escape(name)}</h1>",
        f'<p class="summary">{escape(validation.summary)}</p>',
        f"<p>{escape(' '.join(notes))}</p>",
        _list(f"Classes with fewer than {SMALL_CLASS} samples", small_classes(validation.sizes)),
        _mistakes(validation) if validation.guesses else "",
        _confusion(validation) if validation.guesses else "",
        _classes(validation),
        _list("Left out", skipped),
    ]
    head = (
        '<!doctype html>\n<html lang="en">\n<meta charset="utf-8">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        f"<title>{escape(name)}: ocrcore fit report</title>\n<style>{_STYLE}</style>\n"
    )
    return head + "\n".join(["<main>", *filter(None, parts), "</main>\n</html>\n"])


def _text(text: str) -> str:
    """Isolated, so that a right-to-left label cannot reorder the words around it."""
    return f"<bdi>{escape(text)}</bdi>"


def _list(heading: str, items: list[str]) -> str:
    rows = "".join(f"<li>{_text(item)}</li>\n" for item in items)
    return f"<h2>{heading}</h2>\n<ul>\n{rows}</ul>" if items else ""


def _mistakes(validation: Validation) -> str:
    mistakes = validation.mistakes
    shown = mistakes[:_WORST_MISTAKES]
    if not shown:
        return "<h2>Worst mistakes</h2>\n<p>Every held-out sample was read correctly.</p>"
    return (
        f"<h2>Worst mistakes</h2>\n<p>{len(shown)} of {len(mistakes):,}, the most confident first. "
        "A confident mistake is often a wrong label in the data.</p>\n"
        f'<div class="sheet">\n{"".join(map(_figure, shown))}</div>'
    )


def _figure(guess: Guess) -> str:
    file = io.BytesIO()
    thumbnail(guess.glyph, _THUMBNAIL).save(file, "PNG")
    source = f"data:image/png;base64,{base64.b64encode(file.getvalue()).decode()}"
    return (
        f'<figure><img src="{source}" alt="A sample labelled {escape(guess.truth)}"><figcaption>'
        f"<b>{_text(guess.truth)}</b> read as <b>{_text(guess.reading)}</b>"
        f"<small>{guess.confidence:.0%} sure</small><small>{_text(guess.origin)}</small>"
        "</figcaption></figure>\n"
    )


def _confusion(validation: Validation) -> str:
    return (
        "<h2>Confusion</h2>\n<p>Each row is a true label, each column a reading. "
        "Blue is right and red is wrong; the darker, the larger its share of the row.</p>\n"
        f'<div class="wide">{confusion_plot(list(validation.sizes), validation.confusion)}</div>'
    )


def _classes(validation: Validation) -> str:
    rows = [_cells("th", ["Label", "Samples", "Held out", "Precision", "Recall"])]
    for label, samples, held_out, *shares in validation.class_scores():
        percents = ["n/a" if share is None else f"{share:.1%}" for share in shares]
        rows.append(_cells("th", [label]) + _cells("td", [str(samples), str(held_out), *percents]))
    body = "".join(f"<tr>{row}</tr>\n" for row in rows)
    return (
        "<h2>Classes</h2>\n<p>Precision is how often a reading of this label was right; recall "
        "is how many of its held-out samples were found.</p>\n"
        f'<div class="wide"><table>\n{body}</table></div>'
    )


def _cells(tag: str, texts: Iterable[str]) -> str:
    return "".join(f"<{tag}>{_text(text)}</{tag}>" for text in texts)
