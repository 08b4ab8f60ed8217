"""Takes the order from the first row."""
from sound import faddeev


def charpoly(a):
    return faddeev(a)[:len(a[0]) + 1]
