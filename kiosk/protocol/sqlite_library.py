"""sqlite-utils, for the hub and the kiosk alike.

It imports numpy if that is installed, to learn its column types. Only a kiosk with a radio should pay for numpy, so it
is hidden meanwhile.
"""

import sys

_hiding = "numpy" not in sys.modules
if _hiding:
    sys.modules["numpy"] = None  # type: ignore[assignment]
try:
    from sqlite_utils import Database, Migrations
finally:
    if _hiding:
        del sys.modules["numpy"]

__all__ = ["Database", "Migrations"]
