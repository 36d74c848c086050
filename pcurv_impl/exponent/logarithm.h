/* Whether a solution with a rational exponent has a logarithm, at some point of a place.
 *
 * A repeated exponent gives one. Otherwise there is none just if the series of each exponent gets
 * past every larger one of its class modulo Z: there Q_0 vanishes, and so must the other terms of
 * the recurrence. The series runs without fractions, on polynomials modulo that of the points. */
#ifndef PCURV_I_EXPONENT_LOGARITHM_H
#define PCURV_I_EXPONENT_LOGARITHM_H

#include "../integer/primes.h"
#include "../integer/rational.h"
#include "../zpoly/divide.h"
#include "../zore/ring.h"
#include "place.h"

/* A series is given up after about this many operations on limbs, which take a few seconds. */
#define PCURV_I_LOGARITHM_WORK ((uint64_t)1 << 31)

/* What one product of integers costs besides its limbs, in those operations. */
#define PCURV_I_PRODUCT_OVERHEAD 128

/* A remainder by the polynomial of the points makes the integers longer. So it is put off until the
 * degrees are about this many times that of the polynomial. */
#define PCURV_I_DEGREE_SLACK 4

typedef struct {
    pcurv_i_work *w;
    const pcurv_i_place *place;
    size_t order, lags;
    pcurv_i_zpoly *table; /* item j (order + 1) + i is the coefficient of n^[i] in Q_j */
    pcurv_i_int prime;    /* that the integers are reduced by, or zero */
    uint64_t work;        /* so far */
} pcurv_i_local_recurrence;

/* Lowers `count` polynomials below this length, modulo that of the points and the prime. They are
 * all multiplied by one integer that is not zero there. */
static inline pcurv_status pcurv_i_reduce_together(pcurv_i_local_recurrence *l,
                                                   pcurv_i_zpoly *polys, size_t count, size_t limit)
{
    pcurv_i_work *w = l->w;
    const pcurv_i_zpoly roots = l->place->roots;
    pcurv_i_int top = PCURV_INIT;
    size_t length = 0;
    for (size_t k = 0; k < count; k++) length = pcurv_i_max(length, polys[k].length);
    if (length < limit) length = 0;
    for (pcurv_i_zpoly *a = polys; a < polys + count; a++) {
        for (size_t m = length; a->length && m >= roots.length; m--) {
            PCURV_I_TRY(pcurv_i_int_set(w, &top, pcurv_i_int_negated(pcurv_i_zpoly_at(*a, m - 1))));
            PCURV_I_TRY(pcurv_i_zpoly_scale(w, a, pcurv_i_zpoly_leading(roots), *a));
            PCURV_I_TRY(pcurv_i_zpoly_add(w, a, top, m - roots.length, roots));
        }
        for (size_t m = 0; l->prime.length && m < a->length; m++)
            PCURV_I_TRY(pcurv_i_int_divide(w, NULL, a->coeffs + m, a->coeffs[m], l->prime));
        pcurv_i_zpoly_trim(a);
    }
    pcurv_i_int_drop(w, &top);
    return pcurv_i_tick(w, 0, 1);
}

static inline size_t pcurv_i_slack_length(const pcurv_i_place *place)
{
    return PCURV_I_DEGREE_SLACK * (pcurv_i_point_count(place) - 1) + 2;
}

/* Sets up Q_0 to Q_gap, or as many as there are. */
static inline pcurv_status pcurv_i_fill_table(pcurv_i_local_recurrence *l, const pcurv_i_zore *a,
                                              uint64_t gap)
{
    const size_t width = l->order + 1;
    l->lags = (size_t)pcurv_i_min64(gap, pcurv_i_zore_degree(a) + l->order) + 1;
    PCURV_I_TAKE(l->w, l->table, pcurv_i_zpoly, pcurv_i_sat_mul(l->lags, width));
    size_t used = 0;
    for (size_t k = 0; k < l->lags * width; k++) {
        const int64_t level = l->place->shift + (int64_t)(k / width);
        PCURV_I_TRY(pcurv_i_local_coefficient(l->w, l->table + k, a, level, k % width));
        if (l->table[k].length) used = k;
    }
    l->lags = used / width + 1;
    return pcurv_i_reduce_together(l, l->table, l->lags * width, pcurv_i_slack_length(l->place));
}

