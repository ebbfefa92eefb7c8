"""How the cost of `hotzone roster import` grows with the file."""

import string
import subprocess
import sys
import tempfile
from pathlib import Path

from tests.support.programs import BIN

# A child's peak memory starts from its parent's, so the parent must be small.
METER = """import resource, subprocess, sys
subprocess.run(sys.argv[1:], check=True, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
used = resource.getrusage(resource.RUSAGE_CHILDREN)
print(used.ru_utime + used.ru_stime, used.ru_maxrss)"""


def name(number):
    return "Ada " + "".join(string.ascii_lowercase[number // 26**place % 26] for place in range(4)).title() + "son"


def table(members):
    yield "Badge,Name,Rank,Unit,Shift,Tag"
    for n in range(members):
        yield f"{10_000 + n},{name(n)},Firefighter,Engine {n // 12},{'ABC'[n % 3]},04A3C6{n:08X}"


def grid(members):
    yield "Unit,Officer,Driver,Firefighter,Firefighter"
    for n in range(members // 4):
        yield ",".join([f"Engine {n}", *(name(4 * n + seat) for seat in range(4))])


def cost(lines):
    """Processor seconds, and the most megabytes held."""
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "members.csv")
        file.write_text("\n".join(lines))
        command = [BIN / "hotzone", "roster", "import", file, "--data", Path(folder, "hub")]
        seconds, kilobytes = subprocess.check_output([sys.executable, "-S", "-c", METER, *command]).split()
    return float(seconds), int(kilobytes) / 1024


def roster_import(scale):
    for shape in (table, grid):
        for members in (4, 1000 * scale, 10_000 * scale):
            seconds, megabytes = min(cost(shape(members)) for _ in range(3))
            yield f"a {shape.__name__} of {members:,} members", f"{seconds:.2f} s of processor time, {megabytes:.0f} MB"
