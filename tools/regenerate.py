"""`python -m tools.regenerate` writes the templates, the workbooks and the reference pages from their sources."""

from pathlib import Path

from generator.cycle.starting import starter_entries
from generator.forms import all_forms
from generator.profiles import DEFAULT_PROFILE
from generator.workbook.writer import write_workbook
from templates_docx.layout import LAYOUTS
from tools.example_pages import cover_picture, traffic_plan
from tools.examples import invented_counties, read_entries, write_entries
from tools.reference_pages import reference_pages

ROOT = Path(__file__).resolve().parent.parent


def generated_files() -> dict[str, bytes]:
    files = {f"templates_docx/{stem}.docx": layout.as_docx() for stem, layout in LAYOUTS.items()}
    for form in all_forms().values():
        files[f"workbooks/blank/{form.file_name}"] = write_workbook(form, starter_entries(form.number, DEFAULT_PROFILE))
    for example, period in (("example", 1), ("example", 2), ("example_nims", 1)):
        source = (ROOT / "workbooks" / "source" / f"{example}.txt").read_text(encoding="utf-8")
        folder = f"workbooks/{example}/period-{period:02}"
        files |= {f"{folder}/{name}": data for name, data in write_entries(read_entries(source, period)).items()}
        files |= {f"{folder}/maps/invented_counties.geojson": invented_counties()} if example == "example" else {}
    files["workbooks/example_nims/period-01/corbel-ridge.png"] = cover_picture()
    files["workbooks/example_nims/period-01/attachments/Traffic Plan.xlsx"] = traffic_plan()
    return files | {name: text.encode() for name, text in reference_pages().items()}


if __name__ == "__main__":
    for name, data in generated_files().items():
        (ROOT / name).parent.mkdir(parents=True, exist_ok=True)
        (ROOT / name).write_bytes(data)
