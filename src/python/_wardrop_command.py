"""The `wardrop` command that pip installs. It hands the process over to the real program.

It stands outside the package, so that starting it does not import NumPy and pandas.
"""

import os
import signal
import sys


def main() -> None:
    """Replaces this process by the program, whose signals and exit status are then its own."""
    # Python ignores these two, and the program would inherit that.
    for number in (signal.SIGPIPE, signal.SIGXFSZ):
        signal.signal(number, signal.SIG_DFL)
    program = os.path.join(os.path.dirname(__file__), "wardrop", "wardrop")
    os.execv(program, ["wardrop", *sys.argv[1:]])
