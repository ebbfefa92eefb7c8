"""What the log has to say, ready to be read out: a briefing, a progress report and the closing summary."""

from collections.abc import Iterable

from hub.incident.command.alarms import status
from hub.incident.command.events import Readout
from hub.incident.command.vocabulary import REHAB, RIT, STAGING, Status
from hub.incident.incident import Incident
from hub.incident.words import alarm_words
from hub.incident.worksheets.words import patient_counts


def _minutes(incident: Incident, at: int) -> int:
    return (at - (incident.opened_at or at)) // 60_000


def _joined(parts: Iterable[str | None], otherwise: str = "None") -> str:
    return "; ".join(part.rstrip(".") for part in parts if part) or otherwise


def _companies(incident: Incident, wanted: Status) -> list[str]:
    known = incident.scene.companies | incident.organization.statuses.keys()
    return sorted(company for company in known if status(incident, company) == wanted)


def _committed(incident: Incident) -> Iterable[str]:
    organization, scene = incident.organization, incident.scene
    for company in _companies(incident, "assigned") + _companies(incident, "in_transition"):
        inside = len(scene.crews[company] & scene.inside)
        place = organization.assignments.get(company, "no assignment")
        if place in (REHAB, STAGING) and (last := organization.last_place(company, 0)):
            place = f"leaving {last} for {place}"
        facts = [place, organization.tasks.get(company), inside and f"{inside} inside"]
        yield f"{company}: {', '.join(fact for fact in facts if fact)}"
    yield from sorted(f"{m.person.name}: inside" for one in scene.inside if (m := scene.members[one]).company is None)


def _progress(incident: Incident) -> str:
    plan = incident.plan
    done = [f"{one.text} at {_minutes(incident, one.at)} min" for one in plan.reached(incident.policy)]
    return _joined(done + [f"Done: {one.text}" for one in plan.objectives.values() if one.done_at], "Nothing recorded")


def _safety(incident: Incident, now: int) -> str:
    last = next((par for par in reversed(incident.roll_calls.pars) if par.status == "complete" and par.everyone), None)
    rit = [company for company, to in incident.organization.assignments.items() if to == RIT]
    alarms = sorted(incident.alarms.values(), key=lambda alarm: alarm.rank)
    return _joined(
        [
            "Evacuation under way" if incident.evacuation else None,
            *(alarm_words(incident, one)[0] for one in alarms if one.level != "notice" and one.kind != "progress_due"),
            *(f"Hazard at {_minutes(incident, one.at)} min: {one.text}" for one in incident.plan.hazards),
            f"{len(incident.scene.inside)} inside, {len(incident.scene.present)} on scene",
            f"RIT: {', '.join(rit) or 'none'}",
            f"Last complete PAR {(now - last.call.latest) // 60_000} min ago" if last else "No complete PAR yet",
        ]
    )


def _from_worksheets(incident: Incident) -> Readout:
    """Only the parts that are in use."""
    sheets = incident.worksheets
    requests = [
        f"{one.what} on scene"
        if one.arrived
        else f"{one.what} requested at {_minutes(incident, one.made.at)} min"
        if one.made
        else None
        for one in sheets.requests
    ]
    parts = (
        ("Patients", patient_counts(counted[0]) if (counted := sheets.patients) else ""),
        ("Requests", _joined(requests, "")),
        ("Radio", _joined((f"{use}: {channel}" for use, channel in sheets.channels.items()), "")),
    )
    return tuple(part for part in parts if part[1])


def briefing(incident: Incident, now: int, conditions: str | None = None, needs: str | None = None) -> Readout:
    in_command = incident.command
    strategy = incident.strategy_in_force
    first_report = in_command.details.get("report")
    return (
        ("Conditions", _joined([conditions or (first_report and f"First report: {first_report}")], "Not recorded")),
        (
            "Plan",
            _joined(
                [
                    f"Strategy: {'in transition to defensive' if strategy == 'transition' else strategy or 'not set'}",
                    *(one.text for one in incident.plan.objectives.values() if not one.done_at),
                ]
            ),
        ),
        ("Progress", _progress(incident)),
        ("Safety", _safety(incident, now)),
        ("Committed", _joined(_committed(incident))),
        (
            "Available",
            _joined(_companies(incident, "available") + [f"{c} en route" for c in _companies(incident, "en_route")]),
        ),
        *_from_worksheets(incident),
        ("Needs", needs or "None stated"),
    )


def progress_report(incident: Incident, now: int, conditions: str | None = None, needs: str | None = None) -> Readout:
    opening = ("Time", f"{incident.command.name or 'Command'}, {_minutes(incident, now)} min")
    return (
        opening,
        *(part for part in briefing(incident, now, conditions, needs) if part[0] not in ("Available", "Radio")),
    )


def closing_summary(incident: Incident, now: int) -> Readout:
    in_command = incident.command
    came = [
        member for member in incident.scene.members.values() if member.standing.arrived and not member.standing.struck
    ]
    went_in = sum(member.standing.exit is not None or member.standing.inside for member in came)
    calls = incident.roll_calls
    complete = sum(par.status == "complete" for par in calls.pars)
    return (
        ("Incident", _joined([in_command.name, in_command.details.get("address"), f"{_minutes(incident, now)} min"])),
        ("Commander", _joined((one.person.name for one in in_command.commanders), "Command was not established")),
        ("People", f"{len(came)} on scene, of whom {went_in} went inside"),
        ("Companies", _joined(sorted({member.company for member in came if member.company}))),
        (
            "Roll calls",
            f"PARs complete: {complete} of {len(calls.pars)}; evacuations: {len(calls.evacuations)}",
        ),
        ("Hazards", _joined(one.text for one in incident.plan.hazards)),
        ("Emergencies", _joined(incident.past_emergencies)),
        ("Progress", _progress(incident)),
    )
