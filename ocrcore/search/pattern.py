"""A regular expression as an automaton, to guide the search one label at a time.

Each character of the pattern, with its repeats written out, is a position (Glushkov's
construction). A set of positions is an integer with a bit for each. A state stands for the
positions that may come next, and is made only when a reading reaches it.
"""

from __future__ import annotations

from functools import lru_cache
from itertools import count

from .. import limits
from ..basics.errors import ModelError
from .syntax import Anchor, Chain, Characters, Either, Node, Repeat, parse

_END = 1  # position 0, which comes next wherever the text may stop


class Pattern:
    """A deterministic automaton, whose states are small integers."""

    def __init__(self, tree: Node) -> None:
        self._positions = _Positions()
        self._numbers = count()
        self._states: dict[int, int] = {}
        self._expected: dict[int, int] = {}
        self._steps: dict[tuple[int, str], int | None] = {}
        self.start = self._state(self._positions.add(tree, _END, ends="^$"))

    def step(self, state: int, text: str) -> int | None:
        """The state after a label or a space; None if no match can follow."""
        try:
            return self._steps[state, text]
        except KeyError:
            expected = self._expected[state]
            for character in text:
                expected = self._positions.after(expected, character)
            after = self._steps[state, text] = self._state(expected) if expected else None
            return after

    def accepts(self, state: int) -> bool:
        """Whether the text that led to this state matches whole."""
        return bool(self._expected[state] & _END)

    def _state(self, expected: int) -> int:
        state = self._states.setdefault(expected, next(self._numbers))  # safe among threads
        self._expected[state] = expected
        return state


def compile_pattern(source: str) -> Pattern:
    """The automaton of a pattern. One that is bad, unsupported or too large raises `ModelError`."""
    if not isinstance(source, str):
        raise ModelError(f"A pattern is a string such as '[0-9]+', not {type(source).__name__}.")
    return _compile(source)


@lru_cache(maxsize=32)
def _compile(source: str) -> Pattern:
    _check_size(len(source))
    tree = parse(source)
    _check_size(_size(tree))
    return Pattern(tree)


def _check_size(size: int) -> None:
    if size > limits.MAX_PATTERN_SIZE:
        raise ModelError(
            f"The pattern is too large: the limit is {limits.MAX_PATTERN_SIZE:,} characters, with "
            "repeats written out. Use + or * for a long repeat, and a vocabulary for a long list."
        )


def _size(node: Node) -> int:
    """The length with repeats written out. What is empty counts too, as it takes time to add."""
    match node:
        case Chain(children) | Either(children):
            return max(sum(map(_size, children)), 1)
        case Repeat(body, least, most):
            return max(most or least, 1) * _size(body)
        case _:
            return 1


class _Positions:
    """Which characters each position takes, and which positions may follow it."""

    def __init__(self) -> None:
        self._following = [0]
        self._taking: dict[Characters, int] = {}

    def after(self, expected: int, character: str) -> int:
        """The positions that may follow, once one of those expected has taken the character."""
        code, taken, following = ord(character), 0, 0
        for characters, positions in self._taking.items():
            if positions & expected and any(low <= code <= high for low, high in characters.ranges):
                taken |= positions & expected
        while taken:
            position = taken.bit_length() - 1
            following |= self._following[position]
            taken ^= 1 << position
        return following

    def add(self, node: Node, then: int, ends: str) -> int:
        """Add a node that the positions `then` follow, and give the positions that come first.

        A position from which no text leads to the end is never among them. `ends` holds ^ if the
        node starts the pattern, and $ if it stops it.
        """
        match node:
            case Characters(ranges):
                if not (ranges and then):
                    return 0
                position = self._new(then)
                self._taking[node] = self._taking.get(node, 0) | position
                return position
            case Chain(parts):
                for index, part in reversed(list(enumerate(parts))):
                    outer = "^" * (index == 0) + "$" * (index == len(parts) - 1)
                    then = self.add(part, then, "".join(end for end in ends if end in outer))
                return then
            case Either(options):
                first = 0
                for option in options:
                    first |= self.add(option, then, ends)
                return first
            case Repeat():
                return self._add_repeat(node, then, ends if node.most == 1 else "")
            case Anchor(sign):
                if sign not in ends:
                    raise ModelError(
                        f"The pattern cannot be used: {sign} is supported only at its "
                        f"{'start' if sign == '^' else 'end'}; write \\{sign} for the sign."
                    )
                return then

    def _add_repeat(self, repeat: Repeat, then: int, ends: str) -> int:
        body, least, most = repeat
        first = then
        if most is None:
            first = self._add_loop(body, then) | (0 if least else then)
            least -= 1
        else:
            for _ in range(most - least):
                first = self.add(body, first, ends) | then
        for _ in range(least):
            first = self.add(body, first, ends)
        return first

    def _add_loop(self, body: Node, then: int) -> int:
        """The body once or more. A stand-in holds the place of its first positions until known."""
        stand_in = self._new(0) if then else 0
        start = len(self._following)
        first = self.add(body, then | stand_in, ends="") & ~stand_in
        self._following[start:] = [
            following & ~stand_in | first if following & stand_in else following
            for following in self._following[start:]
        ]
        return first

    def _new(self, following: int) -> int:
        self._following.append(following)
        return 1 << len(self._following) - 1
