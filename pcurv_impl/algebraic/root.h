/* The two checks over Q that make a series the root of a polynomial P(x, y). P is held by powers of
 * y. "An equation" in docs/mathematics.md has the proof. */
#ifndef PCURV_I_ALGEBRAIC_ROOT_H
#define PCURV_I_ALGEBRAIC_ROOT_H

#include "../zpoly/divide.h"
#include "../zore/ring.h"
#include "../series/series.h"
#include "../series/values.h"

/* Measured on binomial series, for pcurv_i_root_proof_cost. */
#define PCURV_I_ROOT_PROOF_FACTOR 10

/* Sets `out`, which starts as zero, to the derivative by y. */
PCURV_I_SHARED pcurv_status pcurv_i_derive_by_y(pcurv_i_work *w, pcurv_i_zore *out,
                                                const pcurv_i_zore *a)
{
    if (a->count > 1) PCURV_I_TRY(pcurv_i_zore_reach(w, out, a->count - 1));
    for (size_t i = 1; i < a->count; i++)
        PCURV_I_TRY(pcurv_i_zpoly_scale(w, out->rows + i - 1, pcurv_i_int_of_word(i), a->rows[i]));
    return PCURV_OK;
}

/* Sets `*out` to the valuation of P(x, z), or to `precision` if it is at least that. z is the first
 * `count` terms of a series. */
static inline pcurv_status pcurv_i_valuation_at(pcurv_i_work *w, size_t *out, const pcurv_i_zore *p,
                                                const pcurv_i_series *y, size_t count,
                                                size_t precision)
{
    const uint64_t mark = pcurv_i_mark(w);
    pcurv_i_zpoly z = PCURV_INIT, value = PCURV_INIT;
    pcurv_i_int denominator = PCURV_INIT, power = pcurv_i_int_of(1);
    PCURV_I_TRY(pcurv_i_clear_denominators(w, &z, &denominator, y->terms.terms, count));
    for (size_t i = p->count; i--;) {
        pcurv_i_zpoly next = PCURV_INIT;
        PCURV_I_TRY(pcurv_i_zpoly_add_product(w, &next, value, z, precision));
        PCURV_I_TRY(pcurv_i_zpoly_add(w, &next, power, 0, p->rows[i]));
        PCURV_I_TRY(pcurv_i_zpoly_move(w, &value, &next));
        PCURV_I_TRY(pcurv_i_int_mul(w, &power, power, denominator));
    }
    *out = value.length ? pcurv_i_min(pcurv_i_zpoly_valuation(value), precision) : precision;
    return pcurv_i_release(w, mark);
}

/* Sets `*holds` to whether P has a simple root that starts with the fixing terms of a power series.
 *
 * Let z have n terms, and P_y(z) the valuation v < n. If P(z) = 0 modulo x^(n+v), then a root
 * starts with z (Hensel). At a simple root, v is at most the degree of the discriminant. */
static inline pcurv_status pcurv_i_starts_root(pcurv_i_work *w, int *holds, const pcurv_i_zore *p,
                                               pcurv_i_series *y)
{
    const size_t most = 2 * p->count * pcurv_i_zore_degree(p);
    pcurv_i_zore slope = PCURV_INIT;
    size_t n = y->fixing, v, reached;
    *holds = 0;
    PCURV_I_TRY(pcurv_i_derive_by_y(w, &slope, p));
    for (;; n *= 2) {
        PCURV_I_TRY(pcurv_i_extend_series(w, y, n));
        PCURV_I_TRY(pcurv_i_valuation_at(w, &v, &slope, y, n, n));
        if (v < n) break;
        if (n > most) return PCURV_OK;
    }
    PCURV_I_TRY(pcurv_i_valuation_at(w, &reached, p, y, n, n + v));
    *holds = reached == n + v;
    return PCURV_OK;
}

/* The derivatives of P that those of its root are made of. */
typedef struct {
    pcurv_i_zore y, minus_x, xy, yy;
} pcurv_i_partials;

/* Replaces N_k by N_(k+1), where the k-th derivative of a root is N_k / P_y^c, with c = 2k - 1.
 * That is P_y (N_x P_y - N_y P_x - c N P_xy) + c N P_yy P_x, in which each product has one small
 * factor. */
