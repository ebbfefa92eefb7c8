"""How the programs bear a backlog, a long record, a long day and doing nothing."""

import itertools
import json
import socket
import sqlite3
import statistics
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing
from pathlib import Path
from tempfile import TemporaryDirectory

from firmware_py.sim.text import LineModel
from hub.engine.commands import parse_command
from kiosk.journal import Journal
from tests.benchmarks.rig import Kiosk, department, running_site, spread, status, tag
from tests.support.fire import A, C, Fire
from tests.support.programs import BIN, Program, free_port, wait_for


def _kiosk_program(site, number, devices=""):
    reader = LineModel()
    config = site.folder / f"door-{number}.toml"
    readers = f'[[readers]]\ntype = "line"\nformat = "hex"\nport = "{reader.port}"\ndirection = "in"\n'
    config.write_text(site.configs[number] + readers + devices)
    command = [BIN / "hotzone-kiosk", "run", "--config", config, "--data", site.folder / f"door-{number}"]
    return site.run(f"door-{number}", command), reader


def _fill_journal(folder, taps, members):
    folder.mkdir()
    with closing(Journal(folder / "journal.db")) as journal:
        journal._db.execute("PRAGMA synchronous = OFF")
        for n in range(taps):
            journal.append("earlier", n * 10, "tag_out" if n // members % 2 else "tag_in", tag(n % members), "")


def backlog(scale):
    taps = 10_000 * scale
    with running_site(2000, 2) as site, closing(Kiosk(site.configs[0], site.folder)) as other:
        _fill_journal(site.folder / "door-1", taps, 1000)
        other.tap_until_acked("in", 1999)
        with closing(sqlite3.connect(site.data / "log.db")) as log, site.api.stream("GET", "/board/stream") as stream:
            lines = stream.iter_lines()

            def stored():
                return log.execute("SELECT coalesce(max(seq), 0) FROM events WHERE kiosk = 'door-1'").fetchone()[0]

            kiosk, _ = _kiosk_program(site, 1)
            while not stored():
                time.sleep(0.002)
            started, waits = time.perf_counter(), []
            while stored() < taps:
                member, tapped = 1000 + len(waits), time.perf_counter()
                other.tap("in", member)
                next(line for line in lines if f'"id":"{member}"' in line)
                waits.append(time.perf_counter() - tapped)
                time.sleep(0.03)
            rate = (taps - 200) / (time.perf_counter() - started)
        yield f"A backlog of {taps} taps", f"{rate:.0f} a second; other taps shown within {max(waits) * 1000:.0f} ms"
        hub, door = (status(program.process.pid, "VmHWM") for program in (site.hub, kiosk))
        yield "Peak memory in that run", f"hub {hub:.0f} MB, kiosk {door:.0f} MB"


def interference(scale):
    """The longest that a tap waits for its ack while the hub is busy with something else."""
    with running_site(1000, 1) as site, closing(Kiosk(site.configs[0], site.folder)) as kiosk:
        for member in range(1000):
            kiosk.tap_until_acked("in", member)
        rows = (f"{n},Member M{n},Engine {n // 8},{tag(n)}\n" for n in range(19_999))
        (site.folder / "large.csv").write_text("id,name,company,tag\n" + "".join(rows))
        stream = f"GET /board/stream HTTP/1.1\r\nHost: hub\r\nAuthorization: Bearer {site.token}\r\n\r\n"

        def stalled_screens():
            with ExitStack() as stack:
                for _ in range(5):
                    stack.enter_context(socket.create_connection(("127.0.0.1", site.http_port))).sendall(
                        stream.encode()
                    )
                    time.sleep(2)

        jobs = {
            "five screens connect and never read": stalled_screens,
            "a PDF is made": lambda: site.api.get("/record/incidents/1/report.pdf", timeout=300).raise_for_status(),
            "20,000 members are imported": lambda: (
                subprocess.run(
                    [BIN / "hotzone", "roster", "import", site.folder / "large.csv", "--data", site.data],
                    check=True,
                    capture_output=True,
                ),
                time.sleep(2),
            ),
        }
        for what, job in jobs.items():
            with ThreadPoolExecutor() as pool:
                busy, times = pool.submit(job), []
                while not busy.done():
                    times.append(kiosk.tap_until_acked("in", 0))
                    time.sleep(0.02)
                busy.result()
            yield f"Tap to ack while {what}", f"{spread(times)}; worst {max(times) * 1000:.0f} ms"


def _long_record(folder, events, incidents):
    with closing(Fire(folder, [A], department(1000))) as fire:
        fire.hub.log._db.execute("PRAGMA synchronous = OFF")
        fire.kiosks[A].journal._db.execute("PRAGMA synchronous = OFF")
        for _ in range(incidents):
            for member in range(4):
                fire.tap(A, "in", tag(member))
                fire.order("mark_out", member=str(member))
            fire.order("terminate")
        start = fire.hub.log.position
        for n in range(events):
            fire.tap(A, "out" if n // 1000 % 2 else "in", tag(n % 1000))
            fire.now += 40
            if fire.hub.log.position - start >= events:
                break


def _start_hub(data):
    port = free_port()
    started = time.perf_counter()
    hub = Program(
        [
            BIN / "hotzone",
            "serve",
            "--data",
            data,
            "--http",
            f"127.0.0.1:{port}",
            "--broker",
            f"mqtt://127.0.0.1:{free_port()}",
        ],
        data.parent / "hub.out",
    )
    hub.says("The board is at")
    took, memory = time.perf_counter() - started, status(hub.process.pid, "VmHWM")
    hub.stop()
    return took, memory


def hub_start(scale):
    with TemporaryDirectory() as empty, TemporaryDirectory() as full:
        _long_record(Path(full), 20_000 * scale, 1000 * scale)
        runs = [[_start_hub(Path(folder, "hub")) for folder in (empty, full)] for _ in range(5)]
    bare, loaded = (statistics.median(run[which][0] for run in runs) for which in (0, 1))
    what = f"Hub start, {20_000 * scale} events open and {1000 * scale} incidents closed"
    yield what, f"{loaded:.2f} s, {loaded / bare:.2f}× an empty hub's {bare:.2f} s; {runs[-1][1][1]:.0f} MB"


def undo(scale):
    """Each mistake is undone at once, and one of each kind from the start of the incident is undone at the end."""
    mistakes = [
        {"command": "mark_out", "member": "1"},
        {"command": "move", "member": "2", "company": "Engine 3"},
        {"command": "assign", "company": "Engine 1", "to": "Division 2"},
        {"command": "deploy_rit", "company": "Engine 2"},
    ]

    def timed(fire, **fields):
        command, started = parse_command(fields), time.perf_counter()
        position = fire.hub.execute(command, "Marsh").position
        return position, time.perf_counter() - started

    with TemporaryDirectory() as folder, closing(Fire(Path(folder), [A], department(32))) as fire:
        for db in (fire.hub.log._db, fire.kiosks[A].journal._db):
            db.execute("PRAGMA synchronous = OFF")
        fire.tap(A, "in", tag(1))
        first = [timed(fire, **fields)[0] for fields in mistakes]
        for n in itertools.takewhile(lambda _: fire.hub.log.position < 20_000 * scale, itertools.count()):
            fire.tap(A, "out" if n // 32 % 2 else "in", tag(n % 32))
            fire.now += 1000
        fire.hub.log._db.execute("PRAGMA synchronous = FULL")
        made, undone = [], []
        for fields in mistakes * 25:
            position, took = timed(fire, **fields)
            made.append(took)
            undone.append(timed(fire, command="undo", position=position)[1])
        oldest = max(timed(fire, command="undo", position=position)[1] for position in first)
    usual = statistics.median(made)
    yield f"An ordinary command, {20_000 * scale} events open", spread(made)
    yield "Undoing it", f"{spread(undone)}; the median is {statistics.median(undone) / usual:.1f}× a command's"
    yield (
        "Undoing one of the first",
        f"worst {oldest * 1000:.1f} ms, {oldest / usual:.1f}× a command's",
    )


def kiosk_start(scale):
    with running_site(1000, 1) as site:
        _fill_journal(site.folder / "door-0", 10_000 * scale, 1000)
        times = []
        for _ in range(5):
            started = time.perf_counter()
            kiosk, reader = _kiosk_program(site, 0)
            while " IN " not in kiosk.output:
                reader.present(tag(1))
                time.sleep(0.01)
            times.append(time.perf_counter() - started)
            time.sleep(1)
            kiosk.stop()
    yield f"Kiosk start to first accepted tap, {10_000 * scale} in its journal", f"worst {max(times):.2f} s of 5"


def _spent(program):
    pid = program.process.pid
    busy = sum(int(task.read_text().split()[0]) for task in Path(f"/proc/{pid}/task").glob("*/schedstat"))
    io = dict(line.split(": ") for line in Path(f"/proc/{pid}/io").read_text().splitlines())
    return busy / 1e9, int(io["write_bytes"])


def at_rest(scale):
    for broker in ("mosquitto", "embedded"):
        with running_site(32, 2, broker=broker) as site:
            programs = {"hub": site.hub, "kiosk": _kiosk_program(site, 0)[0]}
            command = [sys.executable, "-m", "tests.benchmarks.fitted", site.folder, site.configs[1]]
            programs["kiosk with two RC522s, display, lights and sound, and their models"] = site.run("fitted", command)
            site.command("check_in", company="Engine 0")
            site.run("screen", ["curl", "-sN", "-H", f"Authorization: Bearer {site.token}", f"{site.url}/board/stream"])
            wait_for(lambda site=site: site.summary()["position"] >= 8)
            time.sleep(5)
            before = {name: _spent(program) for name, program in programs.items()}
            time.sleep(20)
            for name, program in programs.items():
                busy, written = (now - then for now, then in zip(_spent(program), before[name], strict=True))
                memory = status(program.process.pid, "VmRSS")
                yield (
                    f"At rest on {broker}: {name}",
                    f"{busy / 20:.1%} of a core, {written} bytes written, {memory:.0f} MB",
                )


def long_day(scale):
    memory = json.loads(subprocess.run([sys.executable, "-m", __name__], capture_output=True, check=True).stdout)
    yield (
        "Hub and two kiosks in one process, after 2, 12 and 24 simulated hours",
        ", ".join(f"{mb:.1f} MB" for mb in memory),
    )


def _live_a_day():
    """Twelve fires, each of 30 members who go in and out six times."""
    with TemporaryDirectory() as folder, closing(Fire(Path(folder), roster=department(30))) as fire:
        for hour in range(2, 25, 2):
            for way, kiosk in (("in", A), ("out", C)) * 6:
                for member in range(30):
                    fire.tap(kiosk, way, tag(member))
                fire.wait(300)
            fire.order("terminate")
            fire.wait(3600)
            if hour in (2, 12, 24):
                yield status("self", "VmRSS")


if __name__ == "__main__":
    print(json.dumps(list(_live_a_day())))
