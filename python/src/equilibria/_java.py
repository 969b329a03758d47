"""Finds Java, and builds the command that runs the jar."""

from __future__ import annotations

import contextlib
import os
import re
import shlex
import shutil
import subprocess
import sys
import zlib
from pathlib import Path

from ._errors import JavaError

JAR = Path(__file__).with_name("equilibria-cli.jar")
MAIN = ["-cp", str(JAR), "io.equilibria.internal.cli.Main"]
OPTIONS = ["-XX:+UseSerialGC", "-XX:-UsePerfData", "-Xlog:disable"]
SAMPLE = b"{kind: bimatrix, A: [[3, 0], [0, 2]], B: [[2, 0], [0, 3]]}"
OLDEST_JAVA = 17
ADVICE = f"Java {OLDEST_JAVA} or later is needed; install it, or set JAVA_HOME"


def _executable() -> str:
    home = os.environ.get("JAVA_HOME")
    java = shutil.which("java", path=os.path.join(home, "bin") if home else None)
    if java is None:
        raise JavaError(ADVICE + (f" (it is now {home}, which holds no bin/java)" if home else ""))
    return java


def _require_recent(java: str) -> None:
    said = subprocess.run([java, "-version"], stdin=subprocess.DEVNULL, capture_output=True, text=True).stderr
    version = re.search(r'version "(\d+)[^"]*"', said)
    if version is None or int(version[1]) < OLDEST_JAVA:
        raise JavaError(f"{ADVICE} ({java} says: {version[0] if version else said.strip()})")


def _class_archive(java: str) -> Path:
    """Returns where the classes that start-up needs are recorded, for this installation and this Java."""
    cache = os.environ.get("EQUILIBRIA_CACHE") or os.path.join(
        os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache"), "equilibria")
    stamp = [(status.st_size, status.st_mtime_ns) for status in (JAR.stat(), os.stat(java))]
    return Path(cache, f"{zlib.crc32(os.fsencode(JAR))}-{zlib.crc32(repr(stamp).encode())}.jsa")


def _record(java: str, archive: Path) -> None:
    """Records the classes of one sample run. That only saves time, so a failure leaves an empty file and no error."""
    with contextlib.suppress(OSError):
        archive.parent.mkdir(parents=True, exist_ok=True)
        for outdated in archive.parent.glob(archive.name.partition("-")[0] + "-*.jsa"):
            outdated.unlink()
        archive.touch()
        partial = archive.with_suffix(f".{os.getpid()}")
        subprocess.run([java, *OPTIONS, f"-XX:ArchiveClassesAtExit={partial}", *MAIN, "solve", "--all", "-"],
                       input=SAMPLE, capture_output=True)
        partial.replace(archive)


def command(arguments: list[str], terminal: bool = False) -> list[str]:
    """Returns the command line that runs Equilibria with some arguments."""
    java = _executable()
    archive = _class_archive(java)
    if not archive.exists():
        _require_recent(java)
        # Pyomo allows only a few seconds for the version.
        if arguments not in (["-v"], ["-V"], ["--version"]):
            _record(java, archive)
    sharing = [f"-XX:SharedArchiveFile={archive}"] if archive.exists() and archive.stat().st_size else []
    own = shlex.split(os.environ.get("JAVA_OPTS", ""), posix=os.name == "posix")
    return [java, *OPTIONS, f"-Dequilibria.terminal={terminal}", *sharing, *own, *MAIN, *arguments]


def environment() -> dict[str, str]:
    """Java decodes file names by the locale, and the C locale would lose all but ASCII."""
    locale = os.environ.get("LC_ALL") or os.environ.get("LC_CTYPE") or os.environ.get("LANG") or "C"
    return {**os.environ, "LC_ALL": "C.UTF-8"} if locale in ("C", "POSIX") else dict(os.environ)


def main() -> int:
    """The command ``equilibria``."""
    try:
        line = command(sys.argv[1:], sys.stdout.isatty() and sys.stderr.isatty())
    except JavaError as error:
        print(f"equilibria: {error}", file=sys.stderr)
        return 4
    if os.name == "posix":
        os.execve(line[0], line, environment())
    return subprocess.run(line).returncode
