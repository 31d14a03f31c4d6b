"""A file that is offline, open or signed is never taken for absent, and never fails more than it must."""

import errno
import json
import shutil
from contextlib import contextmanager
from pathlib import Path

import icalendar
import pytest

from generator import pipeline
from generator.cycle.next_period import start_next_period
from generator.errors import IapError
from generator.output.edition import Edition
from generator.output.folder import PlanFolder
from generator.pdf import printer
from generator.plan.fingerprints.format_2 import take_fingerprint
from generator.plan.loading import load_plan
from tests.kit import Period, iap, text_of, working_text
from tests.plan.test_fingerprints import template

SIGNATURE = b"\n% /ByteRange, as any signature has\n"


@pytest.fixture(scope="module")
def first_build(tmp_path_factory):
    return Period(tmp_path_factory.mktemp("built") / "flood").build().pdf


@pytest.fixture
def folder(period, first_build):
    """The folder of `period`'s plan, built."""
    period.write()
    shutil.copytree(first_build.parent, period.output / first_build.stem)
    return PlanFolder(period.output, first_build.stem)


@contextmanager
def failing(paths, methods, error):
    def refusing(method):
        def call(path, *arguments, **options):
            if path in paths or (arguments and arguments[0] in paths):
                raise error
            return method(path, *arguments, **options)

        return call

    with pytest.MonkeyPatch.context() as patch:
        for name in methods:
            patch.setattr(Path, name, refusing(getattr(Path, name)))
        yield


def offline(*paths, methods=("read_bytes", "iterdir")):
    return failing(paths, methods, OSError(errno.EINVAL, "Invalid argument"))


def held_open(*paths):
    return failing(paths, ("replace", "rename", "unlink"), PermissionError(errno.EACCES, "Access is denied"))


def append(path, data):
    path.write_bytes(path.read_bytes() + data)
    return path.read_bytes()


def build(period, *options):
    return iap("build", period.write(), "--output", period.output, "--engine", "builtin", *options)


def file(period):
    return iap("file", period.path, "--output", period.output, "--archive", period.output / "records", "--unsigned")


def change(period):
    return period.set("215", "Assignments", "G2", "New work.")


def test_a_signed_plan_that_is_offline_stops_the_build(period, folder):
    signed = append(folder.pdf, SIGNATURE)
    with offline(folder.pdf):
        result = build(change(period))
    assert result.exit_code == 3
    assert f"{folder.pdf} cannot be read just now (Invalid argument). If it is in OneDrive" in result.stderr
    assert (folder.pdf.read_bytes(), list(period.output.iterdir())) == (signed, [folder.path])


@pytest.mark.parametrize("name", ["the output folder", "the filing mark", "the list of files", "maps", "the incident"])
def test_nothing_else_that_is_offline_is_taken_for_absent(period, folder, name):
    path, method = {
        "the output folder": (period.output, "iterdir"),
        "the filing mark": (folder.state / "filed", "stat"),
        "the list of files": (folder.state / "written.json", "read_bytes"),
        "maps": (period.path / "maps", "iterdir"),
        "the incident": (period.path.parent, "iterdir"),
    }[name]
    before = folder.pdf.read_bytes()
    change(period).write()
    with offline(path, methods=[method]), pytest.raises(IapError, match="cannot be read just now"):
        pipeline.build(period.path.parent, period.output, engine="builtin")
    assert folder.pdf.read_bytes() == before


@pytest.mark.parametrize("name", ["ics_215A.xlsx", "maps/map.png"])
def test_a_source_that_is_offline_is_not_taken_for_a_change(period, name):
    period.add("215A", "Hazards", "Incident Area | Hazards/Risks \n Division A | Deep mud")
    taken = take_fingerprint(period.plan())
    edition = Edition(taken.cells, False, 0, fingerprint_format=2, values_fingerprint=taken.values)
    with offline(period.path / name), pytest.raises(IapError, match=f"{Path(name).name} cannot be read"):
        edition.matches(period.plan())


