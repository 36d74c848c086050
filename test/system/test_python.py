"""The Python package, from its source. Where Sage or ore_algebra is there, their objects too.

    python3 test/system/test_python.py            sage -python test/system/test_python.py
"""
import doctest
import os
import sys
import unittest
from fractions import Fraction
from importlib.util import find_spec
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
os.environ.setdefault("PCURV", str(ROOT / "build/pcurv"))
sys.path.insert(0, str(ROOT / "examples/python"))

import pcurv  # noqa: E402

CATALAN = [1, 1, 2, 5, 14, 42, 132, 429, 1430, 4862, 16796, 58786]


class Plain(unittest.TestCase):
    def test_documentation(self):
        self.assertEqual(doctest.testmod(pcurv), (0, 6))

    def test_primes_factors_and_guesses(self):
        self.assertEqual(pcurv.charpoly("Dx*x", 7, compose=True), [[], [1]])
        self.assertEqual(pcurv.run("Dx - x", [5, 7], "at", point=-1)[1]["matrix"], [[6]])
        primes = [p for p in range(2, 400000) if pow(2, p - 1, p) == pow(3, p - 1, p) == 1
                  and all(p % q for q in range(2, int(p ** 0.5) + 1))]
        self.assertEqual([answer["p"] for answer in pcurv.run("Dx", primes)], primes)
        with self.assertWarnsRegex(pcurv.PcurvWarning, "parentheses"):
            pcurv.run("Dx + a/4x", 7, set={"a": "1/2"})
        self.assertRaisesRegex(pcurv.PcurvError, "ambiguous", pcurv.run, "Dx*x", 7)
        self.assertRaisesRegex(pcurv.PcurvError, "denominator", pcurv.charpoly, "Dx/7", 7)
        self.assertEqual(pcurv.factor("Dx^2 - x", 1009).verdicts, ["irreducible"])
        self.assertEqual(pcurv.factor("Dx - 10^5000"), [[[-10**5000], [1]]])
        self.assertEqual(pcurv.solutions("x*Dx - 3", 7), [[0, 0, 0, 1]])
        self.assertEqual(pcurv.guess(10**(600 * n) for n in range(12))["order"], 1)
        self.assertEqual(pcurv.guess([2**n for n in range(12)], 10007)["coefficients"],
                         [[1], [5003, 1]])
        self.assertTrue(pcurv.run([Fraction(1, 2**n) for n in range(12)], 7)[0]["zero"])
        with self.assertWarnsRegex(pcurv.PcurvWarning, "doubtful"):
            pcurv.guess([1, 2] * 4)
        self.assertRaisesRegex(pcurv.PcurvError, "no operator", pcurv.guess, [1, 5, 2])

    def test_commands_over_q(self):
        self.assertEqual(pcurv.algebraic(iter(CATALAN))["formula"], "x*y^2 - y + 1 = 0")
        self.assertIs(pcurv.algebraic("Dx - 1", start=[Fraction(1, 2)])["algebraic"], False)
        self.assertEqual(pcurv.extend(CATALAN[:-1], 1), CATALAN)
        self.assertEqual(pcurv.extend("y' = y, y(0) = 1", 2), [1, 1, Fraction(1, 2)])
        self.assertEqual(pcurv.exponents("2*x*Dx - 1")[0]["exponents"], [Fraction(1, 2)])
        self.assertEqual(pcurv.show("y'' = x*y")["equation"], "Dx^2 - x")
        self.assertRaises(TypeError, pcurv.report, 7)

    def test_commands_at_primes(self):
        self.assertEqual(pcurv.at("Dx - x", Fraction(1, 2), 7)["matrix"], [[4]])
        self.assertEqual(pcurv.matrix("Dx - x", 3)["numerator"], [[[0, 0, 0, 1]]])
        self.assertFalse(pcurv.sympower(21, blocks=[5, 5, 5, 3, 3, 2])["possible"])
        self.assertTrue(pcurv.sympower(3, "theta^3", 101)["possible"])
        self.assertEqual(pcurv.sweep("x*Dx^2 + Dx - 2/x", "5..20")["zero"], [7, 17])

    def test_report(self):
        report = pcurv.report(", ".join(map(str, CATALAN)))
        self.assertEqual((report["input"], report["factor"]["orders"]), ("terms", [1, 1]))
        self.assertEqual(str(report) + "\n", report["text"])
        html = report._repr_html_()
        self.assertEqual(html.count("<tr>"), len(report["lines"]))
        self.assertIn("<sup>2</sup>", html)
        self.assertIn("&gt;=", html)
        self.assertIn("if the guessed operator is right", html)
        self.assertIn("seconds=3600", pcurv.report("Dx^2 - x", seconds=0)._repr_html_())
        self.assertRaisesRegex(pcurv.PcurvError, "--compose", pcurv.report, "Dx*x")


