"""Runs the Python in the manual."""

import re
import shutil


def test_every_example_works(networks, tmp_path, monkeypatch):
    page = networks.parent / "docs" / "python.md"
    text = page.read_text(encoding="utf-8")
    blocks = list(re.finditer(r"^```python\n(.*?)^```$", text, flags=re.DOTALL | re.MULTILINE))
    assert len(blocks) >= 5
    shutil.copytree(networks, tmp_path / "networks")
    monkeypatch.chdir(tmp_path)
    names = {}
    for block in blocks:
        lines_before = "\n" * text.count("\n", 0, block.start(1))
        exec(compile(lines_before + block[1], str(page), "exec"), names)
    assert (tmp_path / "results" / "grid" / "report.html").exists()
