# Each target is one Python command. Without make, see docs/contributing.md.
PYTHON ?= python3
PORT ?= 8000
REQUIREMENTS ?= requirements.txt
RUN = .venv/bin/python -m

.PHONY: serve book test lab refresh faults environment

serve: book
	$(RUN) tools.serve --port $(PORT)

book: environment
	$(RUN) tools.build

test: environment
	$(RUN) tools.test

lab: environment
	$(RUN) tools.lab

refresh: environment
	$(RUN) tools.refresh $(NOTEBOOKS)

faults: environment
	$(RUN) tools.plant_faults

environment:
	@$(PYTHON) -m tools.environment $(REQUIREMENTS)
