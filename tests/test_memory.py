"""The suite's memory of costly steps must never answer for a step that would now give something else."""

import pytest

from generator.pdf import builtin
from generator.pdf.engine import Failure, WordFile
from tests.memory import MEMORY, Memory


@pytest.fixture
def memory(tmp_path):
    return Memory(tmp_path)


def test_a_step_is_done_once_for_equal_arguments_and_each_caller_gets_a_copy(memory):
    calls = []
    step = memory.remembering(lambda rows, times: calls.append(rows) or rows * times)
    step(["a"], times=1).append("spoiled")
    assert [step(["a"], times=1), step(["b"], times=1), step(["a"], times=2)] == [["a"], ["b"], ["a", "a"]]
    assert calls == [["a"], ["b"], ["a"]]


def test_a_file_counts_with_its_contents(memory, tmp_path):
    step, path = memory.remembering(lambda path: path.read_bytes()), tmp_path / "font.ttf"
    for contents in (b"one", b"two"):
        path.write_bytes(contents)
        assert step(path) == contents


def test_an_engine_is_handed_only_new_files_and_those_that_failed(memory):
    handed = []

    def convert(engine, files):
        handed.append([file.data for file in files])
        return [Failure("it stopped") if file.data == b"bad" else file.data.upper() for file in files]

    remembered = memory.remembering_each(convert)
    remembered(builtin.Builtin(), [WordFile(b"old"), WordFile(b"bad")])
    results = remembered(builtin.Builtin(), [WordFile(data) for data in (b"new", b"old", b"bad", b"new")])
    assert results == [b"NEW", b"OLD", Failure("it stopped"), b"NEW"]
    assert handed == [[b"old", b"bad"], [b"new", b"bad"]]


def test_a_patched_step_neither_uses_the_memory_nor_spoils_it(monkeypatch):
    settings = {"answer": "usual"}
    step = MEMORY.remembering(lambda question: settings["answer"])
    assert step("asked before") == "usual"
    with monkeypatch.context() as patch:
        patch.setitem(settings, "answer", "patched")
        assert [step("asked before"), step("new")] == ["patched", "patched"]
    assert [step("asked before"), step("new")] == ["usual", "usual"]
    assert MEMORY.is_on


def test_afresh_does_every_step(afresh):
    calls = []
    step = MEMORY.remembering(lambda: calls.append("done"))
    step()
    step()
    assert calls == ["done", "done"]