/* Sets `out` to b^order Q_lag(e + n), where e is a / b. */
static inline pcurv_status pcurv_i_local_value(pcurv_i_local_recurrence *l, pcurv_i_zpoly *out,
                                               size_t lag, pcurv_i_rational e, uint64_t n)
{
    pcurv_i_work *w = l->w;
    const pcurv_i_int b = pcurv_i_denominator(e);
    pcurv_i_int power = pcurv_i_int_of(1), factor = PCURV_INIT;
    pcurv_i_zpoly_drop(w, out);
    for (size_t i = l->order + 1; i--;) {
        const pcurv_i_zpoly c = l->table[lag * (l->order + 1) + i];
        PCURV_I_TRY(pcurv_i_int_add_mul(w, &factor, e.numerator, b,
                                        pcurv_i_int_of((int64_t)n - (int64_t)i)));
        PCURV_I_TRY(pcurv_i_zpoly_scale(w, out, factor, *out));
        PCURV_I_TRY(pcurv_i_zpoly_add(w, out, power, 0, c));
        PCURV_I_TRY(pcurv_i_int_mul(w, &power, power, b));
        l->work += PCURV_I_PRODUCT_OVERHEAD * (2 * (uint64_t)out->length + 2);
    }
    pcurv_i_int_drop(w, &power);
    pcurv_i_int_drop(w, &factor);
    return PCURV_OK;
}

/* out += a b, and counts the work. */
static inline pcurv_status pcurv_i_counted_product(pcurv_i_local_recurrence *l, pcurv_i_zpoly *out,
                                                   pcurv_i_zpoly a, pcurv_i_zpoly b)
{
    const uint64_t limbs = (pcurv_i_zpoly_bits(a) / 64 + 1) * (pcurv_i_zpoly_bits(b) / 64 + 1);
    const uint64_t work = pcurv_i_sat_mul3(a.length, b.length, limbs + PCURV_I_PRODUCT_OVERHEAD);
    l->work = pcurv_i_sat_add(l->work, work);
    return pcurv_i_zpoly_add_product(l->w, out, a, b, SIZE_MAX);
}

/* Takes the series of exponent e to its term n. Term k is item k modulo `lags` of `terms`, and all
 * of those share a scale. If e + n is an exponent, the term is 0, and `*blocked` is set to whether
 * the recurrence fails there. */
static inline pcurv_status pcurv_i_local_step(pcurv_i_local_recurrence *l, pcurv_i_zpoly *terms,
                                              int *blocked, pcurv_i_rational e, uint64_t n,
                                              int at_exponent)
{
    pcurv_i_work *w = l->w;
    pcurv_i_zpoly sum = PCURV_INIT, value = PCURV_INIT;
    for (size_t lag = 1; lag < l->lags && lag <= n; lag++) {
        const pcurv_i_zpoly term = terms[(n - lag) % l->lags];
        if (!term.length) continue;
        PCURV_I_TRY(pcurv_i_local_value(l, &value, lag, e, n - lag));
        PCURV_I_TRY(pcurv_i_counted_product(l, &sum, value, term));
    }
    pcurv_i_zpoly *newest = terms + n % l->lags;
    pcurv_i_zpoly_drop(w, newest);
    if (at_exponent) {
        int divides = 0;
        if (l->prime.length)
            PCURV_I_TRY(pcurv_i_reduce_together(l, &sum, 1, 0));
        else
            PCURV_I_TRY(pcurv_i_zpoly_divide(w, &divides, NULL, sum, l->place->roots));
        *blocked = sum.length && !divides;
    } else if (sum.length) {
        /* Instead of dividing the new term by Q_0, it multiplies the others. */
        PCURV_I_TRY(pcurv_i_local_value(l, &value, 0, e, n));
        for (pcurv_i_zpoly *term = terms; term < terms + l->lags; term++) {
            pcurv_i_zpoly product = PCURV_INIT;
            PCURV_I_TRY(pcurv_i_counted_product(l, &product, value, *term));
            PCURV_I_TRY(pcurv_i_zpoly_move(w, term, &product));
        }
        PCURV_I_TRY(pcurv_i_zpoly_scale(w, newest, pcurv_i_int_of(-1), sum));
        PCURV_I_TRY(pcurv_i_reduce_together(l, terms, l->lags, pcurv_i_slack_length(l->place)));
    }
    pcurv_i_zpoly_drop(w, &sum);
    pcurv_i_zpoly_drop(w, &value);
    return PCURV_OK;
}

static inline int pcurv_i_all_zpolys_zero(const pcurv_i_zpoly *polys, size_t count)
{
    while (count && !polys[count - 1].length) count--;
    return !count;
}

/* Runs the series of exponent e past the others of its class, which are these `count` increasing
 * steps further. */
