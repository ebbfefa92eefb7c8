"""The hub's state as the board reads it. These shapes are private, and hub/web/feed.py says how they are sent."""

from collections.abc import Iterable
from dataclasses import asdict
from typing import Any

from hub.engine.hub import Hub
from hub.incident import words
from hub.incident.crews.alarms import overdue
from hub.incident.crews.state import Trip
from hub.incident.crews.words import doubt
from hub.incident.events import Entry
from hub.incident.incident import Incident
from hub.incident.kiosks.state import kiosk_name
from hub.incident.people import UNNAMED, UNNAMED_TAG
from hub.incident.presence.evidence import DEPLOYED, PASSPORT_OUT, Evidence
from hub.incident.presence.member import Member
from hub.incident.rehab.state import Rehab
from hub.incident.roll_calls.completion import par_answers
from hub.incident.roll_calls.state import Par
from hub.incident.subjects import ALARMS
from hub.incident.upkeep.events import Undone
from hub.incident.watch import Watch
from hub.roster.model import Roster

Json = dict[str, Any]

_MOST_HISTORY = 500


def incident(watch: Watch) -> Json:
    """`waiting_for_kiosks` are those that alone hold up a roll call. A PAR's `scope` is None if it covers everyone."""
    state = watch.incident
    evacuation, due, policy = state.evacuation, state.roll_calls.par_due(), state.policy
    return {
        "number": state.number,
        "open": state.open,
        "opened_at": state.opened_at,
        "strategy": state.strategy_in_force,
        "assignments": dict(state.organization.assignments),
        "par_due_at": due and due.at,
        "par": _par(state.roll_calls.pars[-1]) if state.roll_calls.pars else None,
        "evacuation": evacuation
        and {
            "position": evacuation.orders[0].position,
            "kind": evacuation.kind,
            "ordered_at": evacuation.orders[0].latest,
            "signalled_at": evacuation.signal.latest,
            "all_accounted_as_of": evacuation.all_accounted and evacuation.all_accounted.as_of,
        },
        "waiting_for_kiosks": watch.completion.waiting_for_kiosks,
        "amber_ms": policy.amber_s * 1000,
        "silence_ms": policy.emergency_silence_s * 1000,
        "mayday_steps": [{"step": step, "words": text} for step, text in policy.all_mayday_steps.items()],
    }


def _par(par: Par) -> Json:
    return {
        "position": par.call.position,
        "called_at": par.call.latest,
        "status": par.status,
        "scope": par.unit or ("the hot zone" if par.hot_zone else None),
        "as_of": par.closed and par.closed.as_of,
        "reason": par.closed and par.closed.reason,
    }


def pars(state: Incident) -> list[Json]:
    listed = []
    for par in state.roll_calls.pars:
        answers = par.closed.answers if par.closed else par_answers(state, par)
        unanswered = [
            {"member": one.member, "name": one.name, "company": one.company} for one in answers if not one.how
        ]
        listed.append(_par(par) | {"answers": [asdict(one) for one in answers if one.how], "unanswered": unanswered})
    return listed


def member(state: Incident, one: str) -> Json | None:
    """None for someone who is not on scene.

    - `since` is when they went in on this cylinder, or came out. `kiosk` is None after an officer's mark.
    - `tag` is what `name_tag` takes, for an unknown tag or rider.
    - `place` is their last working assignment, and `ordered_to` is Rehab or Staging if they have been sent there.
    - `doubt` says why they count as inside. `contact_at` is their own last tap or answer.
    - `rescuing` is a deployed RIT member who has not come out, and `relief` is someone low on air.
    - `evacuation` is `heard` for someone who answered by radio and is still inside.
    - `missing_at` is when they will count as missing, or did. Only the alarm decides that they are.
    """
    if one not in state.scene.present or state.opened_at is None:
        return None
    member = state.scene.members[one]
    person, standing, trip, rehab = member.person, member.standing, member.read(Trip), member.read(Rehab)
    report, due = state.crews.report_of(one, standing), overdue(state, member)
    move = trip.cylinder if standing.entries else standing.exit
    # Where they went in is where they were last seen doing so, though their time runs from the first.
    place = None if standing.entries else move
    for entry in standing.entries:
        place = entry if entry.source else place
    contacts = [
        contact.starts_clock(state.opened_at) for contact in (standing.last_tap, standing.last_answer) if contact
    ]
    unnamed, inside = one.startswith(UNNAMED), standing.inside
    passport = _passport_out(member) if trip.passport_out else None
    evacuation = None
    if state.evacuation:
        heard = standing.last_answer is not None and standing.last_answer.certainly_after(state.evacuation.call)
        heard = heard and inside and not state.in_trouble(one)
        evacuation = (
            "accounted" if one not in state.roll_calls.evacuation_waits_for else "heard" if heard else "waiting"
        )
    return {
        "id": one,
        "name": person.name,
        "rank": person.rank,
        "company": member.company,
        "tag": one.removeprefix(UNNAMED_TAG) if unnamed else None,
        "unnamed": unnamed,
        "place": state.place_of(member),
        "ordered_to": state.order_for(member),
        "passport_out": passport and {"at": passport.latest, "kiosk": passport.source and passport.source.kiosk},
        "overdue_at": due and due.at,
        "stays_outside": seat.outside if (seat := state.scene.seats.current(one)) else person.stays_outside,
        "inside": inside,
        "since": move and move.starts_clock(state.opened_at),
        "kiosk": place and place.source and place.source.kiosk,
        "doubt": doubt(state, standing),
        "contact_at": max(contacts) if contacts else None,
        "can_strike": standing.last_tap is None and not unnamed,
        "rescuing": DEPLOYED in [entry.kind for entry in standing.entries],
        "par": ("waiting" if one in state.roll_calls.par_waits_for else "answered")
        if state.par and state.roll_calls.covers(state.par, one)
        else None,
        "evacuation": evacuation,
        "missing_at": state.roll_calls.missing_at(member),
        "relief": inside and trip.low_air is not None,
        "rehab": "held" if rehab.held else "resting" if rehab.resting_since else None,
        "resting_since": rehab.resting_since,
        "air_psi": report and report.air_psi,
        "location": report and report.location,
        "reported_at": report and report.answer.latest,
    }


