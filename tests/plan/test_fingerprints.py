"""A plan matches its sources until something that shapes it changes, and whatever the parsers come to make of them."""

import io
import zipfile

import docx
import pytest

from generator.files import shipped
from generator.output.edition import Edition
from generator.plan.fingerprints.format_2 import take_fingerprint
from generator.workbook import reading
from tests.kit import ROOT, picture

FORMAT_1 = "badaaae1f4a4b635ae8eaf6800ec0c9cedc45e78a2610c13a2f7bb7b4b02afe2"  # as the first release gave it
TEMPLATE = "templates_docx/ics_204_assignments.docx"


def edition_of(period):
    taken = take_fingerprint(period.plan())
    return Edition(taken.cells, False, 0, fingerprint_format=2, values_fingerprint=taken.values)


def template(words):
    document = docx.Document(shipped("templates_docx") / "ics_204_assignments.docx")
    document.add_paragraph(words)
    document.save(buffer := io.BytesIO())
    return buffer.getvalue()


def number_format(sheet, cell, code):
    return lambda workbook: setattr(workbook[sheet][cell], "number_format", code)


@pytest.fixture
def team(period):
    """With a template, a number, and a tone that comes from the 217A."""
    period.file(TEMPLATE, template("Ours")).set("215", "Assignments", "H2", 12).set("205", "Channels", "D2", None)
    return period.add("217A", "Channels", "Name | RX Frequency | RX Tone \n TAC 1 | 154.2800 | 156.7")


CHANGES = {
    "a cell": lambda period: period.set("215", "Assignments", "G2", "New work."),
    "a number format": lambda period: period.touch("215", number_format("Assignments", "H2", '"Gate "0')),
    "a tone that the 205 borrows": lambda period: period.set("217A", "Channels", "C2", "103.5"),
    "a map": lambda period: period.file("maps/map.png", picture(colour="white")),
    "an attachment": lambda period: period.file("attachments/notice.png", picture()),
    "a logo": lambda period: period.file("logos/seal.png", picture()),
    "a template": lambda period: period.file(TEMPLATE, template("Ours, changed")),
}
NO_CHANGES = {
    "a 214": lambda period: period.detail("214", "Name", "Pat Example"),
    "the 214's template": lambda period: period.file("templates_docx/ics_214_activity_log.docx", template("Log")),
    "another spelling": lambda period: period.set("215", "Assignments", "I2", "7:30 AM"),
    "a note in the margin": lambda period: period.set("215", "Assignments", "P2", "Ask Kim"),
    "a channel that is not used": lambda period: period.add("217A", "Channels", "TAC 9 | 155.1600"),
}


@pytest.mark.parametrize("name", [*CHANGES, *NO_CHANGES])
def test_only_what_shapes_the_plan_is_a_change(team, name):
    edition = edition_of(team)
    assert edition.matches((CHANGES | NO_CHANGES)[name](team).plan()) == (name in NO_CHANGES)


def test_a_better_parser_new_names_and_new_properties_are_no_change(team, monkeypatch):
    edition, read_value = edition_of(team), reading.read_value

    def shouting(*arguments):
        value = read_value(*arguments)
        return value.reworded(value.replace("pumps", "PUMPS"))

    monkeypatch.setattr(reading, "read_value", shouting)
    team.touch("215", lambda workbook: setattr(workbook.properties, "creator", "Someone else")).write()
    (team.path / "ics_215.xlsx").rename(team.path / "ICS 215 Branch I.xlsx")
    (team.path / "maps/map.png").rename(team.path / "maps/area.png")
    with zipfile.ZipFile(team.path / TEMPLATE, "a") as archive:
        archive.writestr("customXml/item9.xml", "<library/>")
    assert take_fingerprint(team.plan()).values != edition.values_fingerprint
    assert edition.matches(team.plan())


def spell_as_the_parsers_have_since_learned(period):
    # FORMAT_1 holds a checksum of the map's bytes, and Pillow compresses otherwise on Windows.
    period.files["maps/map.png"] = (ROOT / "tests/plan/format-1-map.png").read_bytes()
    period.set("215", "Assignments", "E2", "Jon Reyes\nAnn Other").set("207", "Positions", "E4", "Dee Standin\nAl Also")
    period.set("215", "Assignments", "F2", "202-555-0111\n202-555-0119").set("215", "Assignments", "I2", "3/20 0730")
    period.set("215", "Assignments", "I3", "3/20/27 0730").set("215", "Assignments", "I4", "March 20 0800")
    period.set("215", "Assignments", "H2", 12).touch("215", number_format("Assignments", "H2", '"Gate "0'))
    period.set("215", "Assignments", "F3", 2025550112)
    period.touch("215", number_format("Assignments", "F3", "(000) 000-0000"))
    period.add("205", "Channels", "HF 1 | Branch I | 3955 | 123 \n TAC 2 | Branch I | 155 | TBD")
    period.set("207", "Positions", "F1", "ICS Role").set("207", "Positions", "F4", "Operations Section Chief")
    period.set("207", "Positions", "G1", "Unit").set("207", "Positions", "G6", "Division A")
    period.add("200", "Rules", "Rule | Level \n span-of-control | Off")
    return period.add("200", "Declarations", "State | EO 2027-14 \n FEMA | DR-4999-KY")


def test_format_1_is_recomputed_as_the_first_release_took_it(period):
    edition = Edition(FORMAT_1, False, 0)
    assert edition.matches(spell_as_the_parsers_have_since_learned(period).plan())
    assert not edition.matches(period.set("215", "Assignments", "I2", "3/21 0730").plan())