@unittest.skipUnless(find_spec("sage"), "this Python has no Sage")
class Sage(unittest.TestCase):
    def setUp(self):
        from sage import all as sage

        self.sage = sage
        self.ring, self.x = sage.QQ["x"].objgen()
        self.d = sage.OrePolynomialRing(self.ring, self.ring.derivation(), "d").gen()

    def test_factors(self):
        d, x = self.d, self.x
        self.assertEqual(str(pcurv.factor(d**2 - x**2 - 1)), "[d + x, d - x]")
        self.assertEqual(str(pcurv.factor(d**2 - x**2 - 1, 1009)), "[d + x, d + 1008*x]")
        theta = self.sage.OrePolynomialRing(self.ring, x * self.ring.derivation(), "t").gen()
        self.assertEqual(str(pcurv.factor(theta - 2)), "[1/x*t - 2/x]")

    def test_large_integers(self):
        for n in (2**31 + 1, 2**64, 10**40):
            self.assertEqual(str(pcurv.factor(self.d - n)), f"[d - {n}]")
        p = 2**61 - 1
        self.assertEqual(str(pcurv.invariant_factors(self.d - 2, p)), f"[T + {p - 2}]")

    def test_answers_at_a_prime(self):
        d, x, sage = self.d, self.x, self.sage
        self.assertEqual(str(pcurv.invariant_factors(d**2 - x / 3, 101)), "[1, T^2 + 67*X]")
        self.assertEqual(str(pcurv.solutions(x * d - 3, 7)), "[x^3]")
        self.assertEqual(str(pcurv.charpoly(sage.matrix([[0, 1], [x, 0]]), 7)), "T^2 + 6*X")
        ring = sage.GF(9, "a")["x"]
        e = sage.OrePolynomialRing(ring, ring.derivation(), "e").gen()
        a = ring.base_ring().gen()
        self.assertEqual(pcurv.charpoly(e - a)[0], -a**3)
        self.assertRaisesRegex(pcurv.PcurvError, "over Q", pcurv.report, e - a)

    def test_series(self):
        terms = [self.sage.catalan_number(n) for n in range(12)]
        for given in (terms, self.sage.vector(terms)):
            self.assertTrue(pcurv.report(given)["algebraic"]["algebraic"])
        self.assertEqual(pcurv.report(self.d**2 - self.x)["input"], "operator")

    @unittest.skipUnless(find_spec("ore_algebra"), "ore_algebra is not installed")
    def test_ore_algebra(self):
        from ore_algebra import OreAlgebra

        dx, x = OreAlgebra(self.ring, "Dx").gen(), self.x
        self.assertEqual(str(pcurv.factor(dx**2 - x**2 - 1)), "[Dx + x, Dx - x]")
        self.assertEqual(str(pcurv.factor(dx**2 - x**2 - 1, 1009)), "[Dx + x, Dx + 1008*x]")


if __name__ == "__main__":
    unittest.main()
