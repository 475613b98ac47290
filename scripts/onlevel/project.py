"""Where the dbt project is: inside an installed wheel, or around this package in a checkout."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent
_PACKAGED = _PACKAGE / "dbt_project"

PROJECT_DIR = _PACKAGED if _PACKAGED.is_dir() else _PACKAGE.parents[1]
