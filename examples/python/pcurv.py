"""Call the pcurv command from Python or Sage. Only the standard library is needed.

    >>> import pcurv
    >>> pcurv.invariant_factors("Dx^2 - x", 7)
    [[[1]], [[0, 6], [], [1]]]
    >>> [answer["zero"] for answer in pcurv.run("2*x*Dx - 1", "3..7")]
    [True, True, True]
    >>> pcurv.factor("Dx^2 - x^2 - 1")
    [[[0, 1], [1]], [[0, -1], [1]]]
    >>> pcurv.guess([1, 2, 6, 20, 70, 252, 924, 3432, 12870])["equation"]
    '(4*x - 1)*Dx + 2'

The command is $PCURV if that is set, and otherwise pcurv on the PATH.
"""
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


class PcurvError(Exception):
    """The command refused its input or failed, or the one prime that was asked for is bad."""


class PcurvWarning(UserWarning):
    """The text has a second plausible reading or a part that is ignored, or a guess is doubtful."""


class Factors(List[Any]):
    """The factors of an operator, from left to right, with the command's verdict on each."""

    def __init__(self, operators: List[Any], answer: Answer) -> None:
        super().__init__(operators)
        self.verdicts: List[str] = [factor["verdict"] for factor in answer["factors"]]
        self.max_degree: int = answer["max_degree"]


def run(equation: Any, primes: Any, command: str = "invariants", **options: Any) -> List[Answer]:
    """Return the JSON answers, one for each prime, with the bad primes among them.

    `equation` is text, a list of terms, or a Sage Ore polynomial or matrix. `primes` is a prime, a
    string such as "2..100", an iterable of primes, or None to work over Q. Each option is a flag of
    the command: prove=True, point=3, set={"eps": "1/7"}, residues=True. The command's warnings come
    as a PcurvWarning.
    """
    if primes is not None and not isinstance(primes, str):
        primes = ",".join(map(str, primes)) if hasattr(primes, "__iter__") else str(primes)
    if isinstance(equation, (list, tuple)):
        options = {"terms": True, **options}
        equation = ", ".join(map(_term, equation))
    elif _is_sage(equation):
        options = {**_sage_options(equation), **options}
        equation = _sage_text(equation, options["var"])
    arguments = [os.environ.get("PCURV", "pcurv"), command, "--json", "-"]
    for name, value in options.items():
        if isinstance(value, dict):
            value = ",".join(f"{key}={number}" for key, number in value.items())
        if value is not None and value is not False:
            arguments.append("--" + name.replace("_", "-") + ("" if value is True else f"={value}"))
    with tempfile.TemporaryDirectory() as folder:
        # The system limits the length of an argument.
        if primes is not None:
            Path(folder, "primes").write_text(primes)
            arguments += ["-p", f"@{Path(folder, 'primes')}"]
        done = _call(arguments, equation)
    if done.returncode not in (0, 1, 2) or (done.returncode == 2 and not done.stdout):
        raise PcurvError(done.stderr.strip())
    for message in re.findall(r"(?<=^pcurv: ).*warning: .*|^The guess is .*", done.stderr, re.M):
        warnings.warn(message, PcurvWarning, stacklevel=2)
    return [json.loads(line) for line in done.stdout.splitlines()]


def _term(value: Any) -> str:
    # Python limits the digits that str() and int() convert. Decimal does not.
    if isinstance(value, (int, Fraction)):
        return f"{Decimal(value.numerator)}/{Decimal(value.denominator)}"
    return str(value)


def _is_sage(equation: Any) -> bool:
    return not isinstance(equation, (str, list, tuple))


def _call(arguments: List[str], text: str) -> "subprocess.CompletedProcess[str]":
    try:
        return subprocess.run(arguments, input=text, capture_output=True, encoding="utf-8")
    except FileNotFoundError as error:
        raise PcurvError(f"cannot find {arguments[0]}: set $PCURV to the command") from error
    except OSError as error:
        raise PcurvError(f"cannot run {arguments[0]}: {error.strerror}") from error


def invariant_factors(equation: Any, p: Any = None, **options: Any) -> List[Any]:
    """Return all the invariant factors at one prime, each dividing the next.

    For text they are the lists of the JSON output. For a Sage object they are monic polynomials in
    F_q(X)[T], and over a finite field `p` may be left out.
    """
    answer = _answer(equation, p, "invariants", options)
    return [_factor(equation, answer["p"], factor) for factor in answer["invariant_factors"]]


def charpoly(equation: Any, p: Any = None, **options: Any) -> Any:
    """Return the characteristic polynomial at one prime, in the same way."""
    answer = _answer(equation, p, "charpoly", options)
    return _factor(equation, answer["p"], answer["charpoly"])


def factor(equation: Any, p: Any = None, **options: Any) -> Factors:
    """Return the factors of an operator, over Q(x) or modulo `p`.

    For text, each is the list of its coefficients, as in the JSON output but with integers. For a
    Sage operator they are Sage operators, monic in d/dx, whose product is its own monic form.
    """
    answer = _answer(equation, p, "factor", options)
    operators = [[[_integer(c) for c in polynomial] for polynomial in factor["coefficients"]]
                 for factor in answer["factors"]]
    if _is_sage(equation):
        operators = [_sage_operator(equation, answer["p"], operator) for operator in operators]
    return Factors(operators, answer)


