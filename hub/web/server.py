"""Runs the web application on the main thread, until a signal or its owner stops it."""

import asyncio
import signal
import socket
import time
from collections.abc import Callable
from contextlib import suppress

import uvicorn
from fastapi import FastAPI

from hub.link.tls import Certificate

_STALL_S = 3


class WebServer:
    def __init__(
        self, app: FastAPI, listener: socket.socket, on_stop: Callable[[], None], tls: Certificate | None
    ) -> None:
        self._tls = tls
        self.app = app
        self._listener = listener
        self._on_stop = on_stop
        self._turned_at = time.monotonic()

    def making_progress(self) -> bool:
        return time.monotonic() - self._turned_at < _STALL_S

    def run(self, keep_going: Callable[[], bool]) -> None:
        # uvicorn passes a signal on once it has stopped. As an exception, it lets the rest of the hub close properly.
        signal.signal(signal.SIGTERM, signal.default_int_handler)
        with suppress(KeyboardInterrupt):
            asyncio.run(self._serve(keep_going))

    async def _serve(self, keep_going: Callable[[], bool]) -> None:
        # No access log: a sign-in link has the token in its address.
        config = uvicorn.Config(
            self.app,
            access_log=False,
            log_level="warning",
            lifespan="off",
            ws="none",
            server_header=False,
            proxy_headers=False,
            ssl_certfile=self._tls.file if self._tls else None,
            ssl_keyfile=self._tls.key if self._tls else None,
            timeout_graceful_shutdown=2,
        )
        server = uvicorn.Server(config)

        async def supervise() -> None:
            while not server.should_exit and keep_going():
                self._turned_at = time.monotonic()
                await asyncio.sleep(0.5)
            server.should_exit = True
            self._on_stop()

        supervisor = asyncio.create_task(supervise())
        await server.serve([self._listener])
        supervisor.cancel()
