/* Sums and products of operators with rational coefficients.
 *
 * All of it can be metered, so that no text, however short, can take long or fill the memory. A
 * unit of work is about what adding one coefficient costs. */
#ifndef PCURV_I_ORE_RING_H
#define PCURV_I_ORE_RING_H

#include "../ff/element.h"
#include "../ff/vector.h"
#include "../poly/divide.h"
#include "../poly/ring.h"
#include "../../pcurv.h"

#define PCURV_I_BASE_WORK ((uint64_t)1 << 27)
#define PCURV_I_EXPANSION_MEMORY ((size_t)144 << 20)

/* The sum of rows[i] D^i, over the denominator. The denominator is monic, or empty for 1. The last
 * row is not zero. The blocks of the rows, and of their coefficients, may have room to spare. */
typedef struct {
    pcurv_i_poly *rows;
    size_t count;
    pcurv_i_poly denominator;
} pcurv_i_ore;

typedef struct {
    pcurv_i_work *w;
    const pcurv_ff *field;
    int euler;      /* whether D is x d/dx */
    uint64_t fuel;  /* the work that is left */
    size_t ceiling; /* on the memory in use; SIZE_MAX if there is no meter */
} pcurv_i_ore_ring;

PCURV_I_SHARED pcurv_status pcurv_i_spend(pcurv_i_ore_ring *ring, uint64_t work)
{
    if (work > ring->fuel || ring->w->used > ring->ceiling)
        return PCURV_I_FAIL(ring->w, PCURV_LIMIT,
                            "the expression is too large to multiply out: it is past the limit on "
                            "work or memory, so give it in expanded form");
    ring->fuel -= work;
    return PCURV_OK;
}

/* Makes sure that row `index` exists. The caller trims. */
PCURV_I_SHARED pcurv_status pcurv_i_ore_reach(pcurv_i_ore_ring *ring, pcurv_i_ore *a, size_t index)
{
    if (index < a->count) return PCURV_OK;
    PCURV_I_TRY(pcurv_i_spend(ring, (index - a->count) / 4));
    void *rows = pcurv_i_lengthen(ring->w, a->rows, &a->count, index + 1, sizeof *a->rows);
    a->rows = (pcurv_i_poly *)rows;
    return rows ? PCURV_OK : PCURV_NO_MEMORY;
}

PCURV_I_SHARED void pcurv_i_ore_trim(pcurv_i_ore_ring *ring, pcurv_i_ore *a)
{
    while (a->count && !a->rows[a->count - 1].length)
        pcurv_i_poly_drop(ring->w, &a->rows[--a->count]);
}

PCURV_I_SHARED void pcurv_i_ore_drop(pcurv_i_ore_ring *ring, pcurv_i_ore *a)
{
    for (size_t i = 0; i < a->count; i++) pcurv_i_poly_drop(ring->w, &a->rows[i]);
    pcurv_i_poly_drop(ring->w, &a->denominator);
    pcurv_i_drop(ring->w, a->rows);
    a->rows = NULL;
    a->count = 0;
}

/* row += c x^shift b, for a word c. */
static inline pcurv_status pcurv_i_row_add(pcurv_i_ore_ring *ring, pcurv_i_poly *row, uint64_t c,
                                           size_t shift, pcurv_i_poly b)
{
    const pcurv_ff *field = ring->field;
    const size_t s = field->degree, end = shift + b.length;
    if (!b.length) return PCURV_OK;
    PCURV_I_TRY(
        pcurv_i_spend(ring, b.length + (end > row->length ? (end - row->length) / 2 : 0) + 2));
    if (end > row->length) {
        void *coeffs =
            pcurv_i_lengthen(ring->w, row->coeffs, &row->length, end, s * sizeof(uint64_t));
        if (!coeffs) return PCURV_NO_MEMORY;
        row->coeffs = (uint64_t *)coeffs;
    }
    uint64_t *at = row->coeffs + shift * s;
    if (c == 1) pcurv_i_add(at, at, b.coeffs, b.length, field);
    if (c != 1) pcurv_i_add_mul_words(ring->w, at, at, c, b.coeffs, b.length * s, field);
    *row = pcurv_i_view(row->coeffs, row->length, field);
    return PCURV_OK;
}

