/* What a sweep over primes says about the solutions in characteristic 0.
 *
 * If they are all algebraic, the p-curvature is zero at all but finitely many primes. If not, it is
 * expected to be non-zero at a positive share of them: at half or more, where exponents are
 * irrational. So it is the later primes that count. docs/mathematics.md states the rule. */
#ifndef COMMAND_EVIDENCE_H
#define COMMAND_EVIDENCE_H

#include "outcome.h"

typedef enum { ALGEBRAIC, TRANSCENDENTAL, TOO_FEW, UNCLEAR, DOUBTFUL, EVIDENCE_KINDS } evidence;

enum { LEAST_PRIMES = 12 };

/* At a prime below the order, no p-curvature of an operator is zero. */
static int is_telling(const outcome *o)
{
    return o->behaviour <= NOT_NILPOTENT &&
           (o->entry->source.is_system || o->p >= o->entry->source.order);
}

static evidence weigh_evidence(group g)
{
    size_t count = 0, failed = 0, seen = 0, exceptions = 0, last = 0, later[2] = {0, 0};
    for (size_t i = 0; i < g.count; i++) {
        count += (size_t)is_telling(&g.outcomes[i]);
        failed += g.outcomes[i].behaviour == FAILED;
    }
    if (g.outcomes->entry->source.guess.terms && !g.outcomes->entry->source.guess.confident)
        return DOUBTFUL;
    if (count < LEAST_PRIMES) return TOO_FEW;
    for (size_t i = 0; i < g.count; i++) {
        seen += (size_t)is_telling(&g.outcomes[i]);
        if (!is_telling(&g.outcomes[i]) || g.outcomes[i].behaviour == ZERO) continue;
        exceptions++;
        last = seen;
        later[0] += 2 * seen > count;
        later[1] += 4 * seen > 3 * count;
    }
    if (8 * later[0] >= count && 16 * later[1] >= count) return TRANSCENDENTAL;
    /* Primes that gave no answer could be just the exceptions. */
    return !later[0] && count - last >= LEAST_PRIMES && 3 * (exceptions + failed) <= count
               ? ALGEBRAIC
               : UNCLEAR;
}

static const char *const evidence_names[EVIDENCE_KINDS] = {
    "evidence of algebraic solutions", "evidence of transcendence", "too few primes to tell",
    "unclear", "none, since the guess is doubtful"};

static const char *const evidence_texts[EVIDENCE_KINDS] = {
    "Zero at almost all primes is evidence that all solutions are algebraic, by the\n"
    "Grothendieck-Katz conjecture. A finite sweep is no proof.\n",
    "Not zero at a steady share of the primes is evidence of a transcendental solution:\n"
    "if all were algebraic, it would be zero at almost all primes (the proved direction\n"
    "of the Grothendieck-Katz conjecture). A finite sweep is no proof.\n",
    "Too few primes to say anything in characteristic 0: that takes at least 12 good ones.\n",
    "The exceptions neither die out nor keep a steady share, so this sweep says nothing\n"
    "in characteristic 0. Try more primes.\n",
    "A doubtful guess gives no verdict on its series.\n"};

/* What the first two mean for a series, whose conjugates span the solutions of its
 * least operator. */
static const char *const series_texts[TOO_FEW] = {
    "So if the guess is right, this is evidence that the series is algebraic.\n",
    "So if the guess is right and of least order, this is evidence that the series "
    "is\ntranscendental.\n"};

#endif
