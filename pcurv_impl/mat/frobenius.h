/* The invariant factors of a matrix A, by a Las Vegas method that checks itself.
 *
 * Random vectors v_1, v_2, ... each extend a Krylov basis until the first relation
 *
 *     f_i(A) v_i = g_i1(A) v_1 + ... + g_i,i-1(A) v_i-1.
 *
 * If every f_i divides f_i-1 and all of its g_ij, the f_i are the invariant factors. Otherwise the
 * last j where that fails names a v_j of too small an order, and the search goes back to it. The
 * proof is in docs/mathematics.md. */
#ifndef PCURV_I_MAT_FROBENIUS_H
#define PCURV_I_MAT_FROBENIUS_H

#include "../call/tasks.h"
#include "../ff/element.h"
#include "../ff/vector.h"
#include "../poly/ring.h"
#include "mul.h"

/* Monic polynomials whose degrees add up to n, largest first. `degrees` has n entries, which end in
 * zeros, and is the profile. `coeffs` lists the n coefficients that are not leading. */
typedef struct {
    size_t *degrees;
    uint64_t *coeffs;
} pcurv_i_form;

static inline pcurv_status pcurv_i_form_init(pcurv_i_work *w, pcurv_i_form *form, size_t n,
                                             const pcurv_ff *field)
{
    PCURV_I_TAKE(w, form->degrees, size_t, n);
    PCURV_I_TAKE(w, form->coeffs, uint64_t, (uint64_t)n * field->degree);
    return PCURV_OK;
}

/* Column l of `echelon` is 1 in row pivots[l], and 0 in the rows of earlier pivots. It is the
 * combination of the Krylov vectors that column l of the upper triangular `track` gives. */
typedef struct {
    const pcurv_ff *field;
    size_t n, rank;
    size_t *pivots; /* a permutation of the rows, the pivots first */
    uint64_t *echelon, *track;
    uint64_t *multipliers, *coordinates, *rest;
} pcurv_i_krylov;

/* Adds `vector` to the basis and returns 1. If it depends on the basis, sets `coordinates` to the
 * relation and returns 0. */
static inline int pcurv_i_krylov_add(pcurv_i_krylov *k, const uint64_t *vector)
{
    const pcurv_ff *field = k->field;
    const size_t s = field->degree, n = k->n, rank = k->rank;
    size_t found = n;
    for (size_t l = 0; l < n; l++) {
        const size_t row = k->pivots[l];
        uint64_t *out = l < rank ? k->multipliers + l * s : k->rest + row * s;
        pcurv_i_dot(out, k->multipliers, 1, k->echelon + row * n * s, 1, pcurv_i_min(l, rank),
                    field);
        pcurv_ff_sub(out, vector + row * s, out, field);
        if (l >= rank && !pcurv_ff_is_zero(out, field)) found = l;
    }
    for (size_t m = 0; m < rank; m++)
        pcurv_i_dot(k->coordinates + m * s, k->multipliers + m * s, 1, k->track + (m * n + m) * s,
                    1, rank - m, field);
    if (found == n) return 0;

    const size_t pivot = k->pivots[found];
    uint64_t *inverse = k->track + (rank * n + rank) * s;
    k->pivots[found] = k->pivots[rank];
    k->pivots[rank] = pivot;
    (void)pcurv_ff_inv(inverse, k->rest + pivot * s, field);
    for (size_t l = 0; l < n; l++) {
        const size_t row = k->pivots[l];
        uint64_t *entry = k->echelon + (row * n + rank) * s;
        if (l < rank) pcurv_i_set_word(entry, 0, field);
        if (l >= rank) pcurv_ff_mul(entry, k->rest + row * s, inverse, field);
    }
    pcurv_i_neg(k->coordinates, k->coordinates, rank, field);
    for (size_t m = 0; m < rank; m++)
        pcurv_ff_mul(k->track + (m * n + rank) * s, k->coordinates + m * s, inverse, field);
    k->rank++;
    return 1;
}

/* Whether the monic polynomial with the `degree` lower coefficients `f` divides `g`, which is
 * destroyed. */
PCURV_I_SHARED int pcurv_i_monic_divides(const pcurv_i_work *w, const uint64_t *f, size_t degree,
                                         uint64_t *g, size_t length, const pcurv_ff *field)
{
    const size_t s = field->degree;
    for (; length > degree; length--)
        pcurv_i_sub_mul(w, g + (length - 1 - degree) * s, g + (length - 1) * s, f, degree, field);
    return pcurv_i_all_zero(g, length * s);
}

/* Whether that polynomial divides the one before it in a form. `scratch` must hold the latter. */
static inline int pcurv_i_divides_previous(const pcurv_i_work *w, const uint64_t *f, size_t degree,
                                           size_t previous, uint64_t *scratch,
                                           const pcurv_ff *field)
{
    pcurv_i_copy(scratch, f - previous * field->degree, previous * field->degree);
    pcurv_i_set_word(scratch + previous * field->degree, 1, field);
    return pcurv_i_monic_divides(w, f, degree, scratch, previous + 1, field);
}

/* Takes the relation that ended block number `count`, of the given degree. Returns how many
 * blocks stand, and cuts the basis back to them. */
