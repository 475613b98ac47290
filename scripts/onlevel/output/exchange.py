"""Swaps two folders in one step, which Python's os module has no call for."""

import ctypes
import errno
import os
import sys
from pathlib import Path

AT_FDCWD = -100
# RENAME_EXCHANGE on Linux, and RENAME_SWAP on macOS.
SWAP = 2
CAN_SWAP = sys.platform in ("linux", "darwin")


def exchange(first: Path, second: Path) -> None:
    """Raises OSError, with nothing changed, where the system or the disk cannot do it."""
    library = ctypes.CDLL(None, use_errno=True) if CAN_SWAP else None
    one, other = os.fsencode(first), os.fsencode(second)
    if call := getattr(library, "renameat2", None):
        failed = call(AT_FDCWD, one, AT_FDCWD, other, SWAP)
    elif call := getattr(library, "renamex_np", None):
        failed = call(one, other, SWAP)
    else:
        raise OSError(errno.ENOTSUP, "This system cannot swap two folders")
    if failed:
        code = ctypes.get_errno()
        raise OSError(code, os.strerror(code), str(first))
