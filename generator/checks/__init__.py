"""The job-aid checklists as rules: pure functions from a plan to findings."""

from dataclasses import replace

from generator.checks import (
    assignments,
    contacts,
    cover,
    incident_map,
    levels,
    medical,
    meetings,
    objective_wording,
    objectives,
    organization,
    radio,
    reading,
    resources,
    waivers,
    whole_plan,
)
from generator.checks.rule import Rule
from generator.files import natural_order
from generator.findings import Finding, Level, Problem, Severity
from generator.plan.plan import Plan

_MODULES = {
    "Reading": (reading,),
    "The whole plan": (whole_plan, waivers, levels),
    "Cover (200)": (cover,),
    "Objectives (202)": (objectives, objective_wording),
    "Assignments (215 and 204)": (assignments, resources),
    "Organization and contacts (207 and 205A)": (organization, contacts),
    "Radio, medical and air (205, 206 and 220)": (radio, medical),
    "Meetings (230)": (meetings,),
    "Map": (incident_map,),
}
RULE_GROUPS = {
    heading: [item for module in modules for item in vars(module).values() if isinstance(item, Rule)]
    for heading, modules in _MODULES.items()
}
RULES = {rule.name: rule for rules in RULE_GROUPS.values() for rule in rules}


def check_plan(plan: Plan) -> list[Finding]:
    """Every finding, by file and cell, with the cover's waivers applied."""
    level_of, ignored = levels.rule_levels(plan, RULES)
    problems = [*plan.problems, *ignored]
    for rule in RULES.values():
        if level_of[rule.name] is not Level.OFF and not plan.is_briefing:
            problems += [replace(problem, rule=rule.name) for problem in rule.run(plan)]

    def standing(problems: list[Problem]) -> list[Finding]:
        wanted = [problem for problem in dict.fromkeys(problems) if level_of[problem.rule] is not Level.OFF]
        return [_finding(plan, problem, level_of[problem.rule]) for problem in wanted]

    findings, unused = waivers.apply_waivers(plan, standing(problems), RULES)
    findings += standing(unused)
    return sorted(findings, key=lambda f: (f.source.form, natural_order(f.source.file), f.source, f.rule))


def _finding(plan: Plan, problem: Problem, level: Level) -> Finding:
    source, message = problem.source, problem.message
    if source.absent_label:
        message += f" The sheet has no {source.absent_label} label or column yet, so add that first."
    in_plan = plan.shapes_plan(source.form) if problem.in_plan is None else problem.in_plan
    severity = Severity(level) if in_plan and not problem.is_harmless else Severity.WARNING
    return Finding(problem.rule, severity, source, message)
