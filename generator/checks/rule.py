"""A rule: its check, its messages and its documentation, kept together."""

import inspect
from collections.abc import Callable, Iterable
from dataclasses import dataclass

from generator.findings import Problem, Severity
from generator.plan.plan import Plan
from generator.plan.profiles import FEMA

Check = Callable[[Plan], Iterable[Problem]]
ERROR, WARNING = Severity.ERROR, Severity.WARNING


@dataclass(frozen=True)
class Rule:
    name: str
    severity: Severity
    what: str
    why: str
    source: str
    example: str
    check: Check | None = None  # None where reading or printing finds the problem
    fema_only: bool = False
    waivable: bool = True

    @property
    def standing(self) -> str:
        return f"{self.severity}{', FEMA profile only' * self.fema_only}{', cannot be waived' * (not self.waivable)}"

    def run(self, plan: Plan) -> Iterable[Problem]:
        return self.check(plan) if self.check else ()

    def applies_to(self, plan: Plan) -> bool:
        return plan.profile is FEMA or not self.fema_only


def rule(
    name: str, severity: Severity, *, source: str, example: str, fema_only: bool = False, waivable: bool = True
) -> Callable[[Check], Rule]:
    """Make a rule of a check. Its docstring's first paragraph says what is asked, and the second says why."""

    def declare(check: Check) -> Rule:
        what, _, why = (" ".join(part.split()) for part in (inspect.getdoc(check) or "").partition("\n\n"))
        return Rule(name, severity, what, why, source, example, check, fema_only, waivable)

    return declare
