"""Signing and filing a plan that is all in one workbook."""

import openpyxl

from generator import pipeline
from tests.kit import iap
from tests.workbook.shared_kit import save, tabs_of


def test_a_log_added_after_signing_is_no_revision_and_the_workbook_is_filed(period, sign, archive, tmp_path):
    folder = save(tmp_path / "shared" / "period-01", tabs_of(period))
    path, output = folder / "Flood IAP.xlsx", period.output

    def type_in(cells):
        workbook = openpyxl.load_workbook(path)
        for (tab, cell), text in cells.items():
            workbook[tab][cell] = text
        workbook.save(path)
        return pipeline.build(folder, output, engine="builtin").pdf

    pdf = type_in({})
    assert [sign(pdf, role).exit_code for role in ("FCO", "SCO")] == [0, 0]
    signed = pdf.read_bytes()
    iap("add", "214", folder)
    assert type_in({("214 Details", "B5"): "Ann Example", ("214 Activities", "B5"): "Arrived."}) == pdf
    assert pdf.read_bytes() == signed
    assert iap("file", folder, "--output", output, "--archive", archive).exit_code == 0
    assert iap("verify", archive).exit_code == 0
    assert [filed.read_bytes() for filed in archive.rglob(path.name)] == [path.read_bytes()]
    assert "_Rev" in type_in({("205 Channels", "A2"): "TAC 9"}).name
