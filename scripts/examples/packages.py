"""Fetches a package with its registry's own client, and unpacks it in a temporary folder."""

import subprocess
import sys
import tarfile
import tempfile
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path


@contextmanager
def debian(*packages: str) -> Iterator[Path]:
    """The files of Debian packages, each given as `name=version`."""
    with _downloaded("apt-get", "download", *packages) as folder:
        for archive in sorted(folder.glob("*.deb")):
            subprocess.run(["dpkg-deb", "--extract", archive, folder / "files"], check=True)
        yield folder / "files"


def pypi(package: str, member: str) -> str:
    """The text of one file in a wheel, given as `name==version`."""
    return pypi_bytes(package, member).decode()


def pypi_bytes(package: str, member: str) -> bytes:
    pip = (sys.executable, "-m", "pip", "download", "--no-deps", "--only-binary=:all:")
    with _downloaded(*pip, package) as folder, zipfile.ZipFile(next(folder.glob("*.whl"))) as wheel:
        return wheel.read(member)


def npm(package: str, member: str) -> str:
    """The text of one file in an npm package, given as `name@version`."""
    with _downloaded("npm", "pack", "--silent", package) as folder, tarfile.open(next(folder.glob("*.tgz"))) as tar:
        file = tar.extractfile(f"package/{member}")
        if file is None:
            raise FileNotFoundError(f"{member} is not a file in {package}")
        return file.read().decode()


@contextmanager
def _downloaded(*command: str) -> Iterator[Path]:
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run(command, cwd=folder, check=True, stdout=subprocess.DEVNULL)
        yield Path(folder)
