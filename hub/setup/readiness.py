"""What would fail if there were a fire tonight."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Literal

from hub.roster.files.importing import LONGEST_RIDING_LIST
from hub.roster.model import Roster
from hub.setup.own_display import DisplayNow
from kiosk.protocol.messages import DESK

LOW_DISK_MB = 200
_MOST_NAMED = 8

Step = Literal["import", "kiosks", "members", "companies", "logins", "hub", "display"]


@dataclass(frozen=True)
class KioskNow:
    id: str
    name: str
    post: str | None
    heard: bool
    faults: tuple[str, ...] = ()
    readers: list[str] | None = None
    """Their directions, if it has said."""
    broken: tuple[str, ...] = ()
    deaf: bool = False
    bursts_s: tuple[int | None, ...] = ()
    """For each of its scanners, how long ago that last heard a radio."""


@dataclass(frozen=True)
class Facts:
    roster: Roster
    ages: Mapping[str, int]
    """Of the riding lists, in seconds, where known."""
    stale_s: int
    kiosks: list[KioskNow]
    officers: int
    free_mb: int
    hub_faults: tuple[str, ...] | None
    """None if the hub is not running."""
    display: DisplayNow | None = None
    """None for a hub that is not meant to have one."""


@dataclass(frozen=True)
class Finding:
    step: Step
    """Where it is put right."""
    what: str
    detail: str = ""
    fails: bool = True
    """Otherwise it is only worth a look."""


def findings(facts: Facts) -> list[Finding]:
    found = [*_of_hub(facts), *_of_roster(facts), *_of_kiosks(facts)]
    if facts.display:
        found += [*_of_display(facts.display), *_of_speaker(facts.display), *_of_voice(facts.display)]
    if not facts.officers:
        found.append(Finding("logins", "No officer has a login"))
    return sorted(found, key=lambda one: not one.fails)


def stale(facts: Facts) -> list[str]:
    ridden = (company for company, riders in facts.roster.companies.items() if riders)
    return [company for company in ridden if facts.ages.get(company, facts.stale_s) >= facts.stale_s]


def _of_hub(facts: Facts) -> Iterator[Finding]:
    if facts.hub_faults is None:
        yield Finding("hub", "The hub is not running", "So the kiosks cannot be checked")
    for fault in facts.hub_faults or ():
        yield Finding("hub", "The hub has a fault", fault)
    if facts.free_mb < LOW_DISK_MB:
        yield Finding("hub", "The hub's disk is nearly full", f"{facts.free_mb} MB free")


def _of_display(display: DisplayNow) -> Iterator[Finding]:
    if display.in_view:
        return
    # Whoever reads this on that display has covered the board to do so.
    if display.live and display.asked_from_it:
        yield Finding("display", "This page hides the board", "Go back to the live board when you are done", False)
    elif display.live:
        yield Finding(
            "display",
            "The board is not in view on the hub's display",
            "Plug the screen in, or go back to the live board there",
        )
    else:
        advice = "It may be starting. Otherwise plug the screen in, or see: journalctl -t hotzone-board"
        yield Finding("display", "The hub's display is not showing a live board", advice)


def _of_speaker(display: DisplayNow) -> Iterator[Finding]:
    speaker = display.speaker
    if speaker is None:
        yield Finding("display", "The hub's speaker cannot be checked", "It works only while the display is running")
    elif speaker.name is None:
        yield Finding("display", "The hub has no speaker", "The board's alarms would be silent. Plug in a USB speaker")
    elif speaker.volume < 1:
        yield Finding("display", "The hub's speaker cannot be turned up", f"{speaker.name} is at {speaker.volume:.0%}")
    elif not speaker.usb:
        advice = "The hub cannot tell if a speaker is there. Try the sounds in the board's settings"
        yield Finding("display", f"The hub's sound goes to {speaker.name}", advice, False)


def _of_voice(display: DisplayNow) -> Iterator[Finding]:
    if display.voice_fault:
        advice = "The tones still sound. Run the installer again, or set HOTZONE_SPEECH=no"
        yield Finding("display", "The hub cannot speak its alarms", f"{display.voice_fault.rstrip('.')}. {advice}")


def _of_roster(facts: Facts) -> Iterator[Finding]:
    roster, companies = facts.roster, facts.roster.companies
    if not roster.members:
        yield Finding("import", "The roster is empty", "Every tag would show as unknown")
    untagged = (one.name for one in roster.members if not one.tags)
    yield from _naming("members", "member has no tag", "members have no tag", untagged)
    lacking = (one for one in companies if not roster.passports.get(one))
    yield from _naming("companies", "company has no passport", "companies have no passport", lacking)
    yield from _naming("companies", "riding list is stale", "riding lists are stale", stale(facts))
    empty = (one for one, riders in companies.items() if not riders)
    yield from _naming("companies", "company has no riders", "companies have no riders", empty, fails=False)
    crowded = (one for one, riders in companies.items() if len(riders) > LONGEST_RIDING_LIST)
    words = "riding list may be a whole station", "riding lists may be whole stations"
    yield from _naming("companies", *words, crowded, fails=False)


def _of_kiosks(facts: Facts) -> Iterator[Finding]:
    doors = [one for one in facts.kiosks if one.post in (None, "entry")]
    if not doors:
        yield Finding("kiosks", "No entry point is paired", "Nobody could tap in or out")
    for way in ("in", "out"):
        if doors and all(one.readers is not None and way not in one.readers for one in doors):
            yield Finding("kiosks", f"No entry point has an {way.upper()} reader", f"Nobody could tap {way}")
    if facts.hub_faults is not None:
        unheard = (one.name for one in facts.kiosks if not one.heard and one.post != DESK)
        yield from _naming("kiosks", "kiosk is not heard", "kiosks are not heard", unheard)
    for one in facts.kiosks:
        if one.heard and one.faults:
            yield Finding("kiosks", f"{one.name} has a fault", "; ".join(one.faults), fails=one.post != DESK)
        if one.heard and one.deaf:
            yield Finding("kiosks", f"{one.name} cannot hear the hub", "It would not sound an evacuation")
        if one.heard and one.broken:
            yield Finding("kiosks", f"{one.name} has a failed part", ", ".join(one.broken), fails=one.post != DESK)
        if one.heard:
            yield from _of_scanners(one)


def _of_scanners(kiosk: KioskNow) -> Iterator[Finding]:
    advice = "A dead lead sounds like a quiet channel. Key a radio to prove it"
    for number, seconds in enumerate(kiosk.bursts_s, 1):
        name = f"{kiosk.name}'s radio input" + (f" {number}" if len(kiosk.bursts_s) > 1 else "")
        if seconds is None:
            yield Finding("kiosks", f"{name} has heard no burst since the kiosk started", advice, False)
        else:
            size, unit = (1, "s") if seconds < 120 else (60, "min") if seconds < 7200 else (3600, "h")
            yield Finding("kiosks", f"{name} last heard a burst {seconds // size} {unit} ago", advice, False)


def _naming(step: Step, one: str, several: str, names: Iterable[str], *, fails: bool = True) -> Iterator[Finding]:
    if found := sorted(names):
        more = f" and {len(found) - _MOST_NAMED} more" if len(found) > _MOST_NAMED else ""
        what = f"{len(found)} {several if len(found) > 1 else one}"
        yield Finding(step, what, ", ".join(found[:_MOST_NAMED]) + more, fails)
