"""What to tell someone whose period folder has no cover."""

from pathlib import Path

from generator.values.text import listed, quoted
from generator.workbook.collection import Workbooks


def why_there_is_no_cover(folder: Path, workbooks: Workbooks) -> str:
    """The message, which names any file or tab that may be meant as the cover."""
    not_found = f"No cover was found in {folder}."
    if unopened := workbooks.unopened:  # it may be a shared workbook, with the cover on a tab
        reasons = " ".join(f"{problem.source.file} could not be read. {problem.message}" for problem in unopened)
        return f"{not_found} {reasons}"
    if likely := workbooks.resembling("200"):
        file, sheet = likely[0]
        place = f"Tab {quoted(sheet.name)} of {file}" if file in workbooks.shared else file
        return f"{not_found} {place} has a cover's labels. If it is the cover, start its name with 200."
    if workbooks.shared:
        return (
            f"{not_found} If a tab of {listed(workbooks.shared, 'or')} gives the incident's name and the period, "
            "start its name with 200. If none does, add a cover with: iap add 200"
        )
    return (
        f"There is no cover workbook in {folder}. Name an incident or period folder, "
        "add a cover with: iap add 200, or start an incident with: iap new NAME"
    )
