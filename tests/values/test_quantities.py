from decimal import Decimal

import pytest

from generator.values import kinds
from generator.values.quantities import in_the_unit_of, unit_of
from tests.values.reading import read, severities


@pytest.mark.parametrize(
    ("typed", "number", "unit"),
    [
        ("12", "12", ""),
        ("5 ea", "5", ""),
        ("none", "0", ""),
        ("40 cases", "40", "case"),
        ("1 Case of water", "1", "case"),
        ("40 cs (24 each)", "40", "case"),
        ("2 cases + 4 cases", "6", "case"),
        ("2 pallets", "2", "pallet"),
        ("500 gals.", "500", "gallon"),
        ("5,000 litres", "5000", "liter"),
        ("3 boxes", "3", "box"),
        ("6 batteries", "6", "battery"),
        ("20 cu. yds", "20", "cubic yard"),
        ("1 1/2 tons", "1.5", "ton"),
        ("1½ tons", "1.5", "ton"),
        ("5k gal", "5000", "gallon"),
        ("5 kg", "5", "kilogram"),
        ("1.2 million", "1200000", ""),
        ("approx. 50", "50", ""),
        ("two dozen", "2", "dozen"),
    ],
)
def test_a_quantity_prints_as_typed_and_knows_its_number_and_unit(typed, number, unit):
    value, problems = read(kinds.AMOUNT, typed)
    assert (value, value.data, unit_of(value), problems) == (typed, Decimal(number), unit, [])


@pytest.mark.parametrize("typed", ["10-12", "10 to 12", "as needed", "2 cases + 3 pallets", "4x4 truck"])
def test_what_is_not_one_quantity_is_left_out_of_totals_with_a_warning(typed):
    value, _ = read(kinds.AMOUNT, typed)
    assert (value, value.data, severities(kinds.AMOUNT, typed)) == (typed, None, ["warning"])


@pytest.mark.parametrize("kind", [kinds.AMOUNT, kinds.HEAD_COUNT])
def test_a_negative_number_is_an_error(kind):
    assert severities(kind, -3) == severities(kind, "-3") == ["error"]


@pytest.mark.parametrize(
    ("typed", "people"),
    [
        ("6", 6),
        ("2 SV + 4 SA", 6),
        ("Manager – 1\nSupervisor – 2", 3),
        ("Health and Safety: 2; Kitchen: 3", 5),
        ("Manager 1\nWorker 2\nTotal 3", 3),
        ("Day 4\nNight 2", 6),
        ("2 RN/1 LPN", 3),
        ("2 nurses and 1 medic", 3),
        ("6 (2 RN + 4 EMT)", 6),
        ("20-person crew", 20),
        ("12 volunteers", 12),
        ("4 drivers + 2 trucks", 4),
        *((typed, None) for typed in ("5,000 liters", "5000 L", "200 GAL", "500 meals", "2 generators", "300 MREs")),
        *((typed, None) for typed in ("40 widgets", "Water – 500", "3 crews of 5", "4-6", "1/4", "Type 2", "varies")),
    ],
)
def test_persons_print_as_typed_and_count_only_people(typed, people):
    value, problems = read(kinds.HEAD_COUNT, typed)
    assert (value, value.data, problems) == (typed, people, [])


@pytest.mark.parametrize(
    ("quantity", "number", "expected"),
    [
        ("600 gal", 400, "400 gal"),
        ("5k gal", 4000, "4000 gal"),
        ("5 Pallets of water", 2, "2 Pallets"),
        ("40 cases (24 in each)", 1, "1 case"),
        ("2 + 4 cubic yards", 3, "3 cubic yards"),
        ("$500", 200, "200 dollars"),
        ("20 each", 8, "8"),
        ("20 needed", 8, "8"),
        ("20", 8, "8"),
    ],
)
def test_a_number_takes_the_unit_of_a_quantity(quantity, number, expected):
    assert in_the_unit_of(quantity, Decimal(number)) == expected
