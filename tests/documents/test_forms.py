"""What each form says, read back from its PDF."""

import io
import re

import docx
import pypdfium2
import pytest
from PIL import Image

from generator.documents.contents.common import file_stem
from generator.documents.contents.communications import telephone_plan
from generator.documents.contents.resources import t_cards
from generator.documents.helpers import choices
from generator.forms import all_forms
from generator.plan.filled_form import FilledForm
from generator.zips import unzip_parts
from tests.kit import both_engines, iap, page_texts, picture, text_of, working_text

pytestmark = pytest.mark.usefixtures("blank_checklist")

A = "Assignments"


def test_the_204s_follow_the_chart_and_hold_only_approved_work(period):
    period.books["207"]["Positions"][5:] = reversed(period.books["207"]["Positions"][5:])
    period.add("215", A, "1 | I | O | Spare Crew | | | Sweep the yard. | | | Retained")
    first, second = text_of(period.build(), "204")
    assert "Division O" in first
    assert "Ola Pattern, 202-555-0104" in first
    assert "Restart the pumps." in second
    assert "Sweep the yard" not in first + second


def test_a_resource_has_one_line_and_each_task_keeps_its_time(period):
    period.add("215", A, "1 | I | A | Water Team 1 | Jon Reyes | | Test the mains. | Pump house | 1300 | Approved")
    text = text_of(period.build(), "204")[0]
    assert text.count("Water Team 1") == 1
    assert "(1) Restart the pumps. (2) Test the mains. (1) 12 Main Street (2) Pump house (1) 0730 (2) 1300" in text


def test_a_204_has_no_blank_block_and_no_objective_number(period):
    period.set("202", "Objectives", "A2", "417").set("215", A, "A2", "417").set("215", A, "E2", None)
    text = text_of(period.build(), "204")[0]
    assert "Water Team 1 TBD 202-555-0111 TBD" in text
    assert "7. Logistical Needs: N/A" in text
    assert "417" not in text


def test_a_204_draws_on_the_other_forms(period):
    period.add("215A", "Hazards", "Incident Area | Hazards/Risks | Mitigations\nAll | Mud | Wear boots")
    period.add("215", "Needs", "Resource Identifier | Item | Required | On Hand\nWater Team 1 | Pump | 5 | 2")
    built = period.build()
    for fact in ("Mud: Wear boots", "TAC 1: RX 154.2800", "North Hospital", "Pump (5 required, 2 on hand, 3 short)"):
        assert fact in text_of(built, "204")[0]
    assert "3 Pump (for Water Team 1" in working_text(built, "ICS-213RR_Draft-for-Division-A")


def test_a_shortfall_keeps_its_unit_on_every_form(period):
    period.add("215", "Needs", "Resource Identifier | Item | Required | On Hand")
    period.add("215", "Needs", "Water Team 1 | Diesel | 600 gal | 200 gallons\nWater Team 1 | Sand | 5 truckloads | 2")
    assert "so 400 gal short" in period.messages()
    built = period.build()
    assert "200 gallons on hand, 400 gal short" in text_of(built, "204")[0]
    assert "600 gal 200 gallons 400 gal" in working_text(built, "ICS-215*")
    request = working_text(built, "ICS-213RR_Draft-for-Division-A")
    assert "400 gal Diesel" in request
    assert "3 truckloads Sand" in request


def test_the_202_leaves_off_ended_objectives_and_ticks_what_is_there(period):
    text = text_of(period.add("202", "Objectives", "3 | Finish the search | Achieved").build(), "202")[0]
    assert "Finish the search" not in text
    assert re.findall(r"☒ (ICS \w+|Map)", text) == [
        "ICS 204",
        "ICS 205",
        "ICS 205A",
        "ICS 206",
        "ICS 207",
        "Map",
        "ICS 230",
    ]


@both_engines
def test_six_approvers_and_grey_logos_fit_the_cover(period, engine):
    for number in range(4):
        period.add("200", "Approvers", f"Tribal Coordinating Officer | Signer {number} | Example Nation {number}")
    built = (
        period.file("../logos/seal.png", picture(colour="red"))
        .add("200", "Declarations", "State | Order 14")
        .build(engine=engine)
    )
    (cover,) = text_of(built, "200")
    parts = unzip_parts((built.pdf.parent / built.contents[0].docx).read_bytes())
    assert (built.contents[0].pages, cover.count("Approver’s signature")) == (1, 6)
    assert all(fact in cover for fact in ("FEMA-4999-DR-KY", "State: Order 14", "16S FH 86218 30243", "Sid Sample"))
    assert [Image.open(io.BytesIO(data)).mode for name, data in parts.items() if "media" in name] == ["L"]


