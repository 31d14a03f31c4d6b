import json
import shutil
from pathlib import Path

import bagit
import openpyxl
import pytest

from tests.kit import iap, picture
from tests.records.kit import NAME, record, register, sign_in_a_reader, take_offline
from tests.test_output_in_use import held_open


def test_a_bag_holds_the_plan_and_its_sources(signed, file, archive):
    assert file().exit_code == 0
    bag = bagit.Bag(str(archive / NAME))
    held = {name.replace("\\", "/").removeprefix("data/") for name in bag.payload_files()}
    assert bag.is_valid()
    assert {
        f"{NAME}.pdf",
        "qa-checklist.pdf",
        "forms/01_ICS-200_Cover-Sheet.docx",
        "sources/ics_215.xlsx",
        "sources/maps/map.png",
    } < held
    assert json.loads((archive / NAME / "data" / "plan.json").read_bytes())["format_version"] == 1
    assert record(archive / NAME)["engines"] == {"builtin": "rdocx 0.16.3"}
    assert iap("verify", archive).exit_code == 0


def test_filing_twice_is_harmless_and_the_register_can_be_rebuilt(signed, file, archive):
    file()
    before = record(archive / NAME)
    assert file().stdout.startswith("Already filed")
    (archive / "register.xlsx").unlink()
    assert file("--rebuild-register").exit_code == 0
    assert (register(archive), record(archive / NAME)) == ([(NAME, "signed")], before)


def test_filing_refuses_a_draft_an_unsigned_plan_and_a_stale_one(period, file, archive, sign):
    assert "Build the plan first" in file().stderr
    period.build(draft=True)
    assert "is a draft" in file("--unsigned").stderr
    sign(period.build().pdf, "FCO")
    assert "not signed by SCO" in file().stderr
    period.set("215", "Assignments", "G2", "New work.")
    assert ((result := file("--unsigned")).exit_code, "have changed since" in result.stderr) == (3, True)
    assert not [path for path in archive.iterdir() if path.is_dir()]


def test_each_way_of_approving_is_recorded_and_no_bag_is_changed(period, built, file, archive, tmp_path):
    (scan := tmp_path / "cover.JPG").write_bytes(picture(kind="JPEG"))
    file("--unsigned")
    file("--signed-cover", scan)
    period.set("215", "Assignments", "G2", "New work.").build()
    file("--unsigned")
    assert register(archive) == [(NAME, "unsigned"), (f"{NAME}_filing2", "signed in ink"), (f"{NAME}_Rev1", "unsigned")]
    assert (archive / f"{NAME}_filing2" / "data" / "signed-cover.jpg").read_bytes() == scan.read_bytes()


def test_an_interrupted_filing_leaves_no_half_bag(signed, file, archive, monkeypatch):
    def interrupt(*_, **__):
        raise KeyboardInterrupt

    with monkeypatch.context() as patch:
        patch.setattr(Path, "rename", interrupt)
        assert file().exit_code == 130
    assert not [path for path in archive.iterdir() if path.is_dir()]
    assert file().exit_code == 0


@pytest.mark.parametrize(
    ("tamper", "named"),
    [
        (lambda bag: (bag / "data/sources/ics_202.xlsx").write_bytes(b"x"), "data/sources/ics_202.xlsx has changed"),
        (lambda bag: (bag / "data/qa-checklist.pdf").unlink(), "data/qa-checklist.pdf is missing"),
        (lambda bag: (bag / "data/extra.txt").write_bytes(b"x"), "data/extra.txt was added"),
        (lambda bag: (bag / "bag-info.txt").write_bytes(b"IAP-Approval: signed\n"), "bag-info.txt has changed"),
        (lambda bag: (bag / "bagit.txt").unlink(), "bagit.txt"),
        (shutil.rmtree, "listed in register.xlsx, and is missing"),
    ],
)
def test_verifying_an_archive_names_what_changed(built, file, archive, tamper, named):
    file("--unsigned")
    tamper(archive / NAME)
    result = iap("verify", archive)
    assert (result.exit_code, named in result.stdout) == (1, True), result.stdout


