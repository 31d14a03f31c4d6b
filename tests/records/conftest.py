import shutil

import pytest

from generator.records import signatures
from tests.kit import Period, iap
from tests.records.kit import NAME, make_key, sign_with

_JUDGED = {}


@pytest.fixture(scope="session")
def keys(tmp_path_factory):
    """A folder with FCO.p12, SCO.p12 and IC.p12, whose password is `secret`, and each one's certificate."""
    folder = tmp_path_factory.mktemp("keys")
    for role in ("FCO", "SCO", "IC"):
        make_key(folder / role, f"Test {role} Muñoz")
    return folder


@pytest.fixture
def sign(keys):
    def sign(pdf, role, key=None, password="secret"):
        return sign_with(pdf, role, keys / f"{key or role}.p12", password)

    return sign


@pytest.fixture(scope="session")
def _built_once(tmp_path_factory, keys):
    """The output folder of the unchanged plan, and its PDF once both approvers have signed."""
    period = Period(tmp_path_factory.mktemp("built") / "Río flood")
    pdf = period.build().pdf
    copy = period.output.parent / pdf.name
    shutil.copy(pdf, copy)
    assert [sign_with(copy, role, keys / f"{role}.p12").exit_code for role in ("FCO", "SCO")] == [0, 0]
    return period, copy.read_bytes()


@pytest.fixture
def built(period, _built_once):
    """The PDF of `period`, as if it had just been built."""
    original, _ = _built_once
    shutil.copytree(original.path, period.path)
    shutil.copytree(original.output, period.output)
    period._written = original._written
    return period.output / NAME / f"{NAME}.pdf"


@pytest.fixture
def signed(built, _built_once):
    built.write_bytes(_built_once[1])
    return built


@pytest.fixture(autouse=True)
def _judge_each_pdf_once():
    """Judging is the slow step, and most tests file the same signed bytes."""
    judge = signatures.judge_later_changes

    def remembered(embedded, data, signed_later):
        key = (str(embedded.field_name), data, *signed_later)
        if key not in _JUDGED:
            _JUDGED[key] = judge(embedded, data, signed_later)
        return _JUDGED[key]

    with pytest.MonkeyPatch.context() as patch:  # the monkeypatch fixture would switch the memory off
        patch.setattr(signatures, "judge_later_changes", remembered)
        yield


@pytest.fixture
def archive(tmp_path):
    return tmp_path / "archive"


@pytest.fixture
def file(period, archive):
    return lambda *options: iap("file", period.write(), "--output", period.output, "--archive", archive, *options)
