"""`charbench expand`: the routines compile, agree with the oracle and keep the paper's order."""
import csv
import math
import random
import re
import shutil
import subprocess

import pytest

from conftest import PROGRAM, ROOT

C_DRIVER = """
#include <stdio.h>
#include "routine.c"
int main(void)
{{
    double a[{n} * {n}], c[{n} + 1];
    for (int k = 0; k < {n} * {n}; k++)
        if (scanf("%lf", a + k) != 1)
            return 1;
    charpoly{n}(a, c);
    for (int k = 0; k <= {n}; k++)
        printf("%.0f\\n", c[k]);
}}
"""
FORTRAN_DRIVER = """
program driver
  double precision a({n}, {n}), c(0:{n})
  read *, ((a(i, j), j = 1, {n}), i = 1, {n})
  call charpoly{n}(a, c)
  print '(f30.1)', c
end
"""
COMPILERS = {"c": ["cc", "-std=c99"], "f": ["gfortran", "-std=f95"],
             "f90": ["gfortran", "-std=f95"]}


@pytest.mark.parametrize("ending, n", [(ending, n) for ending in COMPILERS for n in range(1, 7)]
                         + [("c", 7), ("f", 7)])  # from 7 on, the routine comes in parts
def test_routine_agrees_with_the_oracle(charbench, tmp_path, ending, n):
    if not shutil.which(COMPILERS[ending][0]):
        pytest.skip("no compiler")
    is_c = ending == "c"
    routine = charbench("expand", n, "--lang", "c" if is_c else "fortran").stdout
    (tmp_path / f"routine.{ending}").write_text(routine)
    (tmp_path / "driver.c").write_text(C_DRIVER.format(n=n))
    (tmp_path / "driver.f90").write_text(FORTRAN_DRIVER.format(n=n))
    files = ["driver.c"] if is_c else ["driver.f90", f"routine.{ending}"]
    subprocess.run([*COMPILERS[ending], "-Wall", "-pedantic", "-Werror", *files, "-o", "routine"],
                   cwd=tmp_path, check=True)

    draw = random.Random(n)
    matrix = "".join(" ".join(str(draw.choice((-1, 1)) * draw.randint(1, 20)) for _ in range(n))
                     + "\n" for _ in range(n))
    found = subprocess.run(tmp_path / "routine", input=matrix, capture_output=True, text=True,
                           check=True).stdout
    exact = charbench("poly", "-", "--format", "coeffs", stdin=matrix).stdout
    assert list(map(float, found.split())) == list(map(int, exact.split()))


@pytest.mark.parametrize("language", ["fortran", "c"])
@pytest.mark.parametrize("n", [4, 5])
def test_terms_come_in_the_order_of_appendix_a(charbench, language, n):
    lines = (ROOT / "corpus/published/printed/beaudet-maury-appendix-a.csv").read_text()
    printed = [sign + "*".join(f"A({i},{j})" for i, j in factors.split())
               for order, _, sign, factors in csv.reader(lines.splitlines()[2:]) if order == str(n)]
    terms = re.findall(r"[+-]A\(\d,\d\)(?:\*A\(\d,\d\))*",
                       charbench("expand", n, "--lang", language).stdout)
    assert terms[:len(printed)] == printed
    assert len(terms) == len(printed) + math.factorial(n)


def test_order_nine_is_whole_and_within_fortran_limits():
    terms = continued = 0
    with subprocess.Popen([PROGRAM, "expand", "9"], stdout=subprocess.PIPE) as process:
        for line in process.stdout:
            continued = continued + 1 if line.startswith(b"     &") else 0
            assert continued <= 19 and line[72:] in (b"", b"\n", b"&\n")
            terms += line.count(b"+A(") + line.count(b"-A(")
    assert process.returncode == 0
    assert terms + 1 == 986410  # Table 1, which counts the constant F(9)


@pytest.mark.parametrize("arguments", [["0"], ["10"], ["four"], ["3", "--lang", "ada"], []])
def test_bad_usage_writes_nothing(charbench, arguments):
    done = charbench("expand", *arguments, status=2)
    assert done.stderr and not done.stdout
