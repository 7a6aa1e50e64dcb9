import re
from importlib import metadata, resources
from pathlib import Path

import pytest
import uavam


@pytest.mark.parametrize(
    ("page", "shown"),
    [
        ("docs/../README.md", r"bit/symbol(.|\n)*proved"),
        ("docs/embedding.md", r"bit/symbol(.|\n)*threshold in \d\d%"),
        ("docs/modem.md", r"\d+ \d+ [\d.e-]+ True"),
        ("docs/fly.md", r"\['adapter' 'cautious'\]"),
    ],
)
def test_the_examples_run(page, shown, capsys):
    exec("\n".join(re.findall(r"```python\n(.*?)```", Path(page).read_text(), re.DOTALL)), {})
    assert re.search(shown, capsys.readouterr().out)


def test_the_wheel_is_typed_has_the_projects_version_and_needs_only_numpy():
    assert "site-packages" in uavam.__file__
    assert (resources.files(uavam) / "py.typed").is_file()
    assert f"<Version>{metadata.version('uavam')}</Version>" in Path("docs/../Directory.Build.props").read_text()
    assert [re.match(r"\w+", need)[0] for need in metadata.requires("uavam")] == ["numpy"]
    assert re.search(r"Tag: py3-none-linux_\w+", metadata.distribution("uavam").read_text("WHEEL"))
