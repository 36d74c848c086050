/* A scan of all orders at once, for an operator that the terms only just determine.
 *
 * Such an operator shows at its own order and hardly at any other, since a higher order leaves room
 * for fewer degrees. So this takes the order basis of a high order, and descends from it. */
#ifndef PCURV_I_TERMS_ORDERS_H
#define PCURV_I_TERMS_ORDERS_H

#include "../call/tasks.h"
#include "../guess/basis.h"
#include "../guess/descent.h"
#include "../guess/halving.h"
#include "relation.h"
#include "sequence.h"

/* The scan starts at an order of one for every so many terms. It takes time in proportion to that
 * order and to the square of the terms, so it looks at no more than these. */
#define PCURV_I_TERMS_AN_ORDER 40
#define PCURV_I_SCANNED_TERMS 20000

static inline size_t pcurv_i_scanned_terms(const pcurv_i_residues *f)
{
    return pcurv_i_min(f->count, PCURV_I_SCANNED_TERMS);
}

/* Where the scan starts, if that is at least `least`. Modulo p, the order p fits every series. */
static inline size_t pcurv_i_highest_order(const pcurv_i_residues *f, size_t least)
{
    const size_t order = pcurv_i_max(f->count / PCURV_I_TERMS_AN_ORDER, least);
    return (size_t)pcurv_i_min64(pcurv_i_min(order, PCURV_MAX_GUESSED_ORDER), f->ring.field->p - 1);
}

/* The rows of a basis with no operator among them have about the degree terms / (order + 1). Those
 * that are kept may exceed it by a quarter. */
static inline size_t pcurv_i_scan_limit(size_t terms, size_t order)
{
    const size_t usual = terms / (order + 1) + 1;
    return usual + usual / 4 + 1;
}

/* Sets `*found` to the highest order from `lowest` to `highest` at which an operator fits the
 * scanned terms with enough of them to spare, or to 0. */
PCURV_I_SHARED pcurv_status pcurv_i_scan_orders(size_t *found, const pcurv_i_residues *f,
                                                size_t lowest, size_t highest)
{
    pcurv_i_work *w = f->ring.w;
    const pcurv_ff *field = f->ring.field;
    const size_t terms = pcurv_i_scanned_terms(f);
    const uint64_t mark = pcurv_i_mark(w);
    const pcurv_i_span span = w->span; /* the descent takes about half of it */
    pcurv_i_guess_shape shape = {PCURV_SHAPE_OPERATOR, highest, 0};
    pcurv_i_poly_matrix series, basis;
    size_t *degrees;
    PCURV_I_TAKE(w, degrees, size_t, highest + 1);
    PCURV_I_TRY(pcurv_i_shape_series(&series, f, terms, shape));
    const size_t limit = pcurv_i_scan_limit(terms, highest);
    PCURV_I_TRY(pcurv_i_order_basis(w, &basis, degrees, limit, series, NULL, field));
    pcurv_i_drop(w, series.coeffs);
    (void)pcurv_i_keep_rows_within(&basis, degrees, limit);

    *found = 0;
    for (; basis.rows; shape.size--) {
        const size_t reach = pcurv_i_degrees_within_reach(f, terms, shape);
        if (reach && pcurv_i_least_row(degrees, basis.rows, reach - 1) < basis.rows)
            *found = shape.size;
        if (*found || shape.size == lowest) break;
        w->span = pcurv_i_subspan(span, 2 * highest - shape.size, 2 * highest, 2 * highest);
        PCURV_I_TRY(pcurv_i_drop_last_series(w, &basis, degrees,
                                             pcurv_i_scan_limit(terms, shape.size - 1), field));
    }
    w->span = span;
    return pcurv_i_release(w, mark);
}

#endif
