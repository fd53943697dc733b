"""What printers and scanners put on a sheet, turned into the plain dark lines that pens make."""

from ..basics.arrays import Bytes
from .banners import Repainted, repaint_banners
from .colour import best_grey
from .dotted import find_dotted
from .halftone import descreen
from .polarity import ink_is_light
from .ridges import measure_ridges


def simplify_print(pixels: Bytes) -> Repainted:
    """The picture without screens, banners and dotted lines, and the same with rules for those."""
    pixels = descreen(pixels)
    bare, outlined = repaint_banners(pixels)
    if dotted := find_dotted(bare):
        bare, outlined = dotted.erased(bare), dotted.joined(outlined)
    # Among chalk on a board, the gaps would pass for bands and dots.
    if bare is not pixels and ink_is_light(grey := best_grey(pixels), measure_ridges(grey)):
        return Repainted(pixels, pixels)
    return Repainted(bare, outlined)