static inline size_t pcurv_i_krylov_close(const pcurv_i_work *w, pcurv_i_krylov *k,
                                          pcurv_i_form form, size_t count, size_t degree)
{
    const pcurv_ff *field = k->field;
    const size_t s = field->degree;
    size_t start = k->rank - degree;
    uint64_t *f = form.coeffs + start * s;
    pcurv_i_neg(f, k->coordinates + start * s, degree, field);
    form.degrees[count] = degree;
    for (size_t j = count; j--;) {
        start -= form.degrees[j];
        if ((j + 1 < count ||
             pcurv_i_divides_previous(w, f, degree, form.degrees[j], k->rest, field)) &&
            pcurv_i_monic_divides(w, f, degree, k->coordinates + start * s, form.degrees[j], field))
            continue;
        k->rank = start;
        return j;
    }
    return count + 1;
}

/* Whether A^n, and no lower power, kills a vector, so that A is one nilpotent block. That is the
 * commonest p-curvature, and shows without any elimination. The two vectors are scratch space. */
static inline int pcurv_i_is_one_block(const uint64_t *a, size_t n, uint64_t *vector,
                                       uint64_t *image, const pcurv_ff *field)
{
    const size_t s = field->degree;
    pcurv_i_set_word(image, 0, field);
    for (size_t i = 0; i < n; i++) pcurv_ff_add(image, image, a + i * (n + 1) * s, field);
    if (!pcurv_ff_is_zero(image, field)) return 0;
    for (size_t i = 0; i < n; i++) pcurv_i_copy(vector + i * s, a + (i * n + n - 1) * s, s);
    for (size_t power = 1; power < n; power++) {
        uint64_t *const next = image;
        if (pcurv_i_all_zero(vector, n * s)) return 0;
        pcurv_i_mat_mul_dots(next, a, vector, n, n, 1, field);
        image = vector;
        vector = next;
    }
    return pcurv_i_all_zero(vector, n * s);
}

static inline pcurv_status pcurv_i_frobenius(pcurv_i_work *w, pcurv_i_form form, const uint64_t *a,
                                             size_t n, const pcurv_ff *field)
{
    const size_t row = n * field->degree;
    const uint64_t mark = pcurv_i_mark(w);
    uint64_t state = n, scratch[32];
    pcurv_i_krylov k = PCURV_INIT;
    if (n && row <= 32 && pcurv_i_is_one_block(a, n, form.coeffs, scratch, field)) {
        for (size_t i = 0; i < n; i++) form.degrees[i] = i ? 0 : n;
        pcurv_i_zero(form.coeffs, row);
        return PCURV_OK;
    }
    PCURV_I_TAKE(w, k.pivots, size_t, n);
    PCURV_I_ELEMENTS(w, vector, (2 * (uint64_t)n + 5) * n, field);
    uint64_t *image = vector + row;
    k.field = field;
    k.n = n;
    k.multipliers = image + row;
    k.coordinates = k.multipliers + row;
    k.rest = k.coordinates + row;
    k.echelon = k.rest + row;
    k.track = k.echelon + n * row;
    for (size_t i = 0; i < n; i++) k.pivots[i] = i;

    size_t count = 0;
    while (k.rank < n) {
        size_t degree = 0;
        pcurv_i_set_random(vector, n, &state, field);
        for (; pcurv_i_krylov_add(&k, vector); degree++) {
            if (row > 64) PCURV_I_TRY(pcurv_i_tick(w, 1, 1));
            pcurv_i_mat_mul_dots(image, a, vector, n, n, 1, field);
            pcurv_i_copy(vector, image, row);
        }
        if (degree) count = pcurv_i_krylov_close(w, &k, form, count, degree);
    }
    while (count < n) form.degrees[count++] = 0;
    return pcurv_i_release(w, mark);
}

/* Sets `out` to the monic polynomial with the `degree` lower coefficients `f`. */
static inline pcurv_status pcurv_i_poly_monic(pcurv_i_work *w, pcurv_i_poly *out, const uint64_t *f,
                                              size_t degree, const pcurv_ff *field)
{
    PCURV_I_ELEMENTS(w, coeffs, degree + 1, field);
    pcurv_i_copy(coeffs, f, degree * field->degree);
    coeffs[degree * field->degree] = 1;
    return pcurv_i_poly_adopt(w, out, coeffs, degree + 1, field);
}

/* Replaces the factors by their product, the characteristic polynomial. */
static inline pcurv_status pcurv_i_form_merge(pcurv_i_work *w, pcurv_i_form form, size_t n,
                                              const pcurv_ff *field)
{
    const uint64_t mark = pcurv_i_mark(w);
    pcurv_i_poly product = {NULL, 0}, factor = product;
    PCURV_I_TRY(pcurv_i_poly_one(w, &product, field));
    for (size_t i = 0; i < n && form.degrees[i]; i++) {
        const uint64_t *f = form.coeffs + (product.length - 1) * field->degree;
        PCURV_I_TRY(pcurv_i_poly_monic(w, &factor, f, form.degrees[i], field));
        PCURV_I_TRY(pcurv_i_poly_mul(w, &product, product, factor, field));
        form.degrees[i] = i ? 0 : n;
    }
    pcurv_i_copy(form.coeffs, product.coeffs, n * field->degree);
    return pcurv_i_release(w, mark);
}

/* Sets `*out` to the n polynomials of a form, smallest first. */
static inline pcurv_status pcurv_i_form_polys(pcurv_i_work *w, pcurv_i_poly **out,
                                              pcurv_i_form form, size_t n, const pcurv_ff *field)
{
    PCURV_I_TAKE(w, *out, pcurv_i_poly, n);
    for (size_t i = 0, start = 0; i < n; start += form.degrees[i++])
        PCURV_I_TRY(pcurv_i_poly_monic(w, *out + (n - 1 - i), form.coeffs + start * field->degree,
                                       form.degrees[i], field));
    return PCURV_OK;
}

#endif
