"""SymPy as Fisunenko's Experiment 2 calls it: Matrix.charpoly, with floats for entries."""
import sympy

from cb_exchange import read_terms, write_coefficients


def charpoly(matrix: str) -> str:
    order, terms = read_terms(matrix)
    floats = sympy.zeros(order)
    for term in terms:
        floats[term.row, term.column] = float(term.real)
    return write_coefficients(float(value) for value in floats.charpoly().all_coeffs())
