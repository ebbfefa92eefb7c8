"""The words on each screen."""

from kiosk.config import Post
from kiosk.entry_point import DAMAGE, JOURNAL, LOST_ALARM, OLD_HUB, UNSAVED, EntryPoint
from kiosk.protocol.messages import Answer, Enrolment, State
from kiosk.radios import RADIO
from kiosk.screens import NAMES_ON_A_PAGE, Banner, Names, Prompt, Rest, Screen
from kiosk.taps import Meaning

UNCONFIRMED = "Buzzer and lights"
# The hub must hear of these, but a tap made now is still saved, or another fault says that it is not.
_LESSER_FAULTS = (DAMAGE, LOST_ALARM, UNSAVED, OLD_HUB, RADIO)


def tap(meaning: Meaning, post: Post, linked: bool) -> Banner:
    holder = meaning.holder
    if meaning.outcome == "passport_out":
        return Banner("NOBODY OUT", "Tap your own tag", holder.name)
    foot = ""
    if not linked:
        foot = "Saved, but NO HUB"
    elif meaning.outcome == "brush":
        foot = "Leaving? Tap OUT again"
    elif not holder.known:
        foot = "Unknown: tell the officer"
    elif holder.passport and meaning.outcome == "in":
        foot = f"{len(holder.people)} going in"
    title = {"in": "IN", "brush": "STILL IN", "out": "OUT", "checked_in": post.upper()}[meaning.outcome]
    return Banner(title, holder.name, foot, lit=meaning.outcome in ("in", "brush"))


def prompt(session: Enrolment, post: Post) -> Prompt:
    return Prompt(session.title, session.prompt, session.hint or ("Tap it here" if post == "desk" else "Tap it at OUT"))


def answer(answer: Answer | None, session: Enrolment | None, post: Post) -> Prompt:
    """Whoever meant to tap out must learn that they have not."""
    if answer and answer.taken:
        return Prompt("TAKEN", answer.text, (session.hint or f"Next: {session.prompt}") if session else "Finished")
    foot = "" if post == "desk" else "This was not an OUT"
    return Prompt("NOT TAKEN", answer.text, foot) if answer else Prompt("NO ANSWER", "Check the set-up page", foot)


def desk(kiosk: EntryPoint, place: str) -> Prompt:
    return Prompt(place, "Not an entry point", "Hub OK" if kiosk.linked else "NO HUB")


def rest(kiosk: EntryPoint, place: str, post: Post, now_ms: int) -> Rest:
    """The hub's count is shown only while it is current."""
    unsent = f"{kiosk.uplink.unsent} unsent" if kiosk.uplink.unsent else ""
    linked = kiosk.linked and kiosk.alarm.fresh(now_ms)
    if post != "entry":
        count, counted = len(kiosk.taps.outside), "checked in here"
    elif linked and not unsent:
        count, counted = kiosk.state.inside, "inside"
    else:
        count, counted = len(kiosk.taps.inside), "in at this door"
    if not linked:
        return Rest(place, count, counted, "NO HUB", unsent, warning=True)
    if DAMAGE in kiosk.faults:
        return Rest(place, count, counted, "Old taps damaged", unsent, warning=True)
    if any(part.startswith(RADIO) for part in kiosk.faults):
        return Rest(place, count, counted, "Check radio input", unsent, warning=True)
    if kiosk.broken:
        return Rest(place, count, counted, f"Check {kiosk.broken[0]}", unsent, warning=True)
    return Rest(place, count, counted, "Hub OK", unsent, warning=False)


def not_heard(kiosk: EntryPoint) -> list[Screen]:
    """Whoever is at the door must pass on each mayday that the hub lacks."""
    return [
        Banner("NOT HEARD", f"MAYDAY: radio {radio}", "Tell command now")
        if radio
        else Banner("NOT HEARD", "Radio the MAYDAY now")
        for radio in dict.fromkeys(call.radio for call in kiosk.unheard)
    ]


def alarms(kiosk: EntryPoint, post: Post, now_ms: int) -> list[Screen]:
    alarm, shown = kiosk.alarm, kiosk.alarm.shown
    current = alarm.fresh(now_ms) and kiosk.linked and not alarm.held
    doubt = "" if current else "Not on hub: ask by radio" if alarm.in_doubt else "" if alarm.held else "NO HUB"
    calls: list[Screen] = []
    if post == "desk":  # A tap here answers nothing.
        calls += [Banner("EVACUATE", "Do not tap here", doubt)] if alarm.evacuating else []
    elif alarm.evacuating:
        foot = f"{shown.unaccounted} unaccounted" if current and shown.unaccounted else doubt
        # Good news goes stale with the hub that gave it, and with a tap that it has yet to count.
        if shown.all_accounted and current and not kiosk.uplink.unsent:
            calls.append(Banner("EVACUATE", "Stay out", "All accounted"))
        else:
            calls.append(Banner("EVACUATE", "Get out. Tap OUT" if post == "entry" else "Tap your tag", foot))
    elif shown.mode == "par" and current:
        words = "Outside? Tap OUT" if post == "entry" else "Tap your tag"
        calls.append(Banner("PAR", words, f"{shown.unaccounted} to answer", lit=False))
    screens: list[Screen] = []
    for number, name in enumerate(shown.missing or ["Ask by radio"] if shown.emergencies else [], 1):
        place = f"{number} of {shown.emergencies}" if shown.emergencies > 1 else ""
        screens += [
            Banner("MAYDAY" if number <= shown.maydays else "MISSING", name, doubt or place),
            *(calls if alarm.evacuating else ()),
        ]
    return screens or calls


def in_a_line(state: State) -> str:
    """For the terminal, which is all that a kiosk with no devices has."""
    call = {"evacuation": ["EVACUATE"], "par": ["PAR"]}.get(state.mode, [])
    names = (f"{'MAYDAY' if n < state.maydays else 'MISSING'} {name}" for n, name in enumerate(state.missing))
    return "; ".join([*call, *names])


def stops_taps(kiosk: EntryPoint) -> bool:
    return any(not part.startswith(_LESSER_FAULTS) for part in kiosk.faults)


def faults(kiosk: EntryPoint) -> list[Screen]:
    return [
        Banner("FAULT", "Taps are not saved" if part == JOURNAL else part, "Tell the officer")
        for part in kiosk.faults
        if not part.startswith(_LESSER_FAULTS)
    ]


def packing(kiosk: EntryPoint) -> Banner:
    if kiosk.packed_up:
        return Banner("PACKED UP", "Switch off", "A tap undoes this", lit=False)
    return Banner("PACKING", "Leave it on", "Waiting for the hub")


def pages(kiosk: EntryPoint, post: Post) -> list[Screen]:
    taps = kiosk.taps
    if post == "desk":
        return []
    latest_first = list(reversed(taps.outside.values()))
    if post != "entry":
        return _pages("CHECKED IN", latest_first)
    return _pages("IN HERE", list(taps.inside.values())) + (_pages("OUT HERE", latest_first) if latest_first else [])


def _pages(title: str, names: list[str]) -> list[Screen]:
    starts = range(0, max(1, len(names)), NAMES_ON_A_PAGE)
    return [
        Names(
            f"{len(names)} {title}",
            f"{number}/{len(starts)}" if len(starts) > 1 else "",
            tuple(names[start : start + NAMES_ON_A_PAGE]),
        )
        for number, start in enumerate(starts, 1)
    ]
