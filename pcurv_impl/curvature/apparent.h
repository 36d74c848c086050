/* How short the recurrence of a left multiple is likely to be, by the number of apparent
 * singularities. This only steers the search of multiple.h, which proves what it finds. */
#ifndef PCURV_I_CURVATURE_APPARENT_H
#define PCURV_I_CURVATURE_APPARENT_H

#include "../poly/divide.h"
#include "../poly/ring.h"
#include "equation.h"

/* On published operators, the lags exceed the count below by up to this many. */
#define PCURV_I_LAGS_SLACK 3

/* Sets `*count` to the number of simple roots of a_r where a_(r-1) + a_r' vanishes. The usual
 * apparent singularity, with the exponents 0, 1, ..., r - 2 and r, is such a root. */
static inline pcurv_status pcurv_i_count_apparent(pcurv_i_work *w, size_t *count,
                                                  const pcurv_equation *equation)
{
    const pcurv_ff *field = equation->field;
    const pcurv_poly *next = &equation->coeffs[equation->order - 1];
    const pcurv_i_poly leading = pcurv_i_singular_poly(equation);
    const uint64_t mark = pcurv_i_mark(w);
    pcurv_i_poly slope = PCURV_INIT, sum = PCURV_INIT, roots = PCURV_INIT, repeated = PCURV_INIT;
    PCURV_I_TRY(pcurv_i_poly_derivative(w, &slope, leading, field));
    PCURV_I_TRY(pcurv_i_poly_add(w, &sum, slope, pcurv_i_view(next->coeffs, next->length, field), 0,
                                 field));
    PCURV_I_TRY(pcurv_i_poly_gcd(w, &roots, NULL, leading, sum, field));
    PCURV_I_TRY(pcurv_i_poly_gcd(w, &repeated, NULL, roots, slope, field));
    *count = roots.length - repeated.length;
    return pcurv_i_release(w, mark);
}

typedef struct {
    size_t order, lags;
} pcurv_i_forecast;

/* Of A apparent singularities, a multiple of order r - 1 + e keeps about A / e. A higher order
 * makes it dearer to find, so e is about the square root of A. */
static inline pcurv_i_forecast pcurv_i_forecast_multiple(size_t r, size_t own_lags, size_t apparent)
{
    size_t excess = 2;
    while (excess * excess <= apparent) excess++;
    const size_t kept = (apparent + excess - 1) / excess;
    pcurv_i_forecast out = {r - 1 + excess, own_lags - apparent + kept + PCURV_I_LAGS_SLACK};
    out.lags = pcurv_i_max(out.lags, out.order);
    return out;
}

#endif
