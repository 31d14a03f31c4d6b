"""Formulas that show 0 only because the cell that they point at is empty."""

import re
from datetime import date

from generator.workbook.grid import Address, Cell, Sheet, parse_address

_REFERENCE = re.compile(
    r"(?<![\w\]!.])(?:(?:'(?P<quoted>(?:[^']|'')+)'|(?P<bare>\w+))!)?(?P<cell>\$?[A-Z]{1,3}\$?\d+)(?![\w(])"
)
_STRING = re.compile(r'"[^"]*"')
_CALCULATION = re.compile(r"[\w)] *[-+*/]|\b(?:SUM|COUNT|MAX|MIN|AVERAGE|ROUND|MOD|TIME|SUBTOTAL)\w*\(")
_LONGEST_CHAIN = 20


def settle_zeros(sheets: list[Sheet]) -> None:
    """Blank each formula that only repeats an empty cell, and mark each other 0 that may have come from one."""
    by_name = {sheet.name.casefold(): sheet for sheet in sheets}
    zeros = [(sheet, cell) for sheet in sheets for cell in sheet.cells() if _is_computed_zero(cell)]
    origins = [_origin(sheet, cell, by_name) for sheet, cell in zeros]
    for (sheet, cell), origin in zip(zeros, origins, strict=True):
        if origin is None:
            sheet.remove(cell)
            continue
        origin_sheet, origin_cell = origin
        if origin_cell.marks.formula is not None:
            cell.marks.doubtful_zero = not _is_calculated(origin_sheet, origin_cell, by_name)


def _is_computed_zero(cell: Cell) -> bool:
    if cell.marks.formula is None or cell.marks.error or isinstance(cell.raw, bool):
        return False
    is_day_zero = isinstance(cell.raw, date) and cell.raw.year < 1900
    return cell.raw == 0 or cell.marks.serial == 0 or is_day_zero or bool(re.fullmatch(r"0[0:.]*", cell.text))


def _origin(sheet: Sheet, cell: Cell, sheets: dict[str, Sheet]) -> tuple[Sheet, Cell] | None:
    """The cell at the end of a chain of formulas such as =K2. None if the chain ends at an empty cell."""
    for _ in range(_LONGEST_CHAIN):
        reference = _REFERENCE.fullmatch((cell.marks.formula or "").strip("+() "))
        target = _target(reference, sheet, sheets) if reference else None
        if target is None:
            break
        sheet, address = target
        found = sheet.at(address)
        if found is None:
            return None
        cell = found
    return sheet, cell


def _target(reference: re.Match[str], home: Sheet, sheets: dict[str, Sheet]) -> tuple[Sheet, Address] | None:
    """Where a reference points. None for another workbook."""
    name = (reference["quoted"] or reference["bare"] or home.name).replace("''", "'")
    if sheet := sheets.get(name.casefold()):
        return sheet, parse_address(reference["cell"].replace("$", ""))
    return None


def _is_calculated(sheet: Sheet, cell: Cell, sheets: dict[str, Sheet]) -> bool:
    """Whether the 0 is a true result: a count, a sum, or arithmetic on cells that are not all empty."""
    formula = _STRING.sub("", cell.marks.formula or "")
    if not _CALCULATION.search(re.sub(r"'[^']*'", "", formula)):
        return False
    targets = [_target(reference, sheet, sheets) for reference in _REFERENCE.finditer(formula)]
    if not targets or ":" in formula:
        return True
    for target in targets:
        if target is None:  # in another workbook, where it may well be filled
            return True
        target_sheet, address = target
        if target_sheet.at(address):
            return True
    return False
