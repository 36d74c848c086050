"""Builds the package, with the pcurv command inside it. This is a build backend as in PEP 517.

It compiles with $CC, or else cc, and adds $CFLAGS. It needs nothing but the standard library.
"""
import base64
import hashlib
import io
import os
import re
import shlex
import stat
import subprocess
import sysconfig
import tarfile
import tempfile
import zipfile
from pathlib import Path
from typing import Any, Dict, List

HERE = Path(__file__).resolve().parent
# A source archive carries the C sources in a folder of its own.
BUNDLED = "sources"
ROOT = HERE / BUNDLED if (HERE / BUNDLED).is_dir() else HERE.parents[1]
C_SOURCES = ["pcurv*.h", "pcurv_impl/*/*.h", "examples/pcurv/*.[ch]"]
PROGRAM = "pcurv/bin/pcurv" + (".exe" if os.name == "nt" else "")


def version() -> str:
    found: List[str] = re.findall(r'#define PCURV_VERSION "(.*)"',
                                  (ROOT / "pcurv_ff.h").read_text(encoding="utf-8"))
    return found[0]


def metadata() -> bytes:
    return (f"Metadata-Version: 2.1\nName: pcurv\nVersion: {version()}\n"
            "Summary: The p-curvature, factors and algebraicity of linear differential operators\n"
            "Requires-Python: >=3.8\n").encode()


def compile_command() -> bytes:
    compiler = shlex.split(os.environ.get("CC", "cc"))
    flags = ["-O2", "-pthread", *shlex.split(os.environ.get("CFLAGS", ""))]
    with tempfile.TemporaryDirectory() as folder:
        program = Path(folder, Path(PROGRAM).name)
        source = ROOT / "examples/pcurv/main.c"
        try:
            subprocess.run([*compiler, *flags, f"-I{ROOT}", source, "-o", program], check=True)
        except FileNotFoundError:
            raise SystemExit(f"pcurv: there is no C compiler {compiler[0]}: install one, or set "
                             "$CC, or install a wheel that was built elsewhere") from None
        return program.read_bytes()


def python_files() -> Dict[str, bytes]:
    paths = [*HERE.glob("pcurv/*.py"), HERE / "pcurv/py.typed"]
    return {path.relative_to(HERE).as_posix(): path.read_bytes() for path in sorted(paths)}


def record_line(name: str, content: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()
    return f"{name},sha256={digest},{len(content)}\n"


def build_wheel(wheel_directory: str, config_settings: Any = None,
                metadata_directory: Any = None) -> str:
    # The command is a program, and so serves every version of Python on this platform.
    tag = "py3-none-" + re.sub(r"[-.]", "_", sysconfig.get_platform())
    info = f"pcurv-{version()}.dist-info"
    files = {
        **python_files(),
        PROGRAM: compile_command(),
        f"{info}/METADATA": metadata(),
        f"{info}/WHEEL":
            f"Wheel-Version: 1.0\nGenerator: pcurv\nRoot-Is-Purelib: false\nTag: {tag}\n".encode(),
        f"{info}/entry_points.txt": b"[console_scripts]\npcurv = pcurv.__main__:main\n",
    }
    record = "".join(record_line(name, content) for name, content in files.items())
    files[f"{info}/RECORD"] = f"{record}{info}/RECORD,,\n".encode()
    wheel = f"pcurv-{version()}-{tag}.whl"
    with zipfile.ZipFile(Path(wheel_directory, wheel), "w") as archive:
        for name, content in files.items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = (stat.S_IFREG | (0o755 if name == PROGRAM else 0o644)) << 16
            archive.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return wheel


def build_sdist(sdist_directory: str, config_settings: Any = None) -> str:
    folder = f"pcurv-{version()}"
    files = {**python_files(), "PKG-INFO": metadata()}
    for name in ("pyproject.toml", "backend.py"):
        files[name] = (HERE / name).read_bytes()
    for path in (path for pattern in C_SOURCES for path in sorted(ROOT.glob(pattern))):
        files[f"{BUNDLED}/{path.relative_to(ROOT).as_posix()}"] = path.read_bytes()
    with tarfile.open(Path(sdist_directory, f"{folder}.tar.gz"), "w:gz") as archive:
        for name, content in files.items():
            entry = tarfile.TarInfo(f"{folder}/{name}")
            entry.size = len(content)
            archive.addfile(entry, io.BytesIO(content))
    return f"{folder}.tar.gz"
