"""What the user is told on standard error, so that no writing is lost in silence."""

from __future__ import annotations

import re
import sys
from collections import Counter
from collections.abc import Iterable, Iterator

from tqdm import tqdm

from ..result.page import Page

_LIKE_A_RANGE = re.compile(r"[0-9]-[0-9]|[a-z]-[a-z]|[A-Z]-[A-Z]|०-९")


class Report:
    """Says what happens, and remembers how the run went."""

    def __init__(self) -> None:
        self.some_failed = False
        self.some_read = False
        self._warned: set[str] = set()

    def complain(self, message: str) -> None:
        say(message)
        self.some_failed = True

    def warn_once(self, messages: Iterable[str]) -> None:
        for message in sorted(set(messages) - self._warned):
            say(message)
            self._warned.add(message)


def say(message: str) -> None:
    tqdm.write(f"ocrcore: {message}", file=sys.stderr)


def about_allow(allow: str) -> Iterator[str]:
    for low, _, high in _LIKE_A_RANGE.findall(allow):
        if ord(high) - ord(low) > 1:
            yield (
                f"--allow knows no ranges: {low}-{high} is just the three characters {low}, - and "
                f'{high}. List every character, or use --pattern "[{low}-{high}]+".'
            )


def about_unread(page: Page) -> Iterator[str]:
    reasons = Counter(unread.reason for unread in page.unread)
    if reasons:
        counts = ", ".join(f"{count} {reason}" for reason, count in reasons.most_common())
        yield f"Unread ink in {_counted(reasons.total(), 'place')} ({counts})."
    if "not-allowed" in reasons:
        yield "Characters that are not allowed were left out, which may have changed an amount."


def about_tables(page: Page) -> Iterator[str]:
    """What a format that holds only tables leaves out."""
    cells = (cell for table in page.tables for row in table.rows for cell in row)
    outside = sum(len(line.words) for line in page.lines) - sum(len(cell.words) for cell in cells)
    if not page.tables:
        yield "No table was found."
    if outside > 0:
        yield f"Left out {_counted(outside, 'word')} outside tables; --format csv has every word."


def _counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'' if count == 1 else 's'}"
