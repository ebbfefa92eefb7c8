"""The benchmarks and positions of an incident, each with its words: the usual ones, and then its worksheets'.

One that has been reached or filled stays listed when its worksheet is put away.
"""

from hub.incident.command.vocabulary import POSITIONS
from hub.incident.incident import Incident


def benchmarks(incident: Incident) -> dict[str, str]:
    keys = [*incident.policy.all_benchmarks, *incident.worksheets.listed("benchmarks"), *incident.plan.benchmarks]
    return {one: incident.policy.benchmark_words(one) for one in keys}


def positions(incident: Incident) -> dict[str, str]:
    keys = [*POSITIONS, *incident.worksheets.listed("positions"), *incident.organization.positions]
    return {one: POSITIONS.get(one, one) for one in keys}
