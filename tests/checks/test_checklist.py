"""Each line of the checklist can fail, and passes only when it was checked. The cases are made from the checklist."""

import json
from dataclasses import replace

import docx
import pytest

from generator import checking
from generator.checks import RULES
from generator.checks.checklist import CHECKLIST
from generator.checks.outcomes import Outcome, answer_checklist
from generator.pdf import assembly
from tests.checks.test_rules import (
    MISTAKES,
    NEEDS,
    A,
    O,
    analysed,
    before,
    delegated,
    drawn,
    forecast,
    reported_on,
    timed,
    winding_down,
)
from tests.kit import ROOT, Period, iap, picture
from tests.pdf.test_own_templates import edited

LINES = [(section, line) for section in CHECKLIST for line in section.lines if line.rules]
FORMS = (
    "202",
    "205",
    "205A",
    "206",
    "207",
    "211",
    "215",
    "215A",
    "217A",
    "230",
    "234",
    "sitrep",
    "spot",
    "collection-plan",
    "map",
)
FORMS += ("delegation", "general-plan", "demob-plan")
NOT_MET = (Outcome.FAILED, Outcome.WARNING)


def outcomes(period, build=False):
    results = period.build().checklist if build else answer_checklist(checking.review(period.write()))
    return {result.text: result.outcome for result in results}


def full(folder):
    """A second period with every form that a rule reads, and no finding."""
    period = drawn(before(Period(folder / "flood", 2))).detail("200", "Facility Address", "1 Example Way")
    analysed(period, "1 | Haul water | Alternative | Chosen | 2 tankers | Today | $900")
    period.add("200", "Distribution", "Recipient | Copies\nAll supervisors | 2")
    reported_on(period).add("215A", "Hazards", "Incident Area | Hazards/Risks\nAll | Mud")
    winding_down(forecast(delegated(timed(period, "03/21/2027"))))
    period.add("215", "Needs", NEEDS + "A | Pump | 3 | 3")
    return period.add("217A", "Channels", "Name | RX Frequency\nTAC 1 | 154.28")


def template(period, name, old, new=""):
    return period.file(f"../templates_docx/{name}.docx", edited(name, old, new))


def coloured_seal(period, _):
    (seal := period.write().parent / "seal.png").write_bytes(picture(colour="red"))
    cover = docx.Document(ROOT / "templates_docx" / "ics_200_cover.docx")
    cover.paragraphs[0].insert_paragraph_before().add_run().add_picture(str(seal), height=docx.shared.Pt(20))
    (period.path.parent / "templates_docx").mkdir()
    cover.save(period.path.parent / "templates_docx" / "ics_200_cover.docx")


def shuffled_pages(_, monkeypatch):
    in_order = assembly.assemble

    def assemble(parts, *arguments, **options):
        return in_order([parts[0], *reversed(parts[1:])], *arguments, **options)

    monkeypatch.setattr(assembly, "assemble", assemble)


def raising_rule(_, monkeypatch):
    monkeypatch.setitem(RULES, "meeting-order", replace(RULES["meeting-order"], check=lambda plan: 1 / 0))


# What no cell can cause, by rule, and what fails a line that is about certain cells, by its form.
OTHER_MISTAKES = {
    "print-incomplete": lambda p, _: template(p, "ics_230_meetings", "{{ row.meeting }}"),
    "assembly-order": shuffled_pages,
    "page-number-wrong": shuffled_pages,
    "signature-line-missing": lambda p, _: template(p, "ics_200_cover", "Approver’s signature", "Sign here"),
    "logo-color": coloured_seal,
    "rule-failed": raising_rule,
    "200": lambda p, _: template(p, "ics_200_cover", "{{ plan_number }}"),
    "205A": lambda p, _: template(p, "ics_205a_telephone", "{{ facility_usng }}"),
}


@pytest.mark.parametrize("line", [line for _, line in LINES], ids=lambda line: line.text)
@pytest.mark.usefixtures("blank_checklist")
def test_every_line_can_fail(tmp_path, monkeypatch, line):
    period = Period(tmp_path / "flood", 2)
    other = OTHER_MISTAKES.get(line.form or line.rules[0])
    if other:
        other(period, monkeypatch)
    else:
        next(mistake for rule, _, mistake in MISTAKES if rule in line.rules)(period)
    assert outcomes(period, build=bool(other))[line.text] in NOT_MET


