"""Stands in for smbus2, with a model of the display on the bus."""

from pathlib import Path

from lgpio import PRETEND

from firmware_py.sim.oled import OledModel


class SMBus(OledModel):
    def __init__(self, bus):
        Path(f"/dev/i2c-{bus}").read_bytes()
        super().__init__()

    def write_i2c_block_data(self, address, control, data):
        self.plugged_in = not (PRETEND / "unplugged-display").exists()
        super().write_i2c_block_data(address, control, data)
