import socket
import threading

import pytest

from kiosk.protocol.sockets import Dialer


def test_a_name_that_cannot_be_looked_up_just_now_does_not_hold_up_a_reconnect(monkeypatch):
    with socket.create_server(("127.0.0.1", 0)) as broker:
        dialer, answered = Dialer("localhost", broker.getsockname()[1], {}), threading.Event()
        dialer.dial().close()

        def out_of_range(*_, **__):
            answered.wait(10)
            raise socket.gaierror("no answer")

        monkeypatch.setattr(socket, "getaddrinfo", out_of_range)
        with dialer.dial() as again:
            assert again.getpeername() == broker.getsockname()
        answered.set()


def test_a_host_that_is_no_name_is_a_broker_that_cannot_be_reached():
    with pytest.raises(OSError, match="not a host's name"):
        Dialer("hub..local", 1883, {}).dial()
