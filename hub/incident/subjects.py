"""Every subject. Importing one fills in its part of the tables of events, commands, effects, alarms and words."""

# An event's effects run in this order, so that the evidence which it gives comes first.
# ruff: noqa: F401, I001
import hub.incident.crews.effects
import hub.incident.crews.alarms
import hub.incident.crews.commands
import hub.incident.crews.words
import hub.incident.upkeep.effects
import hub.incident.upkeep.alarms
import hub.incident.upkeep.commands
import hub.incident.upkeep.undo
import hub.incident.upkeep.words
import hub.incident.alarms.effects
import hub.incident.alarms.commands
import hub.incident.alarms.words
import hub.incident.roll_calls.effects
import hub.incident.roll_calls.alarms
import hub.incident.roll_calls.commands
import hub.incident.roll_calls.words
import hub.incident.mayday.effects
import hub.incident.mayday.alarms
import hub.incident.mayday.commands
import hub.incident.mayday.words
import hub.incident.radio.effects
import hub.incident.radio.commands
import hub.incident.radio.words
import hub.incident.command.effects
import hub.incident.command.alarms
import hub.incident.command.leadership
import hub.incident.command.plan
import hub.incident.command.resources
import hub.incident.command.words
import hub.incident.sketch.effects
import hub.incident.sketch.commands
import hub.incident.sketch.words
import hub.incident.worksheets.effects
import hub.incident.worksheets.commands
import hub.incident.worksheets.words
import hub.incident.dispatch.effects
import hub.incident.dispatch.commands
import hub.incident.dispatch.words
import hub.incident.rehab.effects
import hub.incident.rehab.alarms
import hub.incident.rehab.commands
import hub.incident.rehab.words
import hub.incident.kiosks.effects
import hub.incident.kiosks.alarms
import hub.incident.kiosks.commands
import hub.incident.kiosks.words
from hub.incident.alarms.kinds import ALARMS, BY_SCOPE
from hub.incident.commands import COMMANDS, DECIDERS
from hub.incident.effects import EFFECTS
from hub.incident.events import EVENTS
from hub.incident.words import alarm_words, line

__all__ = ["ALARMS", "BY_SCOPE", "COMMANDS", "DECIDERS", "EFFECTS", "EVENTS", "alarm_words", "line"]
