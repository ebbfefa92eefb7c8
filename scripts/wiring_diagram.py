"""Writes hardware/wiring.svg and hardware/wiring.md from the pin map. Run it after changing firmware_py/pins.py."""

from collections.abc import Iterator
from dataclasses import dataclass
from html import escape
from pathlib import Path

from firmware_py import pins
from firmware_py.pins import Pin

HARDWARE = Path(__file__).resolve().parents[1] / "hardware"
POWER = {1: "3.3 V", 17: "3.3 V", 2: "5 V", 4: "5 V"} | dict.fromkeys((6, 9, 14, 20, 25, 30, 34, 39), "Ground")
SIGNALS = {pin.header: pin for pin in pins.PIN_MAP}


@dataclass(frozen=True)
class Wire:
    start: int | str
    """A header pin's number, or a terminal of another part."""
    terminal: str
    through: str = ""


@dataclass(frozen=True)
class Part:
    name: str
    short: str
    notes: tuple[str, ...]
    wires: tuple[Wire, ...]


def _signal(pin: Pin) -> Wire:
    return Wire(pin.header, pin.terminal)


def _rc522(direction: str, select: Pin, reset: Pin, ground: int) -> Part:
    bus = (_signal(pin) for pin in (select, pins.SPI_SCLK, pins.SPI_MOSI, pins.SPI_MISO))
    wires = (*bus, Wire(ground, "GND"), _signal(reset), Wire(17, "3.3V"))
    return Part(f"{direction} reader (RC522)", f"{direction} reader", ("Never 5 V. Leave IRQ unconnected.",), wires)


READERS_AND_SCREEN = (
    _rc522("IN", pins.IN_SELECT, pins.IN_RESET, ground=20),
    _rc522("OUT", pins.OUT_SELECT, pins.OUT_RESET, ground=25),
    Part(
        "Display (I2C OLED)",
        "Display",
        ("Go by its labels: makers swap VCC and GND.", "Most small modules have no RES, and need none."),
        (Wire(9, "GND"), Wire(1, "VCC"), *map(_signal, (pins.OLED_SCL, pins.OLED_SDA, pins.OLED_RESET))),
    ),
)
SIGNALLING = (
    Part(
        "Lights (three LEDs)",
        "Lights",
        ("The long leg is the anode.",),
        (
            Wire(pins.RED_LED.header, "red, long leg", "330 Ω"),
            Wire(pins.AMBER_LED.header, "amber, long leg", "330 Ω"),
            Wire(pins.GREEN_LED.header, "green, long leg", "330 Ω"),
            Wire(14, "all short legs"),
        ),
    ),
    Part(
        "Buzzer (active, 5 V) and NPN transistor",
        "Buzzer",
        ("Find the transistor's legs in its maker's data sheet.", "Put a 1N4148 across the buzzer, band to +."),
        (
            Wire(2, "buzzer +"),
            Wire("buzzer −", "collector"),
            Wire(pins.BUZZER.header, "base", "1 kΩ"),
            Wire(34, "emitter"),
        ),
    ),
    Part(
        "Siren relay (active-high module)",
        "Relay",
        ("The siren has its own 12 V supply, which never", "touches the Pi. Join siren − to supply −."),
        (
            Wire(4, "VCC"),
            Wire(39, "GND"),
            _signal(pins.SIREN_RELAY),
            Wire(39, pins.SIREN_RELAY.terminal, "10 kΩ"),
            Wire("12 V supply +", "COM", "2 A fuse"),
            Wire("siren +", "NO"),
        ),
    ),
)
BUTTONS_AND_OPTIONS = (
    Part(
        "Buttons (momentary, normally open)",
        "Buttons",
        ("No resistors are needed.",),
        (
            Wire(pins.MAYDAY_BUTTON.header, "mayday, one leg"),
            Wire(pins.PAGE_BUTTON.header, "page, one leg"),
            Wire(30, "both other legs"),
        ),
    ),
    Part(
        "Optional: RDM6300 serial reader",
        "RDM6300",
        ("It sends 5 V. Both resistors must be there,", "or it can destroy the Pi's pins."),
        (
            Wire(2, "5V"),
            Wire(6, "GND"),
            Wire(pins.UART_RX.header, pins.UART_RX.terminal, "1 kΩ"),
            Wire(pins.UART_RX.header, "GND", "2 kΩ"),
        ),
    ),
    Part(
        "Optional: PN532 serial reader",
        "PN532",
        ("Set its switches to HSU. The header takes", "one serial reader: this or the RDM6300."),
        (Wire(1, "VCC"), Wire(6, "GND"), _signal(pins.UART_RX), _signal(pins.UART_TX)),
    ),
    Part(
        "Optional: SPI display, with seven terminals",
        "SPI display",
        ("In place of the I2C one. Most 2.42-inch modules", 'come like this. Set interface = "spi" in [display].'),
        (
            Wire(9, "GND"),
            Wire(1, "VCC"),
            *map(_signal, (pins.OLED_SCLK, pins.OLED_MOSI, pins.OLED_RESET, pins.OLED_DC, pins.OLED_SELECT)),
        ),
    ),
)
COLUMNS = (READERS_AND_SCREEN, SIGNALLING, BUTTONS_AND_OPTIONS)
PARTS = tuple(part for column in COLUMNS for part in column)

_INK, _FAINT, _SIGNAL = "#1a1a1a", "#b8b8b8", "#1558b0"
_POWER_COLOURS = {"3.3 V": "#b85c00", "5 V": "#c01616", "Ground": _INK}
_WIDTH, _CARD, _ROW, _MARGIN = 1240, 384, 28, 24


def label(header: int) -> str:
    return POWER.get(header) or f"GPIO {SIGNALS[header].bcm}"