def test_a_later_draft_does_not_hide_the_signed_plan(period, signed, file, archive):
    assert period.build(draft=True).revision == 1
    assert file().exit_code == 0
    assert (archive / NAME / "data" / signed.name).read_bytes() == signed.read_bytes()
    assert "is a draft" in file("--revision", 1).stderr
    assert "There is no" in file("--revision", 2).stderr


def test_the_build_after_such_a_draft_returns_to_the_signed_plan_until_it_changes(period, signed, file, archive):
    drafting = iap("build", period.path, "--output", period.output, "--draft").stdout
    assert ("This is a draft of revision 1" in drafting, "The plan changed" in drafting) == (True, False)
    period.detail("214", "Name", "Pat Example").add("214", "Activities", "Time | Activity \n 0800 | Briefed the crews.")
    assert ((built := period.build()).pdf, built.was_kept) == (signed, True)
    assert "changed after the last build" not in file().stdout
    assert list((archive / NAME).glob("data/working/ICS-214_*.pdf"))
    assert ((built := period.set("215", "Assignments", "G2", "New work.").build()).revision, built.draft) == (1, False)


def test_a_signed_plan_that_was_overtaken_is_filed_without_the_newer_sources(period, signed, file, archive):
    period.detail("200", "Incident Name", "Renamed Flood").detail("200", "Period End Time", "0600").build()
    assert "File it with --revision 0" in file().stderr
    assert "File it with --revision 0" in file("--unsigned").stdout
    assert "The bag lacks sources/ and plan.json" in file("--revision", 0).stdout
    assert {"sources", "plan.json"}.isdisjoint(path.name for path in (archive / NAME / "data").iterdir())
    facts = [record(archive / NAME)[key] for key in ("incident_name", "declarations", "period_end", "exercise")]
    assert facts == ["Example River Flood", ["FEMA-4999-DR-KY"], "2027-03-21T06:59", False]
    assert register(archive) == [(NAME, "signed"), (f"{NAME}_Rev1", "unsigned")]
    assert iap("verify", archive).exit_code == 0


def test_a_lost_bag_stays_missed(built, file, archive, sign):
    file("--unsigned")
    shutil.move(archive / NAME, backup := archive.with_name("backup"))
    sign(built, "FCO")
    assert f"{NAME} is listed in register.xlsx, and is missing" in file("--unsigned").stdout
    file("--rebuild-register")
    assert register(archive, "State") == [(NAME, "MISSING"), (f"{NAME}_filing2", "Present")]
    assert iap("verify", archive).exit_code == 1
    shutil.copytree(archive / f"{NAME}_filing2", archive / NAME)
    file("--rebuild-register")
    assert "is not the PDF that register.xlsx lists" in iap("verify", archive).stdout
    shutil.rmtree(archive / NAME)
    shutil.move(backup, archive / NAME)
    assert iap("verify", archive).exit_code == 0


def test_a_lost_bag_can_be_filed_again(signed, file, archive):
    file()
    shutil.rmtree(archive / NAME)
    assert (file().exit_code, register(archive, "State")) == (0, [(NAME, "Present")])


def test_the_archivists_own_columns_and_filtered_rows_are_kept(built, file, archive, sign):
    file("--unsigned")
    workbook = openpyxl.load_workbook(archive / "register.xlsx")
    for address, text in {"P1": "Box", "P2": "12", "Q1": "Box", "Q2": "13", "R2": "Copied to the state"}.items():
        workbook.active[address] = text
    workbook.active.row_dimensions[2].hidden = True
    workbook.save(archive / "register.xlsx")
    sign(built, "FCO")
    assert (file("--unsigned").exit_code, file("--rebuild-register").exit_code) == (0, 0)
    assert register(archive, "Box") == [(NAME, "12"), (f"{NAME}_filing2", None)]
    assert [register(archive, own)[0][1] for own in ("Box 17", "Column 18")] == ["13", "Copied to the state"]


