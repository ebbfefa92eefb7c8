"""Plays many histories: `python -m tests.histories [--count N] [--first SEED] [--real-every N] [--jobs N]`."""

import argparse
import logging
import random
import sys
import tempfile
import time
import traceback
from collections import Counter
from contextlib import closing
from functools import partial
from multiprocessing import Pool
from pathlib import Path

from tests.histories.ground import QuickGround, RealGround
from tests.histories.history import OFFICERS, STEPS, History

LENGTH = 16


def play(seed, ground_of=QuickGround):
    """What was done. It raises, with the story so far, if anything fails to hold."""
    dice = random.Random(seed)
    with tempfile.TemporaryDirectory() as folder, closing(ground_of(Path(folder))) as ground:
        history = History(ground, OFFICERS[seed % len(OFFICERS)], dice)
        try:
            for _ in range(LENGTH):
                history.step(dice.choice(STEPS[history.officer]))
            history.finish()
        except Exception as error:
            story = (line for line in history.laws.story if line != "6 s pass")
            error.add_note(f"Seed {seed}, {history.officer}, {ground_of.__name__}:\n  " + "\n  ".join(story))
            raise
    return history.done + Counter({history.officer: 1, ground_of.__name__: 1})


def _play(real_every, seed):
    try:
        return play(seed, RealGround if seed // len(OFFICERS) % real_every == 0 else QuickGround)
    except Exception as error:  # noqa: BLE001 Each is printed, and fails the run.
        print("".join(traceback.format_exception(error, limit=-2)), flush=True)
        return Counter(failed=1)


def main():
    parser = argparse.ArgumentParser()
    for flag, default in (("--count", 100_000), ("--first", 0), ("--real-every", 100), ("--jobs", 2)):
        parser.add_argument(flag, type=int, default=default)
    given, started, done = parser.parse_args(), time.monotonic(), Counter()
    logging.disable(logging.ERROR)
    with Pool(given.jobs) as pool:
        for one in pool.imap_unordered(
            partial(_play, given.real_every), range(given.first, given.first + given.count), 50
        ):
            done.update(one)
    print(", ".join(f"{name} {count}" for name, count in sorted(done.items())))
    print(f"{given.count} histories in {time.monotonic() - started:.0f} s, of which {done['failed']} failed")
    sys.exit(bool(done["failed"]))


if __name__ == "__main__":
    main()
