import re
from importlib import metadata, resources
from pathlib import Path

import matplotlib
import pytest
import uavam


@pytest.mark.parametrize(("page", "count"), [("docs/python.md", 4), ("docs/../README.md", 1)])
def test_the_examples_run(page, count, capsys):
    matplotlib.use("agg")
    examples = re.findall(r"```python\n(.*?)```", Path(page).read_text(), re.DOTALL)
    assert len(examples) == count
    exec("\n".join(examples), {})
    printed = capsys.readouterr().out
    assert "bit/symbol" in printed
    if count > 1:
        ours, mine = map(float, re.findall(r"(?:ours|mine): ([\d.]+)", printed))
        assert ours > mine > 4
        assert Path("rates.png").read_bytes().startswith(b"\x89PNG")


def test_the_wheel_is_typed_has_the_projects_version_and_needs_only_numpy():
    assert "site-packages" in uavam.__file__
    assert (resources.files(uavam) / "py.typed").is_file()
    assert f"<Version>{metadata.version('uavam')}</Version>" in Path("docs/../Directory.Build.props").read_text()
    assert [re.match(r"\w+", need)[0] for need in metadata.requires("uavam")] == ["numpy"]
    assert re.search(r"Tag: py3-none-linux_\w+", metadata.distribution("uavam").read_text("WHEEL"))
