"""Putting the page beside the plan, and seeing that no earlier page goes on saying what is no longer so.

The page is on none of the folder's lists, so it is never filed or set aside. Nothing here fails a build.
"""

import json
import logging
import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from generator.errors import IapError
from generator.files import list_folder, read_if_present, write_atomically
from generator.output.folder import REVIEW_PAGE, STATE, PlanFolder
from generator.pdf.printer import Printer
from generator.review_page.entries import short_key
from generator.review_page.page import BuildReport, ReviewPage, make_page
from generator.review_page.rendering import with_verdict
from generator.review_page.verdicts import OUT_OF_DATE, Readiness, build_failed, replaced_by
from generator.workbook.folder import PeriodFolder

_SIGNAL = f"{STATE}/review.js"  # a page on file:// can fetch nothing, but it can load a script
_SOURCE = f"{STATE}/review.json"  # the period folder that the page is about
_log = logging.getLogger(__name__)


def write_review_page(report: BuildReport, printer: Printer) -> Path | None:
    """Make the page and put it in place. Returns its path, or None if that could not be done."""
    folder = report.folder
    period = report.files.plan.folder.path
    is_written = False
    with out_of_date_if_stopped(folder, period), _never_failing():
        write_atomically(folder.path / _SOURCE, _source_record(period, folder.path))
        _put(folder.review_page, make_page(report, printer))
        is_written = True
    if not is_written:
        _overrule(folder.review_page, OUT_OF_DATE)
    _lead_earlier_pages_to(folder, period)
    return folder.review_page if is_written else None


@contextmanager
def out_of_date_if_stopped(folder: PlanFolder, period: Path) -> Iterator[None]:
    """Guard a step that follows the new PDF. If it fails, or Ctrl-C stops it, the old page must not pass for new."""
    try:
        yield
    except BaseException:
        mark_out_of_date(folder, period)
        raise


def mark_out_of_date(folder: PlanFolder, period: Path) -> None:
    """Make the page say that there is a newer PDF than the one it describes."""
    _overrule(folder.review_page, OUT_OF_DATE)
    _lead_earlier_pages_to(folder, period)


def _lead_earlier_pages_to(folder: PlanFolder, period: Path) -> None:
    for page in _pages_about(period, folder.output):
        if page != folder.review_page:
            lead_on(page, folder.review_page)


def lead_on(old: Path, new: Path) -> None:
    """Make a page say that another has taken its place. Where it is open, it goes there."""
    _overrule(old, replaced_by(new))


def show_failure(message: str, directory: Path, output: Path, last_page: Path | None) -> None:
    """Say that a build failed, on the last page shown and on any other that is about the same workbooks."""
    pages = {last_page} if last_page else set()
    with suppress(IapError, OSError):
        pages.update(_pages_about(PeriodFolder.find(directory).path, output))
    for path in pages:
        if not _leads_on(path):
            _overrule(path, build_failed(message))


@contextmanager
def _never_failing() -> Iterator[None]:
    try:
        yield
    except (IapError, OSError) as error:
        _log.warning("The review page was not written: %s", error)
    except Exception:
        _log.exception("The review page could not be made")


def _put(path: Path, page: ReviewPage) -> None:
    write_atomically(path, page.html.encode(errors="replace"))
    write_atomically(path.parent / _SIGNAL, _signal(page.stamp))


def _overrule(path: Path, verdict: Readiness) -> None:
    """Change what the top of a page says, and keep the rest. A folder that has been removed is not made again."""
    stamp = _stamp(verdict)
    with _never_failing():
        if not path.parent.is_dir() or _signal_of(path) == _signal(stamp):
            return
        try:
            earlier = (read_if_present(path) or b"").decode(errors="replace")
            _put(path, ReviewPage(with_verdict(earlier, verdict, stamp, path.parent.name), stamp))
        except IapError:
            # The page is held open. A signal that it cannot match makes it call itself out of date.
            write_atomically(path.parent / _SIGNAL, _signal(f"{stamp}-unwritten"))


def _stamp(verdict: Readiness) -> str:
    return f"{'moved-' if verdict.leads_to else ''}{short_key(repr(verdict))}"


def _leads_on(path: Path) -> bool:
    return b'"moved-' in _signal_of(path)


def _signal(stamp: str) -> bytes:
    return f"iapReviewIs({json.dumps(stamp)});\n".encode()


def _signal_of(path: Path) -> bytes:
    try:
        return (path.parent / _SIGNAL).read_bytes()
    except OSError:
        return b""


def _source_record(period: Path, folder: Path) -> bytes:
    """The path is relative, since a shared drive has another name on each computer."""
    try:
        way = Path(os.path.relpath(period, folder.resolve()))
    except ValueError:  # on another drive
        way = period
    return json.dumps({"period": way.as_posix()}).encode()


def _pages_about(period: Path, output: Path) -> list[Path]:
    """The pages that were built from a period folder: one for each revision, plan number or name that it has had."""
    pages = []
    with suppress(IapError):
        for folder in list_folder(output):
            with suppress(OSError):
                if (folder / _SOURCE).read_bytes() == _source_record(period, folder):
                    pages.append(folder / REVIEW_PAGE)
    return pages
