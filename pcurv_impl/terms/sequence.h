/* The terms that are given, and the series f that is guessed from them.
 *
 * A series x^v f(x^g) is guessed as f, which has no zeros to spend unknowns on. */
#ifndef PCURV_I_TERMS_SEQUENCE_H
#define PCURV_I_TERMS_SEQUENCE_H

#include "../poly/ring.h"
#include "../ore/divide.h"
#include "../ore/ring.h"
#include "../integer/rational.h"
#include "../integer/ring.h"
#include "../../pcurv.h"

#define PCURV_I_TOO_MANY_TERMS "there are too many terms: the limit is %z, and far fewer usually do"

/* The sum of terms[k] x^(first + k), each over the factorial of its index if `exponential`. */
typedef struct {
    pcurv_i_rational *terms;
    size_t count;
    int64_t first;
    int indexed; /* whether the text itself says what `first` is */
    int exponential;
    size_t period; /* g, once the support is found: the terms off its multiples are 0 */
} pcurv_i_sequence;

/* What a source keeps of its series. */
typedef struct pcurv_i_kept_series {
    pcurv_i_sequence sequence;
    size_t given;           /* how many of the terms reach up to the last that was given */
    const char *recurrence; /* as text, if one is known that is better than that of the operator */
} pcurv_i_kept_series;

/* Sets `*term` to a new last term, which is 0. */
static inline pcurv_status pcurv_i_sequence_append(pcurv_i_work *w, pcurv_i_sequence *s,
                                                   pcurv_i_rational **term)
{
    void *terms = pcurv_i_lengthen(w, s->terms, &s->count, s->count + 1, sizeof *s->terms);
    if (!terms) return PCURV_NO_MEMORY;
    s->terms = (pcurv_i_rational *)terms;
    *term = s->terms + s->count - 1;
    return PCURV_OK;
}

/* Drops the leading zeros, so that `first` is v, and finds the period. `field` is null over Q. */
static inline pcurv_status pcurv_i_find_support(pcurv_i_work *w, pcurv_i_sequence *s,
                                                const pcurv_ff *field)
{
    size_t zeros = SIZE_MAX;
    s->period = 0;
    for (size_t k = 0; k < s->count; k++) {
        uint64_t value = s->terms[k].numerator.length;
        if (field && !pcurv_i_rational_mod(&value, s->terms[k], &field->pcurv_i_mod))
            return PCURV_I_FAIL(w, PCURV_BAD_REDUCTION, "a denominator vanishes modulo %u",
                                field->p);
        if (!value) continue;
        zeros = pcurv_i_min(zeros, k);
        s->period = (size_t)pcurv_i_word_gcd(s->period, k - zeros);
    }
    if (zeros == SIZE_MAX)
        return PCURV_I_FAIL(w, PCURV_NO_OPERATOR, "no operator can be guessed: every term is 0");
    if (!s->period) s->period = 1;
    /* Going back from f to the series divides by the period. */
    while (field && s->period % field->p == 0) s->period /= (size_t)field->p;
    s->terms += zeros;
    s->count -= zeros;
    s->first += (int64_t)zeros;
    return PCURV_OK;
}

/* How many terms of f it gives. */
static inline size_t pcurv_i_sequence_length(const pcurv_i_sequence *s)
{
    return (s->count + s->period - 1) / s->period;
}

/* Whether x^v, or the factorial of v, is too large to work with. The operator needs neither. */
static inline int pcurv_i_starts_far_out(const pcurv_i_sequence *s)
{
    return s->first > (int64_t)PCURV_MAX_TERMS || -s->first > (int64_t)PCURV_MAX_TERMS;
}

/* The first terms of f modulo a prime. */
typedef struct {
    pcurv_i_ore_ring ring; /* in theta */
    uint64_t *terms;
    size_t count;
} pcurv_i_residues;

/* Divides the terms of f by the factorials of their indices, with one inversion. Returns 0 if one
 * of those vanishes. If the series starts far out, they are all divided by the first. */
static inline int pcurv_i_divide_by_factorials(uint64_t *terms, const pcurv_i_sequence *s,
                                               const pcurv_i_modulus *m)
{
    const uint64_t first = (uint64_t)s->first;
    const size_t last = (pcurv_i_sequence_length(s) - 1) * s->period;
    uint64_t factorial = 1;
    for (uint64_t n = pcurv_i_starts_far_out(s) ? first + 1 : 1; n <= first + last; n++)
        factorial = pcurv_i_mul_mod(factorial, pcurv_i_reduce(n, m), m);
    if (!factorial) return 0;
    uint64_t inverse = pcurv_i_inv_mod(factorial, m->p);
    for (size_t k = last + 1; k--;) {
        if (k % s->period == 0)
            terms[k / s->period] = pcurv_i_mul_mod(terms[k / s->period], inverse, m);
        inverse = pcurv_i_mul_mod(inverse, pcurv_i_reduce(first + k, m), m);
    }
    return 1;
}

/* Sets `out` to f. It has no terms if a denominator vanishes. */
PCURV_I_SHARED pcurv_status pcurv_i_reduce_terms(pcurv_i_residues *out, const pcurv_i_sequence *s,
                                                 const pcurv_i_ore_ring *ring)
{
    const pcurv_i_modulus *m = &ring->field->pcurv_i_mod;
    const size_t count = pcurv_i_sequence_length(s);
    PCURV_I_ELEMENTS(ring->w, terms, count, ring->field);
    out->ring = *ring;
    out->ring.euler = 1;
    out->terms = terms;
    out->count = 0;
    for (size_t n = 0; n < count; n++)
        if (!pcurv_i_rational_mod(terms + n, s->terms[n * s->period], m)) return PCURV_OK;
    if (!s->exponential || pcurv_i_divide_by_factorials(terms, s, m)) out->count = count;
    return PCURV_OK;
}

/* Sets `out` to the operator in d/dx of x^v f(x^g), given that of f in theta. It puts x^g for x and
 * (theta - v) / g for theta, and multiplies by g^r. */
PCURV_I_SHARED pcurv_status pcurv_i_undo_support(pcurv_i_ore_ring *ring, pcurv_i_ore *out,
                                                 const pcurv_i_ore *a, const pcurv_i_sequence *s)
{
    const pcurv_i_modulus *m = &ring->field->pcurv_i_mod;
    const uint64_t minus_v = pcurv_i_int_mod(pcurv_i_int_of(-s->first), m);
    uint64_t scale = 1;
    PCURV_I_TRY(pcurv_i_ore_reach(ring, out, a->count - 1));
    for (size_t i = a->count; i--;) {
        const size_t length = a->rows[i].length * s->period;
        PCURV_I_ELEMENTS(ring->w, row, length, ring->field);
        for (size_t j = 0; j < a->rows[i].length; j++)
            row[j * s->period] = pcurv_i_mul_mod(a->rows[i].coeffs[j], scale, m);
        pcurv_i_poly_adopt(ring->w, out->rows + i, row, length, ring->field);
        scale = pcurv_i_mul_mod(scale, pcurv_i_reduce(s->period, m), m);
    }
    /* A Taylor shift in theta. */
    for (size_t done = 0; done + 1 < a->count; done++)
        for (size_t i = a->count - 1; i-- > done;)
            PCURV_I_TRY(pcurv_i_row_add(ring, out->rows + i, minus_v, 0, out->rows[i + 1]));
    return pcurv_i_ore_from_euler(ring, out);
}

#endif
