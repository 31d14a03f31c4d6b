"""A ditto mark means nothing once its row prints apart from the one above."""

import pytest

from generator import pipeline
from generator.documents.contents.assignment_lists import assignment_lists
from generator.values.dittos import is_ditto


@pytest.mark.parametrize(
    "text", ['"', "”", "''", '" "', '-"-', "〃", "-do-", "Ditto", "same", "Same as above.", "(as above)"]
)
def test_these_are_dittos(text):
    assert is_ditto(text)


@pytest.mark.parametrize(
    "text", ["", "-", '6"', '"Big Red"', "Use the same gate.", "Same Day Clinic", "Above the dam", "DO"]
)
def test_these_are_not(text):
    assert not is_ditto(text)


@pytest.mark.parametrize(
    ("form", "sheet", "cell", "text"),
    [
        ("215", "Assignments", "I4", '"'),
        ("215", "Assignments", "H4", "same"),
        ("215", "Assignments", "G4", "Same as above"),
        ("205", "Channels", "C2", "same"),
        ("205", "Channels", "D2", '"'),
        ("205A", "Contacts", "C5", '"'),
        ("207", "Positions", "C6", '"'),
    ],
)
def test_a_ditto_that_is_reprinted_gets_one_warning(period, form, sheet, cell, text):
    period.set(form, sheet, cell, text)
    assert period.findings() == [("value-invalid", f"{form} {sheet}!{cell}")]
    assert "type the value itself" in period.messages()


def test_a_ditto_does_not_make_the_plan_a_draft(period):
    (finding,) = pipeline.check(period.set("215", "Assignments", "I4", '"').write())
    assert finding.severity == "warning"
    assert finding.message.startswith("Reporting Time is only a ditto mark.")


def test_a_ditto_that_stays_under_its_neighbour_is_left_alone(period):
    period.add("206", "Aid Stations", 'Name | Location\nNorth Station | Lobby\nSouth Station | "')
    assert period.findings() == []


@pytest.mark.parametrize(
    ("frequency", "tone", "printed"),
    [
        ("same", "same", "RX/TX 154.2800 tone 156.7"),
        ("Simplex", "156.7", "RX/TX 154.2800 tone 156.7"),
        ("same as RX", "100.0", "RX 154.2800 tone 156.7, TX 154.2800 tone 100.0"),
        ("153.89", "same", "RX 154.2800 tone 156.7, TX 153.8900 tone 156.7"),
    ],
)
def test_same_under_tx_means_as_received(period, frequency, tone, printed):
    heading, row = period.books["205"]["Channels"]
    heading += ["TX Frequency", "TX Tone"]
    row += [frequency, tone]
    assert period.findings() == []
    assert assignment_lists(period.plan())[0].context["communications"] == f"TAC 1: {printed}"
