/* Spinning a local solution: finding the right factor of small degree that kills it. */
#ifndef PCURV_I_SOLVE_SPIN_H
#define PCURV_I_SOLVE_SPIN_H

#include "../ff/element.h"
#include "../poly/divide.h"
#include "../poly/ring.h"
#include "../poly/shift.h"
#include "../ore/divide.h"
#include "../ore/ring.h"
#include "../ore/series.h"
#include "../guess/basis.h"
#include "../guess/halving.h"
#include "choices.h"

/* The most terms that a spin starts with. It bounds the time and the memory of one. */
#define PCURV_I_MAX_SPIN ((uint64_t)1 << 18)

/* A spin starts with enough spare terms to make an approximant by chance this unlikely, in bits. */
#define PCURV_I_SPIN_BITS 32

/* While its approximants are false, a spin doubles its precision, and tries this often in all. */
#define PCURV_I_SPIN_ATTEMPTS 4

typedef enum {
    PCURV_I_SPIN_INCONCLUSIVE = 0, /* there are approximants, but their gcd with L is trivial */
    PCURV_I_SPIN_FACTOR,           /* that gcd is a proper right factor */
    PCURV_I_SPIN_NO_APPROXIMANT    /* so no right factor of this degree kills the solution */
} pcurv_i_spin_outcome;

typedef struct {
    pcurv_i_spin_outcome outcome;
    pcurv_i_ore factor; /* in normal form, if there is one */
} pcurv_i_spun;

/* The terms that a spin takes beyond its unknowns. Writing the derivatives over one power of t
 * costs up to `order` of them, and two more are for the smallest fields. */
static inline uint64_t pcurv_i_spin_margin(size_t order, uint64_t p)
{
    return (uint64_t)order + 2 + PCURV_I_SPIN_BITS / pcurv_i_ceil_log2(p);
}

/* Sets `out` to row i of a basis, as an operator in x. The basis is in t = x - place, or at
 * infinity in t = 1 / x. */
static inline pcurv_status pcurv_i_approximant(pcurv_i_ore_ring *ring, pcurv_i_ore *out,
                                               pcurv_i_poly_matrix basis, size_t i,
                                               const uint64_t *place)
{
    const pcurv_ff *field = ring->field;
    uint64_t back[PCURV_MAX_FIELD_DEGREE];
    PCURV_I_TRY(pcurv_i_ore_reach(ring, out, basis.columns - 1));
    PCURV_I_TRY(pcurv_i_poly_matrix_row(ring->w, out->rows, basis, i, field));
    for (pcurv_i_poly *row = out->rows; row < out->rows + out->count; row++) {
        if (place) {
            pcurv_ff_neg(back, place, field);
            PCURV_I_TRY(pcurv_i_taylor_shift(ring->w, row->coeffs, row->length, back, field));
        } else {
            pcurv_i_reverse(row->coeffs, basis.length, field);
            *row = pcurv_i_view(row->coeffs, basis.length, field);
        }
    }
    pcurv_i_ore_trim(ring, out);
    return PCURV_OK;
}

/* Sets `out` to the column of a solution and its derivatives below the order, all over one power of
 * t. It has `precision` terms, or fewer if the others are not determined. */
static inline pcurv_status pcurv_i_derivative_series(pcurv_i_work *w, pcurv_i_poly_matrix *out,
                                                     const pcurv_i_expansion *e,
                                                     pcurv_i_first_terms start, size_t precision)
{
    const pcurv_ff *field = e->field;
    const size_t s = field->degree, r = e->order;
    uint64_t *terms;
    PCURV_I_TRY(pcurv_i_local_series(w, &terms, &precision, e, start, precision));
    PCURV_I_TRY(pcurv_i_poly_matrix_init(w, out, r, 1, precision, field));
    for (size_t i = 0; i < r; i++) {
        const size_t shift = e->at_infinity ? i : r - 1 - i;
        for (size_t n = 0; n + shift < precision; n++)
            pcurv_i_copy(pcurv_i_poly_matrix_at(*out, i, 0, n + shift, field),
                         terms + (n * (r + 1) + i) * s, s);
    }
    pcurv_i_drop(w, terms);
    return PCURV_OK;
}