static inline pcurv_status pcurv_i_ore_negate(pcurv_i_ore_ring *ring, pcurv_i_ore *a)
{
    for (size_t i = 0; i < a->count; i++) {
        const pcurv_i_poly row = a->rows[i];
        PCURV_I_TRY(pcurv_i_spend(ring, row.length / 2));
        pcurv_i_neg(row.coeffs, row.coeffs, row.length, ring->field);
    }
    return PCURV_OK;
}

PCURV_I_SHARED pcurv_status pcurv_i_row_mul(pcurv_i_ore_ring *ring, pcurv_i_poly *out,
                                            pcurv_i_poly a, pcurv_i_poly b)
{
    const uint64_t length = (uint64_t)a.length + b.length;
    const size_t shorter = pcurv_i_min(a.length, b.length);
    PCURV_I_TRY(pcurv_i_spend(ring, length * (pcurv_i_min(shorter, 48) / 4 + 1) + 16));
    if (ring->ceiling < SIZE_MAX && length > PCURV_MAX_DEGREE + 2)
        return PCURV_I_FAIL(ring->w, PCURV_LIMIT, "the degree is too large: the limit is %z",
                            PCURV_MAX_DEGREE);
    return pcurv_i_poly_mul(ring->w, out, a, b, ring->field);
}

/* Multiplies the rows by a polynomial, where an empty one is 1. */
PCURV_I_SHARED pcurv_status pcurv_i_ore_scale(pcurv_i_ore_ring *ring, pcurv_i_ore *a,
                                              pcurv_i_poly factor)
{
    for (size_t i = 0; i < a->count && factor.length; i++)
        if (a->rows[i].length) PCURV_I_TRY(pcurv_i_row_mul(ring, &a->rows[i], a->rows[i], factor));
    return PCURV_OK;
}

/* Multiplies one denominator by another. */
PCURV_I_SHARED pcurv_status pcurv_i_denominator_mul(pcurv_i_ore_ring *ring, pcurv_i_poly *out,
                                                    pcurv_i_poly factor)
{
    if (!factor.length) return PCURV_OK;
    return out->length ? pcurv_i_row_mul(ring, out, *out, factor)
                       : pcurv_i_row_add(ring, out, 1, 0, factor);
}

static inline pcurv_status pcurv_i_spend_on_gcd(pcurv_i_ore_ring *ring, pcurv_i_poly a,
                                                pcurv_i_poly b)
{
    return pcurv_i_spend(ring,
                         pcurv_i_sat_mul((uint64_t)a.length + 16, (uint64_t)b.length + 16) / 2);
}

/* Brings `a` over the least common multiple of its denominator and `other`, and sets `cofactor` to
 * what `other` lacks of it. */
static inline pcurv_status pcurv_i_ore_widen(pcurv_i_ore_ring *ring, pcurv_i_ore *a,
                                             pcurv_i_poly *cofactor, pcurv_i_poly other)
{
    pcurv_i_work *w = ring->w;
    pcurv_i_poly extra = {NULL, 0}, own = a->denominator;
    if (own.length == other.length &&
        pcurv_i_equal(own.coeffs, other.coeffs, own.length * ring->field->degree))
        return PCURV_OK;
    if (own.length && other.length) {
        PCURV_I_TRY(pcurv_i_spend_on_gcd(ring, own, other));
        PCURV_I_TRY(pcurv_i_poly_gcd(w, &extra, NULL, own, other, ring->field));
        PCURV_I_TRY(pcurv_i_poly_divide(w, cofactor, NULL, own, extra, ring->field));
        PCURV_I_TRY(pcurv_i_poly_divide(w, &extra, NULL, other, extra, ring->field));
        other = extra;
    } else {
        PCURV_I_TRY(pcurv_i_row_add(ring, cofactor, 1, 0, own));
    }
    if (other.length != 1 || !pcurv_i_is_one(other.coeffs, ring->field)) {
        PCURV_I_TRY(pcurv_i_ore_scale(ring, a, other));
        PCURV_I_TRY(pcurv_i_denominator_mul(ring, &a->denominator, other));
    }
    pcurv_i_poly_drop(w, &extra);
    return PCURV_OK;
}

