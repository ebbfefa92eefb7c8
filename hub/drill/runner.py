"""Plays a drill at once, and compares the hub's summary with what the drill expects."""

import json
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from hub.drill.fireground import Fireground
from hub.drill.scenario import Action, Expect, Fault, HubStep, Order, Relist, Scenario, Taps, tag_for
from hub.incident.situation import Refused

# Steps with the same time still happen one after the other, by more than the doubt in the kiosks' clocks.
_STEP_MS = 10


@dataclass
class Result:
    summaries: list[dict[str, Any]] = field(default_factory=list)
    failures: list[str] = field(default_factory=list)


def run(scenario: Scenario) -> Result:
    result = Result()
    with tempfile.TemporaryDirectory(prefix="hotzone-drill-") as folder:
        ground = Fireground(Path(folder), scenario.roster, scenario.kiosks)
        try:
            for step in scenario.steps:
                ground.run_until(step.at_ms if step.at_ms > ground.now else ground.now + _STEP_MS)
                if isinstance(step.action, Expect):
                    result.summaries.append(ground.hub.summary() | {"position": ground.hub.log.position})
                    failures = list(differences(step.action, result.summaries[-1]))
                else:
                    failures = list(_play(ground, scenario, step.action))
                result.failures += [f"at {step.at}, {failure}" for failure in failures]
        finally:
            ground.close()
    return result


def _play(ground: Fireground, scenario: Scenario, action: Action) -> Iterator[str]:
    match action:
        case Taps():
            for who in action.who:
                ground.tap(action.kiosk, action.direction, tag_for(scenario.roster, who))
        case Fault(kiosk, "cut"):
            ground.cut.add(kiosk)
        case Fault(kiosk, "restore"):
            ground.restore(kiosk)
        case Fault(kiosk, "reboot"):
            ground.boot(kiosk)
        case HubStep():
            ground.stop_hub()
            ground.start_hub(after_power_cut=action.hub == "power_cut")
        case Relist():
            ground.setup.edit_roster(action.edit)
        case Order():
            try:
                ground.hub.execute(action.command, "Drill")
            except Refused as refusal:
                if not action.refused:
                    yield f"{action.name}: wanted it accepted, saw it refused: {refusal}"
                elif isinstance(action.refused, str) and action.refused not in str(refusal):
                    yield f"{action.name}: wanted it refused with {action.refused!r}, saw it refused: {refusal}"
            else:
                if action.refused:
                    yield f"{action.name}: wanted it refused, saw it accepted"
    ground.run_until(ground.now)


def differences(expect: Expect, summary: dict[str, Any]) -> Iterator[str]:
    for name, wanted in expect.model_dump(exclude_none=True, exclude={"raised", "quiet"}).items():
        seen = summary[name]
        if isinstance(wanted, list):
            wanted, seen = sorted(set(wanted)), sorted(seen)
        if wanted != seen:
            yield f"{name}: wanted {json.dumps(wanted)}, saw {json.dumps(seen)}"
    alarms = summary["alarms"]
    for alarm in expect.raised:
        if alarm not in alarms:
            yield f"raised: wanted {alarm}, saw {json.dumps(alarms)}"
    for alarm in expect.quiet:
        if any(one == alarm or one.startswith(f"{alarm}:") for one in alarms):
            yield f"quiet: wanted no {alarm}, saw {json.dumps(alarms)}"
