"""The page of a method."""
from collections import Counter
from heapq import nlargest

from .history import History
from .ranking import Ranking
from .run import NO_ANSWER, Method, Result, Run, count_outcomes
from .site import Site

WORST_SHOWN = 15


def _best_digits(result: Result) -> float:
    """What any method achieved on the same question."""
    return max(r.digits or 0 for r in result.case.results[result.arith] if r.task == result.task)


def write_page(site: Site, run: Run, method: Method, rankings: dict[str, list[Ranking]],
               history: History, path: str) -> None:
    rows = []
    worst: list[Result] = []
    for arithmetic in run.arithmetics:
        own = [r for r in method.results if r.arith == arithmetic.name]
        counts = count_outcomes(own + [r for r in method.skips if r.arith == arithmetic.name])
        places = [f"{place} of {len(ranking.ranked)}" for ranking in rankings[arithmetic.name]
                  for place, score in enumerate(ranking.ranked, 1)
                  if score.method is method and ranking.task == method.task]
        rows.append((arithmetic, counts, "".join(places)))
        graded = [r for r in own if r.ratio is not None]
        if graded and not worst:
            worst = nlargest(WORST_SHOWN, graded, key=lambda r: (r.ratio, -(r.digits or 0)))
    gaps = Counter((r.outcome, r.message or "") for r in method.results + method.skips
                   if r.outcome in (*NO_ANSWER, "skipped"))
    examples = {(r.outcome, r.message or ""): r for r in sorted(
        method.results + method.skips, key=lambda result: -result.case.order)}
    site.render(path, "method.html", method=method, rows=rows, history=history,
                worst=[(result, _best_digits(result)) for result in worst],
                gaps=[(examples[reason], count) for reason, count in gaps.most_common(40)])
