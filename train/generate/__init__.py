"""Generated examples: variations of real glyphs, and lines composed of them."""
