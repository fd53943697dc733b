"""From labelled handwriting to a model's weights."""
