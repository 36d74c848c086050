/* From terms to an operator: a search modulo one prime, and over Q, a lift that is checked. */
#ifndef PCURV_I_TERMS_GUESS_H
#define PCURV_I_TERMS_GUESS_H

#include "../ore/divide.h"
#include "../ore/ring.h"
#include "../integer/primes.h"
#include "../zore/ring.h"
#include "../lift/lifter.h"
#include "check.h"
#include "fit.h"
#include "sequence.h"
#include "suspect.h"

/* Room for the bounds that a failed search reports. */
#define PCURV_I_BOUNDS_SIZE 112

/* A failed search reports these orders, and the last. */
static inline int pcurv_i_is_reported_order(size_t order)
{
    return order == 1 || order == 2 || order == 4 || order == 9;
}

static inline void pcurv_i_put_bound(pcurv_i_writer *out, size_t order, size_t degree)
{
    pcurv_i_put(out, out->length ? ", (" : "(");
    pcurv_i_put_number(out, order);
    pcurv_i_put(out, ", ");
    pcurv_i_put_number(out, degree);
    pcurv_i_put_char(out, ')');
}

/* Tries order after order, until a fit has a safe margin. Sets the best one, and its order. */
static inline pcurv_status pcurv_i_search_orders(pcurv_i_residues *f, pcurv_i_fit *best,
                                                 size_t *best_order, size_t period)
{
    char bounds[PCURV_I_BOUNDS_SIZE];
    pcurv_i_writer out = pcurv_i_writer_on(bounds, sizeof bounds);
    size_t order = pcurv_i_next_order(f, 0);
    while (order && best->spare < pcurv_i_safe_margin(f)) {
        const size_t next = pcurv_i_next_order(f, order);
        pcurv_i_fit fit;
        PCURV_I_TRY(pcurv_i_fit_order(f, &fit, order));
        if (fit.spare > best->spare) {
            *best = fit;
            *best_order = order;
        }
        if (fit.excluded && (!next || pcurv_i_is_reported_order(order)))
            pcurv_i_put_bound(&out, order, fit.excluded * period - 1);
        order = next;
    }
    if (best->spare) return PCURV_OK;
    return PCURV_I_FAIL(f->ring.w, PCURV_NO_OPERATOR,
                        "no operator fits these terms with %z to spare.%s%s%s More terms may help",
                        pcurv_i_fit_margin(f),
                        *bounds ? " Ruled out, in theta = x*Dx: (order, degree) up to " : "",
                        bounds, *bounds ? "." : "");
}

/* How to make the same guess at another prime. */
typedef struct {
    const pcurv_i_sequence *sequence;
    size_t order; /* at which the search succeeded */
} pcurv_i_same_guess;

static inline pcurv_status pcurv_i_guess_image(pcurv_i_ore_ring *ring, pcurv_i_ore *out,
                                               const void *state)
{
    const pcurv_i_same_guess *guess = (const pcurv_i_same_guess *)state;
    pcurv_i_residues f;
    pcurv_i_fit fit;
    PCURV_I_TRY(pcurv_i_reduce_terms(&f, guess->sequence, ring));
    PCURV_I_TRY(pcurv_i_fit_order(&f, &fit, guess->order));
    if (!fit.spare) return PCURV_OK;
    PCURV_I_TRY(pcurv_i_lower_order(&f, &fit.least));
    return pcurv_i_undo_support(ring, out, &fit.least, guess->sequence);
}

