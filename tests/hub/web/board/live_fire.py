"""The real hub, kiosks and web server, on a clock that keeps real time and can also be wound forward."""

import queue
import socket
import threading
import time
from concurrent.futures import Future
from pathlib import Path

import uvicorn

from hub.drill import scenario
from hub.drill.fireground import Fireground
from hub.engine.commands import parse_command
from hub.store.setup import Login, Setup
from hub.web.app import build_app
from hub.web.feed import Feed

INVENTED_ROSTER = scenario.load(scenario.find(Path("demo"))).roster
CAREER_ROSTER = scenario.load(scenario.find(Path("second-alarm"))).roster

# A long wait is leapt, up to its last few seconds. The heartbeats between would change nothing.
_LONG_MS, _LIVED_MS = 120_000, 8000
_STATIC = {}


def _remembering_files(app):
    """A page is a hundred files. The hub serves each once for all the tests, and that answer is then repeated."""

    async def serve(scope, receive, send):
        path = scope["path"]
        if not path.startswith("/static/"):
            await app(scope, receive, send)
            return
        if path not in _STATIC:
            said = []

            async def keep(message):
                said.append(message)

            await app(scope, receive, keep)
            _STATIC[path] = said
        for message in _STATIC[path]:
            await send(message)

    return serve


def _wind(ground, until):
    if until - ground.now > _LONG_MS:
        ground.now = until - _LIVED_MS
    ground.run_until(max(ground.now, until))


class LiveFire:
    def __init__(self, folder, roster=INVENTED_ROSTER, kiosks=("side-a", "side-c"), drill=False, policy=None):
        self.roster = roster
        self.stalled = False
        self._feed = Feed(drill=drill)
        self._jobs = queue.SimpleQueue()
        self._thread = threading.Thread(target=self._turn, args=(folder, kiosks, policy), daemon=True)
        self._thread.start()
        self.do(lambda ground: None)
        self.setup = Setup(folder / "hub")
        self.token = self.setup.issue_token(Login("Marsh", "officer"))
        listener = socket.create_server(("127.0.0.1", 0))
        self.url = f"http://127.0.0.1:{listener.getsockname()[1]}"
        app = _remembering_files(build_app(self, self.setup, self._feed))
        config = uvicorn.Config(app, log_level="critical", lifespan="off", ws="none")
        self._server = uvicorn.Server(config)
        self._web = threading.Thread(target=self._server.run, args=([listener],), daemon=True)
        self._web.start()

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self._server.should_exit = self._server.force_exit = True
        self._feed.close()
        self._web.join()
        self._jobs.put(None)
        self._thread.join()
        self.setup.close()

    def ask(self, question, asker=None):
        """This and `busy_with` are what the web application expects of the hub's loop."""
        return self._submit(lambda ground: question(ground.hub))

    def busy_with(self, asker):
        return False

    def do(self, action):
        return self._submit(action).result(60)

    def tap(self, kiosk, direction, *who):
        for one in who:
            self.do(lambda ground, one=one: ground.tap(kiosk, direction, scenario.tag_for(self.roster, one)))

    def command(self, command, **fields):
        self.do(lambda ground: ground.hub.execute(parse_command({"command": command, **fields}), "Petrov"))

    def play(self, drill, until):
        """A shipped drill's taps and orders, up to the last at that time."""
        steps = scenario.load(scenario.find(Path(drill))).steps
        start = self.do(lambda ground: ground.now)
        for step in steps[: max(index for index, one in enumerate(steps) if one.at == until) + 1]:
            self.do(lambda ground, step=step: _wind(ground, start + step.at_ms))
            match step.action:
                case scenario.Taps(kiosk, direction, who):
                    self.tap(kiosk, direction, *who)
                case scenario.Order(_, command):
                    self.do(lambda ground, command=command: ground.hub.execute(command, "Pell"))

    def skip(self, seconds):
        self.do(lambda ground: _wind(ground, ground.now + seconds * 1000))

    def cut(self, kiosk):
        self.do(lambda ground: ground.cut.add(kiosk))

    def sound(self, kiosk):
        """These kiosks have no siren, so one is told that it drives one."""
        self.do(lambda ground: ground.kiosks[kiosk].set_sounding(True))

    def summary(self):
        return self.do(lambda ground: ground.hub.summary())

    def _submit(self, action):
        future = Future()
        self._jobs.put((action, future))
        return future

    def _turn(self, folder, kiosks, policy):
        ground = Fireground(folder, self.roster, kiosks, policy)
        turned_at = time.monotonic()
        while (job := self._next_job()) is not None:
            # At least a few milliseconds, so that one step is certainly after the last.
            before, turned_at = turned_at, time.monotonic()
            ground.run_until(ground.now + max(5, round((turned_at - before) * 1000)))
            if job:
                self._run(ground, *job)
            if not self.stalled:
                self._feed.publish(ground.hub)
        ground.close()

    def _next_job(self):
        try:
            return self._jobs.get(timeout=0.1)
        except queue.Empty:
            return ()

    @staticmethod
    def _run(ground, action, future):
        if not future.set_running_or_notify_cancel():
            return
        try:
            future.set_result(action(ground))
        except Exception as error:  # noqa: BLE001 - it is raised again in whoever asked
            future.set_exception(error)