def solutions(equation: Any, p: Any = None, **options: Any) -> List[Any]:
    """Return a basis over F_q(x^p) of the solutions in F_q(x): polynomials, or lists of them.

    For text, a polynomial is the list of its coefficients. For a Sage object it is one of Sage's.
    """
    answer = _answer(equation, p, "solutions", options)
    if not _is_sage(equation):
        return list(answer["basis"])
    ring = _field(equation, answer["p"])[equation.base_ring().variable_name()]
    if hasattr(equation, "nrows"):
        return [[_polynomial(ring, entry) for entry in column] for column in answer["basis"]]
    return [_polynomial(ring, solution) for solution in answer["basis"]]


def guess(terms: Any, p: Optional[int] = None, **options: Any) -> Answer:
    """Return the answer of `show` for the terms of a series, or for their residues modulo `p`.

    Its "equation" is the operator, and its "guess" says how many terms were to spare.
    """
    terms = terms if isinstance(terms, str) else list(terms)
    return _answer(terms, p, "show", {"terms": True, "residues": p is not None, **options})


def _answer(equation: Any, p: Any, command: str, options: Dict[str, Any]) -> Answer:
    own = equation.base_ring().characteristic() if _is_sage(equation) else 0
    if p is None and not own and command not in ("factor", "show"):
        raise PcurvError("give the prime p")
    if own and p not in (None, own):
        raise PcurvError(f"the equation has characteristic {own}, not {p}")
    answer = run(equation, int(own or p) if own or p is not None else None, command, **options)[0]
    if answer["status"] != "ok":
        raise PcurvError(answer["reason"])
    return answer


def _integer(c: Any) -> Any:
    return int(Decimal(c)) if isinstance(c, str) else c


def _constants(equation: Any) -> Any:
    return equation.base_ring().base_ring()


def _is_extension(field: Any) -> bool:
    return bool(field.is_finite() and field.degree() > 1)


def _sage_options(equation: Any) -> Dict[str, Any]:
    field = _constants(equation)
    options = {"var": equation.base_ring().variable_name()}
    if _is_extension(field):
        options["modulus"] = field.modulus().change_variable_name("g")
    return options


def _sage_text(equation: Any, variable: str) -> str:
    """Write a matrix or an operator, with D<variable> and g whatever Sage calls them."""
    ring, extension = equation.base_ring(), _is_extension(_constants(equation))

    def polynomial(f: Any) -> str:
        constants = (c.polynomial().change_variable_name("g") if extension else c for c in f.list())
        return " + ".join(f"({c})*{variable}^{m}" for m, c in enumerate(constants)) or "0"

    def fraction(f: Any) -> str:
        f = ring.fraction_field()(f)
        return f"({polynomial(f.numerator())})/({polynomial(f.denominator())})"

    if hasattr(equation, "nrows"):
        return "[[" + "], [".join(", ".join(map(fraction, row)) for row in equation.rows()) + "]]"
    x, generator = ring.gen(), equation.parent().gen()
    commutator = generator * x - x * generator
    if commutator != 1 and commutator != x:
        raise PcurvError("the Ore polynomial must be in d/dx or in x d/dx")
    name = ("D" if commutator == 1 else "T") + variable
    return " + ".join(f"{fraction(a)}*{name}^{i}" for i, a in enumerate(equation.list()))


def _field(equation: Any, p: int) -> Any:
    from sage.all import GF, QQ  # type: ignore[import]

    return _constants(equation) if _is_extension(_constants(equation)) else GF(p) if p else QQ


def _polynomial(ring: Any, coefficients: List[Any]) -> Any:
    g = ring.base_ring().gen()
    return ring([sum(v * g**i for i, v in enumerate(c)) if isinstance(c, list) else c
                 for c in coefficients])


def _sage_operator(equation: Any, p: int, coefficients: List[Any]) -> Any:
    """Build a monic operator, in an algebra like the equation's but over rational functions."""
    from sage.all import OrePolynomialRing

    algebra, old = equation.parent(), equation.base_ring().gen()
    ring = _field(equation, p)[equation.base_ring().variable_name()]
    fractions = ring.fraction_field()
    unit = fractions(1 if algebra.gen() * old - old * algebra.gen() == 1 else ring.gen())
    if type(algebra).__module__.startswith("ore_algebra"):
        algebra = algebra.change_ring(fractions)
    elif algebra.base_ring() is not fractions:
        name = algebra.variable_name()
        algebra = OrePolynomialRing(fractions, unit * fractions.derivation(), name)
    derivation, a = (1 / unit) * algebra.gen(), [_polynomial(ring, c) for c in coefficients]
    return sum(algebra(c / a[-1]) * derivation**i for i, c in enumerate(a))


def _factor(equation: Any, p: int, factor: List[Any]) -> Any:
    if not _is_sage(equation):
        return factor
    ring = _field(equation, p)["X"]
    coefficients = [_polynomial(ring, polynomial) for polynomial in factor]
    return ring.fraction_field()["T"]([c / coefficients[-1] for c in coefficients])
