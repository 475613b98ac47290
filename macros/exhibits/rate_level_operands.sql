{# The selections that the rate level calculation reads: by year, and for all years. #}
{% macro rate_level_factors() %}
    {{ return([
        'on_level_factor', 'premium_adjustment_factor', 'premium_trend_factor',
        'loss_development_factor', 'expected_loss_ratio', 'product_adjustment_factor',
        'projection_factor', 'count_development_factor', 'year_weight',
    ]) }}
{% endmacro %}


{% macro rate_level_assumptions() %}
    {{ return([
        'excess_loss_factor', 'catastrophe_factor', 'ulae_factor', 'loss_discount_factor',
        'premium_discount_factor', 'fixed_expense', 'variable_expense', 'profit_provision',
        'full_credibility_standard', 'credibility_constant', 'credibility_claims',
        'complement_trend', 'complement',
    ]) }}
{% endmacro %}


{% macro rate_level_operands() %}
    {{ return(
        ['earned_premium', 'reported_loss', 'reported_count']
        + onlevel.rate_level_factors() + onlevel.rate_level_assumptions()
    ) }}
{% endmacro %}


{# The driver that each operand belongs to, in the order in which a comparison takes them.
   complement_trend is not here, since it acts only through complement. #}
{% macro drivers() %}
    {{ return({
        'experience': ['earned_premium', 'reported_loss', 'reported_count', 'year_weight'],
        'premium_level': ['on_level_factor', 'premium_adjustment_factor'],
        'development': [
            'loss_development_factor', 'expected_loss_ratio', 'count_development_factor',
            'product_adjustment_factor', 'excess_loss_factor', 'catastrophe_factor',
        ],
        'trend': ['projection_factor', 'premium_trend_factor'],
        'expenses': ['fixed_expense', 'variable_expense', 'ulae_factor'],
        'profit': ['profit_provision'],
        'discounting': ['loss_discount_factor', 'premium_discount_factor'],
        'credibility': ['full_credibility_standard', 'credibility_constant', 'credibility_claims'],
        'complement': ['complement'],
    }) }}
{% endmacro %}
