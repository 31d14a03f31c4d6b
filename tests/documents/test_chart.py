"""The chart's geometry: every box once, inside its page, clear of the others and joined to its superior."""

import re
from collections import Counter
from itertools import combinations, count

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from generator.documents.chart import HEIGHT_201, HEIGHT_207, WIDTH_201, WIDTH_207, Chart, ChartBox, draw_chart
from generator.documents.chart.paging import paginate
from tests.kit import both_engines, page_texts

pytestmark = pytest.mark.usefixtures("plan_only")

LANDSCAPE, PORTRAIT = (WIDTH_207, HEIGHT_207), (WIDTH_201, HEIGHT_201)
_numbers = count(1)


def box(*staff, title="Unit Leader", names="Pat Example"):
    return ChartBox(f"{title} {next(_numbers)}", names, staff)


def boxes(number, each=0):
    return tuple(box(*boxes(each)) if each else box() for _ in range(number))


def chain(length):
    return box(chain(length - 1)) if length > 1 else box()


def everyone(roots):
    return [one for root in roots for one in (root, *everyone(root.staff))]


CHARTS = {
    "nobody": Chart(),
    "one": Chart(boxes(1)),
    "three": Chart(boxes(1), (), (chain(2),)),
    "flat": Chart(boxes(1), (), boxes(40)),
    "advisers": Chart(boxes(1), boxes(12), boxes(4, 3)),
    "joint": Chart(boxes(5), boxes(3), boxes(4, 3)),
    "chain": Chart(boxes(1), (), (chain(11),)),
    "long chain": Chart(boxes(1), (), (chain(40),)),
    "headless": Chart((), boxes(2), boxes(20, 5)),
    "many heads": Chart(boxes(90), boxes(90, 1), boxes(2)),
    "wordy": Chart(boxes(1), (), (box(box(title="Long title " * 40, names="Long name " * 150), *boxes(3)), box())),
    "700": Chart(boxes(1), boxes(5), tuple(box(*boxes(10, 9)) for _ in range(7))),
}


def placed(page):
    return [one for grid in page.grids for one in grid.boxes]


def assert_sound(chart, size, apart=None):
    pages = paginate(chart, *size, apart)
    drawn = Counter((one.node.title, one.node.names) for p in pages for one in placed(p) if not one.node.is_repeat)
    assert drawn == Counter(
        (one.title, one.names) for one in everyone(chart.heads + chart.advisers + chart.departments)
    )
    for number, page in enumerate(pages, 1):
        assert sum(grid.height(page.padding) for grid in page.grids) <= size[1]
        for grid in page.grids:
            assert_clear(grid)
            assert_joined(grid)
            assert_tiers_hang_from_the_trunk(grid)
        for one in placed(page):
            for onward in re.findall(r"Continued on chart page\xa0(\d+)", one.names):
                assert any(f"continued from chart page\xa0{number}" in o.title for o in placed(pages[int(onward) - 1]))
    return pages


def assert_clear(grid):
    for one, other in combinations(grid.boxes, 2):
        assert abs(one.row - other.row) > 2 or one.right < other.left or other.right < one.left
    for one in grid.boxes:
        assert 0 < one.left < one.right < grid.width
        for line in grid.uprights:
            assert not (one.left <= line.x <= one.right and line.top < one.row + 2 and line.bottom > one.row)
        for line in grid.crossbars:
            assert not (one.row <= line.row <= one.row + 2 and line.left < one.right and line.right > one.left)


def assert_joined(grid):
    """A spine runs from the foot of each box to the side of each of its staff."""
    places = {one.node: one for one in grid.boxes}
    for superior in grid.boxes:
        for member in map(places.get, superior.node.staff):
            (spur,) = (line for line in grid.crossbars if (line.right, line.row) == (member.left, member.row + 1))
            assert superior.left < spur.left < superior.right
            assert (spur.left, superior.row + 2, spur.row) in {(u.x, u.top, u.bottom) for u in grid.uprights}


def assert_tiers_hang_from_the_trunk(grid):
    """No head of a department can be taken for one of another's staff."""
    heads = [one for one in grid.boxes if one.node in grid.department_heads]
    centre = round(grid.width / 2)
    for head in (one for one in heads if one.node.staff or one.node.continued_in):
        assert any(bar.row == head.row - 1 and bar.left <= centre <= bar.right for bar in grid.crossbars)
        assert any(line.x == centre and line.bottom >= head.row - 1 for line in grid.uprights)
        for above in (one for one in grid.boxes if one.row < head.row and one.row >= heads[0].row):
            assert head.row - (above.row + 2) > 3


