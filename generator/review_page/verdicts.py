"""What the top of the page says: whether the plan is ready, or why the page cannot tell."""

import os
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import quote

from generator.findings import Finding, tally
from generator.values.text import counted


@dataclass(frozen=True)
class Readiness:
    """The verdict at the top of the page."""

    tone: str  # good, bad or plain
    headline: str
    detail: str
    leads_to: str = ""  # the address of the page that takes this one's place


OUT_OF_DATE = Readiness(
    "bad", "Out of date", "The plan was built again, but this page could not be. Go by the PDF, or build again."
)


def verdict_on(findings: list[Finding], is_draft: bool, was_kept: bool) -> Readiness:
    """The verdict on a finished build. `was_kept` means that a signed or filed PDF was left as it is."""
    errors, warnings, _ = tally(findings)
    if errors:
        mark = " Until then the plan is marked DRAFT." if is_draft else ""
        return Readiness("bad", "Not ready", f"Fix or waive {counted(errors, 'error')}.{mark}")
    if is_draft:
        return Readiness("plain", "Draft", "There is no error, but a draft was asked for. Build again without --draft.")
    if was_kept:
        return Readiness(
            "good", "Signed or filed", "Nothing in the plan has changed since, so its PDF was left as it is."
        )
    advice = f" Look over {counted(warnings, 'warning')} before it is signed." if warnings else ""
    return Readiness("good", "Ready", f"The checks found no error.{advice}")


def spoiled(change: str) -> Readiness:
    """The verdict on a signed PDF that has changed since. `change` says how."""
    remedy = "Put back a good copy, or move it away, build again, and have everyone sign afresh."
    return Readiness("bad", "The signed PDF cannot be filed", f"{change} {remedy}")


def build_failed(message: str) -> Readiness:
    """The verdict for an earlier page, when a later build stopped with this message."""
    return Readiness("bad", "The last build failed", f"This page and the PDF are from the build before. {message}")


def replaced_by(page: Path) -> Readiness:
    """The verdict for a page whose place `page` has taken. That is in a folder beside this page's own."""
    address = f"../{quote(os.fsencode(page.parent.name))}/{page.name}"
    return Readiness("plain", "Not the latest build", f"The plan is now built in {page.parent.name}.", address)
