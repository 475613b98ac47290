"""Times two tasks side by side, so that their ratio says little about the machine."""

import time
from collections.abc import Callable
from dataclasses import dataclass
from statistics import median


@dataclass(frozen=True)
class Task:
    label: str
    run: Callable[[], None]


@dataclass(frozen=True)
class Timing:
    label: str
    seconds: list[float]

    def __str__(self) -> str:
        spread = f"{min(self.seconds):.2f} to {max(self.seconds):.2f}"
        return f"{self.label:<24}{median(self.seconds):7.2f} s  ({spread})"


@dataclass(frozen=True)
class Comparison:
    subject: Timing
    baseline: Timing
    target: float

    @property
    def ratio(self) -> float:
        return median(self.subject.seconds) / median(self.baseline.seconds)

    @property
    def meets_target(self) -> bool:
        return self.ratio <= self.target

    def __str__(self) -> str:
        verdict = f"target: at most {self.target:g}, {'met' if self.meets_target else 'MISSED'}"
        return f"{self.subject}\n{self.baseline}\n{'ratio':<24}{self.ratio:7.2f}    ({verdict})"


def compare(subject: Task, baseline: Task, *, runs: int, target: float) -> Comparison:
    """Warm both tasks, then alternate them, so that a busy spell slows both alike."""
    subject.run()
    baseline.run()
    pairs = [(elapsed(subject), elapsed(baseline)) for _ in range(runs)]
    return Comparison(
        Timing(subject.label, [pair[0] for pair in pairs]),
        Timing(baseline.label, [pair[1] for pair in pairs]),
        target,
    )


def elapsed(task: Task) -> float:
    start = time.perf_counter()
    task.run()
    return time.perf_counter() - start
