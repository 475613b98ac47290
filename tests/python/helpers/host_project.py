"""An insurer's own dbt project, which installs onlevel by git URL and maps its tables."""

import shutil
import subprocess

from small_filing import ASSUMPTIONS, FACTORS
from warehouse import PROJECT, Warehouse, dbt

KEYS = "'acme' as filing, 'cars' as segment, 'BI' as coverage"
YEARS = "from (values (2021), (2022)) as years (year)"

COUNTS = f"select {KEYS}, year, 25 as reported_count {YEARS}"

HOST = {
    "dbt_project.yml": f"on-run-start: create table if not exists main.counts as {COUNTS}"
    + """
name: insurer
profile: onlevel
flags: {send_anonymous_usage_stats: false}
vars:
  onlevel_filings: "{{ ref('insurer', 'review') }}"
  onlevel_premiums: "{{ ref('insurer', 'stg_premiums') }}"
  onlevel_losses: "{{ ref('insurer', 'ratemaking_losses') }}"
  onlevel_counts: "{{ source('claims', 'counts') }}"
  onlevel_published: "{{ ref('insurer', 'printed') }}"
  onlevel:
    onlevel_factors: "{{ ref('insurer', 'factors') }}"
    onlevel_assumptions: "{{ ref('insurer', 'assumptions') }}"
""",
    "seeds/review.csv": "filing,budget\nacme,12\n",
    "seeds/printed.csv": "filing,exhibit,segment,coverage,period,column_name,printed\n"
    "acme,rate_level,cars,BI,total,credibility_weighted_change,(0.019)\n",
    "seeds/assumptions.csv": "filing,segment,coverage,assumption,value\n"
    + "".join(f"acme,*,*,{name},{value}\n" for name, value in ASSUMPTIONS.items()),
    "seeds/factors.csv": "filing,segment,coverage,year,factor,value\n"
    + "".join(f"acme,*,*,*,{name},1\n" for name in FACTORS),
    "models/sources.yml": "sources: [{name: claims, schema: main, tables: [{name: counts}]}]",
    "models/stg_premiums.sql": f"select {KEYS}, year, 1e3::double as EARNED_PREMIUM {YEARS}",
    "models/ratemaking_losses.sql": f"select {KEYS}, year, 600.00 as reported_loss {YEARS}",
    "models/losses.sql": "select 'the host''s own' as owner",
    "models/stg_losses.sql": "select * from {{ ref('losses') }}",
    "models/findings.sql": "select * from {{ ref('stg_losses') }}",
    "models/served.sql": "select * from {{ ref('onlevel', 'indications') }}",
}


def git(folder, *arguments):
    identity = ["-c", "user.name=test", "-c", "user.email=test@example.com"]
    subprocess.run(["git", *identity, *arguments], cwd=folder, check=True, capture_output=True)


def built_host(tmp_path_factory, *options):
    # A repository of the working tree, so that changes are tested before they are committed.
    package = tmp_path_factory.mktemp("package")
    for name in ("models", "macros", "seeds", "tests"):
        shutil.copytree(PROJECT / name, package / name, ignore=shutil.ignore_patterns("python"))
    shutil.copy(PROJECT / "dbt_project.yml", package)
    git(package, "init", "--initial-branch=main")
    git(package, "add", ".")
    git(package, "commit", "-m", "Release")
    git(package, "tag", "release")

    folder = tmp_path_factory.mktemp("host")
    packages = f"packages: [{{git: '{package.as_uri()}', revision: release}}]"
    for name, text in (HOST | {"packages.yml": packages}).items():
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_text(text, encoding="utf-8")
    shutil.copy(PROJECT / "profiles.yml", folder)

    for command in (["deps"], ["build", *options]):
        process = dbt(folder, *command, "--warn-error")
        assert process.returncode == 0, process.stdout
    return Warehouse(folder, process.returncode, process.stdout)
