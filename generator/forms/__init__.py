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
    """The form that `205a`, `ICS-205 A`, `230-CG`, `map` or `General Plan` names."""
    forms = {_compact(number): form for number, form in all_forms().items()}
    forms |= {_compact(form.title): form for form in all_forms().values() if not form.has_number}
    typed = _compact(text)
    number = re.sub(r"^(?:FEMA|ICS|FORM|INCIDENT)+|CG$", "", typed)
    if number == "MAPS":
        number = "MAP"
    for reading in (typed, typed.removeprefix("ICS"), number):
        if reading in forms:
            return forms[reading]
    return None


def _compact(text: str) -> str:
    return re.sub(r"[\W_]", "", text.upper())


def form_named(text: str) -> Form:
    """The form that `text` names. Raises UsageError, with a list of the forms, if it names none."""
    if form := find_form(text):
        return form
    raise UsageError(f"There is no form {text}. The forms are {', '.join(all_forms())}.")


def who_prepares(number: str) -> str:
    """Whom a finding goes to. What belongs to no form goes to whoever builds the plan."""
    form = all_forms().get(number)
    return form.prepared_by if form else "Planning Support Unit"
