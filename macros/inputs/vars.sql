{# Every var that onlevel reads. After the inputs and the switches come those that only the command sets. #}
{% macro known_vars() %}
    {% set names = onlevel.input_names() + onlevel.inputs_apart() + [
        'examples', 'stop_on_errors', 'fail_on_warnings',
        'inputs_exist', 'is_plan', 'variable_count', 'variables', 'left_out', 'file_findings', 'rating_shape',
        'asked_policies',
    ] %}
    {{ return(('onlevel_' ~ names | join(' onlevel_')).split()) }}
{% endmacro %}


{# A var that is true or false. One that comes from env_var is text. #}
{% macro switch(name, otherwise) %}
    {% set word = var(name, otherwise) | string | lower %}
    {% if word not in ('true', 'false', 'yes', 'no', '1', '0', 'none') %}
        {{ exceptions.raise_compiler_error('The var ' ~ name ~ ' must be true or false, and is ' ~ word ~ '.') }}
    {% endif %}
    {{ return(word in ('true', 'yes', '1')) }}
{% endmacro %}


{# An input under a misspelt var would be taken as absent, and the indication made without it.
   dbt has no function that lists the vars, so they are read from its configuration. #}
{% macro check_vars() %}
    {% set known, declared = onlevel.known_vars(), adapter.config.vars.to_dict() %}
    {% set scoped = declared.get('onlevel') or {} %}
    {% set seen = declared | list + scoped | list + adapter.config.cli_vars | list %}
    {% set faults, unknown = [], seen | map('string') | reject('in', known) | reject('eq', 'onlevel') | unique | list %}

    {% for project, own in declared.items() if own is mapping and project != 'onlevel' %}
        {% for name in own | select('in', known) | reject('in', seen) %}
            {% do faults.append(name ~ ' stands under ' ~ project ~ ', where onlevel cannot see it. Put it directly under vars.') %}
        {% endfor %}
    {% endfor %}
    {% for name, meant in onlevel.near_misses(unknown, scoped, known).items() %}
        {% do faults.append(name ~ ' is not a var of onlevel. If ' ~ meant ~ ' is meant, mend it. If it is your own, rename it.') %}
    {% endfor %}
    {% if faults %}
        {{ exceptions.raise_compiler_error('\n'.join(faults)) }}
    {% endif %}
    {% for name in unknown if name.lower().startswith('onlevel') or name in scoped %}
        {% do log('onlevel has no var ' ~ name ~ ', and does not read it.', info=true) %}
    {% endfor %}
{% endmacro %}


{# Each name that is a few letters from one of ours, with that one. Case and punctuation do not count. #}
{% macro near_misses(names, scoped, known) %}
    {% set rows, misses = [], {} %}
    {% for name in names %}
        {% set folded = modules.re.sub('[^a-z0-9]', '', name | lower) %}
        {% set prefix = 'onlevel' if name in scoped and not folded.startswith('onl') else '' %}
        {% do rows.append("(" ~ loop.index0 ~ ", '" ~ prefix ~ folded ~ "')") %}
    {% endfor %}
    {% for place, meant in (run_query(
        "with given (place, folded) as (values " ~ rows | join(', ') ~ "), known (name) as (values ('" ~ known | join("'), ('") ~ "'))"
        ~ " select place, name from given cross join known"
        ~ " where levenshtein(folded, replace(name, '_', '')) <= case when folded like 'onlevel%' then 3 else 2 end"
        ~ " order by levenshtein(folded, replace(name, '_', '')), name"
    ).rows if rows else []) %}
        {% do misses.setdefault(names[place | int], meant) %}
    {% endfor %}
    {{ return(misses) }}
{% endmacro %}
