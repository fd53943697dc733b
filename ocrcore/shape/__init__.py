"""From ink to features.

In: candidate glyphs, or pictures of one glyph each. Each is painted small, deskewed and described
by HOG. Out: one row of numbers for each.
"""