/* a += b, and drops b. */
PCURV_I_SHARED pcurv_status pcurv_i_ore_add(pcurv_i_ore_ring *ring, pcurv_i_ore *a, pcurv_i_ore *b)
{
    pcurv_i_poly cofactor = {NULL, 0};
    PCURV_I_TRY(pcurv_i_ore_widen(ring, a, &cofactor, b->denominator));
    PCURV_I_TRY(pcurv_i_ore_scale(ring, b, cofactor));
    if (b->count) PCURV_I_TRY(pcurv_i_ore_reach(ring, a, b->count - 1));
    for (size_t i = 0; i < b->count; i++) {
        if (a->rows[i].length < b->rows[i].length) pcurv_i_poly_swap(&a->rows[i], &b->rows[i]);
        PCURV_I_TRY(pcurv_i_row_add(ring, &a->rows[i], 1, 0, b->rows[i]));
    }
    pcurv_i_poly_drop(ring->w, &cofactor);
    pcurv_i_ore_drop(ring, b);
    pcurv_i_ore_trim(ring, a);
    return PCURV_OK;
}

/* Adds c factor b D^shift to the rows of `out`, for a word c. An empty factor is 1. */
PCURV_I_SHARED pcurv_status pcurv_i_ore_add_mul(pcurv_i_ore_ring *ring, pcurv_i_ore *out,
                                                uint64_t c, pcurv_i_poly factor,
                                                const pcurv_i_ore *b, size_t shift)
{
    pcurv_i_poly product = {NULL, 0};
    PCURV_I_TRY(pcurv_i_spend(ring, b->count / 2));
    if (b->count) PCURV_I_TRY(pcurv_i_ore_reach(ring, out, shift + b->count - 1));
    for (size_t j = 0; j < b->count; j++) {
        if (!b->rows[j].length) continue;
        if (factor.length) PCURV_I_TRY(pcurv_i_row_mul(ring, &product, factor, b->rows[j]));
        PCURV_I_TRY(pcurv_i_row_add(ring, &out->rows[shift + j], c, 0,
                                    factor.length ? product : b->rows[j]));
    }
    pcurv_i_poly_drop(ring->w, &product);
    pcurv_i_ore_trim(ring, out);
    return PCURV_OK;
}

/* out += D(a), for a polynomial. */
static inline pcurv_status pcurv_i_row_add_derived(pcurv_i_ore_ring *ring, pcurv_i_poly *out,
                                                   pcurv_i_poly a)
{
    pcurv_i_poly slope = {NULL, 0};
    if (a.length < 2) return PCURV_OK;
    PCURV_I_TRY(pcurv_i_spend(ring, a.length + 16));
    PCURV_I_TRY(pcurv_i_poly_derivative(ring->w, &slope, a, ring->field));
    PCURV_I_TRY(pcurv_i_row_add(ring, out, 1, ring->euler != 0, slope));
    pcurv_i_poly_drop(ring->w, &slope);
    return PCURV_OK;
}

/* Given the rows N of N / q^k, sets them to those of D (N / q^k) over q^(k+1), which are
 * q (D(N) + N D) - k D(q) N. */
static inline pcurv_status pcurv_i_ore_derive(pcurv_i_ore_ring *ring, pcurv_i_ore *a,
                                              pcurv_i_poly q, size_t k)
{
    const pcurv_i_poly one = {NULL, 0};
    pcurv_i_poly slope = one;
    pcurv_i_ore out = PCURV_INIT;
    PCURV_I_TRY(pcurv_i_ore_add_mul(ring, &out, 1, one, a, 1));
    for (size_t j = 0; j < a->count; j++)
        PCURV_I_TRY(pcurv_i_row_add_derived(ring, &out.rows[j], a->rows[j]));
    PCURV_I_TRY(pcurv_i_ore_scale(ring, &out, q));
    PCURV_I_TRY(pcurv_i_row_add_derived(ring, &slope, q));
    const uint64_t c = pcurv_i_sub_mod(0, k % ring->field->p, ring->field->p);
    if (slope.length) PCURV_I_TRY(pcurv_i_ore_add_mul(ring, &out, c, slope, a, 0));
    pcurv_i_poly_drop(ring->w, &slope);
    pcurv_i_ore_drop(ring, a);
    *a = out;
    return PCURV_OK;
}

static inline int pcurv_i_ore_is_constant(const pcurv_i_ore *a)
{
    for (size_t i = 0; i < a->count; i++)
        if (a->rows[i].length > 1) return 0;
    return a->denominator.length <= 1;
}

/* a = a b, where b may be a. Unless they commute, it is the sum of a_i (D^i b), by Horner's rule in
 * the denominator of b. */
