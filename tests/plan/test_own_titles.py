"""A team with its own titles: the organization comes from Reports To, and the units from the 215."""

import re

import pypdf
import pytest

from generator import pipeline
from generator.documents.contents import form_documents
from generator.plan import ics_positions as ics
from generator.plan.titles import read_title
from tests.kit import SHARED, iap, needs_shared, page_texts, sheet, text_of

CHART = """
    Position | Name | Reports To | ICS Role | Unit
    County Coordinator | Ada Example
    Press Secretary | Bo Sample | County Coordinator
    Field Chief | Cy Model | County Coordinator | Operations Section Chief
    Deputy Field Chief | Di Standin (by phone) | Field Chief
    Zone 4 Captain | Ed Pattern | Deputy Field Chief
    Pumps Foreman (Day) | Flo Instance | Field Chief
    Pumps Foreman (Night) | Gus Specimen | Field Chief
    Pumps Foreman (T) | Hal Learner | Pumps Foreman
    Works Boss | Ivy Dummy | County Coordinator
    Yard Hand (East) | Jo Mock | Works Boss | | Sandbags
    Yard Hand (West) | Kit Trial | Works Boss
    Gate Keeper | | Works Boss"""
CONTACTS = """
    Position | Name | Phone
    Flood line, all hours | | 202-555-0120
    Pumps Foreman (T) | | 202-555-0123
    Pumps Foreman (Night) | | 202-555-0122
    Pumps Foreman | Instance, Flo | 202-555-0121
    Yard Hand (West) | | 202-555-0125
    Yard Hand (East) | | 202-555-0124
    Deputy Field Chief | Di Standin | 202-555-0126
    Operations Section Chief | | 202-555-0127"""


@pytest.fixture
def team(period):
    period.detail("200", "Profile", "NIMS").drop("205").drop("206")
    period.books["200"]["Approvers"] = sheet("Role | Name \n County Coordinator")
    period.books["207"]["Positions"], period.books["205A"]["Contacts"] = sheet(CHART), sheet(CONTACTS)
    for row, unit in zip(period.books["215"]["Assignments"][1:], ("Sandbags", "pumps", "Zone 4"), strict=True):
        row[1:3] = [None, unit]
    return period


def personnel(plan):
    lists = form_documents(plan, "204")
    return {one.context["unit"]: [(p["name"], p["contact"]) for p in one.context["personnel"]] for one in lists}


def blocks(plan):
    """By each heading of the 203, its labels and names."""
    context, found = form_documents(plan, "203")[0].context, {}
    for line in (*context["left_side"], *context["right_side"]):
        if line["heading"]:
            current = found.setdefault(line["heading"], [])
        elif line["name"]:
            current.append(f"{line['label']}: {line['name']}")
    return found


def test_own_titles_shifts_trainees_and_vacancies_are_no_finding(team):
    assert team.findings() == []


def test_each_204_names_its_own_chain_for_every_shift(team):
    assert personnel(team.plan()) == {
        "Zone 4": [
            ("Cy Model, Field Chief", "202-555-0127"),
            ("Di Standin (by phone), Deputy Field Chief", "202-555-0126"),
            ("Ed Pattern, Zone 4 Captain", "TBD"),
        ],
        "pumps": [
            ("Cy Model, Field Chief", "202-555-0127"),
            ("N/A", "N/A"),
            ("Flo Instance, Pumps Foreman (Day)", "202-555-0121"),
            ("Gus Specimen, Pumps Foreman (Night)", "202-555-0122"),
        ],
        "Sandbags": [("Ivy Dummy, Works Boss", "TBD"), ("N/A", "N/A"), ("Jo Mock, Yard Hand (East)", "202-555-0124")],
    }


def test_the_203_files_people_by_their_chain(team):
    listed = blocks(team.plan())
    assert listed["3. Incident Commander(s) and Command Staff:"] == [
        "County Coordinator: Ada Example",
        "Press Secretary: Bo Sample",
    ]
    assert "Pumps Foreman (T): Hal Learner" in listed["7. Operations Section:"]
    assert listed["Works:"] == [
        "Works Boss: Ivy Dummy",
        "Yard Hand (East): Jo Mock",
        "Yard Hand (West): Kit Trial",
        "Gate Keeper: Vacant",
    ]


