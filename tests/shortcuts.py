"""Leave out the printing that a test does not look at. Together it is a third of a small plan's build."""

from contextlib import contextmanager
from dataclasses import replace

import pytest

from generator import printing
from generator.documents.contents.reports import quality_checklist


def _blank_checklist(review):
    document = quality_checklist(review)
    return replace(document, context={key: type(value)() for key, value in document.plain_context().items()})


@contextmanager
def with_blank_checklist():
    """Print the QA checklist empty. In full it is a small plan's slowest form, and differs with each finding."""
    with pytest.MonkeyPatch.context() as patch:  # no remembered step is patched, so the memory can stay on
        patch.setattr(printing, "quality_checklist", _blank_checklist)
        yield


@contextmanager
def only_the_plan():
    """Print no working form, and the checklist empty."""
    with with_blank_checklist(), pytest.MonkeyPatch.context() as patch:
        patch.setattr(printing, "companion_documents", lambda *_: [])
        yield
