"""What an officer can ask of the command system. The names and fields are those of the API."""

from dataclasses import dataclass
from typing import Annotated, Literal

from annotated_types import Ge, Le

from hub.incident.command.vocabulary import POSITIONS, Mode, UnitKind
from hub.incident.commands import AboutMember, Command, CompanyOrMember, Members, Name, Position, Text
from hub.incident.policy import BENCHMARKS


@dataclass(frozen=True, kw_only=True)
class DescribeCommand(Command):
    mode: Mode | None = None
    address: Text | None = None
    report: Text | None = None
    accountability: Text | None = None


@dataclass(frozen=True, kw_only=True)
class EstablishCommand(DescribeCommand):
    name: Name
    commander: Name


@dataclass(frozen=True, kw_only=True)
class AddCommander(AboutMember):
    agency: Name


class RemoveCommander(AboutMember):
    pass


@dataclass(frozen=True, kw_only=True)
class OfferCommand(AboutMember):
    replaces: Name | None = None
    conditions: Text | None = None
    needs: Text | None = None


class ConfirmTransfer(AboutMember):
    pass


class CancelTransfer(Command):
    pass


@dataclass(frozen=True, kw_only=True)
class FillPosition(Command):
    position: Name
    member: Name | None = None

    def __post_init__(self) -> None:
        if self.position not in POSITIONS:
            raise ValueError(f"position: must be one of {', '.join(POSITIONS)}")


@dataclass(frozen=True, kw_only=True)
class Organise(Command):
    name: Name
    kind: UnitKind | None = None
    under: Name | None = None
    supervisor: Name | None = None
    vacant: bool = False

    def __post_init__(self) -> None:
        if self.vacant and self.supervisor:
            raise ValueError("give supervisor or vacant, not both")


@dataclass(frozen=True, kw_only=True)
class Dissolve(Command):
    name: Name


@dataclass(frozen=True, kw_only=True)
class Split(Command):
    company: Name
    members: Members
    team: Name | None = None


@dataclass(frozen=True, kw_only=True)
class Rejoin(Command):
    team: Name


@dataclass(frozen=True, kw_only=True)
class FormCompany(Command):
    company: Name
    members: Members


@dataclass(frozen=True, kw_only=True)
class SetStatus(Command):
    company: Name
    status: Literal["en_route", "available", "assigned", "in_transition", "out_of_service"]


class Release(CompanyOrMember):
    pass


@dataclass(frozen=True, kw_only=True)
class Benchmark(Command):
    benchmark: Name

    def __post_init__(self) -> None:
        if self.benchmark not in BENCHMARKS:
            raise ValueError(f"benchmark: must be one of {', '.join(BENCHMARKS)}")


@dataclass(frozen=True, kw_only=True)
class SuddenHazard(Command):
    what: Name = "not described"


@dataclass(frozen=True, kw_only=True)
class ReportProgress(Command):
    conditions: Text | None = None
    needs: Text | None = None


@dataclass(frozen=True, kw_only=True)
class Note(Command):
    text: Text


@dataclass(frozen=True, kw_only=True)
class SetObjective(Command):
    text: Text


@dataclass(frozen=True, kw_only=True)
class MeetObjective(Command):
    objective: Position


@dataclass(frozen=True, kw_only=True)
class SetStagingMinimum(Command):
    companies: Annotated[int, Ge(0), Le(125)]


@dataclass(frozen=True, kw_only=True)
class RescueException(Command):
    reason: Text


class StartRehab(CompanyOrMember):
    pass


@dataclass(frozen=True, kw_only=True)
class ClearRehab(AboutMember):
    reason: Text | None = None


class Hold(AboutMember):
    pass


@dataclass(frozen=True, kw_only=True)
class RecordVitals(AboutMember):
    pulse: Annotated[int, Ge(0), Le(300)] | None = None
    systolic: Annotated[int, Ge(0), Le(350)] | None = None
    diastolic: Annotated[int, Ge(0), Le(250)] | None = None
    respirations: Annotated[int, Ge(0), Le(100)] | None = None
    spo2: Annotated[int, Ge(0), Le(100)] | None = None
    temperature: Annotated[float, Ge(20), Le(115)] | None = None
    note: Text | None = None

    @property
    def readings(self) -> dict[str, float]:
        names = ("pulse", "systolic", "diastolic", "respirations", "spo2", "temperature")
        return {name: getattr(self, name) for name in names if getattr(self, name) is not None}

    def __post_init__(self) -> None:
        if not self.readings and self.note is None:
            raise ValueError("give at least one of pulse, systolic, diastolic, respirations, spo2, temperature or note")
        if self.systolic is not None and self.diastolic is not None and self.diastolic > self.systolic:
            raise ValueError("diastolic: must not be above systolic")
