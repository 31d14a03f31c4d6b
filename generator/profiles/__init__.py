"""What differs from one kind of plan to another, as data. A module here that defines `PROFILE` is a profile."""

import importlib
import pkgutil

from generator.profiles import fema, nims
from generator.profiles.profile import Profile


def _find_profiles() -> dict[str, Profile]:
    modules = [importlib.import_module(f"{__name__}.{module.name}") for module in pkgutil.iter_modules(__path__)]
    return {module.PROFILE.name: module.PROFILE for module in modules if hasattr(module, "PROFILE")}


PROFILES = _find_profiles()
DEFAULT_PROFILE = fema.PROFILE
FIRST_DAY_PROFILE = nims.PROFILE  # for a 201 that has no cover beside it


def profile_named(name: str | None) -> Profile:
    """The profile with this name or label. The default one for a blank or any other text."""
    return PROFILES.get((name or "").lower(), DEFAULT_PROFILE)
