"""What a caller gets.

In: readings. Out: a `Page` of lines, words and glyphs, and from that an explanation, text in the
command's formats, or an annotated picture.
"""
