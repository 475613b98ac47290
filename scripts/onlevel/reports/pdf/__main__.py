"""Typesets a manuscript in a process of its own, which gives all its memory back."""

import sys
from pathlib import Path

from onlevel.reports.pdf import typeset_in_place

typeset_in_place(Path(sys.argv[1]))
