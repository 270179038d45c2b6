"""`python -m famsched` is the command `famsched`."""

import sys

from famsched.cli import main

if __name__ == "__main__":
    sys.exit(main())
