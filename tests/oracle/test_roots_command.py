"""`charbench roots`, against mpmath and closed forms."""
import mpmath
import pytest
import sympy


def roots_of(charbench, matrix, *arguments):
    return charbench("roots", "-", *arguments, stdin=matrix).stdout.splitlines()


@pytest.mark.parametrize("case", ["published/wilkinson-complex-10", "published/wayland-4x4",
                                  "nilpotent/n6-s1", "graph/c60"])
def test_thirty_digits_are_those_of_mpmath(charbench, case):
    matrix = charbench("show", case).stdout
    words = charbench("poly", "-", "--format", "coeffs", stdin=matrix).stdout.split()
    polynomial = sympy.Poly([sympy.sympify(word.replace("i", "*I")) for word in words],
                            sympy.Symbol("x"))
    with mpmath.workdps(80):
        expected = []
        for factor, multiplicity in polynomial.sqf_list()[1]:
            coefficients = [mpmath.mpc(*map(int, c.as_real_imag())) for c in factor.all_coeffs()]
            expected += mpmath.polyroots(coefficients, maxsteps=500, extraprec=300) * multiplicity
        rounded = sorted([mpmath.mpf(mpmath.nstr(part, 30)) for part in (z.real, z.imag)]
                         for z in expected)
        printed = [list(map(mpmath.mpf, line.split()))
                   for line in roots_of(charbench, matrix, "--digits", 30)]
    assert printed == rounded


def test_roots_repeat_by_multiplicity(charbench):
    assert roots_of(charbench, "2,1,0\n0,2,0\n0,0,0\n", "--digits", 3) == ["0 0"] + ["2.00 0"] * 2


def test_det_takes_a_matrix_polynomial(charbench):
    assert roots_of(charbench, "x,-2\n1,x\n", "--det", "--digits", 5) == ["0 -1.4142", "0 1.4142"]


def test_a_zero_determinant_has_no_list_of_roots(charbench):
    done = charbench("roots", "-", "--det", stdin="x,x\n1,1\n", status=3)
    assert "every number is a root" in done.stderr
