"""The command as a process: shards, kills, full disks, terminals, limits, and other programs.

    PCURV=build/pcurv python3 test/system/test_command.py
"""
import json
import os
import pty
import random
import re
import resource
import signal
import subprocess
import tempfile
import time
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PCURV = os.environ["PCURV"] = str(Path(os.environ.get("PCURV", ROOT / "build/pcurv")).resolve())
APERY = str(ROOT / "examples/equations/apery.txt")
SWEEP = ["--each", "-p", "2..3000", str(ROOT / "test/data/equations.txt")]
LONG_JOB = ["--method", "walk", "-p", "1000000000039", APERY, "--force"]


def pcurv(*arguments, **options):
    return subprocess.run([PCURV, *map(str, arguments)], capture_output=True, text=True, **options)


def limit(kind, value):
    return lambda: resource.setrlimit(kind, (value, value))


def wait_until(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.001)


class Command(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        self.file = self.folder / "results.jsonl"

    def unbroken(self, arguments):
        whole = self.folder / "whole.jsonl"
        self.assertEqual(pcurv(*arguments, "--output", whole).returncode, 0)
        return whole.read_bytes()

    def test_output_depends_on_no_resource(self):
        expected = pcurv(*SWEEP, "--json", "--threads", 1).stdout
        for flags in (["--threads", 5], ["--method", "bsgs"], ["--backend", "portable"],
                      ["--threads", 8, "--memory", "64K"]):
            self.assertEqual(pcurv(*SWEEP, "--json", *flags).stdout, expected)

    def test_shards_are_even_and_complete(self):
        whole = pcurv(*SWEEP, "--json").stdout.splitlines()
        parts = [pcurv(*SWEEP, "--json", "--shard", f"{k}/7").stdout.splitlines()
                 for k in range(1, 8)]
        self.assertEqual(sorted(sum(parts, [])), sorted(whole))
        loads = [sum(json.loads(line)["p"] ** 0.5 for line in part) for part in parts]
        self.assertLess(max(loads), 1.1 * min(loads))

    def test_gnu_parallel_recipe(self):
        subprocess.run([ROOT / "examples/cluster/parallel.sh", "3", self.folder / "parts", *SWEEP],
                       check=True, stdin=subprocess.DEVNULL)
        lines = b"".join(path.read_bytes() for path in (self.folder / "parts").iterdir())
        self.assertEqual(sorted(lines.splitlines()), sorted(self.unbroken(SWEEP).splitlines()))

    def test_gnu_parallel_leaves_the_equation_alone(self):
        sweep = ["-p", "2..50", "-e", "y'' + x^{-1} y + {1} y' # ::: $HOME"]
        subprocess.run([ROOT / "examples/cluster/parallel.sh", "3", self.folder / "{1} a", *sweep],
                       check=True, stdin=subprocess.DEVNULL)
        lines = b"".join(path.read_bytes() for path in (self.folder / "{1} a").iterdir())
        self.assertEqual(sorted(lines.splitlines()), sorted(self.unbroken(sweep).splitlines()))

    def test_a_refusal_for_time_is_not_stored(self):
        text = "a: Dx^2 - x\na: Dx - x\n"
        sweep = ["--each", "-p", "4611686018427387847", "-e", text, "--output", self.file]
        for flags in ([], ["--resume"]):
            run = pcurv(*sweep, *flags)
            self.assertEqual(run.returncode, 2)
            self.assertIn("estimated time", run.stderr)
            [line] = map(json.loads, self.file.read_text().splitlines())
            self.assertEqual((line["order"], line["entry"]), (1, 2))

    def test_stale_lines_of_release_1_0_are_redone(self):
        sweep = ["--each", "-p", "5,7", ROOT / "test/data/stale.txt"]
        old = (ROOT / "test/data/stale.jsonl").read_text()
        # That release wrote the file. A line of it is made a refusal, as a slow job would be.
        refusal = '"error","reason":"the estimated time is 3 days or more: use --force"}'
        self.file.write_text(re.sub('"ok".*', refusal, old, count=1))
        self.assertEqual(pcurv(*sweep, "--output", self.file, "--resume", "--force").returncode, 0)
        self.assertEqual(self.file.read_bytes(), self.unbroken(sweep))
        replaced = Path(f"{self.file}.replaced").read_text().splitlines()
        self.assertEqual(sorted(json.loads(line)["label"] for line in replaced),
                         ["4", "4", "5", "5", "maple", "maple"])
        self.assertLessEqual(set(replaced), set(old.splitlines()))

    def test_guesses_of_release_1_1_are_kept_or_redone(self):
        sweep = ["--terms", "--each", "-p", "101,103", ROOT / "test/data/sequences.txt"]
        old = (ROOT / "test/data/sequences.jsonl").read_text().splitlines()
        self.file.write_text("".join(line + "\n" for line in old[:-1]))
        pcurv(*sweep, "--output", self.file, "--resume")
        lines = self.file.read_text().splitlines()
        replaced = Path(f"{self.file}.replaced").read_text().splitlines()
        answers = [line for line in old[:-1] if json.loads(line)["status"] == "ok"]
        self.assertEqual([line for line in answers if line not in lines], replaced)
        self.assertEqual({json.loads(line)["label"] for line in replaced}, {"roots"})
        fresh = [json.loads(line) for line in pcurv(*sweep, "--json").stdout.splitlines()]
        for key in ("label", "p", "status", "invariant_factors"):
            self.assertEqual([json.loads(line).get(key) for line in lines],
                             [answer.get(key) for answer in fresh])

    def test_a_file_of_release_1_1_resumes_unchanged(self):
        sweep = ["--each", "-p", "5,7", ROOT / "test/data/namesakes.txt"]
        old = (ROOT / "test/data/namesakes.jsonl").read_text()
        self.assertTrue('"entry":' in old and '"revision":' in old)
        for kept in range(old.count("\n") + 1):
            self.file.write_text("".join(old.splitlines(keepends=True)[:kept]))
            self.assertEqual(pcurv(*sweep, "--output", self.file, "--resume").returncode, 0)
            self.assertEqual(self.file.read_text(), old)

    def test_lines_come_while_later_terms_are_guessed(self):
        noise = random.Random(1)
        hard = ",".join(str(noise.randrange(10**9)) for _ in range(100001))
        terms = self.folder / "terms.txt"
        terms.write_text(f"easy: 1,2,4,8,16,32,64,128\nhard: {hard}\n")
        arguments = [PCURV, "--terms", "--each", "--json", "-p", "101", terms]
        with subprocess.Popen(arguments, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as run:
            self.assertEqual(json.loads(run.stdout.readline())["label"], "easy")
            self.assertIsNone(run.poll())
            run.terminate()

    def test_closed_standard_error(self):
        sweep = ["--each", "-p", "5,7", "-e", "Dx + (\nDx", "--output", self.file]
        subprocess.run([PCURV, *sweep], stdout=subprocess.DEVNULL, preexec_fn=lambda: os.close(2))
        self.assertEqual(len([json.loads(line) for line in self.file.read_text().splitlines()]), 4)

    def test_threads_follow_affinity(self):
        one = {min(os.sched_getaffinity(0))}
        job = ["-p", 2305843009213693951, APERY]
        self.assertEqual(pcurv(*job, preexec_fn=lambda: os.sched_setaffinity(0, one)).stderr,
                         pcurv(*job, "--threads", 1).stderr)

    def test_pari_and_python_read_long_matrices(self):
        arguments = ["-p", 10007, "-e", "(x^2 + 3)*Dx^2 + x*Dx - 5*x - 1"]
        whole = pcurv("matrix", *arguments).stdout.splitlines()
        local = pcurv("at", "--point", 4, *arguments).stdout.splitlines()
        script = (f"N = {whole[2]};\nd = {whole[4]};\nA = {local[2]};\n"
                  "print(Mod(1, 10007)*subst(N, x, 4)/subst(d, x, 4) == A)\n")
        run = subprocess.run(["gp", "-q", "-f"], input=script, capture_output=True, text=True)
        self.assertEqual(run.stdout, "1\n", run.stderr[:300])
        compile(whole[2].strip(), "matrix", "eval")

    def test_resume_after_kills(self):
        sweep = ["-p", "2..60000", APERY]
        expected = self.unbroken(sweep)
        self.file.touch()
        for part, how in enumerate([signal.SIGKILL, signal.SIGINT, signal.SIGKILL], 1):
            command = [PCURV, *sweep, "--output", self.file, "--resume"]
            with subprocess.Popen(command, stdout=subprocess.DEVNULL, preexec_fn=lambda:
                                  signal.signal(signal.SIGINT, signal.SIG_DFL)) as run:
                wait_until(lambda: self.file.stat().st_size > part * len(expected) // 8)
                run.send_signal(how)
            self.assertTrue(expected.startswith(self.file.read_bytes()))
        self.assertEqual(pcurv(*sweep, "--output", self.file, "--resume").returncode, 0)
        self.assertEqual(self.file.read_bytes(), expected)

    def test_resume_from_every_byte(self):
        sweep = ["-p", "2..5", "-e", "Dx^2 - x/3"]
        expected = self.unbroken(sweep)
        for size in range(len(expected) + 1):
            self.file.write_bytes(expected[:size])
            self.assertEqual(pcurv(*sweep, "--output", self.file, "--resume").returncode, 0)
            self.assertEqual(self.file.read_bytes(), expected)

    def test_two_runs_do_not_share_a_file(self):
        arguments = [*LONG_JOB, "-p", "5", "--threads", "1", "--output", self.file, "--resume"]
        with subprocess.Popen([PCURV, *arguments]) as first:
            try:
                wait_until(lambda: self.file.exists() and self.file.stat().st_size)
                second = pcurv(*arguments, timeout=60)
            finally:
                first.kill()
        self.assertEqual(second.returncode, 2)
        self.assertIn("another run", second.stderr)

    def test_full_disk(self):
        expected = self.unbroken(SWEEP)
        run = pcurv(*SWEEP, "--output", self.file, preexec_fn=limit(resource.RLIMIT_FSIZE, 5000))
        self.assertEqual(run.returncode, 3)
        self.assertEqual(self.file.read_bytes(), expected[:expected.rindex(b"\n", 0, 5000) + 1])
        self.assertEqual(pcurv(*SWEEP, "--output", self.file, "--resume").returncode, 0)
        self.assertEqual(self.file.read_bytes(), expected)
        with open("/dev/full", "w") as full:
            run = subprocess.run([PCURV, *SWEEP], stdout=full, stderr=subprocess.PIPE)
        self.assertEqual(run.returncode, 3)

    def test_progress_only_on_a_terminal(self):
        reader, terminal = pty.openpty()
        options = {"env": {"TERM": "xterm"},
                   "preexec_fn": lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)}
        with subprocess.Popen([PCURV, *LONG_JOB], stderr=subprocess.PIPE, **options) as piped, \
                subprocess.Popen([PCURV, *LONG_JOB], stderr=terminal, **options) as shown:
            signal.alarm(120)
            seen = b""
            while seen.count(b" left") < 3:
                seen += os.read(reader, 200)
            for run in (piped, shown):
                run.send_signal(signal.SIGINT)
                self.assertEqual(run.wait(), -signal.SIGINT)
            signal.alarm(0)
            self.assertEqual(piped.stderr.read(), b"")
        self.assertIn(b"% done", seen)

    def test_a_search_shows_its_stage(self):
        reader, terminal = pty.openpty()
        job = [PCURV, "factor", "-p", "1125899906842597", "-e", "Dx^2 - x"]
        with subprocess.Popen(job, stderr=terminal, env={"TERM": "xterm"}) as run:
            signal.alarm(120)
            seen = b""
            while b"so far" not in seen:
                seen += os.read(reader, 200)
            signal.alarm(0)
            run.kill()
        self.assertIn(b"computing the p-curvature", seen)
        self.assertNotIn(b"%", seen)

    def test_a_report_fits_one_screen(self):
        hard = "*".join(f"((x^3 + {3**(40 * k)}*x + {k})*Dx^2 + {k}*Dx + x)" for k in (1, 2, 3))
        texts = [path.read_text() for path in (ROOT / "examples/equations").iterdir()]
        for text in [*texts, hard, (ROOT / "test/data/four_factors.txt").read_text()]:
            screen = pcurv("--compose", "--seconds", 60, "-", input=text).stdout
            self.assertTrue(screen.startswith("Verdict"), text)
            self.assertLessEqual(screen.count("\n"), 24, screen)
            self.assertLessEqual(max(map(len, screen.splitlines())), 100, screen)

    def test_a_report_has_the_answers_of_the_commands(self):
        for name, terms in [("apery_terms.txt", ["--terms"]), ("algebraic.txt", [])]:
            path = ROOT / "examples/equations" / name
            report = json.loads(pcurv("--json", path).stdout)
            self.assertEqual(report["text"], pcurv(path).stdout)
            whole = pcurv("--full", path).stdout
            self.assertTrue(all(line["formula"] in whole for line in report["lines"]))
            series = [["extend", "--next", 5]] if terms else []
            for command in [["show"], ["algebraic"], ["factor"], *series]:
                answer = json.loads(pcurv(*command, *terms, "--json", path).stdout)
                part = report[command[0]]
                self.assertEqual(part, {key: answer[key] for key in part})
            primes = [p for key in ("zero", "nilpotent") for p in report["summary"][key]]
            sweep = pcurv("-p", f"2..{max(primes)}", *terms, "--summary-only", "--json", path)
            summary = json.loads(sweep.stdout)["summary"]
            for key in ("count", "zero", "nilpotent", "not_nilpotent", "bad_reduction", "evidence"):
                self.assertEqual(report["summary"][key], summary[key])

    def test_the_commands_that_a_report_names_work(self):
        for name, text, flags in [("it's", "Dx^2 + a*Dx*x", ["--compose", "--set", "a=1/2"]),
                                  ("terms", "1 2 6 20 70 252 924 3432 12870", []),
                                  ("values", "n*a(n) = (4*n - 2)*a(n-1) + 1, a(0) = 1", [])]:
            (self.folder / name).write_text(text)
            report = json.loads(pcurv("--json", "--seconds", 0, *flags, self.folder / name).stdout)
            commands = {line["command"] for line in report["lines"] if "command" in line}
            self.assertGreater(len(commands), 1)
            for command in commands:
                run = subprocess.run(command, shell=True, capture_output=True, text=True,
                                     env={"PATH": os.path.dirname(PCURV)})
                self.assertEqual(run.returncode, 0, command + run.stderr)
                self.assertNotIn("skipped", run.stdout)

    def test_help_is_tidy_and_its_examples_work(self):
        commands = re.findall(r"^  ([a-z]+)  ", pcurv("help").stdout, re.M)
        self.assertEqual(len(commands), 12)
        for command in commands:
            text = pcurv("help", command).stdout
            self.assertEqual(pcurv(command, "--help").stdout, text)
            self.assertLessEqual(max(map(len, (text + pcurv("--help").stdout).splitlines())), 80)
            [example] = re.findall(r"^  (pcurv .*)", text, re.M)
            subprocess.run(example, shell=True, check=True, capture_output=True,
                           env={"PATH": os.path.dirname(PCURV)})

    def test_refusals_need_little_memory(self):
        for text in ["x+" * (9 << 20), "x+" * (7 << 20) + "Dx^2000", "(x + Dx + 1)^1000",
                     "Dx + " + "(x^999999 + 1) + (" * 5000 + "1" + ")" * 5000,
                     "Dx" + "".join(f" + 1/(x^9999 + {k})" for k in range(5000)),
                     "[" + "1," * (1 << 20) + "1]"]:
            run = pcurv("-p", 101, "--threads", 1, "-", input=text,
                        preexec_fn=limit(resource.RLIMIT_AS, 256 << 20))
            self.assertEqual(run.returncode, 2, run.stderr)
            self.assertIn("limit", run.stderr)

    def test_pari_reads_the_text_as_the_json(self):
        operator = "(x^2 + 3)*Dx^3 + (x - 1)*Dx - 5*x^2"
        for text, modulus in [(operator, None), ("[[1/x, 0, 0], [0, 1/x, 0], [0, 0, x^2]]", None),
                              (operator + " + (g + 2)*x*Dx^2 - g*x", "g^2 + 1")]:
            arguments = ["-p", 103, "-e", text] + (["--modulus", modulus] if modulus else [])
            printed = pcurv(*arguments).stdout.splitlines()[2]
            lists = json.loads(pcurv(*arguments, "--json").stdout)["invariant_factors"]
            script = f"""T; X; g = ffgen(Mod(1, 103)*({modulus or 'g'})); one = g^0;
                element(c) = one*if(type(c) == "t_VEC", subst(Polrev(c, 'v), 'v, g), c);
                monic(f) = my(c = [Polrev(apply(element, a), X) | a <- f]); Polrev(c, T)/c[#c];
                theirs = concat([vector(pair[2], i, one*pair[1]) | pair <- {printed}]);
                print(theirs == [monic(f) | f <- {lists}, #f > 1])
                """
            run = subprocess.run(["gp", "-q", "-f"], input=script, capture_output=True, text=True)
            self.assertEqual(run.stdout, "1\n", run.stderr)


if __name__ == "__main__":
    unittest.main()
