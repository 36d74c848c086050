/* Making a source from the caller's integers. */
#ifndef PCURV_I_SOURCE_COEFFICIENTS_H
#define PCURV_I_SOURCE_COEFFICIENTS_H

#include "../integer/decimal.h"
#include "../integer/rational.h"
#include "../zore/ring.h"
#include "../text/algebra.h"
#include "../text/lexer.h"
#include "source.h"

/* An array of the caller's numbers, in one of these forms. */
typedef struct {
    const int64_t *words;
    const uint64_t *residues;
    const char *const *decimals;
} pcurv_i_numbers;

static inline int pcurv_i_has_numbers(pcurv_i_numbers numbers)
{
    return numbers.words || numbers.residues || numbers.decimals;
}

/* Sets `out`, which is zero, to number k. `what` names it in an error. */
static inline pcurv_status pcurv_i_take_number(pcurv_i_work *w, pcurv_i_rational *out,
                                               pcurv_i_numbers numbers, size_t k, int fractions,
                                               const char *what)
{
    if (numbers.decimals)
        return pcurv_i_rational_from_string(w, out, numbers.decimals[k], fractions, what, k);
    out->numerator =
        numbers.words ? pcurv_i_int_of(numbers.words[k]) : pcurv_i_int_of_word(numbers.residues[k]);
    return PCURV_OK;
}

static inline pcurv_status pcurv_i_source_from(pcurv_i_work *w, pcurv_source *out, pcurv_kind kind,
                                               pcurv_i_numbers numbers, size_t order, size_t degree,
                                               const char *variable)
{
    const int is_system = kind == PCURV_KIND_SYSTEM;
    PCURV_I_REQUIRE(w, out && pcurv_i_has_numbers(numbers), "an argument is null or empty");
    PCURV_I_REQUIRE(w, (unsigned)kind <= PCURV_KIND_SYSTEM, "the kind of equation is unknown");
    PCURV_I_REQUIRE(w, order, "the order must be at least 1");
    if (order > PCURV_MAX_ORDER || degree > PCURV_MAX_DEGREE)
        return PCURV_I_FAIL(w, PCURV_LIMIT,
                            "the equation is too large: the limits are order %z and degree %z",
                            PCURV_MAX_ORDER, PCURV_MAX_DEGREE);

    pcurv_i_zore a = PCURV_INIT;
    PCURV_I_TRY(pcurv_i_zore_reach(w, &a, (is_system ? order * order : order) + 1));
    for (size_t i = 0; i < a.count; i++) {
        PCURV_I_TRY(pcurv_i_zpoly_reach(w, a.rows + i, degree + 1));
        for (size_t m = 0; m <= degree; m++) {
            pcurv_i_rational c = PCURV_INIT;
            PCURV_I_TRY(
                pcurv_i_take_number(w, &c, numbers, i * (degree + 1) + m, 0, "coefficient"));
            a.rows[i].coeffs[m] = c.numerator;
        }
        pcurv_i_zpoly_trim(a.rows + i);
    }
    PCURV_I_REQUIRE(w, a.rows[a.count - 1].length, "the %s is zero",
                    is_system ? "denominator" : "leading coefficient");

    pcurv_source source = PCURV_INIT;
    source.is_system = is_system;
    source.order = order;
    pcurv_i_set_name(source.variable, variable);
    return pcurv_i_source_publish(w, out, source, &a);
}

PCURV_I_API pcurv_status pcurv_source_from_words(pcurv_source *out, pcurv_kind kind,
                                                 const int64_t *coeffs, size_t order, size_t degree,
                                                 const pcurv_env *env)
{
    const pcurv_i_numbers numbers = {coeffs, NULL, NULL};
    PCURV_I_PUBLIC(env, pcurv_i_source_from(w, out, kind, numbers, order, degree, "x"));
}

PCURV_I_API pcurv_status pcurv_source_from_decimals(pcurv_source *out, pcurv_kind kind,
                                                    const char *const *coeffs, size_t order,
                                                    size_t degree, const pcurv_env *env)
{
    const pcurv_i_numbers numbers = {NULL, NULL, coeffs};
    PCURV_I_PUBLIC(env, pcurv_i_source_from(w, out, kind, numbers, order, degree, "x"));
}

static inline pcurv_status pcurv_i_source_from_exact(pcurv_i_work *w, pcurv_source *out,
                                                     const pcurv_exact *exact)
{
    PCURV_I_REQUIRE(w, exact, "an argument is null or empty");
    const pcurv_i_numbers numbers = {NULL, NULL, exact->coeffs};
    const pcurv_kind kind = exact->is_system ? PCURV_KIND_SYSTEM : PCURV_KIND_OPERATOR;
    return pcurv_i_source_from(w, out, kind, numbers, exact->order, exact->degree, exact->variable);
}

PCURV_I_API pcurv_status pcurv_source_from_exact(pcurv_source *out, const pcurv_exact *exact,
                                                 const pcurv_env *env)
{
    PCURV_I_PUBLIC(env, pcurv_i_source_from_exact(w, out, exact));
}

#endif
