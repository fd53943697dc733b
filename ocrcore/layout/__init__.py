"""From pieces of ink to rows.

In: the pieces of a drawing or a picture, in any order. Out: one level `Row` for each line of
writing, top to bottom.
"""
