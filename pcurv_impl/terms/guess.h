/* From terms to an operator: a search modulo one prime, and over Q, a lift that is checked. */
#ifndef PCURV_I_TERMS_GUESS_H
#define PCURV_I_TERMS_GUESS_H

#include "../ore/divide.h"
#include "../ore/ring.h"
#include "../integer/primes.h"
#include "../zore/ring.h"
#include "../lift/lifter.h"
#include "again.h"
#include "formula.h"
#include "least.h"
#include "prediction.h"
#include "revision.h"
#include "search.h"
#include "sequence.h"
#include "suspect.h"

/* A guess in the making. Its formula is a block of the work. */
typedef struct {
    pcurv_i_sequence sequence;
    const pcurv_ff *modulo; /* null over Q */
    pcurv_i_residues f;

    pcurv_i_zore result; /* the operator; its coefficients are residues if the terms are */
    pcurv_guess report;
    unsigned revision;
} pcurv_i_guessing;

/* Sets `f` to the series modulo the prime of the residues, or else one that serves. */
static inline pcurv_status pcurv_i_first_residues(pcurv_i_work *w, pcurv_i_guessing *g)
{
    pcurv_i_ore_ring ring = pcurv_i_ore_ring_over(w, g->modulo);
    if (g->modulo) {
        PCURV_I_TRY(pcurv_i_reduce_terms(&g->f, &g->sequence, &ring));
        if (g->f.count) return PCURV_OK;
        return PCURV_I_FAIL(
            w, PCURV_BAD_REDUCTION,
            "the factorials of an exponential series vanish modulo %u: give fewer terms",
            g->modulo->p);
    }
    uint64_t p = PCURV_I_GUESSING_PRIMES;
    do {
        PCURV_I_TRY(pcurv_i_next_ring(w, &ring, &p));
        PCURV_I_TRY(pcurv_i_reduce_terms(&g->f, &g->sequence, &ring));
    } while (!g->f.count || !g->f.terms[0]);
    return PCURV_OK;
}

/* Fills in the report on the operator `least` of a relation. */
static inline pcurv_status pcurv_i_report_guess(pcurv_i_guessing *g,
                                                const pcurv_i_relation *relation,
                                                const pcurv_i_ore *least)
{
    pcurv_guess *report = &g->report;
    const size_t leading_zeros = report->terms - g->sequence.count;
    const int is_operator = relation->shape.kind == PCURV_SHAPE_OPERATOR;
    size_t suspect;
    int same = 0;
    PCURV_I_TRY(pcurv_i_find_suspect(&g->f, &suspect, is_operator ? relation->rows : least));
    report->shape = relation->shape.kind;
    report->spare = relation->prediction.terms;
    report->bits = relation->prediction.bits;
    report->suspect = suspect ? leading_zeros + suspect * g->sequence.period + 1 : 0;
    report->confident = relation->prediction.confident && !suspect;
    if (report->confident) PCURV_I_TRY(pcurv_i_was_same_guess(&same, &g->f, least, relation));
    g->revision = same ? 0 : PCURV_I_GUESS_REVISION;
    return PCURV_OK;
}

/* Sets the result, its formula and the report from a relation. The result stays zero if the
 * operator is out of reach. */