/* Sets `out` to an operator over Z that fits every term, given its image over a ring. */
static inline pcurv_status pcurv_i_lift_guess(pcurv_i_ore_ring *ring, pcurv_i_zore *out,
                                              const pcurv_i_ore *image,
                                              const pcurv_i_same_guess *guess)
{
    pcurv_i_work *w = ring->w;
    const pcurv_i_images images = {pcurv_i_guess_image, guess};
    pcurv_i_lifter lifter = pcurv_i_lifter_of(w, images, ring->field->p);
    PCURV_I_TRY(pcurv_i_lifter_add(&lifter, ring, image));
    PCURV_I_TRY(pcurv_i_reconstruct(w, out, &lifter));
    if (!out->count) PCURV_I_TRY(pcurv_i_lift(out, &lifter));
    while (out->count) {
        size_t fitted;
        PCURV_I_TRY(pcurv_i_check_terms(w, &fitted, out, guess->sequence));
        if (fitted == guess->sequence->count) return PCURV_OK;
        PCURV_I_TRY(pcurv_i_lift(out, &lifter));
    }
    return PCURV_I_FAIL(w, PCURV_NO_OPERATOR,
                        "no operator over Q was found: one fits modulo a prime, but it does not "
                        "lift to coefficients of up to about %u bits",
                        PCURV_I_MAX_LIFT / 2);
}

/* Sets `f` to the series modulo the prime of `field`, or if that is null, one that serves. */
static inline pcurv_status pcurv_i_first_residues(pcurv_i_work *w, pcurv_i_residues *f,
                                                  const pcurv_i_sequence *s, const pcurv_ff *field)
{
    pcurv_i_ore_ring ring = pcurv_i_ore_ring_over(w, field);
    if (field) {
        PCURV_I_TRY(pcurv_i_reduce_terms(f, s, &ring));
        if (f->count) return PCURV_OK;
        return PCURV_I_FAIL(
            w, PCURV_BAD_REDUCTION,
            "the factorials of an exponential series vanish modulo %u: give fewer terms", field->p);
    }
    uint64_t p = PCURV_I_GUESSING_PRIMES;
    do {
        PCURV_I_TRY(pcurv_i_next_ring(w, &ring, &p));
        PCURV_I_TRY(pcurv_i_reduce_terms(f, s, &ring));
    } while (!f->count || !f->terms[0]);
    return PCURV_OK;
}

/* Sets `out` to the operator of a sequence, and `report` to how well it fits. If the terms are
 * known only over `field`, its coefficients are residues. */
static inline pcurv_status pcurv_i_guess(pcurv_i_work *w, pcurv_i_zore *out, pcurv_guess *report,
                                         pcurv_i_sequence s, const pcurv_ff *field)
{
    report->terms = s.count;
    PCURV_I_TRY(pcurv_i_find_support(w, &s, field));
    if (s.exponential && s.first < 0)
        return PCURV_I_FAIL(w, PCURV_SYNTAX, "an exponential series has no negative index");

    pcurv_i_residues f;
    pcurv_i_fit fit = PCURV_INIT;
    pcurv_i_same_guess guess = {&s, 0};
    size_t suspect;
    PCURV_I_TRY(pcurv_i_first_residues(w, &f, &s, field));
    PCURV_I_TRY(pcurv_i_search_orders(&f, &fit, &guess.order, s.period));
    PCURV_I_TRY(pcurv_i_lower_order(&f, &fit.least));
    PCURV_I_TRY(pcurv_i_find_suspect(&f, &suspect, &fit.simplest));
    const size_t leading_zeros = report->terms - s.count;
    report->spare = pcurv_i_max(fit.spare, pcurv_i_spare_terms(&f, &fit.least));
    report->suspect = suspect ? leading_zeros + suspect * s.period + 1 : 0;
    report->confident = report->spare >= pcurv_i_safe_margin(&f) && !suspect;

    pcurv_i_ore_ring ring = pcurv_i_ore_ring_over(w, f.ring.field);
    pcurv_i_ore image = PCURV_INIT;
    PCURV_I_TRY(pcurv_i_undo_support(&ring, &image, &fit.least, &s));
    if (field) return pcurv_i_zore_of_residues(w, out, &image);
    return pcurv_i_lift_guess(&ring, out, &image, &guess);
}

#endif
