"""What a caller expects a line to say, as automata that the search follows label by label."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterable
from functools import lru_cache
from typing import Any, NamedTuple, Protocol

from ..basics.errors import ModelError
from .pattern import compile_pattern


class Guide(Protocol):
    """`step` takes a label or a space, and gives None once no expected text can follow."""

    @property
    def start(self) -> Any: ...

    def step(self, state: Any, text: str) -> Any: ...

    def accepts(self, state: Any) -> bool: ...


class Vocabulary:
    """A sorted list serves as a trie: a state is the text so far."""

    start = ""

    def __init__(self, entries: Iterable[str]) -> None:
        self._entries = sorted({" ".join(entry.split()) for entry in entries})

    def step(self, state: str, text: str) -> str | None:
        longer = state + text
        return longer if self._first_from(longer).startswith(longer) else None

    def accepts(self, state: str) -> bool:
        return self._first_from(state) == state

    def _first_from(self, text: str) -> str:
        at = bisect_left(self._entries, text)
        return self._entries[at] if at < len(self._entries) else ""


class _Both(NamedTuple):
    first: Guide
    second: Guide

    @property
    def start(self) -> tuple[Any, Any]:
        return self.first.start, self.second.start

    def step(self, state: tuple[Any, Any], text: str) -> tuple[Any, Any] | None:
        after = self.first.step(state[0], text), self.second.step(state[1], text)
        return None if None in after else after

    def accepts(self, state: tuple[Any, Any]) -> bool:
        return self.first.accepts(state[0]) and self.second.accepts(state[1])


def make_guide(pattern: str | None, vocabulary: Iterable[str] | None) -> Guide | None:
    """The guide to texts that match the pattern and are in the vocabulary, where given."""
    matcher = None if pattern is None else compile_pattern(pattern)
    if vocabulary is None:
        return matcher
    if isinstance(vocabulary, str | bytes) or not isinstance(vocabulary, Iterable):
        raise ModelError(f"A vocabulary is a list of strings, not {type(vocabulary).__name__}.")
    try:
        listed = _vocabulary(tuple(vocabulary))
    except TypeError:
        raise ModelError("Each entry of a vocabulary must be a string.") from None
    return listed if matcher is None else _Both(listed, matcher)


@lru_cache(maxsize=4)
def _vocabulary(entries: tuple[str, ...]) -> Vocabulary:
    if not "".join(entries).strip():
        raise ModelError("The vocabulary is empty. Give it an entry, or leave it out.")
    return Vocabulary(entries)
