/* The orders that a factor can have, by the characteristic polynomial of the p-curvature.
 * "Irreducibility" in docs/mathematics.md has the proof. */
#ifndef PCURV_I_SOLVE_ORDERS_H
#define PCURV_I_SOLVE_ORDERS_H

#include "../poly/factor.h"
#include "../poly/ring.h"
#include "../mat/frobenius.h"
#include "../search/points.h"
#include "../ore/divide.h"
#include "../ore/ring.h"
#include "../curvature/equation.h"
#include "../curvature/local.h"
#include "../curvature/multiple.h"
#include "../curvature/recurrence.h"

/* The p-curvature is left out where a point would cost more than this, which can take a minute.
 * Above the second cost, which can take a tenth of a second, the exponents come first. */
#define PCURV_I_MAX_POINT_COST ((uint64_t)1 << 30)
#define PCURV_I_DEAR_POINT_COST ((uint64_t)1 << 22)

/* In a field with more elements than this, one nilpotent value makes it unlikely that another is
 * not, and nilpotent values exclude nothing. */
#define PCURV_I_TELLING_FIELD 64

/* The cost of a point is counted as (r + d)^2 sqrt(p). */
static inline uint64_t pcurv_i_point_cost(const pcurv_i_ore *a, const pcurv_ff *field)
{
    const uint64_t size = pcurv_i_sat_mul(a->count + pcurv_i_ore_degree(a), field->degree);
    const uint64_t root = (uint64_t)1 << pcurv_i_ceil_log2(field->p) / 2;
    return pcurv_i_sat_mul3(size, size, root);
}

static inline int pcurv_i_curvature_is_affordable(const pcurv_i_ore *a, const pcurv_ff *field)
{
    return pcurv_i_point_cost(a, field) <= PCURV_I_MAX_POINT_COST;
}

/* Sets `out` to the p-curvature of an operator at an ordinary point. */
PCURV_I_SHARED pcurv_status pcurv_i_ore_curvature(pcurv_i_work *w, uint64_t *out,
                                                  const pcurv_i_ore *a, const uint64_t *point,
                                                  const pcurv_ext *ext,
                                                  const pcurv_options *options)
{
    const uint64_t mark = pcurv_i_mark(w);
    pcurv_equation equation;
    pcurv_i_route route = {&equation, NULL, options->method};
    PCURV_I_TRY(pcurv_i_operator_view(w, &equation, a, ext->base));
    /* A lift comes here at every prime, which is too often for a search that is forced. */
    if (options->multiple != PCURV_MULTIPLE_NEVER)
        PCURV_I_TRY(pcurv_i_find_multiple(w, &route, PCURV_MULTIPLE_AUTO, 1, ext->field.degree));
    PCURV_I_TRY(pcurv_i_curvature_at(w, out, &route, point, 1, ext));
    return pcurv_i_release(w, mark);
}

/* What is known of the proper factors of an operator of order r. */
typedef struct {
    size_t r;
    unsigned char *excluded; /* item k, for 0 < k < r, says that none has the order k */
} pcurv_i_orders;

/* If this holds, the operator is irreducible. */
static inline int pcurv_i_all_excluded(pcurv_i_orders orders)
{
    for (size_t k = 1; k < orders.r; k++)
        if (!orders.excluded[k]) return 0;
    return 1;
}

/* Excludes the orders that are no sums of degrees of irreducible factors, with multiplicity, of the
 * characteristic polynomial of one value. Sets `*nilpotent` to whether that value is. */
PCURV_I_SHARED pcurv_status pcurv_i_exclude_orders(pcurv_i_work *w, pcurv_i_orders orders,
                                                   int *nilpotent, const uint64_t *matrix,
                                                   const pcurv_ff *field)
{
    const size_t r = orders.r;
    const uint64_t mark = pcurv_i_mark(w);
    pcurv_i_form form;
    pcurv_i_poly charpoly = PCURV_INIT;
    pcurv_i_prime_powers factors;
    unsigned char *is_sum;
    PCURV_I_TRY(pcurv_i_form_init(w, &form, r, field));
    PCURV_I_TRY(pcurv_i_frobenius(w, form, matrix, r, field));
    *nilpotent = pcurv_i_all_zero(form.coeffs, r * field->degree);
    if (*nilpotent) return pcurv_i_release(w, mark);
    PCURV_I_TRY(pcurv_i_form_merge(w, form, r, field));
    PCURV_I_TRY(pcurv_i_poly_monic(w, &charpoly, form.coeffs, r, field));
    PCURV_I_TRY(pcurv_i_poly_factor(w, &factors, charpoly, r / 2, field));
    PCURV_I_TAKE(w, is_sum, unsigned char, r + 1);
    is_sum[0] = 1;
    for (size_t i = 0; i < factors.count; i++) {
        const size_t degree = factors.items[i].poly.length - 1;
        for (size_t copy = 0; copy < factors.items[i].multiplicity; copy++)
            for (size_t k = r; k >= degree; k--) is_sum[k] |= is_sum[k - degree];
    }
    /* An irreducible factor of a degree above r / 2 was not listed. It belongs to the factor of the
     * operator or to its cofactor, and the other is made of those that were. */
    for (size_t k = 1; k < r; k++) orders.excluded[k] |= !is_sum[k] && !is_sum[r - k];
    return pcurv_i_release(w, mark);
}

/* The same at up to `count` points, which depend on the seed. It stops at a nilpotent value, and
 * sets `*nilpotent` to whether the last one was. */
PCURV_I_SHARED pcurv_status pcurv_i_exclude_at_points(pcurv_i_ore_ring *ring, pcurv_i_orders orders,
                                                      int *nilpotent, const pcurv_i_ore *a,
                                                      size_t count, uint64_t seed,
                                                      const pcurv_options *options)
{
    pcurv_i_work *w = ring->w;
    const size_t r = orders.r;
    const uint64_t mark = pcurv_i_mark(w);
    pcurv_i_points points;
    *nilpotent = 0;
    if (!pcurv_i_curvature_is_affordable(a, ring->field)) return PCURV_OK;
    pcurv_i_stage(w, "excluding orders of factors by the p-curvature");
    PCURV_I_TRY(pcurv_i_points_init(w, &points, ring->field, 1, a->rows[r], seed));
    for (size_t done = 0; done < count && !pcurv_i_all_excluded(orders); done++) {
        uint64_t *point;
        size_t got;
        PCURV_I_TRY(pcurv_i_points_next(w, &points, &point, &got, 1, 1));
        PCURV_I_ELEMENTS(w, matrix, r * r, &points.ext->field);
        PCURV_I_TRY(pcurv_i_ore_curvature(w, matrix, a, point, points.ext, options));
        PCURV_I_TRY(pcurv_i_exclude_orders(w, orders, nilpotent, matrix, &points.ext->field));
        if (*nilpotent && points.size > PCURV_I_TELLING_FIELD) break;
    }
    return pcurv_i_release(w, mark);
}

#endif
