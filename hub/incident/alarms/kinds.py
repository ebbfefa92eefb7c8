"""The one table of alarms: each kind's level, words and sound, worst first. Silencing is not clearing."""

from dataclasses import dataclass
from typing import Literal

from hub.incident.policy import Policy

Level = Literal["emergency", "warning", "notice"]


@dataclass(frozen=True)
class AlarmKind:
    level: Level
    """An emergency sounds the siren, a warning chimes and a notice is silent."""
    title: str
    advice: str
    nags: bool = False
    """A warning that sounds again after a silence. Most do not, because a board that nags is switched off."""


ALARMS = {
    "mayday": AlarmKind("emergency", "Mayday: {who}", "Clear the radio. Get who, what and where. Send the RIT."),
    "missing": AlarmKind("emergency", "{who} is missing", "Call them by name. With no answer, declare a mayday."),
    "hub_fault": AlarmKind("warning", "The hub has a fault", "{detail} Keep a paper roster until it clears."),
    "left_behind": AlarmKind(
        "warning", "{who} is still inside", "Their passport came out at {detail}. Ask their officer.", nags=True
    ),
    "overdue": AlarmKind(
        "warning",
        "{who} has been inside over {detail}",
        "Ask for their air: this is time inside, not air left.",
        nags=True,
    ),
    "low_air": AlarmKind("warning", "{who} is low on air", "Send a crew to relieve them, and call them out."),
    "rehab_breach": AlarmKind("warning", "{who} went in while {detail}", "Call them out, and send them back to rehab."),
    "par_overdue": AlarmKind("warning", "Still waiting for {detail}", "Call each by name."),
    "kiosk_silent": AlarmKind(
        "warning", "{who} kiosk is silent", "Someone may have gone in or out there. Send someone to that door."
    ),
    "kiosk_fault": AlarmKind("warning", "{who} kiosk has a fault", "{detail} Watch that door."),
    "alone": AlarmKind("warning", "{who} is alone inside", "Call them by name. Nobody stays inside without a partner."),
    "quick_exit": AlarmKind(
        "warning", "{who} tapped out just after going in", "It may have been the wrong reader. Check where they are."
    ),
    "two_out": AlarmKind("warning", "Fewer than two are outside", "Get two outside, or check in those who are."),
    "par_due": AlarmKind("warning", "A PAR is due", "{detail} Start it when the radio is clear.", nags=True),
    "fast_attack": AlarmKind(
        "warning", "Fast attack has passed {detail}", "Set up a stationary command, or transfer it."
    ),
    "progress_due": AlarmKind("warning", "{detail} into the incident", "Call the time, and give a progress report."),
    "kiosk_part": AlarmKind(
        "notice", "{who} kiosk has lost its {detail}", "Taps still count. Give orders and take maydays there by radio."
    ),
    "no_rit": AlarmKind("notice", "No RIT is standing by", "Assign a company as RIT."),
    "span_of_control": AlarmKind("notice", "More than {detail} report to {who}", "Divide it, or add a supervisor."),
    "staging_low": AlarmKind("notice", "Staging is below its minimum of {detail}", "Call for more companies."),
    "rehab_due": AlarmKind("notice", "{who} is due for rehab", "Send them with their crew."),
    "unknown_tag": AlarmKind("notice", "{who} is on scene", "Find out who has it, and name the tag."),
    "untagged_exit": AlarmKind(
        "notice", "{who} tapped out without having tapped in", "If they meant to go in, mark them in."
    ),
}
RANK = {kind: rank for rank, kind in enumerate(ALARMS)}


def alarm_key(kind: str, subject: str | None) -> str:
    return kind if subject is None else f"{kind}:{subject}"


@dataclass
class Alarm:
    kind: str
    subject: str | None
    since: int
    position: int
    silenced_at: int | None = None

    @property
    def level(self) -> Level:
        return ALARMS[self.kind].level

    @property
    def rank(self) -> int:
        return RANK[self.kind]

    def sounds_at(self, policy: Policy, *, roll_call: bool) -> int | None:
        if self.level == "notice":
            return None
        if self.silenced_at is None:
            patient = self.kind == "kiosk_silent" and not roll_call
            return self.since + (policy.kiosk_chime_s * 1000 if patient else 0)
        if self.level == "emergency":
            return self.silenced_at + policy.emergency_silence_s * 1000
        return self.silenced_at + policy.warning_silence_s * 1000 if ALARMS[self.kind].nags else None
