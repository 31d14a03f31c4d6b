from decimal import Decimal

import pytest

from generator.values import kinds
from generator.values.declarations import split_declarations
from generator.values.phones import undiallable
from tests.values.reading import read, severities


@pytest.mark.parametrize(
    ("typed", "megahertz"),
    [
        ("146.940 -", "146.94"),
        ("147.000+", "147"),
        ("146.94 (-) PL 100.0", "146.94"),
        ("7250 kHz", "7.25"),
        ("14300 USB", "14.3"),
        ("122.925 AM", "122.925"),
        ("3955", "3.955"),
        (3955, "3.955"),
        ("800 MHz", "800"),
        ("Trunked", None),
        ("TG 1201", None),
        ("Marine Ch 16", None),
    ],
)
def test_a_frequency_with_more_than_megahertz_prints_as_typed(typed, megahertz):
    value, problems = read(kinds.FREQUENCY, typed)
    assert (value, value.data, problems) == (str(typed), megahertz and Decimal(megahertz), [])


@pytest.mark.parametrize("typed", ["154,28", "154.28O", "l54.28", "154.28.0", "154 280", "154280"])
def test_a_mistyped_frequency_is_an_error(typed):
    assert severities(kinds.FREQUENCY, typed) == ["error"]


@pytest.mark.parametrize("typed", ["15428", "ask dispatch"])
def test_a_doubtful_frequency_is_a_warning(typed):
    assert severities(kinds.FREQUENCY, typed) == ["warning"]


def test_only_a_tone_stored_as_a_number_gets_its_zero_back():
    assert [read(kinds.TONE, typed)[0] for typed in ("123", 123, "023")] == ["123", "123.0", "023"]


@pytest.mark.parametrize(
    "typed",
    [
        "8816 3255 0110",
        "001 8816 3255 0110",
        "870773110110",
        "DSN 555-0110",
        "TG 1234567",
        "Zoom 812 3456 7890",
        "9-202-555-0110",
        "202-555-0110 until 03-14-2027",
        "https://meet.example.org/j/2025550110",
        "2025550110@text.example.org",
    ],
)
def test_other_ways_to_reach_someone_print_as_typed(typed):
    value, _ = read(kinds.CONTACT, typed)
    assert (value, list(undiallable(value))) == (typed, [])


def test_a_satellite_number_that_is_a_digit_short_is_flagged():
    assert list(undiallable("8816 3255 011")) == ["8816 3255 011"]


@pytest.mark.parametrize(
    ("latitude", "longitude"),
    [
        ("38-03.60N", "085-03.60W"),
        ("38-03-36 N", "-85-03-36"),
        ("3803.60N", "08503.60W"),
        ("380336N", "0850336W"),
        ("38.06° North", "85.06 west"),
        ("38d 03m 36s N", "85 deg 3.6 min W"),
        ("Lat 38.06,", "Long: -85.06"),
    ],
)
def test_spellings_of_a_position(latitude, longitude):
    assert (read(kinds.LATITUDE, latitude), read(kinds.LONGITUDE, longitude)) == (("38.06", []), ("-85.06", []))


@pytest.mark.parametrize("typed", ["38.5 30", "-38.06 N", "38-61N", "38.06, -85.06", "3806", "085-03.60W"])
def test_a_latitude_is_not_guessed(typed):
    assert severities(kinds.LATITUDE, typed) == ["error"]


@pytest.mark.parametrize("typed", ["16S FH 86218 30243 (NAD83)", "16S FH 86218E 30243N"])
def test_spellings_of_a_grid_reference(typed):
    assert read(kinds.USNG, typed) == ("16S FH 86218 30243", [])


def test_the_word_in_is_not_indiana():
    assert split_declarations("DR 4999 in Kentucky")[0] == []
    assert str(split_declarations("dr 4999 in")[0][0]) == "FEMA-4999-DR-IN"


@pytest.mark.parametrize("typed", ["-600", -600, "+5 MHz", "+5", "-0.6", "+600 kHz", "minus 600", "-", "offset +5.000"])
def test_a_repeaters_offset_will_do_only_for_transmitting(typed):
    assert read(kinds.TRANSMIT_FREQUENCY, typed) == (str(typed), [])
    assert severities(kinds.FREQUENCY, typed) or typed == "-"


@pytest.mark.parametrize(("typed", "severity"), [("-154.28", "error"), (5, "warning")])
def test_a_doubtful_offset_is_reported(typed, severity):
    assert severities(kinds.TRANSMIT_FREQUENCY, typed) == [severity]


@pytest.mark.parametrize(
    ("text", "is_sound"),
    [
        *((text, True) for text in ("1-800-555-SHOT", "(800) 555-HELP (4357)", "800 555 SHOT", "1.800.555.shot")),
        *((text, False) for text in ("1-800-555-SHO", "202-555-014 CELL", "202-555-014x12")),
    ],
)
def test_a_phone_number_may_end_in_letters(text, is_sound):
    assert (list(undiallable(text)) == []) == is_sound
