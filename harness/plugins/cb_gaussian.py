"""Exact complex numbers for Python plug-ins, which mix with int and Fraction as complex does."""
from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Union


@dataclass(frozen=True, eq=False)
class Gaussian:
    real: Fraction = Fraction(0)
    imag: Fraction = Fraction(0)

    def conjugate(self) -> Gaussian:
        return Gaussian(self.real, -self.imag)

    def __neg__(self) -> Gaussian:
        return Gaussian(-self.real, -self.imag)

    def __add__(self, other: Exact) -> Gaussian:
        return Gaussian(self.real + other.real, self.imag + other.imag)

    def __sub__(self, other: Exact) -> Gaussian:
        return self + -other

    def __rsub__(self, other: Exact) -> Gaussian:
        return -self + other

    def __mul__(self, other: Exact) -> Gaussian:
        return Gaussian(self.real * other.real - self.imag * other.imag,
                        self.real * other.imag + self.imag * other.real)

    def __truediv__(self, other: Exact) -> Gaussian:
        return self * other.conjugate() * (1 / Fraction(other.real**2 + other.imag**2))

    def __rtruediv__(self, other: Exact) -> Gaussian:
        return (Gaussian() + other) / self

    def __pow__(self, exponent: int) -> Gaussian:
        power = Gaussian(Fraction(1))
        for _ in range(abs(exponent)):
            power *= self
        return power if exponent >= 0 else 1 / power

    def __abs__(self) -> float:
        return abs(complex(self))

    def __complex__(self) -> complex:
        return complex(self.real, self.imag)

    def _sympy_(self) -> Any:
        import sympy
        return sympy.Rational(self.real) + sympy.I * sympy.Rational(self.imag)

    def __bool__(self) -> bool:
        return bool(self.real or self.imag)

    def __eq__(self, other: object) -> bool:
        return (self.real, self.imag) == (getattr(other, "real", None),
                                          getattr(other, "imag", None))

    def __hash__(self) -> int:
        return hash((self.real, self.imag) if self.imag else self.real)

    __radd__ = __add__
    __rmul__ = __mul__


Exact = Union[Gaussian, Fraction, int]
