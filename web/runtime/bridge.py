"""The worker's Python half. JSON comes in and JSON goes out, so there is no proxy to leak."""

from __future__ import annotations

import json
import traceback
from collections.abc import Callable
from typing import Any, Protocol

import numpy as np

import ocrcore

KEPT_PAGES = 8
"""So many of the latest pages can be explained as they are. The engine reads an older one anew."""

Data = dict[str, Any]


class JsBytes(Protocol):
    """Pyodide's proxy of a typed array."""

    def to_bytes(self) -> bytes: ...


_models: dict[str, ocrcore.Model] = {}
_samples: dict[str, list[Data]] = {}
_adapted: dict[str, tuple[list[Data], ocrcore.Model]] = {}
_pages: dict[int, ocrcore.Page] = {}
_vocabulary: object = None


def check_numpy() -> None:
    """Fails if the restored memory does not fit the code, before a reading depends on it."""
    if np.arange(4.0).sum() != 6:
        raise ocrcore.OcrError("NumPy does not add up.")


def load_model(name: str, content: bytes) -> Data:
    _models[name] = ocrcore.load_model(content)
    _adapted.pop(name, None)
    return {"name": name, "labels": list(_models[name].labels)}


def set_samples(model: str, samples: list[Data]) -> None:
    """Checks the samples now, and leaves the learning to the next reading."""
    for sample in samples:
        if sample not in _samples.get(model, ()):
            ocrcore.Sample.from_dict(sample)
    _samples[model] = samples


def parse_samples(content: bytes) -> list[Data]:
    return [sample.to_dict() for sample in ocrcore.load_samples(content)]


def set_vocabulary(words: Any) -> None:
    """For the readings that are `listed`. It may be long, so it does not come with each of them."""
    global _vocabulary
    _vocabulary = tuple(words) if isinstance(words, list) else words


def read_strokes(page_id: int, model: str, strokes: Any, **options: Any) -> Data:
    return _keep(
        page_id, ocrcore.read_strokes(strokes, _model(model), **_with_vocabulary(**options))
    )


def read_pixels(page_id: int, model: str, width: int, content: bytes, **options: Any) -> Data:
    pixels = np.frombuffer(content, np.uint8).reshape(-1, width, 4)
    return _keep(page_id, ocrcore.read(pixels, _model(model), **_with_vocabulary(**options)))


def rehearse(model: str, seed: int) -> None:
    """Read a line of loops and hooks that grows with the seed, for the browser's compiler."""
    along = np.linspace(0, 1, 24)
    strokes = [
        np.array(
            [number + 0.3 * np.sin((number + seed) * along), np.cos(along * (3 + number % 4))]
        ).T
        for number in range(2 + min(seed, 8))
    ]
    json.dumps(ocrcore.read_strokes(strokes, _models[model]).to_dict())


def has_page(page_id: int) -> bool:
    return page_id in _pages


def explain(**place: int) -> Data:
    return ocrcore.explain(_glyph(**place)).to_dict()


def sample_of(label: str, **place: int) -> Data:
    return ocrcore.Sample.from_glyph(_glyph(**place), label).to_dict()


def call(method: str, arguments: str, content: JsBytes | None = None) -> str:
    """Calls one of the functions above. Answers `{"result": ...}` or `{"error": ...}`."""
    function: Callable[..., object] = globals()[method]
    keywords = json.loads(arguments)
    if content is not None:
        keywords["content"] = content.to_bytes()
    try:
        return json.dumps({"result": function(**keywords)})
    except ocrcore.OcrError as error:
        name, message = type(error).__name__, str(error)
    except MemoryError:
        name, message = "LimitError", "There is not enough memory for this. Try a smaller part."
    except Exception as error:  # A fault of ours. Python has survived it, so the worker goes on.
        traceback.print_exc()
        name, message = "Error", f"ocrcore failed on this input ({error!r}). Please report it."
    return json.dumps({"error": {"name": name, "message": message}})


def _with_vocabulary(listed: bool = False, **options: Any) -> Data:
    return {**options, "vocabulary": _vocabulary if listed else None}


def _model(name: str) -> ocrcore.Model:
    """The model, adapted to its samples. Of a list that only grew, it learns just the new ones."""
    samples = _samples.get(name, [])
    learned, model = _adapted.get(name, ([], _models[name]))
    if learned is not samples:
        if samples[: len(learned)] != learned:
            learned, model = [], _models[name]
        if fresh := samples[len(learned) :]:
            model = model.adapt([ocrcore.Sample.from_dict(sample) for sample in fresh])
        _adapted[name] = samples, model
    return model


def _glyph(page_id: int, glyph_count: int, index: int) -> ocrcore.Glyph:
    glyphs = _pages[page_id].glyphs
    # A page that was read anew, by a model that has learned since, may be divided differently.
    if len(glyphs) != glyph_count or index not in range(glyph_count):
        raise ocrcore.OcrError("That character is not part of the reading. Read it again.")
    return glyphs[index]


def _keep(page_id: int, page: ocrcore.Page) -> Data:
    _pages[page_id] = page
    if len(_pages) > KEPT_PAGES:
        del _pages[next(iter(_pages))]
    return page.to_dict()
