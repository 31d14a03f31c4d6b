"""The job-aid checklists as rules: pure functions from a plan to findings."""

from collections.abc import Iterable
from types import ModuleType

from generator.checks import (
    assignments,
    contacts,
    cover,
    distribution,
    incident_map,
    language,
    levels,
    logistics,
    long_range,
    medical,
    meetings,
    objective_history,
    objective_wording,
    objectives,
    organization,
    printed,
    radio,
    reading,
    reporting,
    resources,
    situation,
    strategies,
    units,
    waivers,
    whole_plan,
)
from generator.checks.rule import Rule

_MODULES = {
    "Reading": (reading,),
    "The whole plan": (whole_plan, language, waivers, levels),
    "The printed plan": (printed,),
    "Cover (200)": (cover, distribution),
    "Objectives (202)": (objectives, objective_history, objective_wording),
    "Strategies (234)": (strategies,),
    "Assignments (215 and 204)": (assignments, units, reporting, resources, logistics),
    "Organization and contacts (207 and 205A)": (organization, contacts),
    "Radio, medical and air (205, 206 and 220)": (radio, medical),
    "Meetings (230)": (meetings,),
    "Map": (incident_map,),
    "Results and reports (sitrep, spot and collection-plan)": (situation,),
    "Delegation, general plan and demobilization plan": (long_range,),
}


def _rules_in(modules: Iterable[ModuleType]) -> list[Rule]:
    return [item for module in modules for item in vars(module).values() if isinstance(item, Rule)]


RULE_GROUPS = {heading: _rules_in(modules) for heading, modules in _MODULES.items()}
RULES = {rule.name: rule for rules in RULE_GROUPS.values() for rule in rules}
