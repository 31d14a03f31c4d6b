import pytest
from hypothesis import HealthCheck, settings

from tests.kit import Period

settings.register_profile(
    "quick", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("quick")


@pytest.fixture
def period(tmp_path):
    return Period(tmp_path / "Río flood")


@pytest.fixture
def second(period):
    """The period after `period`, which is written."""
    return Period(period.write().parent, 2)
