"""Reads a drill file, and checks all of it before any of it runs."""

import re
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Annotated, Any, Literal, TypeVar

from pydantic import BaseModel, ConfigDict, Field, ValidationError

from hub.engine.commands import MalformedCommand, parse_command
from hub.incident.commands import Command
from hub.incident.people import GUEST, UNKNOWN_CALLER, UNNAMED, UNNAMED_TAG
from hub.incident.subjects import ALARMS
from hub.roster import edits
from hub.roster.files.importing import RosterError, read_roster
from hub.roster.model import Roster
from kiosk.protocol.errors import describe
from kiosk.protocol.toml_file import Unreadable, read_toml
from kiosk.protocol.topics import ID_PATTERN

SHIPPED = Path(__file__).parent / "drills"


class DrillError(Exception):
    """The file is not a drill. The message names the step and the field."""


class _Table(BaseModel):
    model_config = ConfigDict(strict=True, frozen=True, extra="forbid")


class _File(_Table):
    about: str = ""
    roster: str
    kiosks: list[Annotated[str, Field(pattern=ID_PATTERN)]] = []
    steps: list[dict[str, Any]]


class _KioskStep(_Table):
    kiosk: str
    in_: str | list[str] | None = Field(default=None, alias="in")
    out: str | list[str] | None = None
    fault: Literal["cut", "restore", "reboot"] | None = None


class HubStep(_Table):
    hub: Literal["restart", "power_cut"]


class Relist(_Table):
    relist: Annotated[dict[str, str], Field(min_length=1)]
    """By member, the company whose riding list they are put on."""

    def edit(self, roster: Roster) -> Roster:
        seats = {edits.find_member(roster, one).id: edits.find_company(roster, to) for one, to in self.relist.items()}
        members = (
            replace(one, company=seats[one.id], stays_outside=False)
            if seats.get(one.id, one.company) != one.company
            else one
            for one in roster.members
        )
        return edits.with_members(roster, tuple(members))


class Expect(_Table):
    open: bool | None = None
    inside: list[str] | None = None
    unaccounted: list[str] | None = None
    missing: list[str] | None = None
    siren: bool | None = None
    par: Literal["none", "open", "complete", "incomplete"] | None = None
    evacuation: Literal["none", "open", "all_accounted"] | None = None
    alarms: list[str] | None = None
    sounding: list[str] | None = None
    raised: list[str] = []
    quiet: list[str] = []


class _ExpectStep(_Table):
    expect: Expect


@dataclass(frozen=True)
class Taps:
    kiosk: str
    direction: Literal["in", "out"]
    who: tuple[str, ...]


@dataclass(frozen=True)
class Fault:
    kiosk: str
    fault: Literal["cut", "restore", "reboot"]


@dataclass(frozen=True)
class Order:
    name: str
    command: Command
    refused: bool | str
    """Or words that the reason must hold."""


Action = Taps | Fault | HubStep | Relist | Order | Expect


@dataclass(frozen=True)
class Step:
    at: str
    at_ms: int
    action: Action
    say: str | None = None
    """A line of the story, for the demo to show."""


@dataclass(frozen=True)
class Scenario:
    about: str
    roster: Roster
    kiosks: list[str]
    steps: list[Step]


def tag_for(roster: Roster, who: str) -> str:
    """A member's helmet tag, a company's passport, or `tag:<UID>`."""
    if re.fullmatch(UNNAMED_TAG + r"([0-9A-Fa-f]{2}){1,32}", who):
        return who.removeprefix(UNNAMED_TAG).upper()
    tags = roster.by_id[who].tags if who in roster.by_id else roster.passports.get(who, ())
    if not tags:
        raise DrillError(f"{who!r} is not a member with a tag, a company with a passport, or tag:<UID>")
    return tags[0]


def find(path: Path) -> Path:
    """The file, or else the shipped drill of that name."""
    shipped = SHIPPED / f"{path.stem}.toml"
    if path.is_file():
        return path
    if len(path.parts) == 1 and shipped.is_file():
        return shipped
    names = ", ".join(sorted(one.stem for one in SHIPPED.glob("*.toml")))
    raise DrillError(f"{path} is neither a file nor a shipped drill. Those are: {names}")


