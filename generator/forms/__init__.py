"""Each form's fields and tables, declared once. A module here that defines `FORM` is a form."""

import importlib
import pkgutil
import re
from functools import cache

from generator.errors import UsageError
from generator.forms.declaration import Form


@cache
def all_forms() -> dict[str, Form]:
    """Every form by its number, in order. The incident map is `map`."""
    modules = (importlib.import_module(f"{__name__}.{module.name}") for module in pkgutil.iter_modules(__path__))
    forms: list[Form] = [module.FORM for module in modules if hasattr(module, "FORM")]
    return {form.number: form for form in sorted(forms, key=lambda form: form.number)}


def find_form(text: str) -> Form | None:
    """The form that `205a`, `ICS-205 A`, `230-CG` or `map` names."""
    number = re.sub(r"^(?:FEMA|ICS|FORM|INCIDENT)+|CG$", "", re.sub(r"[\W_]", "", text.upper()))
    return all_forms().get("map" if number in ("MAP", "MAPS") else number)


def form_named(text: str) -> Form:
    if form := find_form(text):
        return form
    raise UsageError(f"There is no form {text}. The forms are {', '.join(all_forms())}.")


def who_prepares(number: str) -> str:
    """Whom a finding goes to. What belongs to no form goes to whoever builds the plan."""
    form = all_forms().get(number)
    return form.prepared_by if form else "Planning Support Unit"
