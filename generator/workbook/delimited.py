"""Read a CSV or TSV file as one sheet, whichever encoding and separator it was saved with."""

import codecs
import csv
import io
import re
from collections import Counter
from contextlib import suppress

from generator import limits
from generator.errors import UnreadableFileError
from generator.workbook.grid import Marks, Sheet, check_size, too_much_content

_SEPARATORS = "\t;,"  # the least likely in a sentence first
_STATED_SEPARATOR = re.compile(r'"?sep=(.)"?[,;\t]*(?:\r\n?|\n)', re.IGNORECASE)
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# What other encodings become when they are read as Windows-1252: old Mac or DOS, UTF-8, and other alphabets.
_MISREAD = re.compile(r"[A-Za-z][‚ƒ„†‡ˆ‰Ž¢£¤¡][a-z]|[a-z][‚ƒ„†‡ˆ‰Ž¢£¤¡]|Ã[¡-¿]|â€|[^\x00-\x7f\xa0…–—•]{4}")
_EXPONENT = re.compile(r"-?\d\.\d+E[+-]0[0-5]")  # with a larger one, Excel has already dropped digits
_KEPT_AS_TEXT = re.compile(r"""="([^"]*)"|'([=+@-].*)""", re.DOTALL)  # how exports keep Excel from changing a value
_QUOTED_CELL = re.compile(r'(?:^|(?<=[\t;,\r\n])) ?"(?:[^"]|"")*+"(?=[\t;,\r\n]|$)')
_BYTES_SAMPLED = 2000  # to tell the encoding
_CHARACTERS_SAMPLED = 200_000  # to tell the separator
_SAVE_AGAIN = "Open it in Excel, and save it as an Excel Workbook or as CSV UTF-8."

TextRows = list[list[str]]


def read_delimited(data: bytes, name: str) -> Sheet:
    """Read a file's bytes as a sheet called `name`. Raises UnreadableFileError.

    Cells stay text, so that 0700 and 154.2800 are as they were typed.
    """
    if len(data) > limits.CONTENT_BYTES:
        raise too_much_content()
    rows = _rows(_decoded(data))
    cells = {}
    for row, line in enumerate(rows, 1):
        for column, text in enumerate(line, 1):
            if text.strip():
                cells[row, column] = text
    check_size(name, list(cells))
    sheet = Sheet(name)
    for address, text in cells.items():
        sheet.put(address, _stored(text), Marks())
    return sheet


def _stored(text: str) -> str | float:
    """What a spreadsheet would store for this text: without an export's guard, and an exponent as its number."""
    if guarded := _KEPT_AS_TEXT.fullmatch(text):
        return guarded[guarded.lastindex or 0]
    return float(text) if _EXPONENT.fullmatch(text) else text


def _decoded(data: bytes) -> str:
    """The file's text. Raises UnreadableFileError if its encoding is unknown, or if it is no table."""
    encoding = _wide_encoding(data)
    try:
        text = data.decode(encoding) if encoding else _from_single_bytes(data)
    except UnicodeDecodeError as error:
        raise _unknown_encoding(data.count(b"\n", 0, error.start) + 1) from error
    text = text.rstrip("\x00\x1a")  # old programs end a file so
    if "\x00" in text or text.startswith("%PDF") or re.match(r"\s*<(?:!doctype|html|\?xml)", text, re.IGNORECASE):
        raise UnreadableFileError(f"The file is not a table of text, in spite of its name. {_SAVE_AGAIN}")
    return text.lstrip("\ufeff")


def _wide_encoding(data: bytes) -> str:
    """UTF-16 or UTF-32, by its mark or else by the zeros beside its plain letters. Empty for any other."""
    for mark, encoding in _BYTE_ORDER_MARKS:
        if data.startswith(mark):
            return encoding
    sample = data[:_BYTES_SAMPLED]
    even, odd = sample[0::2], sample[1::2]
    if max(even.count(0), odd.count(0)) <= len(even) / 2:
        return ""
    return "utf-16-le" if odd.count(0) > even.count(0) else "utf-16-be"


def _from_single_bytes(data: bytes) -> str:
    """Decode UTF-8, Windows-1252, or the first with some lines of the second pasted in."""
    with suppress(UnicodeDecodeError):
        return data.decode("utf-8")
    lines = []
    for number, line in enumerate(data.splitlines(keepends=True), 1):
        try:
            lines.append(line.decode("utf-8"))
        except UnicodeDecodeError:
            lines.append(line.decode("cp1252", "replace"))
            if "\ufffd" in lines[-1] or _MISREAD.search(lines[-1]):
                raise _unknown_encoding(number) from None
    return "".join(lines)


def _unknown_encoding(line: int) -> UnreadableFileError:
    return UnreadableFileError(f"Line {line} is not in UTF-8, UTF-16 or Windows-1252. {_SAVE_AGAIN}")


def _rows(text: str) -> TextRows:
    if stated := _STATED_SEPARATOR.match(text):  # Excel does not show this line, so it is no row
        return _split(text[stated.end() :], stated[1])
    return _split(text, _separator(text))


def _separator(text: str) -> str:
    """The separator that divides the most lines, and then the most evenly. In a single column, it is the comma."""
    unquoted = _QUOTED_CELL.sub("x", text[:_CHARACTERS_SAMPLED])
    lines = [line for line in re.split(r"[\r\n]+", unquoted) if line.strip()]

    def score(separator: str) -> tuple[int, int]:
        counts = Counter(line.count(separator) for line in lines if separator in line)
        return counts.total(), max(counts.values(), default=0)

    best = max(_SEPARATORS, key=score)
    lines_divided, _ = score(best)
    is_in_sentences = best == ";" and 2 * lines_divided < len(lines)
    if is_in_sentences or not lines_divided:
        return ","
    return best


def _split(text: str, separator: str) -> TextRows:
    """Split the text into rows of cells. A quotation mark that was never closed must not swallow later rows."""
    lines = io.StringIO(text, newline="").readlines()
    rows: TextRows = []
    start = 0
    while start < len(lines):
        rest = (lines[index] for index in range(start, len(lines)))
        reader = csv.reader(rest, delimiter=separator, skipinitialspace=True, strict=True)
        try:
            rows.append(next(reader))
            start += reader.line_num
        except csv.Error:
            rows.append(_with_stray_quote(lines[start], separator, start + 1))
            start += 1
    return rows


def _with_stray_quote(line: str, separator: str, number: int) -> list[str]:
    """Split a line in which a cell starts with a quotation mark of its own, as in `"Big Red" pump`."""
    cells = line.rstrip("\r\n").split(separator)
    if any(cell.lstrip().startswith('"') and cell.count('"') % 2 for cell in cells):
        raise UnreadableFileError(
            f"Line {number} has a quotation mark that is never closed, or a cell that is too long. "
            "Mend it in Notepad, or export the file again."
        )
    return [re.sub(r'^\s*"([^"]*)"\s*$', r"\1", cell) for cell in cells]