static inline pcurv_status pcurv_i_derive_numerator(pcurv_i_work *w, pcurv_i_zore *n,
                                                    const pcurv_i_partials *p, size_t k)
{
    pcurv_i_zore by_x = PCURV_INIT, by_y = PCURV_INIT, scaled = PCURV_INIT, bracket = PCURV_INIT;
    PCURV_I_TRY(pcurv_i_zore_derive_rows(w, &by_x, n));
    PCURV_I_TRY(pcurv_i_derive_by_y(w, &by_y, n));
    PCURV_I_TRY(pcurv_i_zore_add(w, &scaled, pcurv_i_int_of(1 - 2 * (int64_t)k), 0, n));
    PCURV_I_TRY(pcurv_i_zore_add_product(w, &bracket, &by_x, &p->y));
    PCURV_I_TRY(pcurv_i_zore_add_product(w, &bracket, &by_y, &p->minus_x));
    PCURV_I_TRY(pcurv_i_zore_add_product(w, &bracket, &scaled, &p->xy));
    PCURV_I_TRY(pcurv_i_zore_mul_commuting(w, &scaled, &scaled, &p->yy));
    PCURV_I_TRY(pcurv_i_zore_mul_commuting(w, n, &bracket, &p->y));
    PCURV_I_TRY(pcurv_i_zore_add_product(w, n, &scaled, &p->minus_x));
    pcurv_i_zore_drop(w, &by_x);
    pcurv_i_zore_drop(w, &by_y);
    pcurv_i_zore_drop(w, &scaled);
    pcurv_i_zore_drop(w, &bracket);
    return PCURV_OK;
}

/* Sets `out`, which starts as zero, to P_y^(2r - 1) times an operator of order r applied to a root.
 */
static inline pcurv_status pcurv_i_apply_to_root(pcurv_i_work *w, pcurv_i_zore *out,
                                                 const pcurv_i_zore *a,
                                                 const pcurv_i_zore *equation)
{
    pcurv_i_partials p = PCURV_INIT;
    pcurv_i_zore numerator = PCURV_INIT, row = {a->rows, 1};
    PCURV_I_TRY(pcurv_i_derive_by_y(w, &p.y, equation));
    PCURV_I_TRY(pcurv_i_derive_by_y(w, &p.yy, &p.y));
    PCURV_I_TRY(pcurv_i_zore_derive_rows(w, &p.xy, &p.y));
    PCURV_I_TRY(pcurv_i_zore_derive_rows(w, &p.minus_x, equation));
    for (size_t i = 0; i < p.minus_x.count; i++) pcurv_i_zpoly_negate(p.minus_x.rows + i);
    PCURV_I_TRY(pcurv_i_zore_set(w, &numerator, &p.minus_x));

    PCURV_I_TRY(pcurv_i_zore_add(w, out, pcurv_i_int_of(1), 1, &p.y));
    PCURV_I_TRY(pcurv_i_zore_mul_commuting(w, out, out, &row));
    for (size_t k = 1;; k++) {
        row.rows = a->rows + k;
        PCURV_I_TRY(pcurv_i_zore_add_product(w, out, &row, &numerator));
        if (k + 1 == a->count) return PCURV_OK;
        PCURV_I_TRY(pcurv_i_zore_mul_commuting(w, out, out, &p.y));
        PCURV_I_TRY(pcurv_i_zore_mul_commuting(w, out, out, &p.y));
        PCURV_I_TRY(pcurv_i_derive_numerator(w, &numerator, &p, k));
    }
}

/* About how many nanoseconds that and the division take. Both degrees and the length of the
 * integers grow with the order, and there are as many steps. */
static inline uint64_t pcurv_i_root_proof_cost(size_t order, const pcurv_i_zore *p)
{
    uint64_t limbs = 0;
    for (const pcurv_i_zpoly *row = p->rows; row < p->rows + p->count; row++)
        for (size_t m = 0; m < row->length; m++) limbs += row->coeffs[m].length;
    return pcurv_i_sat_mul3(PCURV_I_ROOT_PROOF_FACTOR, pcurv_i_sat_pow(order, 4),
                            pcurv_i_sat_mul(limbs, limbs));
}

/* Sets `*holds` to whether P, which is primitive, divides what an operator makes of its root. Then
 * every simple root solves the operator. */
static inline pcurv_status pcurv_i_roots_solve(pcurv_i_work *w, int *holds, const pcurv_i_zore *a,
                                               const pcurv_i_zore *p)
{
    const uint64_t mark = pcurv_i_mark(w);
    pcurv_i_zore rest = PCURV_INIT;
    pcurv_i_zpoly quotient = PCURV_INIT;
    int divides = 1;
    PCURV_I_TRY(pcurv_i_apply_to_root(w, &rest, a, p));
    while (divides && rest.count >= p->count) {
        const size_t shift = rest.count - p->count;
        PCURV_I_TRY(pcurv_i_zpoly_divide(w, &divides, &quotient, rest.rows[rest.count - 1],
                                         p->rows[p->count - 1]));
        pcurv_i_zpoly_negate(&quotient);
        for (size_t i = 0; divides && i < p->count; i++)
            PCURV_I_TRY(pcurv_i_zpoly_add_product(w, rest.rows + shift + i, quotient, p->rows[i],
                                                  SIZE_MAX));
        PCURV_I_TRY(pcurv_i_zore_trim(w, &rest));
        PCURV_I_TRY(pcurv_i_tick(w, 0, 1));
    }
    *holds = !rest.count;
    return pcurv_i_release(w, mark);
}

#endif
