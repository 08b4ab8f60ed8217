"""Calling a user's FILE.py. It is first imported in a worker, which contains its accidents."""
import functools
import hashlib
import importlib.util
import os
import re
import symtable
import sys
import traceback
from fractions import Fraction
from pathlib import Path
from types import ModuleType
from typing import Any

from cb_embedded import BadInput
from cb_exchange import Term, read_terms, refuse, reply, to_array
from cb_gaussian import Gaussian


def _hash_with_siblings(path: Path, seen: set[Path]) -> bytes:
    """Of a file, and of the modules beside it that it imports."""
    seen.add(path)
    source = path.read_bytes()
    digest = hashlib.sha256(source)
    for line in re.findall(rb"^[ \t]*(?:from|import)[ \t].*", source, re.M):
        for word in re.findall(r"\w+", line.decode(errors="replace")):
            sibling = path.with_name(word + ".py")
            if sibling not in seen and sibling.is_file():
                digest.update(_hash_with_siblings(sibling, seen))
    return digest.digest()


def check(path: str) -> str:
    """Refuse a file that cannot work, without running any of it. Returns its fingerprint."""
    try:
        source = importlib.util.decode_source(Path(path).read_bytes())
        names = symtable.symtable(source, path, "exec").get_identifiers()
        fingerprint = _hash_with_siblings(Path(path), set())
    except SyntaxError as problem:
        raise BadInput(f"{path}: line {problem.lineno}: SyntaxError: {problem.msg}") from None
    except (OSError, ValueError) as problem:
        raise BadInput(f"{path}: {problem}") from None
    if "charpoly" not in names and "import *" not in source:
        raise BadInput(f"{path}: defines no function charpoly(a)")
    return fingerprint.hex()


@functools.cache
def _load(path: str) -> ModuleType:
    spec = importlib.util.spec_from_file_location("charbench_plugin", path)
    assert spec and spec.loader
    module = sys.modules[spec.name] = importlib.util.module_from_spec(spec)
    sys.path.insert(0, os.path.dirname(path))
    spec.loader.exec_module(module)
    return module


def _exact_rows(order: int, terms: list[Term], is_complex: bool) -> list[list[Any]]:
    rows: list[list[Any]] = [[Gaussian() if is_complex else Fraction()] * order
                             for _ in range(order)]
    for term in terms:
        rows[term.row][term.column] = Gaussian(term.real, term.imag) if is_complex else term.real
    return rows


def _call(module: ModuleType, matrix: str, arithmetic: str) -> str:
    order, terms = read_terms(matrix)
    is_complex = any(term.imag for term in terms)
    if arithmetic not in getattr(module, "ARITHMETICS", [arithmetic]):
        return refuse("does not apply", f"does not run in {arithmetic}")
    if is_complex and not getattr(module, "COMPLEX", False):
        return refuse("does not apply", "takes real matrices only (COMPLEX is not set)")
    a = (_exact_rows(order, terms, is_complex) if arithmetic == "rational"
         else to_array(order, terms, arithmetic))
    try:
        return reply(lambda: module.charpoly(a))
    except ValueError as problem:
        if order > 0:
            raise
        return refuse("does not apply", f"refuses the empty matrix: {problem}")  # as NumPy does


def solve(path: str, matrix: str, _: str, arithmetic: str) -> str:
    try:
        return _call(_load(path), matrix, arithmetic)
    except NotImplementedError as problem:
        return refuse("does not apply", str(problem) or "raised NotImplementedError")
    except MemoryError:
        return refuse("out of memory", "out of memory (MemoryError)")
    except BaseException as problem:
        if type(problem) is ArithmeticError:
            return refuse("breakdown", str(problem) or "raised ArithmeticError")
        lines = [frame.lineno for frame in traceback.extract_tb(problem.__traceback__)
                 if frame.filename == path]
        place = f" ({os.path.basename(path)}, line {lines[-1]})" if lines else ""
        return refuse("exception", f"{type(problem).__name__}: {problem!s:.500}{place}")
