"""The web report: one file that works offline."""

from onlevel.reports.web.page import write_web

__all__ = ["write_web"]
