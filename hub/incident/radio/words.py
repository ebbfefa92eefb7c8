"""A radio's emergency in plain words."""

from hub.incident.events import Event
from hub.incident.incident import Incident
from hub.incident.people import Person
from hub.incident.radio import events as e
from hub.incident.words import sentences, wording

_MOST_LISTED = 4


@wording
def _line(incident: Incident, event: Event) -> str | None:
    match event:
        case e.RadioEmergencyHeard():
            return f"{_in_brief(event.radio)}, heard at {incident.kiosks.name_of(event.source.kiosk)} kiosk"
        case e.RadioEmergencyReported():
            return _in_brief(event.radio)
    return None


def caller_name(radio: e.Radio) -> str:
    """For a radio that names nobody."""
    companies = {*radio.companies, *(person.company for person in radio.others)}
    company = companies.pop() if len(companies) == 1 else None
    return f"Radio {radio.id}" + (f" ({company})" if company else "")


def what_is_known(radio: e.Radio, places: dict[str, str | None]) -> str:
    button, others = f"Emergency button on radio {radio.id}", _others(radio)
    if radio.holder is None:
        listed = f"listed for {others}" if others else "which is not on the roster"
        where = [
            f"{crew} was last assigned to {place}" if place else f"{crew} has had no working assignment"
            for crew, place in places.items()
        ]
        return sentences([f"{button}, {listed}", *where[:_MOST_LISTED]])
    doubts = [f"{radio.holder.name} was not on scene"] if radio.holder.id in radio.away else []
    doubts += [f"It is also listed for {others}"] if others else []
    return sentences([f"{button}, listed for {radio.holder.name}", *doubts, *(["Ask who has it"] if doubts else [])])


def _in_brief(radio: e.Radio) -> str:
    listed = radio.holder.name if radio.holder else _others(radio) or "not on the roster"
    return f"Emergency button on radio {radio.id}: {listed}"


def _others(radio: e.Radio) -> str:
    listed = [*radio.companies, *(_placed(person, away=person.id in radio.away) for person in radio.others)]
    more = [f"{len(listed) - _MOST_LISTED} more"] if len(listed) > _MOST_LISTED else []
    return " and ".join(listed[:_MOST_LISTED] + more)


def _placed(person: Person, *, away: bool) -> str:
    facts = ", ".join(filter(None, (person.company, "not on scene" * away)))
    return f"{person.name} ({facts})" if facts else person.name
