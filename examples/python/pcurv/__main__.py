"""The pcurv command that comes with the package, also as `python -m pcurv`."""
import os
import signal
import subprocess
import sys

from ._command import BUNDLED


def main() -> None:
    if not BUNDLED.exists():
        sys.exit("pcurv: this copy of the package has no command: install it with pip")
    if os.name == "nt":
        sys.exit(subprocess.call([str(BUNDLED), *sys.argv[1:]]))
    # Python ignores this signal, and the command would inherit that.
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    os.execv(BUNDLED, ["pcurv", *sys.argv[1:]])


if __name__ == "__main__":
    main()
