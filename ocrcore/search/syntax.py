"""A regular expression, in the syntax of HTML's `pattern`, parsed into a tree."""

from __future__ import annotations

import sys
from collections.abc import Iterable
from typing import NamedTuple, TypeAlias

from .. import limits
from ..basics.errors import ModelError


class Characters(NamedTuple):
    """Any one character of these ranges of code points, each with both its ends."""

    ranges: tuple[tuple[int, int], ...]


class Chain(NamedTuple):
    parts: tuple[Node, ...]


class Either(NamedTuple):
    options: tuple[Node, ...]


class Repeat(NamedTuple):
    body: Node
    least: int
    most: int | None


class Anchor(NamedTuple):
    sign: str


Node: TypeAlias = Characters | Chain | Either | Repeat | Anchor


def _between(*ends: str) -> Characters:
    return Characters(tuple((ord(pair[0]), ord(pair[-1])) for pair in ends))


def _all_but(characters: Characters) -> Characters:
    gaps, start = [], 0
    for low, high in sorted(characters.ranges):
        gaps.append((start, low - 1))
        start = max(start, high + 1)
    gaps.append((start, sys.maxunicode))
    return Characters(tuple((low, high) for low, high in gaps if low <= high))


_DIGITS, _HEX_DIGITS = "0123456789", "0123456789abcdefABCDEF"
_ANY = _all_but(_between("\n", "\r", "\u2028\u2029"))
_CLASSES = {"d": _between("09"), "w": _between("09", "AZ", "_", "az"), "s": _between("\t\r", " ")}
_CLASSES |= {letter.upper(): _all_but(characters) for letter, characters in _CLASSES.items()}
_CONTROLS = {"t": "\t", "n": "\n", "v": "\v", "f": "\f", "r": "\r"}
_REPEATS = {"?": (0, 1), "*": (0, None), "+": (1, None)}
_UNSUPPORTED_ESCAPES = {
    "123456789k": "back-references",
    "bB": "word boundaries",
    "pP": "properties",
}


def parse(source: str) -> Node:
    """The tree of a pattern. Bad and unsupported syntax raise `ModelError`."""
    parser = _Parser(source)
    tree = parser.either(depth=0)
    if parser.take(")"):
        raise parser.error("this ) closes no group")
    return tree


