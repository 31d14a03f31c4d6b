"""A rule: its check, its messages and its documentation, kept together."""

import inspect
from collections.abc import Callable, Iterable
from dataclasses import dataclass

from generator.checks.needs import Prerequisite
from generator.findings import Level, Problem
from generator.plan.plan import Plan
from generator.profiles import PROFILES
from generator.profiles.profile import Profile

Check = Callable[[Plan], Iterable[Problem]]
ERROR, WARNING = Level.ERROR, Level.WARNING


@dataclass(frozen=True)
class Rule:
    """One thing that is asked of a plan, and the words that `iap rules` and the manual give for it."""

    name: str
    level: Level  # unless the profile or the team sets another
    what: str
    why: str
    source: str
    example: str
    check: Check | None = None  # None where reading or printing finds the problem
    waivable: bool = True
    needs: tuple[Prerequisite, ...] = ()  # without these it does not run
    reads: tuple[Prerequisite, ...] = ()  # it runs on what there is of these, but cannot pass unless they are whole
    needs_build: bool = False  # printing finds its problems, so iap check cannot

    @property
    def standing(self) -> str:
        """Its level in words, with the profiles that give it another."""
        notes = [str(self.level)]
        for profile in PROFILES.values():
            if self.level_under(profile) != self.level:
                notes.append(f"{self.level_under(profile)} under {profile.label}")
        if not self.waivable:
            notes.append("cannot be waived")
        return ", ".join(notes)

    def level_under(self, profile: Profile) -> Level:
        """Its level in a plan of this profile, before the team's own settings."""
        return profile.levels.get(self.name, self.level)


def rule(
    name: str,
    level: Level,
    *,
    source: str,
    example: str,
    needs: tuple[Prerequisite, ...] = (),
    reads: tuple[Prerequisite, ...] = (),
    waivable: bool = True,
) -> Callable[[Check], Rule]:
    """Make a rule of a check. Its docstring's first paragraph says what is asked, and the second says why."""

    def declare(check: Check) -> Rule:
        docstring = inspect.getdoc(check) or ""
        what, _, why = docstring.partition("\n\n")
        return Rule(name, level, _on_one_line(what), _on_one_line(why), source, example, check, waivable, needs, reads)

    return declare


def _on_one_line(text: str) -> str:
    return " ".join(text.split())
