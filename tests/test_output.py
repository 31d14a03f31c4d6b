"""Nothing is damaged."""

import errno
import os
import subprocess
import sys
from pathlib import Path

import pytest

from generator.errors import IapError
from generator.pdf.builtin import Builtin
from tests.kit import iap, page_texts, text_of


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file() and ".iap" not in path.parts}


def test_staff_files_are_only_read(period):
    before = contents(period.write().parent)
    period.build(packet=True)
    assert contents(period.path.parent) == before


def test_stale_forms_go_and_other_peoples_files_stay(period):
    folder = period.detail("208", "Safety Message", "Mind the mud.").build(packet=True).pdf.parent
    (folder / "forms" / "my notes.docx").write_bytes(b"mine")
    next(folder.glob("forms/*202*")).write_bytes(b"edited in Word")
    (period.path / "ics_208.xlsx").unlink()
    built = period.drop("208").build()
    assert not [*folder.glob("forms/*208*"), *folder.glob("working/packet"), *folder.glob("working/extracts")]
    assert (folder / "forms" / "my notes.docx").read_bytes() == b"mine"
    assert [path.read_bytes() for path in built.set_aside] == [b"edited in Word"]


@pytest.mark.parametrize("failure", [KeyboardInterrupt(), OSError(errno.ENOSPC, "No space left on device")])
def test_the_last_good_plan_survives_an_interruption_or_a_full_disk(period, monkeypatch, failure):
    folder = period.build().pdf.parent
    before, write = contents(folder), Path.write_bytes
    period.set("215", "Assignments", "G2", "New work.").write()

    def fail_midway(path, data):
        write(path, data[: len(data) // 2])
        if path.parent.name == "staging" and path.name == "1":
            raise failure
        return write(path, data)

    with monkeypatch.context() as patch, pytest.raises((KeyboardInterrupt, IapError)):
        patch.setattr(Path, "write_bytes", fail_midway)
        period.build()
    assert contents(folder) == before
    assert "New work." in text_of(period.build(), "204")[0]


def test_a_pdf_held_open_is_named(period, monkeypatch):
    pdf, replace = period.build().pdf, Path.replace
    before = contents(pdf.parent)

    def refuse(path, target):
        if target == pdf:
            raise PermissionError(errno.EACCES, "Access is denied")
        return replace(path, target)

    monkeypatch.setattr(Path, "replace", refuse)
    result = iap("build", period.set("215", "Assignments", "G2", "New work.").write(), "--output", period.output)
    assert result.exit_code == 3
    assert f"{pdf} cannot be written. If it is open in a PDF viewer" in result.stderr
    assert contents(pdf.parent) == before


def test_two_builds_at_once_both_finish_in_a_legacy_code_page(period):
    period.set("215", "Assignments", "H2", "Division A").set("215", "Assignments", "D2", "Đội ⚠").set(
        "215", "Assignments", "E2", None
    )
    command = [sys.executable, "-m", "generator", "build", period.write(), "--output", period.output]
    environment = os.environ | {"PYTHONIOENCODING": "cp1252"}
    builds = [
        subprocess.Popen(command, env=environment, stdout=subprocess.PIPE, stderr=subprocess.PIPE) for _ in range(2)
    ]
    results = [(*build.communicate(), build.returncode) for build in builds]
    assert [(b"assignment-blank" in out, errors, status) for out, errors, status in results] == [(True, b"", 0)] * 2
    assert "Đội" in " ".join(page_texts(next(period.output.glob("*/FEMA*.pdf"))))


def test_an_unreadable_workbook_gives_a_draft_of_the_rest(period):
    built = period.drop("206").file("ics_206.xlsx", b"junk").build()
    assert all("DRAFT" in page for page in page_texts(built.pdf))
    assert [section.form for section in built.contents][:3] == ["200", "notice", "202"]
    assert "ics_206.xlsx (ICS 206) The file is not a workbook" in text_of(built, "notice")[0]


def test_even_an_unreadable_cover_gives_a_draft(period):
    built = period.drop("200").file("ics_200.xlsx", b"junk").build()
    assert [finding.rule for finding in built.findings] == ["workbook-unreadable"]
    assert "Restart the pumps." in text_of(built, "204")[0]


def test_only_what_changed_is_converted_again_and_a_damaged_cache_is_a_miss(period, afresh, monkeypatch):
    folder, converted, convert = period.build().pdf.parent, [], Builtin.convert
    monkeypatch.setattr(Builtin, "convert", lambda self, files: converted.extend(files) or convert(self, files))
    good = period.set("215", "Assignments", "G2", "New work.").build().pdf.read_bytes()
    assert len(converted) == 2  # its 204, and the 215
    for entry in (folder / ".iap" / "cache").iterdir():
        data = entry.read_bytes()
        entry.write_bytes(data[:200] + b"damage" + data[206:])
    assert period.build().pdf.read_bytes() == good
