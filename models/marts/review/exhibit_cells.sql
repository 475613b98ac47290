-- Every figure of every exhibit, one to a row.
{% for exhibit in onlevel.exhibit_models() %}
    {{ onlevel.cells_of(exhibit) }}
    {% if not loop.last %}union all{% endif %}
{% endfor %}
