-- Selections that cannot reach a result, because what they feed is selected too.
{{ onlevel.gathered_in_findings() }}
with

selections as (

    select * from {{ ref('onlevel', 'int_selections') }}

),

pairs (name, fed, derived_by) as (

    values
    {% for name in onlevel.known_selections() %}
        {% for fed, by in onlevel.fed_by(name) %}
            ('{{ name }}', '{{ fed }}', '{{ by }}'),
        {% endfor %}
    {% endfor %}
    ('', '', '')

),

masks as (

    select distinct
        filing,
        scenario,
        segment,
        coverage,
        indicated_by as fed_by,
        name as fed
    from selections
    where basis = 'selected' and selected_in = 'base'

),

changes as (

    select * from selections
    where basis = 'selected' and selected_in != 'base'

)

select distinct
    {{ onlevel.finding_of(
        'masked_change',
        '{record} does not reach {fed} where that is selected. Give {fed} the value indicated in this
        scenario, to derive it.',
        scenario='scenario', input='given_in', line='line', record='record', column='name'
    ) }}
from changes
inner join pairs using (name)
inner join masks using (filing, scenario, segment, coverage, fed)
where derived_by in ('', fed_by) or (derived_by = '*' and fed_by is not null)
union all
select distinct
    {{ onlevel.finding_of(
        'masked_change',
        '{record} caps the triangle, but not the summary in losses, which is used as it is and with no
        excess load.',
        scenario='scenario', input='given_in', line='line', record='record', column='name'
    ) }}
from selections
semi join {{ ref('onlevel', 'stg_losses') }} using (filing, segment, coverage)
where name = 'claim_cap' and basis = 'selected'
union all
select
    {{ onlevel.finding_of(
        'discount_from_links',
        '{segment} {coverage}: the discount follows the links and tail of the paid triangle, and not the selected
        paid_development_factor. Select a paid_link_ratio or paid_tail_factor to change the pattern, or select the
        loss_discount_factor.',
        scenario='scenario', input="'factors'", record="concat_ws(' ', segment, coverage)",
        column="'paid_development_factor'"
    ) }}
from selections
group by filing, scenario, segment, coverage
having
    max(name = 'loss_discount_factor' and basis = 'indicated')
    and max(name = 'paid_development_factor' and basis = 'selected')
