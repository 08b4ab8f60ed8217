"""The page of a case. There are thousands, with millions of errors, so cells are cached."""
import math
import re
from dataclasses import dataclass
from decimal import MAX_EMAX, MIN_EMIN, Context
from functools import lru_cache
from typing import Optional

from markupsafe import Markup

from .heat import shade
from .run import Arithmetic, Case, Result, Run
from .site import Site
from .text import abbreviate

LARGEST_SHOWN, CORNER = 16, 10  # of a larger matrix, only the corner is shown
MOST_TERMS = 120
MOST_COLUMNS = 101  # beyond that, a column of errors stands for several coefficients
_SIX_DIGITS = Context(prec=6, Emin=MIN_EMIN, Emax=MAX_EMAX)

Term = tuple[str, str, int]  # sign, factor, power of x


def terms(coefficients: list[tuple[int, str]]) -> list[Term]:
    """From powers and numbers. Zeros are left out, and so is a factor of 1."""
    found = []
    for power, number in coefficients:
        if number.endswith("i"):
            sign, factor = "+", f"({number})" if len(coefficients) > 1 or power else number
        else:
            sign, factor = "−" if number[0] == "-" else "+", number.lstrip("-")
        if factor != "0":
            found.append((sign, "" if factor == "1" and power else factor.replace("-", "−"), power))
    return found or [("+", "0", 0)]


def polynomial(line: str) -> list[Term]:
    numbers = line.split()
    return terms([(len(numbers) - 1 - k, number) for k, number in enumerate(numbers)])


def _brief(number: str) -> str:
    """A long fraction, such as a double's exact value, is rounded."""
    def rounded(fraction: re.Match[str]) -> str:
        if len(fraction[0]) <= 14:
            return fraction[0]
        top, bottom = map(_SIX_DIGITS.create_decimal, fraction.groups())
        return f"≈{_SIX_DIGITS.divide(top, bottom):.4g}"
    return abbreviate(re.sub(r"(?<!\d)(\d+)/(\d+)", rounded, number), 24)


def _matrix(case: Case) -> list[list[list[Term]]]:
    """The rows that are shown. A zero has no terms."""
    size = case.order if case.order <= LARGEST_SHOWN else CORNER
    entries: list[list[list[tuple[int, str]]]] = [[[] for _ in range(size)] for _ in range(size)]
    for row, column, power, number in re.findall(r"\n(\d\d?) (\d\d?) (\d+) (\S+)", case.matrix):
        if int(row) <= size and int(column) <= size:
            entries[int(row) - 1][int(column) - 1].append((int(power), _brief(number)))
    return [[terms(sorted(entry, reverse=True)) if entry else [] for entry in row]
            for row in entries]


@lru_cache(maxsize=None)
def _digits(error: str) -> float:
    """From the text, as an exponent may be beyond a double's."""
    fraction, _, exponent = error.partition("e")
    return -math.log10(float(fraction)) - int(exponent or 0) if float(fraction) else math.inf


@lru_cache(maxsize=None)
def _error_cell(error: str, absolute: bool, arith: str) -> str:
    style = "sz" if absolute else shade(_digits(error), Arithmetic(arith))
    return str(Markup('<td class="{}">{}</td>').format(style, re.sub(r"\+?(?<!\d)0(?=\d)|\+", "",
                                                                     error)))


@dataclass
class Table:
    """The results of one task in one arithmetic."""
    task: str
    results: list[Result]
    zeros: list[bool]  # which exact coefficients are zero; empty if errors are not listed

    @property
    def stride(self) -> int:
        return math.ceil(len(self.zeros) / MOST_COLUMNS) or 1

    @property
    def powers(self) -> range:
        return range(len(self.zeros) - 1, -1, -self.stride)

    def errors(self, result: Result) -> Markup:
        errors = (result.errors or "").split()
        if len(errors) != len(self.zeros):
            return Markup("<td></td>" * len(self.powers))
        cells = list(zip(errors, self.zeros))
        if self.stride > 1:
            cells = [min(cells[k:k + self.stride], key=lambda c: (c[1], _digits(c[0])))
                     for k in range(0, len(cells), self.stride)]
        return Markup("".join([_error_cell(error, zero, result.arith) for error, zero in cells]))


def _zeros(case: Case, task: str, length: int) -> list[bool]:
    """Of the exact answer to the case as given. Rounding the matrix may make a zero nonzero."""
    exact = (case.answer or "").split()
    exact = exact[-1:] if task == "det" else ["0"] * (length - len(exact)) + exact
    return [number == "0" for number in exact] if case.answer else [False] * length


def _tables(case: Case, arithmetic: Arithmetic) -> list[Table]:
    tables = []
    results = case.results.get(arithmetic.name, [])
    for task in sorted({r.task for r in results}, reverse=True):
        own = sorted((r for r in results if r.task == task), key=lambda r: (
            r.outcome not in ("wrong", "crash"), r.outcome != "pass", -(r.digits or 0),
            r.seconds or 0))
        errors: Optional[str] = next((r.errors for r in own if r.errors), None)
        tables.append(Table(task, own, _zeros(case, task, len(errors.split())) if errors else []))
    return tables


def _skips(case: Case, arithmetic: Arithmetic) -> dict[str, list[str]]:
    reasons: dict[str, list[str]] = {}
    for result in case.skips.get(arithmetic.name, []):
        reasons.setdefault(result.message or "", []).append(result.method)
    return reasons


def write_page(site: Site, run: Run, case: Case, path: str) -> None:
    answer = polynomial(case.answer) if case.answer else []
    site.render(path, "case.html", case=case, matrix=_matrix(case), answer=answer[:MOST_TERMS],
                more_terms=max(len(answer) - MOST_TERMS, 0),
                sections=[(a, _tables(case, a), _skips(case, a)) for a in run.arithmetics])
