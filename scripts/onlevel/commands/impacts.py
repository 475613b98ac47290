"""What `build` says of each segment that it re-rates."""

from collections.abc import Iterator

from onlevel.headline import change
from onlevel.output.database import Connection

IMPACTS = """
    select
        filing, scenario, segment, rate_change, premium_change, policies_affected, policies,
        largest_change, smallest_change, cap_shortfall
    from main.rate_impact
    qualify $most is null or scenario = 'base'
        or dense_rank() over (partition by filing, scenario = 'base' order by scenario) <= $most
    order by filing, scenario != 'base', scenario, segment
"""


def impact_lines(connection: Connection, most_scenarios: int | None) -> Iterator[str]:
    rows = connection.execute(IMPACTS, {"most": most_scenarios}).fetchall()
    for filing, scenario, segment, overall, amount, affected, policies, *rest in rows:
        largest, smallest, shortfall = rest
        suffix = "" if scenario == "base" else f" (scenario {scenario})"
        share = "" if overall is None else f"{change(overall)}, or "
        yield f"Rate impact of {filing}: {segment}{suffix}: {share}{amount:+,.2f} of premium."
        parts = []
        # A book of cells has no count of policies.
        if policies is not None:
            parts.append(f"Policies affected: {affected:,.0f} of {policies:,.0f}.")
        if largest is not None:
            parts.append(f"Largest change {change(largest)}, smallest {change(smallest)}.")
        if shortfall:
            verb = "take off" if shortfall > 0 else "add"
            parts.append(f"The limits {verb} {abs(shortfall):,.2f}.")
        if parts:
            yield f"  {' '.join(parts)}"
