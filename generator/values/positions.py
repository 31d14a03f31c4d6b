"""Places on the earth: U.S. National Grid references, latitudes and longitudes."""

import math
import re
import warnings
from typing import NamedTuple

from generator.values.text import quoted
from generator.values.value import InvalidValueError, Parsed, Typed

_EARTH_RADIUS_MILES = 3958.8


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
    """Decimal degrees, or degrees, minutes and seconds."""
    text = f"{typed.raw:.7f}" if isinstance(typed.raw, float) else re.sub("[−–]", "-", typed.text.upper())
    number = r"(\d{1,3}(?:\.\d+)?)"
    match = re.fullmatch(
        rf"([-+{hemispheres}])? ?{number}(?:[°º: ]+{number})?(?:['′’: ]+{number})?[°º'′’\"″” ]*([{hemispheres}])?",
        text,
        re.ASCII,
    )
    if match:
        whole, minutes, seconds = (float(part or 0) for part in match.group(2, 3, 4))
        degrees = whole + minutes / 60 + seconds / 3600
        if degrees <= limit and minutes < 60 and seconds < 60:
            signed = round(-degrees if {match[1], match[5]} & {"-", hemispheres[1]} else degrees, 6)
            return Parsed(f"{signed:.6f}".rstrip("0").rstrip("."), signed)
    raise InvalidValueError(f"{quoted(typed.text)} is not {expected}")
