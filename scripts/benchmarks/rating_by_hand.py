"""One query for that manual alone, in exact decimals. It is given the proposed base rates."""

from benchmarks.rating_inputs import (
    CAP,
    EXPENSE,
    FACTORS,
    FEES,
    LEAST_MODIFIER,
    LEAST_PREMIUM,
    LEAST_RATE,
    MODIFIERS,
    MULTIPLIED,
    VALUES,
)

KEYS = (
    {"territory_factor": "territory", "age_by_use": "age_band, use"}
    | {f"{name}_factor": name for name in FACTORS}
    | {f"{name}_modifier": name for name in MODIFIERS}
)


def query() -> str:
    """Its parameters are the folder, and the file of base rates."""
    joins = "\n".join(
        f"join ({_table(name, keys)}) as {name} using (coverage, {keys})"
        for name, keys in KEYS.items()
    )
    return f"""
        with
        tables as (from read_csv($folder || '/rating_tables.csv', types = {{value: 'dec(4, 3)'}})),
        groups as (from read_csv($folder || '/rating_groups.csv')),
        territories as (
            select code as postal_code, level as territory from groups where variable = 'territory'
        ),
        bands as (
            select unnest(range(at_least, below)) as driver_age, level as age_band
            from groups where variable = 'age_band'
        ),
        points as ({_table("value_factor", "vehicle_value")}),
        value_factors as (
            select
                low.coverage, low.vehicle_value + along as vehicle_value,
                (low.present + (high.present - low.present) * along * {1 / VALUES.step})::dec(8, 7)
                    as present
            from points as low
            join points as high
                on low.coverage = high.coverage
                and low.vehicle_value + {VALUES.step} = high.vehicle_value
            cross join range(0, {VALUES.step}, 500) as steps (along)
        ),
        policies as (
            select
                policy_id,
                {_premium("present")} as current_premium,
                {_premium("proposed")} as uncapped_premium
            from read_parquet($folder || '/in_force.parquet')
            join read_parquet($rates) as base_rate using (coverage)
            join territories using (postal_code)
            join bands using (driver_age)
            join (select *, present as proposed from value_factors) as value_factor
                using (coverage, vehicle_value)
            {joins}
            group by policy_id
        )
        select
            *,
            least(uncapped_premium, trunc(current_premium * (1 + {CAP}), 2)) as proposed_premium
        from policies
    """


def _table(name: str, keys: str) -> str:
    return f"""
        select
            coverage, {keys},
            max(value) filter (manual is null) as present,
            coalesce(max(value) filter (manual = 'proposed'), present) as proposed
        from tables where table_name = '{name}' group by coverage, {keys}
    """


def _premium(manual: str) -> str:
    modifiers = " + ".join(f"{name}_modifier.{manual}" for name in MODIFIERS)
    factors = [f"{name}.{manual}" for name in MULTIPLIED]
    rate = f"base_rate.{manual}"
    for factor in [*factors, f"greatest(1 + {modifiers}, {LEAST_MODIFIER})::dec(4, 3)"]:
        rate = f"round({rate} * {factor}, 2)::dec(10, 2)"
    row = f"round(greatest({rate} + {EXPENSE}, {LEAST_RATE})::dec(10, 2) * exposure, 2)"
    return f"(greatest(sum({row}), {LEAST_PREMIUM}) + {FEES[manual]})::dec(12, 2)"
