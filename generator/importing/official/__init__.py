"""The mapping of each of FEMA's fillable PDFs. A module here that defines `OFFICIAL` is one.

The fields' names are the PDFs' own, with their slips. Each was mapped by where it lies on the page, not by its name.
"""

import importlib
import pkgutil
from functools import cache

from generator.importing.mapping import OfficialForm

# Official forms that have no mapping, each with fields that tell it.
NOT_MAPPED = {
    "209": ("Check Box Report Version - Initial", "5 Incident Management Organization"),
    "215": ("6 Resources 1", "Div, Gp, Other 1"),
}


@cache
def official_forms() -> dict[str, OfficialForm]:
    """Every mapped form by its number, in order."""
    modules = (importlib.import_module(f"{__name__}.{module.name}") for module in pkgutil.iter_modules(__path__))
    forms: list[OfficialForm] = [module.OFFICIAL for module in modules]
    return {form.number: form for form in sorted(forms, key=lambda form: form.number)}
