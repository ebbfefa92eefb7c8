"""One line on whether a kiosk would do its job, for `systemctl status` and `hotzone-check`."""

from kiosk.devices import Devices, part_name
from kiosk.entry_point import EntryPoint


def status(kiosk: EntryPoint, devices: Devices, *, readers_opening: bool) -> str:
    if readers_opening or not all(device.tried.is_set() for device in devices.fitted):
        return "Starting"
    faults = [*kiosk.faults.values(), *(f"The {part_name(part)}: {why}" for part, why in devices.faults().items())]
    if not kiosk.linked:
        faults.append(f"The hub does not answer. {kiosk.link_trouble or 'Run hotzone-check on the hub'}")
    return f"Not ready: {' | '.join(faults)}" if faults else "Ready"
