"""The command line, as ``pcal`` or ``python -m pcal``."""

import os
import subprocess
import sys

from pcal import _java
from pcal._errors import PcalError


def main() -> None:
    """Hands the arguments and the terminal to Java."""
    try:
        command = [*_java.command("org.pcal.cli.Main", progress=sys.stderr.isatty()), *sys.argv[1:]]
    except PcalError as error:
        sys.exit(f"error: {error}")
    if os.name == "posix":
        os.execve(command[0], command, _java.environment())
    sys.exit(subprocess.call(command, env=_java.environment()))


if __name__ == "__main__":
    main()
