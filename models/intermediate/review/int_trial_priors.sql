-- cape_cod, on changed operands.
-- depends_on: {{ ref('onlevel', 'int_blended_trials') }}
{{ onlevel.rerun('cape_cod', reading={'int_rate_level_operands': 'int_blended_trials'}) }}