@pytest.mark.parametrize(
    ("profile", "role"), [("NIMS", "Incident Commander"), ("FEMA", "Federal Coordinating Officer")]
)
@pytest.mark.parametrize("has_empty_row", [False, True])
def test_a_role_left_from_the_new_cover_is_an_error_that_offers_the_commanders_title(
    team, profile, role, has_empty_row
):
    team.detail("200", "Profile", profile).set("200", "Approvers", "A2", role)
    if has_empty_row:
        team.add("207", "Positions", role)
    (finding,) = (one for one in pipeline.check(team.write()) if one.rule.startswith("approver"))
    assert (finding.rule, finding.source.place) == ("approver-missing", "Approvers!B2")
    assert "Change the Role to County Coordinator, who is in command" in finding.message


def test_an_approver_with_no_name_keeps_the_plan_a_draft_and_the_role_is_not_the_name(team):
    built = team.set("200", "Approvers", "A2", "Incident Commander").build()
    assert built.draft
    assert re.search(r"Name: _+, Incident Commander", text_of(built, "202")[0])


def test_an_approver_under_an_ics_title_is_compared_with_whoever_is_in_command(team):
    team.set("200", "Approvers", "A2", "Incident Commander").set("200", "Approvers", "B2", "Wrong Person")
    assert team.findings() == [("approver-mismatch", "200 Approvers!B2")]
    assert "in command the 207 has Ada Example as County Coordinator" in team.messages()
    assert team.set("200", "Approvers", "B2", "Ada Example").findings() == []


def test_each_of_femas_approvers_needs_a_name(period):
    period.set("207", "Positions", "B3", None)
    assert period.findings() == [("approver-missing", "200 Approvers!B3")]
    assert "Type the approver's name, here or beside that position on the 207." in period.messages()
    assert period.set("200", "Approvers", "B3", "Sid Sample").findings() == []


@pytest.mark.parametrize("typed", ["4", "Div 4", "Sector 4", "4 (Night)"])
def test_a_number_of_the_wrong_kind_suggests_the_unit_that_has_it(team, typed):
    team.add("207", "Positions", "Zone 5 Captain | Lu Five | Field Chief").set("215", "Assignments", "C4", typed)
    assert "4 is not on the organization chart. Did you mean Zone 4?" in team.messages()


@pytest.mark.parametrize(
    ("short", "full"),
    [
        ("Shelter Grp Sup", "Shelter Group Supervisor"),
        ("Shelter Grp. Supvr.", "Shelter Group Supervisor"),
        ("Div A Spvr", "Division A Supervisor"),
        ("Br II Dir", "Branch II Director"),
        ("Air Ops Br. Dir.", "Air Operations Branch Director"),
        ("Dist 3 Chief", "District 3 Chief"),
    ],
)
def test_a_title_may_shorten_its_units_kind(short, full):
    assert (read_title(short).key, read_title(short).kind) == (read_title(full).key, read_title(full).kind)


def test_a_shortened_group_is_in_operations_and_leads_its_work(period):
    period.add("207", "Positions", "Shelter Grp Sup | Lu Short | FEMA")
    unit = period.set("215", "Assignments", "C2", "Shelter Group").plan().units.named("Shelter Group")
    assert (unit.name, unit.leader.names, unit.leader.section) == ("Shelter Group", "Lu Short", ics.OPERATIONS)


def test_dist_with_no_number_is_no_district():
    assert read_title("Food Dist Manager").unit == ""


def test_the_203_sets_departments_apart_from_the_section_above_them(team):
    context = form_documents(team.plan(), "203")[0].context
    printed = [line["heading"] or line["label"] for line in (*context["left_side"], *context["right_side"])]
    assert printed[printed.index("Works:") - 1] == "Other Sections and Departments:"


