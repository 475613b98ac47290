"""Runs `sqlfluff lint` on the paths given, in half its usual time."""

import gc
import sys

from sqlfluff.cli.commands import lint

if __name__ == "__main__":
    # sqlfluff makes millions of objects for a file, and would spend half its time sweeping them.
    gc.set_threshold(200_000, 50, 100)
    lint(sys.argv[1:])
