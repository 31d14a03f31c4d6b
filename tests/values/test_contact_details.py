"""What the public copy takes for a telephone number, an e-mail address or a frequency."""

import pytest

from generator.values.contact_details import details_on_a_page, find_contact_details


def found(text, heading=""):
    return [text[start:end] for start, end in find_contact_details(text, heading)]


@pytest.mark.parametrize(
    "marked",
    [
        "Ring <202-555-0100> or <(202) 555 0101 ext. 12>.",
        "Day-<202.555.0100>/<12025550101>",
        "Desk <202 – 555 – 0100>, or locally <555-0100>",
        "Call Ana on <555 0100>, or at ext. <4411> or x<4412>",
        "Abroad <+52 55 5555 0100>; by satellite <8816 3255 0100>",
        "Survivors use <1-800-555-HELP> or <1-800-RED-CROSS>",
        "Write to <pat.o'neil@mail.example.gov>, <pat [at] example.gov> or <pat at example dot gov>.",
        "Use <154.2800> or <462.55>, and <122.9> for aircraft",
        "Meet on <7.290 MHz> or <3955 kHz>",
        "Repeater <46.5>, tone <156.7>",
        "See https://example.org/s/Yz2025550100abc/v154.28 or https://example.org/?call=<202-555-0100>",
        "Desk <202-555-0113/0114> or <202-555-0115 or -0116>; open <202-555-0100> / 0700-1900",
        "Bridge PIN <445566#>, Conference ID: <123 456 789#>, access code is <4455>",
        "NAC <$293>, DCS <023>, TG <40211>, freq <3955>",
        "Winlink on <14.300> USB",
        "Marine 16 (<156.8>)",
        "E-mail <pat at example.org>, or register at example.org",
        "Open https://example.org/?to=<pat%40example.org>",
        "Bring 500-1000 sandbags and 250-1500 gal, 700-1900 hrs. Served 120 150 1200 meals.",
        "The clinic is on <250-1500> after dark; call <500-1000> today",
        "Dial 911 or 211. Report at 0700-1900 on 03/15/2027 to 12345 Main Street, 40601-1234.",
        "FEMA-4999-DR-KY, order 2027-031, 16S FH 86218 30243, call before 1800",
        "At 38.2009, -122.8733 or 13.4443, 144.7937. Pay $450.25. Burned 154.25 acres. Crest 412.5 at noon.",
        "Monitor air at 3 schools every 2 hrs; PM2.5 limit 150.5",
        "Monitor PM 2.5 and PM-2.5: 35.5 µg/m3, CO 9.5 ppm. Radio any M4.5 shock. Radios need firmware v2.10.",
        "Monitor <156.8> for PM2.5 readings",
        "Radios use RX<7.29>, Red<46.5>, PL<156.7>, R<154.28> T<151.4>, or Fire<154.280>",
        "Issue the 800 MHz radios. Take Route 460-A to mile 123.4, with 200-300 cots.",
    ],
)
def test_in_running_text(marked):
    wanted = [piece.partition(">")[0] for piece in marked.split("<")[1:]]
    assert found(marked.replace("<", "").replace(">", "")) == wanted


@pytest.mark.parametrize(
    ("heading", "text", "wanted"),
    [
        ("Phone", "4411, 0700-1900, or 911", ["4411"]),
        ("Contact", "TAC 2 (39.46)", ["39.46"]),
        ("Freq.", "3955", ["3955"]),
        ("Cost", "462.55", []),
        ("Acres", "155.125", []),
        ("Notes", "155.125", ["155.125"]),
        ("Night desk", "5550166", ["5550166"]),
        ("Total", "5550166", []),
        ("Sandbags", "2500000", []),
        ("Beds", "3955", []),
    ],
)
def test_under_a_heading(heading, text, wanted):
    assert found(text, heading) == wanted


def test_a_page_is_searched_for_what_was_withheld_in_any_spelling():
    page = "Crews 120 240 0730 call 202 555\n0100 on 39.4600"
    assert details_on_a_page(page, []) == []
    assert details_on_a_page(page, ["(202) 555-0100 x12", "39.46"]) == ["39.4600", "202 555\n0100"]


def test_a_number_on_a_page_is_quoted_once():
    assert details_on_a_page("Desk (202) 555-0111", ["202-555-0111"]) == ["(202) 555-0111"]
