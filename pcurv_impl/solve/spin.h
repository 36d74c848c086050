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

/* A local solution of the operator (side 0) or of its adjoint (side 1). A decisive probe of side 0
 * is followed by its partner, and each right factor shows in one of the two. */
typedef struct {
    int side, decisive;
    size_t index;          /* among the probes that come from one space */
    const uint64_t *place; /* null for infinity */
    pcurv_i_germ germ;
} pcurv_i_probe;

typedef struct {
    pcurv_i_probe *items;
    size_t count;
} pcurv_i_probes;

PCURV_I_SHARED pcurv_status pcurv_i_add_probe(pcurv_i_work *w, pcurv_i_probes *out,
                                              pcurv_i_probe probe)
{
    void *items = pcurv_i_lengthen(w, out->items, &out->count, out->count + 1, sizeof probe);
    if (!items) return PCURV_NO_MEMORY;
    out->items = (pcurv_i_probe *)items;
    out->items[out->count - 1] = probe;
    return PCURV_OK;
}

/* The most terms that a spin starts with. */
#define PCURV_I_MAX_SPIN ((uint64_t)1 << 18)

/* The terms that a spin takes beyond its unknowns. They make an approximant by chance unlikely. */
static inline uint64_t pcurv_i_spin_margin(size_t order, uint64_t p)
{
    return (uint64_t)order + 2 + 32 / pcurv_i_ceil_log2(p);
}

/* Sets `out` to row i of a basis, as an operator in x. */
static inline pcurv_status pcurv_i_approximant(pcurv_i_ore_ring *ring, pcurv_i_ore *out,
                                               pcurv_i_poly_matrix basis, size_t i,
                                               const uint64_t *place)
{
    const pcurv_ff *field = ring->field;
    uint64_t back[PCURV_MAX_FIELD_DEGREE];
    PCURV_I_TRY(pcurv_i_ore_reach(ring, out, basis.columns - 1));
    PCURV_I_TRY(pcurv_i_poly_matrix_row(ring->w, out->rows, basis, i, field));
    if (place) pcurv_ff_neg(back, place, field);
    for (pcurv_i_poly *row = out->rows; row < out->rows + out->count; row++) {
        if (place)
            PCURV_I_TRY(pcurv_i_taylor_shift(ring->w, row->coeffs, row->length, back, field));
        if (place) continue;
        pcurv_i_reverse(row->coeffs, basis.length, field);
        *row = pcurv_i_view(row->coeffs, basis.length, field);
    }
    pcurv_i_ore_trim(ring, out);
    return PCURV_OK;
}

/* One attempt, on `count` terms. Sets `factor` to the gcd of `a` and all the approximants, which is
 * `a` itself if there are none, and `*count` to the terms that there were. */
static inline pcurv_status pcurv_i_spin_once(pcurv_i_ore_ring *ring, pcurv_i_ore *factor,
                                             size_t *count, const pcurv_i_ore *a,
                                             const pcurv_i_expansion *e, const pcurv_i_probe *probe,
                                             size_t degree)
{
    pcurv_i_work *w = ring->w;
    const pcurv_ff *field = ring->field;
    const size_t s = field->degree, r = e->order;
    pcurv_i_poly_matrix series, basis;
    uint64_t *z;
    size_t *degrees;
    PCURV_I_TRY(pcurv_i_germ_series(w, &z, count, e, probe->germ, *count));
    PCURV_I_TRY(pcurv_i_poly_matrix_init(w, &series, r, 1, *count, field));
    /* The derivatives, all over the same power of t. */
    for (size_t i = 0; i < r; i++)
        for (size_t shift = probe->place ? r - 1 - i : i, n = 0; n + shift < *count; n++)
            pcurv_i_copy(pcurv_i_poly_matrix_at(series, i, 0, n + shift, field),
                         z + (n * (r + 1) + i) * s, s);
    pcurv_i_drop(w, z);
    PCURV_I_TAKE(w, degrees, size_t, r);
    PCURV_I_TRY(pcurv_i_order_basis(w, &basis, degrees, degree, series, field));
    PCURV_I_TRY(pcurv_i_ore_set(ring, factor, a));
    for (size_t i; factor->count > 1 && (i = pcurv_i_least_row(degrees, r, degree)) < r;
         degrees[i] = SIZE_MAX) {
        pcurv_i_ore approximant = PCURV_INIT;
        PCURV_I_TRY(pcurv_i_approximant(ring, &approximant, basis, i, probe->place));
        PCURV_I_TRY(pcurv_i_ore_gcd(ring, factor, &approximant));
    }
    pcurv_i_drop(w, series.coeffs);
    pcurv_i_drop(w, basis.coeffs);
    pcurv_i_drop(w, degrees);
    return PCURV_OK;
}

/* Sets `factor` to a proper right factor of `a`; or to `a`, which proves that none of at most this
 * degree kills the probe; or to 1, which proves nothing. */
PCURV_I_SHARED pcurv_status pcurv_i_spin(pcurv_i_ore_ring *ring, pcurv_i_ore *factor,
                                         const pcurv_i_ore *a, const pcurv_i_probe *probe,
                                         size_t degree)
{
    const size_t r = a->count - 1;
    const uint64_t p = ring->field->p;
    uint64_t wanted = r * ((uint64_t)degree + 1) + pcurv_i_spin_margin(r, p);
    pcurv_i_expansion e;
    PCURV_I_TRY(pcurv_i_ore_expand(ring, &e, a, probe->place));
    for (int round = 0; round < 4; round++, wanted = 2 * wanted + e.span) {
        size_t count = (size_t)pcurv_i_min64(wanted, p);
        PCURV_I_TRY(pcurv_i_spin_once(ring, factor, &count, a, &e, probe, degree));
        if (factor->count > 1 || count < wanted) break;
    }
    pcurv_i_drop(ring->w, e.table);
    return PCURV_OK;
}

#endif
