"""Between Sage's objects and the command's text and JSON. Only the way back imports Sage."""
from typing import Any, Dict, List

from ._command import PcurvError


def is_sage(equation: Any) -> bool:
    """Whether it is an Ore polynomial or a matrix, and not a text or the terms of a series."""
    return hasattr(equation, "base_ring") and not hasattr(equation, "dot_product")


def is_matrix(equation: Any) -> bool:
    return hasattr(equation, "nrows")


def constants_of(equation: Any) -> Any:
    return equation.base_ring().base_ring()


def is_extension(field: Any) -> bool:
    return bool(field.is_finite() and field.degree() > 1)


def options_of(equation: Any) -> Dict[str, Any]:
    field = constants_of(equation)
    options = {"var": equation.base_ring().variable_name()}
    if is_extension(field):
        options["modulus"] = field.modulus().change_variable_name("g")
    return options


def text_of(equation: Any, variable: str) -> str:
    """Write a matrix or an operator, with D<variable> and g whatever Sage calls them."""
    ring, extension = equation.base_ring(), is_extension(constants_of(equation))

    def polynomial(f: Any) -> str:
        constants = (c.polynomial().change_variable_name("g") if extension else c for c in f.list())
        return " + ".join(f"({c})*{variable}^{m}" for m, c in enumerate(constants)) or "0"

    def fraction(f: Any) -> str:
        f = ring.fraction_field()(f)
        return f"({polynomial(f.numerator())})/({polynomial(f.denominator())})"

    if is_matrix(equation):
        return "[[" + "], [".join(", ".join(map(fraction, row)) for row in equation.rows()) + "]]"
    x, generator = ring.gen(), equation.parent().gen()
    commutator = generator * x - x * generator
    if commutator != 1 and commutator != x:
        raise PcurvError("the Ore polynomial must be in d/dx or in x d/dx")
    name = ("D" if commutator == 1 else "T") + variable
    return " + ".join(f"{fraction(a)}*{name}^{i}" for i, a in enumerate(equation.list()))


def field_of(equation: Any, p: int) -> Any:
    from sage.all import GF, QQ  # type: ignore[import]

    return constants_of(equation) if is_extension(constants_of(equation)) else GF(p) if p else QQ


def ring_of(equation: Any, p: int) -> Any:
    return field_of(equation, p)[equation.base_ring().variable_name()]


def polynomial_of(ring: Any, coefficients: List[Any]) -> Any:
    """Each number goes into the field first, since a list of Python's own may overflow."""
    field = ring.base_ring()

    def element(c: Any) -> Any:
        if isinstance(c, list):
            return sum(field(v) * field.gen()**i for i, v in enumerate(c))
        return field(c)

    return ring([element(c) for c in coefficients])


def algebra_like(algebra: Any, fractions: Any, unit: Any) -> Any:
    """Return an algebra of the same kind and generator, which is `unit` times d/dx there."""
    if algebra.base_ring() is fractions:
        return algebra
    name = str(algebra.gen())
    if type(algebra).__module__.startswith("ore_algebra"):
        # Its change_ring needs a coercion of the base rings, and there is none from Q to F_p.
        from ore_algebra import OreAlgebra  # type: ignore[import]

        return OreAlgebra(fractions, (name, {}, {fractions.gen(): unit}))
    from sage.all import OrePolynomialRing

    return OrePolynomialRing(fractions, unit * fractions.derivation(), name)


def operator_of(equation: Any, p: int, coefficients: List[Any]) -> Any:
    """Build a monic operator, in an algebra like the equation's but over rational functions."""
    generator, x = equation.parent().gen(), equation.base_ring().gen()
    ring = ring_of(equation, p)
    fractions = ring.fraction_field()
    unit = fractions(1 if generator * x - x * generator == 1 else ring.gen())
    algebra = algebra_like(equation.parent(), fractions, unit)
    derivation, a = (1 / unit) * algebra.gen(), [polynomial_of(ring, c) for c in coefficients]
    return sum(algebra(c / a[-1]) * derivation**i for i, c in enumerate(a))


def invariant_factor_of(equation: Any, p: int, factor: List[Any]) -> Any:
    ring = field_of(equation, p)["X"]
    coefficients = [polynomial_of(ring, polynomial) for polynomial in factor]
    return ring.fraction_field()["T"]([c / coefficients[-1] for c in coefficients])
