"""Ordinary slips in the inputs. Each module here lists its own in SLIPS.

A slip takes a clean filing with no losses yet, gives it those that it needs, spoils it at a place
drawn from `filing.random`, and returns the Outcome that must follow.
"""

from importlib import import_module
from pkgutil import iter_modules
from random import Random

from slips.clean import CleanFiling, Outcome

# The first of each slip is the plain filing of four years.
DRAWS = 3


def slipped() -> dict[str, tuple[CleanFiling, Outcome]]:
    cases = {}
    for module in iter_modules(__path__):
        for slip in getattr(import_module(f"slips.{module.name}"), "SLIPS", []):
            for draw in range(DRAWS):
                code = f"{slip.__name__}_{draw}"
                filing = CleanFiling(code, Random(code) if draw else None)
                cases[code] = filing, slip(filing)
    return cases
