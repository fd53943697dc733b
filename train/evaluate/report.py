"""The report on a model that was fitted on glyphs."""

from __future__ import annotations

from collections.abc import Iterable

from .confusion import confusion_plot
from .markup import document, figure, isolated, listing
from .validation import SMALL_CLASS, Guess, Validation, small_classes

_WORST_MISTAKES = 60
_THUMBNAIL = (96, 96)


def render_report(name: str, validation: Validation, skipped: list[str], notes: list[str]) -> str:
    """`notes` are sentences on how the model was made."""
    sections = [
        listing(f"Classes with fewer than {SMALL_CLASS} samples", small_classes(validation.sizes)),
        _mistakes(validation) if validation.guesses else "",
        _confusion(validation) if validation.guesses else "",
        _classes(validation),
        listing("Left out", skipped),
    ]
    return document(name, validation.summary, notes, sections)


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
    remarks = [f"{guess.confidence:.0%} sure", guess.origin]
    return figure(guess.glyph, _THUMBNAIL, guess.truth, guess.reading, remarks)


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
    return "".join(f"<{tag}>{isolated(text)}</{tag}>" for text in texts)
