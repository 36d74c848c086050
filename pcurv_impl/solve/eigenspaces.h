/* What one value of the p-curvature says about factors: probes, and the orders that
 * are possible. */
#ifndef PCURV_I_SOLVE_EIGENSPACES_H
#define PCURV_I_SOLVE_EIGENSPACES_H

#include "../ff/element.h"
#include "../ff/vector.h"
#include "../poly/divide.h"
#include "../poly/factor.h"
#include "../poly/ring.h"
#include "../mat/frobenius.h"
#include "../mat/mul.h"
#include "../search/points.h"
#include "../ore/divide.h"
#include "../ore/ring.h"
#include "../curvature/equation.h"
#include "../curvature/local.h"
#include "../curvature/multiple.h"
#include "../curvature/recurrence.h"
#include "spin.h"

/* The p-curvature is left out where a point would take more than about this many operations. */
static inline int pcurv_i_curvature_is_affordable(const pcurv_i_ore *a, const pcurv_ff *field)
{
    const uint64_t size = pcurv_i_sat_mul(a->count + pcurv_i_ore_degree(a), field->degree);
    return pcurv_i_sat_mul3(size, size, (uint64_t)1 << pcurv_i_ceil_log2(field->p) / 2) <=
           (uint64_t)1 << 30;
}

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

/* The order of a factor is a sum of degrees of irreducible factors of the characteristic
 * polynomial. Marks the orders from 1 to r - 1 that are not as `excluded`. Sets
 * `*nilpotent` too. */
PCURV_I_SHARED pcurv_status pcurv_i_exclude_orders(pcurv_i_work *w, unsigned char *excluded,
                                                   int *nilpotent, const uint64_t *matrix, size_t r,
                                                   const pcurv_ff *field)
{
    const uint64_t mark = pcurv_i_mark(w);
    pcurv_i_form form;
    pcurv_i_poly charpoly = {NULL, 0};
    pcurv_i_prime_powers factors;
    unsigned char *sums;
    PCURV_I_TRY(pcurv_i_form_init(w, &form, r, field));
    PCURV_I_TRY(pcurv_i_frobenius(w, form, matrix, r, field));
    *nilpotent = pcurv_i_all_zero(form.coeffs, r * field->degree);
    if (*nilpotent) return pcurv_i_release(w, mark);
    PCURV_I_TRY(pcurv_i_form_merge(w, form, r, field));
    PCURV_I_TRY(pcurv_i_poly_monic(w, &charpoly, form.coeffs, r, field));
    PCURV_I_TRY(pcurv_i_poly_factor(w, &factors, charpoly, r / 2, field));
    PCURV_I_TAKE(w, sums, unsigned char, r + 1);
    sums[0] = 1;
    for (size_t i = 0; i < factors.count; i++) {
        const size_t degree = factors.items[i].poly.length - 1;
        for (size_t copy = 0; copy < factors.items[i].multiplicity; copy++)
            for (size_t k = r; k >= degree; k--) sums[k] |= sums[k - degree];
    }
    /* A factor of more than half the degree is on one side or the other. */
    for (size_t k = 1; k < r; k++) excluded[k] |= !sums[k] && !sums[r - k];
    return pcurv_i_release(w, mark);
}

static inline int pcurv_i_all_excluded(const unsigned char *excluded, size_t r)
{
    size_t k = 1;
    while (k < r && excluded[k]) k++;
    return k >= r;
}

/* The same at up to `count` points that depend on the seed. It gives up at a nilpotent one. */
PCURV_I_SHARED pcurv_status pcurv_i_exclude_at_points(pcurv_i_ore_ring *ring,
                                                      unsigned char *excluded, const pcurv_i_ore *a,
                                                      size_t count, uint64_t seed,
                                                      const pcurv_options *options)
{
    pcurv_i_work *w = ring->w;
    const size_t r = a->count - 1;
    const uint64_t mark = pcurv_i_mark(w);
    pcurv_i_points points;
    if (!pcurv_i_curvature_is_affordable(a, ring->field)) return PCURV_OK;
    PCURV_I_TRY(pcurv_i_points_init(w, &points, ring->field, 1, a->rows[r], seed));
    for (int nilpotent = 0;
         count-- && !(nilpotent && points.size > 64) && !pcurv_i_all_excluded(excluded, r);) {
        uint64_t *point;
        size_t got;
        PCURV_I_TRY(pcurv_i_points_next(w, &points, &point, &got, 1, 1));
        PCURV_I_ELEMENTS(w, matrix, r * r, &points.ext->field);
        PCURV_I_TRY(pcurv_i_ore_curvature(w, matrix, a, point, points.ext, options));
        PCURV_I_TRY(pcurv_i_exclude_orders(w, excluded, &nilpotent, matrix, r, &points.ext->field));
    }
    return pcurv_i_release(w, mark);
}