def forms_needed(section, line, damaged):
    """The forms that a line declares, and those on which its rules' mistakes are made, in case it forgot one."""
    rules = [RULES[name] for name in line.rules]
    needs = [need for rule in rules for need in (*rule.needs, *rule.reads)] + [section.need] * bool(section.need)
    forms = {need.form for need in needs}
    if section.need or damaged:  # a line about every workbook can pass on those that there are
        forms |= {place.partition(" ")[0] for rule, place, _ in MISTAKES if rule in line.rules and " " in place}
    return forms


@pytest.mark.parametrize("damaged", [False, True], ids=["absent", "damaged"])
@pytest.mark.parametrize("form", FORMS)
def test_no_line_passes_without_a_form_that_it_needs(tmp_path, form, damaged):
    period = full(tmp_path).drop(form)
    if form == "map":
        period.drop("maps/map.png")
    if damaged:
        period.file("incident_map.xlsx" if form == "map" else f"ics_{form}.xlsx", b"not a workbook")
    needing = [line.text for section, line in LINES if form in forms_needed(section, line, damaged)]
    found = outcomes(period)
    assert needing
    assert [text for text in needing if found[text] is Outcome.PASSED] == []


def test_a_full_plan_leaves_no_line_unchecked(tmp_path):
    built = full(tmp_path).file("../logos/seal.png", picture(colour="red")).build()
    assert built.findings == []
    assert {result.text for result in built.checklist if result.outcome not in (Outcome.PASSED, Outcome.PERSON)} == {
        "Air operations have a 220",
        "Each waiver is in use",
        "Each row of the Rules sheet was applied",
        "In a period of more than a day, reporting times have dates",
    }


def damaged_first_cover(period):
    before(period, lambda earlier: earlier.drop("200").file("ics_200.xlsx", b"x"))
    return period.detail("200", "Plan Number", 9)


def nims(period):
    """Objectives renumbered, and none assigned."""
    for cell in ("A2", "A3", "A4"):
        period.set("215", A, cell, None)
    return before(period.detail("200", "Profile", "NIMS"), lambda earlier: earlier.set("202", O, "A3", "5"))


@pytest.mark.parametrize(
    ("change", "text", "outcome"),
    [
        (lambda p: p.drop("207"), "Each division has a nearest hospital", "not-checked"),
        (lambda p: p.drop("207"), "Each unit has a channel", "not-checked"),
        (lambda p: p.drop("207"), "Each leader in Operations can be reached", "not-checked"),
        (lambda p: p.drop("207"), "Names match the chart", "not-checked"),
        (lambda p: p, "It gives the facility's address and grid reference", "not-checked"),
        (
            lambda p: p.detail("200", "Incident Name", None),
            "It shows the plan number, incident name and period",
            "failed",
        ),
        (lambda p: p, "Logos print in grey", "not-applicable"),
        (
            lambda p: p.detail("200", "Form Order", "200, 206, 202"),
            "The forms are in the standard order of assembly",
            "not-applicable",
        ),
        (lambda p: p.set("215", A, "F2", "#REF!"), "Every phone number can be dialled", "not-checked"),
        (
            lambda p: p.set("215", A, "I2", "25:99"),
            "Reporting times that are dates or times of day are in the period",
            "not-checked",
        ),
        (damaged_first_cover, "Plans are numbered in sequence", "not-checked"),
        (nims, "Each keeps its number", "off"),
        (nims, "Each objective has work", "not-checked"),
        (
            lambda p: p.add("200", "Rules", "Rule | Level | Reason\nmap-color | Off | Ours"),
            "A supplied map reads in black and white",
            "off",
        ),
        (
            lambda p: p.set("215", A, "A2", 9).add(
                "200", "Waivers", "Rule | Reason | Approved By\nassignment-unknown-objective | New | FCO"
            ),
            "The objectives that they name are active",
            "waived",
        ),
    ],
)
def test_a_line_says_how_it_stands(tmp_path, change, text, outcome):
    assert outcomes(change(Period(tmp_path / "flood", 2)))[text] == outcome


def test_json_has_the_checklist_and_only_a_build_checks_the_pages(period):
    checked = json.loads(iap("check", period.write(), "--json").stdout)["checklist"]
    built = json.loads(iap("build", period.path, "--json", "-o", period.output, "--engine", "builtin").stdout)[
        "checklist"
    ]
    line = {"section": "The whole plan", "text": "Every value reached its page", "rules": ["print-incomplete"]}
    assert line | {"outcome": "not-checked", "reason": "Only a build can check this."} in checked
    assert line | {"outcome": "passed", "reason": None} in built
    assert [one["text"] for one in checked] == [one["text"] for one in built]
    assert all((one["outcome"] == "person") <= (one["rules"] == []) for one in built)
