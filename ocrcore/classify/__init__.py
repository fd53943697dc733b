"""From features to scores.

In: the features of candidate glyphs, and a `Recogniser` as a model file holds it. Out: the odds of
every label for each candidate, from the SVM and the user's corrections.
"""
