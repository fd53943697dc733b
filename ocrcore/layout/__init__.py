"""From pieces of ink to rows.

In: the pieces of a drawing or a picture, in any order, and the picture's ruled grids. Out: a
`Layout` with one level `Row` for each line of writing and for each cell of a table.
"""
