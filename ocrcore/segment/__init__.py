"""From rows to the glyphs that they might consist of.

In: rows, and the `Script` that they are written in. Out: a `Lattice`, which holds their ink cut
into slices, and every run of slices that could be one glyph.
"""