static inline pcurv_status pcurv_i_ore_mul(pcurv_i_ore_ring *ring, pcurv_i_ore *a,
                                           const pcurv_i_ore *b, int commute)
{
    const pcurv_i_poly one = {NULL, 0}, q = b->denominator;
    pcurv_i_ore out = PCURV_INIT, derived = PCURV_INIT;
    commute = commute || a->count <= 1 || pcurv_i_ore_is_constant(b);
    if (!commute) PCURV_I_TRY(pcurv_i_ore_add_mul(ring, &derived, 1, one, b, 0));
    PCURV_I_TRY(pcurv_i_denominator_mul(ring, &out.denominator, a->denominator));
    PCURV_I_TRY(pcurv_i_denominator_mul(ring, &out.denominator, q));
    for (size_t i = 0; i < a->count; i++) {
        if (i && !commute) {
            PCURV_I_TRY(pcurv_i_ore_derive(ring, &derived, q, i));
            PCURV_I_TRY(pcurv_i_ore_scale(ring, &out, q));
            PCURV_I_TRY(pcurv_i_denominator_mul(ring, &out.denominator, q));
        }
        if (a->rows[i].length)
            PCURV_I_TRY(pcurv_i_ore_add_mul(ring, &out, 1, a->rows[i], commute ? b : &derived,
                                            commute ? i : 0));
    }
    pcurv_i_ore_drop(ring, &derived);
    pcurv_i_ore_drop(ring, a);
    *a = out;
    return PCURV_OK;
}

static inline pcurv_status pcurv_i_ore_pow(pcurv_i_ore_ring *ring, pcurv_i_ore *a,
                                           uint64_t exponent, int commute)
{
    pcurv_i_ore base = *a;
    PCURV_I_MEMSET(a, 0, sizeof *a);
    PCURV_I_TRY(pcurv_i_ore_reach(ring, a, 0));
    PCURV_I_TRY(pcurv_i_poly_one(ring->w, a->rows, ring->field));
    for (unsigned bit = pcurv_i_ceil_log2(exponent + 1); bit--;) {
        PCURV_I_TRY(pcurv_i_ore_mul(ring, a, a, commute));
        if (exponent >> bit & 1) PCURV_I_TRY(pcurv_i_ore_mul(ring, a, &base, commute));
    }
    pcurv_i_ore_drop(ring, &base);
    return PCURV_OK;
}

/* Cancels what the denominator has in common with all the rows. */
static inline pcurv_status pcurv_i_ore_reduce(pcurv_i_ore_ring *ring, pcurv_i_ore *a)
{
    pcurv_i_poly gcd = {NULL, 0};
    PCURV_I_TRY(pcurv_i_row_add(ring, &gcd, 1, 0, a->denominator));
    for (size_t i = 0; i < a->count && gcd.length > 1; i++) {
        if (a->rows[i].length) PCURV_I_TRY(pcurv_i_spend_on_gcd(ring, gcd, a->rows[i]));
        PCURV_I_TRY(pcurv_i_common_factor(ring->w, &gcd, &a->rows[i], 1, ring->field));
    }
    for (size_t i = 0; i <= a->count && gcd.length > 1; i++) {
        pcurv_i_poly *poly = i < a->count ? &a->rows[i] : &a->denominator;
        PCURV_I_TRY(pcurv_i_poly_divide(ring->w, poly, NULL, *poly, gcd, ring->field));
    }
    pcurv_i_poly_drop(ring->w, &gcd);
    return PCURV_OK;
}

/* Rewrites rows in theta as rows in d/dx, by x^j (d/dx)^j = theta (theta - 1) ... (theta - j
 * + 1). */
static inline pcurv_status pcurv_i_ore_from_euler(pcurv_i_ore_ring *ring, pcurv_i_ore *a)
{
    for (size_t root = 1; root < a->count; root++) {
        pcurv_i_poly shifted = {NULL, 0};
        for (size_t j = a->count - 1; j-- > root;)
            PCURV_I_TRY(
                pcurv_i_row_add(ring, &a->rows[j], root % ring->field->p, 0, a->rows[j + 1]));
        PCURV_I_TRY(pcurv_i_row_add(ring, &shifted, 1, root, a->rows[root]));
        pcurv_i_poly_swap(&shifted, &a->rows[root]);
        pcurv_i_poly_drop(ring->w, &shifted);
    }
    return PCURV_OK;
}

#endif
