/* Fuchs's relation bounds the degree of a right factor that is Fuchsian with rational exponents.
 * "A bound on the degree" in docs/mathematics.md has the proof. */
#ifndef PCURV_I_EXPONENT_BOUND_H
#define PCURV_I_EXPONENT_BOUND_H

#include "../integer/rational.h"
#include "place.h"

typedef struct {
    int possible;    /* whether some order below that of the operator is */
    uint64_t degree; /* the largest bound for those, saturated */
} pcurv_i_factor_bound;

/* Whether the points are simple and regular, and their one free exponent is an integer of at least
 * the order. A factor has no pole there but for those that its own exponents pay for. */
static inline int pcurv_i_is_mild(const pcurv_i_scheme *s, const pcurv_i_place *place)
{
    if (place->at_infinity || place->exponents.count < s->order) return 0;
    const pcurv_i_rational last = place->exponents.items[s->order - 1];
    return place->shift == 1 - (int64_t)s->order && pcurv_i_is_integer(last) &&
           pcurv_i_int_compare(last.numerator, pcurv_i_int_of_word(s->order)) >= 0;
}

/* Subtracts the m least exponents of each point of a place from `excess`. With `adjoint`, it takes
 * those of the adjoint: e becomes -e - 1 - v at a finite point, and -e + 1 + v at infinity, where v
 * is that of the powers of x. The place must then be regular. */
static inline pcurv_status pcurv_i_subtract_least(pcurv_i_work *w, pcurv_i_rational *excess,
                                                  const pcurv_i_scheme *s,
                                                  const pcurv_i_place *place, size_t m, int adjoint)
{
    const pcurv_i_rationals e = place->exponents;
    const int64_t points = (int64_t)pcurv_i_point_count(place);
    for (size_t k = 0; k < m; k++)
        PCURV_I_TRY(pcurv_i_rational_add_mul(w, excess, pcurv_i_int_of(adjoint ? points : -points),
                                             e.items[adjoint ? e.count - 1 - k : k]));
    if (!adjoint) return PCURV_OK;
    const int64_t leading_degree = (int64_t)s->finite->rows[s->order].length - 1;
    const int64_t move =
        place->at_infinity ? 1 + leading_degree - (int64_t)s->order : -1 - place->shift;
    return pcurv_i_rational_add_mul(w, excess, pcurv_i_int_of(-points * (int64_t)m),
                                    pcurv_i_rational_of(pcurv_i_int_of(move)));
}

/* Sets `out` for the right factors of order m, of the operator or of its adjoint. */
PCURV_I_SHARED pcurv_status pcurv_i_bound_for_order(pcurv_i_work *w, pcurv_i_factor_bound *out,
                                                    const pcurv_i_scheme *s, size_t m, int adjoint)
{
    const uint64_t mark = pcurv_i_mark(w);
    pcurv_i_rational excess = PCURV_INIT; /* A */
    uint64_t points = 0;                  /* |S| */
    PCURV_I_MEMSET(out, 0, sizeof *out);
    for (const pcurv_i_place *place = s->places; place < s->places + s->count; place++) {
        if (place->exponents.count < m) return pcurv_i_release(w, mark);
        if (!adjoint && pcurv_i_is_mild(s, place)) continue;
        if (!place->at_infinity) points += pcurv_i_point_count(place);
        PCURV_I_TRY(pcurv_i_subtract_least(w, &excess, s, place, m, adjoint));
    }
    const pcurv_i_rational pairs = pcurv_i_rational_of(pcurv_i_int_of_word(m * (m - 1) / 2));
    PCURV_I_TRY(pcurv_i_rational_add_mul(w, &excess, pcurv_i_int_of((int64_t)points - 1), pairs));
    out->possible = !excess.numerator.length || !excess.numerator.negative;
    PCURV_I_TRY(pcurv_i_int_divide(w, &excess.numerator, NULL, excess.numerator,
                                   pcurv_i_denominator(excess)));
    if (out->possible)
        out->degree = pcurv_i_sat_add(m * points, pcurv_i_int_size(excess.numerator));
    return pcurv_i_release(w, mark);
}

/* The same for all proper right factors. Unless `impossible` is null, it sets item m of that for
 * each order m that is. */
PCURV_I_SHARED pcurv_status pcurv_i_bound_factors(pcurv_i_work *w, pcurv_i_factor_bound *out,
                                                  unsigned char *impossible,
                                                  const pcurv_i_scheme *s, int adjoint)
{
    PCURV_I_MEMSET(out, 0, sizeof *out);
    for (size_t m = 1; m < s->order; m++) {
        pcurv_i_factor_bound bound;
        PCURV_I_TRY(pcurv_i_bound_for_order(w, &bound, s, m, adjoint));
        if (impossible && !bound.possible) impossible[m] = 1;
        out->possible |= bound.possible;
        out->degree = pcurv_i_max64(out->degree, bound.degree);
    }
    return PCURV_OK;
}

#endif
