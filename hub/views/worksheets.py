"""The worksheets as the board reads them."""

from dataclasses import asdict
from typing import Any

from hub.incident.incident import Incident
from hub.incident.policy import Policy
from hub.incident.worksheets.catalog import offered

Json = dict[str, Any]


def kept(incident: Incident) -> Json:
    sheets = incident.worksheets
    counted = sheets.patients
    return {
        "worksheets": [{"worksheet": key, **asdict(sheet)} for key, sheet in sheets.in_use.items()],
        "requests": list(map(asdict, sheets.requests)),
        "patients": counted
        and {"counts": counted[0].patients, "transported": counted[0].transported, **asdict(counted[1])},
        "channels": [{"use": use, "channel": channel} for use, channel in sheets.channels.items()],
    }


def on_offer(policy: Policy) -> list[Json]:
    return [{"worksheet": key, **asdict(sheet)} for key, sheet in offered(policy).items()]
