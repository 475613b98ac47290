{# Stops on a warehouse that onlevel has no SQL for, or on too old a version of one that it has. #}
{% macro require_engine(engine, version=none) %}
    {% set oldest = {'duckdb': [1, 4], 'spark': [4, 3], 'databricks': [0, 0]} %}
    {% if engine not in oldest %}
        {{ exceptions.raise_compiler_error('onlevel runs on DuckDB and Spark, and not on ' ~ engine ~ '.') }}
    {% elif version and modules.re.findall('[0-9]+', version)[:2] | map('int') | list < oldest[engine] %}
        {{ exceptions.raise_compiler_error(
            'onlevel needs ' ~ engine ~ ' ' ~ oldest[engine] | join('.') ~ ' or later, and this is ' ~ version.split()[0] ~ '.'
        ) }}
    {% endif %}
{% endmacro %}


{% macro check_engine() %}
    {% if execute and flags.WHICH != 'compile' %}
        {% do onlevel.require_engine(target.type, run_query('select version()').rows[0][0]) %}
    {% endif %}
{% endmacro %}


{# A hook. The profile suits small tables, so Spark adapts its plans only while it reads the records.
   The profile cannot hold this setting, since dbt-spark applies it again before every statement.
   A host project keeps its own settings. #}
{% macro in_parallel(is_on) -%}
    {%- if target.type == 'spark' and project_name == 'onlevel' -%}
        set spark.sql.adaptive.enabled = {{ is_on | lower }}
    {%- endif -%}
{%- endmacro %}


{# Spark resolves about one CTE in each pass, and gives up after 100. A host needs this too, so it is not in the profile. #}
{% macro allow_long_chains() %}
    {% do run_query('set spark.sql.analyzer.maxIterations = 2000') if execute and target.type == 'spark' else none %}
{% endmacro %}