static inline pcurv_status pcurv_i_run_local_series(pcurv_i_local_recurrence *l,
                                                    pcurv_logarithm *out, pcurv_i_rational e,
                                                    const uint64_t *steps, size_t count)
{
    pcurv_i_zpoly *terms;
    int blocked = 0;
    PCURV_I_TAKE(l->w, terms, pcurv_i_zpoly, l->lags);
    PCURV_I_TRY(pcurv_i_zpoly_add_term(l->w, terms, pcurv_i_int_of(1), 0));
    *out = PCURV_LOGARITHM_UNKNOWN;
    for (uint64_t n = 1; count && !blocked && !pcurv_i_all_zpolys_zero(terms, l->lags); n++) {
        const int at_exponent = n == *steps;
        if (l->work > PCURV_I_LOGARITHM_WORK) return PCURV_OK;
        PCURV_I_TRY(pcurv_i_local_step(l, terms, &blocked, e, n, at_exponent));
        steps += at_exponent;
        count -= (size_t)at_exponent;
    }
    *out = blocked ? PCURV_LOGARITHM : PCURV_NO_LOGARITHM;
    return PCURV_OK;
}

/* Sets `steps` to the integers, saturated, by which later exponents exceed number k. */
static inline pcurv_status pcurv_i_integer_steps(pcurv_i_work *w, uint64_t *steps, size_t *count,
                                                 pcurv_i_rationals exponents, size_t k)
{
    pcurv_i_rational gap = PCURV_INIT;
    *count = 0;
    for (size_t later = k + 1; later < exponents.count; later++) {
        PCURV_I_TRY(pcurv_i_rational_sub(w, &gap, exponents.items[later], exponents.items[k]));
        if (pcurv_i_is_integer(gap)) steps[(*count)++] = pcurv_i_int_size(gap.numerator);
    }
    pcurv_i_rational_drop(w, &gap);
    return PCURV_OK;
}

/* Runs every series of a place without a repeated exponent: modulo a prime that does not divide the
 * leading coefficient of its points, or else over Z. A prime can only prove a logarithm. */
static inline pcurv_status pcurv_i_run_place(pcurv_i_work *w, pcurv_logarithm *out,
                                             const pcurv_i_scheme *s, const pcurv_i_place *place,
                                             uint64_t prime)
{
    const uint64_t mark = pcurv_i_mark(w);
    pcurv_i_local_recurrence l = {w, place, s->order, 0, NULL, pcurv_i_int_of_word(prime), 0};
    uint64_t *steps, widest = 0;
    size_t count;
    PCURV_I_TAKE(w, steps, uint64_t, s->order);
    for (size_t k = 0; k < place->exponents.count; k++) {
        PCURV_I_TRY(pcurv_i_integer_steps(w, steps, &count, place->exponents, k));
        if (count) widest = pcurv_i_max64(widest, steps[count - 1]);
    }
    if (widest) PCURV_I_TRY(pcurv_i_fill_table(&l, pcurv_i_local_operator(s, place), widest));
    *out = PCURV_NO_LOGARITHM;
    for (size_t k = 0; k < place->exponents.count && *out != PCURV_LOGARITHM; k++) {
        pcurv_logarithm found = PCURV_NO_LOGARITHM;
        PCURV_I_TRY(pcurv_i_integer_steps(w, steps, &count, place->exponents, k));
        if (count)
            PCURV_I_TRY(
                pcurv_i_run_local_series(&l, &found, place->exponents.items[k], steps, count));
        if (found != PCURV_NO_LOGARITHM) *out = found;
    }
    return pcurv_i_release(w, mark);
}

static inline int pcurv_i_has_repeated_exponent(const pcurv_i_place *place)
{
    for (size_t k = 1; k < place->exponents.count; k++)
        if (pcurv_i_same_rational(place->exponents.items[k - 1], place->exponents.items[k]))
            return 1;
    return 0;
}

/* Sets the member `logarithm` of a place. */
PCURV_I_SHARED pcurv_status pcurv_i_find_logarithm(pcurv_i_work *w, const pcurv_i_scheme *s,
                                                   pcurv_i_place *place)
{
    pcurv_ff *field;
    place->logarithm = PCURV_LOGARITHM;
    if (pcurv_i_has_repeated_exponent(place)) return PCURV_OK;
    PCURV_I_TRY(pcurv_i_primes_from(w, &field, PCURV_I_LARGE_PRIMES));
    do PCURV_I_TRY(pcurv_i_next_prime(w, field));
    while (!pcurv_i_int_mod(pcurv_i_zpoly_leading(place->roots), &field->pcurv_i_mod));
    PCURV_I_TRY(pcurv_i_run_place(w, &place->logarithm, s, place, field->p));
    pcurv_i_drop(w, field);
    if (place->logarithm != PCURV_NO_LOGARITHM) return PCURV_OK;
    return pcurv_i_run_place(w, &place->logarithm, s, place, 0);
}

#endif
