"""Divides with //, which is right for integer matrices only."""
from sound import faddeev


def charpoly(a):
    return faddeev(a, divide=lambda value, k: value // k)
