-- Rate changes that compound where one change may be meant, and what is assumed of renewals.
{{ onlevel.gathered_in_findings() }}
{% set coverage = 'filing, segment, coverage' %}
{% set same_change = coverage ~ ', applies_to, business, rate_change' %}
{% set at_coverage = {'input': "'rate_changes'", 'record': "concat_ws(' ', segment, coverage)"} %}
with

steps as (

    select * from {{ ref('onlevel', 'int_rate_steps') }}

),

periods as (

    select * from {{ ref('onlevel', 'int_rate_periods') }}

),

compounded as (

    select
        filing,
        concat_ws(' ', segment, coverage, cast(effective_on as string), applies_to) as record,
        count(*) as change_count,
        min(line) as line,
        max(case when business = 'new' then new_change else renewal_change end) as day_change
    from steps
    inner join periods using ({{ coverage }}, applies_to, effective_on)
    group by {{ coverage }}, applies_to, effective_on, business
    having count(*) > 1

),

with_previous as (

    select
        *,
        lag(effective_on) over (partition by {{ same_change }} order by effective_on, line) as previous_on
    from steps
    where rate_change != 0

),

close_steps as (

    select
        *,
        {{ onlevel.day_number('effective_on') }} - {{ onlevel.day_number('previous_on') }} as days_apart
    from with_previous

),

{% set same = '(partition by ' ~ same_change ~ ')' %}
repeats as (

    select * from close_steps
    where
        days_apart <= 150
        -- Insurers that file each quarter do repeat a change.
        and not (
            days_apart > 0 and day(effective_on) = 1 and day(previous_on) = 1
            and month(effective_on) % 3 = 1 and month(previous_on) % 3 = 1
        )
    -- Four or more evenly spaced are a change that is phased in, or an index.
    qualify
        count(*) over {{ same }} < 3
        or (max(days_apart) over {{ same }}) - (min(days_apart) over {{ same }}) > 3

)

select distinct
    {{ onlevel.finding_of(
        'changes_compounded',
        '{record} has {change_count} changes, which compound to {' ~ onlevel.shown('100 * day_change') ~ '}%.
        If one replaces another, remove that one.',
        input="'rate_changes'", line='line', record='record', column="'rate_change'"
    ) }}
from compounded
union all
select
    {{ onlevel.finding_of(
        'change_repeated',
        '{segment} {coverage} has the same change twice within five months, and they compound: {'
        ~ onlevel.listing(onlevel.shown('100 * rate_change') ~ " || '% on ' || cast(previous_on as string) || ' and '
        || cast(effective_on as string)") ~ '}. If it is one change with a date for new business and one for renewals,
        keep one row and give renewal_effective_on, or mark the rows new and renewal in a column business.',
        line='min(line)', column="'effective_on'", **at_coverage
    ) }}
from repeats
group by {{ coverage }}
union all
select
    {{ onlevel.finding_of(
        'renewal_share_assumed',
        'There is no renewal_share, so renewals are taken to be half of the written premium, for:
        {' ~ onlevel.listing("segment || ' ' || coverage") ~ '}.',
        input="'rate_changes'", column="'renewal_share'"
    ) }}
from periods
where is_split_day and share_listed_on is null
group by filing
union all
select
    {{ onlevel.finding_of(
        'unknown_business',
        '{count(*)} row(s) have a business that is neither new nor renewal, such as "{min(business_text)}", and apply
        to both. If a row is for only one of them, write new or renewal.',
        input="'rate_changes'", line='min(line)', column="'business'"
    ) }}
from {{ ref('onlevel', 'stg_rate_changes') }}
where
    business is null and business_plain is not null
    and not {{ onlevel.matches('business_plain', 'all|both|[*_]|(all_|new.*renewal).*') }}
group by filing
union all
select
    {{ onlevel.finding_of(
        'renewal_date_far',
        'This change reaches new business on {new_on} and renewals on {renewal_on}, over a year apart. Both are used as
        given. Check the year of each.',
        line='line', column="'renewal_effective_on'", **at_coverage
    ) }}
from {{ ref('onlevel', 'stg_rate_changes') }}
where abs({{ onlevel.day_number('renewal_on') }} - {{ onlevel.day_number('new_on') }}) > 366
