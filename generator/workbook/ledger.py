"""An account of every filled cell of a workbook, so that none can be passed over in silence."""

from collections.abc import Iterable, Iterator

from generator.workbook.grid import Address, Cell, Sheet


class Ledger:
    """Keeps each cell open until it is settled: by being read, by labelling what is read, or by being reported."""

    def __init__(self, sheets: list[Sheet]) -> None:
        self._sheets = sheets
        self._settled: dict[str, set[Address]] = {sheet.name: set() for sheet in sheets}

    def settle(self, sheet: Sheet, cells: Iterable[Cell]) -> None:
        """Record that these cells are accounted for."""
        self._settled[sheet.name].update(cell.address for cell in cells)

    def open_cells(self) -> Iterator[tuple[Sheet, Cell]]:
        """Each cell that is not yet settled, with its sheet."""
        for sheet in self._sheets:
            settled = self._settled[sheet.name]
            yield from ((sheet, cell) for cell in sheet.cells() if cell.address not in settled)
