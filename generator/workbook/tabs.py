"""Dividing a workbook that holds several forms, so that each form's tabs read like a workbook of their own."""

from collections import defaultdict
from dataclasses import dataclass, field, replace
from datetime import date
from pathlib import Path

from generator.forms import all_forms
from generator.forms.declaration import Form
from generator.workbook.grid import SHEET_NAME_LENGTH, Sheet
from generator.workbook.identify import forms_by_file_name, forms_named_in
from generator.workbook.old_names import day_named, says_it_is_old
from generator.workbook.tab_claims import Claim, claim_by_table, claim_for, claim_of, count_labels, may_be_another_forms
from generator.workbook.tab_names import label_in, label_key
from generator.workbook.wording import is_front_tab

_ANY_DAY = date(2000, 7, 1)  # only whether a name is a day matters here, and not which


@dataclass
class FormTabs:
    """The tabs that make one form."""

    form: Form
    label: str  # what tells it from others of its form, such as Branch II
    sheets: list[Sheet]


@dataclass
class SharedWorkbook:
    """The tabs of a workbook that holds several forms, sorted by what they are."""

    forms: list[FormTabs] = field(default_factory=list)
    fronts: list[Sheet] = field(default_factory=list)  # our front tab, and any copy of it
    others: list[Sheet] = field(default_factory=list)  # filled, and of no form


@dataclass
class _Group:
    """The claims of the tabs that have been found to make one document."""

    label: str
    claims: list[Claim]


def divide(path: Path, sheets: list[Sheet], whole: Form | None) -> SharedWorkbook | None:
    """A workbook's tabs by form. None if it is one form's own workbook: that of `whole`, if that is known."""
    fronts = [sheet for sheet in sheets if is_front_tab(sheet)]
    if whole and not fronts and not any(may_be_another_forms(sheet, whole) for sheet in sheets):
        return None
    tabs = [(sheet, claim_of(sheet)) for sheet in sheets if not is_front_tab(sheet)]
    if not fronts and not _is_shared(path, sheets, [claim for _, claim in tabs if claim], whole):
        return None
    shared = SharedWorkbook(fronts=fronts)
    present = {claim.form.number for _, claim in tabs if claim}
    by_form: dict[str, list[Claim]] = defaultdict(list)
    for sheet, claim in tabs:
        if claim is None:
            claim = claim_by_table(sheet, present)
        if claim:
            by_form[claim.form.number].append(claim)
        elif sheet.rows or sheet.notes:
            shared.others.append(sheet)
    _give_203_tabs_back(by_form)
    for number, claims in by_form.items():
        shared.forms += _documents(all_forms()[number], claims)
    return shared


def _give_203_tabs_back(by_form: dict[str, list[Claim]]) -> None:
    """Return tabs numbered 203 from the 207 to the 203, if another tab lists the positions."""
    assignment_list = all_forms()["203"]
    charts = by_form.get("207", [])
    stand_ins = [claim for claim in charts if forms_named_in(claim.sheet.name) == [assignment_list]]
    if any(claim.labels for claim in charts if claim not in stand_ins):
        for claim in stand_ins:
            charts.remove(claim)
            by_form["203"].append(claim_for(claim.sheet, assignment_list))


def _is_shared(path: Path, sheets: list[Sheet], claims: list[Claim], whole: Form | None) -> bool:
    """Whether the tabs show that the workbook is not all one form's. A tab counts only if it has its form's labels."""
    claims = [claim for claim in claims if claim.labels]
    if whole is None:
        return len({claim.form.number for claim in claims}) > 1 or any(claim.is_numbered for claim in claims)
    foreign = [claim for claim in claims if claim.labels > count_labels(claim.sheet, whole)]
    others = {claim.form.number for claim in foreign}
    named = {form.number for form in forms_by_file_name(path)}
    if len(others) != 1 or not named or others <= named:
        return bool(others)
    # A form's own workbook may keep one other form at hand, to look things up in.
    rest = [sheet for sheet in sheets if not any(sheet is claim.sheet for claim in foreign)]
    return any(claim not in foreign for claim in claims) and not any(count_labels(sheet, whole) for sheet in rest)


