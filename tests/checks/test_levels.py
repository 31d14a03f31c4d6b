"""A rule's level comes from the profile, and the team's Rules sheet may change it."""

import pytest

from generator import pipeline
from generator.checks import RULES
from generator.profiles import PROFILES
from tests.kit import iap, page_texts

HEADINGS = "Rule | Level | Reason\n"


def severities(period, settings):
    findings = pipeline.check(period.add("200", "Rules", HEADINGS + settings).write())
    return [(finding.rule, finding.severity) for finding in findings]


@pytest.mark.parametrize(
    ("level", "expected"), [("Off", []), ("warn", [("map-missing", "warning")]), ("Error", [("map-missing", "error")])]
)
def test_a_team_sets_a_rules_level(period, level, expected):
    assert severities(period.drop("maps/map.png"), f"Map Missing | {level} | We use tablets.") == expected


def test_a_team_raises_a_warning_to_an_error(period):
    period.detail("202", "Prepared By", None)
    assert severities(period, "preparer-missing | Error") == [("preparer-missing", "error")]


def test_a_team_turns_on_a_rule_that_its_profile_has_off(period):
    period.detail("200", "Profile", "NIMS").set("200", "Approvers", "A2", "IC").detail("202", "Weather", None)
    assert severities(period, "weather-missing | Warning") == [("weather-missing", "warning")]


@pytest.mark.parametrize("level", ["Off", "Warning"])
def test_what_cannot_be_waived_cannot_be_lowered(period, level):
    period.set("215", "Assignments", "E2", "#REF!")
    assert severities(period, f"cell-error | {level}") == [("rule-setting-ignored", "warning"), ("cell-error", "error")]


@pytest.mark.parametrize(
    ("settings", "said"),
    [
        ("span-of-contrl | Off", "Did you mean span-of-control?"),
        ("map-color | Off\nmap-color | Error", "map-color is already set to Off in B2"),
        ("map-color | Sometimes", "Type Error, Warning or Off."),
    ],
)
def test_a_setting_that_does_nothing_is_reported(period, settings, said):
    assert said in period.add("200", "Rules", HEADINGS + settings).messages()


def test_the_settings_are_on_the_checklist_and_carry_into_the_next_period(period):
    built = period.add("200", "Rules", HEADINGS + "span-of-control | Off | Our teams are flat.").build()
    assert "span-of-control Off Our teams are flat." in " ".join(page_texts(built.pdf.with_name("qa-checklist.pdf")))
    assert iap("next", period.path).exit_code == 0
    assert pipeline.export(period.path.parent)["forms"]["200"][0]["rules"] == [
        {"rule": "span-of-control", "level": "Off", "reason": "Our teams are flat."}
    ]


def test_a_profile_sets_levels_only_for_rules_that_exist_and_may_be_lowered():
    for profile in PROFILES.values():
        assert all(RULES[name].waivable for name in profile.levels)
