"""The hub's state and everything that it does, with no thread or socket of its own. One loop owns it."""

import logging
import re
import secrets
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from typing import Any

from hub.engine.commands import Receipt, id_key, retry_keys
from hub.engine.monitor import Monitor
from hub.engine.roster_follower import Follower
from hub.incident.commands import Command
from hub.incident.incident import Incident
from hub.incident.people import Person
from hub.incident.policy import Policy
from hub.incident.situation import Situation
from hub.incident.subjects import DECIDERS
from hub.incident.summary import summary
from hub.incident.upkeep.events import Restored, Vanished
from hub.link.announce import StatePace, roster_payload, state_message
from hub.link.enrolment import Enrolment
from hub.link.intake import Intake
from hub.store.clock import Machine
from hub.store.database import Damaged, StoreError
from hub.store.setup import RESTORED, Setup
from hub.store.startup import open_filing
from kiosk.protocol.connection import Connected, Delivery, Publish, Received
from kiosk.protocol.messages import State
from kiosk.protocol.topics import ID_PATTERN, Topics

log = logging.getLogger(__name__)

_TICK_MS = 190
_RETRY_DISK_MS = 1000
_RIVAL_SHOWN_MS = 5000
_RIVAL = "Another hub is running on this site, with its own roll calls. Switch one off"