class _Parser:
    """Recursive descent: each method consumes what it is named for."""

    def __init__(self, source: str) -> None:
        self._source = source
        self._at = 0

    def error(self, why: str) -> ModelError:
        return ModelError(f"The pattern cannot be used: at character {self._at}, {why}.")

    def take(self, *texts: str) -> str:
        """The first of these texts that comes next, or "" if none does."""
        found = next((text for text in texts if self._sees(text)), "")
        self._at += len(found)
        return found

    def either(self, depth: int) -> Node:
        options = [self._chain(depth)]
        while self.take("|"):
            options.append(self._chain(depth))
        return options[0] if len(options) == 1 else Either(tuple(options))

    def _sees(self, *texts: str) -> bool:
        return self._source.startswith(texts, self._at)

    def _next(self, missing: str = "the end comes too soon") -> str:
        if self._at == len(self._source):
            raise self.error(missing)
        self._at += 1
        return self._source[self._at - 1]

    def _run(self, characters: Iterable[str], longest: int) -> str:
        run = ""
        while len(run) < longest and (character := self.take(*characters)):
            run += character
        return run

    def _chain(self, depth: int) -> Node:
        parts: list[Node] = []
        while self._at < len(self._source) and not self._sees("|", ")"):
            sign = self.take("^", "$")
            parts.append(Anchor(sign) if sign else self._repeat(self._atom(depth)))
        return parts[0] if len(parts) == 1 else Chain(tuple(parts))

    def _repeat(self, body: Node) -> Node:
        sign = self.take(*_REPEATS, "{")
        if not sign:
            return body
        least, most = self._counts() if sign == "{" else _REPEATS[sign]
        self.take("?")  # a lazy repeat matches the same whole lines
        return Repeat(body, least, most)

    def _counts(self) -> tuple[int, int | None]:
        least = self._run(_DIGITS, longest=20)
        most = self._run(_DIGITS, longest=20) if self.take(",") else least
        if not (least and self.take("}")):
            raise self.error(r"expected a count such as {3}, {3,} or {3,5}; write \{ for a brace")
        if most and int(most) < int(least):
            raise self.error(f"the count {{{least},{most}}} runs backwards")
        return int(least), int(most) if most else None

    def _atom(self, depth: int) -> Node:
        match self._next():
            case "(":
                return self._group(depth + 1)
            case "[":
                return self._class()
            case ".":
                return _ANY
            case "\\":
                escaped = self._escape()
                return _between(escaped) if isinstance(escaped, str) else escaped
            case "?" | "*" | "+" | "{" as sign:
                raise self.error(f"{sign} has nothing to repeat; write \\{sign} for the sign")
            case "]" | "}" as sign:
                raise self.error(f"{sign} closes nothing; write \\{sign} for the sign")
            case character:
                return _between(character)

    def _group(self, depth: int) -> Node:
        if depth > limits.MAX_PATTERN_DEPTH:
            raise self.error(f"groups lie more than {limits.MAX_PATTERN_DEPTH} deep")
        if self.take("?=", "?!", "?<=", "?<!"):
            raise self.error("look-ahead and look-behind are not supported")
        if self.take("?<", "?P<"):
            name, closed, _ = self._source[self._at :].partition(">")
            if not (closed and name.replace("$", "_").isidentifier()):
                raise self.error("expected a group's name, as in (?<year>...)")
            self.take(name + closed)
        elif self.take("?:", "?") == "?":
            raise self.error("flags and groups but (...), (?:...), (?<name>...) are not supported")
        body = self.either(depth)
        self._next(missing="a ) is missing")
        return body

    def _class(self) -> Characters:
        negated = self.take("^")
        ranges: list[tuple[int, int]] = []
        while not self.take("]"):
            ranges += self._range().ranges
        members = Characters(tuple(ranges))
        return _all_but(members) if negated else members

    def _range(self) -> Characters:
        low = self._member()
        if self._sees("-]", "--") or not self.take("-"):
            return _between(low) if isinstance(low, str) else low
        high = self._member()
        if not (isinstance(low, str) and isinstance(high, str)):
            raise self.error(r"a range must join two characters; write \- for a minus")
        if high < low:
            raise self.error(f"the range {low}-{high} runs backwards; write \\- for a minus")
        return _between(low + high)

    def _member(self) -> str | Characters:
        if sign := self.take("[", "&&", "--"):
            raise self.error(f"{sign} within a class is not supported; write \\{sign[0]} for it")
        character = self._next(missing="a ] is missing")
        return self._escape() if character == "\\" else character

    def _escape(self) -> str | Characters:
        letter = self._next(missing="a backslash has nothing to escape")
        if not (letter.isascii() and letter.isalnum()):
            return letter
        if letter in "xu":
            return chr(self._hex(2) if letter == "x" else self._code_point())
        if meaning := _CLASSES.get(letter) or _CONTROLS.get(letter):
            return meaning
        kinds = (kind for letters, kind in _UNSUPPORTED_ESCAPES.items() if letter in letters)
        raise self.error(f"{next(kinds, 'escapes')} such as \\{letter} are not supported")

    def _code_point(self) -> int:
        if self.take("{"):
            digits = self._run(_HEX_DIGITS, longest=8)
            if not (digits and self.take("}") and int(digits, 16) <= sys.maxunicode):
                raise self.error(r"expected a code point such as \u{20AC}")
            return int(digits, 16)
        code = self._hex(4)
        if 0xD800 <= code < 0xDC00 and self.take("\\u"):  # JavaScript's pair of surrogates
            low = self._hex(4) - 0xDC00
            if not 0 <= low < 0x400:
                raise self.error("a surrogate lacks its second half")
            return 0x10000 + (code - 0xD800) * 0x400 + low
        return code

    def _hex(self, count: int) -> int:
        digits = self._run(_HEX_DIGITS, longest=count)
        if len(digits) < count:
            raise self.error(f"expected {count} hexadecimal digits")
        return int(digits, 16)
