"""Call the pcurv command from Python or Sage. Only the standard library is needed.

    >>> import pcurv
    >>> pcurv.invariant_factors("Dx^2 - x", 7)
    [[[1]], [[0, 6], [], [1]]]
    >>> [answer["zero"] for answer in pcurv.run("2*x*Dx - 1", "3..7")]
    [True, True, True]

The command is $PCURV if that is set, and otherwise pcurv on the PATH.
"""
import json
import os
import re
import subprocess
import tempfile
import warnings
from pathlib import Path
from typing import Any, Dict, List

Answer = Dict[str, Any]


class PcurvError(Exception):
    """The command refused its input or failed, or the one prime that was asked for is bad."""


class PcurvWarning(UserWarning):
    """The text has a second plausible reading, or a part that is ignored."""


def run(equation: Any, primes: Any, command: str = "invariants", **options: Any) -> List[Answer]:
    """Return the JSON answers, one for each prime, with the bad primes among them.

    `equation` is text, or a Sage Ore polynomial or matrix. `primes` is a prime, a string such as
    "2..100", or an iterable of primes. Each option is a flag of the command: prove=True, point=3,
    set={"eps": "1/7"}. The command's warnings come as a PcurvWarning.
    """
    if not isinstance(primes, str):
        primes = ",".join(map(str, primes)) if hasattr(primes, "__iter__") else str(primes)
    if not isinstance(equation, str):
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
        Path(folder, "primes").write_text(primes)
        done = _call([*arguments, "-p", f"@{Path(folder, 'primes')}"], equation)
    if done.returncode not in (0, 1, 2) or (done.returncode == 2 and not done.stdout):
        raise PcurvError(done.stderr.strip())
    for message in re.findall(r"^pcurv: (.*warning: .*)", done.stderr, re.M):
        warnings.warn(message, PcurvWarning, stacklevel=2)
    return [json.loads(line) for line in done.stdout.splitlines()]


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


def _answer(equation: Any, p: Any, command: str, options: Dict[str, Any]) -> Answer:
    own = 0 if isinstance(equation, str) else equation.base_ring().characteristic()
    if p is None and not own:
        raise PcurvError("give the prime p")
    if own and p not in (None, own):
        raise PcurvError(f"the equation has characteristic {own}, not {p}")
    answer = run(equation, int(own or p), command, **options)[0]
    if answer["status"] != "ok":
        raise PcurvError(answer["reason"])
    return answer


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


def _factor(equation: Any, p: int, factor: List[Any]) -> Any:
    if isinstance(equation, str):
        return factor
    from sage.all import GF  # type: ignore[import]

    field = _constants(equation) if _is_extension(_constants(equation)) else GF(p)
    ring = field["X"]

    def element(c: Any) -> Any:
        return sum(v * field.gen() ** i for i, v in enumerate(c)) if isinstance(c, list) else c

    coefficients = [ring([element(c) for c in polynomial]) for polynomial in factor]
    return ring.fraction_field()["T"]([c / coefficients[-1] for c in coefficients])
