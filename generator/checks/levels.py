"""Each rule's level: the profile's, unless the team sets another on the cover's Rules sheet."""

from collections.abc import Mapping

from generator.checks.needs import COVER, NotApplicableError, Prerequisite
from generator.checks.rule import WARNING, Rule
from generator.findings import Level, Problem
from generator.plan.plan import Plan
from generator.plan.settings import RuleSetting
from generator.values.text import did_you_mean, quoted


def _require_setting(plan: Plan) -> None:
    if not plan.rule_settings:
        raise NotApplicableError("The Rules sheet is empty.")


RULE_SETTING_IGNORED = Rule(
    "rule-setting-ignored",
    WARNING,
    "Each row of the Rules sheet names a rule once, at a level that it may have.",
    "A team would otherwise rely on a setting that does nothing.",
    "This product: a team's own rules are part of the record",
    "print-incomplete is set to Off.",
    waivable=False,
    reads=(COVER, Prerequisite("", _require_setting)),
)
_STRICTNESS = (Level.OFF, Level.WARNING, Level.ERROR)


def rule_levels(plan: Plan, rules: Mapping[str, Rule]) -> tuple[dict[str, Level], list[Problem]]:
    """The level of every rule, and a problem for each row of the Rules sheet that was not applied."""
    levels = {name: rule.level_under(plan.profile) for name, rule in rules.items()}
    applied: dict[str, RuleSetting] = {}
    problems = []
    for setting in plan.rule_settings:
        name = setting.rule_name
        level = setting.level.data
        if not name or level is None:
            continue  # reading has reported the cell
        source = setting.rule.source
        if name not in rules:
            hint = did_you_mean(name, rules, cutoff=60)
            message = f"There is no rule {quoted(setting.rule)}.{hint} iap rules lists them."
        elif not rules[name].waivable and _is_lower(level, rules[name].level):
            message = f"{name} cannot be waived, so it cannot be lowered to {setting.level} either. Delete this row."
            source = setting.level.source
        elif name in applied and levels[name] != level:
            first = applied[name].level
            message = f"{name} is already set to {first} in {first.source.cell}, and that stands. Delete one row."
        else:
            levels[name] = level
            applied.setdefault(name, setting)
            continue
        problems.append(Problem(source, message, RULE_SETTING_IGNORED.name))
    return levels, problems


def _is_lower(level: Level, than: Level) -> bool:
    return _STRICTNESS.index(level) < _STRICTNESS.index(than)
