"""The 234: what it prints, what its rules let pass, and what it carries forward."""

import pytest

from generator import checking
from generator.checks.outcomes import Outcome, answer_checklist
from generator.cycle.next_period import start_next_period
from generator.cycle.packet import packet_documents
from generator.cycle.starting import start_incident
from generator.plan.loading import load_plan
from generator.plan.strategies import priorities, strategies
from tests.checks.test_rules import O, analysed
from tests.kit import both_engines, text_of, working_text

pytestmark = pytest.mark.usefixtures("blank_checklist")

PRIORITIES = "Priority | Set By | Objective | Guidance\nLife safety | Governor | 2, 1 | Hospitals first\nAccess"


def outcomes(period):
    results = answer_checklist(checking.review(period.write()))
    return [result.outcome for result in results if result.section == "Strategies (234)"]


@both_engines
def test_strategies_print_under_their_objectives_and_priorities_stay_off_the_202(period, engine):
    analysed(period, "All | Ask for the Guard | alt | selected | 40 soldiers | Friday | $9,000 a day")
    built = period.add("234", "Priorities", PRIORITIES).build(packet=True, engine=engine)
    assert built.findings == []
    for text in (working_text(built, "ICS-234*"), working_text(built, "packet/Wall*234")):
        order = ["Restore drinking water", "Restart the plant", "(Also for 2)", "Clear debris", "Open one lane first"]
        assert sorted(order, key=text.index) == order
        assert text.count("$9,000") == 2
        assert "Availability: Friday" in text
    for text in (working_text(built, "ICS-234*"), working_text(built, "packet/Wall*objectives")):
        assert text.index("Life safety") < text.index("Hospitals first") < text.index("Restore drinking water")
    assert "Life safety" not in text_of(built, "202")[0]


def test_a_row_with_a_wrong_objective_or_none_still_prints_and_makes_no_draft(period):
    built = analysed(period, "9 | Wait for rain\n | Dig a well\nthe water one | Lay a pipe | Maybe").build()
    text = working_text(built, "ICS-234*")
    assert [words for words in ("Wait for rain", "Dig a well", "the water one", "Maybe") if words not in text] == []
    assert "Objective not given:" in text
    assert sorted((one.source.cell, one.rule) for one in built.findings) == [
        ("A4", "strategy-unknown-objective"),
        ("A5", "value-missing"),
        ("A6", "value-invalid"),
        ("C6", "value-invalid"),
    ]
    assert not built.draft


def test_it_joins_the_plan_under_add_forms(period):
    built = analysed(period).detail("200", "Add Forms", "234").detail("234", "Prepared By", "Oda Model").build()
    assert built.findings == []
    assert "Open one lane first" in text_of(built, "234")[0]


def test_no_rule_applies_without_a_234(period):
    assert set(outcomes(period)) == {Outcome.NOT_APPLICABLE}


def test_priorities_alone_ask_for_no_strategy(period):
    assert period.add("234", "Priorities", PRIORITIES).findings() == []
    assert "wall_234" not in [document.template for document in packet_documents(period.plan())]


@pytest.mark.parametrize(
    "rows",
    [
        "1 | Haul water | Primary | Chosen\n1 | Barge it | Alternate | Not feasible",
        "1 | Haul water | Alternative | Chosen | TBD | TBD | N/A",
    ],
)
def test_a_sound_matrix_has_no_finding(period, rows):
    assert analysed(period, rows).findings() == []


def test_a_strategy_for_an_old_wording_has_one_finding(period):
    analysed(period).set("202", O, "C3", "Retired").add("202", O, "2a | Clear debris from all roads")
    period.set("215", "Assignments", "A3", "2a").set("215", "Assignments", "A4", "2a")
    assert period.findings() == [("strategy-unknown-objective", "234 Strategies!A3")]
    assert "Objective 2 is retired. If this row holds for 2a, type that." in period.messages()


@pytest.fixture
def first_achieved(period):
    analysed(period, "1, 2 | Ask for the Guard | | Chosen").add("234", "Priorities", PRIORITIES)
    return period.set("202", O, "C2", "Achieved")


def test_the_next_period_drops_what_served_only_an_achieved_objective(first_achieved):
    new = start_next_period(first_achieved.write())
    plan = load_plan(new.path)
    assert [(one.objective, one.text, one.decision) for one in strategies(plan)] == [
        ("2", "Open one lane first", ""),
        ("2", "Ask for the Guard", "Chosen"),
    ]
    assert [(one["priority"], one.objective) for one in priorities(plan)] == [("Life safety", "2"), ("Access", "")]
    assert "The 234 leaves 1 row behind, for achieved objectives: 1." in new.attention


def test_a_new_incident_renumbers_the_matrix_with_its_objectives(first_achieved, tmp_path):
    plan = load_plan(start_incident(tmp_path / "new", source=first_achieved.write()).path)
    assert [one.objective for one in (*strategies(plan), *priorities(plan))] == ["1", "1", "1", ""]


def test_a_priority_that_staff_numbered_is_not_numbered_twice(period):
    built = period.add("234", "Priorities", "Priority\n1. Life safety\n2) Access\n3.5 miles of levee\n9. Homes").build(
        packet=True
    )
    assert built.findings == []
    for name in ("ICS-234*", "packet/Wall*objectives"):
        assert "1 Life safety 2 Access 3 3.5 miles of levee 4 9. Homes" in working_text(built, name)
