import pytest
from hypothesis import given
from hypothesis import strategies as st

from generator.values.addresses import find_addresses, link_target, shows_address


@pytest.mark.parametrize(
    ("text", "typed", "target"),
    [
        ("See https://example.org/a?b=1&c=2#d.", "https://example.org/a?b=1&c=2#d", None),
        ("(see http://example.org/a), then", "http://example.org/a", None),
        ("[https://example.org/Flood_(2027)]!", "https://example.org/Flood_(2027)", None),
        ("“https://example.org/a”", "https://example.org/a", None),
        ("<https://example.org:8443/>", "https://example.org:8443/", None),
        ("https://example.org/a—and more", "https://example.org/a", None),
        ("Map:https://example.org/@38.1,-84.5z", "https://example.org/@38.1,-84.5z", None),
        ("HTTPS://EXAMPLE.ORG/A", "HTTPS://EXAMPLE.ORG/A", "https://EXAMPLE.ORG/A"),
        ("https://example.org/río%20a", "https://example.org/río%20a", "https://example.org/r%C3%ADo%20a"),
        ("https://río.example/", "https://río.example/", "https://xn--ro-nja.example/"),
        ("At www.example.ca/roads;", "www.example.ca/roads", "https://www.example.ca/roads"),
        ("Register at Example.gov.", "Example.gov", "https://Example.gov"),
        ("EXAMPLE.ORG/help", "EXAMPLE.ORG/help", "https://EXAMPLE.ORG/help"),
        ("example.ky.us has it", "example.ky.us", "https://example.ky.us"),
        ("Form: example.ly/3xYz", "example.ly/3xYz", "https://example.ly/3xYz"),
        (
            "Ask pat.o’neil+eoc@mail.example.org.",
            "pat.o’neil+eoc@mail.example.org",
            "mailto:pat.o'neil+eoc@mail.example.org",
        ),
        ("202-555-0100/pat@example.org", "pat@example.org", "mailto:pat@example.org"),
        ("'pat@example.org'", "pat@example.org", "mailto:pat@example.org"),
        ("mailto:pat@example.org?subject=Hi,", "mailto:pat@example.org?subject=Hi", None),
        ("tel:+1-202-555-0100.", "tel:+1-202-555-0100", None),
    ],
)
def test_an_address_is_found_without_its_sentence(text, typed, target):
    assert [(text[one.start : one.end], one.target) for one in find_addresses(text)] == [(typed, target or typed)]


def test_addresses_in_a_list_are_told_apart():
    found = find_addresses("https://example.org/a,https://example.org/b;www.example.org a@example.org;b@example.org")
    assert [one.target[-14:] for one in found] == [
        "/example.org/a",
        "/example.org/b",
        "ww.example.org",
        ":a@example.org",
        ":b@example.org",
    ]


@pytest.mark.parametrize(
    "text",
    [
        "Meet @ 0700 at 12 Main St.Come early",
        "crews@0700.Then rest",
        "Radio check.Net control opens",
        "See map.pdf, roads.org.docx and 154.2800",
        "U.S. Route 9, 5 gal.hr/day",
        "ftp://pat@files.example.org/a",
        "file:///C:/example.org",
        r"\\files.example.org\plans",
        "https:// and www. alone",
        "Tel: 202-555-0100, Tel:202 555 0100, Hotel:202-555-0100",
    ],
)
def test_what_only_looks_like_one_is_not(text):
    assert find_addresses(text) == []


@pytest.mark.parametrize(
    "address", ["file:///c:/a.txt", "javascript:go()", "ftp://example.org", "a.docx", "#top", "tel:", "https://"]
)
def test_only_four_kinds_of_address_may_be_linked(address):
    assert link_target(address) == ""


@given(st.lists(st.sampled_from(["https://", "www.", "a", "é", ".", "org", "@", "/", "(", ")", " ", "tel:", "1", "["])))
def test_whatever_is_found_is_in_order_and_may_be_linked(pieces):
    end = 0
    for found in find_addresses("".join(pieces)):
        assert end <= found.start < found.end
        assert found.target.isascii()
        assert link_target(found.target) == found.target
        end = found.end


@pytest.mark.parametrize(
    ("text", "address", "is_shown"),
    [
        ("www.example.org", "http://www.example.org/", True),
        ("Ask Pat@Example.org first", "mailto:pat@example.org", True),
        ("https://example.org/a b", "https://example.org/a%20b", True),
        ("(202) 555-0100", "tel:+12025550100", True),
        ("Parking map", "https://example.org/parking", False),
        ("new@example.org", "mailto:old@example.org", False),
        ("example.org", "https://example.org/parking", False),
    ],
)
def test_a_cell_may_or_may_not_show_where_its_link_leads(text, address, is_shown):
    assert shows_address(text, address) is is_shown
