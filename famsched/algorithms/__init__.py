"""One module for each algorithm. None knows of files, pictures or notebooks."""
