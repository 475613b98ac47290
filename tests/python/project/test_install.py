"""Installs into new environments outside the checkout, and builds the example there."""

import ast
import os
import re
import sys
import sysconfig
import tomllib
import venv
from importlib.metadata import packages_distributions
from pathlib import Path

import yaml

from command_line import ENVIRONMENT, hashes, onlevel, query
from onlevel import __version__
from warehouse import PROJECT

OUTSIDE = {name: text for name, text in ENVIRONMENT.items() if name != "PYTHONPATH"}


def pip(*arguments, python=sys.executable):
    onlevel(*arguments, command=(python, "-m", "pip"), env=OUTSIDE)


def install(folder, *arguments):
    """Give the new environment's command. It borrows our dependencies, to save a minute."""
    venv.create(folder, symlinks=os.name != "nt")
    paths = sysconfig.get_paths("venv", vars={"base": folder, "platbase": folder})
    python = Path(paths["scripts"]) / "python"
    pip("--python", python, "install", "--no-deps", *arguments)
    # Read last, and without the .pth files there, which would lead back to the checkout.
    (Path(paths["purelib"]) / "zz_borrowed.pth").write_text(sysconfig.get_path("purelib"))
    return python.with_name("onlevel")


def project_of(command):
    script = "from onlevel.project import PROJECT_DIR; print(PROJECT_DIR)"
    python = (command.with_name("python"), "-P", "-c", script)
    return Path(onlevel(command=python, env=OUTSIDE).strip())


def builds_the_example(tmp_path, source, *init_options):
    environment = tmp_path / "my env {{ é }}"
    command = install(environment, source)
    assert environment in project_of(command).parents
    assert not (project_of(command) / "tests" / "python").exists()
    before = hashes(environment)
    options = {"command": (command,), "env": OUTSIDE, "cwd": tmp_path}

    onlevel("init", "filing", *init_options, **options)
    console = onlevel("build", "filing", **options)

    assert "+77.5%" in console
    assert re.search(r"Published figures: ([0-9,]+) of \1 tie", console)
    assert hashes(environment) == before
    assert {path.name for path in tmp_path.iterdir()} == {environment.name, "filing"}
    return tmp_path / "filing"


def test_a_wheel_builds_the_example_from_a_workbook(tmp_path, tmp_path_factory):
    wheels = tmp_path_factory.mktemp("wheels")
    pip("wheel", "--no-deps", "--wheel-dir", wheels, PROJECT)
    [wheel] = wheels.glob("*.whl")
    folder = builds_the_example(tmp_path, wheel, "--workbook")
    assert query(folder, "select distinct file from build_inputs") == [("inputs.xlsx",)]


def test_the_git_url_builds_the_example(tmp_path):
    """This sees only what is committed."""
    builds_the_example(tmp_path, f"git+{PROJECT.as_uri()}")


def test_an_editable_install_uses_the_checkout(tmp_path):
    assert project_of(install(tmp_path, "--editable", PROJECT)) == PROJECT


def test_every_import_is_a_declared_and_pinned_dependency():
    def names(requirements):
        return {re.split("[<>=]", text)[0].lower().replace("_", "-") for text in requirements}

    project = tomllib.loads((PROJECT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    declared = names(project["dependencies"])
    assert declared <= names((PROJECT / "constraints.txt").read_text().splitlines())
    imported = set()
    for path in (PROJECT / "scripts" / "onlevel").rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_bytes())):
            if isinstance(node, ast.Import):
                imported |= {alias.name.split(".")[0] for alias in node.names}
            elif isinstance(node, ast.ImportFrom) and not node.level:
                imported.add(node.module.split(".")[0])
    providers = packages_distributions()
    for module in imported - {"onlevel", *sys.stdlib_module_names}:
        assert names(providers[module]) & declared, module


def test_the_command_and_the_dbt_project_have_one_version():
    assert yaml.safe_load((PROJECT / "dbt_project.yml").read_bytes())["version"] == __version__
