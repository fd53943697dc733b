import itertools
import random
import re

import pytest

from ocrcore import ModelError, limits
from ocrcore.search.pattern import compile_pattern

ALPHABET = "a1- "
TEXTS = ["".join(text) for size in range(5) for text in itertools.product(ALPHABET, repeat=size)]
# Each of these takes a character of the alphabet, or none at all.
ATOMS = [*ALPHABET, ".", r"\-", r"\d", r"\D", r"\w", r"\W", r"\s", r"\S", r"\x61"]
ATOMS += ["[a1]", "[^a]", "[0-9a-f]", r"[^\d\s]", "[a-]", r"[^\s\S]"]
REPEATS = ["?", "*", "+", "{0}", "{2}", "{2,}", "{0,2}", "{1,3}", "??", "+?", "{1,2}?"]


def walk(pattern, labels):
    state = pattern.start
    for label in labels:
        state = pattern.step(state, label)
        if state is None:
            break
    return state


def matches(source, labels):
    pattern = compile_pattern(source)
    state = walk(pattern, labels)
    return state is not None and pattern.accepts(state)


def can_finish(pattern, state):
    reached = [state]
    for each in reached:
        if pattern.accepts(each):
            return True
        reached += {pattern.step(each, label) for label in ALPHABET} - {None, *reached}
    return False


def random_source(rng, depth=2):
    def part():
        is_group = depth and rng.random() < 0.4
        atom = f"(?:{random_source(rng, depth - 1)})" if is_group else rng.choice(ATOMS)
        return atom + rng.choice(REPEATS) * (rng.random() < 0.5)

    options = range(rng.choice([1, 1, 2, 3]))
    return "|".join("".join(part() for _ in range(rng.randint(0, 3))) for _ in options)


@pytest.mark.parametrize("seed", range(5))
def test_it_matches_what_re_matches_and_never_leads_astray(seed):
    rng = random.Random(seed)
    for source in (random_source(rng) for _ in range(40)):
        expected, pattern = re.compile(source, re.ASCII), compile_pattern(source)
        for text in TEXTS:
            assert matches(source, text) == bool(expected.fullmatch(text)), (source, text)
        for state in {walk(pattern, text) for text in TEXTS[1:]} - {None}:
            assert can_finish(pattern, state), source


@pytest.mark.filterwarnings("ignore::FutureWarning")
def test_a_jumble_of_signs_is_refused_or_means_what_it_does_to_re():
    rng, compared = random.Random(0), 0
    for _ in range(3000):
        source = "".join(rng.choices(r"a1-,()[]{}|?*+^$\d.:<>", k=rng.randint(1, 7)))
        try:
            compile_pattern(source)
        except ModelError:
            continue
        if not re.search(r"\[\^?\]|\(\?<", source):  # where JavaScript and Python differ
            compared += 1
            for text in TEXTS[:21]:
                assert matches(source, text) == bool(re.fullmatch(source, text)), (source, text)
    assert compared > 300


@pytest.mark.parametrize(
    ("source", "good", "bad"),
    [
        (r"^\d{5}$", "90210", "9021"),
        (r"(^\d{2}$)|(^\d{2}-\d$)", "12-3", "12-"),
        (r"(?<day>\d\d?)\.(?P<month>\d\d?)", "1.12", "1,12"),
        (r"\$\d+( ?%)?", "$5 %", "5%"),
        (r"[-+.(/]+", "-+.(/", ","),
        (r"[\]\\\-^]+", "]\\-^", "["),
        (r"\u00f7\u{1F600}\uD83D\uDE00\t", "÷😀😀\t", "÷"),
        (r"\d", "7", "७"),
        (r".", "😀", "\n"),
        (r"[^]|a[]", "\n", "aa"),
        ("", "", " "),
    ],
)
def test_the_syntax_is_that_of_html(source, good, bad):
    assert matches(source, good)
    assert not matches(source, bad)


def test_a_label_may_be_several_code_points():
    assert matches("क्ष[०-९]", ["क्ष", "७"])
    assert walk(compile_pattern("क."), ["क्ष"]) is None


def test_texts_with_the_same_future_share_a_state():
    pattern = compile_pattern(r"(1|22)\d+")
    assert len({walk(pattern, text) for text in ("10", "227", "1999")}) == 1
    assert compile_pattern(r"(1|22)\d+") is pattern


@pytest.mark.parametrize(
    ("source", "message"),
    [
        (r"(?=1)\d", "look-ahead"),
        (r"(?<!1)2", "look-behind"),
        (r"(\d)\1", "character 6, back-references"),
        (r"\b1", "word boundaries"),
        (r"\p{L}", "properties"),
        (r"\Z", "not supported"),
        ("(?i)a", "flags"),
        ("(?<1>a)", "name"),
        (r"[\w--a]", "within a class"),
        ("[[:digit:]]", "within a class"),
        ("1^2", "only at its start"),
        ("$5", "only at its end"),
        ("(1$)+", "only at its end"),
        ("+41", "nothing to repeat"),
        ("1*+", "nothing to repeat"),
        ("1{,3}", "expected a count"),
        ("1{" + "9" * 4500 + "}", "expected a count"),
        ("1{3,2}", "backwards"),
        ("[9-0]", "backwards"),
        (r"[\d-a]", "two characters"),
        ("(1", r"\) is missing"),
        ("1)", "closes no group"),
        ("[1", "] is missing"),
        ("1\\", "nothing to escape"),
        (r"\u12", "hexadecimal"),
        (r"\u{110000}", "code point"),
        (r"\uD83D\u0041", "surrogate"),
        ("(" * 2000 + ")" * 2000, "deep"),
        ("1" * 5001, "too large"),
        (r"\d{5001}", "too large"),
        ("((1{99}){99}){99,}", "too large"),
        ("((){99999}){99999}", "too large"),
        (["1"], "not list"),
    ],
    ids=lambda value: ascii(value)[:20],
)
def test_what_cannot_guide_is_refused_with_its_cause(source, message):
    with pytest.raises(ModelError, match=message):
        compile_pattern(source)


def test_patterns_at_the_limits_work():
    size, depth = limits.MAX_PATTERN_SIZE, limits.MAX_PATTERN_DEPTH
    assert matches(f"(1?){{{size}}}", "111")
    assert matches("(2|1" * depth + ")*" * depth, "112")
    assert matches(".*1.{40}", "01" + "0" * 40)  # whose whole automaton has 2 ** 41 states
