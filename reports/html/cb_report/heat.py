"""Heat maps: each cell is the worst result of a method on some cases, and leads to it."""
from bisect import bisect_left
from typing import NamedTuple, Optional

from .ranking import Ranking
from .run import FAILURES, NO_ANSWER, TASKS, Arithmetic, Case, Method, Result, Run
from .text import slug

MOST_CASE_COLUMNS = 40

# A shade ends at each of these shares of the arithmetic's digits lost: f64's 1, 2, 4, ... of 16.
SHADE_ENDS = [digits / 15.95 for digits in (1.45, 2.45, 4.45, 6.45, 8.45, 10.45, 12.45, 15.45)]


def shade(digits: float, arithmetic: Arithmetic) -> str:
    """The name of a class in report.css."""
    return f"s{bisect_left(SHADE_ENDS, 1 - digits / arithmetic.digits)}"


def key(arithmetic: Arithmetic) -> list[tuple[str, int]]:
    """Each shade, with the fewest whole digits that have it."""
    whole_digits = range(round(arithmetic.digits), -1, -max(1, arithmetic.bits // 2000))
    return list({shade(digits, arithmetic): digits for digits in whole_digits}.items())


class Cell(NamedTuple):
    result: Result
    text: str
    style: str


def cell(results: list[Result], offered: int, arithmetic: Arithmetic) -> Optional[Cell]:
    """`offered` is the number of cases that the method might have run."""
    if not results:
        return None
    unanswered = [r for r in results if r.outcome in NO_ANSWER]
    # The few answers of a method that mostly gives none are of the easy cases, and would flatter.
    mostly_none = 2 * len(unanswered) > len(results)
    worst = max(results, key=lambda r: (r.outcome in FAILURES,
                                        (r.outcome in NO_ANSWER) == mostly_none, r.badness))
    if worst.outcome in FAILURES:
        text, style = "✕", "sx"
    elif worst.outcome in NO_ANSWER:
        text, style = "–", "sn"
    elif worst.digits is not None:
        text, style = f"{worst.digits:.0f}", shade(round(worst.digits), arithmetic)
    else:
        text, style = ("✓", "s0") if worst.outcome == "pass" else ("!", "s4")
    if style != "sn" and any(r.outcome == "inaccurate" for r in results):
        style += " warm"
    if unanswered and style != "sn":
        style += " gap"
        if worst.digits is None and worst.outcome == "pass":
            worst = unanswered[0]
    return Cell(worst, text, style + " part" * (len(results) < offered))


def method_order(run: Run, rankings: list[Ranking]) -> dict[str, list[Method]]:
    """Under the heading of its task, and there as it is ranked."""
    places = {score.method: place for ranking in rankings for place, score in enumerate(
        ranking.ranked + [outsider.score for outsider in ranking.outsiders])
        if score.method.task == ranking.task}
    ordered = sorted(run.methods.values(), key=lambda method: places.get(method, len(places)))
    return {title: [m for m in ordered if m.task == task] for task, title in TASKS.items()}


class Column(NamedTuple):
    title: str
    page: str
    cases: list[Case]


def columns(run: Run) -> list[Column]:
    """The families; but the cases, if they are few and of one family, as a user's files are."""
    if len(run.families) == 1 and len(run.cases) <= MOST_CASE_COLUMNS:
        return [Column(case.name, f"cases/{slug(case.name)}.html", [case]) for case in run.cases]
    return [Column(name, f"families/{slug(name)}.html", cases)
            for name, cases in run.families.items()]


def heat_map(across: list[Column], groups: dict[str, list[Method]],
             arithmetic: Arithmetic) -> dict[str, list[tuple[Method, list[Optional[Cell]]]]]:
    """Rows of cells under their headings. Methods that have no result are left out."""
    tables = []
    for _, _, cases in across:
        table: dict[str, list[Result]] = {}
        for result in ([r for case in cases for r in case.countable(arithmetic.name)]
                       or [r for case in cases for r in case.results.get(arithmetic.name, [])]):
            table.setdefault(result.method, []).append(result)
        tables.append((table, max(map(len, table.values()), default=0)))
    rows = {title: [(m, [cell(table.get(m.name, []), most, arithmetic) for table, most in tables])
                    for m in methods] for title, methods in groups.items()}
    return {title: kept for title, group in rows.items()
            if (kept := [(method, cells) for method, cells in group if any(cells)])}
