"""Places on the earth: U.S. National Grid references, latitudes and longitudes."""

import math
import re
import warnings
from typing import NamedTuple

from generator.values.text import quoted
from generator.values.value import InvalidValueError, Parsed, Typed

_EARTH_RADIUS_MILES = 3958.8
_MARKS = "°º˚'′’\"″”: "  # between degrees, minutes and seconds
_GRID_REFERENCE = re.compile(
    r"(?P<zone>\d\d?)\W*(?P<band>[A-Z])\W*(?P<column>[A-Z])\W*(?P<row>[A-Z])"
    r"\W*(?P<first_digits>\d{1,10})(?:\W+(?P<last_digits>\d{1,5}))?",
    re.ASCII,
)


class Point(NamedTuple):
    """A place, in degrees north and east."""

    latitude: float
    longitude: float

    def miles_to(self, other: "Point") -> float:
        """The great-circle distance."""
        lat1, lon1, lat2, lon2 = map(math.radians, (*self, *other))
        chord = math.sin((lat2 - lat1) / 2) ** 2 + math.cos(lat1) * math.cos(lat2) * math.sin((lon2 - lon1) / 2) ** 2
        return 2 * _EARTH_RADIUS_MILES * math.asin(min(1.0, math.sqrt(chord)))


def parse_usng(typed: Typed) -> Parsed:
    """Read a U.S. National Grid reference, and space it in the standard way. The data is its Point."""
    from mgrs import MGRS
    from mgrs.core import MGRSError

    example = "Type the zone, the square and two groups of equal length, as in 16S FH 86218 30243."
    text = re.sub(r"^(?:USNG|MGRS)\W*", "", typed.text.upper())
    text = re.sub(r"\W*(?:NAD|WGS)\W?8[34]\W*$", "", text)  # the grid's own datum
    text = re.sub(r"(\d) ?E\W+(\d+) ?N$", r"\1 \2", text)
    match = _GRID_REFERENCE.fullmatch(text)
    if not match or not _has_equal_halves(match["first_digits"], match["last_digits"]):
        raise InvalidValueError(f"{quoted(typed.text)} is not a grid reference. {example}")
    zone = f"{int(match['zone'])}{match['band']}"
    square = match["column"] + match["row"]
    digits = match["first_digits"] + (match["last_digits"] or "")
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("error")  # a square outside its latitude band is only a warning to the library
            point = Point(*MGRS().toLatLon(f"{zone:0>3}{square}{digits}"))
    except (MGRSError, RuntimeWarning) as error:
        raise InvalidValueError(
            f"There is no square {square} in grid zone {zone}. Check the letters against the map. {example}"
        ) from error
    half = len(digits) // 2
    return Parsed(f"{zone} {square} {digits[:half]} {digits[half:]}", point)


def _has_equal_halves(first_digits: str, last_digits: str | None) -> bool:
    """Whether a grid reference's digits, typed in one group or two, give an easting and a northing of one length."""
    if last_digits:
        return len(first_digits) == len(last_digits)
    return len(first_digits) % 2 == 0


def parse_latitude(typed: Typed) -> Parsed:
    """Read a latitude as decimal degrees, negative for south."""
    return _degrees(typed, "NS", 90, "a latitude. Type degrees north, such as 38.2009; is it the longitude?")


def parse_longitude(typed: Typed) -> Parsed:
    """Read a longitude as decimal degrees, negative for west."""
    return _degrees(typed, "EW", 180, "a longitude. Type degrees, negative for west, such as -84.8733.")


def _degrees(typed: Typed, hemispheres: str, limit: int, expected: str) -> Parsed:
    """Decimal degrees, or degrees, minutes and seconds, with a sign or a hemisphere."""
    text = f"{typed.raw:.7f}" if isinstance(typed.raw, float) else re.sub("[−–]", "-", typed.text.upper())
    text = re.sub(r"^(?:LAT|LONG?|LNG)(?:ITUDE)?\b[.:= ]*", "", text).rstrip(",;")
    text = re.sub(r"NORTH|SOUTH|EAST|WEST", lambda word: word[0][0], text)
    text = re.sub(r"(?<=\d) ?(?:DEG(?:REES)?|MIN(?:UTES)?|SEC(?:ONDS)?)\.?", " ", text)
    text = re.sub(r"(?<=\d)D ?(\d+)M ?([\d.]+)S", r" \1 \2", text)  # 38d 03m 36s, whose s is not south
    if re.fullmatch(r"-?\d+\.\d+°? ?[NS]?[,;/ ]+-?\d{2,3}\.\d+°? ?[EW]?", text):
        raise InvalidValueError(
            f"{quoted(typed.text)} is a latitude and a longitude together. Type each in its own cell."
        )
    match = re.fullmatch(rf"([-+{hemispheres}])? ?(\d.*?)[{_MARKS}]*([{hemispheres}])?", text, re.ASCII)
    unreadable = InvalidValueError(f"{quoted(typed.text)} is not {expected}")
    if not match:
        raise unreadable
    prefix, angle, suffix = match.groups()
    positive, negative = hemispheres[0], hemispheres[1]
    if prefix == "-" and suffix == positive:  # -38 N contradicts itself
        raise unreadable
    has_hemisphere = positive in text or negative in text
    degrees = _angle(angle, degree_digits=len(str(limit)) if has_hemisphere else None)
    if degrees is None or degrees > limit:
        raise unreadable
    if prefix in ("-", negative) or suffix == negative:
        degrees = -degrees
    degrees = round(degrees, 6)
    return Parsed(f"{degrees:.6f}".rstrip("0").rstrip("."), degrees)


def _angle(text: str, degree_digits: int | None) -> float | None:
    """The degrees in `38.06`, `38-03.60` or `38 03 36`. With `degree_digits`, also in the aviator's `380336`."""
    parts = re.split(rf"[-{_MARKS}]+", text)
    if degree_digits:
        packed = re.fullmatch(rf"(\d{{{degree_digits}}})(\d\d)?(\d\d(?:\.\d+)?)", text)
        if packed:
            parts = [part for part in packed.groups() if part]
    if not re.fullmatch(r"(?:\d{1,3} ){0,2}\d{1,3}(?:\.\d+)?", " ".join(parts), re.ASCII):
        return None
    numbers = [float(part) for part in parts]
    if any(number >= 60 for number in numbers[1:]):
        return None
    return sum(number / 60.0**place for place, number in enumerate(numbers))
