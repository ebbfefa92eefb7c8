"""Which wire goes where on the Pi's 40-pin header. Every default pin, and the wiring diagram, comes from here."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Pin:
    function: str
    bcm: int
    header: int
    terminal: str

    def __str__(self) -> str:
        return f"GPIO {self.bcm} (header pin {self.header})"


SPI_MOSI = Pin("SPI data out", 10, 19, "MOSI")
SPI_MISO = Pin("SPI data in", 9, 21, "MISO")
SPI_SCLK = Pin("SPI clock", 11, 23, "SCK")
IN_SELECT = Pin("IN reader select", 8, 24, "SDA")
IN_RESET = Pin("IN reader reset", 25, 22, "RST")
OUT_SELECT = Pin("OUT reader select", 7, 26, "SDA")
OUT_RESET = Pin("OUT reader reset", 24, 18, "RST")
OLED_SDA = Pin("Display data", 2, 3, "SDA")
OLED_SCL = Pin("Display clock", 3, 5, "SCL")
OLED_RESET = Pin("Display reset", 23, 16, "RES")
OLED_DC = Pin("Display data or command", 16, 36, "DC")
OLED_SELECT = Pin("Display select", 18, 12, "CS")
OLED_MOSI = Pin("Display SPI data", 20, 38, "SDA")
OLED_SCLK = Pin("Display SPI clock", 21, 40, "SCK")
# Nothing is wired to it, but the kernel takes it with the rest of that bus.
OLED_MISO = Pin("Display SPI data in", 19, 35, "MISO")
UART_TX = Pin("Serial out", 14, 8, "RX")
UART_RX = Pin("Serial in", 15, 10, "TX")
RED_LED = Pin("Red light", 17, 11, "anode")
AMBER_LED = Pin("Amber light", 27, 13, "anode")
GREEN_LED = Pin("Green light", 22, 15, "anode")
BUZZER = Pin("Buzzer", 12, 32, "transistor base")
MAYDAY_BUTTON = Pin("Mayday button", 5, 29, "either leg")
PAGE_BUTTON = Pin("Page button", 6, 31, "either leg")
SIREN_RELAY = Pin("Siren relay", 26, 37, "IN")

SPI_BUS = (SPI_MOSI, SPI_MISO, SPI_SCLK)
# In the kernel's order: the first is /dev/spidev0.0.
SPI_SELECTS = (IN_SELECT, OUT_SELECT)
# The second bus, since the readers have both of the first one's select lines.
OLED_SPI_BUS = (OLED_SELECT, OLED_MISO, OLED_MOSI, OLED_SCLK)
PIN_MAP = (
    *SPI_BUS,
    IN_SELECT,
    IN_RESET,
    OUT_SELECT,
    OUT_RESET,
    OLED_SDA,
    OLED_SCL,
    OLED_RESET,
    OLED_DC,
    *OLED_SPI_BUS,
    UART_TX,
    UART_RX,
    RED_LED,
    AMBER_LED,
    GREEN_LED,
    BUZZER,
    MAYDAY_BUTTON,
    PAGE_BUTTON,
    SIREN_RELAY,
)
