-- ultimate_selection, on changed operands.
-- depends_on: {{ ref('onlevel', 'int_blended_trials') }}, {{ ref('onlevel', 'int_trial_priors') }}
{{ onlevel.rerun(
    'ultimate_selection', reading={'int_rate_level_operands': 'int_blended_trials', 'cape_cod': 'int_trial_priors'}
) }}
