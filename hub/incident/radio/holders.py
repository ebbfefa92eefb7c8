"""Whom a radio's id names. A wrong name sends the RIT to the wrong place, so in doubt it names nobody."""

from collections.abc import Container

from hub.incident.incident import Incident
from hub.incident.people import RadioListing
from hub.incident.radio.events import Radio


def identify(radio: str, listing: RadioListing, on_scene: Container[str]) -> Radio:
    """Someone who is on duty and not on scene may have gone in without a tap, so they count as much as one who is."""
    people = sorted(listing.people, key=lambda person: person.id not in on_scene)
    working = [person for person in people if person.id in on_scene or person.company is not None]
    likely = working or [person for person in people if person.id not in listing.off_duty]
    # A company's radio may be listed for one of its own riders too.
    certain = len(likely) == 1 and set(listing.companies) <= {likely[0].company}
    holder = likely[0] if certain else None
    others = tuple(person for person in people if person is not holder)
    return Radio(radio, holder, others, listing.companies, tuple(one.id for one in people if one.id not in on_scene))


def last_places(incident: Incident, radio: Radio, at: int) -> dict[str, str | None]:
    """For each company or team that may have the radio, its last working assignment by then, or else since."""
    organization, scene = incident.organization, incident.scene
    teams = (team for team, company in organization.teams.items() if company in radio.companies)
    theirs = (scene.members[one.id].company for one in radio.others if one.id in scene.present)
    crews = filter(None, (*radio.companies, *teams, *theirs))
    return {crew: organization.last_place(crew, 0, until=at) or organization.last_place(crew, 0) for crew in crews}
