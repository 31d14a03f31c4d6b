"""Which numbers and addresses in a text are personal. Here 0171 always is, and 0100 never."""

import pytest

from generator.values.personal import personal_details

OWN, WORK = "202-555-0171", "202-555-0100"


@pytest.mark.parametrize(
    "text",
    [
        "Call Dev at home, {own}",
        "{own} is her personal number",
        "Home number for Dev: {own}",
        "Dev's personal cell after 5 pm {own}",
        "Dev's home phone is {own}. The office is {work}.",
        "Reach Dev at home after 1800 on {own}",
        "Dev home {own}",
        "The home phone of the director is {own}",
        "{own} (my own cell)",
        "{own} (home, evenings only)",
        "{own} - this is my home",
        "{own}. That is his private line.",
        "{own} at home or {work}",
        "hm {own}",
        "Res. {own}",
        "{own} H",
        "pers cell {own}",
        "H: {own} W: {work}",
        "W: {work} H: {own}",
        "(W) {work} (H) {own}",
        "{own} (h) {work} (w)",
        "work {work} home {own}",
        "{own} home {work} work",
        "{work}, home {own}",
        "{work}\nHome phone {own}",
        "{own} (home) {work}",
        "Try {work}, then her own phone, {own}",
    ],
)
def test_a_number_that_is_called_personal_is_found(text):
    assert personal_details(text.format(own=OWN, work=WORK)) == [OWN]


@pytest.mark.parametrize(
    "address",
    ["nurse.jo at gmail dot com", "jo(at)yahoo.com", "jo [at] aol [dot] com", "jo @ gmail.com", "jo@hotmail"],
)
def test_a_consumer_address_is_found_however_it_is_written(address):
    assert personal_details(f"Write to {address}.") == [address]


@pytest.mark.parametrize(
    "text",
    [
        "Call the nursing home, {}",
        "Nursing home phone: {}",
        "Shady Oaks Home {}",
        "Veterans' home: {}",
        "Home Depot {}",
        "{} (Home Depot)",
        "{}, Home Health Services",
        "{} is the nursing home",
        "Home Depot phone {}",
        "Private ambulance {}",
        "For personal protective equipment call {}",
        "Visit survivors at home. Report to {}",
        "Check on those at home and report to {}",
        "Do not use your personal phone, call {}",
        "Bring your own radio, {}",
        "Div H: {}",
        "At 1400 h {}",
        "IA 202-555-0101, HM {}",
        "Fire house {}",
        "{} h.lund@example.gov",
        "jo at example dot gov, {}",
    ],
)
def test_a_place_or_a_thing_is_no_personal_number(text):
    assert personal_details(text.format(WORK)) == []
