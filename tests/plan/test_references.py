"""The reader of cells that name units accounts for every word."""

from string import ascii_uppercase

import pytest
from hypothesis import given
from hypothesis import strategies as st

from generator.plan.references import Vocabulary, read_reference
from generator.values.names import person_key, surname_first
from generator.values.units import ROMAN

SPOKEN = dict(zip("ABCDEFGH", "Alpha Bravo Charlie Delta Echo Foxtrot Golf Hotel".split(), strict=True))  # noqa: SIM905


def vocabulary_of(branches, groups=()):
    """`branches` holds each branch's division letters."""
    vocabulary = Vocabulary([*"".join(branches), *groups])
    for numeral, letters in zip(ROMAN, branches, strict=False):
        vocabulary.add_to_kind("branch", letters, numeral)
        for letter in letters:
            vocabulary.add_to_kind("division", letter, letter)
    for group in groups:
        vocabulary.add_to_kind("group", [group])
        vocabulary.add_name(group, [group])
        vocabulary.add_name(f"{group} Group", [group])
    return vocabulary


USUAL = vocabulary_of(["AB", "CD"], ["Water", "Search and Rescue"])
EVERYONE = "A B C D Search Water"


def read(text):
    reference = read_reference(text, USUAL)
    return " ".join(sorted(name.split()[0] for name in reference.meant)), reference.unplaced


@pytest.mark.parametrize(
    ("text", "meant"),
    [
        *((text, EVERYONE) for text in ("All", "Everyone", "incident-wide", "All crews", "All roads", "Operations")),
        ("All divisions and groups", EVERYONE),
        ("All Divs", "A B C D"),
        ("All div's", "A B C D"),
        ("All groups", "Search Water"),
        ("All except Division B", "A C D Search Water"),
        ("All (except B)", "A C D Search Water"),
        ("ALL DIVISIONS BUT NOT B & C", "A D"),
        ("Every division other than Bravo", "A C D"),
        ("All divisions except for A-C", "D"),
        ("Divisions excl. Branch II", "A B"),
        ("Not Water", "A B C D Search"),
        ("Branch I except A; Branch II", "B C D"),
        ("Branch I (less A), Water", "B Water"),
        ("All of Branch II", "C D"),
        ("All divisions in Branch 2", "C D"),
        ("Div A - north end", "A"),
        ("North end of Div A", "A"),
        ("Roads in Division C", "C"),
        ("Div A (roads, bridges)", "A"),
        ("Div A - roads and bridges", "A"),
        ("Div A, north end", "A"),
        ("Div B - a steep bank on Route 9", "B"),
        ("Div A, B - river side", "A B"),
        ("Div. Alpha", "A"),
        ("Div-C", "C"),
        ("a/b", "A B"),
        ("A B D", "A B D"),
        ("Branches I-II", "A B C D"),
        ("Divs A thru C", "A B C"),
        ("Division B to Division D", "B C D"),
        ("Branch I, Division A", "A"),
        ("Branch I - Div B", "B"),
        ("Div A (Branch I)", "A"),
        ("Branch I, Division C", "A B C"),
        ("Water and Search & Rescue Groups", "Search Water"),
        ("All divisions except Div B north end", "A B C D"),
        ("All divisions except B (at night)", "A B C D"),
        *((text, "B C") for text in ("Div B/C boundary", "Div B and C roads", "Between Div B and Div C", "B/C line")),
        *((text, EVERYONE) for text in ("All, especially Div C", "All esp. C", "All - mainly Div C", "All (incl. B)")),
        *((text, EVERYONE) for text in ("Countywide", "city-wide", "State wide", "All, especially near water mains")),
        ("Branch I, especially Div A", "A B"),
        ("Backup for Div C", "C"),
        ("Div C, backup", "C"),
        ("Div A night shift", "A"),
    ],
)
def test_a_cell_means_what_it_says(text, meant):
    assert read(text) == (meant, ())


