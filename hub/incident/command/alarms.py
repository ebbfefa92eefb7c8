"""The command system's reminders, and the counts that they go by."""

from collections import Counter

from hub.incident.alarms.kinds import Alarm, AlarmKind, Due
from hub.incident.command.vocabulary import COMMAND, OPERATIONS, REHAB, STAGING, STANDBY, Status
from hub.incident.incident import Incident
from hub.incident.situation import Situation
from hub.incident.words import minutes


def status(incident: Incident, company: str) -> Status:
    """What was last said of a company, unless the evidence has overtaken it."""
    organization, crew = incident.organization, incident.scene.crews.get(company)
    said, to = organization.statuses.get(company), organization.assignments.get(company)
    if not crew:
        return "en_route" if said == "en_route" else "released"
    if said == "in_transition":
        return said
    if not crew.isdisjoint(incident.scene.inside):
        return "assigned"
    if said == "out_of_service" or to == REHAB:
        return "out_of_service"
    return "available" if to in (None, STAGING) else "assigned"


def spans(incident: Incident) -> Counter[str]:
    """How many report to each supervisor. Staff are not counted, nor companies that stand by."""
    organization, scene = incident.organization, incident.scene
    counts = Counter(unit.under or organization.top for unit in organization.units.values())
    counts.update(
        to for company, to in organization.assignments.items() if to not in STANDBY and company in scene.companies
    )
    if incident.command.name is None:
        del counts[COMMAND]
        return counts
    staff = [one.person for one in incident.command.commanders] + [*organization.positions.values()]
    staff += [unit.supervisor for unit in organization.units.values() if unit.supervisor]
    chiefs = {scene.members[one.id].company for one in staff if one.id in scene.members}
    idle = {company for company, said in organization.statuses.items() if said == "out_of_service"}
    counts[organization.top] += len(scene.companies - organization.assignments.keys() - chiefs - idle)
    counts[COMMAND] += organization.top == OPERATIONS
    return counts


def staged(incident: Incident) -> list[str]:
    in_staging = (company for company, to in incident.organization.assignments.items() if to == STAGING)
    return [company for company in in_staging if status(incident, company) == "available"]


def progress_due_at(incident: Incident) -> int | None:
    """The next round ten minutes of the incident, from when command is established until the fire is under control."""
    in_command, opened_at = incident.command, incident.opened_at
    if in_command.name is None or opened_at is None or "under_control" in incident.plan.benchmarks:
        return None
    every = incident.policy.progress_every_s * 1000
    return (
        opened_at
        + ((max(in_command.established_at, incident.plan.progress_reported_at) - opened_at) // every + 1) * every
    )


def _elapsed(incident: Incident, alarm: Alarm) -> str:
    return f"{round((alarm.since - (incident.opened_at or 0)) / 60_000, 1):g} minutes"


FAST_ATTACK = AlarmKind(
    "fast_attack",
    "warning",
    150,
    "incident",
    "Fast attack has passed {detail}",
    "Set up a stationary command, or transfer it.",
    lambda incident, _: minutes(incident.policy.fast_attack_s),
    reminder=True,
)
PROGRESS_DUE = AlarmKind(
    "progress_due",
    "warning",
    160,
    "incident",
    "{detail} into the incident",
    "Call the time, and give a progress report.",
    _elapsed,
    reminder=True,
)
SPAN_OF_CONTROL = AlarmKind(
    "span_of_control",
    "notice",
    190,
    "unit",
    "More than {detail} report to {who}",
    "Divide it, or add a supervisor.",
    lambda incident, _: str(incident.policy.span_of_control),
    reminder=True,
)
STAGING_LOW = AlarmKind(
    "staging_low",
    "notice",
    200,
    "incident",
    "Staging is below its minimum of {detail}",
    "Call for more companies.",
    lambda incident, _: str(incident.plan.staging_minimum),
    reminder=True,
)


@FAST_ATTACK.due("incident")
def _fast_attack(situation: Situation, _: object) -> Due | None:
    in_command, policy = situation.incident.command, situation.incident.policy
    return Due(in_command.mode_since, policy.fast_attack_s) if in_command.mode == "fast_attack" else None


@PROGRESS_DUE.due("incident")
def _progress_due(situation: Situation, _: object) -> Due | None:
    at = progress_due_at(situation.incident)
    return None if at is None else Due(at, quiet=not situation.incident.policy.progress_chimes)


@SPAN_OF_CONTROL.due("unit")
def _span_of_control(situation: Situation, reports: int) -> Due | None:
    return Due(situation.now) if reports > situation.incident.policy.span_of_control else None


@STAGING_LOW.due("incident")
def _staging_low(situation: Situation, _: object) -> Due | None:
    minimum = situation.incident.plan.staging_minimum
    return Due(0) if minimum and len(staged(situation.incident)) < minimum else None
