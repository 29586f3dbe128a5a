"""The command line, as ``pcal`` or ``python -m pcal``."""

import os
import subprocess
import sys

from pcal import _java
from pcal._errors import PcalError


def main() -> None:
    """Hands the arguments and the terminal to Java."""
    try:
        command = [*_java.command(serving=False), *sys.argv[1:]]
    except PcalError as error:
        sys.exit(f"error: {error}")
    if os.name == "posix":
        os.execve(command[0], command, _java.environment())
    # As bin/pcal.cmd does, since Java's arguments lose what the system's code page lacks.
    os.environ["PCAL_WINDOWS_ARGUMENTS"] = subprocess.list2cmdline(sys.argv[1:])
    sys.exit(subprocess.call(command, env=_java.environment()))


if __name__ == "__main__":
    main()
