"""Open the book's notebooks in JupyterLab. Further arguments go to JupyterLab."""

import os
import sys

import nbformat
from jupyterlab.labapp import LabApp
from nbformat.sign import NotebookNotary

from tools.project import ROOT, notebooks


def main() -> None:
    # JupyterLab hides the stored pictures of a notebook that it does not trust.
    notary = NotebookNotary()
    for path in notebooks():
        notary.sign(nbformat.read(path, as_version=4))
    notary.store.close()
    os.chdir(ROOT)
    LabApp.launch_instance(["index.ipynb", *sys.argv[1:]])


if __name__ == "__main__":
    main()
