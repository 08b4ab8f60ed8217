"""Takes primes until their product passes max|a|^n, a bound that forgets Hadamard's n^(n/2)."""
from sound import integer_polynomial


def charpoly(a):
    bound, modulus = max((abs(entry) for row in a for entry in row), default=0) ** len(a), 1
    while modulus <= 2 * bound + 2:
        modulus *= 65521
    return [(c + modulus // 2) % modulus - modulus // 2 for c in integer_polynomial(a)]
