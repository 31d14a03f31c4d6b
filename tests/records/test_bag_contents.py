import hashlib
import json
import os
import re
import shutil
import zipfile
from urllib.parse import unquote

import bagit
import docx
import openpyxl
import pikepdf
import pytest

from tests.kit import ROOT, iap, picture
from tests.records.kit import NAME, record, register, sign_in_a_reader, verified
from tests.test_output_in_use import held_open

COVER = "forms/01_ICS-200_Cover-Sheet.docx"


def rebuild_with_other_wording(folder):
    """Leave the cover's Word file as a build from a changed template would."""
    document = docx.Document(folder / COVER)
    document.add_paragraph("Restyled afterwards")
    document.save(folder / COVER)
    notes = folder / ".iap" / "written.json"
    checksum = hashlib.sha256((folder / COVER).read_bytes()).hexdigest()
    notes.write_text(json.dumps(json.loads(notes.read_bytes()) | {COVER: [checksum]}))


def annotate(pdf, text):
    with pikepdf.open(pdf, allow_overwriting_input=True) as document:
        document.pages[0].Annots = [pikepdf.Dictionary(Subtype=pikepdf.Name.Text, Rect=[0, 0, 9, 9], Contents=text)]
        document.save()
    return pdf.read_bytes()


def test_a_word_file_that_is_not_the_signed_plans_is_left_out(signed, file, archive):
    rebuild_with_other_wording(signed.parent)
    assert f"The bag lacks {COVER}: changed since" in file().stdout
    assert not (archive / NAME / "data" / COVER).exists()
    assert record(archive / NAME)["left_out"] == [COVER]
    assert f"When filed: The bag lacks {COVER}" in iap("verify", archive).stdout


def test_so_is_one_of_the_first_formats_whose_pdf_does_not_record_them(tmp_path):
    shutil.unpack_archive(ROOT / "tests/released/format-1.zip", tmp_path)
    (data,) = tmp_path.glob("records/*/data")
    folder = shutil.copytree(data, tmp_path / "output" / data.parent.name)
    sums = {f"forms/{one.name}": [hashlib.sha256(one.read_bytes()).hexdigest()] for one in folder.glob("forms/*")}
    (folder / ".iap").mkdir()
    (folder / ".iap" / "written.json").write_text(json.dumps(sums))
    rebuild_with_other_wording(folder)
    filing = ("file", data / "sources", "--output", folder.parent, "--archive")
    assert iap(*filing, tmp_path / "new").exit_code == 0
    assert record(tmp_path / "new" / folder.name)["left_out"] == [COVER]
    assert iap(*filing, tmp_path / "records").stdout.startswith("Already filed")


def test_before_signing_an_edited_word_file_asks_for_a_build(built, file):
    (built.parent / COVER).write_bytes(b"edited")
    assert "changed after the build" in file("--unsigned").stderr


@pytest.mark.parametrize("name", ["findings.xlsx", "qa-checklist.pdf", COVER])
def test_a_missing_file_is_left_out_and_said_and_can_be_filed_later(signed, file, archive, tmp_path, name):
    (signed.parent / name).rename(tmp_path / "away")
    assert f"The bag lacks {name}" in file().stdout
    assert not (archive / NAME / "data" / name).exists()
    (tmp_path / "away").rename(signed.parent / name)
    file()
    assert (archive / f"{NAME}_filing2" / "data" / name).stat().st_size


def test_the_checklist_that_the_chief_marked_is_filed_even_after_the_plan(signed, file, archive):
    file()
    marked = annotate(signed.with_name("qa-checklist.pdf"), "Checked")
    assert (file().exit_code, file().stdout.startswith("Already filed")) == (0, True)
    assert (archive / f"{NAME}_filing2" / "data" / "qa-checklist.pdf").read_bytes() == marked


def test_a_signed_checklist_is_found_where_a_build_moved_it(signed, file, archive, keys):
    checklist, edited = signed.with_name("qa-checklist.pdf"), signed.with_name("edited")
    edited.mkdir()
    for name in ("qa-checklist.pdf", "qa-checklist (2).pdf"):
        shutil.copy(checklist, edited / name)
    sign_in_a_reader(edited / "qa-checklist.pdf", "Chief", keys / "IC.p12")
    annotated = annotate(edited / "qa-checklist (2).pdf", "A later note")
    assert "The checklist that is filed is edited/qa-checklist.pdf" in file().stdout
    data = archive / NAME / "data"
    assert (data / "qa-checklist.pdf").read_bytes() == (edited / "qa-checklist.pdf").read_bytes()
    assert (data / "edited" / "qa-checklist (2).pdf").read_bytes() == annotated
    assert (data / "qa-checklist-latest.pdf").read_bytes() == checklist.read_bytes()


