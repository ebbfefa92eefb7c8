"""Stands in for spidev, with a model of an RC522 on each select line of the first bus, and a display on the second."""

from pathlib import Path

from lgpio import PRETEND

from firmware_py.sim.rc522 import Rc522Model


class SpiDev:
    def open(self, bus, device):
        Path(f"/dev/spidev{bus}.{device}").read_bytes()
        self._direction, self._chip, self._held = ("in", "out")[device], Rc522Model(), ""

    def close(self):
        pass

    def writebytes2(self, data):
        """A display on SPI says nothing back."""

    def xfer2(self, data):
        if (PRETEND / f"unplugged-{self._direction}").exists():
            return [0] * len(data)
        if (tag := (PRETEND / f"tag-{self._direction}").read_text()) != self._held:
            self._chip.remove(self._held)
            self._held = tag
            if tag:
                self._chip.present(tag)
        return self._chip.xfer2(data)
