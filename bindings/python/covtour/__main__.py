"""Starts the `covtour` command, a program that the wheel holds beside the library."""

import os
import signal
import subprocess
import sys
from pathlib import Path
from typing import NoReturn


def main() -> NoReturn:
    program = Path(__file__).with_name("covtour.exe" if sys.platform == "win32" else "covtour")
    if not program.is_file():
        sys.exit("covtour: this package was built without the command")
    if sys.platform == "win32":
        # Windows cannot replace a process. Ctrl-C reaches both, and the command must be left to write its plan.
        signal.signal(signal.SIGINT, lambda *_: None)
        sys.exit(subprocess.call([program, *sys.argv[1:]]))
    # Python ignores these, and the command would inherit that.
    for ignored in (signal.SIGPIPE, signal.SIGXFSZ):
        signal.signal(ignored, signal.SIG_DFL)
    os.execv(program, ["covtour", *sys.argv[1:]])


if __name__ == "__main__":
    main()