def test_every_form_of_the_period_is_filed_and_a_late_log_gets_a_further_bag(period, signed, file, archive):
    file()
    assert list((archive / NAME).glob("data/working/ICS-215_*.pdf"))
    period.detail("214", "Name", "Pat Example").add("214", "Activities", "Time | Activity \n 0800 | Briefed the crews.")
    assert re.search("ics_214.xlsx.* changed after the last build", file().stdout)
    assert period.build().was_kept
    assert "changed after the last build" not in file().stdout
    assert list((archive / f"{NAME}_filing2").glob("data/working/ICS-214_*.pdf"))


def test_the_findings_link_to_the_bags_own_sources(period, file, archive):
    period.set("215", "Assignments", "F2", None).build()
    file("--unsigned")
    data = archive / NAME / "data"
    cells = [cell for row in openpyxl.load_workbook(data / "findings.xlsx").active for cell in row if cell.hyperlink]
    links = [(unquote(cell.hyperlink.target), cell.hyperlink.location) for cell in cells]
    assert links == [("sources/ics_215.xlsx", "'Assignments'!F2")]


def test_a_bag_is_bagit_1_0_and_no_folder_of_it_is_private(signed, file, archive, monkeypatch):
    modes, mkdir = [], os.mkdir
    monkeypatch.setattr(os, "mkdir", lambda path, mode=0o777: (modes.append(mode), mkdir(path, mode)))
    file()
    assert set(modes) == {0o777}  # on Windows, 0o700 shuts everyone else out
    bag = bagit.Bag(str(archive / NAME))
    assert (bag.validate(), bag.version_info, bag.info["IAP-Format-Version"]) == (True, (1, 0), "2")
    assert record(archive / NAME)["format_version"] == 2


def test_a_percent_sign_in_a_name_is_written_as_the_standard_asks(period, file, archive):
    period.file("attachments/Año 50%25 full.png", picture()).build()
    file("--unsigned")
    assert "attachments/Año 50%2525 full.png\n" in (archive / NAME / "manifest-sha256.txt").read_text("utf-8")
    assert iap("verify", archive).exit_code == 0


def test_a_zip_is_a_bag_like_any_other(signed, file, archive, tmp_path):
    assert (file("--zip").exit_code, file().stdout.startswith("Already filed")) == (0, True)
    (archive / "register.xlsx").unlink()
    assert "not listed in register.xlsx" in iap("verify", archive).stdout
    file("--rebuild-register")
    assert register(archive) == [(f"{NAME}.zip", "signed")]
    status, result = verified(archive / f"{NAME}.zip")
    assert (status, [one["unchanged"] for one in result["signatures"]]) == (0, [True, True])
    shutil.unpack_archive(archive / f"{NAME}.zip", archive)
    (archive / f"{NAME}.zip").unlink()
    assert (bagit.Bag(str(archive / NAME)).validate(), iap("verify", archive).exit_code) == (True, 0)


def add_a_file(path):
    with zipfile.ZipFile(path, "a") as archive:
        archive.writestr(f"{NAME}/data/extra.txt", "x")


def spoil_the_plan(path):
    with zipfile.ZipFile(path) as archive:
        offset = archive.getinfo(f"{NAME}/data/{NAME}.pdf").header_offset + 2000
    data = path.read_bytes()
    path.write_bytes(data[:offset] + b"spoiled" + data[offset + 7 :])


@pytest.mark.parametrize(
    ("tamper", "named"),
    [
        (add_a_file, "data/extra.txt was added"),
        (spoil_the_plan, f"data/{NAME}.pdf has changed"),
        (lambda path: path.write_bytes(path.read_bytes()[:9000]), "cannot be opened as a zip"),
        (os.unlink, "listed in register.xlsx, and is missing"),
    ],
)
def test_a_change_to_a_zip_is_named(built, file, archive, tamper, named):
    file("--unsigned", "--zip")
    tamper(archive / f"{NAME}.zip")
    result = iap("verify", archive)
    assert (result.exit_code, named in result.stdout) == (1, True), result.stdout


def test_an_earlier_builds_files_are_left_out_until_they_are_replaced(period, built, file, archive):
    names = ["qa-checklist.pdf", "findings.xlsx"]
    with held_open(*(built.with_name(name) for name in names)):
        period.set("215", "Assignments", "E2", "").build()
    assert "could not update" in file("--unsigned").stdout
    assert sorted(record(archive / NAME)["left_out"]) == sorted(names)
    assert not any((archive / NAME / "data" / name).exists() for name in names)
    period.build()
    file("--unsigned")
    assert record(archive / f"{NAME}_filing2")["left_out"] == []


def test_an_earlier_drafts_checklist_that_is_signed_late_does_not_pass_for_the_plans(period, built, keys, file):
    checklist = built.with_name("qa-checklist.pdf")
    with held_open(checklist):
        period.set("215", "Assignments", "E2", "").build()
    sign_in_a_reader(checklist, "Chief", keys / "IC.p12")
    assert period.build().set_aside == [built.parent / "edited" / checklist.name]
    assert "may be of an earlier draft" in file("--unsigned").stdout
