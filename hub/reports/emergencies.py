"""A timed account of each mayday and each missing member. It follows the rules' own state through the log."""

from dataclasses import dataclass, field
from typing import Literal

from hub.incident.alarms.events import AlarmCleared, AlarmRaised
from hub.incident.command.vocabulary import RIT_DEPLOYED
from hub.incident.crews.events import TagNamed
from hub.incident.events import Entry
from hub.incident.incident import Incident
from hub.incident.mayday import events as m
from hub.incident.mayday.state import Mayday, rit
from hub.incident.mayday.words import OUTCOMES
from hub.incident.people import UNNAMED, Person, holder_id, is_unknown_caller
from hub.incident.presence import evidence as seen
from hub.incident.upkeep.events import Undone
from hub.incident.words import where_seen
from hub.reports import timing
from hub.reports.attendance import Attendance, how
from hub.reports.moments import Moment, Timed
from hub.reports.past import Past

_ENDS_MISSING = (seen.FOUND, seen.OWN_OUT, seen.OWN_AT_POST, seen.MARKED_OUT)


@dataclass
class Emergency:
    kind: Literal["mayday", "missing"]
    began: Moment
    cause: str
    standing_by: list[str]
    """The companies that were ready as RIT when it began."""
    already_deployed: list[Timed]
    """Those that were already inside as RIT, for someone else."""
    member: str | None = None
    """None for a caller who was never named."""
    name: str = "Caller not named"
    rank: str = ""
    company: str | None = None
    place: str | None = None
    """Their last working assignment when it began."""
    reported_place: str | None = None
    """Where they last said that they were."""
    rit: list[Timed] = field(default_factory=list)
    """Each company that was deployed while it was open, unless that was for another mayday."""
    rit_sent: bool = False
    ended: Moment | None = None
    ending: str = "Not ended"
    outcome: m.Outcome | None = None
    open_for: list[str] = field(default_factory=list)
    """The names that a mayday is still open under. Correcting the caller leaves it open under both."""
    steps: list[Timed] = field(default_factory=list)
    went_in: Timed | None = None

    def overlaps(self, start: Moment, end: Moment | None) -> bool:
        return (self.ended is None or self.ended > start) and (end is None or self.began < end)


@dataclass(frozen=True)
class _Whereabouts:
    company: str | None
    place: str | None
    reported: str | None


def emergencies(past: Past, people: list[Attendance]) -> list[Emergency]:
    """In the order that they began."""
    if not any(event.kind in ("mayday", "missing") for event, _ in past.upheld(AlarmRaised)):
        return []
    follower = _Follower(past)
    for step in past.steps():
        follower.take(step.incident, step.entry)
    for caller, call in follower.calls.items():
        call.account.open_for.append(past.incident.maydays[caller].caller.name)
    stays = {one.id: one.stays for one in people}
    for one in follower.accounts:
        follower.settle_rit(one)
        began_in = (stay for stay in stays.get(one.member or "", ()) if stay.left is None or stay.left >= one.began)
        if (stay := next((stay for stay in began_in if not stay.struck), None)) and stay.entered:
            if stay.entered < one.began:
                one.went_in = Timed(stay.entered_by, stay.entered)
                one.steps.append(Timed(f"Went in: {stay.entered_by}", stay.entered))
            if stay.left and stay.entered <= (one.ended or stay.entered):
                one.steps.append(Timed(f"Out: {stay.left_by}", stay.left))
        if one.kind == "mayday" and one.member:
            also = (other for other in follower.accounts if other.kind == "missing" and other.member == one.member)
            one.steps += [
                Timed("Listed as missing", other.began) for other in also if other.overlaps(one.began, one.ended)
            ]
        one.steps.sort(key=lambda step: step.time)
    return sorted(follower.accounts, key=lambda one: one.began)


def in_brief(accounts: list[Emergency]) -> str:
    maydays = [one.name for one in accounts if one.kind == "mayday"]
    missing = {one.member: one.name for one in accounts if one.kind == "missing"}.values()
    listed = (("Mayday", maydays), ("Missing", missing))
    return "; ".join(f"{kind}: {', '.join(names)}" for kind, names in listed if names) or "None"


@dataclass
class _Call:
    """A mayday that is open, under one name or, after a correction, several."""

    account: Emergency
    declared_at: int
    inside: dict[str, _Whereabouts]
    """As they were at the call, since the caller may be named only after coming out."""
    signals: set[str]
    """The devices that the account has told of."""


