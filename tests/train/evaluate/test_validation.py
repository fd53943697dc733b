from collections import Counter
from html.parser import HTMLParser

import numpy as np
from sklearn.metrics import precision_recall_fscore_support

from ocrcore_train.datasets.glyph_set import GlyphSet
from ocrcore_train.evaluate.report import render_report
from ocrcore_train.evaluate.validation import Guess, Validation, hold_out
from support.data_files import marked


def glyph_set(labels, writers=None):
    writers = np.array(list(writers) if writers else [""] * len(labels))
    return GlyphSet("generated", [marked(1)] * len(labels), np.array(list(labels)), writers)


def validation(truths, readings, origin="file.png"):
    rows = zip(truths, readings, np.linspace(0.5, 1, len(truths)), strict=True)
    return Validation(Counter(truths), [], [Guess(marked(1), origin, *row) for row in rows])


class Outline(HTMLParser):
    def __init__(self, page):
        super().__init__()
        self.tags, self.texts = [], []
        self.feed(page)

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, *(name for name, _ in attributes)))

    def handle_data(self, text):
        self.texts.append(text)


def test_a_sixth_of_each_class_is_held_out_but_never_its_only_sample():
    labels = "a" * 12 + "b" * 6 + "c"
    held, writers = hold_out(glyph_set(labels))
    assert (sorted(np.array(list(labels))[held]), writers) == (["a", "a", "b"], [])


def test_whole_writers_are_held_out_where_they_are_known():
    held, writers = hold_out(glyph_set("ababab", "xxyyzz"))
    assert (held.tolist(), writers) == ([False] * 4 + [True] * 2, ["z"])


def test_a_writer_is_not_held_out_if_a_class_would_go_with_them():
    held, writers = hold_out(glyph_set("a" * 6 + "b" * 6, "x" * 6 + "y" * 6))
    assert (np.flatnonzero(held).tolist(), writers) == ([5, 11], [])


def test_precision_and_recall_equal_scikit_learns():
    truths, readings = list("aaaabbbccc"), list("aabcbbaccb")
    precision, recall, *_ = precision_recall_fscore_support(truths, readings)
    scores = validation(truths, readings).class_scores()
    assert [score.precision for score in scores] == precision.tolist()
    assert [score.recall for score in scores] == recall.tolist()


def test_the_worst_mistake_is_the_most_confident_one():
    assert [guess.truth for guess in validation("abc", "bba").mistakes] == ["c", "a"]


def test_labels_and_file_names_stay_text_in_the_report():
    def outline(text):
        outcome = validation([text, "क्ष"], ["क्ष", text], origin=text)
        return Outline(render_report(text, outcome, skipped=[text], notes=[text]))

    markup = '"><i x="&lt;'
    assert outline(markup).tags == outline("plain").tags
    assert outline(markup).texts.count(markup) == outline("plain").texts.count("plain") > 5
