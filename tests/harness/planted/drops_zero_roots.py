"""Trims zeros from the wrong end of the list."""
from sound import faddeev


def charpoly(a):
    c = faddeev(a)
    while c[-1] == 0:
        c.pop()
    return c
