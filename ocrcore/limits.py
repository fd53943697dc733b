"""How much input is accepted. Each limit is checked before the work that it guards."""

MAX_FILE_BYTES = 200_000_000
MAX_PIXELS = 120_000_000
MAX_PAGES = 1_000
MAX_STROKES = 10_000
MAX_STROKE_POINTS = 500_000
MAX_GLYPHS = 5_000
MAX_PATTERN_SIZE = 5_000  # characters, both as given and with its repeats written out
MAX_PATTERN_DEPTH = 32  # groups within groups

WORKING_PIXELS = 4_200_000
"""A larger picture is reduced by a whole factor until it has no more pixels than this."""
