"""Keeps its matrix entries in 64-bit integers."""
from sound import integer_polynomial


def charpoly(a):
    return integer_polynomial(a, wrap=lambda value: (value + 2**63) % 2**64 - 2**63)