def test_a_long_203_says_which_block_each_page_continues(team):
    team.add("207", "Positions", "\n".join(f"Loader {n} | Person {n} | Works Boss" for n in range(60)))
    first, second = form_documents(team.plan(), "203")[0].context["pages"]
    assert "Works (continued):" in (second["left"][0]["heading"] if second["left"] else second["right"][0]["heading"])
    assert len(first["left"]) + len(first["right"]) > 50


def test_the_plan_prints_and_command_signs_on_its_line(team):
    built = team.build()
    (chart,) = text_of(built, "207")
    (field,) = pypdf.PdfReader(built.pdf).pages[1]["/Annots"]
    assert (built.findings, built.draft) == ([], False)
    assert "(Day) Flo Instance (Night) Gus Specimen (T) Hal Learner" in chart
    assert all(words in chart for words in ("Gate Keeper", "Vacant", "ICS: Operations Section Chief"))
    assert (field["/T"], field["/Rect"][2] - field["/Rect"][0] > 100) == ("County-Coordinator", True)


def test_someone_outside_command_cannot_approve_alone(team):
    team.set("200", "Approvers", "A2", "Works Boss")
    assert team.findings() == [("approver-missing", "200 Approvers!A3")]
    assert "with the Role County Coordinator" in team.messages()


def test_two_unrelated_candidates_are_a_finding_until_the_unit_column_chooses(team):
    team.set("215", "Assignments", "C2", "Yard").set("207", "Positions", "E11", None)
    assert team.findings() == [("unit-leader-ambiguous", "215 Assignments!C2")]
    assert team.set("207", "Positions", "E12", "Yard").findings() == []


def test_of_two_candidates_in_one_line_the_higher_leads(team):
    team.add("207", "Positions", "Pumps Mechanic | Lu Fixer | Pumps Foreman (Night)")
    assert team.plan().units.named("Pump").leader.label == "Pumps Foreman (Day)"


def test_each_department_may_have_a_position_of_the_same_title(team):
    team.add("207", "Positions", "Clerk | Mo One | Works Boss\nClerk | Ned Two | Field Chief")
    assert team.findings() == []
    assert "Clerk: Ned Two" in blocks(team.plan())["7. Operations Section:"]


def test_a_superior_that_could_be_either_of_two_is_a_finding(team):
    team.add("207", "Positions", "Shoveller | Oz Digger | Yard Hand")
    assert "Type Yard Hand (East) or Yard Hand (West)." in team.messages()


def test_the_rows_of_a_new_workbook_do_not_get_in_the_way(team):
    expected = personnel(team.plan())
    team.books["207"]["Positions"][1:1] = [[title] for title in team.plan().profile.positions]
    assert (team.findings(), personnel(team.plan())) == ([], expected)


def test_the_201s_chart_takes_own_titles_too(team):
    team.books = {"201": {"Details": sheet("Incident Name | Barn Fire"), "Organization": sheet(CHART)}}
    built = team.build()
    assert built.findings == []
    assert "Jo Mock Unit: Sandbags" in text_of(built, "201")[0]


@pytest.mark.parametrize(
    ("title", "key"),
    [
        ("OSC2", ics.OPERATIONS),
        ("Operations", ics.OPERATIONS),
        ("Ops Section Chief (OSC)", ics.OPERATIONS),
        ("Division A", "unit a"),
        ("DIVS A", "unit a"),
        *((title, "branch i") for title in ("OPBD I", "opbd-1", "OPBD (I)", "Branch I OPBD", "OPBD Branch One")),
        *((title, "unit 2") for title in ("DIVS 2", "Div 2 DIVS")),
        ("DIVS Sheltering Group", "unit sheltering"),
        ("S.O.F.", ics.SAFETY),
        ("Logs Chief", ics.LOGISTICS),
        ("Fin/Admin Sec. Chief", ics.FINANCE),
        ("SOF", ics.SAFETY),
        ("STAM", "unit staging area"),
        ("DMOB", "demobilization unit leader"),
        ("SUPL", "supply unit leader"),
        ("PROC", "procurement unit leader"),
    ],
)
def test_mnemonics_and_short_titles_are_ics_positions(period, title, key):
    period.books["207"]["Positions"][3:] = [[title, "Sam Second"]]
    assert period.plan().organization.in_role(key).names == "Sam Second"


