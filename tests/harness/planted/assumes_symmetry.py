"""Reads the lower triangle only."""
from sound import faddeev


def charpoly(a):
    return faddeev([[a[max(i, j)][min(i, j)] for j in range(len(a))] for i in range(len(a))])
