"""Runs the command line for `python -m gearwright`."""

import sys

from gearwright.cli import main

sys.exit(main())