def test_a_mnemonic_may_have_full_stops(period):
    assert period.set("207", "Positions", "A3", "S.C.O.").findings() == []


@pytest.mark.parametrize(
    ("day", "night"),
    [
        ("Day Pumps Foreman", "Night Pumps Foreman"),
        ("Pumps Foreman", "Night Pumps Foreman"),
        ("Pumps Foreman Days", "Pumps Foreman Nights"),
        ("Pumps Day Foreman", "Pumps Night Foreman"),
        ("Pumps Foreman 1st shift", "Pumps Foreman 2nd shift"),
        ("First Shift Pumps Foreman", "Second Shift Pumps Foreman"),
        ("Pumps Foreman A Shift", "Pumps Foreman B Shift"),
        ("Pumps Foreman 0700-1900", "Pumps Foreman 1900-0700"),
        ("Pumps Foreman (7a-7p)", "Pumps Foreman (7p-7a)"),
    ],
)
def test_shifts_need_no_brackets(team, day, night):
    team.set("207", "Positions", "A7", day).set("207", "Positions", "A8", night).set("205A", "Contacts", "A4", night)
    assert team.findings() == []
    assert personnel(team.plan())["pumps"][2:] == [
        (f"Flo Instance, {day}", "202-555-0121"),
        (f"Gus Specimen, {night}", "202-555-0122"),
    ]


def test_a_night_manager_who_names_no_superior_shares_the_managers_box(team):
    team.add("207", "Positions", "Night Works Boss | Lu Late")
    assert team.plan().organization.titled("Works Boss").names == "Ivy Dummy, Lu Late"
    assert "(Night) Lu Late" in text_of(team.build(), "207")[0]


def test_day_and_night_may_be_part_of_a_title_or_of_a_units_name(team):
    team.add("207", "Positions", "Day Care Lead | Lu One | Works Boss")
    team.add("207", "Positions", "Day Camp Host | Mo Two | Works Boss\nNight Camp Host | Ned Three | Works Boss")
    plan = team.set("215", "Assignments", "C2", "Day Camp").set("215", "Assignments", "C3", "Night Camp").plan()
    assert plan.organization.titled("Day Care Lead").holder.title.shift == ""
    assert [plan.units.named(name).leader.names for name in ("Day Camp", "Night Camp")] == ["Mo Two", "Ned Three"]


def test_shifts_under_different_superiors_bring_both_chains_to_the_204(team):
    team.add("207", "Positions", "East Lead | Lu East | Field Chief\nWest Lead | Mo West | Field Chief")
    team.set("207", "Positions", "C7", "West Lead").set("207", "Positions", "C8", "East Lead").drop(
        "207", "Positions", 9
    )
    plan = team.add("215A", "Hazards", "Incident Area | Hazards/Risks\nEast Lead | Mud").plan()
    names = [name.partition(",")[0] for name, _ in personnel(plan)["pumps"]]
    assert names == ["Cy Model", "Mo West", "Lu East", "Flo Instance", "Gus Specimen"]
    assert plan.hazards[0].area.units == {plan.units.named("pumps")}


def test_a_divisions_shifts_may_be_in_different_branches(period):
    period.add("207", "Positions", "Branch II Director | Lu Two\nDivision A Supervisor (Night) | Mo Late | | Branch II")
    (context, _) = (one.context for one in form_documents(period.plan(), "204"))
    assert (context["branch"], context["director"]["name"]) == ("Branch I and Branch II", "Bea Specimen\nLu Two")


@pytest.mark.parametrize(
    "typed",
    [
        "County Coordinator and Health and Safety Head", "Health and Safety Head / County Coordinator",
        "the County Coordinator & the Health and Safety Head", "Both commanders", "the Unified Command",
        "the County Coordinator", "County Coordinator Example", "Ada Example, County Coordinator", "A. Example",
    ],
)  # fmt: skip
def test_reports_to_may_name_joint_commanders_or_be_worded_freely(team, typed):
    team.add("207", "Positions", "Health and Safety Head | Lu Joint").set("207", "Positions", "C10", typed)
    organization = team.plan().organization
    assert (organization.bad_links, organization.titled("Works Boss").superior.is_command) == ((), True)


