@echo off
rem Builds onlevel.duckdb from the seeds, prints the indications, and draws the documents.
setlocal
cd /d "%~dp0.."
call scripts\setup.cmd || exit /b 1
set PYTHONUTF8=1
.venv\Scripts\dbt build --project-dir . --profiles-dir . %* || exit /b 1
.venv\Scripts\python -m onlevel.headline || exit /b 1
.venv\Scripts\python -m onlevel report onlevel.duckdb
