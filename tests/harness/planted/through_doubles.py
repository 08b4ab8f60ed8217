"""Computes an integer matrix's polynomial in doubles, and rounds."""
from sound import faddeev, integers


def charpoly(a):
    return [round(c) for c in faddeev([[float(entry) for entry in row] for row in integers(a)])]
