/* What a guess is worth: the terms that it predicted, and the information in them. "Confidence" in
 * docs/mathematics.md states the rule, with how often it errs. */
#ifndef PCURV_I_TERMS_PREDICTION_H
#define PCURV_I_TERMS_PREDICTION_H

#include "../integer/rational.h"
#include "../integer/ring.h"
#include "sequence.h"

/* A relation is a guess at all if it predicted this many terms. At a small prime, they must also
 * leave chance no more than 2 to minus so many bits. */
#define PCURV_I_LEAST_PREDICTED 4
#define PCURV_I_LEAST_RESIDUE_BITS 24

/* It is confident if those hold this many bits, or are two thirds of all the terms. */
#define PCURV_I_CONFIDENT_BITS 20

/* A term is measured by the smallest of itself and its differences up to this order. So a stretch
 * that is nearly constant or nearly linear tells nothing. */
#define PCURV_I_DIFFERENCES 2

typedef struct {
    size_t terms;
    uint64_t bits;
    int confident;
} pcurv_i_prediction;

/* The number of residues that is at least `terms`, and leaves chance about 2^-bits. */
static inline size_t pcurv_i_margin(uint64_t p, size_t terms, size_t bits)
{
    const size_t each = pcurv_i_max(pcurv_i_bit_length(p), 2) - 1;
    return pcurv_i_max(terms, (bits + each - 1) / each);
}

static inline size_t pcurv_i_least_predicted(const pcurv_i_residues *f)
{
    return pcurv_i_margin(f->ring.field->p, PCURV_I_LEAST_PREDICTED, PCURV_I_LEAST_RESIDUE_BITS);
}

/* Whether `a` is the better of two predictions. */
static inline int pcurv_i_predicts_better(pcurv_i_prediction a, pcurv_i_prediction b)
{
    return a.confident != b.confident ? a.confident : a.terms > b.terms;
}

/* floor(log2 |a|), and 0 for 0. Modulo a prime, `a` is taken between -p/2 and p/2. */
static inline uint64_t pcurv_i_whole_bits(pcurv_i_int a, const pcurv_ff *field)
{
    if (field) {
        const uint64_t residue = pcurv_i_int_mod(a, &field->pcurv_i_mod);
        a = pcurv_i_int_of_word(pcurv_i_min64(residue, field->p - residue));
    }
    return pcurv_i_max64(pcurv_i_int_bits(a), 1) - 1;
}

/* Sets `*out` to the information in each term of f, in bits. That of a fraction is in its numerator
 * and its denominator. `field` is null unless the terms are residues. */
static inline pcurv_status pcurv_i_measure_terms(pcurv_i_work *w, uint64_t **out,
                                                 const pcurv_i_sequence *s, const pcurv_ff *field)
{
    const size_t count = pcurv_i_sequence_length(s);
    pcurv_i_int differences[PCURV_I_DIFFERENCES + 1] = PCURV_INIT, next = PCURV_INIT;
    PCURV_I_TAKE(w, *out, uint64_t, count);
    for (size_t n = 0; n < count; n++) {
        const pcurv_i_rational term = s->terms[n * s->period];
        uint64_t least = UINT64_MAX;
        PCURV_I_TRY(pcurv_i_int_set(w, &next, term.numerator));
        for (size_t k = 0; k <= PCURV_I_DIFFERENCES; k++) {
            least = pcurv_i_min64(least, pcurv_i_whole_bits(next, field));
            pcurv_i_int_swap(&next, differences + k);
            PCURV_I_TRY(pcurv_i_int_sub(w, &next, differences[k], next));
        }
        if (term.numerator.length) (*out)[n] = least + pcurv_i_whole_bits(term.denominator, field);
    }
    return PCURV_OK;
}

/* Decides on confidence, once the predicted terms are counted. */
static inline void pcurv_i_judge(pcurv_i_prediction *prediction, const pcurv_i_residues *f)
{
    if (prediction->terms < pcurv_i_least_predicted(f)) prediction->terms = 0;
    const int informative = prediction->bits >= PCURV_I_CONFIDENT_BITS;
    const int two_thirds = 3 * prediction->terms >= 2 * f->count;
    prediction->confident = prediction->terms && (informative || two_thirds);
}

#endif
