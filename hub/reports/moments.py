"""Instants and lengths of time, and how a record writes them."""

from dataclasses import dataclass, field
from datetime import datetime, tzinfo


@dataclass(frozen=True, order=True)
class Moment:
    """Kept as Unix time, since the difference of two local times is an hour out across a change of daylight time."""

    ms: int
    zone: tzinfo = field(compare=False)

    @property
    def local(self) -> datetime:
        return datetime.fromtimestamp(self.ms // 1000, self.zone).replace(microsecond=self.ms % 1000 * 1000)

    @property
    def iso(self) -> str:
        return self.local.isoformat(timespec="milliseconds")

    @property
    def in_words(self) -> str:
        return f"{self.local.day} {self.local:%B %Y at %H:%M:%S %Z}"

    def seconds_since(self, earlier: "Moment") -> int:
        """Between the two as they are printed, so that a reader's own subtraction agrees."""
        return max(0, self.ms // 1000 - earlier.ms // 1000)


@dataclass(frozen=True)
class Period:
    start: Moment
    end: Moment


@dataclass(frozen=True)
class Timed:
    text: str
    time: Moment
    done: Moment | None = None


@dataclass(frozen=True)
class Face:
    """Writes one incident's times as briefly as leaves no doubt."""

    start: Moment
    end: Moment

    @property
    def clocks_change(self) -> bool:
        return self.start.local.utcoffset() != self.end.local.utcoffset()

    def __call__(self, moment: Moment | None) -> str:
        if moment is None:
            return ""
        local = moment.local
        day = "" if local.date() == self.start.local.date() else f"{local.day} {local:%b} "
        zoned = self.clocks_change or local.utcoffset() != self.start.local.utcoffset()
        return f"{day}{local:%H:%M:%S}" + (f" {local:%Z}" if zoned else "")


def span(seconds: int) -> str:
    return f"{seconds // 3600}:{seconds // 60 % 60:02}:{seconds % 60:02}"
