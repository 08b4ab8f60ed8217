"""Ranking methods fairly, although they ran on different cases. docs/report.md has the rules."""
import re
from collections import Counter
from dataclasses import dataclass
from functools import cached_property
from statistics import fmean
from typing import Optional

from .run import FAILURES, NO_ANSWER, TASKS, Arithmetic, Case, Method, Result, Run

# To be ranked, a method must have this much of the most cases, and of the largest order, of any.
LEAST_CASES, LEAST_ORDER = 0.9, 1 / 3
CLOSE_DIGITS = 0.5


@dataclass
class Score:
    """How a method did on some cases."""
    method: Method
    results: dict[Case, Result]

    def on(self, cases: set[Case]) -> "Score":
        return Score(self.method, {c: r for c, r in self.results.items() if c in cases})

    @cached_property
    def digits(self) -> list[float]:
        """Ascending. No answer is no digits; an answer that is exactly zero has none to count."""
        return sorted(r.digits or 0.0 for r in self.results.values()
                      if r.digits is not None or r.outcome in NO_ANSWER + FAILURES)

    @property
    def mean(self) -> Optional[float]:
        return fmean(self.digits) if self.digits else None

    @property
    def tail(self) -> Optional[float]:
        """The mean of the worst tenth."""
        return fmean(self.digits[:(len(self.digits) + 9) // 10]) if self.digits else None

    @cached_property
    def passed(self) -> float:
        return fmean(r.outcome == "pass" for r in self.results.values())

    @property
    def unanswered(self) -> int:
        return sum(r.outcome in NO_ANSWER for r in self.results.values())

    @property
    def largest(self) -> int:
        return max(case.order for case in self.results)

    @property
    def seconds(self) -> float:
        return sum(r.seconds or 0 for r in self.results.values())

    def relative(self, other: "Score", measure: str) -> Optional[float]:
        """Its total of `operations` or `seconds` over the other's, where both have one."""
        pairs = [(getattr(r, measure), getattr(other.results[case], measure))
                 for case, r in self.results.items() if case in other.results]
        pairs = [pair for pair in pairs if None not in pair]
        theirs = sum(b for _, b in pairs)
        return sum(a for a, _ in pairs) / theirs if theirs else None


@dataclass
class Outsider:
    """A method with too few cases to be ranked, beside the leader on just those."""
    score: Score
    leader: Score
    reason: str

    @property
    def lead(self) -> Optional[float]:
        mine, theirs = self.score.mean, self.leader.mean
        return None if mine is None or theirs is None else mine - theirs


def _why_skipped(method: Method, arith: str, cases: set[Case]) -> str:
    reasons = Counter(re.sub(r"^order \d+ is ", "", r.message or "") for r in method.skips
                      if r.arith == arith and r.case in cases)
    return reasons.most_common(1)[0][0] if reasons else ""


class Ranking:
    """Of the methods that did one task in one arithmetic."""

    def __init__(self, arithmetic: Arithmetic, task: str, scores: list[Score]) -> None:
        self.arithmetic, self.task, self.title = arithmetic, task, TASKS[task]
        widest = max(scores, key=lambda score: len(score.results))
        general = [s for s in scores if len(s.results) >= LEAST_CASES * len(widest.results)
                   and s.largest >= LEAST_ORDER * widest.largest]
        self.cases = set.intersection(*(set(score.results) for score in general))
        if not self.cases:
            general, self.cases = [widest], set(widest.results)
        self.ranked = sorted((score.on(self.cases) for score in general), key=self._merit)
        self.leader = self.ranked[0]

        whole = next(score for score in general if score.method is self.leader.method)
        ranked = {score.method for score in general}
        self.outsiders = [
            Outsider(score.on(shared), whole.on(shared),
                     _why_skipped(score.method, arithmetic.name, self.cases))
            for score in sorted(scores, key=lambda score: -len(score.results))
            if score.method not in ranked and (shared := set(score.results) & set(whole.results))]

    def _merit(self, score: Score) -> tuple[bool, float, float]:
        return (bool(score.method.failures), -score.passed,
                -(score.mean or 0) if self.arithmetic.bits else score.seconds)

    @property
    def close(self) -> list[Score]:
        """The methods that are practically as accurate as the leader."""
        return [s for s in self.ranked[1:] if self.arithmetic.bits and not s.method.failures
                and s.passed == self.leader.passed
                and (self.leader.mean or 0) - (s.mean or 0) <= CLOSE_DIGITS]


def rank(run: Run, arithmetic: Arithmetic) -> list[Ranking]:
    """A ranking for each task that was done, the run's main task first."""
    tables: dict[str, dict[str, dict[Case, Result]]] = {task: {} for task in TASKS}
    asked = Counter(case.task for case in run.cases)
    for case in (case for case in run.cases if not case.disputed):
        for r in case.countable(arithmetic.name):
            tables[r.task].setdefault(r.method, {})[case] = r
    return [Ranking(arithmetic, task, [Score(run.methods[m], r) for m, r in tables[task].items()])
            for task in sorted(TASKS, key=lambda task: -asked[task]) if tables[task]]
