"""Pictures with controls, each defined once for JupyterLab and for the site."""

from famsched.explorers.registry import explore

__all__ = ["explore"]
