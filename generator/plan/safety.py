"""The medical plan (206) and the safety analysis (215A), with the units that each of their rows is for."""

from dataclasses import dataclass

from generator.plan.coverage import Coverage, CoverageReader
from generator.plan.entry import Entry, cells_of
from generator.plan.units import Unit
from generator.values.positions import Point
from generator.values.value import Row, Value


@dataclass(frozen=True, eq=False)
class Hospital(Entry):
    name: Value
    address: Value
    contact: Value[tuple[str, ...]]
    usng: Value[Point]
    trauma_level: Value
    has_helipad: bool
    serves: Coverage


@dataclass(frozen=True)
class MedicalPlan:
    emergency_number: Value
    procedures: Value
    hospitals: tuple[Hospital, ...]


@dataclass(frozen=True, eq=False)
class Hazard(Entry):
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
    area = coverage.of_units(row["incident_area"])
    return Hazard(row.source, cells_of(row), area, row["hazards_risks"], row["mitigations"])
