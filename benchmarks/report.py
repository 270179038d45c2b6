"""What both commands report: tables, the machine, and the figures in README.md."""

import os
import platform
from collections.abc import Iterable, Sequence
from pathlib import Path

README = Path(__file__).with_name("README.md")


def table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    """Return a Markdown table."""
    lines = [header, ["---"] * len(header), *rows]
    return "\n".join(f"| {' | '.join(line)} |" for line in lines)


def hardware() -> str:
    """Name the processor, and count its cores."""
    name, info = platform.processor() or platform.machine(), Path("/proc/cpuinfo")
    for line in info.read_text().splitlines() if info.exists() else []:
        if line.startswith("model name"):
            name = line.partition(":")[2].strip()
    return f"{name}, {os.cpu_count()} cores"


def store(section: str, figures: str, readme: Path = README) -> None:
    """Replace what stands between the two comments that name `section`."""
    mark = f"<!-- {section} -->"
    before, _, after = readme.read_text(encoding="utf-8").split(mark)
    readme.write_text(f"{before}{mark}\n{figures}\n{mark}{after}", encoding="utf-8")
