"""Telling whether a plan's sources are still those that it was built from.

Signed plans store their fingerprint, so what goes into one is a format: the same sources must always give the same
value. Never change a module of this package to suit a parser. Add a format instead.
"""
