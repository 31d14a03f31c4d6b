"""What a team decides about the rules, on the cover workbook: waivers for one period, and levels that last."""

from collections.abc import Sequence
from dataclasses import dataclass

from generator.findings import Level
from generator.plan.entry import Entry, cells_of
from generator.profiles.profile import Profile
from generator.values.text import fold
from generator.values.value import Row, Value


@dataclass(frozen=True, eq=False)
class _AboutRule(Entry):
    """A row that names a rule and gives a reason."""

    rule: Value
    reason: Value

    @property
    def rule_name(self) -> str:
        """The rule's name in its standard spelling, such as `map-missing`."""
        return fold(self.rule).replace(" ", "-")


@dataclass(frozen=True, eq=False)
class Waiver(_AboutRule):
    """Leave to break a rule for one period."""

    applies_to: Value
    approved_by: Value


@dataclass(frozen=True, eq=False)
class RuleSetting(_AboutRule):
    """A team's own level for a rule."""

    level: Value[Level]


def read_waiver(row: Row) -> Waiver:
    return Waiver(row.source, cells_of(row), row["rule"], row["reason"], row["applies_to"], row["approved_by"])


def read_rule_setting(row: Row) -> RuleSetting:
    typed = row["level"]
    level = Level(typed.lower()) if typed.data else None
    return RuleSetting(
        row.source, cells_of(row), row["rule"], row["reason"], Value(typed, typed.source, level, typed.valid)
    )


def withholds_personal_details(profile: Profile, settings: Sequence[RuleSetting]) -> bool:
    """Whether personal numbers are kept off the pages. A team may ask for that, but cannot undo its profile's."""
    return profile.withholds_personal_details or _is_turned_on("contact-personal", settings)


def prints_grey(profile: Profile, settings: Sequence[RuleSetting]) -> bool:
    """Whether pictures lose their colour. A team may ask for that, but cannot undo its profile's."""
    return profile.prints_grey or _is_turned_on("logo-color", settings)


def _is_turned_on(rule: str, settings: Sequence[RuleSetting]) -> bool:
    levels = [setting.level.data for setting in settings if setting.rule_name == rule]
    return Level.ERROR in levels or Level.WARNING in levels
