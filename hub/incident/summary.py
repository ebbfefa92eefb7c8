"""The state in brief, as the API and the drills give it."""

from typing import Any

from hub.incident.alarms.kinds import RANK
from hub.incident.incident import Incident


def summary(incident: Incident, now: int) -> dict[str, Any]:
    evacuation = incident.evacuation
    return {
        "open": incident.open,
        "inside": sorted(incident.scene.inside),
        "unaccounted": sorted(incident.unaccounted),
        "missing": sorted(incident.missing),
        "siren": incident.siren(now),
        "par": incident.pars[-1].status if incident.pars else "none",
        "evacuation": "none" if evacuation is None else "all_accounted" if evacuation.all_accounted else "open",
        "alarms": sorted(incident.alarms, key=lambda key: (RANK[incident.alarms[key].kind], key)),
    }
