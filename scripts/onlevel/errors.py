"""Failures that the command explains in a sentence, with no traceback."""


class OnlevelError(Exception):
    """The message says what went wrong, and how to mend it."""

    exit_status = 1


class UsageError(OnlevelError):
    exit_status = 2


class ModelError(OnlevelError):
    """A model or a data test failed, and no finding says why."""
