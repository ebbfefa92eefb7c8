"""The times, thresholds, signals and words that departments vary. hub/store/policy.toml explains each."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Annotated, Literal

from annotated_types import Ge, Le, Len

Seconds = Annotated[int, Ge(1), Le(24 * 3600)]
Words = Annotated[str, Len(1, 40)]

BENCHMARKS = {
    "primary_search": "Primary search complete",
    "secondary_search": "Secondary search complete",
    "water_on_fire": "Water on the fire",
    "exposures_checked": "Exposures checked",
    "utilities": "Utilities secured",
    "ventilation": "Ventilation in place",
    "under_control": "Fire under control",
}
SEARCHES = ("primary_search", "secondary_search")
"""The benchmarks that can be for one division."""
MAYDAY_STEPS = {
    "acknowledged": "Acknowledge, and clear the radio",
    "rit_sent": "Send the RIT",
    "rit_replaced": "Replace the RIT",
    "alarm_raised": "Raise the alarm level",
    "supervisor_named": "Name a rescue supervisor",
    "crews_held": "Give the other crews their orders",
    "ems_called": "Bring EMS to the door",
}
_FUNCTIONS = ("Fire Attack", "Search", "Ventilation", "Rescue", "Water Supply", "Salvage", "Medical")
_TASKS = ("Fire attack", "Backup line", "Primary search", "Secondary search", "Ventilation", "Overhaul")


@dataclass(frozen=True)
class Worksheet:
    """For one kind of incident. A position or benchmark is the key of a usual one, or else its own words."""

    title: Annotated[str, Len(0, 40)] = ""
    positions: tuple[Words, ...] = ()
    benchmarks: tuple[Words, ...] = ()
    requests: tuple[Words, ...] = ()
    triage: bool = False


@dataclass(frozen=True)
class Policy:
    brush_s: Annotated[int, Ge(1), Le(30)] = 5
    quick_exit_s: Seconds = 30
    repeat_exit_s: Seconds = 60
    step_out_s: Annotated[int, Ge(0), Le(3600)] = 120
    left_behind_s: Seconds = 30
    alone_s: Seconds = 30
    two_out_s: Seconds = 30
    rescue_exception_s: Seconds = 5 * 60
    amber_s: Seconds = 15 * 60
    overdue_s: Seconds = 20 * 60
    air_check_s: Seconds = 10 * 60
    no_rit_s: Seconds = 5 * 60
    par_every_s: Seconds = 20 * 60
    par_overdue_s: Seconds = 120
    par_stalled_s: Seconds = 60
    par_limit_s: Seconds = 4 * 60
    par_at_benchmarks: tuple[str, ...] = ("under_control",)
    missing_s: Seconds = 90
    rit_lead_s: Annotated[int, Ge(0), Le(600)] = 60
    horn: Annotated[tuple[Annotated[float, Ge(0.1), Le(120)], ...], Len(2, 200)] = (3, 1, 3, 1, 3, 5)
    kiosk_silent_s: Annotated[int, Ge(2), Le(60)] = 5
    kiosk_chime_s: Seconds = 30
    in_service_s: Seconds = 60
    kiosk_in_service_s: Seconds = 30 * 60
    stale_tap_s: Annotated[int, Ge(300), Le(7 * 24 * 3600)] = 12 * 3600
    emergency_silence_s: Seconds = 60
    warning_silence_s: Seconds = 5 * 60
    fast_attack_s: Seconds = 5 * 60
    progress_every_s: Seconds = 10 * 60
    progress_chimes: bool = False
    span_of_control: Annotated[int, Ge(2), Le(50)] = 7
    division_word: Literal["Division", "Sector"] = "Division"
    sides: Literal["letters", "numbers"] = "letters"
    places: Annotated[tuple[Words, ...], Len(0, 20)] = ()
    functions: Annotated[tuple[Words, ...], Len(1, 20)] = tuple(f"{one} Group" for one in _FUNCTIONS)
    tasks: Annotated[tuple[Words, ...], Len(1, 6)] = _TASKS
    benchmarks: dict[str, Words] = field(default_factory=dict)
    mayday_steps: dict[str, Words] = field(default_factory=dict)
    low_air_psi: Annotated[int, Ge(0), Le(6000)] = 2000
    rehab_after_entries: Annotated[int, Ge(1), Le(20)] = 2
    rehab_after_s: Seconds = 40 * 60
    rest_s: Seconds = 15 * 60
    riding_list_s: Annotated[int, Ge(60), Le(366 * 24 * 3600)] = 24 * 3600
    enrol_s: Annotated[int, Ge(10), Le(600)] = 120
    department: Annotated[str, Len(0, 100)] = ""
    agency: Annotated[str, Len(0, 100)] = ""
    neris_id: str = ""
    more_benchmarks: Annotated[tuple[Words, ...], Len(0, 20)] = ()
    more_mayday_steps: Annotated[tuple[Words, ...], Len(0, 3)] = ()
    radio_channels: Annotated[tuple[Words, ...], Len(0, 30)] = ()
    worksheets: dict[str, Worksheet] = field(default_factory=dict)
    """The department's own. Those that are shipped are in worksheets/catalog.py, and cost the log nothing."""

    def __post_init__(self) -> None:
        if not re.fullmatch("(FD[0-9]{8})?", self.neris_id):
            raise ValueError("neris_id: must be FD and eight digits, such as FD12345678")
        if self.amber_s > self.overdue_s:
            raise ValueError(f"amber_s: must not be above overdue_s, which is {self.overdue_s}")
        if len(self.horn) % 2:
            raise ValueError("horn: must be pairs of seconds on and seconds off")
        for setting, usual in (("benchmarks", BENCHMARKS), ("mayday_steps", MAYDAY_STEPS)):
            if unknown := [one for one in getattr(self, setting) if one not in usual]:
                raise ValueError(
                    f"{setting}: {unknown[0]} is not one of {', '.join(usual)}. To add one, use more_{setting}"
                )
        object.__setattr__(self, "benchmarks", BENCHMARKS | self.benchmarks)
        object.__setattr__(self, "mayday_steps", MAYDAY_STEPS | self.mayday_steps)
        for setting in ("places", "functions", "tasks", "radio_channels"):
            _need_distinct(setting, getattr(self, setting))
        for setting in ("benchmarks", "mayday_steps"):
            usual, more = getattr(self, setting), f"more_{setting}"
            _need_distinct(setting, usual.values())
            _need_distinct(more, getattr(self, more), taken=[*usual, *usual.values()])
            object.__setattr__(self, more, tuple(words.strip() for words in getattr(self, more)))

    @property
    def all_benchmarks(self) -> dict[str, str]:
        """Words by key. One that the department added has its words for a key, here and in the next."""
        return self.benchmarks | {words: words for words in self.more_benchmarks}

    @property
    def all_mayday_steps(self) -> dict[str, str]:
        return self.mayday_steps | {words: words for words in self.more_mayday_steps}

    def benchmark_words(self, benchmark: str, division: str | None = None) -> str:
        """The division comes first, so that a line cut short never reads as the whole building's."""
        return (f"{division} only: " if division else "") + self.benchmarks.get(benchmark, benchmark)


def _need_distinct(setting: str, given: Iterable[str], taken: Iterable[str] = ()) -> None:
    seen = {"", *(words.strip().casefold() for words in taken)}
    for words in given:
        if words.strip().casefold() in seen:
            raise ValueError(f'{setting}: "{words}" is blank, or the same as another')
        seen.add(words.strip().casefold())
