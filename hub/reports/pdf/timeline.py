"""The chart of who was inside when, with roll calls, alarms and benchmarks."""

from collections import defaultdict
from collections.abc import Iterator

from reportlab.lib.colors import Color, white
from reportlab.platypus import Flowable

from hub.reports.activity import AlarmSpan
from hub.reports.attendance import Attendance
from hub.reports.chart import axis
from hub.reports.moments import Moment, span
from hub.reports.pdf.layout import WIDTH
from hub.reports.pdf.text import AMBER, BLUE, BOLD, GREEN, INK, INSIDE, RED, REGULAR, RULE, SOFT, WASH, fitted
from hub.reports.report import Report
from hub.reports.roll_calls import RollCall

_ROW = 12
_AXIS, _KEY = 22, 20
_LEFT, _RIGHT = 156, WIDTH - 38
_LANES = ("Benchmarks", "PARs", "Evacuations", "Maydays", "Other alarms")
_MOST_PEOPLE = 44


def timelines(report: Report) -> Iterator[Flowable]:
    """As many charts as it takes, each with the same axis."""
    troubled = {alarm.subject for alarm in report.alarms if alarm.level != "notice"}
    people = [one for one in report.people if one.stays or one.id in troubled]
    for start in range(0, len(people) or 1, _MOST_PEOPLE):
        yield _Timeline(report, people[start : start + _MOST_PEOPLE])


class _Timeline(Flowable):
    def __init__(self, report: Report, people: list[Attendance]) -> None:
        super().__init__()
        self._report, self._people, self._axis = report, people, axis(report)
        self.width, self.height = WIDTH, _AXIS + _ROW * (len(_LANES) + len(people)) + _KEY

    def draw(self) -> None:
        ids = {one.id for one in self._report.people}
        alarms: defaultdict[str | None, list[AlarmSpan]] = defaultdict(list)
        for alarm in self._report.alarms:
            if alarm.level == "warning":
                personal = alarm.subject in ids and not alarm.kind.startswith("kiosk_")
                alarms[alarm.subject if personal else None].append(alarm)
        self._grid()
        self._lanes(alarms[None])
        for index, person in enumerate(self._people):
            first = index == 0 or person.company != self._people[index - 1].company
            self._person(self._y(len(_LANES) + index), person, alarms[person.id], first=first)
        self._key()

    def _y(self, row: int) -> float:
        return self.height - _AXIS - _ROW * (row + 1)

    def _x(self, moment: Moment | None) -> float:
        return _LEFT + (_RIGHT - _LEFT) * self._axis.share(moment)

    def _text(self, x: float, y: float, text: str, width: float, font: str = REGULAR, colour: Color = INK) -> None:
        self.canv.setFont(font, 8)
        self.canv.setFillColor(colour)
        self.canv.drawString(x, y + 3.3, fitted(text, font, 8, width))

    def _box(self, left: float, right: float, y: float, height: float, colour: Color, *, hollow: bool = False) -> None:
        self.canv.setFillColor(white if hollow else colour)
        self.canv.setStrokeColor(colour)
        self.canv.setLineWidth(0.9)
        self.canv.rect(left, y, max(1.5, right - left), height, stroke=hollow, fill=True)

    def _rule(self, x1: float, y1: float, x2: float, y2: float) -> None:
        self.canv.setStrokeColor(RULE)
        self.canv.setLineWidth(0.4)
        self.canv.line(x1, y1, x2, y2)

    def _grid(self) -> None:
        top = self.height - _AXIS
        self._box(0, WIDTH, self._y(len(_LANES) - 1), _ROW * len(_LANES), WASH)
        for tick in self._axis.ticks:
            x = self._x(tick.time)
            self._rule(x, _KEY, x, top + 2)
            self.canv.setFont(REGULAR, 8)
            self.canv.setFillColor(SOFT)
            self.canv.drawCentredString(x, top + 4, tick.label)
            self.canv.drawCentredString(x, top + 13, tick.note)
        self._rule(0, _KEY, WIDTH, _KEY)
        self._text(_RIGHT + 9, self._y(len(_LANES) - 1), "Inside", 40, BOLD, SOFT)

    def _lanes(self, alarms: list[AlarmSpan]) -> None:
        for row, name in enumerate(_LANES):
            self._text(4, self._y(row), name, _LEFT, BOLD, SOFT)
        for number, benchmark in enumerate(self._report.benchmarks, 1):
            self._numbered(self._x(benchmark.time), self._y(0), str(number))
        for call in self._report.roll_calls:
            self._roll_call(self._y(1 if call.kind == "par" else 2) + 2, call)
        for one in self._report.emergencies:
            if one.kind == "mayday":
                self._box(self._x(one.began), self._x(one.ended), self._y(3) + 2, 8, RED)
        for alarm in alarms:
            self._box(self._x(alarm.raised), self._x(alarm.cleared), self._y(4) + 4, 4, AMBER)

    def _roll_call(self, y: float, call: RollCall) -> None:
        left, right = self._x(call.called), self._x(call.ended)
        self._box(left, right, y, 8, AMBER, hollow=True)
        for one in self._report.emergencies:
            if one.kind == "missing" and one.overlaps(call.called, call.ended):
                self._box(max(left, self._x(one.began)), min(right, self._x(one.ended)), y, 8, RED)
        for period in call.accounted:
            self._box(self._x(period.start), self._x(period.end), y, 8, GREEN)

    def _numbered(self, x: float, y: float, number: str) -> None:
        self.canv.setFillColor(BLUE)
        self.canv.circle(x, y + 6, 4.6, stroke=0, fill=1)
        self.canv.setFillColor(white)
        self.canv.setFont(BOLD, 7)
        self.canv.drawCentredString(x, y + 3.7, number)

    def _person(self, y: float, person: Attendance, alarms: list[AlarmSpan], *, first: bool) -> None:
        if first:
            self._rule(0, y + _ROW, WIDTH, y + _ROW)
            self._text(4, y, person.company or "No company", 54, BOLD)
        self._text(60, y, person.name, _LEFT - 64)
        self._text(_RIGHT + 9, y, span(person.seconds_inside), 40)
        for stay in person.stays:
            left, right = self._x(stay.entered or stay.left), self._x(stay.left)
            self._box(left, right, y + 4.5, 6, SOFT if stay.struck else INSIDE, hollow=stay.doubtful or stay.struck)
        for alarm in alarms:
            self._box(self._x(alarm.raised), self._x(alarm.cleared), y + 1, 2.6, AMBER)
        for one in self._report.emergencies:
            if one.member == person.id:
                self._box(self._x(one.began), self._x(one.ended), y + 1, 2.6, RED)

    def _key(self) -> None:
        x = 4.0
        for words, colour, height, hollow in (
            ("Inside", INSIDE, 6, False),
            ("In doubt", INSIDE, 6, True),
            ("Struck", SOFT, 6, True),
            ("Warning", AMBER, 2.6, False),
            ("Missing or mayday", RED, 2.6, False),
            ("Roll call waiting", AMBER, 8, True),
            ("All accounted for", GREEN, 8, False),
        ):
            self._box(x, x + 14, 9 - height / 2, height, colour, hollow=hollow)
            self._text(x + 18, 3, words, 100, colour=SOFT)
            x += 30 + self.canv.stringWidth(words, REGULAR, 8)
