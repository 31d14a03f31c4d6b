import json
import shutil

import bagit
import openpyxl
import pytest

from tests.kit import iap, picture

NAME = "FEMA-4999-DR-KY_IAP-01"


@pytest.fixture
def archive(tmp_path):
    return tmp_path / "archive"


@pytest.fixture
def file(period, archive):
    return lambda *options: iap("file", period.write(), "--output", period.output, "--archive", archive, *options)


def record(bag):
    return json.loads((bag / "data" / "record.json").read_bytes())


def register(archive):
    return [(row[0], row[8]) for row in openpyxl.load_workbook(archive / "register.xlsx").active.values][1:]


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


def test_each_way_of_approving_is_recorded_and_no_bag_is_changed(period, file, archive, tmp_path):
    period.build()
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
        patch.setattr(bagit, "make_bag", interrupt)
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
def test_verifying_an_archive_names_what_changed(period, file, archive, tamper, named):
    period.build()
    file("--unsigned")
    tamper(archive / NAME)
    result = iap("verify", archive)
    assert (result.exit_code, named in result.stdout) == (1, True), result.stdout
