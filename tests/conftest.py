import gc

import pytest
from hypothesis import HealthCheck, settings

from generator.documents.truetype import in_thousandths
from generator.pdf.inspection import inspect_pdf
from generator.pdf.jobs import run_builtin_job
from generator.pdf.libreoffice import LibreOffice
from generator.review_page.pictures import draw_pages
from generator.workbook.opening import read_sheets
from generator.workbook.shared_writer import write_shared_workbook
from generator.workbook.writer import write_workbook
from tests.kit import Period
from tests.memory import MEMORY, PatchWithoutMemory, replace_everywhere
from tests.shortcuts import only_the_plan, with_blank_checklist

settings.register_profile(
    "quick", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("quick")

# Each is costly, depends only on the values of its arguments, and does nothing but return its result.
REMEMBERED_STEPS = (
    draw_pages,
    in_thousandths,
    inspect_pdf,
    read_sheets,
    run_builtin_job,
    write_shared_workbook,
    write_workbook,
)
for step in REMEMBERED_STEPS:
    replace_everywhere(step, MEMORY.remembering(step))
LibreOffice.convert = MEMORY.remembering_each(LibreOffice.convert)


def pytest_collection_finish():
    """Collect garbage as seldom as the `iap` command does, and pass over all that has been imported."""
    gc.set_threshold(200_000)
    gc.freeze()


@pytest.fixture(scope="session", autouse=True)
def _memory_for_this_run(tmp_path_factory, request):
    folder = tmp_path_factory.getbasetemp()
    if hasattr(request.config, "workerinput"):  # xdist gives each process a folder within the run's
        folder = folder.parent
    MEMORY.folder = folder / "memory"
    MEMORY.folder.mkdir(exist_ok=True)


@pytest.fixture
def afresh():
    """Switch the memory off, for a test that needs every step done, such as one that compares two builds."""
    MEMORY.switched_off_by.add("afresh")
    yield
    MEMORY.switched_off_by.discard("afresh")


@pytest.fixture
def monkeypatch():
    """pytest's own fixture, except that the memory is off while anything is patched."""
    with PatchWithoutMemory.context() as patch:
        yield patch


@pytest.fixture
def patch_with_memory():
    """Like `monkeypatch`, for a patch that cannot change what any of the remembered steps returns."""
    with pytest.MonkeyPatch.context() as patch:
        yield patch


@pytest.fixture
def blank_checklist():
    with with_blank_checklist():
        yield


@pytest.fixture
def plan_only():
    with only_the_plan():
        yield


@pytest.fixture
def period(tmp_path):
    return Period(tmp_path / "Río flood")


@pytest.fixture
def second(period):
    """The period after `period`, which is written."""
    return Period(period.write().parent, 2)
