"""Watching a mock pin."""

import time


def on_rise(header, bcm, notify):
    pin = header.pin_factory().pin(bcm)
    set_state = pin._set_state

    def watched(value):
        if value and not pin.state:
            notify(time.time())
        set_state(value)

    pin._set_state = watched
