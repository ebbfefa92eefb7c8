"""A file that fails in the middle of a fire must not shut out the kiosks and screens that it had let in."""

import logging
from collections.abc import Callable
from typing import Generic, TypeVar

from hub.store.database import StoreError

log = logging.getLogger(__name__)

_T = TypeVar("_T")


class LastRead(Generic[_T]):
    """Reads afresh at each call, and while that fails gives what it last read. The first reading must work."""

    def __init__(self, what: str, read: Callable[[], _T]) -> None:
        self._what = what
        self._read = read
        self._last = read()
        self._failing = False

    def __call__(self) -> _T:
        try:
            self._last, self._failing = self._read(), False
        except StoreError as error:
            if not self._failing:
                log.error("%s cannot be read, so they stay as they were: %s", self._what, error)
            self._failing = True
        return self._last
