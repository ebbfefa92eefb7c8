"""What every command shares, and the table of them. Each subject adds its own."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Annotated, Any, TypeVar

from annotated_types import Ge, Le, Len

from hub.incident.events import Event

if TYPE_CHECKING:
    from hub.incident.situation import Situation

Name = Annotated[str, Len(1, 100)]
Text = Annotated[str, Len(1, 500)]
Members = Annotated[list[Name], Len(1, 2000)]
Heads = Annotated[int, Ge(1), Le(50)]
Position = Annotated[int, Ge(0), Le(2**53)]
Air = Annotated[int, Ge(0), Le(6000)]


@dataclass(frozen=True, kw_only=True)
class Command:
    id: Name | None = None
    seen: Position | None = None


@dataclass(frozen=True, kw_only=True)
class AboutMember(Command):
    member: Name


@dataclass(frozen=True, kw_only=True)
class CompanyOrMember(Command):
    company: Name | None = None
    member: Name | None = None

    def __post_init__(self) -> None:
        if (self.company is None) == (self.member is None):
            raise ValueError("give either company or member")


_C = TypeVar("_C", bound=Command)
_Decider = Callable[["Situation", _C], list[Event]]
COMMANDS: dict[str, type[Command]] = {}
DECIDERS: dict[type[Command], _Decider[Any]] = {}


def decides(name: str, shape: type[_C]) -> Callable[[_Decider[_C]], _Decider[_C]]:
    """The function turns the command into events, or raises `Refused` with the reason. It changes nothing."""

    def register(decider: _Decider[_C]) -> _Decider[_C]:
        COMMANDS[name], DECIDERS[shape] = shape, decider
        return decider

    return register
