"""An entry for a flat table as it is filled in, with what each column was taken for."""

import re
from collections.abc import Iterable, Sequence

from onlevel.commands.drafting.books.columns import Column, Flat
from onlevel.commands.drafting.entries import Entry
from onlevel.common.spec import input_specs
from onlevel.inputs.header.headings import heading, named_column
from onlevel.inputs.recipe import quoted


class Draft:
    def __init__(self, flat: Flat, name: str, why: str) -> None:
        self.flat, self.entry = flat, Entry(flat.top.file, flat.top.sheet, name, why)
        self.roles: dict[str, Column] = {}
        # The columns that are not read and are no variables, each with the reason.
        self.aside: dict[Column, str] = {}
        # Those that are read otherwise than as one of the input's columns.
        self.used: set[Column] = set()
        # The coverages that the entry itself names.
        self.coverages: list[str] = []

    @property
    def free(self) -> list[Column]:
        taken = {*self.roles.values(), *self.aside, *self.used}
        return [column for column in self.flat.columns if column not in taken]

    def take(self, name: str, column: Column, why: str) -> None:
        self.roles[name] = column
        self.entry.columns[name] = column.heading, why

    def offer(self, name: str, column: Column, why: str) -> None:
        self.entry.offers.append((f"{name}: {quoted(column.heading)}", why))
        self.set_aside("in doubt above", [column])

    def choose(self, name: str, candidates: Sequence[Column], why: str) -> Column | None:
        """One candidate is taken, and so is one with the input's own name. Others are offered."""
        chosen = [column for column in candidates if column is self.flat.headed(name)] or candidates
        if len(chosen) == 1:
            others = ", ".join(c.heading for c in candidates if c is not chosen[0])
            self.take(name, chosen[0], f"CHECK: its own name. Or {others}" if others else why)
            self.set_aside(f"may be {name}", candidates)
            return chosen[0]
        for column in chosen:
            self.offer(name, column, f"CHECK: one of {len(chosen)} that may be it. Which is?")
        return None

    def give(self, name: str, value: str, why: str) -> None:
        self.entry.blocks.setdefault("values", []).append((f"{name}: {value}", f"CHECK: {why}"))

    def ask_for(self, name: str, why: str) -> None:
        self.give(f"# {name}", name.upper(), why)

    @property
    def given(self) -> set[str]:
        return {text.partition(":")[0] for text, _ in self.entry.blocks.get("values", [])}

    def year_from_name(self) -> bool:
        name = f"{self.entry.file} {self.entry.sheet or ''}"
        years = re.findall("(?<![0-9])(?:19|20)[0-9]{2}(?![0-9]|-[0-9])", name)
        if len(years) == 1:
            self.give("year", years[0], "the year in its name")
        return len(years) == 1

    def set_aside(self, why: str, columns: Iterable[Column]) -> None:
        self.aside |= {column: why for column in columns if column not in self.aside}

    def finished(self) -> Entry:
        spec, entry = input_specs()[self.entry.input], self.entry
        for column in self.flat.columns:
            own = named_column(heading(column.heading), spec)
            is_free = column not in {*self.roles.values(), *self.used}
            if own and is_free and own.name not in {*entry.columns, *self.given}:
                self.take(own.name, column, "CHECK: it is read for its name alone")
        entry.unread = [column.heading for column in self.free]
        for column, why in self.aside.items():
            if column not in {*self.roles.values(), *self.used}:
                entry.reasons.setdefault(why, []).append(column.heading)
        return entry