def _passport_out(member: Member) -> Evidence | None:
    """The board offers to mark a crew out on this, so it lapses as soon as they may have gone back in."""
    last = next(one for one in reversed(member.history) if one.kind is PASSPORT_OUT)
    return last if all(last.certainly_after(entry) for entry in member.standing.entries) else None


def alarm(state: Incident, key: str) -> Json | None:
    """It sounds from `sounds_at`, which a silence moves on or clears. `reminder` marks what is due and no danger."""
    alarm = state.alarms.get(key)
    if alarm is None:
        return None
    title, advice = words.alarm_words(state, alarm)
    return {
        "key": key,
        "kind": alarm.kind,
        "subject": alarm.subject,
        "level": alarm.level,
        "rank": alarm.rank,
        "crew": state.crew_of(alarm),
        "silenced": alarm.silenced_at is not None,
        "reminder": ALARMS[alarm.kind].reminder,
        "since": alarm.since,
        "title": title,
        "advice": advice,
        "sounds_at": state.sounds_at(alarm),
    }


def kiosks(hub: Hub) -> Json:
    state, links = hub.incident, hub.intake.links
    unheard: Json = {"status": "never_heard", "last_heard": None, "behind": False}
    unheard |= {"faults": [], "acknowledged": False, "broken": [], "deaf": False, "signal": _signal(state, False)}
    listed = {one: {"id": one, "name": kiosk_name(one), **unheard} for one in hub.paired if one not in state.kiosks}
    for one in listed.keys() & links.keys():
        listed[one] |= {"status": "packed_up" if links[one].packed_up else "off", "last_heard": links[one].heard_at}
    return listed | {one: kiosk(state, one, behind=one in links and links[one].behind) for one in state.kiosks}


def kiosk(state: Incident, one: str, *, behind: bool = False) -> Json:
    """`off` is not heard for this incident, and `behind` has taps on their way. `signal` is on the kiosk's own word."""
    kiosk = state.kiosks[one]
    return {
        "id": one,
        "name": kiosk.name,
        "status": "off" if kiosk.status == "silent" and not state.in_service(kiosk) else kiosk.status,
        "last_heard": None if kiosk.status == "live" else kiosk.since,
        "faults": list(kiosk.faults),
        "acknowledged": bool(kiosk.faults) and kiosk.acknowledged.issuperset(kiosk.faults),
        "broken": list(kiosk.broken),
        "behind": behind,
        "deaf": kiosk.deaf_since is not None,
        "signal": _signal(state, kiosk.sounding),
    }


def _signal(state: Incident, sounding: bool) -> str | None:
    return None if state.evacuation is None else "sounding" if sounding else "not_sounding"


def maydays(state: Incident) -> Json:
    """By member id. A caller who has no name yet is `unknown-N`, and is not among the members."""
    return {
        one: {
            "member": one,
            "name": mayday.caller.name,
            "declared_at": mayday.declared_at,
            "kiosk": mayday.kiosk,
            "radio": mayday.signalled or None,
            **{detail: mayday.details.get(detail) for detail in ("what", "location", "air", "needs")},
            "steps": mayday.steps,
        }
        for one, mayday in state.maydays.items()
    }


def lines(state: Incident, entries: Iterable[Entry]) -> list[Json]:
    """`members` are those whom a line is about, and `undo` is true if the undo command takes its position."""
    listed = []
    for entry in entries:
        if (text := words.line(state, entry.event)) is not None:
            line = {
                "position": entry.position,
                "at": entry.happened_at,
                "text": text,
                "by": entry.by,
                "members": entry.event.about,
                "undo": entry.position in state.undoable,
            }
            listed.append(line | {"undoes": entry.event.position} if isinstance(entry.event, Undone) else line)
    return listed


def history(hub: Hub, one: str) -> list[Json]:
    member = hub.incident.scene.members.get(one)
    entries = hub.log.at(evidence.position for evidence in member.history[-_MOST_HISTORY:]) if member else []
    entries += hub.log.at(entry.event.position for entry in entries if isinstance(entry.event, Undone))
    return lines(hub.incident, sorted(entries, key=lambda entry: (entry.happened_at, entry.position)))


def duty(current: Roster) -> Json | None:
    """Whom the passports carry. None for a department that has no shifts."""
    return {"shift": current.on_duty or None} if current.shifts else None


def roster(current: Roster) -> Json:
    return {"members": [asdict(one.person) for one in current.by_id.values()], "companies": list(current.companies)}
