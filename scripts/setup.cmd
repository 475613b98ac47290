@echo off
rem Makes .venv from the pinned versions, unless it is already up to date.
setlocal
cd /d "%~dp0.."
(cd & type pyproject.toml constraints.txt) >"%TEMP%\onlevel.stamp" 2>nul
fc /b "%TEMP%\onlevel.stamp" .venv\onlevel.stamp >nul 2>&1 && exit /b 0

set "FOUND="
for %%P in ("py -3.11" "py -3.12" "py -3.13" python) do if not defined FOUND (
    %%~P -c "import sys; sys.exit(sys.version_info[1] not in (11, 12, 13))" >nul 2>&1 && set "FOUND=%%~P"
)
if defined FOUND (
    %FOUND% -m venv --clear .venv || exit /b 1
) else (
    uv venv --clear --seed --python 3.13 .venv || goto :no_python
)
set "PIP=.venv\Scripts\python -m pip install --quiet --compile --constraint constraints.txt"
%PIP% hatchling editables wheel || exit /b 1
%PIP% --no-build-isolation --editable ".[glm,test]" || exit /b 1
copy /y "%TEMP%\onlevel.stamp" .venv\onlevel.stamp >nul
exit /b 0

:no_python
echo setup: found no Python 3.11, 3.12 or 3.13. Install one of them, or uv. 1>&2
exit /b 1
