"""Says whether this Python can build the wheel and install it elsewhere, without a network."""

import importlib.metadata
import sys


def present() -> bool:
    """pip has --python from 22.3. Before 70.1, setuptools needs the package wheel."""
    setuptools = _version("setuptools")
    builds = setuptools >= (70, 1) or (setuptools >= (64,) and bool(_version("wheel")))
    return builds and _version("pip") >= (22, 3)


def _version(package: str) -> tuple[int, ...]:
    try:
        parts = importlib.metadata.version(package).split(".")[:2]
    except importlib.metadata.PackageNotFoundError:
        return ()
    return tuple(int(part) for part in parts if part.isdigit())


if __name__ == "__main__":
    sys.exit(0 if present() else 1)
