"""The publishing files agree with the project; only their services can run them."""

import re
from pathlib import Path

import pytest
import yaml

import famsched

ROOT = Path(__file__).parents[1]


def test_the_citation_is_of_this_version():
    citation = yaml.safe_load((ROOT / "CITATION.cff").read_text(encoding="utf-8"))
    assert citation["version"] == famsched.__version__


@pytest.mark.parametrize("name", ["book", "newest"])
def test_the_workflows_call_what_exists(name):
    workflow = yaml.safe_load((ROOT / f".github/workflows/{name}.yml").read_text())
    commands = [step.get("run", "") for step in workflow["jobs"]["test"]["steps"]]
    assert "bash .ci/run" in commands
    targets = re.findall(r"^(\w+):", (ROOT / "Makefile").read_text(), re.MULTILINE)
    assert set(re.findall(r"make (\w+)", " ".join(commands))) <= set(targets)
