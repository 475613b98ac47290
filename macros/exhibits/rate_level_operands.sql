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
