"""Runs the commands and programs of the README and the tutorial, in a copy of the project.

In a `console` block, each line that starts with `$ ` is run, and must print the lines under it,
where `...` stands for anything. A `c` block is saved as example.c for the commands that follow.
"""
import re
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


class Docs(unittest.TestCase):
    def run_block(self, block, folder):
        for command, expected in re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", block, re.M):
            run = subprocess.run(["bash", "-o", "pipefail", "-c", command], cwd=folder,
                                 capture_output=True, text=True)
            pattern = re.escape(expected).replace("\\.\\.\\.\\\n", ".*").replace(r"\.\.\.", ".*")
            self.assertEqual(run.returncode, 0, f"{command}\n{run.stdout}{run.stderr}")
            self.assertRegex(run.stdout, re.compile(rf"\A{pattern}\Z", re.S), command)

    def test_pages(self):
        with tempfile.TemporaryDirectory() as parent:
            folder = Path(parent) / "pcurv"
            shutil.copytree(ROOT, folder, ignore=shutil.ignore_patterns("build", ".*"))
            for page in ("README.md", "docs/tutorial.md"):
                blocks = re.findall(r"^```(\w*)\n(.*?)^```", (ROOT / page).read_text(), re.M | re.S)
                self.assertEqual({kind for kind, _ in blocks}, {"c", "console"})
                for kind, block in blocks:
                    if kind == "c":
                        (folder / "example.c").write_text(block)
                    else:
                        self.run_block(block, folder)

    def test_first_program_is_the_example(self):
        program = (ROOT / "examples/airy.c").read_text()
        self.assertIn(program, (ROOT / "README.md").read_text())
        self.assertLessEqual(program.count("\n"), 20)

    def test_manuals_have_every_option(self):
        source = (ROOT / "examples/pcurv/help.h").read_text()
        options = set(re.findall(r'{"(--[a-z-]+)"', source))
        self.assertGreater(len(options), 20)
        for page in ("docs/command.md", "docs/pcurv.1"):
            text = (ROOT / page).read_text().replace("\\-", "-")
            self.assertEqual([option for option in options if option not in text], [], page)

    def test_links(self):
        for page in [ROOT / "README.md", *ROOT.glob("docs/*.md")]:
            for target in re.findall(r"\]\(([\w./-]+)(?:#[\w-]+)?\)", page.read_text()):
                self.assertTrue((page.parent / target).exists(), f"{page}: {target}")


if __name__ == "__main__":
    unittest.main()
