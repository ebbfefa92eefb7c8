"""What the emergencies that are sounding say: "Missing: Nadar, Engine 1, Division 2." """

import textwrap
from collections import defaultdict
from dataclasses import replace

from hub.incident.incident import Incident
from hub.incident.people import Person
from hub.speech.names import called
from hub.speech.text import label

# Nobody takes in more by ear. The board has the rest.
_MOST_NAMED = 3
_LONGEST_PLACE = 80


def sentences(incident: Incident, now: int) -> list[str]:
    """Maydays first, and the newest of those first, since it is the one that nobody has heard yet."""
    sounding = [alarm for alarm in incident.emergencies() if incident.sounding(alarm, now)]
    if not sounding:
        return []
    sounding.sort(key=lambda alarm: (-alarm.since, alarm.subject))
    maydays = [alarm.subject or "" for alarm in sounding if alarm.kind == "mayday"]
    missing = sorted({alarm.subject or "" for alarm in sounding}.difference(maydays))
    said = [f"Mayday: {_who_and_where(incident, one)}." for one in maydays[:_MOST_NAMED]]
    if len(maydays) > _MOST_NAMED:
        said.append(f"{len(maydays)} maydays in all.")
    if len(missing) > _MOST_NAMED:
        return [*said, _summed_up(incident, missing)]
    return said + [f"Missing: {_who_and_where(incident, one)}." for one in missing]


def _person(incident: Incident, one: str) -> Person:
    member = incident.scene.members.get(one)
    return replace(member.person, company=member.company) if member else incident.maydays[one].caller


def _who_and_where(incident: Incident, one: str) -> str:
    person, scene = _person(incident, one), incident.scene
    who = called(person, (scene.members[other].person for other in scene.present))
    company = label(person.company or "")
    # "Engine 9 number 2" has said it already.
    repeats = f" {company} " in f" {who} ".replace(",", " ")
    return ", ".join(filter(None, (who, "" if repeats else company, _where(incident, one))))


def _where(incident: Incident, one: str) -> str:
    mayday, member = incident.maydays.get(one), incident.scene.members.get(one)
    report = member and incident.crews.report_of(one, member.standing)
    places = mayday and mayday.details.get("location"), member and incident.place_of(member), report and report.location
    for place in places:
        if words := textwrap.shorten(label(place or ""), _LONGEST_PLACE, placeholder=""):
            return words.rstrip("-,.:")
    for signal in mayday.signals.values() if mayday and not member else ():
        if signal.place:
            return f"last assigned to {label(signal.place)}"
    if mayday and mayday.kiosk and not member:
        return f"reported at {label(incident.kiosks.name_of(mayday.kiosk))}"
    return "place unknown"


def _summed_up(incident: Incident, missing: list[str]) -> str:
    """By company, the largest first. It is out of all who are missing, so a silence never makes them sound fewer."""
    crews: defaultdict[str, list[str]] = defaultdict(list)
    for one in missing:
        crews[incident.scene.members[one].company or ""].append(one)
    largest = sorted(crews.keys() - {""}, key=lambda company: (-len(crews[company]), company))[:_MOST_NAMED]
    said = [f"{len(incident.missing)} missing."]
    for company in largest:
        places = {incident.place_of(incident.scene.members[one]) or "" for one in crews[company]}
        place = label(places.pop()) if len(places) == 1 else ""
        said.append(f"{len(crews[company])} from {label(company)}{place and ', '}{place}.")
    rest = len(incident.missing) - sum(len(crews[company]) for company in largest)
    return " ".join([*said, f"And {rest} more."] if rest and largest else said)
