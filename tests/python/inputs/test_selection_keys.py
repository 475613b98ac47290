"""A column that narrows a selection is never ignored."""

from command_line import onlevel, write_inputs
from small_filing import SmallFiling


def test_a_key_that_is_not_read_is_refused(tmp_path):
    filing = SmallFiling("keys")
    filing.change("assumptions", AY="2022", Territory="*", **{"Prior year value": "1"})
    filing.change("factors", Age="24", teritory="01")
    console = onlevel("build", str(write_inputs(tmp_path, filing.inputs)), "--all", status=1)
    text = " ".join(console.split())
    for heading in ("AY", "Age", "teritory"):
        assert f'"{heading}" cannot be read' in text
    for heading in ("Territory", "Prior year value"):
        assert f'"{heading}" cannot be read' not in text
