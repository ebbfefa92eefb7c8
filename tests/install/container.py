"""Starts systemd-nspawn in a control group of its own, so that several can run side by side with no systemd outside."""

import os
import subprocess
import uuid
from contextlib import contextmanager
from pathlib import Path

# Where systemd keeps track of processes: on a machine with the new hierarchy, and on one with both.
_HIERARCHIES = {"": "", "unified": "", "systemd": "name=systemd"}


@contextmanager
def _control_groups():
    mine = dict(line.split(":", 2)[1:] for line in Path("/proc/self/cgroup").read_text().splitlines())
    name = f"hotzone-test-{uuid.uuid4().hex[:8]}"
    tops = {Path("/sys/fs/cgroup", folder): key for folder, key in _HIERARCHIES.items()}
    groups = [top / mine[key].lstrip("/") / name for top, key in tops.items() if (top / "cgroup.procs").exists()]
    for group in groups:
        group.mkdir()
    try:
        yield groups
    finally:
        for group in groups:
            for folder, _, _ in os.walk(group, topdown=False):
                Path(folder).rmdir()


@contextmanager
def nspawn(root, *arguments, **options):
    """Yields the process. One that is still running at the end is asked to power off."""
    with _control_groups() as groups:
        join = "".join(f"echo $$ >{group}/cgroup.procs; " for group in groups) + 'exec "$@"'
        command = ["systemd-nspawn", "--quiet", "--register=no", "--keep-unit", "--console=pipe", "--link-journal=no"]
        command += [f"--directory={root}", f"--machine={groups[0].name}", *arguments]
        environment = os.environ | {"SYSTEMD_NSPAWN_UNIFIED_HIERARCHY": "1"}
        with subprocess.Popen(
            ["sh", "-ec", join, "sh", *command], env=environment, stdin=subprocess.DEVNULL, **options
        ) as process:
            try:
                yield process
            finally:
                process.terminate()