static inline pcurv_status pcurv_i_complete_guess(pcurv_i_guessing *g, pcurv_i_relation *relation)
{
    pcurv_i_work *w = g->f.ring.w;
    pcurv_i_ore_ring ring = pcurv_i_ore_ring_over(w, g->f.ring.field);
    pcurv_i_same_guess guess = {&g->sequence, relation, {0, 0}, PCURV_I_MAX_LIFT};
    pcurv_i_ore least = PCURV_INIT, image = PCURV_INIT;
    PCURV_I_TRY(pcurv_i_least_operator(&least, &g->f, relation, &guess.derivation));
    if (!least.count) return PCURV_OK;
    if (g->f.count <= PCURV_I_FEW_TERMS || !relation->prediction.confident)
        guess.most_bits =
            pcurv_i_affordable_bits(pcurv_i_max(least.count - 1, relation->shape.size),
                                    pcurv_i_ore_degree(&least), g->f.count);

    PCURV_I_TRY(pcurv_i_undo_support(&ring, &image, &least, &g->sequence));
    PCURV_I_TRY(pcurv_i_ore_normalize(&ring, &image));
    if (g->modulo)
        PCURV_I_TRY(pcurv_i_zore_of_residues(w, &g->result, &image));
    else
        PCURV_I_TRY(pcurv_i_lift_operator(&ring, &g->result, &image, &guess));
    if (!g->result.count) return PCURV_OK;
    PCURV_I_TRY(pcurv_i_report_guess(g, relation, &least));
    if (relation->shape.kind == PCURV_SHAPE_OPERATOR) return PCURV_OK;

    pcurv_i_zore formula = PCURV_INIT;
    pcurv_i_ore_drop(&ring, &image);
    PCURV_I_TRY(pcurv_i_formula_image(&ring, &image, relation, &g->sequence));
    if (g->modulo)
        PCURV_I_TRY(pcurv_i_zore_of_residues(w, &formula, &image));
    else
        PCURV_I_TRY(pcurv_i_lift_formula(&ring, &formula, &image, &guess));
    if (!formula.count) return PCURV_OK;
    return pcurv_i_write_formula(w, &g->report.formula, &formula, relation, &g->sequence);
}

/* The best relation that has not been taken, or null. */
static inline pcurv_i_relation *pcurv_i_best_relation(pcurv_i_relation_search *search)
{
    pcurv_i_relation *best = search->best;
    for (int kind = 1; kind < PCURV_I_SHAPE_KINDS; kind++)
        if (pcurv_i_predicts_better(search->best[kind].prediction, best->prediction))
            best = &search->best[kind];
    return best->prediction.terms ? best : NULL;
}

/* Completes `g`, given its sequence and its field. */
static inline pcurv_status pcurv_i_guess(pcurv_i_work *w, pcurv_i_guessing *g)
{
    pcurv_i_sequence *s = &g->sequence;
    g->report.terms = s->count;
    g->report.offset = s->first;
    if (s->exponential && s->first < 0)
        return PCURV_I_FAIL(w, PCURV_SYNTAX, "an exponential series has no negative index");
    PCURV_I_TRY(pcurv_i_find_support(w, s, g->modulo));
    PCURV_I_TRY(pcurv_i_first_residues(w, g));

    char ruled_out[PCURV_I_BOUNDS_SIZE];
    pcurv_i_relation_search search = PCURV_INIT;
    uint64_t *information;
    PCURV_I_TRY(pcurv_i_measure_terms(w, &information, s, g->modulo));
    search.f = &g->f;
    search.information = information;
    search.only_operators = pcurv_i_starts_far_out(s);
    search.ruled_out = pcurv_i_writer_on(ruled_out, sizeof ruled_out);
    PCURV_I_TRY(pcurv_i_search_relations(&search, s->period));

    pcurv_i_relation *relation = pcurv_i_best_relation(&search);
    if (!relation)
        return PCURV_I_FAIL(
            w, PCURV_NO_OPERATOR,
            "no operator fits these terms and predicts %z of them.%s%s%s More terms may help",
            pcurv_i_least_predicted(&g->f),
            *ruled_out ? " Ruled out, in theta = x*Dx: (order, degree) up to " : "", ruled_out,
            *ruled_out ? "." : "");
    for (; relation; relation = pcurv_i_best_relation(&search)) {
        PCURV_I_TRY(pcurv_i_complete_guess(g, relation));
        if (g->result.count) return PCURV_OK;
        PCURV_I_MEMSET(&relation->prediction, 0, sizeof relation->prediction);
    }
    return PCURV_I_FAIL(
        w, PCURV_NO_OPERATOR,
        "no operator was found: a relation fits modulo a prime, but its operator is "
        "too large for so few terms. More terms may help");
}

#endif
