@echo off
rem Runs every check. Arguments go to pytest.
setlocal
cd /d "%~dp0.."
call scripts\setup.cmd || exit /b 1
set "PATH=%CD%\.venv\Scripts;%PATH%"
set PYTHONUTF8=1
ruff check . || exit /b 1
ruff format --check . || exit /b 1
mypy --platform linux || exit /b 1
pytest --numprocesses 2 --dist loadfile %* || exit /b 1
python scripts\lint_sql.py models tests
