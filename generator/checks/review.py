"""Run the rules on a plan. Each one passes, fails, or says why it was not checked."""

import logging
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

from generator.checks import RULES
from generator.checks.levels import rule_levels
from generator.checks.needs import NotApplicableError, NotCheckedError, Prerequisite
from generator.checks.rule import Rule
from generator.checks.waivers import apply_waivers
from generator.file_names import natural_order
from generator.findings import Finding, Level, Problem, Severity, Source
from generator.plan.plan import Plan

_log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Skipped:
    """Why a rule did not judge the whole plan."""

    reason: str
    is_applicable: bool  # False where there was nothing to judge


@dataclass(frozen=True)
class Review:
    """What the rules found in a plan, and which of them could not judge it."""

    plan: Plan
    levels: Mapping[str, Level]
    problems: tuple[Problem, ...]
    skipped: Mapping[str, Skipped]  # by rule
    log: Path | None = None  # where a fault of this program is recorded
    is_printed: bool = False

    def why_not_checked(self, name: str) -> Skipped | None:
        """Why a rule has not judged the whole plan. None if it has."""
        if name not in self.skipped and RULES[name].needs_build and not self.is_printed:
            return Skipped("Only a build can check this.", is_applicable=True)
        return self.skipped.get(name)

    @cached_property
    def findings(self) -> list[Finding]:
        """Every finding, by file and cell, with the cover's waivers applied."""
        unchecked = []
        for name in RULES:
            skipped = self.why_not_checked(name)
            if skipped and skipped.is_applicable:
                unchecked.append(name)
        findings, unused_waivers = apply_waivers(self.plan, self._as_findings(self.problems), RULES, unchecked)
        findings += self._as_findings(unused_waivers)
        return sorted(findings, key=_reading_order)

    @property
    def has_errors(self) -> bool:
        """Whether any finding makes the plan a draft."""
        return any(finding.blocks for finding in self.findings)

    def with_problems(self, problems: Iterable[Problem]) -> "Review":
        """This review, with what a later stage found."""
        return replace(self, problems=(*self.problems, *problems))

    def once_printed(self, problems: Iterable[Problem]) -> "Review":
        """This review, with what was found in the finished PDF. The rules that need a build have then run."""
        return replace(self.with_problems(problems), is_printed=True)

    def _as_findings(self, problems: Iterable[Problem]) -> list[Finding]:
        """The problems as findings, each once, less those of the rules that are off."""
        standing = [problem for problem in problems if self.levels[problem.rule] is not Level.OFF]
        return list(dict.fromkeys(map(self._finding, standing)))

    def _finding(self, problem: Problem) -> Finding:
        source = problem.source
        message = problem.message
        cause = problem.cause
        if source.absent_label:
            advice = f" The sheet has no {source.absent_label} label or column yet, so add that first."
            message += advice
            if cause:
                cause += advice
        if problem.is_our_fault and self.log:
            message += f" The log is in {self.log}."
        return Finding(problem.rule, self._severity(problem), source, message, cause=cause, about=problem.about)

    def _severity(self, problem: Problem) -> Severity:
        """The level of the problem's rule, or a warning if the problem cannot spoil the plan."""
        in_plan = problem.in_plan
        if in_plan is None:
            in_plan = self.plan.shapes_plan(problem.source.form)
        if not in_plan or problem.is_harmless or self.plan.is_on_a_working_sheet(problem.source):
            return Severity.WARNING
        return Severity(self.levels[problem.rule])


def _reading_order(finding: Finding) -> tuple[object, ...]:
    source = finding.source
    return source.form, natural_order(source.file), source, finding.rule


def review_plan(plan: Plan, log: Path | None = None, put_off: Collection[Rule] = ()) -> Review:
    """Run every rule that is on. On the first day, with only a 201, nothing but its reading is judged.

    The rules that are `put_off` count as not checked until they are given to `run_rules`.
    """
    levels, ignored_settings = rule_levels(plan, RULES)
    waiting = {rule.name: Skipped("It has not run yet.", is_applicable=True) for rule in put_off}
    unjudged = Review(plan, levels, (*plan.problems, *ignored_settings), waiting, log)
    return run_rules(unjudged, [rule for rule in RULES.values() if rule.name not in waiting])


def run_rules(review: Review, rules: Iterable[Rule]) -> Review:
    """The review with what these rules find in its plan."""
    problems = list(review.problems)
    skipped = dict(review.skipped)
    for rule in rules:
        skipped.pop(rule.name, None)
        if review.levels[rule.name] is Level.OFF:
            continue
        try:
            found, why_not = _run(rule, review.plan)
        except Exception:
            _log.exception("The rule %s failed", rule.name)
            message = f"The rule {rule.name} was not checked, through a fault of this program. Check that by hand."
            problems.append(Problem(Source(), message, "rule-failed", is_our_fault=True))
            found = []
            why_not = Skipped("A fault of this program stopped the rule.", is_applicable=True)
        problems += [replace(problem, rule=rule.name) for problem in found]
        if why_not:
            skipped[rule.name] = why_not
            _log.info("%s did not judge the whole plan: %s", rule.name, why_not.reason)
    return replace(review, problems=tuple(problems), skipped=skipped)


def _run(rule: Rule, plan: Plan) -> tuple[list[Problem], Skipped | None]:
    """A rule's problems and, if it could not judge everything, the reason."""
    if plan.is_briefing and rule.check:
        return [], Skipped("On the first day there is only a 201.", is_applicable=False)
    if unmet(rule.needs, plan):
        return [], unmet((*rule.needs, *rule.reads), plan)
    problems: list[Problem] = []
    try:
        if rule.check:
            problems.extend(rule.check(plan))  # what it yields before it raises is kept
    except (NotCheckedError, NotApplicableError) as error:
        return problems, unmet(rule.reads, plan) or _skipped(error)
    return problems, unmet(rule.reads, plan)


def unmet(needs: Iterable[Prerequisite], plan: Plan) -> Skipped | None:
    """Why a rule with these needs cannot pass. None if they are all met."""
    reasons = []
    for need in needs:
        try:
            need.require(plan)
        except (NotCheckedError, NotApplicableError) as error:
            reasons.append(_skipped(error))
    return main_reason(reasons)


def main_reason(reasons: Sequence[Skipped]) -> Skipped | None:
    """The one reason to give, if there is any. With nothing to judge, it is no matter what else is missing."""
    for reason in reasons:
        if not reason.is_applicable:
            return reason
    return reasons[0] if reasons else None


def _skipped(error: Exception) -> Skipped:
    return Skipped(str(error), is_applicable=isinstance(error, NotCheckedError))
