"""The process in which a running hub has its records made: `python -m hub.reports.child FOLDER FORM NUMBER [vitals]`.

It writes the result to standard output. Otherwise it exits with one of the codes below, and the output is the reason.
"""

import os
import sys
from contextlib import suppress
from pathlib import Path

NO_SUCH_INCIDENT = 4
UNREADABLE = 5


def give_way() -> None:
    """To the hub, for both the processor and memory. Both of its own priorities were inherited."""
    # This leaves it a tenth of a busy core. At 19, a page would wait a minute for its chart.
    os.setpriority(os.PRIO_PROCESS, 0, max(10, os.getpriority(os.PRIO_PROCESS, 0)))
    with suppress(OSError):
        Path("/proc/self/oom_score_adj").write_text("1000")


def main(folder: str, form: str, number: str, vitals: str = "") -> int:
    # Importing takes a fixed time, and for most fires is most of the work. Someone is waiting for a page, so only what
    # grows with the fire is done at low priority.
    from hub.reports.archive import open_archive
    from hub.reports.catalogue import NoSuchIncident
    from hub.store.database import StoreError

    give_way()
    try:
        with open_archive(Path(folder)) as archive:
            if form == "timeline":
                result = archive.timeline(int(number))
            elif form == "recording":
                result = archive.recording(int(number))
            else:
                result = archive.document(int(number), form, vitals=bool(vitals)).content
    except (NoSuchIncident, StoreError) as error:
        sys.stdout.buffer.write(str(error).encode())
        return NO_SUCH_INCIDENT if isinstance(error, NoSuchIncident) else UNREADABLE
    sys.stdout.buffer.write(result)
    return 0


if __name__ == "__main__":
    os.setpriority(os.PRIO_PROCESS, 0, max(0, os.getpriority(os.PRIO_PROCESS, 0)))
    sys.exit(main(*sys.argv[1:]))