@both_engines
def test_a_chart_of_four_branches_and_24_divisions_takes_two_pages(period, engine):
    rows = period.books["207"]["Positions"]
    del rows[4:]
    for index, branch in enumerate(("I", "II", "III", "IV")):
        rows.append([f"Branch {branch} Director", f"Director {branch}", "FEMA", None, f"Deputy {branch}"])
        rows += [
            [f"Division {c} Supervisor", f"Supervisor {c}", "FEMA", f"Branch {branch}"]
            for c in "ABCDEFGHIJKLMNOPQRSTUVWX"[index * 6 : index * 6 + 6]
        ]
    built = period.build(engine=engine)
    section = next(section for section in built.contents if section.form == "207")
    command, operations = page_texts(built.pdf)[section.first_page - 1 : section.first_page + 1]
    boxes = [
        cell.text
        for table in docx.Document(built.pdf.parent / section.docx).tables
        for row in table.rows
        for cell in row.cells
    ]
    assert section.pages == 2
    assert "Fay Example" in command
    assert operations.count("Supervisor") == 48
    assert "Oda Model (FEMA)\nDeputy: Dee Standin\nContinued on chart page\N{NO-BREAK SPACE}2" in boxes


def test_an_unfilled_position_does_not_print(period):
    assert "Liaison" not in text_of(period.add("207", "Positions", "Liaison Officer").build(), "207")[0]


def test_a_personal_number_prints_nowhere_even_in_a_draft(period):
    period.set("205A", "Contacts", "D5", "Personal").set("215", A, "G2", "Call (202) 555-0103 first.")
    built = period.build(packet=True)
    assert built.draft
    assert not [pdf for pdf in built.pdf.parent.rglob("*.pdf") if "555-0103" in "".join(page_texts(pdf))]


def test_the_same_workbooks_make_a_nims_plan(period):
    period.detail("200", "Profile", "NIMS").drop("200", "Approvers").add(
        "200", "Approvers", "Role | Name\nIC | Ian Command"
    )
    period.add("215", "Needs", "Division/Group | Item | Required | On Hand\nA | Engine | 5 | 3\nO | engine | 12000 | 1")
    built = period.build()
    assert [section.form for section in built.contents] == [
        "200",
        "202",
        "203",
        "204",
        "204",
        "205",
        "205A",
        "206",
        "207",
        "230",
        "map",
    ]
    assert "8. Approved by Incident Commander: Name: Ian Command" in text_of(built, "202")[0]
    assert "Division A Abe Instance" in text_of(built, "203")[0]
    assert "Not for public release" in text_of(built, "205A")[0]
    assert re.search(r"Need To Order n\.3 4 n\.4 .*Note 3: 12005 Note 4: 12001", working_text(built, "ICS-215_*"))


def test_cards_and_totals_come_from_the_211_and_210(period):
    period.add(
        "211",
        "Check-Ins",
        "Agency | Kind | Resource Identifier | Persons\n" + "\n".join(f"County | Engine | E-{n} | 4" for n in range(3)),
    )
    period.add("210", "Changes", "Resource Identifier | New Status | To\nE-0 | Released\nE-1 | O/S Mech | Garage")
    built = period.detail("209", "Report Version", "Initial").build()
    cards = page_texts(built.pdf.parent / "working" / "ICS-219_Resource-Status-Card.pdf")
    assert [page.count("ICS 219-3 ENGINE") for page in cards] == [4, 2]
    assert re.search("Incident Location: Garage .*?☒ O/S Mech", cards[0])
    assert "52. Total Resources 2 8 8" in working_text(built, "ICS-209*")


def cards_of(period, rows):
    plan = period.add("211", "Check-Ins", f"Category | Kind | Resource Identifier | Status\n{rows}").plan()
    return t_cards(plan, FilledForm.empty("219")).context["cards"]


def test_category_and_kind_choose_a_card_before_the_name_does(period):
    rows = """
        Equipment | Generator | Generator Team 1
        | Helicopter | Rescue Squad 2
        Equipment | Engine | E-3
        Crew | Pump | Pump 4
        Overhead | Engine Boss | Ann Example
        | Saw | Saw Crew 5
        | | Unit 6"""
    kinds = [card["title"].split()[2] for card in cards_of(period, rows.strip())]
    assert kinds == ["EQUIPMENT", "HELICOPTER", "ENGINE", "CREW/TEAM", "PERSONNEL", "CREW/TEAM", "GENERIC"]


