import io
import json
import zipfile
from itertools import combinations

import numpy as np
import pypdfium2
import pytest
import shapefile
from PIL import ImageChops
from pyproj import Proj

from generator.documents.map.labels import FreeSpace
from generator.documents.map.symbols import SYMBOLS
from generator.documents.map.view import View
from generator.forms.incident_map import FACILITY_KINDS
from generator.values.positions import Point
from tests.kit import text_of

pytestmark = pytest.mark.usefixtures("plan_only")

COUNTIES = {"San Germán": ("21001", -85.0), "St. Mary": ("21003", -84.8), "Outside": ("21005", -84.6)}


def ring(west):
    return [[west, 38.1], [west, 38.3], [west + 0.2, 38.3], [west + 0.2, 38.1], [west, 38.1]]


def geojson():
    features = [
        {"properties": {"NAME": name, "GEOID": code}, "geometry": {"type": "Polygon", "coordinates": [ring(west)]}}
        for name, (code, west) in COUNTIES.items()
    ]
    return "maps/counties.geojson", json.dumps({"features": features}).encode()


def zipped_shapefile():
    parts = {kind: io.BytesIO() for kind in ("shp", "shx", "dbf")}
    with shapefile.Writer(**parts) as writer:
        writer.field("NAME")
        writer.field("GEOID")
        for name, (code, west) in COUNTIES.items():
            writer.poly([ring(west)])
            writer.record(name, code)
    with zipfile.ZipFile(buffer := io.BytesIO(), "w") as archive:
        for kind, part in parts.items():
            archive.writestr(f"cb_counties.{kind}", part.getvalue())
    return "maps/counties.zip", buffer.getvalue()


@pytest.fixture
def mapped(period):
    areas = "Area | Division | Designation\nSAN GERMAN MUNICIPIO | A | IA\n21003 | O | IA/PA"
    period.set("206", "Hospitals", "C2", "16S FH 75000 30000").set("206", "Hospitals", "C3", "16S GH 01000 31000")
    return period.drop("maps/map.png").add("map", "Areas", areas)


@pytest.mark.parametrize("boundaries", [geojson, zipped_shapefile])
def test_the_map_is_searchable_and_black_and_white(mapped, boundaries):
    built = mapped.file(*boundaries()).build()
    (text,) = text_of(built, "map")
    assert built.findings == []
    for label in (
        "San Germán",
        "St. Mary",
        "(A)",
        "(O)",
        "[I]",
        "North Hospital",
        "Joint Field Office",
        "True north",
        "USNG grid",
        "miles",
        "16S FH",
        "03/20/2027 0700",
    ):
        assert label in text
    with pypdfium2.PdfDocument(built.pdf) as document:
        page = document[next(section.first_page for section in built.contents if section.form == "map") - 1]
        red, _, blue = page.render(1).to_pil().convert("RGB").split()
    assert ImageChops.difference(red, blue).getbbox() is None
    assert "North Hospital (6.6 miles, straight-line distance)" not in text_of(built, "204")[1]
    assert "miles, straight-line distance" in text_of(built, "204")[1]


def test_a_long_incident_has_its_legend_beneath_and_each_part_of_a_division_is_labelled(mapped):
    built = mapped.file(*geojson()).add("map", "Areas", "Outside | A | PA").build()
    with pypdfium2.PdfDocument(built.pdf) as document:
        text = document[next(one.first_page for one in built.contents if one.form == "map") - 1].get_textpage()
        assert "True north" in text.get_text_bounded(right=200, top=200)
    assert [text_of(built, "map")[0].count(label) for label in ("(A)", "(O)")] == [3, 1]  # one is the legend's


def test_an_unknown_area_gets_the_nearest_name(mapped):
    mapped.file(*geojson()).set("map", "Areas", "A3", "Saint Marry Parish")
    assert mapped.findings() == [("map-area-unknown", "map Areas!A3")]
    assert "Did you mean St. Mary?" in mapped.messages()


def test_a_damaged_boundary_file_is_one_finding(mapped):
    assert mapped.file("maps/counties.geojson", b"{").findings() == [("attachment-unreadable", "map")]


def test_every_kind_of_facility_has_a_symbol_of_its_own():
    assert list(SYMBOLS) == list(FACILITY_KINDS.choices)
    assert len({(outline.wkt, solid.wkt, letters) for outline, solid, letters in SYMBOLS.values()}) == len(SYMBOLS)


def test_labels_for_one_spot_never_overlap():
    space = FreeSpace((0, 0, 500, 400))
    boxes = [space.take(250, 200, 70, 20) for _ in range(40)]
    assert all(a[2] <= b[0] or b[2] <= a[0] or a[3] <= b[1] or b[3] <= a[1] for a, b in combinations(boxes, 2))


@pytest.mark.parametrize(
    ("latitude", "longitude"), [(18.2, -66.5), (64.8, -147.7), (13.4, 144.8), (52, 179.9), (-14.3, -170.7)]
)
def test_a_mile_is_the_same_length_in_both_directions(latitude, longitude):
    corners = [(longitude, latitude), ((longitude + 180.3) % 360 - 180, latitude), (longitude, latitude + 0.2)]
    view = View(corners, (0, 0, 500, 400))
    origin, east, north = view.to_page(corners)
    miles = [Point(latitude, longitude).miles_to(Point(*corner[::-1])) for corner in corners[1:]]
    assert (east - origin)[0] / miles[0] == pytest.approx((north - origin)[1] / miles[1], rel=0.01)
    assert any(line.length for line, _, _ in view.grid_lines())


def test_a_single_place_is_projected_without_the_array_that_numpy_1_warns_about(monkeypatch):
    transform = Proj.transform

    def refusing_such_arrays(self, xx, yy, **options):
        assert not (isinstance(xx, np.ndarray) and xx.size == 1)
        return transform(self, xx, yy, **options)

    monkeypatch.setattr(Proj, "transform", refusing_such_arrays)
    view = View([(-84.9, 38.2)], (0, 0, 500, 400))
    assert tuple(view.to_page([(-84.9, 38.2)])[0]) == pytest.approx((250, 200))
    assert view.square_at(250, 200) == "16S FH"
