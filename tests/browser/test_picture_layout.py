"""As Chromium lays them out, the pictures' words are whole and clear of each other."""

import pytest

from famsched import Schedule, solve
from famsched.drawing import gantt, staircase_chart
from famsched.examples import from_triples, kiln, random_instance, tight_instance
from famsched.explorers import explore
from famsched.explorers.registry import NAMES

FAULTS = """(svg) => {
  const frame = svg.getBoundingClientRect();
  const texts = [...svg.querySelectorAll("text")]
    .map((text) => [text.textContent, text.getBoundingClientRect()])
    .filter(([, box]) => box.width);
  const across = (a, b) => Math.min(a.right, b.right) - Math.max(a.left, b.left);
  const down = (a, b) => Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top);
  const faults = [];
  texts.forEach(([words, box], i) => {
    if (across(box, frame) < box.width - 1 || down(box, frame) < box.height - 1) {
      faults.push(`${words} is cut off`);
    }
    if (box.height < 10) faults.push(`${words} is tiny`);
    for (const [others, other] of texts.slice(0, i)) {
      if (across(box, other) > 1 && down(box, other) > 4) {
        faults.push(`${words} is on ${others}`);
      }
    }
  });
  return faults;
}"""


@pytest.fixture(scope="module")
def pictures():
    long_names = from_triples([("a rather long name " * 4, 10**25, 3), ("W" * 9, 0, 0)])
    instances = [
        long_names,
        tight_instance(6),
        *(random_instance(n, n, 1 + n // 9, 3 * n, 30) for n in (8, 25, 60, 150, 3000)),
    ]
    schedules = [solve(instance, "family-rule").schedule for instance in instances]
    schedules += [Schedule.in_release_order([j] for j in i.jobs) for i in instances]
    return [
        *(explore(name).view().picture for name in NAMES),
        *map(gantt, [Schedule([]), *schedules]),
        staircase_chart(kiln()),
        staircase_chart(long_names),
    ]


@pytest.mark.parametrize("width", [300, 599, 600, 760])
def test_words_are_legible_at_every_width(page, pictures, width):
    page.set_content(f'<div style="width:{width}px">{"".join(pictures)}</div>')
    charts = page.locator("svg[role=img]")
    assert charts.count() == len(pictures)
    faults = charts.evaluate_all(f"(all) => all.map({FAULTS})")
    assert {place: found for place, found in enumerate(faults) if found} == {}
