"""The medical plan (206) and the safety analysis (215A), with the units that each of their rows is for."""

from dataclasses import dataclass

from generator.plan.coverage import Coverage, CoverageReader
from generator.plan.entry import Entry, cells_of
from generator.plan.units import Unit
from generator.values.positions import Point
from generator.values.value import Row, Value


@dataclass(frozen=True, eq=False)
class Hospital(Entry):
    """A hospital on the 206, with the units that it serves."""

    name: Value
    address: Value
    contact: Value[tuple[str, ...]]
    usng: Value[Point]
    trauma_level: Value
    has_helipad: bool
    serves: Coverage


@dataclass(frozen=True)
class MedicalPlan:
    """What the 206 tells every crew: whom to call, what to do, and where to go."""

    emergency_number: Value
    procedures: Value
    hospitals: tuple[Hospital, ...]


@dataclass(frozen=True, eq=False)
class Hazard(Entry):
    """A row of the 215A, with the units that face it."""

    area: Coverage
    risks: Value
    mitigations: Value

    @property
    def is_in_doubt(self) -> bool:
        """Whether its area is blank, or cannot be read in full."""
        return bool(self.area.unplaced) or not self.area.text

    def applies_to(self, unit: Unit) -> bool:
        """Whether a unit's crews must be told. When in doubt, they all are."""
        return unit in self.area.units or self.is_in_doubt


def read_medical_plan(details: Row, rows: list[Row], coverage: CoverageReader) -> MedicalPlan:
    """Read the 206 from its Details and the `rows` of its hospitals."""
    hospitals = tuple(
        Hospital(
            row.source,
            cells_of(row),
            name=row["name"],
            address=row["address"],
            contact=row["contact"],
            usng=row["usng"],
            trauma_level=row["trauma_level"],
            has_helipad=row["helipad"] == "Yes",
            serves=serves,
        )
        for row, serves in zip(rows, coverage.of_anyone([row["serves"] for row in rows]), strict=True)
    )
    return MedicalPlan(details["emergency_number"], details["emergency_procedures"], hospitals)


def read_hazard(row: Row, coverage: CoverageReader) -> Hazard:
    """Read a row of the 215A, and work out which units its Incident Area covers."""
    area = coverage.of_units(row["incident_area"])
    return Hazard(row.source, cells_of(row), area, row["hazards_risks"], row["mitigations"])