def load(path: Path) -> Scenario:
    try:
        file = _check(_File, read_toml(path))
        try:
            roster = read_roster(path.parent / file.roster)
        except RosterError as error:
            raise DrillError(f"roster: {error}") from error
        steps: list[Step] = []
        for number, fields in enumerate(file.steps, 1):
            try:
                steps.append(_step(dict(fields), file.kiosks, roster, steps[-1].at_ms if steps else 0))
            except (DrillError, MalformedCommand) as error:
                raise DrillError(f"step {number}: {error}") from error
    except (DrillError, OSError, Unreadable) as error:
        raise DrillError(f"{path}: {error}") from error
    return Scenario(file.about, roster, file.kiosks, steps)


_T = TypeVar("_T", bound=_Table)


def _check(table: type[_T], fields: dict[str, Any]) -> _T:
    try:
        return table.model_validate(fields)
    except ValidationError as error:
        raise DrillError(describe(error)) from error


def _step(fields: dict[str, Any], kiosks: list[str], roster: Roster, not_before_ms: int) -> Step:
    at, say = fields.pop("at", None), fields.pop("say", None)
    time = re.fullmatch(r"([0-9]{1,4}):([0-5][0-9])", at) if isinstance(at, str) else None
    if time is None:
        raise DrillError('at: must be a time as "M:SS"')
    at_ms = (int(time[1]) * 60 + int(time[2])) * 1000
    if at_ms < not_before_ms:
        raise DrillError(f"at: {at} is before the step above it")
    if not isinstance(say, str | None):
        raise DrillError("say: must be text")
    return Step(at, at_ms, _action(fields, kiosks, roster), say)


def _can_be_raised(alarm: str, kiosks: list[str], roster: Roster) -> bool:
    kind, _, subject = alarm.partition(":")
    if subject and kind.startswith("kiosk_"):
        return kind in ALARMS and subject in kiosks
    if subject and kind in ALARMS and ALARMS[kind].about == "member":
        return subject in roster.by_id or subject.startswith((*UNNAMED, GUEST, UNKNOWN_CALLER))
    return kind in ALARMS


def _action(fields: dict[str, Any], kiosks: list[str], roster: Roster) -> Action:
    if "command" in fields:
        refused = fields.pop("refused", False)
        if not isinstance(refused, bool | str) or refused == "":
            raise DrillError("refused: must be true, false, or words from the reason")
        return Order(str(fields["command"]), parse_command(fields), refused)
    if "expect" in fields:
        expect = _check(_ExpectStep, fields).expect
        # A misspelt alarm under `quiet` would be an expectation that cannot fail.
        for field, alarms in (
            ("raised", expect.raised),
            ("quiet", expect.quiet),
            ("alarms", expect.alarms or []),
            ("sounding", expect.sounding or []),
        ):
            if unknown := [alarm for alarm in alarms if not _can_be_raised(alarm, kiosks, roster)]:
                raise DrillError(f"expect.{field}: there is no alarm {unknown[0]!r}")
        return expect
    if "hub" in fields:
        return _check(HubStep, fields)
    if "relist" in fields:
        relist = _check(Relist, fields)
        try:
            relist.edit(roster)
        except RosterError as error:
            raise DrillError(f"relist: {error}") from error
        return relist
    if "kiosk" not in fields:
        raise DrillError(f"needs one of kiosk, hub, relist, command or expect, and has {', '.join(fields) or 'none'}")
    for way in ("in", "out"):
        if isinstance(fields.get(way), int):
            raise DrillError(f'{way}: put the id in quotes, as "{fields[way]}"')
    step = _check(_KioskStep, fields)
    if step.kiosk not in kiosks:
        raise DrillError(f"kiosk: {step.kiosk!r} is not in the drill's kiosks")
    if sum(one is not None for one in (step.in_, step.out, step.fault)) != 1:
        raise DrillError("kiosk: needs exactly one of in, out or fault")
    if step.fault is not None:
        return Fault(step.kiosk, step.fault)
    named = step.in_ if step.in_ is not None else step.out or []
    taps = Taps(step.kiosk, "out" if step.in_ is None else "in", (named,) if isinstance(named, str) else tuple(named))
    for who in taps.who:
        try:
            tag_for(roster, who)
        except DrillError as error:
            raise DrillError(f"{taps.direction}: {error}") from error
    return taps