/* Takes the gcd of `a` with all the approximants of these series, up to a degree. */
static inline pcurv_status pcurv_i_spin_series(pcurv_i_ore_ring *ring, pcurv_i_spun *out,
                                               const pcurv_i_ore *a, pcurv_i_poly_matrix series,
                                               const uint64_t *place, size_t degree)
{
    pcurv_i_work *w = ring->w;
    const size_t r = series.rows;
    pcurv_i_poly_matrix basis;
    size_t *degrees;
    PCURV_I_TAKE(w, degrees, size_t, r);
    PCURV_I_TRY(pcurv_i_order_basis(w, &basis, degrees, degree, series, NULL, ring->field));
    PCURV_I_TRY(pcurv_i_ore_set(ring, &out->factor, a));
    out->outcome = PCURV_I_SPIN_NO_APPROXIMANT;
    while (out->outcome != PCURV_I_SPIN_INCONCLUSIVE) {
        const size_t row = pcurv_i_least_row(degrees, r, degree);
        if (row == r) break;
        degrees[row] = SIZE_MAX;
        pcurv_i_ore approximant = PCURV_INIT;
        PCURV_I_TRY(pcurv_i_approximant(ring, &approximant, basis, row, place));
        PCURV_I_TRY(pcurv_i_ore_gcd(ring, &out->factor, &approximant));
        out->outcome = out->factor.count > 1 ? PCURV_I_SPIN_FACTOR : PCURV_I_SPIN_INCONCLUSIVE;
    }
    pcurv_i_drop(w, basis.coeffs);
    pcurv_i_drop(w, degrees);
    return PCURV_OK;
}

/* Spins a local solution of `a` to a degree, with `extra` more terms than that needs. `out` starts
 * as zero, or holds an earlier outcome. */
PCURV_I_SHARED pcurv_status pcurv_i_spin_further(pcurv_i_ore_ring *ring, pcurv_i_spun *out,
                                                 const pcurv_i_ore *a,
                                                 const pcurv_i_local_solution *solution,
                                                 size_t degree, size_t extra)
{
    const size_t r = a->count - 1;
    const uint64_t p = ring->field->p;
    uint64_t wanted = r * ((uint64_t)degree + 1) + pcurv_i_spin_margin(r, p) + extra;
    pcurv_i_expansion e;
    PCURV_I_TRY(pcurv_i_ore_expand(ring, &e, a, solution->place));
    for (int attempt = 0; attempt < PCURV_I_SPIN_ATTEMPTS; attempt++) {
        const size_t precision = (size_t)pcurv_i_min64(wanted, p);
        pcurv_i_poly_matrix series;
        PCURV_I_TRY(pcurv_i_derivative_series(ring->w, &series, &e, solution->start, precision));
        PCURV_I_TRY(pcurv_i_spin_series(ring, out, a, series, solution->place, degree));
        pcurv_i_drop(ring->w, series.coeffs);
        const int can_rise = series.length == wanted;
        if (out->outcome != PCURV_I_SPIN_INCONCLUSIVE || !can_rise) break;
        /* The span is added so that every lag of a sparse operator comes into play. */
        wanted = 2 * wanted + e.span;
    }
    pcurv_i_drop(ring->w, e.table);
    return PCURV_OK;
}

/* The first terms of a solution may all be 0 but for the last, so they come on top. */
static inline pcurv_status pcurv_i_spin(pcurv_i_ore_ring *ring, pcurv_i_spun *out,
                                        const pcurv_i_ore *a,
                                        const pcurv_i_local_solution *solution, size_t degree)
{
    return pcurv_i_spin_further(ring, out, a, solution, degree, solution->start.count);
}

#endif
