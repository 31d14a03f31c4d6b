"""Other people's validators, run on every file in a folder. Each returns a line for each fault."""

from functools import partial

import pdfua
from openxml_audit import OpenXmlValidator

from tests.memory import MEMORY

_CLAIMS_PDFUA = "UA-28-004"  # the plan makes no such claim, since most of that standard is unchecked
_EMPTY_HEADINGS = "UA-14-001"  # pdfua 0.1.3 stops with an error of its own here, so test_tags.py looks for these


def pdfua_faults(folder):
    return _faults(_pdfua_faults_of, _files(folder, "*.pdf"))


def office_faults(folder):
    return _faults(partial(_office_faults_of, OpenXmlValidator()), _files(folder, "*.docx", "*.xlsx"))


def _faults(audit, paths):
    """The faults of all the files. One that another test has audited is not audited again."""
    faults = []
    for path in paths:
        found = MEMORY.recall(("audit", path.suffix, path.read_bytes()), partial(audit, path))
        faults += [f"{path.name}: {fault}" for fault in found]
    return faults


def _pdfua_faults_of(path):
    report = pdfua.validate(str(path))
    faults = [one.message for one in report.findings if one.rule_id != _CLAIMS_PDFUA]
    return faults + [str(one.skipped_reason) for one in report.skipped if one.rule_id != _EMPTY_HEADINGS]


def _office_faults_of(validator, path):
    errors = validator.validate(path).errors
    return [f"{error.part_uri} {error.path}: {error.description}" for error in errors if not _is_allowed(error)]


def _is_allowed(error):
    """Whether this only differs from the way that Office itself would write the file."""
    text = error.description
    is_optional_part = text.endswith(("relationships/fontTable' is missing.", "relationships/theme' is missing."))
    is_openpyxls_font_order = text.startswith("Unexpected element") and "/fonts[1]/font[" in error.path
    is_openpyxls_inline_text = "inline-string cell(s)" in text
    return is_optional_part or is_openpyxls_font_order or is_openpyxls_inline_text


def _files(folder, *patterns):
    paths = sorted(path for pattern in patterns for path in folder.rglob(pattern))
    assert paths, f"There is nothing to audit in {folder}"
    return paths
