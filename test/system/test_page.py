"""The page, opened from disk in headless Chromium, against the answers of the command.

    make all web && python3 test/system/test_page.py

With SCREENSHOTS=FOLDER, it also saves pictures of the page there.
"""
import json
import os
import subprocess
import unittest
from pathlib import Path
from urllib.parse import urlencode

from browser import Browser

ROOT = Path(__file__).resolve().parents[2]
PCURV = os.environ.get("PCURV", ROOT / "build/pcurv")
PAGE = Path(os.environ.get("PAGE", ROOT / "build/pcurv.html")).resolve().as_uri()
APERY = (ROOT / "examples/equations/apery_terms.txt").read_text()
SHOWN_LINES = """[...document.querySelectorAll(".line")].map((line) =>
    [".standing", ".words", ".math"].map((kind) => line.querySelector(kind)?.textContent ?? ""))"""


def pcurv(text, *arguments):
    return subprocess.run([PCURV, *arguments, "-"], input=text, capture_output=True,
                          text=True).stdout


class Page(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.browser = Browser()
        cls.addClassCleanup(cls.browser.close)

    def setUp(self):
        self.browser.events.clear()
        self.browser.resize(1000, 800)
        self.browser.open(PAGE)

    def tearDown(self):
        """No test may make the page fail, or reach for anything beyond its own file."""
        for event in self.browser.events:
            self.assertNotIn(event["method"], ("Runtime.exceptionThrown", "Log.entryAdded"), event)
            if event["method"] == "Network.requestWillBeSent":
                address = event["params"]["request"]["url"]
                self.assertTrue(address.startswith((PAGE, "blob:", "data:")), address)

    def element(self, selector):
        return f"document.querySelector({json.dumps(selector)})"

    def text(self, selector):
        return self.browser.evaluate(f"{self.element(selector)}.textContent")

    def fill(self, selector, text):
        self.browser.evaluate(f"{self.element(selector)}.value = {json.dumps(text)}")

    def click(self, selector, wait=True):
        self.browser.evaluate(f"{self.element(selector)}.click()")
        if wait:
            self.wait()

    def wait(self):
        self.browser.wait_for(f"{self.element('#working')}.hidden")

    def submit(self, text):
        self.fill("#input", text)
        self.click("#run")

    def save_picture(self, name):
        if "SCREENSHOTS" in os.environ:
            Path(os.environ["SCREENSHOTS"], f"{name}.png").write_bytes(self.browser.screenshot())

    def check_report(self, text, *flags):
        answer = json.loads(pcurv(text, "--json", *flags))
        self.assertEqual(self.browser.evaluate(SHOWN_LINES), [
            [line["standing"].replace("conditional", "proved*"), line["words"], line["formula"]]
            for line in answer["lines"]])
        self.check_picture(answer["summary"])

    def check_picture(self, summary):
        kinds = ("zero", "nilpotent", "not_nilpotent", "bad_reduction")
        cells = self.browser.evaluate("""[...document.querySelectorAll("#picture button")]
            .map((cell) => [Number(cell.textContent), cell.className])""")
        self.assertEqual(cells, sorted([p, kind] for kind in kinds for p in summary[kind]))

    def test_examples(self):
        examples = self.browser.evaluate("EXAMPLES")
        self.assertGreater(len(examples), 3)
        for name, text in examples.items():
            self.fill("#examples", name)
            self.browser.evaluate(f"{self.element('#examples')}.dispatchEvent(new Event('change'))")
            self.wait()
            self.check_report(text)
        self.save_picture("example")

    def test_pasted_inputs(self):
        for path in sorted((ROOT / "examples/equations").iterdir()):
            self.submit(path.read_text())
            self.check_report(path.read_text())
        self.click("#egf")
        self.submit("1, 1, 2, 4, 10, 26, 76, 232, 764, 2620, 9496, 35696")
        self.check_report("1, 1, 2, 4, 10, 26, 76, 232, 764, 2620, 9496, 35696", "--egf")

    def test_primes(self):
        self.submit(APERY)
        self.fill("#prime", "1000003")
        self.click("#run-prime")
        equation = pcurv(APERY, "show", "--terms")
        expected = pcurv(equation, "-p", "1000003").splitlines()
        self.assertEqual(self.text("#invariants .math"), expected[2].strip())
        self.assertIn(expected[3], self.text("#invariants"))
        self.save_picture("wide")
        self.click("#picture button")
        self.assertIn("p = 2:", self.text("#invariants"))
        self.fill("#prime", "91")
        self.click("#run-prime")
        self.assertIn("91 is not prime", self.text("#invariants"))
        self.click("#more")
        self.check_picture(json.loads(
            pcurv(equation, "-p", "2..932", "--summary-only", "--json"))["summary"])

    def test_progress_and_stop(self):
        self.submit(APERY)
        self.fill("#prime", "1000000000039")
        self.click("#run-prime", wait=False)
        self.browser.wait_for(f"{self.element('#progress')}.textContent.includes('% done')")
        self.click("#stop")
        self.assertFalse(self.browser.evaluate(f"{self.element('#stopped')}.hidden"))
        self.submit("Dx - 1")
        self.check_report("Dx - 1")

    def test_an_error_offers_its_choices(self):
        self.submit("# θ is not used\nDx^2 + Dx*x")
        self.assertIn("Line 2, column 10", self.text(".problem"))
        self.assertEqual(self.text(".problem mark"), "*")
        self.save_picture("error")
        self.click(".choice:last-child button")
        self.check_report("Dx^2 + Dx*x", "--compose")
        self.click("#flags button")
        self.assertIn("ambiguous", self.text(".problem"))

        self.submit("x*Dx - a")
        self.fill(".choice input", "1/3")
        self.click(".choice button")
        self.check_report("x*Dx - a", "--set=a=1/3")

    def test_the_link_keeps_the_input(self):
        text = "y' + y = 1 # 100% & more"
        self.submit(text)
        self.click(".choice button")
        self.browser.open(self.browser.evaluate("location.href"))
        self.wait()
        self.assertEqual(self.browser.evaluate(f"{self.element('#input')}.value"), text)
        self.check_report(text, "--homogenize")

    def test_the_input_stays_text(self):
        markup = "<img src=x onerror=window.ran=1></textarea><script>window.ran=1</script>"
        for text, flag in [(markup, "--output=x"), (f"'{markup}', Dx - 1\nDx", "--each"),
                           ("Dx - a", f"--set=a={markup}")]:
            self.browser.open(f"{PAGE}#{urlencode({'input': text, 'flag': flag})}")
            self.wait()
            self.assertIn("<img", self.text("main"))
            self.assertNotIn("--output", self.text("#flags"))
            self.assertFalse(self.browser.evaluate("window.ran || document.images.length"))

    def test_a_selected_formula_is_its_text(self):
        self.submit("(x^2 + 3)*Dx^2 - 10*x^12")
        selected = self.browser.evaluate(
            f"getSelection().selectAllChildren({self.element('.math')}); String(getSelection())")
        self.assertEqual(selected.strip(), "L = (x^2 + 3)*Dx^2 - 10*x^12")

    def test_a_phone_needs_no_sideways_scrolling(self):
        self.browser.resize(360, 740)
        for text in (f"({3**200}*x - 1)*Dx - 1", "Dx^2 + Dx*x", APERY):
            self.submit(text)
            self.assertTrue(self.browser.evaluate(
                "document.documentElement.scrollWidth <= document.documentElement.clientWidth"))
        self.save_picture("phone")


if __name__ == "__main__":
    unittest.main()