def test_no_register_is_made_where_there_is_no_archive(file, archive):
    assert "There is no folder" in file("--rebuild-register").stderr
    assert not archive.exists()


def test_a_damaged_register_is_never_taken_for_an_empty_one(signed, file, archive):
    file()
    (archive / "register.xlsx").write_bytes(b"spoiled")
    assert (file().exit_code, iap("verify", archive).exit_code) == (3, 1)
    assert "The old register was damaged" in file("--rebuild-register").stdout
    assert (archive / "register-damaged-1.xlsx").read_bytes() == b"spoiled"
    assert iap("verify", archive).exit_code == 0


@pytest.mark.parametrize("name", ["register.xlsx", f"{NAME}/data/record.json", f"{NAME}/data/sources/ics_202.xlsx"])
def test_what_is_offline_in_the_archive_is_neither_absent_nor_changed(signed, file, archive, monkeypatch, name):
    file()
    before = (archive / "register.xlsx").read_bytes()
    with monkeypatch.context() as patch:
        take_offline(patch, archive / name)
        filing, checking, _ = file(), iap("verify", archive), file("--rebuild-register")
    assert (filing.exit_code, "cannot be read just now" in filing.stderr) == (3, True)
    assert (checking.exit_code, "CANNOT JUDGE" in checking.stdout, "FAILED" in checking.stdout) == (1, True, False)
    assert (archive / "register.xlsx").read_bytes() == before


@pytest.mark.parametrize("name", [f"{NAME}.pdf", "findings.xlsx", "../../Río flood/period-01/ics_202.xlsx"])
def test_filing_stops_at_a_file_that_is_offline(signed, file, archive, monkeypatch, name):
    take_offline(monkeypatch, (signed.parent / name).resolve())
    assert ((result := file()).exit_code, "cannot be read just now" in result.stderr) == (3, True)
    assert not (archive / NAME).exists()


def test_a_lost_register_is_said_and_no_filed_plan_is_called_unfiled(period, signed, file, archive):
    assert "was missing" not in file().stdout
    (archive / "register.xlsx").unlink()
    period.set("215", "Assignments", "G2", "New work.").build()
    assert "not in the archive" not in file().stderr
    said = file("--unsigned").stdout
    assert "register.xlsx was missing" in said
    assert "not in the archive" not in said


def test_with_the_register_open_the_message_says_that_the_plan_is_filed(signed, file, archive):
    with held_open(archive / "register.xlsx"):
        result = file()
    assert (result.exit_code, f"The plan is filed in {archive / NAME}" in result.stderr) == (3, True)
    assert file().stdout.startswith("Already filed")
    assert register(archive) == [(NAME, "signed")]


@pytest.mark.parametrize(
    ("field", "lock", "said"), [("Signature1", False, "in a new box, Signature1"), ("FCO", True, "nobody else can")]
)
def test_filing_says_why_a_signature_does_not_count_or_cannot_be_added(built, keys, file, field, lock, said):
    sign_in_a_reader(built, field, keys / "FCO.p12", lock=lock)
    assert said in file().stderr


def test_a_file_is_neither_an_archive_nor_a_damaged_plan(built, file, archive):
    archive.write_bytes(b"notes")
    assert "a file is in the way" in file("--unsigned").stderr
    result = iap("verify", archive)
    assert (result.exit_code, "is not a PDF" in result.stdout) == (1, True)


def test_a_plan_that_the_launcher_built_is_pointed_to(period, tmp_path):
    beside_the_workbooks = period.write().parent / "output"
    arguments = ("file", period.path, "--archive", tmp_path / "records", "--unsigned", "--output")
    assert "Build plan launcher" not in iap(*arguments, tmp_path / "elsewhere").stderr
    iap("build", period.path, "--output", beside_the_workbooks, "--engine", "builtin")
    assert f'--output "{beside_the_workbooks}"' in iap(*arguments, tmp_path / "elsewhere").stderr
    assert iap(*arguments, beside_the_workbooks).exit_code == 0
