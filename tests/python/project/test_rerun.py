"""The macro rerun, rendered with plain Jinja on a model of a few lines."""

from types import SimpleNamespace

import pytest
from jinja2 import Environment

from warehouse import PROJECT

MODEL = """select {{ onlevel.described_columns('rates') }}
from {{ ref('onlevel', 'operands') }}
inner join {{ ref('onlevel', 'priors') }} using (filing, scenario, segment, coverage)"""


def rerun(model):
    def refuse(message):
        raise ValueError(message)

    jinja, onlevel = Environment(), SimpleNamespace(described_columns=lambda _: "rate")
    context = {
        "execute": True,
        "graph": {"nodes": {"model.onlevel.rates": {"raw_code": model}}},
        "onlevel": onlevel,
        "ref": lambda _, name: name,
        "render": lambda text: jinja.from_string(text).render(context),
        "exceptions": {"raise_compiler_error": refuse},
    }
    text = (PROJECT / "macros" / "exhibits" / "rerun.sql").read_text(encoding="utf-8")
    macros = jinja.from_string(text).make_module(context)
    onlevel.substituted = macros.substituted
    return macros.rerun("rates", {"operands": "trials", "priors": "trial_priors"})


def test_it_reads_the_trials_and_keeps_them_apart():
    assert rerun(MODEL).splitlines() == [
        "select trial, rate",
        "from trials",
        "inner join trial_priors using (filing, scenario, trial, segment, coverage)",
    ]


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("'onlevel', 'operands'", "'onlevel','operands'"),
        ("'onlevel', 'priors'", "'onlevel', 'renamed'"),
        ("{{ onlevel.described_columns('rates') }}", "*"),
        ("filing, scenario, segment, coverage", "scenario, filing, segment, coverage"),
    ],
)
def test_a_substitution_that_finds_nothing_fails(old, new):
    with pytest.raises(ValueError, match="in the model rates") as refusal:
        rerun(MODEL.replace(old, new))
    assert old in str(refusal.value)
