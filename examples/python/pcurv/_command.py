"""Running the command, and reading its JSON."""
import json
import os
import re
import subprocess
import tempfile
import warnings
from decimal import Decimal
from fractions import Fraction
from pathlib import Path
from typing import Any, Dict, List, Optional

Answer = Dict[str, Any]

BUNDLED = Path(__file__).with_name("bin") / ("pcurv.exe" if os.name == "nt" else "pcurv")


class PcurvError(Exception):
    """The command refused its input or failed, or the one prime that was asked for is bad."""


class PcurvWarning(UserWarning):
    """The text has a second plausible reading or a part that is ignored, or a guess is doubtful."""


def program() -> str:
    """Return $PCURV if that is set, or the command of the package, or else pcurv from the PATH."""
    return os.environ.get("PCURV") or (str(BUNDLED) if BUNDLED.exists() else "pcurv")


def number_text(value: Any) -> str:
    # Python limits the digits that str() and int() convert. Decimal does not.
    if isinstance(value, (int, Fraction)):
        return f"{Decimal(value.numerator)}/{Decimal(value.denominator)}"
    return str(value)


def number_of(text: str) -> Any:
    """Return the integer or the fraction that the command wrote as a string."""
    parts = [int(Decimal(part)) for part in text.split("/")]
    return parts[0] if len(parts) == 1 else Fraction(parts[0], parts[1])


def flags_of(options: Dict[str, Any]) -> List[str]:
    flags = []
    for name, value in options.items():
        if isinstance(value, dict):
            value = ",".join(f"{key}={number}" for key, number in value.items())
        elif isinstance(value, (list, tuple)):
            value = ",".join(number_text(item) if name == "start" else str(item) for item in value)
        if value is not None and value is not False:
            flags.append("--" + name.replace("_", "-") + ("" if value is True else f"={value}"))
    return flags


def call(command: str, text: Optional[str], primes: Optional[str],
         options: Dict[str, Any]) -> List[Answer]:
    """Return the JSON lines of a command on a text, or on no input if that is None."""
    arguments = [program(), command, "--json", *flags_of(options), *([] if text is None else ["-"])]
    with tempfile.TemporaryDirectory() as folder:
        # The system limits the length of an argument.
        if primes is not None:
            Path(folder, "primes").write_text(primes)
            arguments += ["-p", f"@{Path(folder, 'primes')}"]
        try:
            done = subprocess.run(arguments, input=text or "", capture_output=True,
                                  encoding="utf-8")
        except FileNotFoundError as error:
            raise PcurvError(f"cannot find {arguments[0]}: set $PCURV to the command") from error
        except OSError as error:
            raise PcurvError(f"cannot run {arguments[0]}: {error.strerror}") from error
    is_refused = done.returncode == 2 and (not done.stdout or command == "report")
    if done.returncode not in (0, 1, 2) or is_refused:
        raise PcurvError(done.stderr.strip())
    for message in re.findall(r"(?<=^pcurv: ).*warning: .*|^The guess is .*", done.stderr, re.M):
        warnings.warn(message, PcurvWarning, stacklevel=3)
    return [json.loads(line) for line in done.stdout.splitlines()]