def test_two_superiors_outside_command_are_a_finding(team):
    team.set("207", "Positions", "C13", "Works Boss and Field Chief")
    assert "Type Works Boss or Field Chief." in team.messages()


@pytest.mark.parametrize("branch", ["Branch One", "one", "1st Branch", "Branch No. 1"])
def test_a_branchs_number_may_be_a_word(period, branch):
    assert period.set("215", "Assignments", "B2", branch).findings() == []


@pytest.mark.parametrize(
    ("name", "is_same"),
    [
        *((name, True) for name in ("Model O.", "MODEL Oda", "Model Oda", "O. Model", "Oda M.", "Model")),
        *((name, False) for name in ("Model P.", "Ida Model", "O. M.", "Oda Model Jr.")),
    ],
)
def test_a_name_on_the_205a_may_be_turned_round_or_cut_short(period, name, is_same):
    period.set("205A", "Contacts", "B3", name)
    assert period.findings() == ([] if is_same else [("contact-mismatch", "205A Contacts!B3")])


def test_a_department_is_named_by_its_heads_unit_cell_or_else_by_the_whole_title(team):
    team.add("207", "Positions", "Chief Geologist | Lu Rock | County Coordinator\nDriller | Mo Bit | Chief Geologist")
    assert "Chief Geologist and staff:" in blocks(team.plan())
    team.set("207", "Positions", "E14", "Geology").set("215", "Assignments", "C2", "Driller")
    plan = team.add("215A", "Hazards", "Incident Area | Hazards/Risks\nGeology | Dust").plan()
    assert "Geology:" in blocks(plan)
    assert plan.units.named("Driller") in plan.hazards[0].area.units and not plan.hazards[0].is_in_doubt


@pytest.mark.parametrize(
    "rows",
    [
        "Hydrologist | Lu Flow | County Coordinator",
        "Hydrologist | Lu Flow | County Coordinator | Technical Specialist",
        "Hydrologist | Lu Flow | County Coordinator | | Gauges",
        "Hydrologist | Lu Flow | County Coordinator \n Assistant Hydrologist | Mo Drop | Hydrologist",
        "Hydrologist | Lu Flow | County Coordinator \n Aide to the Hydrologist | Mo Drop | Hydrologist",
        "Hydrologist | Lu Flow | County Coordinator \n Hydrologist (North) | Mo Drop | Lu Flow",
    ],
)
def test_a_specialist_under_command_is_command_staff(team, rows):
    listed = blocks(team.add("207", "Positions", rows).plan())
    assert "Hydrologist: Lu Flow" in listed["3. Incident Commander(s) and Command Staff:"]
    assert not [heading for heading in listed if "Hydrologist" in heading]


def test_a_specialist_with_staff_is_not_called_a_department(team):
    team.add("207", "Positions", "Hydrologist | Lu Flow | County Coordinator \n Gauge Reader | Mo Drop | Hydrologist")
    assert blocks(team.plan())["Hydrologist and staff:"] == ["Hydrologist: Lu Flow", "Gauge Reader: Mo Drop"]


@pytest.mark.parametrize(
    ("title", "name", "expected"),
    [
        ("Division A Supervisor (Night)", "Abe Instance (night)", "Abe Instance (night)"),
        ("Division A Supervisor (Night) (Night)", "Abe Instance", "Abe Instance (Night)"),
        ("Night Shift Division A Supervisor (Night Shift)", "Abe Instance", "Abe Instance (Night Shift)"),
        ("Division A Supervisor ((Day))", "Abe Instance", "Abe Instance (Day)"),
        ("Division A Supervisor (Day)", "Abe Day (remote)", "Abe Day (remote) (Day)"),
    ],
)
def test_a_204_gives_a_leaders_shift_once(period, title, name, expected):
    plan = period.set("207", "Positions", "A6", title).set("207", "Positions", "B6", name).plan()
    assert personnel(plan)["Division A"][-1] == (expected, "202-555-0103")


