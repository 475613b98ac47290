"""Runs tasks side by side, so that their ratios say little about the machine."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from statistics import median


@dataclass(frozen=True)
class Run:
    seconds: float
    gigabytes: float


@dataclass(frozen=True)
class Series:
    label: str
    values: Sequence[float]
    unit: str = "s"

    def __str__(self) -> str:
        spread = f"{min(self.values):.2f} to {max(self.values):.2f}"
        return f"{self.label:<36}{median(self.values):7.2f} {self.unit:<2}  ({spread})"


@dataclass(frozen=True)
class Comparison:
    subject: Series
    baseline: Series
    # None where finishing is all that is asked.
    target: float | None

    @property
    def ratio(self) -> float:
        return median(self.subject.values) / median(self.baseline.values)

    @property
    def meets_target(self) -> bool:
        return self.target is None or self.ratio <= self.target

    def __str__(self) -> str:
        outcome = "met" if self.meets_target else "MISSED"
        verdict = f"target: at most {self.target:.2g}, {outcome}" if self.target else "completed"
        return f"{self.subject}\n{self.baseline}\n{'ratio':<36}{self.ratio:7.2f}     ({verdict})"


@dataclass(frozen=True)
class Task:
    label: str
    run: Callable[[], Run]


def compare(subject: Task, baseline: Task, *, runs: int, target: float) -> list[Comparison]:
    """Warm both tasks, then alternate them, so that a busy spell slows both alike."""
    subject.run()
    baseline.run()
    pairs = [(subject.run().seconds, baseline.run().seconds) for _ in range(runs)]
    subjects, baselines = zip(*pairs, strict=True)
    return [Comparison(Series(subject.label, subjects), Series(baseline.label, baselines), target)]
