/* Operators over Z: the sum of rows[i] D^i, for polynomials over Z. They follow the rules of those.
 *
 * The same type holds the polynomials of a system, in the order of a pcurv_equation, and a
 * polynomial in x and y, by powers of y. */
#ifndef PCURV_I_ZORE_RING_H
#define PCURV_I_ZORE_RING_H

#include "../ore/divide.h"
#include "../ore/ring.h"
#include "../integer/ring.h"
#include "../zpoly/divide.h"
#include "../zpoly/ring.h"

/* The last row is not zero. */
typedef struct {
    pcurv_i_zpoly *rows;
    size_t count;
} pcurv_i_zore;

static inline size_t pcurv_i_zore_degree(const pcurv_i_zore *a)
{
    size_t length = 1;
    for (size_t i = 0; i < a->count; i++) length = pcurv_i_max(length, a->rows[i].length);
    return length - 1;
}

/* The absolute values of all the coefficients add up to less than 2 to this power. */
PCURV_I_SHARED uint64_t pcurv_i_zore_bits(const pcurv_i_zore *a)
{
    uint64_t bits = 0;
    for (size_t i = 0; i < a->count; i++)
        bits = pcurv_i_max64(bits, pcurv_i_zpoly_bits(a->rows[i]));
    return bits + pcurv_i_ceil_log2(a->count);
}

PCURV_I_SHARED void pcurv_i_zore_drop(pcurv_i_work *w, pcurv_i_zore *a)
{
    for (size_t i = 0; i < a->count; i++) pcurv_i_zpoly_drop(w, a->rows + i);
    pcurv_i_drop(w, a->rows);
    a->rows = NULL;
    a->count = 0;
}

/* Makes `out` the owner of `a`, which becomes zero. */
static inline pcurv_status pcurv_i_zore_move(pcurv_i_work *w, pcurv_i_zore *out, pcurv_i_zore *a)
{
    const pcurv_i_zore zero = PCURV_INIT;
    pcurv_i_zore_drop(w, out);
    *out = *a;
    *a = zero;
    return PCURV_OK;
}

/* Pads `a` with zeros to at least `count` rows. The caller trims. */
PCURV_I_SHARED pcurv_status pcurv_i_zore_reach(pcurv_i_work *w, pcurv_i_zore *a, size_t count)
{
    if (count <= a->count) return PCURV_OK;
    void *rows = pcurv_i_lengthen(w, a->rows, &a->count, count, sizeof *a->rows);
    if (!rows) return PCURV_NO_MEMORY;
    a->rows = (pcurv_i_zpoly *)rows;
    return PCURV_OK;
}

/* Returns PCURV_OK, to end a function with. */
static inline pcurv_status pcurv_i_zore_trim(pcurv_i_work *w, pcurv_i_zore *a)
{
    while (a->count && !a->rows[a->count - 1].length) pcurv_i_zpoly_drop(w, &a->rows[--a->count]);
    return PCURV_OK;
}

/* out += c b D^shift, where `b` is not `out`. */
PCURV_I_SHARED pcurv_status pcurv_i_zore_add(pcurv_i_work *w, pcurv_i_zore *out, pcurv_i_int c,
                                             size_t shift, const pcurv_i_zore *b)
{
    PCURV_I_TRY(pcurv_i_zore_reach(w, out, shift + b->count));
    for (size_t i = 0; i < b->count; i++)
        PCURV_I_TRY(pcurv_i_zpoly_add(w, out->rows + shift + i, c, 0, b->rows[i]));
    return pcurv_i_zore_trim(w, out);
}

PCURV_I_SHARED pcurv_status pcurv_i_zore_set(pcurv_i_work *w, pcurv_i_zore *out,
                                             const pcurv_i_zore *a)
{
    pcurv_i_zore copy = PCURV_INIT;
    PCURV_I_TRY(pcurv_i_zore_add(w, &copy, pcurv_i_int_of(1), 0, a));
    return pcurv_i_zore_move(w, out, &copy);
}

/* out += a b, where the rows commute with D, as for polynomials in x and y. If `a` has only one
 * row, that is also the product of operators. Neither may be `out`. */
PCURV_I_SHARED pcurv_status pcurv_i_zore_add_product(pcurv_i_work *w, pcurv_i_zore *out,
                                                     const pcurv_i_zore *a, const pcurv_i_zore *b)
{
    if (!a->count || !b->count) return PCURV_OK;
    PCURV_I_TRY(pcurv_i_zore_reach(w, out, a->count + b->count - 1));
    for (size_t i = 0; i < a->count; i++)
        for (size_t j = 0; a->rows[i].length && j < b->count; j++)
            PCURV_I_TRY(
                pcurv_i_zpoly_add_product(w, out->rows + i + j, a->rows[i], b->rows[j], SIZE_MAX));
    return pcurv_i_zore_trim(w, out);
}

