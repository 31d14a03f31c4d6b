"""Places on the earth: U.S. National Grid references, latitudes and longitudes."""

import math
import re
import warnings
from typing import NamedTuple

from generator.values.text import quoted
from generator.values.value import InvalidValueError, Parsed, Typed

_EARTH_RADIUS_MILES = 3958.8
_MARKS = "°º˚'′’\"″”: "  # between degrees, minutes and seconds


class Point(NamedTuple):
    latitude: float
    longitude: float

    def miles_to(self, other: "Point") -> float:
        """The great-circle distance."""
        lat1, lon1, lat2, lon2 = map(math.radians, (*self, *other))
        chord = math.sin((lat2 - lat1) / 2) ** 2 + math.cos(lat1) * math.cos(lat2) * math.sin((lon2 - lon1) / 2) ** 2
        return 2 * _EARTH_RADIUS_MILES * math.asin(min(1.0, math.sqrt(chord)))


def parse_usng(typed: Typed) -> Parsed:
    from mgrs import MGRS
    from mgrs.core import MGRSError

    example = "Type the zone, the square and two groups of equal length, as in 16S FH 86218 30243."
    text = re.sub(r"^(?:USNG|MGRS)\W*", "", typed.text.upper())
    text = re.sub(r"\W*(?:NAD|WGS)\W?8[34]\W*$", "", text)  # the grid's own datum
    text = re.sub(r"(\d) ?E\W+(\d+) ?N$", r"\1 \2", text)
    match = re.fullmatch(r"(\d\d?)\W*([A-Z])\W*([A-Z])\W*([A-Z])\W*(\d{1,10})(?:\W+(\d{1,5}))?", text, re.ASCII)
    digits = match[5] + (match[6] or "") if match else ""
    if not match or len(digits) % 2 or len(digits) > 10 or (match[6] and len(match[5]) != len(match[6])):
        raise InvalidValueError(f"{quoted(typed.text)} is not a grid reference. {example}")
    zone, square = f"{int(match[1])}{match[2]}", match[3] + match[4]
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


def parse_latitude(typed: Typed) -> Parsed:
    return _degrees(typed, "NS", 90, "a latitude. Type degrees north, such as 38.2009; is it the longitude?")


def parse_longitude(typed: Typed) -> Parsed:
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
    if match and (match[1], match[3]) != ("-", hemispheres[0]):
        has_hemisphere = any(letter in text for letter in hemispheres)
        degrees = _angle(match[2], len(str(limit)) if has_hemisphere else None)
        if degrees is not None and degrees <= limit:
            signed = round(-degrees if {match[1], match[3]} & {"-", hemispheres[1]} else degrees, 6)
            return Parsed(f"{signed:.6f}".rstrip("0").rstrip("."), signed)
    raise InvalidValueError(f"{quoted(typed.text)} is not {expected}")


def _angle(text: str, degree_digits: int | None) -> float | None:
    """The degrees in `38.06`, `38-03.60` or `38 03 36`. With `degree_digits`, also in the aviator's `380336`."""
    parts = re.split(rf"[-{_MARKS}]+", text)
    if degree_digits and (packed := re.fullmatch(rf"(\d{{{degree_digits}}})(\d\d)?(\d\d(?:\.\d+)?)", text)):
        parts = [part for part in packed.groups() if part]
    if not re.fullmatch(r"(?:\d{1,3} ){0,2}\d{1,3}(?:\.\d+)?", " ".join(parts), re.ASCII):
        return None
    numbers = [float(part) for part in parts]
    if any(number >= 60 for number in numbers[1:]):
        return None
    return sum(number / 60.0**place for place, number in enumerate(numbers))
