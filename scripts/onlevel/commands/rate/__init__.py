"""`onlevel rate`: one policy's steps under both manuals, from the folder's inputs as they stand."""

from pathlib import Path

from onlevel.commands.build import explained, opened, refuse_errors
from onlevel.commands.display import Display
from onlevel.commands.rate.printing import policy_lines
from onlevel.commands.rate.steps import MODELS, Choice, rated_policies
from onlevel.common.places import Places
from onlevel.engine.findings import Review, review
from onlevel.engine.warehouse import Warehouse
from onlevel.errors import ModelError, OnlevelError
from onlevel.output.workspace import workspace


def print_policy(folder: Path, choice: Choice, display: Display, memory_limit: str | None) -> None:
    folder = folder.resolve()
    lines, refusal = [], None
    with workspace(folder) as space, explained("Nothing was rated."):
        # A refusal waits until the database is closed, since one that ends in an error is not kept.
        with display.working(), opened(folder, space, display, memory_limit) as warehouse:
            found = _trace(warehouse, choice.policy_id)
            if not found.count("error"):
                places = Places(warehouse.connection)
                try:
                    policies = rated_policies(warehouse.connection, choice)
                    lines = [line for policy in policies for line in policy_lines(policy, places)]
                except OnlevelError as error:
                    refusal = error
        refuse_errors(found, display)
    if refusal:
        raise refusal
    for line in lines[:-1]:
        display.say(line)


def _trace(warehouse: Warehouse, policy_id: str) -> Review:
    if refusal := warehouse.read():
        return refusal
    warehouse.ask_about([policy_id])
    # With the findings, so that no premium is shown which a build would refuse.
    failures = warehouse.run([*MODELS, "findings"])
    found = review(warehouse.connection)
    if failures and not found.count("error"):
        raise ModelError(": ".join(next(iter(failures.items()))))
    return found
