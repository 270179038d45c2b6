import ast

import pytest

from tools.plant_faults import FAULTS
from tools.project import ROOT


@pytest.mark.parametrize("fault", FAULTS, ids=lambda fault: fault.name)
def test_each_fault_still_fits_the_source(fault):
    source = (ROOT / "famsched" / f"{fault.module}.py").read_text("utf-8")
    assert source.count(fault.right) == 1
    assert ast.parse(source.replace(fault.right, fault.wrong))
