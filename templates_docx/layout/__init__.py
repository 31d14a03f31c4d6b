"""The code that lays out the Word templates. `python -m tools.regenerate` writes them again."""

import importlib
import pkgutil

from templates_docx.layout.package import Layout


def _find_layouts() -> dict[str, Layout]:
    """Every layout in this folder's modules, by the stem of its file. A new module needs no registering."""
    layouts: dict[str, Layout] = {}
    for found in pkgutil.iter_modules(__path__):
        module = importlib.import_module(f"{__name__}.{found.name}")
        for layout in vars(module).values():
            if isinstance(layout, Layout) and layouts.setdefault(layout.stem, layout) is not layout:
                raise ValueError(f"Two layouts would be written to {layout.stem}.docx")
    return layouts


LAYOUTS = _find_layouts()
