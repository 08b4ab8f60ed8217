"""The corpus through the program."""
import csv
import re
from fractions import Fraction

import numpy

from conftest import ROOT

MANUAL = (ROOT / "docs" / "corpus.md").read_text()


def cases(charbench, suite):
    listing = charbench("list", "cases", "--suite", suite, "--format", "csv").stdout
    return list(csv.DictReader(listing.splitlines()))


def test_the_manual_shows_every_family_by_a_name_that_works(charbench):
    names = re.findall(r"^\| `([a-z-]+/[^`]+)`(?:, `([a-z-]+/[^`]+)`)?", MANUAL, re.MULTILINE)
    names = {name for pair in names for name in pair if name}
    for name in names:
        assert charbench("show", name).stdout
    assert {name.split("/")[0] for name in names} == \
        {case["name"].split("/")[0] for case in cases(charbench, "quick")}


def test_the_suite_file_in_the_manual_works(charbench, tmp_path):
    (tmp_path / "mine.ini").write_text(re.search(r"```ini\n(.*?)```", MANUAL, re.DOTALL)[1])
    assert len(cases(charbench, "mine.ini")) == 2 * 5 + 2 * 10 * 2


def test_ill_conditioned_cases_are(charbench):
    """The smallest tagged members of a family are the doubtful ones."""
    tagged = {}
    for case in cases(charbench, "nightly"):
        if "ill-conditioned" in case["tags"].split() and not case["name"].endswith("-det"):
            tagged.setdefault(case["name"].split("/")[0], []).append(case["name"])
    assert {"hilbert", "frank", "pascal", "graded"} <= set(tagged)
    for names in tagged.values():
        for name in names[:6]:
            rows = csv.reader(charbench("show", name).stdout.splitlines())
            matrix = [[float(Fraction(entry)) for entry in row] for row in rows]
            assert numpy.linalg.cond(matrix) > 1e8, name
