/* What a report finds out. Each part is one call of the library, which is cancelled if it takes too
 * long, so that the others still get their turn. */
#ifndef COMMAND_FINDINGS_H
#define COMMAND_FINDINGS_H

#include "system.h"
#include "message.h"
#include "advice.h"
#include "settings.h"

/* The sweep takes this many primes from the order on, and those below the order. */
enum { REPORTED_PRIMES = 50, REPORTED_TERMS = 5 };

/* How a call ended. */
typedef struct {
    int was_made;
    pcurv_status status;
    pcurv_error error;
} call_outcome;

typedef struct {
    const pcurv_source *source;
    call_outcome lifting, deciding, extending, locating, factoring, sweeping;
    pcurv_exact exact;
    pcurv_algebraicity verdict;
    pcurv_sequence sequence;
    pcurv_scheme scheme;
    pcurv_factorization factors;

    pcurv_outcome *outcomes; /* as far as the sweep got */
    size_t primes;
    pcurv_evidence evidence;
    string last_blocks; /* of the last nilpotent p-curvature */
} findings;

static int has_answer(const call_outcome *call)
{
    return call->was_made && !call->status;
}

/* Passes progress on, and cancels at a deadline. */
typedef struct {
    const pcurv_env *watcher;
    double allowed, deadline;
} timer;

static int check_deadline(void *state, uint64_t done, uint64_t total)
{
    const timer *t = (const timer *)state;
    if (t->watcher->progress) t->watcher->progress(t->watcher->progress_state, done, total);
    return seconds() >= t->deadline;
}

/* Starts the clock for a call, and returns its environment. */
static pcurv_env start_call(timer *t, call_outcome *call, const char *stage)
{
    pcurv_env env = *t->watcher;
    if (env.stage) env.stage(env.progress_state, stage);
    t->deadline = seconds() + t->allowed;
    call->was_made = 1;
    env.error = &call->error;
    env.progress = check_deadline;
    env.progress_state = t;
    env.stage = NULL;
    return env;
}

/* Adds the outcome at one more prime. */
static pcurv_status sweep_prime(findings *f, uint64_t p, const pcurv_options *options,
                                const pcurv_env *env)
{
    pcurv_ff field;
    pcurv_equation equation = PCURV_INIT;
    pcurv_result result = PCURV_INIT;
    pcurv_status status = pcurv_ff_init(&field, p, env);
    if (!status) status = pcurv_source_reduce(&equation, f->source, &field, env);
    if (!status) status = pcurv_invariants(&result, &equation, options, env);
    const pcurv_outcome outcome = {p, status             ? PCURV_BEHAVIOUR_BAD_PRIME
                                      : result.zero      ? PCURV_BEHAVIOUR_ZERO
                                      : result.nilpotent ? PCURV_BEHAVIOUR_NILPOTENT
                                                         : PCURV_BEHAVIOUR_NOT_NILPOTENT};
    if (outcome.behaviour == PCURV_BEHAVIOUR_NILPOTENT) {
        f->last_blocks.length = 0;
        putf(&f->last_blocks, "At p = %" PRIu64 ", its Jordan blocks are [", p);
        put_sizes(&f->last_blocks, result.blocks, result.solutions, ", ");
        put(&f->last_blocks, "].");
    }
    pcurv_result_clear(&result);
    pcurv_equation_clear(&equation);
    if (status && status != PCURV_BAD_REDUCTION) return status;
    f->outcomes = (pcurv_outcome *)grow(f->outcomes, f->primes, sizeof *f->outcomes);
    f->outcomes[f->primes++] = outcome;
    return PCURV_OK;
}

static pcurv_status sweep_small_primes(findings *f, const pcurv_options *options,
                                       const pcurv_env *env)
{
    pcurv_status status = PCURV_OK;
    size_t left = REPORTED_PRIMES;
    for (uint64_t p = 2; left && !status; p++) {
        if (!pcurv_is_prime(p)) continue;
        status = sweep_prime(f, p, options, env);
        if (p >= f->source->order) left--;
    }
    if (!f->primes) return status;
    const pcurv_status weighed =
        pcurv_sweep_evidence(&f->evidence, f->source, f->outcomes, f->primes, NULL);
    return status ? status : weighed;
}

static int is_doubtful(const pcurv_source *source)
{
    return source->guess.terms && !source->guess.confident;
}

/* Sets `f`, which starts as zero. A doubtful guess is only shown, and nothing is built on it. */
static void find_out(findings *f, const pcurv_source *source, const settings *s,
                     const pcurv_env *watcher)
{
    timer t = {watcher, s->seconds, 0};
    pcurv_env env = start_call(&t, &f->lifting, "expanding the equation");
    f->source = source;
    f->lifting.status = pcurv_source_lift(&f->exact, source, &env);
    if (!source->is_system && !source->is_recurrence) {
        const size_t more = !source->has_series ? 0 : s->next ? s->next : REPORTED_TERMS;
        env = start_call(&t, &f->extending, "finding the recurrence");
        f->extending.status = pcurv_source_extend(&f->sequence, source, more, &env);
    }
    if (is_doubtful(source)) return;
    if (!source->is_system) {
        env = start_call(&t, &f->deciding, "looking for a proof");
        f->deciding.status = pcurv_source_algebraic(&f->verdict, source, &s->options, &env);
        env = start_call(&t, &f->locating, "finding the exponents");
        f->locating.status =
            pcurv_source_exponents(&f->scheme, source, PCURV_GROUP_BY_POINTS, &env);
        env = start_call(&t, &f->factoring, "looking for factors");
        f->factoring.status = pcurv_source_factorize(&f->factors, source, &s->options, &env);
    }
    env = start_call(&t, &f->sweeping, "computing the p-curvature at small primes");
    f->sweeping.status = sweep_small_primes(f, &s->options, &env);
}

static void clear_findings(findings *f)
{
    pcurv_exact_clear(&f->exact);
    pcurv_algebraicity_clear(&f->verdict);
    pcurv_sequence_clear(&f->sequence);
    pcurv_scheme_clear(&f->scheme);
    pcurv_factorization_clear(&f->factors);
    free(f->outcomes);
    free(f->last_blocks.text);
}

#endif