@pytest.mark.parametrize("status", ["Out of Service", "Released"])
def test_a_status_with_no_box_does_not_follow_etr(period, status):
    (card,) = cards_of(period, f"Equipment | Plow | Plow 1 | {status}")
    _, change = card["panels"][0]
    assert change["status"].replace("\xa0", " ").endswith(f"☐ ETR\n☒ {status}")


def test_the_211_breaks_no_usual_category_or_kind(period):
    rows = "Category | Kind | Resource Identifier\nEquipment | Ambulance | M-1\nPersonnel | Equipment | M-2"
    text = working_text(period.add("211", "Check-Ins", rows).build(), "ICS-211*")
    assert "Equipment Ambulance M-1" in text
    assert "Personnel Equipment M-2" in text


@pytest.mark.parametrize("typed", ["als/bls", "ALS, BLS", "BLS & ALS", "als and bls"])
def test_a_list_of_choices_ticks_each(typed):
    assert choices(typed, "ALS", "BLS").replace("\xa0", " ") == f"☒ ALS  ☒ BLS  {typed}"


@pytest.mark.parametrize("typed", ["ALS/air", "not ALS", "ALS or BLS", "N/A"])
def test_other_words_tick_no_choice(typed):
    assert choices(typed, "ALS", "BLS").replace("\xa0", " ") == f"☐ ALS  ☐ BLS  {typed}"


def test_the_nims_205a_is_in_the_order_of_surnames(period):
    plan = period.detail("200", "Profile", "NIMS").plan()
    names = [row["name"] for row in telephone_plan(plan, plan.form("205A")).context["contacts"]]
    assert names == ["Fay Example", "Abe Instance", "Oda Model", "Ola Pattern", "Bea Specimen"]


def test_the_cover_can_add_a_form_and_change_the_order(period):
    period.detail("232", "Cultural Narrative", "Mind the old mill.").detail("200", "Add Forms", "232").detail(
        "200", "Form Order", "202, 204, map"
    )
    assert [s.form for s in period.build().contents] == [
        "200",
        "202",
        "204",
        "204",
        "map",
        "205",
        "205A",
        "207",
        "206",
        "230",
        "232",
    ]


def test_a_201_builds_alone(period):
    period.books, period.files = {}, {}
    built = (
        period.detail("201", "Incident Name", "Barn Fire")
        .detail("201", "Situation Summary", "One barn alight.")
        .build()
    )
    assert (built.pdf.name, built.draft, built.pages) == ("Barn-Fire_ICS-201.pdf", False, 4)
    assert "One barn alight." in text_of(built, "201")[0]


LAST_BLOCK = {
    "201": 10, "202": 10, "203": 9, "204": 12, "205": 6, "205A": 5, "206": 8, "207": 4, "208": 5,
    "208HM": 36, "209": 53, "210": 9, "211": 17, "213": 10, "213RR": 19, "214": 8, "215": 7, "215A": 8,
    "216": 10, "218": 6, "220": 12, "221": 10, "225": 26, "230": 4, "231": 11, "232": 5, "233": 9, "234": 5,
    "delegation": 16, "sitrep": 11, "spot": 13, "collection-plan": 4, "demob-plan": 11, "general-plan": 9,
}  # fmt: skip
PAGES = {"201": 4, "208HM": 2, "209": 4, "214": 2, "219": 5, "220": 2}
LANDSCAPE = {"205", "207", "211", "213RR", "215", "216", "217A", "218", "220", "233", "234", "collection-plan"}
LANDSCAPE |= {"general-plan"}


@both_engines
@pytest.mark.parametrize("profile", ["fema", "nims"])
def test_every_blank_form_has_all_its_blocks_and_its_shape(tmp_path, profile, engine):
    last_block = LAST_BLOCK | ({"202": 8, "204": 9, "205A": 4, "215": 14} if profile == "nims" else {})
    assert iap("blank", "all", "--output", tmp_path, "--profile", profile, "--engine", engine).exit_code == 0
    for number in all_forms().keys() - {"map"}:
        (pdf,) = tmp_path.glob(
            f"blank/{file_stem(all_forms()[number])}.pdf" if number[0].isalpha() else f"blank/ICS-{number}_*.pdf"
        )
        pages = page_texts(pdf)
        blocks = {int(block) for block in re.findall(r"(?<![\d.])(\d+)\.(?= |$)", " ".join(pages))}
        with pypdfium2.PdfDocument(pdf) as document:
            is_landscape = document[0].get_width() > document[0].get_height()
        assert blocks == set(range(1, last_block.get(number, 0) + 1)), number
        assert len(pages) == PAGES.get(number, 1), number
        assert is_landscape == (number in LANDSCAPE or (number, profile) == ("204", "fema")), number