class Hub:
    """Its owner calls `tick`, and again after `idle_ms`."""

    def __init__(self, folder: Path, machine: Machine, publish: Publish, policy: Policy) -> None:
        self._publish = publish
        self._setup = Setup(folder, or_read_only=True)
        self.topics = Topics(self._setup.site)
        self._faults: dict[str, str] = {}
        self._monitor = Monitor()
        self.filing = open_filing(
            folder, machine, policy, self._monitor.read, lambda fault: self.set_fault("damage", fault)
        )
        self.clock, self.log = self.filing.clock, self.filing.log
        self._id = secrets.token_hex(4)
        self._rival_heard_at: int | None = None
        self._follower = Follower(self._setup, self.filing, self._publish_roster)
        self.rosters = self._follower.rosters
        self.intake = Intake(self.filing, self.rosters)
        self.enrolment = Enrolment()
        self.state = State(mode="idle")
        self._pace, self._announced = StatePace(self.clock.now()), 0
        self._retry_disk_at = 0
        backup = self._setup.setting(RESTORED)
        if backup:
            self.filing.write(Restored(backup))
        self.tick()
        if backup and self.log.saved:
            with suppress(StoreError):  # At worst the restore is recorded twice.
                self._setup.set(RESTORED, "")

    @property
    def incident(self) -> Incident:
        return self.filing.incident

    @property
    def paired(self) -> list[str]:
        return self._follower.paired

    def summary(self) -> dict[str, Any]:
        return summary(self.incident, self.clock.now())

    def receive(self, delivery: Delivery) -> None:
        if isinstance(delivery, Received) and delivery.topic == self.topics.state:
            if self._id.encode() not in delivery.payload:
                self._rival_heard_at = self.clock.now()
        elif isinstance(delivery, Received):
            self._take_report(self.topics.kiosk_of(delivery.topic), delivery.payload)
        elif isinstance(delivery, Connected):
            self.set_fault("broker", None)
            self._publish_roster()
        else:
            self.set_fault("broker", f"{delivery.why}, so no kiosk can be heard")

    def execute(self, command: Command, by: str) -> Receipt:
        """Raises `Refused`, having changed nothing."""
        keys = retry_keys(command)
        position = next(filter(None, map(self.log.command_position, keys)), None)
        if position is None:
            self._read_setup()
            self._review(self._all_kiosks())
            *first, last = DECIDERS[type(command)](self._situation(), command)
            for event in first:
                self.filing.write(event, by)
            position = self.filing.write(last, by, keys[0] if keys else None).position
        self._retry_disk_at = 0
        self._conclude(self._all_kiosks())
        self._announce()
        return Receipt(position, self.log.saved)

    def tick(self) -> None:
        self._read_setup()
        now = self.clock.now()
        rival = self._rival_heard_at is not None and now - self._rival_heard_at < _RIVAL_SHOWN_MS
        self.set_fault("rival", _RIVAL if rival else None)
        self.intake.age(now)
        self._conclude(self._all_kiosks())
        self._announce()

    def idle_ms(self) -> int:
        deadline = self.filing.watch.next_deadline
        return _TICK_MS if deadline is None else max(1, min(_TICK_MS, deadline - self.clock.now()))

    def set_fault(self, part: str, fault: str | None) -> None:
        if fault is None:
            self._faults.pop(part, None)
        elif self._faults.get(part) != fault:
            log.error("%s", fault)
            self._faults[part] = fault

    def recover(self) -> None:
        """After an error part-way through an input, go back to what the log holds. The kiosks send the rest again.

        It raises if the alarms cannot be worked out even then, or if a restart can mend the log and loses nothing.
        """
        self.enrolment.end("The hub met an error.", self.clock.now())
        self.filing.reload()
        self.intake.start_afresh()
        self.tick()
        if self.log.damaged and self.log.saved:
            raise Damaged("The record is damaged. The hub salvages it when it starts again")

    def close(self) -> None:
        self.log.commit()
        self.log.close()
        self._setup.close()

    def _take_report(self, kiosk: str, payload: bytes) -> None:
        if not re.fullmatch(ID_PATTERN, kiosk):
            log.error(
                "Ignored a report: the kiosk id in its topic, %r, is not up to 40 letters, digits, - and _", kiosk[:60]
            )
            return
        self._read_setup()
        watch, emergencies = self.filing.watch, self._emergencies()
        ack = self.intake.take(kiosk, payload)
        self._conclude([kiosk] if watch is self.filing.watch else self._all_kiosks())
        if ack is not None:
            self._publish(self.topics.ack(kiosk), ack().encode())
            self._enrol(kiosk)
        if just_back := self.intake.just_back(kiosk):
            self._pace.repeat()
        # A new count can wait for the tick, and so costs a tap nothing however many kiosks must be told.
        if just_back or self._emergencies() != emergencies:
            self._announce()

    def _emergencies(self) -> tuple[int, int]:
        return len(self.incident.missing), len(self.incident.maydays)

    def _enrol(self, kiosk: str) -> None:
        assert self.intake.last_taken is not None
        self.enrolment.review(self.incident, self.intake.links, self.clock.now())
        self.enrolment.hear(kiosk, *self.intake.last_taken, self.rosters.current, self.clock.now())

    def _all_kiosks(self) -> set[str]:
        return {*self.intake.links, *self.incident.kiosks}

    def _review(self, kiosks: Iterable[str]) -> None:
        watch, situation, incident = self.filing.watch, self._situation(), self.incident
        for event in watch.review_people(situation, kiosks, tuple(self._faults.values())):
            self.filing.write(event)
        # Before any roll call can complete without them.
        for one, was_missing in self._monitor.look(incident.scene.inside, incident.missing).items():
            known = incident.scene.members.get(one)
            person = known.person if known else self.rosters.current.person(one) or Person(one, one)
            log.error("The hub lost track of %s, with nothing in the log to allow it", person.name)
            self.filing.write(Vanished(person, was_missing))
        for event in watch.review_incident(situation):
            self.filing.write(event)

    def _situation(self) -> Situation:
        lookups = (self.rosters.riding_list, self._positions_of, self.filing.was_terminated)
        now, position = self.clock.now(), self.log.position
        return Situation(self.incident, self.rosters.current, self.intake.links, now, position, *lookups)

    def _positions_of(self, command_id: str) -> list[int]:
        return self.log.command_positions(id_key(command_id))

    def _conclude(self, kiosks: Iterable[str]) -> None:
        """Work out what follows from the last input, and save it all in one commit."""
        self._review(kiosks)
        if self.log.saved or self.clock.now() < self._retry_disk_at:
            return
        self.log.commit()
        if self.log.fault is not None:
            self._retry_disk_at = self.clock.now() + _RETRY_DISK_MS
        if self.log.fault != self._faults.get("disk"):
            self.set_fault("disk", self.log.fault)
            self._conclude(())

    def _announce(self) -> None:
        now = self.clock.now()
        self.enrolment.review(self.incident, self.intake.links, now)
        enrol = self.enrolment.message(now)
        changed = self.state.siren != self.incident.siren(now) or self.state.enrol != enrol
        if self._pace.due(now) or changed or self._announced != self.log.position:
            self.state, self._announced = state_message(self.incident, now, self._id, enrol), self.log.position
            if payload := self._pace.take(self.state, now):
                self._publish(self.topics.state, payload)

    def _read_setup(self) -> None:
        try:
            self._follower.look()
        except StoreError as error:
            self.set_fault("setup", f"The roster cannot be read ({error})")
        else:
            self.set_fault("setup", None)

    def _publish_roster(self) -> None:
        # An empty spare hub must not wipe the names that the kiosks keep.
        if self.rosters.current.members:
            self._publish(self.topics.roster, roster_payload(self.rosters.current), retain=True)