@pytest.mark.parametrize("size", [LANDSCAPE, PORTRAIT])
@pytest.mark.parametrize("name", CHARTS)
def test_charts_of_every_shape_are_sound(name, size):
    assert_sound(CHARTS[name], size)


def _tree(staff):
    words = st.integers(1, 12)
    return st.builds(lambda a, b, c: box(*c, title="Title " * a, names="Name\n" * (b // 3)), words, words, staff)


trees = st.recursive(_tree(st.just([])), lambda inner: _tree(st.lists(inner, max_size=8)), max_leaves=15)


@settings(max_examples=60, deadline=None, derandomize=True, database=None)
@given(*(st.lists(trees, max_size=most) for most in (3, 8, 10)), st.sampled_from([LANDSCAPE, PORTRAIT]))
def test_any_chart_is_sound(heads, advisers, departments, size):
    assert_sound(Chart(tuple(heads), tuple(advisers), tuple(departments)), size, next(iter(departments), None))


@pytest.mark.parametrize("name", ["one", "three", "flat", "advisers", "joint", "chain"])
def test_a_modest_chart_takes_one_page(name):
    assert len(paginate(CHARTS[name], *LANDSCAPE)) == 1


@pytest.mark.parametrize(("departments", "tiers"), [(5, 1), (7, 1), (8, 2), (10, 2), (13, 2)])
def test_departments_stand_level_where_they_can_and_all_on_the_first_page(departments, tiers):
    (page,) = assert_sound(Chart(boxes(1), boxes(4), boxes(departments, 3)), LANDSCAPE)
    (grid,) = page.grids
    assert len({one.row for one in grid.boxes if one.node in grid.department_heads}) == tiers


def test_a_head_with_no_staff_is_not_stacked_beneath_another():
    (page,) = assert_sound(Chart(boxes(1), (), (*boxes(4, 3), *boxes(3))), LANDSCAPE)
    (grid,) = page.grids
    assert len({one.row for one in grid.boxes if one.node in grid.department_heads}) == 1


def test_the_first_page_keeps_every_department_that_it_has_room_for():
    wide, deep = box(*boxes(24)), box(*boxes(1, 22))
    first, _ = assert_sound(Chart(boxes(1), (), (wide, deep, box(), box())), LANDSCAPE)
    assert [one.node.title for one in placed(first) if one.node.continued_in] == [deep.title]


def test_only_the_heads_of_departments_are_shaded():
    (rows,) = draw_chart(Chart(boxes(1), boxes(1), (department := box(box()),)), *LANDSCAPE).pages
    shaded = [cell.paragraphs[0].spans[0].text for row in rows for cell in row.cells if cell.shaded]
    assert shaded == [department.title, department.names]


def test_a_small_department_is_not_set_apart():
    assert len(paginate(CHARTS["three"], *LANDSCAPE, CHARTS["three"].departments[0])) == 1


def test_a_large_department_has_its_own_page_and_both_pages_say_so():
    operations = ChartBox("Operations", "Ola Pattern", boxes(2, 3))
    first, second = assert_sound(Chart((ChartBox("Commander", "Ida"),), (), (box(), operations)), LANDSCAPE, operations)
    assert placed(first)[-1].names == "Ola Pattern\nContinued on chart page\N{NO-BREAK SPACE}2"
    assert placed(second)[0].title == "Operations, continued from chart page\N{NO-BREAK SPACE}1"
    assert placed(second)[0].names == "Ola Pattern\nReports to Commander"


def test_seventy_people_take_two_pages():
    operations = box(box(*boxes(2)), box(), box(*boxes(6)), box(*boxes(4)))
    others = (box(*boxes(7)), box(*boxes(3), *boxes(3, 2)), box(*boxes(3)), *boxes(2, 8), box(*boxes(4)))
    assert len(assert_sound(Chart(boxes(1), boxes(5), (operations, *others)), LANDSCAPE, operations)) == 2


@both_engines
def test_full_pages_fit_between_a_tall_header_and_footer(period, engine):
    period.detail(
        "200", "Incident Name", "Example River Flood, Landslides and Severe Winter Storms " * 2 + "of the North"
    )
    period.detail("207", "Prepared By", "Patricia Example-Placeholder de la Standin and Jonathan Pattern-Model")
    period.books["207"]["Positions"] += [[f"Aide {n}", f"Person {n}", None, "Division A"] for n in range(150)]
    built = period.build(engine=engine)
    section = next(section for section in built.contents if section.form == "207")
    last_page = page_texts(built.pdf)[section.first_page + section.pages - 2]
    assert f"Chart page {section.pages} of {section.pages}" in last_page
