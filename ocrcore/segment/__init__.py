"""From a row to the glyphs that it might consist of.

In: a row, and the `Script` that it is written in. Out: a `Lattice`, which holds the row's ink cut
into slices, and every run of slices that could be one glyph.
"""
