"""Shows that each check which a proof rests on is held in place by a test.

    CC=tcc python3 test/mutations/run.py [WORD...]

It makes each change of checks.txt in a copy of the project, and expects the named test to fail
there. With words, it takes only the changes whose heading has one. Any C compiler serves, and tcc
is the quickest.
"""
import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
# A change can make a search endless. Its test then never passes either.
SECONDS = 30


def read_changes():
    """Yields the heading, file, test, old code and new code of each."""
    text = re.sub(r"^#.*\n", "", (ROOT / "test/mutations/checks.txt").read_text(), flags=re.M)
    for block in text.strip().split("\n\n"):
        heading, place, old, new = block.split("\n")
        yield (heading, *place.split(), old[2:], new[2:])


def changed(source, old, new):
    """The source with `new` for the one `old`, however that is broken into lines."""
    tokens = re.findall(r"\w+|\S", old)
    result, count = re.subn(r"\s*".join(map(re.escape, tokens)), lambda _: new, source)
    if count != 1:
        sys.exit(f"this code stands {count} times, and not once: {old}")
    return result


def passes(folder, test):
    compiler = os.environ.get("CC", "cc")
    subprocess.run([compiler, "-w", "-I.", "test/unit/main.c", "-o", "unit", "-lpthread"],
                   cwd=folder, check=True)
    try:
        run = subprocess.run(["./unit", "--quick", test], cwd=folder, capture_output=True,
                             timeout=SECONDS)
    except subprocess.TimeoutExpired:
        return False
    return run.returncode == 0


def main():
    words = sys.argv[1:] or [""]
    changes = [change for change in read_changes() if any(word in change[0] for word in words)]
    missed = 0
    with tempfile.TemporaryDirectory() as parent:
        folder = Path(parent) / "pcurv"
        shutil.copytree(ROOT, folder, ignore=shutil.ignore_patterns("build", ".*"))
        for test in {change[2] for change in changes}:
            if not passes(folder, test):
                sys.exit(f"the test {test} does not pass as it is")
        for heading, file, test, old, new in changes:
            path = folder / "pcurv_impl" / file
            source = path.read_text()
            path.write_text(changed(source, old, new))
            caught = not passes(folder, test)
            path.write_text(source)
            missed += not caught
            print("caught" if caught else "MISSED", f"by {test}:", heading, flush=True)
    print(f"{len(changes) - missed} passed, {missed} failed")
    return bool(missed) or not changes


if __name__ == "__main__":
    sys.exit(main())
