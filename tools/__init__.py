"""The project's commands. Run each from the top folder, as `python -m tools.NAME`."""
