-- What the chosen methods need and lack. An error stops the build before the indications.
{{ onlevel.gate() }}
with

found as (

    select * from {{ ref('onlevel', 'int_method_findings') }}
    union all
    select * from {{ ref('onlevel', 'int_operand_findings') }}
    union all
    select * from {{ ref('onlevel', 'int_credibility_findings') }}

),

-- A method fails for want of an amount, and a credibility is 0 for want of either, or of counts.
{% set own = '(partition by filing, scenario, record)' %}
causes as (

    select * from found
    qualify case rule
        when 'method_without_figure'
            then not max(rule = 'amount_missing' and column_name = 'earned_premium') over {{ own }}
        when 'missing_selection'
            then
                not max(rule in ('amount_missing', 'method_without_figure')) over {{ own }}
                and not max(rule = 'no_counts') over (partition by filing, scenario)
        else true
    end

)

{{ onlevel.without_repeats('causes') }}
