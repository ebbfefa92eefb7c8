"""The worksheets on offer: those that are shipped, and what a department's policy adds."""

from collections.abc import Iterable, Iterator

from hub.incident.command.vocabulary import POSITIONS
from hub.incident.policy import BENCHMARKS, Policy, Worksheet

_UTILITIES = ("Gas company", "Power company")
SHIPPED = {
    "house_fire": Worksheet(
        "House fire",
        positions=("safety", "accountability", "water_supply", "rehab"),
        benchmarks=(
            *("360 size-up done", "Water supply established", "water_on_fire", "primary_search", "ventilation"),
            *("utilities", "exposures_checked", "under_control", "secondary_search"),
        ),
        requests=(*_UTILITIES, "Police", "EMS standby", "Fire investigator", "Help for the occupants"),
    ),
    "high_rise": Worksheet(
        "High-rise",
        positions=("safety", "accountability", "Lobby Control", "Systems Control", "staging", "Stairwell Support"),
        benchmarks=(
            *("Elevators recalled", "Fire floor confirmed", "Attack and exit stairs named", "Standpipe supplied"),
            *("Air handling controlled", "water_on_fire", "Stairwells searched", "primary_search", "under_control"),
            "secondary_search",
        ),
        requests=("Building engineer", *_UTILITIES, "Police", "EMS standby", "Air supply unit"),
    ),
    "hazmat": Worksheet(
        "Hazardous materials",
        positions=("safety", "Hazmat Group Supervisor", "Entry Leader", "Decon Leader", "Research", "accountability"),
        benchmarks=(
            *("Area isolated", "Product identified", "Zones marked", "Public evacuated or sheltered"),
            *("Air monitoring begun", "Decon ready", "Entry team briefed", "Release controlled", "All through decon"),
        ),
        requests=("Hazmat team", "Police", "EMS standby", "Shipper or CHEMTREC", "Environmental agency", *_UTILITIES),
    ),
    "technical_rescue": Worksheet(
        "Technical rescue",
        positions=("safety", "Rescue Group Supervisor", "Rescue Safety Officer", "Rigging Leader", "accountability"),
        benchmarks=(
            *("Area isolated", "Rescue or recovery declared", "Energy locked out", "Air monitoring begun"),
            *("Shoring or rigging checked", "Backup team ready", "Patient reached", "Patient out"),
        ),
        requests=("Technical rescue team", "EMS standby", "Police", *_UTILITIES, "Heavy equipment"),
    ),
    "multi_casualty": Worksheet(
        "Multi-casualty",
        positions=("safety", "Medical Group Supervisor", "Triage Officer", "Treatment Officer", "Transport Officer"),
        benchmarks=(
            *("Multi-casualty declared", "Triage complete", "Treatment area set up", "Ambulance route open"),
            *("All red transported", "All patients transported"),
        ),
        requests=("Ambulances", "Hospital bed counts", "Police", "Air medical", "Bus", "Medical examiner"),
        triage=True,
    ),
}


class _Spelling:
    """One name for each thing, however a file or an officer spells it. A usual thing's name is its key."""

    def __init__(self, *usual: dict[str, str]) -> None:
        self._names = {one.casefold(): key for table in usual for key, words in table.items() for one in (key, words)}

    def __call__(self, items: Iterable[str]) -> tuple[str, ...]:
        return tuple(dict.fromkeys(self._names.setdefault(one.strip().casefold(), one.strip()) for one in items))


def _benchmark_spelling(policy: Policy) -> _Spelling:
    return _Spelling(BENCHMARKS, policy.all_benchmarks)


def offered(policy: Policy) -> dict[str, Worksheet]:
    """A department's worksheet with the key of a shipped one adds to it."""
    positions, benchmarks, requests = _Spelling(POSITIONS), _benchmark_spelling(policy), _Spelling()
    sheets = {}
    for key in SHIPPED | policy.worksheets:
        shipped, own = SHIPPED.get(key, Worksheet()), policy.worksheets.get(key, Worksheet())
        sheets[key] = Worksheet(
            own.title.strip() or shipped.title,
            positions(shipped.positions + own.positions),
            benchmarks(shipped.benchmarks + own.benchmarks),
            requests(shipped.requests + own.requests),
            shipped.triage or own.triage,
        )
    return sheets


def mistakes(policy: Policy) -> Iterator[str]:
    """For a file only. A policy in the log must open whatever a later release ships."""
    for key, own in policy.worksheets.items():
        yield from (f"worksheets.{key}{mistake}" for mistake in _mistakes_in(key, own, policy))
    sheets = offered(policy)
    titles = [one.title.casefold() for one in sheets.values()]
    for key, own in policy.worksheets.items():
        if titles.count(own.title.strip().casefold()) > 1:
            yield f'worksheets.{key}.title: another worksheet is called "{own.title}"'
    known = {*policy.all_benchmarks, *(one for sheet in sheets.values() for one in sheet.benchmarks)}
    for one in policy.par_at_benchmarks:
        if one not in known:
            yield f"par_at_benchmarks: {one} is not one of {', '.join(BENCHMARKS)}, nor the exact words of another"


def _mistakes_in(key: str, own: Worksheet, policy: Policy) -> Iterator[str]:
    if key != key.strip() or not 0 < len(key) <= 40:
        yield ": its key must be a short word, such as brush_fire"
    if key not in SHIPPED and not own.title.strip():
        yield f": a new worksheet needs a title. To add to a shipped one, name one of {', '.join(SHIPPED)}"
    if key not in SHIPPED and not (own.positions or own.benchmarks or own.requests or own.triage):
        yield ": lists no positions, benchmarks or requests"
    for part, usual, spelling in (
        ("positions", POSITIONS, _Spelling(POSITIONS)),
        ("benchmarks", BENCHMARKS, _benchmark_spelling(policy)),
        ("requests", {}, _Spelling()),
    ):
        seen = {""}
        for words in getattr(own, part):
            (name,) = spelling([words])
            if name in seen:
                yield f'.{part}: "{words}" is blank, or the same as another'
            # Taken for new words, a misspelled under_control would make no PAR due.
            if usual and "_" in name and name not in usual:
                yield f".{part}: {words} is not one of {', '.join(usual)}. Write one of your own in plain words"
            seen.add(name)
