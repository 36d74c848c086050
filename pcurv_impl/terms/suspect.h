/* Finding a term that may be a slip. A series with one wrong term still has an operator, which
 * fits it with any margin. But that operator is blind to the term, or is larger for its sake alone.
 */
#ifndef PCURV_I_TERMS_SUSPECT_H
#define PCURV_I_TERMS_SUSPECT_H

#include "../ore/divide.h"
#include "../ore/ring.h"
#include "../guess/basis.h"
#include "../guess/halving.h"
#include "prediction.h"
#include "sequence.h"
#include "theta.h"

/* The first condition and the telling ones, less the unknowns of an operator that they fix. Those
 * are all but one, which is its scale. */
PCURV_I_SHARED size_t pcurv_i_spare_conditions(const pcurv_i_residues *f, const pcurv_i_ore *a)
{
    const size_t d = pcurv_i_ore_degree(a), fixed = a->count * (d + 1) - 1;
    size_t conditions = 1;
    int reaches_last = 0; /* a multiple of x does not, and is no fit */
    for (size_t i = 0; i < a->count; i++) reaches_last |= a->rows[i].length && a->rows[i].coeffs[0];
    for (size_t n = 1; reaches_last && n < f->count; n++)
        if (pcurv_i_is_telling_condition(f, a, d, n)) conditions++;
    return conditions - pcurv_i_min(conditions, fixed);
}

/* Sets `out` to the smallest operator of this order, and up to this degree, that sends the series
 * to x^k times a polynomial. That is what an operator does which would fit but for term k. */
static inline pcurv_status pcurv_i_fit_but_for(pcurv_i_ore *out, pcurv_i_residues *f, size_t order,
                                               size_t degree, size_t k)
{
    pcurv_i_work *w = f->ring.w;
    const pcurv_ff *field = f->ring.field;
    const size_t rows = order + 2;
    pcurv_i_poly_matrix series, basis;
    size_t *degrees;
    PCURV_I_TRY(pcurv_i_tick(w, 0, 1));
    PCURV_I_TAKE(w, degrees, size_t, rows);
    PCURV_I_TRY(pcurv_i_poly_matrix_init(w, &series, rows, 1, f->count, field));
    pcurv_i_theta_powers(series.coeffs, f, f->count, order);
    *pcurv_i_poly_matrix_at(series, rows - 1, 0, k, field) = 1;
    PCURV_I_TRY(pcurv_i_order_basis(w, &basis, degrees, degree, series, NULL, field));
    const size_t row = pcurv_i_least_row(degrees, rows, degree);
    if (row == rows) return PCURV_OK;
    PCURV_I_TRY(pcurv_i_ore_reach(&f->ring, out, rows - 1));
    PCURV_I_TRY(pcurv_i_poly_matrix_row(w, out->rows, basis, row, field));
    pcurv_i_poly_drop(w, out->rows + rows - 1);
    pcurv_i_ore_trim(&f->ring, out);
    return PCURV_OK;
}

/* The first lag through which term k enters a condition of the given terms, or SIZE_MAX if the
 * operator is blind to that term. */
static inline size_t pcurv_i_first_lag_of(const pcurv_i_residues *f, const pcurv_i_ore *a, size_t k)
{
    const size_t d = pcurv_i_ore_degree(a);
    for (size_t j = 0; j <= d && k + j < f->count; j++)
        if (pcurv_i_lag_value(a, j, k, &f->ring.field->pcurv_i_mod)) return j;
    return SIZE_MAX;
}

/* The value of term k that meets the condition which it enters through this lag. */
static inline uint64_t pcurv_i_mended_term(const pcurv_i_residues *f, const pcurv_i_ore *a,
                                           size_t k, size_t lag)
{
    const pcurv_i_modulus *m = &f->ring.field->pcurv_i_mod;
    const size_t n = k + lag, lags = pcurv_i_min(pcurv_i_ore_degree(a), n);
    uint64_t sum = 0;
    for (size_t j = 0; j <= lags; j++) {
        const uint64_t product =
            pcurv_i_mul_mod(pcurv_i_lag_value(a, j, n - j, m), f->terms[n - j], m);
        sum = pcurv_i_add_mod(sum, product, m->p);
    }
    const uint64_t inverse = pcurv_i_inv_mod(pcurv_i_lag_value(a, lag, k, m), m->p);
    return pcurv_i_sub_mod(f->terms[k], pcurv_i_mul_mod(sum, inverse, m), m->p);
}

/* Sets `*can` to whether some other value of term k lets an operator of lower degree fit. */
static inline pcurv_status pcurv_i_can_mend(pcurv_i_residues *f, int *can, const pcurv_i_ore *a,
                                            size_t k)
{
    pcurv_i_work *w = f->ring.w;
    const uint64_t mark = pcurv_i_mark(w), given = f->terms[k];
    pcurv_i_ore smaller = PCURV_INIT;
    PCURV_I_TRY(pcurv_i_fit_but_for(&smaller, f, a->count - 1, pcurv_i_ore_degree(a) - 1, k));
    const size_t lag = pcurv_i_first_lag_of(f, &smaller, k);
    *can = 0;
    if (lag == SIZE_MAX) return pcurv_i_release(w, mark);
    f->terms[k] = pcurv_i_mended_term(f, &smaller, k, lag);
    PCURV_I_TRY(pcurv_i_fits(f, can, &smaller));
    if (*can) *can = pcurv_i_spare_conditions(f, &smaller) >= pcurv_i_least_predicted(f);
    f->terms[k] = given;
    return pcurv_i_release(w, mark);
}

/* Sets `*suspect` to the number of such a term, or to 0. The first is exempt, since it is often a
 * convention. */
PCURV_I_SHARED pcurv_status pcurv_i_find_suspect(pcurv_i_residues *f, size_t *suspect,
                                                 const pcurv_i_ore *a)
{
    const pcurv_i_modulus *m = &f->ring.field->pcurv_i_mod;
    const size_t d = pcurv_i_ore_degree(a);
    *suspect = 0;
    /* With p terms or more, x^k for each exponent modulo p is in sight, and that is no slip. */
    if (f->count >= m->p) return PCURV_OK;
    for (size_t k = 1; k < f->count && !*suspect; k++) {
        /* To give x^k a part of its own in a solution, k must be an exponent at 0 or at infinity.
         */
        if (pcurv_i_lag_value(a, 0, k, m) && pcurv_i_lag_value(a, d, k, m)) continue;
        int found = pcurv_i_first_lag_of(f, a, k) == SIZE_MAX;
        if (!found && d) PCURV_I_TRY(pcurv_i_can_mend(f, &found, a, k));
        if (found) *suspect = k;
    }
    return PCURV_OK;
}

#endif