/* Sets the rows of `*out` to the echelon basis of the image of f(A), or else of its kernel. That
 * basis is the same at every prime where the space is. */
static inline pcurv_status pcurv_i_invariant_space(pcurv_i_work *w, uint64_t **out,
                                                   size_t *dimension, pcurv_i_poly f,
                                                   const uint64_t *a, size_t r, int image,
                                                   const pcurv_ff *field)
{
    const size_t s = field->degree;
    PCURV_I_ELEMENTS(w, value, 3 * (uint64_t)r * r, field);
    uint64_t *rows = value + r * r * s;
    for (size_t k = f.length; k--;) {
        PCURV_I_TRY(pcurv_i_mat_apply(w, value, a, r, r, field));
        for (size_t i = 0; i < r * r; i += r + 1)
            pcurv_ff_add(value + i * s, value + i * s, f.coeffs + k * s, field);
    }
    /* Eliminating in (transpose | 1) leaves the image above on the left, and the kernel below on
     * the right. */
    for (size_t e = 0; e < r * r; e++)
        pcurv_i_copy(rows + (e % r * 2 * r + e / r) * s, value + e * s, s);
    pcurv_i_set_diagonal(rows + r * s, r, 2 * r, field);
    pcurv_i_echelon(w, rows, NULL, r, 2 * r, 2 * r, field);
    *dimension = 0;
    for (const uint64_t *row = rows; row < rows + 2 * r * r * s; row += 2 * r * s)
        if (pcurv_i_all_zero(row, r * s) != image)
            pcurv_i_copy(value + (*dimension)++ * r * s, row + (image ? 0 : r * s), r * s);
    *out = value;
    return PCURV_OK;
}

/* Adds a probe for each of `count` vectors of derivatives, which it turns into
 * Taylor coefficients. */
static inline pcurv_status pcurv_i_add_vector_probes(pcurv_i_work *w, pcurv_i_probes *out,
                                                     pcurv_i_probe probe, uint64_t *vectors,
                                                     size_t count, const pcurv_ff *field)
{
    const size_t s = field->degree, r = probe.germ.count;
    for (; count--; vectors += r * s, probe.index++) {
        for (size_t i = 2; i < r; i++)
            pcurv_i_add_mul_words(w, vectors + i * s, NULL, pcurv_i_inv_mod(i, field->p),
                                  vectors + i * s, (r - i) * s, field);
        probe.germ.known = vectors;
        PCURV_I_TRY(pcurv_i_add_probe(w, out, probe));
    }
    return PCURV_OK;
}

/* Adds the probes of the p-curvatures at an ordinary point, for p > r. That of the adjoint is
 * negated, so that both have one minimal polynomial m. Either may be null. For each irreducible
 * factor n, the image of m / n is decisive if it is as small as can be. */
static inline pcurv_status pcurv_i_curvature_probes(pcurv_i_work *w, pcurv_i_probes *out,
                                                    uint64_t *const matrices[2], size_t r,
                                                    const uint64_t *point, const pcurv_ff *field)
{
    pcurv_i_form form;
    pcurv_i_poly minimal = {NULL, 0}, cofactor = minimal;
    pcurv_i_prime_powers factors;
    PCURV_I_ELEMENTS(w, zero, 1, field);
    PCURV_I_TRY(pcurv_i_form_init(w, &form, r, field));
    PCURV_I_TRY(pcurv_i_frobenius(w, form, matrices[!matrices[0]], r, field));
    PCURV_I_TRY(pcurv_i_poly_monic(w, &minimal, form.coeffs, form.degrees[0], field));
    PCURV_I_TRY(pcurv_i_poly_factor(w, &factors, minimal, r, field));
    for (size_t at = 0; at < factors.count; at++) {
        const pcurv_i_prime_power *f = factors.items + at;
        PCURV_I_TRY(pcurv_i_poly_divide(w, &cofactor, NULL, minimal, f->poly, field));
        for (int side = 0; side < 2; side++) {
            pcurv_i_probe probe = {side, 0, 0, point, {zero, NULL, r, 1}};
            uint64_t *space;
            size_t dimension;
            if (!matrices[side]) continue;
            PCURV_I_TRY(pcurv_i_invariant_space(w, &space, &dimension, cofactor, matrices[side], r,
                                                1, field));
            probe.decisive = dimension == f->poly.length - 1;
            PCURV_I_TRY(pcurv_i_add_vector_probes(w, out, probe, space,
                                                  probe.decisive ? 1 : dimension, field));
            if (probe.decisive || f->multiplicity == 1) continue;
            probe.index = dimension;
            PCURV_I_TRY(pcurv_i_invariant_space(w, &space, &dimension, f->poly, matrices[side], r,
                                                0, field));
            PCURV_I_TRY(pcurv_i_add_vector_probes(w, out, probe, space, dimension, field));
        }
    }
    return PCURV_OK;
}

#endif
