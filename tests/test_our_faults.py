"""A fault of this program is called one, is logged, and stops as little as it can."""

from dataclasses import replace

import pytest

from generator import pipeline
from generator.checks import RULES
from generator.workbook import collection, examining
from tests.kit import iap

pytestmark = pytest.mark.usefixtures("plan_only")


def log_of(built):
    return built.pdf.parent / ".iap" / "iap.log"


def test_a_rule_that_raises_is_not_checked_and_the_plan_prints(period, monkeypatch):
    monkeypatch.setitem(RULES, "meeting-order", replace(RULES["meeting-order"], check=lambda plan: 1 / 0))
    built = period.build()
    (finding,) = built.findings
    assert (finding.rule, built.draft) == ("rule-failed", False)
    assert "meeting-order" in finding.message
    assert str(log_of(built)) in finding.message
    assert "ZeroDivisionError" in log_of(built).read_text(encoding="utf-8")
    assert [line.outcome for line in built.checklist if line.rules == ("meeting-order",)] == ["not-checked"]


@pytest.mark.parametrize(("module", "step"), [(collection, "read_form"), (examining, "identify")])
def test_a_bug_in_the_reader_is_not_a_damaged_workbook(period, patch_with_memory, module, step):
    real = getattr(module, step)

    def failing(*arguments):
        if "ics_206.xlsx" in map(str, (arguments[1], getattr(arguments[0], "name", ""))):
            raise KeyError("ours")
        return real(*arguments)

    patch_with_memory.setattr(module, step, failing)
    built = period.build()
    (finding,) = built.findings
    assert (finding.source.file, built.draft) == ("ics_206.xlsx", True)
    assert "fault of this program" in finding.message
    assert "damaged" not in finding.message
    assert str(log_of(built)) in finding.message
    assert "KeyError: 'ours'" in log_of(built).read_text(encoding="utf-8")


def test_a_bug_that_stops_the_command_names_the_log(period, monkeypatch):
    monkeypatch.setattr(pipeline, "Publisher", lambda *_: [][0])
    result = iap("build", period.write(), "--output", period.output, "--engine", "builtin")
    (log,) = period.output.glob("*/.iap/iap.log")
    assert (result.exit_code, str(log) in result.stderr, "Traceback" in result.stderr) == (3, True, False)
    assert "IndexError" in log.read_text(encoding="utf-8")


@pytest.mark.parametrize("arguments", [("--verbose", "check"), ("check", "--verbose"), ("-v", "check", "-v")])
def test_verbose_says_each_step_once_and_leaves_the_output_alone(period, arguments):
    result = iap(*arguments, period.write())
    assert result.stderr.count("Read ics_206.xlsx as the ICS 206") == 1
    assert (result.stdout, "") == ((quiet := iap("check", period.path)).stdout, quiet.stderr)


def test_a_check_that_meets_no_fault_writes_nothing(period, tmp_path, monkeypatch):
    (here := tmp_path / "here").mkdir()
    monkeypatch.chdir(here)
    assert iap("check", period.write()).exit_code == 0
    assert list(here.iterdir()) == []
