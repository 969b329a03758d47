"""Builds the wheel and the source archive (PEP 517), with the product's jar inside both."""

from __future__ import annotations

import base64
import hashlib
import io
import os
import re
import shutil
import subprocess
import tarfile
import zipfile
from pathlib import Path

HERE = Path(__file__).resolve().parent.parent
JAR = "equilibria-cli.jar"


def _jar() -> bytes:
    """Returns the jar of a source archive, or else builds that of the checkout."""
    packed = HERE / "src" / "equilibria" / JAR
    if packed.exists():
        return packed.read_bytes()
    root = HERE.parent
    maven = shutil.which("mvn")
    if os.name == "posix":
        # The checkout's launcher builds only if a source has changed, and says what is missing.
        subprocess.run([str(root / "bin" / "equilibria"), "--version"], check=True)
        return (root / "equilibria" / "target" / "launcher" / "lib" / JAR).read_bytes()
    if maven is None:
        raise RuntimeError("building needs Maven (mvn) and JDK 17 or later; a wheel needs only Java")
    subprocess.run([maven, "-B", "-q", "-Dlauncher", "-pl", "equilibria", "-am", "package"], cwd=root, check=True)
    return (root / "equilibria" / "target" / "launcher" / JAR).read_bytes()


def _version(jar: bytes) -> str:
    manifest = zipfile.ZipFile(io.BytesIO(jar)).read("META-INF/MANIFEST.MF").decode()
    return str(re.findall(r"Implementation-Version: (\S+)", manifest)[0]).replace("-SNAPSHOT", ".dev0")


def _metadata(version: str) -> bytes:
    return (
        f"Metadata-Version: 2.1\nName: equilibria\nVersion: {version}\n"
        "Summary: Equilibria of games, quadratic programs and markets, exact and proved\n"
        "Requires-Python: >=3.9\nRequires-External: Java (>=17)\n"
    ).encode()


def _package(jar: bytes) -> dict[str, bytes]:
    folder = HERE / "src" / "equilibria"
    files = {f"equilibria/{path.name}": path.read_bytes() for path in sorted(folder.glob("*.py"))}
    return {**files, "equilibria/py.typed": b"", f"equilibria/{JAR}": jar}


def _record(name: str, content: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()
    return f"{name},sha256={digest},{len(content)}\n"


def build_wheel(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    jar = _jar()
    version = _version(jar)
    info = f"equilibria-{version}.dist-info"
    files = _package(jar)
    files[f"{info}/METADATA"] = _metadata(version)
    files[f"{info}/WHEEL"] = b"Wheel-Version: 1.0\nGenerator: equilibria\nRoot-Is-Purelib: true\nTag: py3-none-any\n"
    files[f"{info}/entry_points.txt"] = b"[console_scripts]\nequilibria = equilibria._java:main\n"
    files[f"{info}/RECORD"] = ("".join(_record(*file) for file in files.items()) + f"{info}/RECORD,,\n").encode()
    wheel = f"equilibria-{version}-py3-none-any.whl"
    with zipfile.ZipFile(Path(wheel_directory, wheel), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return wheel


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    jar = _jar()
    version = _version(jar)
    files = {f"src/{name}": content for name, content in _package(jar).items()}
    files.update({name: (HERE / name).read_bytes() for name in ("pyproject.toml", "build_backend/backend.py")})
    files["PKG-INFO"] = _metadata(version)
    sdist = f"equilibria-{version}.tar.gz"
    with tarfile.open(Path(sdist_directory, sdist), "w:gz") as archive:
        for name, content in files.items():
            entry = tarfile.TarInfo(f"equilibria-{version}/{name}")
            entry.size = len(content)
            archive.addfile(entry, io.BytesIO(content))
    return sdist
