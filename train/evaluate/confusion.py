"""A confusion plot as SVG, whose labels stay text and so are shaped by the reader's browser."""

from collections import Counter
from html import escape

_CELL = 30
_LETTER_WIDTH = 9
_LONGEST_LABEL = 16
_RIGHT, _WRONG = "#6aa5f8", "#f2705e"


def confusion_plot(labels: list[str], counts: Counter[tuple[str, str]]) -> str:
    """`counts` maps (truth, reading) to a number of samples. Only cells with some are drawn."""
    names = [escape(_shortened(label)) for label in labels]
    longest = max(len(_shortened(label)) for label in labels)
    margin = _CELL + _LETTER_WIDTH * longest
    side = margin + _CELL * len(labels)
    middles = {label: margin + _CELL * index + _CELL // 2 for index, label in enumerate(labels)}
    turn = -90 if longest > 3 else 0

    parts = []
    for name, middle in zip(names, middles.values(), strict=True):
        parts += [
            f'<path d="M{margin} {middle}H{side}M{middle} {margin}V{side}" stroke="#eaeef2"/>',
            f'<text x="{margin // 2}" y="{middle}">{name}</text>',
            f'<text transform="translate({middle} {margin // 2}) rotate({turn})">{name}</text>',
        ]
    row_totals = Counter(truth for truth, _ in counts.elements())
    for (truth, reading), count in counts.items():
        colour = _RIGHT if truth == reading else _WRONG
        opacity = 0.25 + 0.75 * count / row_totals[truth]
        parts.append(
            f'<g transform="translate({middles[reading]} {middles[truth]})">'
            f"<title>{escape(truth)} read as {escape(reading)}: {count}</title>"
            f'<rect x="{-_CELL // 2}" y="{-_CELL // 2}" width="{_CELL}" height="{_CELL}" '
            f'fill="{colour}" opacity="{opacity:.2f}"/><text font-size="11">{count}</text></g>'
        )
    return (
        f'<svg role="img" aria-label="Confusion plot" viewBox="0 0 {side} {side}" '
        f'style="width: 100%; min-width: {side // 2}px; max-width: {side}px" '
        f'text-anchor="middle" dominant-baseline="central">\n{"".join(parts)}\n</svg>'
    )


def _shortened(label: str) -> str:
    return label if len(label) <= _LONGEST_LABEL else f"{label[: _LONGEST_LABEL - 1]}…"
