/* The verdict on algebraicity, as the caller gets it. */
#ifndef PCURV_I_ALGEBRAIC_API_H
#define PCURV_I_ALGEBRAIC_API_H

#include "../search/options.h"
#include "../source/decimal.h"
#include "../source/formula.h"
#include "../source/scheme.h"
#include "../source/source.h"
#include "../sweep/run.h"
#include "../series/series.h"
#include "decide.h"

PCURV_I_API void pcurv_algebraicity_clear(pcurv_algebraicity *algebraicity)
{
    PCURV_I_CLEAR(algebraicity);
}

/* Whether the solutions are rational functions: by their equation, or at order 1 by their
 * exponents.
 */
static inline int pcurv_i_is_rational(const pcurv_i_decision *d)
{
    const pcurv_i_scheme *s = &d->lowered.scheme;
    if (d->proof != PCURV_PROOF_ORDER_ONE) return d->equation.count == 2;
    for (size_t i = 0; i < s->count; i++)
        if (!pcurv_i_is_integer(*s->places[i].exponents.items)) return 0;
    return 1;
}

/* Sets the members of `out` that need blocks. All that this takes belong to it. */
static inline pcurv_status pcurv_i_write_decision(pcurv_i_work *w, pcurv_algebraicity *out,
                                                  const pcurv_i_decision *d, const pcurv_i_zore *a,
                                                  const char *variable)
{
    PCURV_I_TRY(pcurv_i_exact_write(w, &out->annihilator, a, 0, variable));
    if (d->obstacle && d->proof == d->obstacle_kind)
        PCURV_I_TRY(
            pcurv_i_write_place(w, &out->obstacle, &d->lowered.scheme, d->obstacle, variable));
    if (!d->equation.count) return PCURV_OK;
    PCURV_I_TRY(pcurv_i_exact_write(w, &out->polynomial, &d->equation, 0, variable));
    return pcurv_i_equation_text(w, &out->formula, &d->equation, variable);
}

/* Decides on the series of a source. The equation of 0 is y = 0. */
static inline pcurv_status pcurv_i_decide_source_series(pcurv_i_work *w, pcurv_i_decision *d,
                                                        pcurv_i_series *y,
                                                        const pcurv_source *source,
                                                        const pcurv_options *options)
{
    int is_zero;
    PCURV_I_TRY(pcurv_i_series_of(w, y, source));
    PCURV_I_TRY(pcurv_i_trim_series(w, y, &is_zero));
    if (!is_zero) return pcurv_i_decide_series(w, d, y, options);
    d->proof = PCURV_PROOF_EQUATION;
    PCURV_I_TRY(pcurv_i_zore_reach(w, &d->equation, 2));
    return pcurv_i_zpoly_add_term(w, d->equation.rows + 1, pcurv_i_int_of(1), 0);
}

static inline pcurv_status pcurv_i_source_algebraic(pcurv_i_work *w, pcurv_algebraicity *out,
                                                    const pcurv_source *source,
                                                    const pcurv_options *given)
{
    pcurv_options options;
    pcurv_algebraicity result = PCURV_INIT;
    pcurv_i_decision d = PCURV_INIT;
    pcurv_i_series y = PCURV_INIT;
    PCURV_I_TRY(pcurv_i_read_options(w, &options, given));
    PCURV_I_TRY(pcurv_i_check_source(w, out, source));
    PCURV_I_REQUIRE(w, !source->is_system,
                    "a scalar equation is needed to decide on algebraicity, and this is a system");
    if (options.max_terms > PCURV_MAX_TERMS)
        return PCURV_I_FAIL(w, PCURV_LIMIT, "the search cannot take more than %z terms",
                            PCURV_MAX_TERMS);
    if (!options.max_terms) options.max_terms = PCURV_EQUATION_TERMS;

    const int doubtful = source->guess.terms && !source->guess.confident;
    if (doubtful || !source->has_series)
        PCURV_I_TRY(pcurv_i_source_exact(w, &y.annihilator, source));
    if (doubtful)
        result.sweep.evidence = PCURV_EVIDENCE_DOUBTFUL_GUESS;
    else if (source->has_series)
        PCURV_I_TRY(pcurv_i_decide_source_series(w, &d, &y, source, &options));
    else
        PCURV_I_TRY(pcurv_i_decide_operator(w, &d, &y.annihilator, &options));
    if (!d.proof && !doubtful) PCURV_I_TRY(pcurv_i_run_sweep(w, &result.sweep, &y.annihilator));

    result.proof = d.proof;
    result.algebraic = pcurv_i_proves_algebraic(d.proof);
    result.rational = pcurv_i_is_rational(&d);
    result.is_least = d.lowered.is_least;
    result.has_bound = d.lowered.bound.possible;
    result.degree_bound = d.lowered.bound.degree;
    result.denominator = d.interlacing.denominator;
    result.multiplier = d.interlacing.failing;
    result.basis_point = d.basis_point;
    result.max_terms = options.max_terms;
    const uint64_t mark = pcurv_i_mark(w);
    PCURV_I_TRY(pcurv_i_write_decision(w, &result, &d, &y.annihilator, source->variable));
    pcurv_algebraicity_clear(out);
    *out = result;
    pcurv_i_keep_since(w, &out->pcurv_i_owned, mark);
    return PCURV_OK;
}

PCURV_I_API pcurv_status pcurv_source_algebraic(pcurv_algebraicity *out, const pcurv_source *source,
                                                const pcurv_options *options, const pcurv_env *env)
{
    PCURV_I_PUBLIC(env, pcurv_i_source_algebraic(w, out, source, options));
}

#endif
