"""Returns the first relation among the powers of A, which is the minimal polynomial."""
from fractions import Fraction


def charpoly(a):
    n = len(a)
    if n > 12:
        raise NotImplementedError("too slow beyond order 12")
    power, basis = [[Fraction(i == j) for j in range(n)] for i in range(n)], []
    for degree in range(n + 1):
        row = sum(power, []) + [Fraction(k == degree) for k in range(n + 1)]
        for pivot, old in basis:
            factor = row[pivot] / old[pivot]
            row = [s - factor * t for s, t in zip(row, old)] if factor else row
        if not any(row[:n * n]):
            return row[n * n:][:degree + 1][::-1]
        basis.append((next(k for k, entry in enumerate(row) if entry), row))
        power = [[sum(a[i][m] * power[m][j] for m in range(n) if a[i][m]) for j in range(n)]
                 for i in range(n)]