def _documents(form: Form, claims: list[Claim]) -> list[FormTabs]:
    """A form's tabs, as one document or, where several people each hand one in, as one for each label."""
    if not form.many:
        return [FormTabs(form, "", [_with_topic(claim) for claim in claims])]
    groups, dated = _group_by_label(form, claims)
    notes = []
    for group in groups:
        if _are_only_notes(group.claims):
            notes += group.claims
    groups = [group for group in groups if not _are_only_notes(group.claims)]
    _share_unlabelled_tabs(form, groups)
    if dated:
        unlabelled = [group for group in groups if not group.label]
        if unlabelled:
            unlabelled[0].claims += dated
        else:
            groups.append(_Group("", dated))
    if groups:
        groups[0].claims += notes
    elif notes:
        groups.append(_Group("", notes))
    return [FormTabs(form, group.label, [_with_topic(claim) for claim in group.claims]) for group in groups]


def _group_by_label(form: Form, claims: list[Claim]) -> tuple[list[_Group], list[Claim]]:
    """The tabs in groups by their labels, and apart from those the tabs whose labels only date them."""
    groups: list[_Group] = []
    dated = []
    for claim, label in zip(claims, _whole_labels(form, claims), strict=True):
        alike = [group for group in groups if label_key(group.label) == label_key(label)]
        if _is_dated(label, form):
            dated.append(claim)
        elif alike and not any(_are_rivals(claim, member) for member in alike[-1].claims):
            alike[-1].claims.append(claim)
        else:
            groups.append(_Group(label, [claim]))
    return groups, dated


def _whole_labels(form: Form, claims: list[Claim]) -> list[str]:
    """Each tab's label. One that Excel's limit on a name has cut short is completed from another tab's."""
    labels = [label_in(claim.sheet.name, form) for claim in claims]
    for index, (claim, label) in enumerate(zip(claims, labels, strict=True)):
        longer = {other for other in labels if other.startswith(label) and other != label}
        may_be_cut = label and len(claim.sheet.name) >= SHEET_NAME_LENGTH
        if may_be_cut and labels.count(label) == 1 and len(longer) == 1:
            labels[index] = longer.pop()
    return labels


def _are_rivals(one: Claim, other: Claim) -> bool:
    """Whether two tabs hold the same part of a form, so that the second is someone else's: Sheet4 after Sheet3."""
    return bool(one.labels and other.labels and one.parts & other.parts & _telling_parts(one.form))


def _telling_parts(form: Form) -> set[str]:
    """The parts that a document has only once. Details is none if it can only say who prepared the form."""
    parts = {table.key for table in form.tables}
    if form.fields:
        parts.add("details")
    return parts


def _is_dated(label: str, form: Form) -> bool:
    """Whether a label says when a tab is from, and not whose it is. The reader leaves out those that are old."""
    if form.is_log or form.known_by:
        return False
    return says_it_is_old(label, form) or day_named(label, form, _ANY_DAY) is not None


def _share_unlabelled_tabs(form: Form, groups: list[_Group]) -> None:
    """Give `215 Details` or `215 Needs` to the labelled 215s that lack such a tab, if it is no 215 by itself."""
    labelled = [group for group in groups if group.label]
    unlabelled = [group for group in groups if not group.label]
    for group in unlabelled:
        parts = {part for claim in group.claims for part in claim.parts}
        has_main_table = form.tables and form.tables[0].key in parts
        if not parts or has_main_table:
            continue
        lacking = [other for other in labelled if not any(parts & claim.parts for claim in other.claims)]
        only_says_who_prepared = not any(claim.labels for claim in group.claims)
        if lacking and (only_says_who_prepared or len(lacking) == 1):
            groups.remove(group)
            for other in lacking:
                other.claims += group.claims


def _are_only_notes(members: list[Claim]) -> bool:
    """Whether tabs have text and none of the form's labels, as `215 notes` has. They are no 215 by themselves."""
    return all(claim.sheet.rows and not claim.parts for claim in members)


def _with_topic(claim: Claim) -> Sheet:
    return replace(claim.sheet, topic=claim.topic)
