"""QR codes that still scan from a photocopy."""

import io

from generator.documents.placed import Picture

_USUAL_SIDE = 82  # points, with the white border that a scanner needs
_SMALLEST_SQUARE = 1.7  # points, or 0.6 mm
_PIXELS_PER_SQUARE = 8


def qr_code(address: str) -> Picture:
    """A code for a web address. A long address gets a larger one."""
    import segno
    from PIL import Image

    # Level M survives the loss of 15%, and segno raises it where that makes the code no larger.
    code = segno.make_qr(address, error="M")
    one_bit = io.BytesIO()
    code.save(one_bit, kind="png", scale=_PIXELS_PER_SQUARE)
    grey = io.BytesIO()
    Image.open(one_bit).convert("L").save(grey, "PNG")  # the built-in engine drops a 1-bit picture
    side = max(_USUAL_SIDE, code.symbol_size()[0] * _SMALLEST_SQUARE)
    return Picture(grey.getvalue(), side, side, f"QR code for {address}")