def test_an_edited_file_that_is_offline_is_kept_until_it_can_be_set_aside(period, folder):
    edited = next(folder.path.glob("forms/*Division-A*"))
    edited.write_bytes(b"edited in Word")
    with offline(edited, next(folder.path.glob("forms/*202*"))):
        assert change(period).build().stale == [edited]
    assert [path.read_bytes() for path in period.build().set_aside] == [b"edited in Word"]


def test_an_earlier_period_that_is_offline_is_said_to_be(period, second):
    second.write()
    with offline(period.path / "ics_202.xlsx"):
        assert "could not be compared" in working_text(second.build(), "Changes*")
        assert "objectives of period-01 could not be read" in " ".join(start_next_period(second.path).attention)
    with offline(period.path):
        assert not load_plan(second.path).history[0].is_readable


def test_open_files_are_named_as_stale_are_not_filed_and_catch_up(period, folder):
    word, dropped = (next(folder.path.glob(f"forms/*{name}*")) for name in ("Division-A", "Division-O"))
    held = [word, dropped, folder.path / "findings.xlsx", next(folder.path.glob("working/ICS-215*.pdf"))]
    change(period).set("215", "Assignments", "E2", None).drop("215", "Assignments", 4)
    with held_open(*held):
        result = build(period, "--json")
        assert (result.exit_code, set(json.loads(result.stdout)["stale"])) == (0, set(map(str, held)))
        assert build(period).stdout.count("is out of date") == 4
    assert file(period).exit_code == 3
    folder.mark_filed()  # the stale files of a sealed plan catch up too
    built = period.build()
    assert (built.was_kept, built.stale, built.set_aside, dropped.exists()) == (True, [], [], False)
    assert "New work." in text_of(built, "204")[0]
    assert file(period).exit_code == 0


def test_a_sealed_plan_keeps_its_word_files_through_an_upgrade(period, folder, monkeypatch):
    append(folder.pdf, SIGNATURE)
    before = {path: path.read_bytes() for path in folder.path.glob("forms/*")}
    next(folder.path.glob("forms/*202*")).unlink()
    shipped, upgraded = printer._shipped_template, template("A later release")
    monkeypatch.setattr(printer, "_shipped_template", lambda name: upgraded if "204" in name else shipped(name))
    assert period.build().was_kept
    assert {path: path.read_bytes() for path in folder.path.glob("forms/*")} == before


def test_a_signed_checklist_stays_until_the_plan_changes(period, folder):
    checklist = folder.path / "qa-checklist.pdf"
    signed = append(checklist, SIGNATURE)
    assert (period.build().set_aside, checklist.read_bytes()) == ([], signed)
    assert [path.read_bytes() for path in change(period).build().set_aside] == [signed]
    signed = append(checklist, SIGNATURE)
    append(folder.pdf, SIGNATURE)
    assert (period.build().set_aside, checklist.read_bytes()) == ([], signed)


def test_an_event_is_numbered_on_when_it_changes_or_comes_back(period, folder):
    def versions(built):
        events = icalendar.Calendar.from_ical(built.pdf.with_name("meetings.ics").read_bytes()).walk("VEVENT")
        return [(event["sequence"], event.DTSTAMP) for event in events]

    first = versions(period.add("230", "Meetings", "03/20/2027 | 1700 | 30 | Safety Talk").build())
    period.set("230", "Meetings", "B2", "0500").drop("230", "Meetings", 6)
    moved = versions(period.build())
    assert (moved[0][0], moved[0][1] > first[0][1], moved[1:]) == (1, True, first[1:4])
    calendar = (folder.path / "meetings.ics").read_bytes()
    assert period.build().pdf.with_name("meetings.ics").read_bytes() == calendar

    append(folder.pdf, SIGNATURE)
    revised = versions(period.add("230", "Meetings", "03/20/2027 | 1800 | 30 | Safety Talk").build())
    assert (revised[:4], revised[4][0]) == (moved, 1)
    shutil.rmtree(folder.state)
    assert versions(period.build()) == revised
