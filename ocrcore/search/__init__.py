"""From scores to a reading.

In: a lattice and the scores of its candidates. Out: the candidates on the best path through it,
each with its label and its certainty, in words.
"""
