"""What the engine says as it works. By itself this shows nothing."""

from threading import Lock
from typing import TextIO


class Progress:
    def step(self, description: str, done: int = 0, total: int | None = None) -> None:
        pass

    def log(self, line: str) -> None:
        pass


class Logged(Progress):
    """Writes the log to a file as well."""

    def __init__(self, shown: Progress, file: TextIO) -> None:
        self._shown, self._file, self._writing = shown, file, Lock()

    def step(self, description: str, done: int = 0, total: int | None = None) -> None:
        self._shown.step(description, done, total)

    def log(self, line: str) -> None:
        with self._writing:
            self._file.write(f"{line}\n")
            self._shown.log(line)
