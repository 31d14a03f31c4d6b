"""Generated incidents of a chosen size: the example's other forms, with 4 branches and 24 divisions."""

import copy
import itertools
from pathlib import Path
from string import ascii_uppercase

from PIL import Image, ImageDraw

from generator.workbook.entries import Entries
from tools.examples import read_entries, write_entries
from tools.regenerate import ROOT

BRANCHES = {branch: ascii_uppercase[6 * n : 6 * n + 6] for n, branch in enumerate(("I", "II", "III", "IV"))}
_KEPT = ("200", "202", "205", "205a", "206", "207", "208", "220", "230")


def incident_books(per_division: int, period: int) -> dict[str, Entries]:
    """What is typed in each of one period's workbooks, by the file's stem."""
    example = read_entries((ROOT / "workbooks/source/example.txt").read_text(encoding="utf-8"), period, latest=True)
    books = {stem: entries for stem, entries in example.items() if stem.removeprefix("ics_").split("_")[0] in _KEPT}
    books["ics_200_cover"].details |= {"plan_number": str(period), "exercise": "No"}
    objectives = books["ics_202_objectives"].tables["objectives"]
    del objectives[6:]
    for row in objectives:
        row["objective"] = row["objective"].partition(" by March")[0]  # the date would soon be in the past
        row["result"] = ""
    _organize(books)

    samples = itertools.cycle(row for entries in example.values() for row in entries.tables.get("assignments", []))
    for branch, divisions in BRANCHES.items():
        rows = []
        for division, number in itertools.product(divisions, range(1, per_division + 1)):
            sample = next(samples)
            place = {"branch": branch, "division_group": division}
            name = {"resource_identifier": f"{sample['kind_type']} {division}{number}"}
            rows.append(sample | place | name | {"status": "Approved", "progress": "", "result": ""})
        details = copy.copy(example["ics_215_branch_I"].details)
        books[f"ics_215_branch_{branch}"] = Entries(details, {"assignments": rows})
    return books


def with_check_ins(books: dict[str, Entries]) -> dict[str, Entries]:
    """The same plan, with every assigned resource on a 211."""
    assignments = [row for entries in books.values() for row in entries.tables.get("assignments", [])]
    check_ins = [
        {
            "state": "KY",
            "agency": "State",
            "kind": row["kind_type"],
            "resource_identifier": row["resource_identifier"],
            "order_request_number": f"C-{number}",
            "date_time_check_in": "03/13/2027 0600",
            "leader": row.get("leader", ""),
            "persons": row.get("persons", ""),
            "home_unit": "Alderton",
            "incident_assignment": f"Division {row['division_group']}",
            "status": "Assigned",
        }
        for number, row in enumerate(assignments, 1)
    ]
    details = {"check_in_location": "Staging Area", "start_date_time": "03/13/2027 0600"}
    return books | {"ics_211_check_in": Entries(details, {"check_ins": check_ins})}


def _organize(books: dict[str, Entries]) -> None:
    """Put this incident's branches and divisions in place of the example's, on the 207, 205A and 206."""
    leaders = {f"Branch {branch} Director": "" for branch in BRANCHES}
    leaders |= {f"Division {d} Supervisor": f"Branch {b}" for b, divisions in BRANCHES.items() for d in divisions}
    positions = books["ics_207_organization"].tables["positions"]
    contacts = books["ics_205a_telephone"].tables["contacts"]
    for rows in (positions, contacts):
        rows[:] = [row for row in rows if not row["position"].startswith(("Branch", "Div", "Indiv", "Shelt", "Surv"))]
    for number, (title, superior) in enumerate(leaders.items()):
        positions.append({"position": title, "name": f"Invented Leader {number}", "reports_to": superior})
        contacts.append({"position": title, "phone": f"606-555-01{number:02}", "phone_type": "Government Cell"})
    books["ics_206_medical"].tables["hospitals"][1]["serves"] = "Branch II, Branch III, Branch IV"


def write_period(folder: Path, books: dict[str, Entries], with_map: bool = True) -> None:
    """Write these workbooks, and a picture that stands for the incident map."""
    (folder / "maps").mkdir(parents=True, exist_ok=True)
    for name, data in write_entries(books).items():
        (folder / name).write_bytes(data)
    if with_map:
        picture = Image.new("L", (1650, 1275), "white")
        for x in range(0, 1650, 75):
            ImageDraw.Draw(picture).line((x, 0, 1650 - x, 1275), "black", 3)
        picture.save(folder / "maps" / "map.png")