def test_a_204_repeats_no_placeholder_and_doubles_no_bracket(period):
    period.books["206"]["Hospitals"] = sheet("Name | Serves | Address | Contact \n North Hospital | All | N/A | n/a")
    period.books["205"]["Channels"] = sheet(
        "Zone | Channel | Function | Name | Assignment | RX Frequency | RX Tone | TX Frequency \n"
        "N/A | N/A | N/A | TAC 1 | All | 154.28 | N/A | N/A"
    )
    period.add("205A", "Contacts", "Division A Supervisor | | N/A")
    period.add("215A", "Hazards", "Incident Area | Hazards/Risks \n (Day) | Sun \n Div A (north end) | Mud")
    plan = period.plan()
    context = form_documents(plan, "204")[0].context
    assert context["hospital"] == "North Hospital"
    assert context["communications"] == "TAC 1: RX 154.2800"
    assert context["safety"] == "(Day) Sun\n[Div A (north end)] Mud"
    assert context["supervisor"]["contact"] == "202-555-0103"
    assert "print-incomplete" not in [finding.rule for finding in period.build().findings]


def test_the_fema_204_says_once_that_there_is_no_branch_director(period):
    period.set("207", "Positions", "D6", "OSC").set("215", "Assignments", "B2", None).set(
        "215", "Assignments", "B3", None
    )
    text = " ".join(text_of(period.build(), "204"))
    assert "Branch Director: N/A" in text and "N/A, N/A" not in text


def test_a_trainee_and_their_principal_keep_their_own_numbers(period):
    period.add("207", "Positions", "Division A Supervisor (T) | Ben Learner | State")
    period.books["205A"]["Contacts"].insert(1, ["Division A Supervisor (T)", None, "202-555-0150"])
    numbers = {contact.name: contact.phone for contact in period.plan().contacts}
    assert (numbers["Ben Learner"], numbers["Abe Instance"], period.findings()) == ("202-555-0150", "202-555-0103", [])


def test_one_cause_on_many_rows_is_one_entry_but_a_finding_for_each_cell(team):
    team.add(
        "215",
        "Assignments",
        "\n".join(f"1 | | pumps | Crew {n} | TBD | TBD | Pump. | Depot | | Approved" for n in range(9)),
    )
    printed = iap("check", team.write()).stdout
    assert len(pipeline.check(team.path)) == 9
    assert printed.count("assignment-blank") == 1
    assert all(words in printed for words in ("9 cells", "Assignments!I5:I13", "has no Reporting Time"))
    checklist = " ".join(page_texts(team.build().pdf.with_name("qa-checklist.pdf")))
    assert checklist.count("assignment-blank") == 1
    assert "Assignments!I5:I13 (9 cells)" in checklist


@needs_shared
def test_a_plan_of_a_real_teams_size_goes_out_clean(tmp_path):
    built = pipeline.build(SHARED / "samples" / "own-titles", tmp_path)
    pages = {section.form: section.pages for section in built.contents}
    assert {finding.rule for finding in built.findings} == {"assignment-blank", "unit-no-assignments"}
    assert (built.draft, pages["207"], pages["203"]) == (False, 2, 1)
    assert not [text for text in text_of(built, "204") if "Supervisor: TBD" in text]


@pytest.mark.parametrize("title", ["Chief, Operations Section", "Chief of the Ops Section", "Chief - Ops Section"])
def test_a_rank_may_come_before_its_section(period, title):
    assert period.set("205A", "Contacts", "A3", title).findings() == []


@pytest.mark.parametrize("typed", ["0130", "0021", "1300"])
def test_a_time_typed_as_a_branch_does_not_stop_the_reading(team, typed):
    team.books["215"]["Assignments"][1][1] = typed
    branches = {one.unit.name: one.branch for one in team.plan().assignment_lists}
    assert branches["Sandbags"] == f"Branch {typed}"
