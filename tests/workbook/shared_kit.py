"""The kit's small plan as one spreadsheet, the way a team would make it by hand."""

import openpyxl

from generator import pipeline
from generator.plan.export import export_plan
from generator.plan.loading import load_plan
from tests.kit import picture, sheet


def tabs_of(period):
    """Each of the period's sheets as a tab, such as 206 Hospitals."""
    return {f"{form} {name}": rows for form, sheets in period.books.items() for name, rows in sheets.items()}


def save(folder, tabs, name="Flood IAP.xlsx"):
    """Write the tabs, each as rows or as the kit's text, beside a map. Returns the folder."""
    workbook = openpyxl.Workbook()
    workbook.remove(workbook.active)
    for title, rows in tabs.items():
        tab = workbook.create_sheet(title)
        for row in sheet(rows) if isinstance(rows, str) else rows:
            tab.append(row)
    (folder / "maps").mkdir(parents=True, exist_ok=True)
    (folder / "maps" / "map.png").write_bytes(picture())
    workbook.save(folder / name)
    return folder


def exported(folder):
    return export_plan(load_plan(folder))


def found(folder):
    return [(one.rule, one.source.place or one.source.file) for one in pipeline.check(folder)]