def _colour(start: int | str) -> str:
    return "#666666" if isinstance(start, str) else _POWER_COLOURS.get(label(start), _SIGNAL)


def _text(
    x: int, y: int, words: str, anchor: str = "start", fill: str = _INK, size: int = 14, bold: bool = False
) -> str:
    style = f'text-anchor="{anchor}" fill="{fill}" font-size="{size}"' + (' font-weight="bold"' if bold else "")
    return f'<text x="{x}" y="{y + 5}" {style}>{escape(words)}</text>'


def _box(x: int, y: int, width: int, height: int, fill: str, stroke: str = "none", radius: int = 5) -> str:
    return f'<rect x="{x}" y="{y}" width="{width}" height="{height}" rx="{radius}" fill="{fill}" stroke="{stroke}"/>'


def _line(x: int, to_x: int, y: int, colour: str) -> str:
    return f'<path d="M{x} {y}H{to_x}" stroke="{colour}" stroke-width="3"/>'


def _pin(x: int, y: int, header: int, colour: str) -> Iterator[str]:
    yield _box(x - 12, y - 12, 24, 24, colour, radius=0 if header == 1 else 12)
    yield _text(x, y, str(header), "middle", "white", 13, bold=True)


def _header(top: int) -> Iterator[str]:
    middle = _WIDTH // 2
    yield _text(middle, top, "SD card end", "middle", bold=True)
    yield _box(middle - 34, top + 14, 68, 20 * _ROW + 8, "#eeeeee", _INK)
    for header in range(1, 41):
        side, anchor = (-1, "end") if header % 2 else (1, "start")
        y = top + 32 + (header - 1) // 2 * _ROW
        users = dict.fromkeys(part.short for part in PARTS for wire in part.wires if wire.start == header)
        yield from _pin(middle + side * 16, y, header, _colour(header) if users else _FAINT)
        if users:
            yield _line(middle + side * 28, middle + side * 52, y, _colour(header))
            yield _text(middle + side * 58, y, label(header), anchor, _colour(header), bold=True)
            yield _text(middle + side * 128, y, ", ".join(users), anchor)
    yield _text(middle, top + 20 * _ROW + 36, "USB end", "middle", bold=True)


def _card_height(part: Part) -> int:
    return 48 + len(part.wires) * _ROW + len(part.notes) * 18


def _card(x: int, top: int, part: Part) -> Iterator[str]:
    yield _box(x, top, _CARD, _card_height(part), "white", "#777777")
    yield _text(x + 12, top + 18, part.name, size=16, bold=True)
    yield _box(x + 250, top + 34, 124, len(part.wires) * _ROW, "#e4efe4", _INK)
    for row, wire in enumerate(part.wires):
        y, colour = top + 48 + row * _ROW, _colour(wire.start)
        yield _line(x + 112, x + 250, y, colour)
        if isinstance(wire.start, int):
            yield _text(x + 82, y, label(wire.start), "end", colour, bold=True)
            yield from _pin(x + 102, y, wire.start, colour)
        else:
            yield _text(x + 106, y, wire.start, "end")
        if wire.through:
            yield _box(x + 148, y - 10, 68, 20, "#fff3cf", _INK, radius=0)
            yield _text(x + 182, y, wire.through, "middle", size=13)
        yield _text(x + 258, y, wire.terminal)
    for row, note in enumerate(part.notes):
        yield _text(x + 12, top + 48 + len(part.wires) * _ROW + row * 18, note, size=13)


def diagram() -> str:
    shapes = [_text(_MARGIN, 32, "Hotzone kiosk wiring", size=26, bold=True)]
    advice = (
        "Unplug the Pi before wiring.",
        "",
        "The header is seen from above, with the",
        "edge of the board on the right.",
        "Pin 1 has a square solder pad.",
        "",
        "A number in a circle is a place on the",
        "header, not a GPIO number.",
        "",
        "Where several wires go to one pin,",
        "join them on a terminal board.",
        "A terminal listed twice takes both wires.",
        "",
        "A hub needs only the siren relay.",
        "",
        "Not yet built or tried on a Pi.",
    )
    shapes += [_text(_MARGIN, 72 + row * 20, line) for row, line in enumerate(advice) if line]
    shapes += _header(32)
    height = 0
    for number, column in enumerate(COLUMNS):
        top = 656
        for part in column:
            shapes += _card(_MARGIN + number * (_CARD + 20), top, part)
            top += _card_height(part) + 16
        height = max(height, top + 8)
    size = f'width="{_WIDTH}" height="{height}" viewBox="0 0 {_WIDTH} {height}"'
    opening = f'<svg xmlns="http://www.w3.org/2000/svg" {size} font-family="Arial, Helvetica, sans-serif">'
    return "\n".join([opening, _box(0, 0, _WIDTH, height, "white", radius=0), *shapes, "</svg>\n"])


def table() -> str:
    lines = [
        "# Wiring",
        "",
        "`scripts/wiring_diagram.py` writes this page and its diagram from `firmware_py/pins.py`, the pin map that the",
        "code uses. Pin numbers are places on the 40-pin header. Unplug the Pi before wiring.",
        "",
        "![The header, and each part's wires](wiring.svg)",
    ]
    for part in PARTS:
        lines += ["", f"## {part.name}", "", " ".join(part.notes), "", "| From | Through | To |", "|---|---|---|"]
        for wire in part.wires:
            start = wire.start if isinstance(wire.start, str) else f"pin {wire.start} ({label(wire.start)})"
            lines.append(f"| {start} | {wire.through} | {wire.terminal} |")
    return "\n".join(lines) + "\n"


if __name__ == "__main__":
    (HARDWARE / "wiring.svg").write_text(diagram(), encoding="utf-8")
    (HARDWARE / "wiring.md").write_text(table(), encoding="utf-8")
