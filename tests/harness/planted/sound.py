"""Correct parts, from which the other files here go astray."""


def faddeev(a, divide=lambda value, k: value / k, wrap=lambda value: value):
    n, c = len(a), [1]
    if n > 16:
        raise NotImplementedError("too slow beyond order 16")
    b = [[int(i == j) for j in range(n)] for i in range(n)]
    for k in range(1, n + 1):
        b = [[wrap(sum(a[i][m] * b[m][j] for m in range(n) if a[i][m])) for j in range(n)]
             for i in range(n)]
        c.append(-divide(sum(b[i][i] for i in range(n)) + 0 * a[0][0], k))
        for i in range(n):
            b[i][i] += c[k]
    return c


def integers(a):
    if any(entry.denominator != 1 for row in a for entry in row):
        raise NotImplementedError("integers only")
    return [[int(entry) for entry in row] for row in a]


def integer_polynomial(a, **options):
    return faddeev(integers(a), divide=lambda value, k: value // k, **options)
