"""Commands that measure famsched. See README.md in this folder."""
