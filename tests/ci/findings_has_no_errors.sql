-- The last build met no error, and finished.
{{ config(severity='error' if onlevel.switch('onlevel_stop_on_errors', true) else 'warn') }}
select * from {{ ref('onlevel', 'findings') }}
where severity = 'error'
