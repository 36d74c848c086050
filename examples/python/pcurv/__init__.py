"""pcurv from Python or Sage: is a series algebraic, and how does its operator factor?

    >>> import pcurv
    >>> pcurv.report([1, 1, 2, 5, 14, 42, 132, 429, 1430, 4862, 16796, 58786])  # doctest: +ELLIPSIS
    Verdict      proved*   If the guess is right, the series is algebraic: x*y^2 - y + 1 = 0
    ...
    >>> pcurv.invariant_factors("Dx^2 - x", 7)
    [[[1]], [[0, 6], [], [1]]]
    >>> [answer["zero"] for answer in pcurv.run("2*x*Dx - 1", "3..7")]
    [True, True, True]
    >>> pcurv.factor("Dx^2 - x^2 - 1")
    [[[0, 1], [1]], [[0, -1], [1]]]
    >>> pcurv.guess([1, 2, 6, 20, 70, 252, 924, 3432, 12870])["equation"]
    '(4*x - 1)*Dx + 2'

An equation is a text, the terms of a series, or a Sage Ore polynomial or matrix. Each option is a
flag of the command: prove=True, point=3, set={"eps": "1/7"}, start=[1, 5]. An answer that is a
dictionary has the keys of the command's JSON. The command is $PCURV if that is set, and otherwise
the one that is installed with the package, or else pcurv on the PATH.
"""
from typing import Any, Dict, List, Optional

from . import _command, _sage
from ._command import Answer, PcurvError, PcurvWarning
from ._report import Report

__all__ = [
    "Answer", "Factors", "PcurvError", "PcurvWarning", "Report", "algebraic", "at", "charpoly",
    "exponents", "extend", "factor", "guess", "invariant_factors", "matrix", "report", "run",
    "show", "solutions", "sweep", "sympower",
]

_OVER_Q = ("report", "algebraic", "exponents", "extend")
_ALSO_OVER_Q = ("factor", "show")


class Factors(List[Any]):
    """The factors of an operator, from left to right, with the command's verdict on each."""

    def __init__(self, operators: List[Any], answer: Answer) -> None:
        super().__init__(operators)
        self.verdicts: List[str] = [factor["verdict"] for factor in answer["factors"]]
        self.max_degree: int = answer["max_degree"]


def run(equation: Any, primes: Any, command: str = "invariants", **options: Any) -> List[Answer]:
    """Return the JSON answers of any command, one for each prime, with the bad primes among them.

    `primes` is a prime, a string such as "2..100", an iterable of primes, or None to work over Q.
    The command's warnings come as a PcurvWarning.
    """
    if primes is not None and not isinstance(primes, str):
        primes = ",".join(map(str, primes)) if hasattr(primes, "__iter__") else str(primes)
    if _sage.is_sage(equation):
        options = {**_sage.options_of(equation), **options}
        equation = _sage.text_of(equation, options["var"])
    elif not isinstance(equation, str):
        if not hasattr(equation, "__iter__") and not hasattr(equation, "__getitem__"):
            raise TypeError("an equation is a text, a list of terms, or a Sage operator or matrix")
        options = {"terms": True, **options}
        equation = ", ".join(map(_command.number_text, equation))
    return _command.call(command, equation, primes, options)


def _answer(equation: Any, p: Any, command: str, options: Dict[str, Any]) -> Answer:
    own = equation.base_ring().characteristic() if _sage.is_sage(equation) else 0
    if own and command in _OVER_Q:
        raise PcurvError(f"{command} works over Q, and the equation has characteristic {own}")
    if p is None and not own and command not in _OVER_Q + _ALSO_OVER_Q:
        raise PcurvError("give the prime p")
    if own and p not in (None, own):
        raise PcurvError(f"the equation has characteristic {own}, not {p}")
    answer = run(equation, int(own or p) if own or p is not None else None, command, **options)[0]
    if answer["status"] != "ok":
        raise PcurvError(answer["reason"])
    return answer


# ---- Over Q


def report(equation: Any, **options: Any) -> Report:
    """Return the verdict, the operator, the next terms, the exponents, the factors and a sweep.

    With full=True nothing is abridged, and seconds=60 gives each part more time.
    """
    return Report(_answer(equation, None, "report", options))


def algebraic(equation: Any, **options: Any) -> Answer:
    """Return the verdict on a series, or on all the solutions of an operator.

    Its "algebraic" is True or False if that is proved, and otherwise None. From terms, it is proved
    only if the operator that was guessed is right.
    """
    return _answer(equation, None, "algebraic", options)


