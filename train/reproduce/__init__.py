"""Published protocols, with our features on the same splits.

Each protocol is a module whose `report()` yields Markdown as its results come in.
"""
