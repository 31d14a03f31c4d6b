"""The proof sees every value that a team's template leaves out."""

import html
import re
from dataclasses import replace
from functools import cache

import pytest

from generator.documents.contents import form_documents
from generator.documents.placed import Picture
from generator.pdf.own_templates import omission_problems
from generator.plan.loading import load_plan
from generator.profiles import PROFILES
from generator.zips import unzip_parts, zip_parts
from tests.documents.test_templates import made_in_word
from tests.kit import ROOT

pytestmark = pytest.mark.usefixtures("blank_checklist")

TAG = re.compile(r"\{\{(.*?)\}\}")
# Lines for a pen, and tags that choose between two fixed wordings. The chart has a test of its own, below.
NO_DATA = re.compile(r"(pen|tab|page_label|p chart|'[^']*' if .* else ('[^']*'|not_applicable))")
TICKED = ["ICS 203", "ICS 204", "ICS 205", "ICS 205A", "ICS 206", "ICS 207", "ICS 208", "Map/Chart"]
PLAN_FORMS = sorted({number for profile in PROFILES.values() for number in profile.order} - {"map"} | {"201"})


def shipped(name):
    return (ROOT / "templates_docx" / f"{name}.docx").read_bytes()


def edited(name, old, new=""):
    parts = unzip_parts(shipped(name))
    assert any(old.encode() in data for data in parts.values())
    return zip_parts({part: data.replace(old.encode(), new.encode()) for part, data in parts.items()})


def without_each_tag(name):
    parts = unzip_parts(shipped(name))
    for part in (part for part in parts if part.startswith("word/")):
        xml = parts[part].decode()
        for tag in TAG.finditer(xml):
            if not NO_DATA.fullmatch(html.unescape(tag[1]).strip()):
                yield tag[0], zip_parts(parts | {part: (xml[: tag.start()] + xml[tag.end() :]).encode()})


def with_no_blank(value, key=""):
    """A context in which every tag has something to print, and lists are short."""
    if isinstance(value, dict):
        return {key: with_no_blank(item, key) for key, item in value.items()}
    if isinstance(value, list):
        return [with_no_blank(item, key) for item in value[: None if key in ("left", "right") else 2]]
    if key == "sketch":
        return Picture(b"", 1, 1, "A sketch")
    if key in ("heading", "page_label"):
        return value
    return f"some {key}" if value == "" else value


@cache
def documents():
    """One full document for each plan template."""
    plans = [replace(load_plan(ROOT / "workbooks" / name), revision=1) for name in ("example", "example_nims")]
    found = {}
    for document in (one for plan in plans for number in PLAN_FORMS for one in form_documents(plan, number)):
        document.context = with_no_blank(document.context)
        document.context["included"] = [*TICKED, "Weather Forecast/Tides/Currents"]
        found.setdefault(document.template, document)
    return found


@pytest.mark.parametrize("number", PLAN_FORMS)
def test_removing_any_data_tag_of_a_plan_template_is_found(number):
    names = [path.stem for path in ROOT.glob(f"templates_docx/ics_{number.lower()}_*.docx")]
    assert names
    for name in names:
        document = documents()[name]
        variants = [document]
        if "own_titles" in document.context:  # the 203 has two layouts
            variants.append(replace(document, context=document.context | {"own_titles": True}))
        if "qr_code" in document.context:  # and so has the cover
            pictures = {key: Picture(b"", 1, 1, key) for key in ("cover_picture", "qr_code")}
            variants.append(replace(document, context=document.context | pictures))

        def rules(template, name=name, variants=variants):
            problems = (omission_problems(one, "own.docx", template, shipped(name), ()) for one in variants)
            return {problem.rule for own in problems for problem in own}

        assert rules(shipped(name)) == set()
        assert [tag for tag, template in without_each_tag(name) if rules(template) != {"print-incomplete"}] == []


