"""The state in brief, as the API and the drills give it."""

from typing import Any

from hub.incident.incident import Incident


def summary(incident: Incident, now: int) -> dict[str, Any]:
    evacuation, pars = incident.evacuation, incident.roll_calls.pars
    alarms = sorted(incident.alarms, key=lambda key: (incident.alarms[key].rank, key))
    return {
        "open": incident.open,
        "inside": sorted(incident.scene.inside),
        "unaccounted": sorted(incident.unaccounted),
        "missing": sorted(incident.missing),
        "siren": incident.siren(now),
        "par": pars[-1].status if pars else "none",
        "evacuation": "none" if evacuation is None else "all_accounted" if evacuation.all_accounted else "open",
        "alarms": alarms,
        "sounding": [key for key in alarms if incident.sounding(incident.alarms[key], now)],
    }
