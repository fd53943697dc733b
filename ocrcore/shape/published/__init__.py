"""Feature extractors from three publications, which a model file can name.

An extractor takes (n, h, w) ink, 0 to 1, uncentred and padded with zeros. It frames each glyph as
its publication's data were framed, and returns (n, d) float32.
"""

from collections.abc import Callable

from ...basics.arrays import Floats
from ...basics.errors import ModelError

NAMES = ("opencv", "opencv-hellinger", "chars74k", "phog")


def extractor(name: str) -> Callable[[Floats], Floats]:
    """The extractor of that name. Its module is imported now, so other models never pay for it."""
    match name:
        case "opencv":
            from .tutorial import extract
        case "opencv-hellinger":
            from .tutorial import extract_hellinger as extract
        case "chars74k":
            from .block_hog import extract
        case "phog":
            from .phog import extract
        case _:
            raise ModelError(
                f"no features are called {name!r}; the published ones are {', '.join(NAMES)}. "
                "If a model names them, update ocrcore"
            )
    return extract