def findings(period, name, template):
    built = period.file(f"../templates_docx/{name}.docx", template).build()
    return [(one.rule, one.severity, f"{one.source.form} {one.source.place}".strip()) for one in built.findings]


def test_a_short_value_is_missed_though_it_is_elsewhere_on_the_page(period):
    period.set("215", "Assignments", "K1", "Persons").set("215", "Assignments", "K2", 1)
    template = edited("ics_204_assignments", "{{ row.persons }}")
    assert ("print-incomplete", "error", "215 Assignments!K2") in findings(period, "ics_204_assignments", template)


@pytest.mark.parametrize(
    ("tag", "place"),
    [
        ("{{ hospital or not_applicable }}", "206 Hospitals!A2"),
        ("{{ communications or not_applicable }}", "205 Channels!A2"),
        ("{{ safety or not_applicable }}", "215A Hazards!B2"),
    ],
)
def test_what_a_204_takes_from_other_forms_is_missed(period, tag, place):
    period.add("215A", "Hazards", "Incident Area | Hazards/Risks\nAll | Mud")
    template = edited("ics_204_assignments", tag)
    assert ("print-incomplete", "error", place) in findings(period, "ics_204_assignments", template)


def test_the_chart_is_missed(period):
    found = findings(period, "ics_207_organization", edited("ics_207_organization", "{{p chart }}"))
    assert ("print-incomplete", "error", "207 Positions!B2") in found


def test_a_lost_heading_is_a_warning_unless_the_template_says_omit(period):
    name = "ics_230_meetings"
    assert findings(period, name, edited(name, "{{ time_from }}")) == [("print-incomplete", "warning", "230")]
    assert findings(period, name, edited(name, "{{ time_from }}", "{{ omit(time_from) }}")) == []


def test_omit_does_not_excuse_a_typed_value(period):
    template = edited("ics_230_meetings", "{{ row.meeting }}", "{{ omit(row.meeting) }}")
    assert ("print-incomplete", "error", "230 Meetings!D2") in findings(period, "ics_230_meetings", template)


def test_hidden_text_has_not_printed():
    document = documents()["ics_230_meetings"]
    hidden = "</w:t></w:r><w:r><w:rPr><w:vanish/></w:rPr><w:t>{{ time_to }}</w:t></w:r><w:r><w:t>"
    template = edited(document.template, "{{ time_to }}", hidden)
    (problem,) = omission_problems(document, "own.docx", template, shipped(document.template), ())
    assert "leaves out time_to" in problem.message


def test_the_same_words_may_come_by_another_key(period):
    parts = unzip_parts(edited("ics_230_meetings", "{{ date_from }}", "{{ period }}"))
    header = re.sub(rb"\{\{ (time_from|date_to|time_to) \}\}", b"", parts["word/header1.xml"])
    assert findings(period, "ics_230_meetings", zip_parts(parts | {"word/header1.xml": header})) == []


def test_a_template_that_computes_with_the_data_is_still_proved_by_its_page(period):
    template = made_in_word("{{ incident_name }} {{ prepared_by }} {{ {'0700': 'Day'}[time_from] }}")
    assert ("print-incomplete", "error", "230 Meetings!D2") in findings(period, "ics_230_meetings", template)


def test_a_reworded_signature_caption_is_found(period):
    template = edited("ics_200_cover", "Approver’s signature", "Sign here")
    built = period.file("../templates_docx/ics_200_cover.docx", template).build()
    (finding,) = built.findings
    assert (finding.rule, finding.source.file) == ("signature-line-missing", "../templates_docx/ics_200_cover.docx")
    assert "Federal Coordinating Officer and State Coordinating Officer" in finding.message


@pytest.mark.parametrize("caption", ["APPROVER’S SIGNATURE", "Approver's Signature"])
def test_a_caption_in_other_letters_still_gets_its_field(period, caption):
    template = edited("ics_200_cover", "Approver’s signature", caption)
    assert period.file("../templates_docx/ics_200_cover.docx", template).build().findings == []
