"""The JSON on each topic. Receivers ignore fields that they do not know."""

from typing import Annotated, Any, Literal

from pydantic import BaseModel, ConfigDict, Field

MAX_EVENTS = 200
MOST_AHEAD = 16
MOST_RADIOS = 8
LONGEST_FAULT = 200

TAG_IN = "tag_in"
TAG_OUT = "tag_out"
TAG_AT_POST = "tag_post"
MAYDAY = "mayday"
RADIO_EMERGENCY = "radio_emergency"
MAYDAYS = (MAYDAY, RADIO_EMERGENCY)
PACKED_UP = "packed_up"
ENROL = "enrol"
# Out of their order these can only count too many inside. An OUT could count too few.
MAY_GO_AHEAD = (TAG_IN, *MAYDAYS)
TAP_TYPES = (TAG_IN, TAG_OUT, TAG_AT_POST)
DESK = "desk"

Count = Annotated[int, Field(ge=0, lt=2**48)]
Seq = Annotated[int, Field(ge=1, lt=2**48)]
RandomId = Annotated[str, Field(min_length=1, max_length=64)]


class Message(BaseModel):
    model_config = ConfigDict(strict=True, frozen=True)

    def encode(self) -> bytes:
        return self.model_dump_json(exclude_none=True).encode()


class JournalEvent(Message):
    seq: Seq
    boot: RandomId
    at_ms: Count
    type: Annotated[str, Field(min_length=1, max_length=64)]
    tag: Annotated[str, Field(pattern=r"^[0-9A-Fa-f]{2,64}$")] | None = None
    """With a mayday of either type, the id of the radio that sent it."""


class Report(Message):
    journal: RandomId
    boot: RandomId
    now_ms: Count
    head: Count
    closed: Count = 0
    faults: Annotated[list[str], Field(max_length=50)] = []
    unsaved: str | None = None
    """The one of `faults` that names the INs and maydays that only this boot's memory holds."""
    broken: Annotated[list[Annotated[str, Field(max_length=40)]], Field(max_length=20)] | None = None
    """Parts that have failed and stop no tap, such as `siren`. Absent until it knows."""
    packed: bool | None = None
    """False overrules a `packed_up` event."""
    echo: str | None = None
    echo_ms: Count | None = None
    told_ms: Count | None = None
    """When the last state arrived, or 0."""
    sounding: bool | None = None
    """True while its siren is giving the evacuation signal."""
    # Each is checked by itself, as a JournalEvent, so that one bad event cannot hold up the rest.
    events: Annotated[list[Any], Field(max_length=MAX_EVENTS)] = []
    deflated: str | None = None
    """More events, which follow `events`."""
    ahead: Annotated[list[Any], Field(max_length=MOST_AHEAD)] | None = None
    """Later INs and maydays, which must not wait for the events before them."""
    name: Annotated[str, Field(max_length=80)] | None = None
    post: Annotated[str, Field(max_length=20)] | None = None
    """`staging`, `rehab` or `desk`, from a kiosk that is one."""
    readers: Annotated[list[Annotated[str, Field(max_length=20)]], Field(max_length=20)] | None = None
    """The directions that it has a reader for."""
    bursts_ms: Annotated[list[Count], Field(max_length=MOST_RADIOS)] | None = None
    """For each of its radios, when a burst of any kind was last heard, or 0."""
    step: RandomId | None = None
    step_ms: Count | None = None
    """The step of an enrolment that the kiosk is showing, and since when."""


class Ack(Message):
    journal: RandomId
    stored: Count
    closed: Count = 0
    echo: str | None = None
    boot: RandomId | None = None
    """The boot whose report this answers."""
    held: Count | None = None
    """Past `stored`, what a hub with a failing disk has in memory. It is no receipt."""
    renew: bool | None = None
    """The journal reuses numbers: everything after `stored` must go under a new journal id."""
    ahead: list[Seq] | None = None
    """The last few events past `stored` that are on disk. Absent from a hub that reads no `ahead` or `deflated`."""


class Answer(Message):
    """What the hub made of one `enrol` event."""

    journal: RandomId
    seq: Seq
    taken: bool
    text: str


class Enrolment(Message):
    session: RandomId
    kiosk: str
    step: RandomId | None = None
    """Changes with whom a tap is for. Absent once the session is over, while its last answers are still sent."""
    title: str = ""
    prompt: str = ""
    hint: str = ""
    answers: list[Answer] = []


class Brief(Message):
    """For area command. Its words are plain strings, so that a new one cannot make a kiosk refuse an alarm."""

    command: str | None = None
    commander: str | None = None
    strategy: str | None = None
    par: str | None = None
    """How the last PAR of everyone stands, or `incomplete` if one of a part has failed since."""
    par_min: Count | None = None
    """Whole minutes since that was called."""
    warning: str | None = None
    """The kind of the worst of `warnings`."""
    warnings: Count | None = None
    doubt: bool | None = None
    """A kiosk is silent or there is a fault, so more may be inside than are counted."""


class State(Message):
    mode: Literal["idle", "working", "par", "evacuation"]
    siren: bool = False
    inside: Count = 0
    unaccounted: Count = 0
    missing: list[str] = []
    """The names of those missing or in a mayday: the first few of `emergencies`."""
    emergencies: Count = 0
    maydays: Count = 0
    """How many of them are maydays, whose names come first."""
    all_accounted: bool = False
    call: Count = 0
    """Changes with each PAR, evacuation order and repeated signal."""
    alarm: Count = 0
    """Changes with each new emergency."""
    horn: list[float] = []
    """The evacuation signal, in seconds on, off, on, off."""
    brush_ms: Count = 5000
    hub: str | None = None
    """A random id for this run of the hub, by which two on one site notice each other."""
    enrol: Enrolment | None = None
    now_ms: Count | None = None
    """The time since this run began. It rises with every message, so that a late or repeated one can be told."""
    brief: Brief | None = None


class Rider(Message):
    id: str
    name: str
    tags: list[str] = []
    stays_outside: bool = False


class Company(Message):
    name: str
    passports: list[str] = []
    riders: list[str] = []


class RosterMessage(Message):
    members: list[Rider]
    companies: list[Company]
