# Find out early when a new release of a dependency breaks the book. Nothing is
# committed or published from here.
name: Newest dependencies

on:
  schedule:
    - cron: "23 4 * * 1"
  workflow_dispatch:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    timeout-minutes: 45
    env:
      REQUIREMENTS: requirements.in
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-python@v6
        with:
          python-version: "3.13"
      - name: Install, and list the versions
        run: make environment && .venv/bin/python -m pip freeze
      # Figures differ between versions of matplotlib, so the stored outputs would not
      # match. The notebooks' assertions run here, and a failing one fails the step.
      - name: Refresh the notebooks' outputs
        run: make refresh && git diff --stat
      - name: Build the book and run all tests
        run: bash .ci/run
