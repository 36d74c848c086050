/* What the p-curvature does at a prime, and the library's verdict on a sweep, in words. */
#ifndef COMMAND_EVIDENCE_H
#define COMMAND_EVIDENCE_H

#include "message.h"

enum { BEHAVIOURS = PCURV_BEHAVIOUR_FAILED + 1 };

static const char *const behaviour_names[BEHAVIOURS] = {"zero", "nilpotent", "not nilpotent",
                                                        "bad reduction", "error"};
static const char *const behaviour_keys[BEHAVIOURS] = {"zero", "nilpotent", "not_nilpotent",
                                                       "bad_reduction", "error"};

enum { EVIDENCE_KINDS = PCURV_EVIDENCE_DOUBTFUL_GUESS + 1 };

static const char *const evidence_keys[EVIDENCE_KINDS] = {"unclear", "algebraic", "transcendental",
                                                          "too_few_primes", "doubtful_guess"};

static const char *const evidence_names[EVIDENCE_KINDS] = {
    "unclear", "evidence of algebraic solutions", "evidence of transcendence",
    "too few primes to tell", "none, since the guess is doubtful"};

static const char *const evidence_texts[EVIDENCE_KINDS] = {
    "The exceptions neither die out nor keep a steady share, so this sweep says nothing\n"
    "in characteristic 0. Try more primes.\n",
    "Zero at almost all primes is evidence that all solutions are algebraic, by the\n"
    "Grothendieck-Katz conjecture. A finite sweep is no proof.\n",
    "Not zero at a steady share of the primes is evidence of a transcendental solution:\n"
    "if all were algebraic, it would be zero at almost all primes (the proved direction\n"
    "of the Grothendieck-Katz conjecture). A finite sweep is no proof.\n",
    "Too few primes to say anything in characteristic 0: that takes at least 12 good ones.\n",
    "A doubtful guess gives no verdict on its series.\n"};

/* What a verdict means for a series, whose conjugates span the solutions of its least operator. */
static const char *series_text(pcurv_evidence e)
{
    if (e == PCURV_EVIDENCE_ALGEBRAIC)
        return "So if the guess is right, this is evidence that the series is algebraic.\n";
    if (e != PCURV_EVIDENCE_TRANSCENDENTAL) return "";
    return "So if the guess is right and of least order, this is evidence that the series is\n"
           "transcendental.\n";
}

/* And for the series of a recurrence, which its operator need not kill. */
static const char *recurrence_text(pcurv_evidence e)
{
    if (e == PCURV_EVIDENCE_ALGEBRAIC)
        return "That is about the operator of the recurrence, and not the series, which may still\n"
               "be transcendental. For a verdict on the series, give its first values to\n"
               "the command 'algebraic'.\n";
    if (e != PCURV_EVIDENCE_TRANSCENDENTAL) return "";
    return "That is about the operator of the recurrence, and not the series, which may still\n"
           "be algebraic. For a verdict on the series, give its first values to\n"
           "the command 'algebraic'.\n";
}

#endif