class _Follower:
    def __init__(self, past: Past) -> None:
        self._past = past
        self.accounts: list[Emergency] = []
        self.calls: dict[str, _Call] = {}
        self._missing: dict[str, tuple[Emergency, int]] = {}
        """Each with the log position at which it began."""
        self._sent_for: dict[tuple[str, Moment], Emergency | None] = {}
        """The mayday that each deployment was for, by company and time."""

    def take(self, incident: Incident, entry: Entry) -> None:
        event = entry.event
        self._follow_callers(incident, entry)
        match event:
            case m.MaydayDescribed(caller, details) if details and (call := self._call_of(caller, event.who)):
                call.account.reported_place = details.get("location", call.account.reported_place)
                said = (f"{name}: {text}" if name in ("air", "needs") else text for name, text in details.items())
                self._note(call.account, f"Reported: {'; '.join(said)}", entry)
            case m.MaydayStepDone(caller, step) if self._upheld(entry) and (call := self._call_of(caller)):
                call.account.rit_sent |= step == "rit_sent"
                self._note(call.account, f"Done: {incident.policy.all_mayday_steps[step]}", entry)
            case m.RitDeployed():
                self._deployed(event, entry)
            case AlarmRaised("missing", str(member)) if member not in self._missing:
                self._went_missing(incident, member, entry)
            case AlarmCleared("missing", str(member)) if member in self._missing:
                self._no_longer_missing(incident, member, entry)
            case TagNamed([person], company=None) if holder_id(event.tag) in self._missing:
                self._name_the_missing(incident, holder_id(event.tag), person, entry)

    def _upheld(self, entry: Entry) -> bool:
        return entry.position not in self._past.undone_by

    def _note(self, account: Emergency, text: str, entry: Entry) -> None:
        account.steps.append(Timed(text, self._past.wall(entry.at)))

    def _open(self, kind: Literal["mayday", "missing"], incident: Incident, at: int, cause: str) -> Emergency:
        scene, assignments = incident.scene, incident.organization.assignments
        last = {company: time for company, time in self._sent_for if assignments.get(company) == RIT_DEPLOYED}
        deployed = [Timed(company, time) for company, time in last.items() if scene.crews[company] & scene.inside]
        account = Emergency(kind, self._past.wall(at), cause, rit(incident, outside=True), deployed)
        account.steps.append(Timed(cause, account.began))
        self.accounts.append(account)
        return account

    def _deployed(self, event: m.RitDeployed, entry: Entry) -> None:
        sent_for = self.calls.get(event.mayday or "")
        if self._upheld(entry):
            self._sent_for[event.company, self._past.wall(entry.at)] = sent_for.account if sent_for else None
        maydays = {id(call): call.account for call in self.calls.values()}.values()
        for account in (*maydays, *(account for account, _ in self._missing.values())):
            text = f"{event.company} deployed as RIT"
            if not self._upheld(entry):
                text += ", an entry that was later undone"
            elif sent_for and sent_for.account is not account and (account.member or "") != event.mayday:
                text += " for another member's mayday"
            else:
                account.rit.append(Timed(event.company, self._past.wall(entry.at)))
                account.rit_sent = True
            self._note(account, text, entry)

    # Maydays.

    def _call_of(self, caller: Person, now_named: Person | None = None) -> _Call | None:
        return self.calls.get((now_named or caller).id)

    def _follow_callers(self, incident: Incident, entry: Entry) -> None:
        event = entry.event
        if isinstance(event, m.MaydayDeclared) and event.person and (call := self._call_of(event.person)):
            self._note(call.account, "Mayday called again", entry)
        for caller in [one for one in incident.maydays if one not in self.calls]:
            mayday = incident.maydays[caller]
            call = self._same_call(mayday, entry)
            if call is None:
                call = self._called(incident, mayday, entry)
            elif call.account.member is None or call.account.member.startswith(UNNAMED):
                self._note(call.account, f"Caller named as {mayday.caller.name}", entry)
            else:
                self._note(call.account, f"Caller changed from {call.account.name} to {mayday.caller.name}", entry)
            self.calls[caller] = call
            if not is_unknown_caller(caller):
                _identify(call.account, mayday.caller, call.inside.get(caller) or _whereabouts(incident, caller))
                call.account.reported_place = mayday.details.get("location", call.account.reported_place)
        for caller in [one for one in self.calls if one not in incident.maydays]:
            self._call_gone(incident, self.calls.pop(caller), entry)
        for caller, call in self.calls.items():
            for device, signal in incident.maydays[caller].signals.items():
                if device not in call.signals:
                    call.signals.add(device)
                    self._note(call.account, signal.words.removesuffix("."), entry)

    def _same_call(self, mayday: Mayday, entry: Entry) -> _Call | None:
        match entry.event:
            case m.MaydayDescribed(caller):
                return self._call_of(caller)
            case TagNamed(tag=tag):
                return self.calls.get(holder_id(tag))
            case Undone():
                return next((one for one in self.calls.values() if one.declared_at == mayday.declared_at), None)
        return None

    def _called(self, incident: Incident, mayday: Mayday, entry: Entry) -> _Call:
        if mayday.signals:
            cause = mayday.signalled.removesuffix(".")
        elif mayday.kiosk:
            cause = f"Mayday raised at {incident.kiosks.name_of(mayday.kiosk)} kiosk"
        else:
            cause = f"Mayday entered by {entry.by or 'the hub'}"
        if late := timing.delay(self._past, mayday.declared_at, entry.at):
            cause += f" ({late})"
        inside = {one: _whereabouts(incident, one) for one in incident.scene.inside}
        account = self._open("mayday", incident, mayday.declared_at, cause)
        for signal in mayday.signals.values():
            account.name, account.place = f"{mayday.caller.name}, never named", signal.place
        return _Call(account, mayday.declared_at, inside, set(mayday.signals))

    def _call_gone(self, incident: Incident, call: _Call, entry: Entry) -> None:
        event, account = entry.event, call.account
        others = [incident.maydays[one] for one, other in self.calls.items() if other is call]
        if isinstance(event, m.MaydayCleared):
            outcome = OUTCOMES[event.outcome] if event.outcome else "how it ended was not entered"
            whose = (
                f" for {event.caller.name}" if others or event.caller.id != (account.member or event.caller.id) else ""
            )
            cleared = f"Cleared{whose} by {entry.by}: {outcome}"
            self._note(account, cleared, entry)
            if others and event.outcome == "mistake":
                _identify(account, others[-1].caller, call.inside.get(others[-1].caller.id))
            elif event.caller.id == (account.member or event.caller.id):
                account.ending, account.outcome = cleared, event.outcome
        elif not others:
            account.ending, account.outcome = "Named as someone who already had a mayday open", "mistake"
            self._note(account, account.ending, entry)
        if not others:
            account.ended = self._past.wall(entry.at)

    # The missing.

    def _went_missing(self, incident: Incident, one: str, entry: Entry) -> None:
        past, member = self._past, incident.scene.members[one]
        evacuations = incident.roll_calls.evacuations
        if report := member.standing.reported:
            cause = f"Reported missing by {past.by_position[report.position].by or 'the hub'}"
        elif evacuations:
            since = evacuations[-1].orders[0].latest
            cause = f"Still inside in the evacuation ordered at {past.face(past.wall(since))}"
        else:
            cause = "May have been inside at the last incident's evacuation"
        account = self._open("missing", incident, entry.at, cause)
        _identify(account, member.person, _whereabouts(incident, one))
        self._missing[one] = account, entry.position

    def settle_rit(self, account: Emergency) -> None:
        """Once the member is known: a RIT that was already in may have been sent for them, or be their own."""
        for sent in [*account.already_deployed]:
            mayday = self._sent_for.get((sent.text, sent.time))
            if sent.text == account.company:
                account.already_deployed.remove(sent)
            elif mayday and account.member and mayday.member == account.member:
                account.already_deployed.remove(sent)
                account.rit.insert(0, sent)
                account.rit_sent = True
        if account.place == RIT_DEPLOYED:
            own = [(time, one) for (name, time), one in self._sent_for.items() if name == account.company]
            mayday = next((one for time, one in reversed(own) if time <= account.began), None)
            where = mayday and (mayday.reported_place or mayday.place)
            account.place = "In as RIT" + (f" for {mayday.name}" if mayday else "") + (f", at {where}" if where else "")

    def _name_the_missing(self, incident: Incident, holder: str, person: Person, entry: Entry) -> None:
        at = incident.roll_calls.missing_at(incident.scene.members[person.id])
        account = self._missing[holder][0]
        self._note(account, f"{account.name} named as {person.name}", entry)
        if at is not None and at <= entry.at and person.id not in self._missing:
            self._missing[person.id] = self._missing.pop(holder)
            _identify(account, person, _whereabouts(incident, person.id))

    def _no_longer_missing(self, incident: Incident, one: str, entry: Entry) -> None:
        past, (account, since) = self._past, self._missing.pop(one)
        history = incident.scene.members[one].history if one in incident.scene.members else []
        news = [evidence for evidence in history if evidence.position > since and evidence.kind in _ENDS_MISSING]
        if last := max(news, key=lambda evidence: evidence.position, default=None):
            if last.source:
                ending = f"Tapped out at {where_seen(incident, last)}"
            elif last.kind is seen.FOUND:
                ending = f"Found, as entered by {past.by_position[last.position].by}"
            else:
                ending = how(past, last)
            if late := timing.lateness(past, last):
                ending += f" at {past.face(past.wall(last.latest))}, which {late}"
        elif name := incident.scene.names.get(one):
            ending = f"Named as {name.company or name.people[0].name}"
        else:
            ending = "An earlier entry or its time was corrected"
        account.ended, account.ending = past.wall(entry.at), ending
        self._note(account, f"No longer missing. {ending}", entry)


def _whereabouts(incident: Incident, one: str) -> _Whereabouts:
    member = incident.scene.members[one]
    report = incident.crews.report_of(one, member.standing)
    return _Whereabouts(member.company, incident.place_of(member), report.location if report else None)


def _identify(account: Emergency, person: Person, where: _Whereabouts | None) -> None:
    where = where or _Whereabouts(person.company, None, None)
    account.member, account.name, account.rank = person.id, person.name, person.rank
    account.company, account.place, account.reported_place = where.company, where.place, where.reported
