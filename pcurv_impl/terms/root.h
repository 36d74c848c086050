/* The series that an equation P(x, y) = 0 defines, modulo one prime. P is held by powers of y. */
#ifndef PCURV_I_TERMS_ROOT_H
#define PCURV_I_TERMS_ROOT_H

#include "../poly/divide.h"
#include "../poly/ring.h"
#include "../ore/ring.h"
#include "sequence.h"

/* Sets `value` and `slope` to P(x, z) and its derivative by y, modulo x^precision. */
static inline pcurv_status pcurv_i_equation_at(pcurv_i_work *w, pcurv_i_poly *value,
                                               pcurv_i_poly *slope, const pcurv_i_ore *equation,
                                               pcurv_i_poly z, size_t precision,
                                               const pcurv_ff *field)
{
    pcurv_i_poly_drop(w, value);
    pcurv_i_poly_drop(w, slope);
    for (size_t i = equation->count; i--;) {
        pcurv_i_poly row = equation->rows[i];
        row = pcurv_i_view(row.coeffs, pcurv_i_min(row.length, precision), field);
        PCURV_I_TRY(pcurv_i_poly_slice(w, slope, *slope, z, 0, precision, field));
        PCURV_I_TRY(pcurv_i_poly_add(w, slope, *slope, *value, 0, field));
        PCURV_I_TRY(pcurv_i_poly_slice(w, value, *value, z, 0, precision, field));
        PCURV_I_TRY(pcurv_i_poly_add(w, value, *value, row, 0, field));
    }
    return PCURV_OK;
}

/* The number of zeros at the start of a polynomial over F_p, or `precision` if it is zero. */
static inline size_t pcurv_i_series_valuation(pcurv_i_poly a, size_t precision)
{
    size_t v = 0;
    while (v < a.length && !a.coeffs[v]) v++;
    return a.length ? v : precision;
}

/* Sets `out` to `count` terms of the root that starts with the terms of f, or to no terms if those
 * do not start one simple root.
 *
 * Let z have n terms, and P_y(z) the valuation v < n. If P(z) = 0 modulo x^(n+v), then one root
 * starts with z, and Newton's step z - P(z) / P_y(z) has 2n - v of its terms. */
PCURV_I_SHARED pcurv_status pcurv_i_continue_root(pcurv_i_residues *out, const pcurv_i_residues *f,
                                                  const pcurv_i_ore *equation, size_t count)
{
    pcurv_i_work *w = f->ring.w;
    const pcurv_ff *field = f->ring.field;
    pcurv_i_poly value = PCURV_INIT, slope = PCURV_INIT;
    PCURV_I_ELEMENTS(w, terms, pcurv_i_max(count, f->count), field);
    pcurv_i_copy(terms, f->terms, f->count);
    size_t n = f->count;
    do {
        PCURV_I_TRY(pcurv_i_tick(w, 0, 1));
        PCURV_I_TRY(pcurv_i_equation_at(w, &value, &slope, equation, pcurv_i_view(terms, n, field),
                                        2 * n, field));
        const size_t v = pcurv_i_series_valuation(slope, n);
        if (v >= n || pcurv_i_series_valuation(value, 2 * n) < n + v) {
            n = 0;
            break;
        }
        const size_t more = pcurv_i_min(n - v, count - pcurv_i_min(n, count));
        if (!more) break;
        uint64_t *step = terms + n;
        const pcurv_i_poly divisor = {slope.coeffs + v, slope.length - v};
        const uint64_t minus_lead = pcurv_i_sub_mod(0, divisor.coeffs[0], field->p);
        if (value.length)
            pcurv_i_copy(step, value.coeffs + n + v, pcurv_i_min(more, value.length - n - v));
        pcurv_i_divide_row(w, step, &minus_lead, more, field);
        pcurv_i_divide_row(w, divisor.coeffs, divisor.coeffs, divisor.length, field);
        pcurv_i_series_divide(step, step, more, divisor, field);
        n += more;
    } while (n < count);
    pcurv_i_poly_drop(w, &value);
    pcurv_i_poly_drop(w, &slope);
    out->ring = f->ring;
    out->terms = terms;
    out->count = n;
    return PCURV_OK;
}

#endif
