"""The rest of a day's round: schedule, status, changes, packet and watching."""

import json
import re
from datetime import timedelta

import icalendar
import pytest

from generator.cycle.watching import saves
from tests.kit import iap, page_texts, working_text


def test_the_schedule_works_back_from_the_deadline(period):
    times = re.findall(
        r"(03/\d\d/2027) +(\d{4}) +(?:\d+ +)?(\w+)", iap("schedule", period.write(), "--deadline", "5pm").stdout
    )
    assert [time[1:] for time in times] == [
        ("0600", "Operations"),
        ("0900", "Command"),
        ("1100", "Operations"),
        ("1400", "Planning"),
        ("1500", "Prepare"),
        ("1700", "Deadline"),
    ]


def test_the_schedule_needs_no_incident_and_crosses_midnight(tmp_path):
    output = iap("schedule", tmp_path, "--deadline", "0400", "--start", "0600", "--profile", "nims").stdout
    assert re.search(r"0500 .*Operational Period Briefing.*\n2000 .*\n2200 +60 +Tactics Meeting.*\n0100 ", output)
    assert iap("schedule", tmp_path, "--deadline", "late").exit_code == 2


def test_a_new_230_has_the_same_times(period):
    iap("add", "230", period.drop("230").write(), "--deadline", "1700")
    assert [f"{row['date']} {row['time']}" for row in period.plan().meetings] == [
        f"03/20/2027 {time}" for time in ("0600", "0900", "1100", "1400")
    ]


def test_a_build_writes_a_calendar_and_agendas(period):
    built = period.build()
    events = icalendar.Calendar.from_ical(built.pdf.with_name("meetings.ics").read_bytes()).walk("VEVENT")
    assert events[3].start.isoformat() == "2027-03-20T15:00:00-04:00"
    assert (events[3].duration, events[3].walk("VALARM")[0].TRIGGER) == (timedelta(minutes=45), timedelta(minutes=-15))
    assert len(list(built.pdf.parent.glob("working/ICS-231_Agenda*.pdf"))) == 4
    assert "Approval of the 215s Operations Section Chief (Oda Model)" in working_text(built, "*Tactics*")


def test_status_shows_how_each_form_stands(period):
    period.drop("230").detail("202", "Weather", None).detail("208", "Prepared By", "Pat Example").write()
    board = {line["form"]: line for line in json.loads(iap("status", period.path, "--json").stdout)["forms"]}
    assert [board[form]["state"] for form in ("230", "208", "202", "204", "206")] == [
        "missing",
        "empty",
        "has errors",
        "ready",
        "ready",
    ]
    assert re.search(
        r"206 +ics_206.xlsx +Safety Officer +ready +\d\d/\d\d/\d{4} \d{4}", iap("status", period.path).stdout
    )


def test_diff_names_each_change_in_the_terminal_and_on_a_page(second):
    second.add("202", "Objectives", "3 | Open shelters").set("207", "Positions", "B6", "New Person").drop(
        "215", "Assignments", 3
    )
    second.set("205", "Channels", "C2", "155.0000").add("206", "Hospitals", "East Hospital").write()
    changes = json.loads(iap("diff", second.path, "--json").stdout)["changes"]
    assert [(change["topic"], change["kind"], change["name"]) for change in changes] == [
        ("Objectives", "added", "Objective 3"),
        ("People", "changed", "Division A Supervisor"),
        ("Assignments", "removed", "Division A, Debris Crew 1"),
        ("Channels", "changed", "TAC 1"),
        ("Hospitals", "added", "East Hospital"),
    ]
    assert "now: RX Frequency: 154.2800" in iap("diff", second.path, second.path.with_name("period-01")).stdout
    assert "Name: Abe Instance (FEMA) Name: New Person (FEMA)" in working_text(second.build(), "Changes*")
    assert (
        "not yet decided: 1 assignment"
        in iap("diff", second.set("215", "Assignments", "J2", "Proposed").write()).stdout
    )


def test_the_packet_is_made_on_request(second):
    second.add("215", "Needs", "Division/Group | Item | Required | On Hand\nA | Pump | 5 | 2\nO | pump | 1 | 4")
    second.add("211", "Check-Ins", "Resource Identifier | Kind\nWater Team 1\nIdle Crew | Crew")
    assert not list(second.build().pdf.parent.glob("working/*/*"))
    built = second.add("215", "Assignments", "1 | I | A | Late Team | | | Wait. | | | Disapproved").build(packet=True)
    packet = working_text(built, "packet/*")
    assert packet.index("Late Team") < packet.index("Debris Crew 2")  # the wall follows the chart
    for fact in (
        "Pump 6 6 3",
        "Status Idle Crew Crew",
        "First listed in period-01, Active",
        "Staffing for 2 divisions",
        "Total 3 6 0",
        "☐ The response is over",
    ):
        assert fact in packet
    extract = page_texts(built.pdf.parent / "working" / "extracts" / "Division-O.pdf")
    assert len(extract) == 8
    assert "Open Mill Road" in extract[5]
    assert f"IAP Page 8 of {built.pages}" in extract[5]
    assert "Restart the pumps" not in " ".join(extract)


def test_watching_builds_once_for_each_complete_save(period):
    workbook = period.write() / "ics_202.xlsx"
    saved, seen = workbook.read_bytes() + b" ", []
    steps = iter(
        [
            lambda: workbook.with_name("~$ics_202.xlsx").write_bytes(b"lock"),
            lambda: None,
            lambda: workbook.with_name("A1B2C3D4").write_bytes(saved),
            lambda: workbook.rename(workbook.with_name("E5F6.tmp")),
            lambda: workbook.with_name("A1B2C3D4").rename(workbook),
            *[lambda: None] * 4,
        ]
    )

    def interrupt():
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        for _ in saves(period.path, lambda _: next(steps, interrupt)()):
            seen.append(workbook.read_bytes() == saved)
    assert seen == [False, True]


def test_watching_gives_a_workbook_that_has_vanished_a_second_to_come_back(period):
    workbook = period.write() / "ics_202.xlsx"
    pauses = []

    def wait(seconds):
        pauses.append(seconds)
        workbook.unlink(missing_ok=True)

    builds = saves(period.path, wait)
    next(builds), next(builds)
    assert (len(pauses), pauses[0] < 0.5, pauses[1]) == (2, True, 1)
