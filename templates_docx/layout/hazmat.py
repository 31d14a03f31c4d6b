"""The Site Safety and Control Plan (208 HM)."""

from generator.forms.declaration import key_for
from generator.forms.ics208hm import MAP_FEATURES, PROPERTIES
from templates_docx.layout.blocks import (
    NEW_PAGE,
    Block,
    Column,
    LayoutCell,
    LayoutRow,
    band,
    block,
    cell,
    column_headings,
    column_names,
    each,
    labelled,
    list_rows,
    open_row,
    picture,
    row,
    value,
)
from templates_docx.layout.common import form, incident, short_period

_ROLES = (
    ("Incident Commander", "incident_commander"),
    ("HM Group Supervisor", "hm_group_supervisor"),
    ("Tech. Specialist - HM Reference", "technical_specialist"),
    ("Safety Officer", "safety_officer"),
    ("Entry Leader", "entry_leader"),
    ("Site Access Control Leader", "site_access_control_leader"),
    ("Asst. Safety Officer - HM", "assistant_safety_officer"),
    ("Decontamination Leader", "decontamination_leader"),
    ("Safe Refuge Area Mgr", "safe_refuge_area_manager"),
    ("Environmental Health", "environmental_health"),
    ("", "other_position_1"),
    ("", "other_position_2"),
)
_FIRST_ROLE_NUMBER = 5
_ROLES_ACROSS = 3
# For each of the form's PROPERTIES, its column's share and its short heading.
_PROPERTY_COLUMNS = (
    (10, "Container type"),
    (8, "Qty."),
    (8, "Phys. State"),
    *((6.3, label) for label in ("pH", "IDLH", "F.P.", "I.T.", "V.P.", "V.D.", "S.G.", "LEL", "UEL")),
)
_MATERIALS = (
    Column(17, "<b>19. Material</b>", "material"),
    *(
        Column(share, label, key_for(name), "center")
        for (share, label), name in zip(_PROPERTY_COLUMNS, PROPERTIES, strict=True)
    ),
)


def _field(number: int, label: str, name: str) -> LayoutCell:
    caption = f"{label}:" if label else ""
    return labelled(1, f"<b>{number}. {caption}</b>", name, "Small")


def _role_rows() -> list[LayoutRow]:
    fields = [_field(number, label, name) for number, (label, name) in enumerate(_ROLES, _FIRST_ROLE_NUMBER)]
    return [row(*fields[start : start + _ROLES_ACROSS]) for start in range(0, len(fields), _ROLES_ACROSS)]


def _inline(label: str, name: str) -> LayoutCell:
    return cell(1, f"<b>{label}:</b> {value(name)}", style="Small")


def _comment(name: str, height: float = 24) -> LayoutRow:
    return open_row(height, cell(1, f"Comment: {value(name)}"))


def _section(title: str, *rows: LayoutRow) -> Block:
    return block(band(f"Section {title}"), *rows, padding=1)


def _team(side: str) -> tuple[LayoutCell, ...]:
    return tuple(
        cell(share, value(f"{side}.{key}"), style="Small")
        for share, key in ((10, "label"), (28, "name"), (12, "ppe_level"))
    )


SITE_SAFETY = form(
    "208HM",
    row(incident(42), labelled(20, "<b>2. Date Prepared:</b>", "date_time_prepared"), short_period(3, 38)),
    _section("I. Site Information", row(_inline("4. Incident Location", "incident_location"))),
    _section(
        "II. Organization",
        *_role_rows(),
        column_names(
            cell(38, "<b>17. Entry Team</b> (Buddy System): Name", style="Small"),
            cell(12, "PPE Level", style="Small"),
            cell(38, "<b>18. Decontamination Element:</b> Name", style="Small"),
            cell(12, "PPE Level", style="Small"),
        ),
        *each("entry, decon in side_by_side(entry_team, decontamination_team)", row(*_team("entry"), *_team("decon"))),
    ),
    _section(
        "III. Hazard/Risk Analysis",
        column_headings(_MATERIALS, "Small"),
        *list_rows("materials", 56, _MATERIALS, "Small"),
    ),
    block(_comment("hazard_comment")),
    _section(
        "IV. Hazard Monitoring",
        row(_field(20, "LEL Instrument(s)", "lel_instruments"), _field(21, "O2 Instrument(s)", "o2_instruments")),
        row(
            _field(22, "Toxicity/PPM Instrument(s)", "toxicity_instruments"),
            _field(23, "Radiological Instrument(s)", "radiological_instruments"),
        ),
        _comment("monitoring_comment"),
    ),
    _section(
        "V. Decontamination Procedures",
        row(_inline("24. Standard Decontamination Procedures", "yes_no(standard_decontamination)")),
        _comment("decontamination_comment"),
    ),
    _section(
        "VI. Site Communications",
        row(
            _inline("25. Command Frequency", "command_frequency"),
            _inline("26. Tactical Frequency", "tactical_frequency"),
            _inline("27. Entry Frequency", "entry_frequency"),
        ),
    ),
    _section(
        "VII. Medical Assistance",
        row(
            _inline("28. Medical Monitoring", "yes_no(medical_monitoring)"),
            _inline("29. Medical Treatment and Transport In-place", "yes_no(medical_treatment_in_place)"),
        ),
        _comment("medical_comment"),
    ),
    NEW_PAGE,
    block(band("Section VIII. Site Map"), row(cell(1, "<b>30. Site Map:</b>")), closed=False, padding=1),
    picture("sketch"),
    block(
        open_row(250, cell(1, value("site_map_notes"))),
        row(
            cell(
                1,
                "    ".join(f"{value(f'box(map_shows_{key_for(name)})')} {name}" for name in MAP_FEATURES),
                align="center",
            )
        ),
    ),
    _section("IX. Entry Objectives", open_row(60, labelled(1, "<b>31. Entry Objectives:</b>", "entry_objectives"))),
    _section(
        "X. SOPs and Safe Work Practices",
        row(_inline("32. Modifications to Documented SOPs or Work Practices", "yes_no(sop_modifications)")),
        _comment("sop_comment", 40),
    ),
    _section(
        "XI. Emergency Procedures",
        open_row(60, labelled(1, "<b>33. Emergency Procedures:</b>", "emergency_procedures")),
    ),
    _section(
        "XII. Safety Briefing",
        row(
            cell(1, "<b>34. Asst. Safety Officer - HM Signature:</b>", ""),
            labelled(1, "Safety Briefing Completed (Time):", "safety_briefing_completed"),
        ),
        row(
            cell(1, "<b>35. HM Group Supervisor Signature:</b>", ""),
            cell(1, "<b>36. Incident Commander Signature:</b>", ""),
        ),
    ),
    signatures=(),
    paged=True,
)
