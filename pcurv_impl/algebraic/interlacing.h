/* The criterion of Beukers and Heckman, for an operator P(theta) - c x^g Q(theta). */
#ifndef PCURV_I_ALGEBRAIC_INTERLACING_H
#define PCURV_I_ALGEBRAIC_INTERLACING_H

#include "../integer/rational.h"
#include "../zpoly/roots.h"
#include "../zore/recurrence.h"
#include "../zore/ring.h"

/* The common denominator must be below this, so that products of residues fit a word. */
#define PCURV_I_MAX_DENOMINATOR ((uint64_t)1 << 32)

/* The multipliers are given up after about this many comparisons. */
#define PCURV_I_INTERLACING_WORK ((uint64_t)1 << 28)
#define PCURV_I_INTERLACING_TICK 4096

typedef struct {
    int decides;          /* whether the criterion applies, and was carried through */
    uint64_t denominator; /* of the parameters */
    uint64_t failing;     /* a multiplier at which they do not alternate, or 0 if there is none */
} pcurv_i_interlacing;

/* The roots of P and then those of Q, over g and modulo 1. */
typedef struct {
    size_t r;
    uint64_t denominator, *numerators;
} pcurv_i_parameters;

/* Sets the parameters from the roots, or the denominator to 0 if that is too large. */
static inline pcurv_status pcurv_i_set_parameters(pcurv_i_work *w, pcurv_i_parameters *out,
                                                  const pcurv_i_rationals roots[2], size_t g)
{
    const size_t r = roots->count;
    pcurv_i_int common = pcurv_i_int_of(1), numerator = PCURV_INIT;
    for (size_t k = 0; k < 2 * r; k++)
        PCURV_I_TRY(
            pcurv_i_int_lcm(w, &common, common, pcurv_i_denominator(roots[k / r].items[k % r])));
    const uint64_t denominator = pcurv_i_sat_mul(pcurv_i_int_size(common), g);
    out->r = r;
    out->denominator = denominator < PCURV_I_MAX_DENOMINATOR ? denominator : 0;
    PCURV_I_TAKE(w, out->numerators, uint64_t, 2 * r);
    for (size_t k = 0; k < 2 * r && out->denominator; k++) {
        const pcurv_i_rational root = roots[k / r].items[k % r];
        PCURV_I_TRY(pcurv_i_int_divide(w, &numerator, NULL, common, pcurv_i_denominator(root)));
        PCURV_I_TRY(pcurv_i_int_mul(w, &numerator, numerator, root.numerator));
        PCURV_I_TRY(
            pcurv_i_int_divide(w, NULL, &numerator, numerator, pcurv_i_int_of_word(denominator)));
        const uint64_t size = pcurv_i_int_size(numerator);
        out->numerators[k] = numerator.negative && size ? denominator - size : size;
    }
    return PCURV_OK;
}

/* Whether no root of P differs by an integer from one of Q. */
static inline int pcurv_i_are_disjoint(pcurv_i_parameters p)
{
    for (size_t i = 0; i < p.r; i++)
        for (size_t j = p.r; j < 2 * p.r; j++)
            if (p.numerators[i] == p.numerators[j]) return 0;
    return 1;
}

/* Whether k times the two sets alternate modulo 1. `sorted` is room for them, with a last bit that
 * says which set each is from. */
static inline int pcurv_i_alternate(pcurv_i_parameters p, uint64_t k, uint64_t *sorted)
{
    for (size_t i = 0; i < 2 * p.r; i++) {
        const uint64_t item = 2 * (p.numerators[i] * k % p.denominator) + (i >= p.r);
        size_t j = i;
        for (; j && sorted[j - 1] > item; j--) sorted[j] = sorted[j - 1];
        sorted[j] = item;
    }
    for (size_t i = 1; i < 2 * p.r; i++)
        if (sorted[i] % 2 == sorted[i - 1] % 2) return 0;
    return 1;
}

static inline pcurv_status pcurv_i_try_multipliers(pcurv_i_work *w, pcurv_i_interlacing *out,
                                                   pcurv_i_parameters p)
{
    const uint64_t most = PCURV_I_INTERLACING_WORK / (2 * p.r * p.r + 16);
    uint64_t *sorted;
    PCURV_I_TAKE(w, sorted, uint64_t, 2 * p.r);
    for (uint64_t k = 1; k <= p.denominator && !out->failing; k++) {
        if (k > most) return PCURV_OK;
        if (k % PCURV_I_INTERLACING_TICK == 0) PCURV_I_TRY(pcurv_i_tick(w, 0, 1));
        if (pcurv_i_word_gcd(k, p.denominator) == 1 && !pcurv_i_alternate(p, k, sorted))
            out->failing = k;
    }
    out->decides = 1;
    out->denominator = p.denominator;
    return PCURV_OK;
}

/* The operator has that form if its recurrence has two terms, P(n) a(n) - c Q(n - g) a(n - g). The
 * roots of Q(n - g) serve for those of Q, since they count only over g and modulo 1. */
static inline pcurv_status pcurv_i_test_interlacing(pcurv_i_work *w, pcurv_i_interlacing *out,
                                                    const pcurv_i_zore *a)
{
    const uint64_t mark = pcurv_i_mark(w);
    const size_t r = a->count - 1;
    pcurv_i_zore recurrence = PCURV_INIT;
    pcurv_i_rationals roots[2];
    pcurv_i_parameters parameters;
    PCURV_I_MEMSET(out, 0, sizeof *out);
    PCURV_I_TRY(pcurv_i_zore_recurrence(w, &recurrence, a));
    const size_t g = recurrence.count - 1;
    size_t terms = 0;
    for (size_t j = 0; j <= g; j++) terms += recurrence.rows[j].length != 0;
    if (terms != 2) return pcurv_i_release(w, mark);
    PCURV_I_TRY(pcurv_i_rational_roots(w, roots, recurrence.rows[0]));
    PCURV_I_TRY(pcurv_i_rational_roots(w, roots + 1, recurrence.rows[g]));
    if (roots[0].count < r || roots[1].count < r) return pcurv_i_release(w, mark);
    PCURV_I_TRY(pcurv_i_set_parameters(w, &parameters, roots, g));
    if (parameters.denominator && pcurv_i_are_disjoint(parameters))
        PCURV_I_TRY(pcurv_i_try_multipliers(w, out, parameters));
    return pcurv_i_release(w, mark);
}

#endif
