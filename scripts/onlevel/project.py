"""Where the dbt project is: inside an installed wheel, or around this package in a checkout."""

from pathlib import Path
from typing import Any

import yaml

_PACKAGE = Path(__file__).resolve().parent
_PACKAGED = _PACKAGE / "dbt_project"

PROJECT_DIR = _PACKAGED if _PACKAGED.is_dir() else _PACKAGE.parents[1]


def read_yaml(path: Path) -> Any:  # noqa: ANN401
    """One of the project's own files. The loader in C is ten times as fast, where there is one."""
    return yaml.load(path.read_bytes(), getattr(yaml, "CSafeLoader", yaml.SafeLoader))