def exponents(equation: Any, **options: Any) -> List[Answer]:
    """Return the singular points and infinity, with their rational exponents as numbers."""
    places: List[Answer] = _answer(equation, None, "exponents", options)["places"]
    for place in places:
        place["exponents"] = [_command.number_of(text) for text in place["exponents"]]
    return places


def extend(equation: Any, count: int = 10, **options: Any) -> List[Any]:
    """Return the terms of a series, with `count` more after those that were given."""
    answer = _answer(equation, None, "extend", {"next": count, **options})
    return [_command.number_of(text) for text in answer["terms"]]


# ---- Over Q, or modulo a prime


def show(equation: Any, p: Any = None, **options: Any) -> Answer:
    """Return the equation as it was understood, with its text under "equation"."""
    return _answer(equation, p, "show", options)


def guess(terms: Any, p: Optional[int] = None, **options: Any) -> Answer:
    """Return the answer of `show` for the terms of a series, or for their residues modulo `p`.

    Its "equation" is the operator, and its "guess" says how many terms were to spare.
    """
    terms = terms if isinstance(terms, str) else list(terms)
    return _answer(terms, p, "show", {"terms": True, "residues": p is not None, **options})


def factor(equation: Any, p: Any = None, **options: Any) -> Factors:
    """Return the factors of an operator, over Q(x) or modulo `p`.

    For text, each is the list of its coefficients, as in the JSON output but with integers. For a
    Sage operator they are Sage operators, monic in d/dx, whose product is its own monic form.
    """
    answer = _answer(equation, p, "factor", options)
    operators = [[[_command.number_of(c) if isinstance(c, str) else c for c in polynomial]
                  for polynomial in factor["coefficients"]] for factor in answer["factors"]]
    if _sage.is_sage(equation):
        operators = [_sage.operator_of(equation, answer["p"], operator) for operator in operators]
    return Factors(operators, answer)


# ---- Modulo a prime


def _invariant_factor(equation: Any, p: int, factor: List[Any]) -> Any:
    return _sage.invariant_factor_of(equation, p, factor) if _sage.is_sage(equation) else factor


def invariant_factors(equation: Any, p: Any = None, **options: Any) -> List[Any]:
    """Return all the invariant factors of the p-curvature at one prime, each dividing the next.

    For text they are the lists of the JSON output. For a Sage object they are monic polynomials in
    F_q(X)[T], and over a finite field `p` may be left out.
    """
    answer = _answer(equation, p, "invariants", options)
    return [_invariant_factor(equation, answer["p"], f) for f in answer["invariant_factors"]]


def charpoly(equation: Any, p: Any = None, **options: Any) -> Any:
    """Return its characteristic polynomial at one prime, in the same way."""
    answer = _answer(equation, p, "charpoly", options)
    return _invariant_factor(equation, answer["p"], answer["charpoly"])


def at(equation: Any, point: Any, p: Any = None, **options: Any) -> Answer:
    """Return its "matrix" at one point, with the "invariant_factors" and the "ranks" of that."""
    return _answer(equation, p, "at", {"point": str(point), **options})


def matrix(equation: Any, p: Any = None, **options: Any) -> Answer:
    """Return its whole matrix, as a "numerator" of polynomials over a "denominator"."""
    return _answer(equation, p, "matrix", options)


def solutions(equation: Any, p: Any = None, **options: Any) -> List[Any]:
    """Return a basis over F_q(x^p) of the solutions in F_q(x): polynomials, or lists of them.

    For text, a polynomial is the list of its coefficients. For a Sage object it is one of Sage's.
    """
    answer = _answer(equation, p, "solutions", options)
    if not _sage.is_sage(equation):
        return list(answer["basis"])
    ring = _sage.ring_of(equation, answer["p"])
    if _sage.is_matrix(equation):
        return [[_sage.polynomial_of(ring, entry) for entry in column]
                for column in answer["basis"]]
    return [_sage.polynomial_of(ring, solution) for solution in answer["basis"]]


def sympower(order: int, equation: Any = None, p: Any = None, **options: Any) -> Answer:
    """Say under "possible" whether a factor of this order can be a symmetric power.

    It takes an equation and a prime, or else blocks=[5, 3, 2].
    """
    options = {"order": order, **options}
    if equation is None:
        return _command.call("sympower", None, None, options)[0]
    return _answer(equation, p, "sympower", options)


def sweep(equation: Any, primes: Any = "2..200", **options: Any) -> Answer:
    """Return the primes where the p-curvature is "zero", "nilpotent" or "not_nilpotent".

    Its "evidence" says what that suggests, and is no proof.
    """
    summary: Answer = run(equation, primes, summary_only=True, **options)[0]["summary"]
    return summary
