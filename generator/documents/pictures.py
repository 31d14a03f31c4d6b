"""Pictures as they come: turned upright, shrunk and encoded again, so that every engine takes them."""

import io
import warnings
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from generator import limits
from generator.documents.placed import Picture
from generator.errors import UnreadableFileError

if TYPE_CHECKING:
    from PIL.Image import Image

_FORMATS = ("PNG", "JPEG", "TIFF", "BMP", "GIF", "WEBP")
_PIXELS_PER_POINT = 4
_MOST_PIXELS = 2400  # along the longest side
_POINTS_PER_SCREEN_PIXEL = 0.75
_SMALLER = "Save a smaller copy."


def read_pictures(data: bytes, longest_side: int, first_only: bool = False) -> list["Image"]:
    """Each page of a picture file, upright, in grey or RGB. Raises UnreadableFileError."""
    from PIL import Image, ImageSequence

    formats: tuple[str, ...] = _FORMATS
    if _is_heif(data):
        import pi_heif

        pi_heif.register_heif_opener()
        formats = ("HEIF",)
    too_large = f"The picture has over {limits.PICTURE_PIXELS // 1_000_000} million pixels. {_SMALLER}"
    try:
        with warnings.catch_warnings(action="ignore"), Image.open(io.BytesIO(data), formats=formats) as file:
            is_scan = file.format == "TIFF" and not first_only  # other formats' frames are previews or animation
            if is_scan and getattr(file, "n_frames", 1) > limits.ATTACHMENT_PAGES:
                raise UnreadableFileError(f"The file has over {limits.ATTACHMENT_PAGES} pages. Split it.")
            pages = []
            frames = ImageSequence.Iterator(file) if is_scan else [file]
            for frame in frames:
                if frame.width * frame.height > limits.PICTURE_PIXELS:
                    raise UnreadableFileError(too_large)
                pages.append(_upright(frame, longest_side))
            return pages
    except Image.DecompressionBombError as error:
        raise UnreadableFileError(too_large) from error
    except (OSError, ValueError, SyntaxError, EOFError) as error:
        raise UnreadableFileError(
            "The file is damaged, or is not of a kind that can be printed. Save it as a PDF, PNG or JPEG."
        ) from error


def _upright(picture: "Image", longest_side: int) -> "Image":
    """A picture shrunk to `longest_side` pixels, turned as its camera was held, and laid on white."""
    from PIL import Image, ImageOps

    if picture.mode.startswith("I"):  # 16 bits to a pixel
        picture = picture.point(lambda level: level / 256).convert("L")
    elif picture.mode in ("1", "P") or picture.format == "TIFF":
        picture = picture.convert("L" if picture.mode in ("1", "L") else "RGBA")
    picture.thumbnail((longest_side, longest_side))
    picture = ImageOps.exif_transpose(picture)
    if picture.has_transparency_data:
        picture = picture.convert("RGBA")
        picture = Image.alpha_composite(Image.new("RGBA", picture.size, "white"), picture)
    return picture.convert("L" if picture.mode == "L" else "RGB")


def picture_file(path: Path, box: tuple[float, float], description: str, grey: bool) -> Picture:
    """A logo, sketch or photograph, as large as fits a box of this size in points. Raises UnreadableFileError."""
    return fitted_picture(limits.read_bounded(path, limits.ATTACHMENT_BYTES, _SMALLER), box, description, grey)


def fitted_picture(
    data: bytes, box: tuple[float, float] | None, description: str, grey: bool, crop: Sequence[float] = ()
) -> Picture:
    """A picture as large as fits `box`, or with none as large as on a screen. Raises UnreadableFileError.

    `crop` is the share to cut from its left, top, right and bottom.
    """
    pixels = round(max(box) * _PIXELS_PER_POINT) if box and not crop else _MOST_PIXELS
    picture = read_pictures(data, min(max(pixels, 1), _MOST_PIXELS), first_only=True)[0]
    if crop:
        picture = _cropped(picture, crop)
    if grey:
        picture = picture.convert("L")
    picture.info.clear()
    buffer = io.BytesIO()
    if is_photo(data):
        picture.save(buffer, "JPEG", quality=88)
    else:
        picture.save(buffer, "PNG")
    scale = min(box[0] / picture.width, box[1] / picture.height) if box else _POINTS_PER_SCREEN_PIXEL
    return Picture(buffer.getvalue(), picture.width * scale, picture.height * scale, description)


def _cropped(picture: "Image", crop: Sequence[float]) -> "Image":
    """A picture with a share cut from each side. At least one pixel is left."""
    from_left, from_top, from_right, from_bottom = crop
    left = round(picture.width * from_left)
    top = round(picture.height * from_top)
    right = round(picture.width * (1 - from_right))
    bottom = round(picture.height * (1 - from_bottom))
    return picture.crop((left, top, max(right, left + 1), max(bottom, top + 1)))


def is_photo(data: bytes) -> bool:
    """Whether a picture file is a JPEG, or from an iPhone."""
    return data.startswith(b"\xff\xd8") or _is_heif(data)


def _is_heif(data: bytes) -> bool:
    """Whether a file is in the format of an iPhone's photos."""
    return data[4:8] == b"ftyp"
