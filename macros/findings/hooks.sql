{#
    Before dbt replaces any of onlevel's tables, `findings` stops describing the old ones. It says
    instead that the build did not finish, which stays true if the build is killed.
#}
{% macro start_build() %}
    {% if execute and flags.WHICH in ('build', 'run', 'seed', 'retry') and onlevel.own_tables(selected_resources) %}
        {% do onlevel.check_vars() %}
        {% set findings = onlevel.built_findings() %}
        {% if findings %}
            {% set is_whole = 'model.onlevel.findings' in selected_resources %}
            {% set rows = [] if is_whole else [onlevel.about_build(
                'build_partial', 'The last command rebuilt only a part of onlevel, and not its checks. Run the whole build.'
            )] %}
            {# A part of a build does not clear the errors of the last whole one. #}
            {% if is_whole or onlevel.logged(findings, "severity = 'error'") %}
                {% do rows.append(onlevel.about_build(
                    'build_stopped', 'The last whole build did not finish, so some tables are older. Build again.'
                )) %}
            {% endif %}
            {% do onlevel.replace_findings(rows) %}
        {% endif %}
    {% endif %}
{% endmacro %}


{# Where the build stopped, `findings` gets the causes. The log ends with what `findings` holds. #}
{% macro end_build(results) %}
    {% set own = results | selectattr('node.package_name', 'eq', 'onlevel') | rejectattr('node.resource_type', 'eq', 'operation') | list %}
    {% if execute and own and flags.WHICH in ('build', 'run', 'seed', 'retry', 'test') and 'model.onlevel.findings' in graph.nodes %}
        {% set stopped = [] %}
        {% for result in own if onlevel.stopped_words() in (result.message or '') %}
            {% do stopped.append(result) %}
        {% endfor %}
        {% set unbuilt = own | selectattr('status', 'in', ['error', 'skipped']) | map(attribute='node.unique_id') | list %}
        {% set findings = onlevel.record_stop(results, stopped) if onlevel.own_tables(unbuilt) else onlevel.built_findings() %}
        {% if findings %}
            {% do onlevel.log_findings(findings, with_errors=not stopped) %}
        {% endif %}
    {% endif %}
{% endmacro %}


{% macro record_stop(results, stopped) %}
    {% set node = graph.nodes['model.onlevel.findings'] %}
    {% set fresh = (results | selectattr('status', 'eq', 'success') | list + stopped) | map(attribute='node.unique_id') | list %}
    {% set broken = results | selectattr('status', 'in', ['error', 'fail']) | rejectattr('node.unique_id', 'in', fresh) | list %}
    {% set rows = [] %}
    {% if node.unique_id not in fresh %}
        {% for gate in node.depends_on.nodes if gate in fresh and graph.nodes[gate].relation_name %}
            {% do rows.append('select * from ' ~ graph.nodes[gate].relation_name) %}
        {% endfor %}
    {% endif %}
    {% if broken or not stopped %}
        {# A name may hold anything, and here it becomes SQL. #}
        {% set cause = modules.re.sub('[^\\w ,]', '_', broken[:5] | map(attribute='node.name') | join(', ')) %}
        {% do rows.append(onlevel.about_build(
            'build_stopped',
            'The last build stopped' ~ (' at ' ~ cause if cause) ~ ', so some tables are older. The log of dbt says why.'
        )) %}
    {% endif %}
    {% if rows %}
        {% do onlevel.replace_findings(rows, is_added=node.unique_id in fresh) %}
    {% endif %}
    {{ return(node.relation_name) }}
{% endmacro %}


{% macro log_findings(findings, with_errors) %}
    {% set parts = [
        ('error(s)', "severity = 'error'" if with_errors else 'false', 30),
        ('warning(s)', "severity = 'warning' and rule not in ('published_differs', 'first_difference')", 30),
        ('published figure(s) that differ', "rule = 'published_differs'", 10),
        ('place(s) where the differences start', "rule = 'first_difference'", 10),
    ] %}
    {% for heading, condition, most in parts %}
        {% set lines = onlevel.logged(findings, condition) %}
        {% if lines %}
            {% set more = ['... and ' ~ (lines | length - most) ~ ' more, in the table findings.'] if lines[most:] else [] %}
            {% do log('onlevel found ' ~ lines | length ~ ' ' ~ heading ~ ':\n  ' ~ (lines[:most] + more) | join('\n  '), info=true) %}
        {% endif %}
    {% endfor %}
{% endmacro %}


{% macro own_tables(keys) %}
    {{ return(modules.re.findall('(?m)^(?:model|seed)[.]onlevel[.].*', keys | join('\n'))) }}
{% endmacro %}


{% macro built_findings() %}
    {% set node = graph.nodes.get('model.onlevel.findings') %}
    {{ return(adapter.get_relation(node.database, node.schema, node.alias) if node else none) }}
{% endmacro %}


{% macro about_build(rule, message) -%}
    select {{ onlevel.finding_of(rule, message, filing='cast(null as string)') }}
{%- endmacro %}


{# The table stays, with its grants and comments. #}
{% macro replace_findings(queries, is_added=false) %}
    {% set node = graph.nodes['model.onlevel.findings'] %}
    {% set rows = onlevel.without_repeats('(' ~ queries | join(' union all ') ~ ') as found') %}
    {% if is_added or onlevel.built_findings() %}
        {% set statements = ([] if is_added else ['truncate table ' ~ node.relation_name]) + ['insert into ' ~ node.relation_name ~ ' ' ~ rows] %}
    {% else %}
        {% do adapter.create_schema(api.Relation.create(database=node.database, schema=node.schema)) %}
        {% set statements = ['create table ' ~ node.relation_name ~ ' as ' ~ rows] %}
    {% endif %}
    {% for sql in statements %}
        {% call statement('findings') %}{{ sql }}{% endcall %}
    {% endfor %}
    {% do adapter.commit() %}
{% endmacro %}
