"""The readers through the program, on files that other tools write."""
import shutil
import subprocess
from fractions import Fraction

import numpy
import pytest
import sympy

from conftest import ROOT

FORMS = ROOT / "tests" / "corpus" / "forms"
COEFFS = ("--format", "coeffs")


@pytest.mark.parametrize("path", [p for p in sorted(FORMS.glob("[!.]*")) if p.stem != "all"],
                         ids=lambda path: path.name)
def test_every_form_gives_the_polynomial(charbench, path):
    assert charbench("poly", path, *COEFFS).stdout == (FORMS / "all.expected").read_text()


@pytest.mark.parametrize("order", "CF")
@pytest.mark.parametrize("dtype", ["?", "i1", ">i2", "<i4", ">i8", "<u2", ">u8", "<f2", ">f4",
                                   "<f8", ">c8", "<c16"])
def test_npy_values_are_exact(charbench, tmp_path, dtype, order):
    a = numpy.array([[0.1, 2, 0], [3, 0, 100], [1 / 3, 7, 5]])
    a = (a + 0.7j * a.T if "c" in dtype else a).astype(dtype, order=order)
    numpy.save(tmp_path / "a.npy", a)
    exact = sympy.Matrix(3, 3, [sympy.Rational(z.real) + sympy.I * sympy.Rational(z.imag)
                                for z in map(complex, a.flat)])
    got = charbench("poly", "a.npy", *COEFFS).stdout.replace("i", "*I").split()
    assert [sympy.sympify(c) for c in got] == [c.expand() for c in exact.charpoly().all_coeffs()]


def test_an_object_array_is_refused(charbench, tmp_path):
    numpy.save(tmp_path / "a.npy", numpy.array([[Fraction(1, 3)]]))
    assert "a.npy: this is an object array" in charbench("poly", "a.npy", status=2).stderr


@pytest.mark.parametrize("write", [str, repr, lambda a: str(a.tolist())])
def test_what_numpy_prints_is_read(charbench, write):
    a = numpy.array([[1.5 + 2j, -20], [0.25j, 3 - 10.5j]])
    assert charbench("det", "-", *COEFFS, stdin=write(a)).stdout == "51/2-19/4i\n"


@pytest.mark.skipif(not shutil.which("nauty-geng"), reason="nauty is not installed")
@pytest.mark.parametrize("vertices, graphs, polynomials", [(5, 34, 33), (8, 12346, 11453)])
def test_the_census_of_cospectral_graphs(charbench, vertices, graphs, polynomials):
    text = subprocess.check_output(["nauty-geng", "-q", str(vertices)], text=True)
    lines = charbench("poly", "-", "--from", "graph6", *COEFFS, stdin=text).stdout.splitlines()
    assert (len(lines), len(set(lines))) == (graphs, polynomials)


def test_a_seven_like_matrix_of_order_100000(charbench, tmp_path):
    """With ones in the first row, 1 on the diagonal and -2 below it, det = 1 + 2 + 4 + ..."""
    n, prime = 100000, 2**61 - 1
    entries = [f"1 {j} 1" for j in range(1, n + 1)]
    entries += [f"{i} {i - 1} -2\n{i} {i} 1" for i in range(2, n + 1)]
    (tmp_path / "a.mtx").write_text("%%MatrixMarket matrix coordinate integer general\n"
                                    f"{n} {n} {3 * n - 2}\n" + "\n".join(entries))
    done = charbench("det", "a.mtx", "--arith", f"mod:{prime}", *COEFFS)
    assert int(done.stdout) == (pow(2, n, prime) - 1) % prime


def test_an_oversized_file_is_refused_unread(charbench, tmp_path):
    with open(tmp_path / "a.csv", "w") as file:
        file.write("1\n" * 40000)
        file.truncate(600 << 20)
    assert "over the limit of 512 MiB" in charbench("poly", "a.csv", status=2).stderr
