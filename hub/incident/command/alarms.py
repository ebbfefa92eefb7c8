"""When the command system's alarms fall due."""

from collections import Counter

from hub.incident.command.vocabulary import COMMAND, OPERATIONS, REHAB, STAGING, STANDBY, Status
from hub.incident.incident import Incident


def status(incident: Incident, company: str) -> Status:
    """What was last said of a company, unless the evidence has overtaken it."""
    post, crew = incident.post, incident.scene.crews.get(company)
    said, to = post.statuses.get(company), post.assignments.get(company)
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
    post, scene = incident.post, incident.scene
    counts = Counter(unit.under or post.top for unit in post.units.values())
    counts.update(to for company, to in post.assignments.items() if to not in STANDBY and company in scene.companies)
    if post.name is None:
        del counts[COMMAND]
        return counts
    staff = [one.person for one in post.commanders] + [*post.positions.values()]
    staff += [unit.supervisor for unit in post.units.values() if unit.supervisor]
    chiefs = {scene.members[one.id].company for one in staff if one.id in scene.members}
    idle = {company for company, said in post.statuses.items() if said == "out_of_service"}
    counts[post.top] += len(scene.companies - post.assignments.keys() - chiefs - idle)
    counts[COMMAND] += post.top == OPERATIONS
    return counts


def staged(incident: Incident) -> list[str]:
    in_staging = (company for company, to in incident.post.assignments.items() if to == STAGING)
    return [company for company in in_staging if status(incident, company) == "available"]


def progress_due_at(incident: Incident) -> int | None:
    """The next round ten minutes of the incident, once someone is in command to be reminded."""
    post, opened_at = incident.post, incident.opened_at
    if post.name is None or opened_at is None:
        return None
    every = incident.policy.progress_every_s * 1000
    return opened_at + ((max(post.established_at, post.progress_reported_at) - opened_at) // every + 1) * every
