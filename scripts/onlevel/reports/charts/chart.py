"""A chart, and its one rendering."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import vl_convert

Spec = dict[str, Any]


@dataclass(frozen=True, eq=False)
class Chart:
    # The document prints the title. The legend and any caveat are in the picture.
    title: str
    segment: str | None
    spec: Spec
    # What the picture says, for a reader who cannot see it.
    description: str
    # Whether the PDF has it too.
    is_main: bool = True
    # The exhibit that it illustrates, and the codes of its sheet besides the segment.
    exhibit: str = ""
    keys: dict[str, str] = field(default_factory=dict)

    def __post_init__(self) -> None:
        # A title starts with its subject where the segment and the coverage have no names.
        if self.title.startswith(": "):
            object.__setattr__(self, "title", self.title[2:3].upper() + self.title[3:])

    @cached_property
    def svg(self) -> str:
        return vl_convert.vegalite_to_svg(self.spec, allowed_base_urls=[])


def svg_of(chart: Chart) -> str:
    """About 680 pixels wide, and no taller than a page."""
    return chart.svg
