"""The agendas of meetings that are held only now and then, and the packet's map and chart."""

import pypdfium2
import pytest

from generator.documents.contents.agendas import agendas
from generator.profiles import PROFILES
from tests.audits import pdfua_faults
from tests.checks.test_rules import drawn
from tests.kit import iap, page_texts, working_text

SPELLINGS = {
    "Initial Incident Briefing": ["Initial brief", "ICS-201 Briefing", "In-brief", "Agency Administrator's Briefing"],
    "Command Meeting": ["command mtg.", "Unified Command Meeting", "Initial UC Meeting", "IC/UC Objectives Meeting"],
    "Strategy Meeting": ["STRATEGY", "Strategy session #2", "Initial Strategy Meeting & Information Sharing"],
    "Unified Coordination Group Meeting": [
        "UCG",
        "U.C.G. Mtg",
        "Unified Coordination Group (UCG) Meeting",
        "Evening UCG call - Room 4",
        "Unified Coord. Group",
    ],
}


def listing(period, *rows):
    for time, name in rows:
        period.add("230", "Meetings", f"| {time} | 20 | {name}")
    return period


def extra_agendas(period):
    return agendas(period.plan())[4:]


@pytest.mark.parametrize("profile", PROFILES.values(), ids=PROFILES)
@pytest.mark.parametrize(("name", "typed"), [(name, one) for name, more in SPELLINGS.items() for one in (name, *more)])
def test_a_meeting_is_known_by_its_usual_spellings(profile, name, typed):
    assert profile.occasional_meeting_meant_by(typed).name == name


@pytest.mark.parametrize("profile", PROFILES.values(), ids=PROFILES)
def test_no_other_meeting_is_taken_for_one(profile):
    others = ["Command Staff Meeting", "C&GS", "Objective Strategies Meeting", "Briefing", "Media Strategy", "Meeting"]
    names = [*others, "", *(meeting.name for meeting in profile.meetings)]
    assert [name for name in names if profile.occasional_meeting_meant_by(name)] == []


def test_only_a_listed_meeting_has_an_agenda_and_each_sitting_has_its_own(period):
    assert extra_agendas(period) == []
    built = listing(period, ("0900", "UCG"), ("1700", "UCG (evening)"), ("1100", "Strategy Mtg")).build()
    evening = working_text(built, "ICS-231_Agenda*Unified*1700")
    assert built.findings == []
    assert len(list(built.pdf.parent.glob("working/ICS-231*.pdf"))) == 7
    assert "UCG (evening)" in evening
    assert "03/20/2027 1700" in evening
    assert "Operations Section Chief (Oda Model)" in evening


def test_a_command_meeting_does_not_stand_in_for_the_staff_meeting(period):
    period.set("230", "Meetings", "D3", "Command Meeting")
    assert [rule for rule, _ in period.findings()] == ["meeting-missing"]


def test_under_nims_a_strategy_meeting_stands_in_only_while_the_staff_meeting_is_not_listed(period):
    listing(period.detail("200", "Profile", "NIMS"), ("1700", "Strategy Meeting"))
    assert period.findings() == []
    assert period.plan().meetings[-1].standard is None
    period.drop("230", "Meetings", 3)
    assert period.plan().meetings[-1].standard.name == "Command and General Staff Meeting"
    assert [one.context["meeting"] for one in extra_agendas(period)] == ["Strategy Meeting"]


def test_the_initial_briefing_has_its_agenda_on_the_first_day(period):
    period.books = {}
    period.detail("201", "Incident Name", "Example Fire")
    period.add("201", "Organization", "Position | Name\nIncident Commander | Ivy Example")
    period.add("230", "Meetings", "Time | Meeting\n1400 | Initial Briefing")
    (agenda,) = agendas(period.plan())
    assert agenda.context["agenda"][-1]["briefed_by"] == "Incident Commander (Ivy Example)"


@pytest.mark.parametrize("profile", PROFILES)
def test_the_schedule_lists_none_of_them(tmp_path, profile):
    listed = iap("schedule", tmp_path, "--profile", profile).stdout
    assert "Planning Meeting" in listed
    assert [name for name in SPELLINGS if name in listed] == []


def test_the_nims_briefing_covers_every_topic(period):
    topics = [row["topic"] for row in agendas(period.detail("200", "Profile", "NIMS").plan())[3].context["agenda"]]
    wanted = {"Organization", "Medical plan", "Public information", "Liaison", "Breakout locations", "Finance"}
    assert wanted <= {topic.partition(":")[0] for topic in topics}


def test_the_packet_has_every_map_and_the_chart_at_wall_size(period):
    packet = drawn(period).build(packet=True).pdf.parent / "working" / "packet"
    (wall_map,), (chart,) = packet.glob("Wall*map.pdf"), packet.glob("Wall*chart.pdf")
    for path, pages in ((wall_map, 1 + len(period.plan().supplied.maps)), (chart, 1)):
        with pypdfium2.PdfDocument(path.read_bytes()) as document:
            assert [page.get_size() for page in document] == [(1584, 1224)] * pages
    assert "INCIDENT MAP" in page_texts(wall_map)[0]
    assert "Ola Pattern" in page_texts(chart)[0]
    assert pdfua_faults(packet) == []


def test_a_plan_with_no_map_has_no_wall_map(period):
    packet = period.drop("maps/map.png").build(packet=True).pdf.parent / "working" / "packet"
    assert not list(packet.glob("*map.pdf"))
    assert list(packet.glob("*chart.pdf"))