@pytest.mark.parametrize(
    ("text", "unplaced"),
    [
        ("Div Q", "Div Q"),
        ("Div A, Q", "Q"),
        ("Div A (and Q)", "Q"),
        ("Div A, Watre", "Watre"),
        ("Div A and Debris Group", "Debris Group"),
        ("Divs A-F", "Divs A-F"),
        ("All except Div Q", "Div Q"),
        ("All - Div B", "All - Div B"),
        ("All barring Div B", "All barring Div B"),
        ("All (Div B excluded)", "Div B excluded"),
        ("North of Div B", "North of Div B"),
        ("Branch I except A, Branch II", "Branch II"),
        ("A steep bank", "A steep bank"),
        ("Staff", "Staff"),
        ("All zones", "All zones"),
        ("???", "???"),
        *((text, text) for text in ("A shift", "B-Shift", "Shift: A", "Shift A", "C-wing", "A side", "Rest areas")),
        ("Div A, B shift", "B shift"),
        ("Mostly Div C", "Mostly Div C"),
        ("Adams County-wide", "Adams County-wide"),
    ],
)
def test_what_cannot_be_placed_is_returned_as_typed(text, unplaced):
    assert read(text)[1] == (unplaced,)


@pytest.mark.parametrize(
    "text", ["North and South Clinics", "North/South Clinic", "South & North clinics", "North, South Clinics"]
)
def test_names_in_a_list_may_share_their_last_word(text):
    reference = read_reference(text, vocabulary_of([], ["North Clinic", "South Clinic", "West Clinic"]))
    assert (reference.meant, reference.unplaced) == ({"North Clinic", "South Clinic"}, ())


def test_names_in_a_list_may_share_their_first_word():
    reference = read_reference("Camps Oak, Elm and Ash", vocabulary_of([], ["Camp Oak", "Camp Elm", "Camp Fir"]))
    assert (reference.meant, reference.unplaced) == ({"Camp Oak", "Camp Elm"}, ("Ash",))


@given(st.data())
def test_each_usual_way_of_writing_a_subset_reads_back_as_that_subset(data):
    letters = ascii_uppercase[: data.draw(st.integers(2, 8))]
    cut = data.draw(st.integers(1, len(letters) - 1))
    groups = data.draw(st.lists(st.sampled_from(["Water", "Mass Care", "Food and Ice", "Delta Levee"]), unique=True))
    every = [*letters, *groups]
    subset = data.draw(st.lists(st.sampled_from(every), min_size=1, unique=True))

    def written(names):
        style = data.draw(st.sampled_from(["{}", "Div {}", "Div. {}", "Division {}", "DIVISION {}"]))
        spelled = data.draw(st.sampled_from([str, str.lower, SPOKEN.get]))
        items = [style.format(spelled(name)) if name in letters else f"{name} Group" for name in names]
        separator = data.draw(st.sampled_from([", ", "/", " and ", " & ", "; ", "\n", " + "]))
        return separator.join(items)

    rest = [name for name in every if name not in subset]
    exception = data.draw(st.sampled_from(["All except {}", "Everyone but {}", "All (excluding {})", "Not {}"]))
    vocabulary = vocabulary_of([letters[:cut], letters[cut:]], groups)
    for text in (written(subset), exception.format(written(rest)) if rest else "All"):
        reference = read_reference(text, vocabulary)
        assert (reference.meant, reference.unplaced) == (set(subset), ()), text


PIECES = ["All", "Div", "except", "Branch", "and", "to", "Water", *"ABQIx-,()\n"]


@given(st.lists(st.sampled_from(PIECES)).map(" ".join))
def test_no_cell_with_words_in_it_is_read_as_nothing(text):
    reference = read_reference(text, USUAL)
    assert bool(reference.named or reference.unplaced) == bool(text.strip())


@pytest.mark.parametrize(
    "spelling", ["Lund, Chloé", "chloe lund", "Chloé Lund (V)", "Dr. Chloé Lund", "Chloé M. Lund", "Chloé Lund, RN"]
)
def test_one_person_has_one_key(spelling):
    assert person_key(spelling) == person_key("Chloé Lund") != person_key("Chloé Lund Jr.")


def test_names_sort_by_surname():
    ordered = ["Zed D’Amico", "Femi de la Rosa", "Lund, Ann", "Bo Lund Jr.", "Nick O'Brien (remote)", "Al Ott-Abara"]
    assert sorted({*ordered}, key=surname_first) == ordered