/* out = a b, for polynomials in x and y. */
PCURV_I_SHARED pcurv_status pcurv_i_zore_mul_commuting(pcurv_i_work *w, pcurv_i_zore *out,
                                                       const pcurv_i_zore *a, const pcurv_i_zore *b)
{
    pcurv_i_zore product = PCURV_INIT;
    PCURV_I_TRY(pcurv_i_zore_add_product(w, &product, a, b));
    return pcurv_i_zore_move(w, out, &product);
}

/* Sets `out` to `a` with each row replaced by its derivative. */
PCURV_I_SHARED pcurv_status pcurv_i_zore_derive_rows(pcurv_i_work *w, pcurv_i_zore *out,
                                                     const pcurv_i_zore *a)
{
    pcurv_i_zore result = PCURV_INIT;
    PCURV_I_TRY(pcurv_i_zore_reach(w, &result, a->count));
    for (size_t i = 0; i < a->count; i++)
        PCURV_I_TRY(pcurv_i_zpoly_taylor(w, result.rows + i, a->rows[i], 1));
    pcurv_i_zore_trim(w, &result);
    return pcurv_i_zore_move(w, out, &result);
}

/* out = a b, for operators in d/dx. It is the sum of a_i (D^i b), and D b = b' + b D. */
static inline pcurv_status pcurv_i_zore_compose(pcurv_i_work *w, pcurv_i_zore *out,
                                                const pcurv_i_zore *a, const pcurv_i_zore *b)
{
    pcurv_i_zore product = PCURV_INIT, derived = PCURV_INIT, next = PCURV_INIT;
    PCURV_I_TRY(pcurv_i_zore_set(w, &derived, b));
    for (size_t i = 0; i < a->count; i++) {
        const pcurv_i_zore coefficient = {a->rows + i, 1};
        PCURV_I_TRY(pcurv_i_zore_add_product(w, &product, &coefficient, &derived));
        PCURV_I_TRY(pcurv_i_zore_derive_rows(w, &next, &derived));
        PCURV_I_TRY(pcurv_i_zore_add(w, &next, pcurv_i_int_of(1), 1, &derived));
        pcurv_i_zore_move(w, &derived, &next);
    }
    pcurv_i_zore_drop(w, &derived);
    return pcurv_i_zore_move(w, out, &product);
}

/* Brings `a`, which is not zero, to its normal form: the rows have no common factor over Z, and the
 * last leads with a positive number. */
PCURV_I_SHARED pcurv_status pcurv_i_zore_normalize(pcurv_i_work *w, pcurv_i_zore *a)
{
    pcurv_i_zpoly common = PCURV_INIT;
    PCURV_I_TRY(
        pcurv_i_zpoly_common_factor(w, &common, a->rows[a->count - 1], a->rows, a->count - 1));
    for (size_t i = 0; i < a->count && common.length > 1; i++)
        PCURV_I_TRY(pcurv_i_zpoly_cancel(w, a->rows + i, common));
    pcurv_i_zpoly_drop(w, &common);
    return pcurv_i_make_primitive(w, a->rows, a->count);
}

/* Sets `out`, which starts as zero, to the reduction of `a`. It stays zero if the last row vanishes
 * there. */
PCURV_I_SHARED pcurv_status pcurv_i_zore_reduce(pcurv_i_ore_ring *ring, pcurv_i_ore *out,
                                                const pcurv_i_zore *a)
{
    PCURV_I_TRY(pcurv_i_ore_reach(ring, out, a->count - 1));
    for (size_t i = 0; i < a->count; i++)
        PCURV_I_TRY(pcurv_i_zpoly_reduce(ring->w, out->rows + i, a->rows[i], ring->field));
    if (!out->rows[a->count - 1].length) pcurv_i_ore_drop(ring, out);
    return PCURV_OK;
}

/* The same, in the normal form of the field. */
static inline pcurv_status pcurv_i_zore_image(pcurv_i_ore_ring *ring, pcurv_i_ore *out,
                                              const pcurv_i_zore *a)
{
    PCURV_I_TRY(pcurv_i_zore_reduce(ring, out, a));
    return pcurv_i_ore_normalize(ring, out);
}

/* Sets `out` to an operator over a prime field, with its residues as integers. */
static inline pcurv_status pcurv_i_zore_of_residues(pcurv_i_work *w, pcurv_i_zore *out,
                                                    const pcurv_i_ore *a)
{
    pcurv_i_zore_drop(w, out);
    PCURV_I_TRY(pcurv_i_zore_reach(w, out, a->count));
    for (size_t i = 0; i < a->count; i++)
        PCURV_I_TRY(pcurv_i_zpoly_of_residues(w, out->rows + i, a->rows[i]));
    return PCURV_OK;
}

/* Hands the blocks of `a` over to a result. */
static inline void pcurv_i_zore_keep(pcurv_i_work *w, pcurv_i_storage *storage,
                                     const pcurv_i_zore *a)
{
    for (size_t i = 0; i < a->count; i++) pcurv_i_zpoly_keep(w, storage, a->rows[i]);
    pcurv_i_keep(w, storage, a->rows);
}

#endif
