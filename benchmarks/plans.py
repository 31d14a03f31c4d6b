"""Generated incidents of a chosen size: the example's other forms, with 4 branches and 24 divisions."""

import copy
import io
from pathlib import Path
from string import ascii_uppercase

from PIL import Image, ImageDraw

from generator.workbook.entries import Entries
from tools.examples import read_entries, write_entries
from tools.regenerate import ROOT

BRANCHES = {branch: ascii_uppercase[6 * n : 6 * n + 6] for n, branch in enumerate(("I", "II", "III", "IV"))}
_KEPT = ("200", "202", "205", "205a", "206", "207", "208", "220", "230")


def incident_books(per_division: int, period: int) -> dict[str, Entries]:
    example = read_entries((ROOT / "workbooks/source/example.txt").read_text(encoding="utf-8"), period, latest=True)
    books = {stem: entries for stem, entries in example.items() if stem.removeprefix("ics_").split("_")[0] in _KEPT}
    books["ics_200_cover"].details |= {"plan_number": str(period), "exercise": "No"}
    objectives = books["ics_202_objectives"].tables["objectives"]
    objectives[:] = [
        row | {"objective": row["objective"].partition(" by March")[0], "result": ""} for row in objectives[:6]
    ]
    _organize(books)
    samples = [row for entries in example.values() for row in entries.tables.get("assignments", [])]
    for branch, divisions in BRANCHES.items():
        rows = []
        for division, number in ((division, number) for division in divisions for number in range(per_division)):
            sample = samples[(ascii_uppercase.index(division) * per_division + number) % len(samples)]
            name = f"{sample['kind_type']} {division}{number + 1}"
            rows.append(
                sample
                | {"progress": "", "result": ""}
                | {"branch": branch, "division_group": division, "resource_identifier": name, "status": "Approved"}
            )
        books[f"ics_215_branch_{branch}"] = Entries(
            copy.copy(example["ics_215_branch_I"].details), {"assignments": rows}
        )
    return books


def _organize(books: dict[str, Entries]) -> None:
    leaders = {f"Branch {branch} Director": "" for branch in BRANCHES}
    leaders |= {f"Division {d} Supervisor": f"Branch {b}" for b, divisions in BRANCHES.items() for d in divisions}
    positions, contacts = (
        books["ics_207_organization"].tables["positions"],
        books["ics_205a_telephone"].tables["contacts"],
    )
    for rows in (positions, contacts):
        rows[:] = [row for row in rows if not row["position"].startswith(("Branch", "Div", "Indiv", "Shelt", "Surv"))]
    for number, (title, superior) in enumerate(leaders.items()):
        positions.append({"position": title, "name": f"Invented Leader {number}", "reports_to": superior})
        contacts.append({"position": title, "phone": f"606-555-01{number:02}", "phone_type": "Government Cell"})
    books["ics_206_medical"].tables["hospitals"][1]["serves"] = "Branch II, Branch III, Branch IV"


def write_period(folder: Path, books: dict[str, Entries]) -> None:
    (folder / "maps").mkdir(parents=True, exist_ok=True)
    for name, data in write_entries(books).items():
        (folder / name).write_bytes(data)
    picture = Image.new("L", (1650, 1275), "white")
    for x in range(0, 1650, 75):
        ImageDraw.Draw(picture).line((x, 0, 1650 - x, 1275), "black", 3)
    picture.save(buffer := io.BytesIO(), "PNG")
    (folder / "maps" / "map.png").write_bytes(buffer.getvalue())
