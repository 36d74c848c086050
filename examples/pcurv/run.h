/* Running the jobs, and writing their results in order as they finish. */
#ifndef COMMAND_RUN_H
#define COMMAND_RUN_H

#include "system.h"
#include "message.h"
#include "primes.h"
#include "settings.h"
#include "entries.h"
#include "input.h"
#include "origin.h"
#include "job.h"
#include "answers.h"
#include "schedule.h"
#include "outcome.h"
#include "summary.h"
#include "store.h"
#include "resume.h"
#include "progress.h"

/* Jobs run side by side if each is shorter than this. Longer ones get all the threads in turn. */
#define SHORT_JOB_SECONDS 1.0

enum { JOBS_AT_ONCE = 1024 };

typedef struct {
    settings *settings;
    const input *input;
    pcurv_env env;
    int side_by_side;

    pthread_mutex_t lock; /* guards all that follows */
    job jobs[JOBS_AT_ONCE];
    size_t count, written;
    size_t announced;    /* the entries whose origin has been printed */
    size_t sized;        /* those that the total weight was found from */
    const entry *blamed; /* the last unreadable entry that was reported */
    string unprinted;    /* whole lines */
    store store;
    ledger ledger;
    summary summary;
    progress progress;
} runner;

static void print_waiting(runner *r)
{
    if (r->unprinted.length) hide_progress(&r->progress);
    print(&r->unprinted);
    r->unprinted.length = 0;
}

/* Prints where the operators come from, for the entries before this one that have not had that. */
static void announce(runner *r, size_t end)
{
    if (r->announced >= end) return;
    hide_progress(&r->progress);
    print_waiting(r);
    print_origins(r->input->list.entries + r->announced, end - r->announced, r->settings);
    r->announced = end;
}

/* Whether lines may wait for those of the next job, which will take about a millisecond or less.
 * Writing each by itself would be a tenth of a sweep. */
static int may_wait(const runner *r)
{
    const settings *s = r->settings;
    const job *next = &r->jobs[r->written];
    return r->written < r->count && r->unprinted.length < 3000 && s->command <= AT && !s->modulus &&
           s->options.mode != PCURV_MODE_SINGLE_POINT && job_weight(next) < 10000;
}

/* Says on standard error what went wrong, and leaves unless the sweep can go on. */
static void complain(runner *r, const job *j)
{
    const entry *e = j->entry;
    hide_progress(&r->progress);
    print_waiting(r);
    if (j->status == PCURV_NO_MEMORY) fail(EXIT_RESOURCES, "%s (see --memory)", j->problem.text);
    if (!is_sweep(r->settings)) fail(EXIT_USAGE, "%s", j->problem.text);
    string name = {NULL, 0, 0};
    put_job_name(&name, j, r->settings);
    if (!e->problem)
        fprintf(stderr, "pcurv: %s%s\n", name.text, j->problem.text);
    else if (e != r->blamed)
        fprintf(stderr, "pcurv: %s%s%s\n", r->input->name, place_separator(e), e->problem);
    r->blamed = e;
    free(name.text);
}

static void write_result(runner *r, const job *j)
{
    const settings *s = r->settings;
    string line = {NULL, 0, 0};
    announce(r, (size_t)(j->entry - r->input->list.entries) + 1);
    if (j->status && j->status != PCURV_BAD_REDUCTION) complain(r, j);
    put(&line, s->output ? r->store.prefix.text : "{");
    put_job_keys(&line, j, s);
    const size_t keys = line.length;
    put_job_answer(&line, j);
    if (s->output) put_stamp(&line, j->entry, r->input);
    put(&line, "}\n");
    note_outcome(&r->summary, j->entry, j->p, read_outcome(&r->summary, line.text + keys));
    if (!s->output && !s->json && !s->summary_only) {
        line.length = 0;
        put_job_report(&line, j, s);
    }
    if (s->output && !j->too_long) store_line(&r->store, &line);
    if (!s->output && !s->summary_only) put_bytes(&r->unprinted, line.text, line.length);
    free(line.text);
}

/* The library's callbacks. */
static int report_progress(void *state, uint64_t done, uint64_t total)
{
    runner *r = (runner *)state;
    pthread_mutex_lock(&r->lock);
    const job *j = &r->jobs[r->written];
    if (r->side_by_side)
        show_progress(&r->progress, 0, j->p);
    else if (is_search(r->settings))
        show_activity(&r->progress);
    else
        show_progress(&r->progress, (double)job_weight(j) * (double)done / (double)total, j->p);
    pthread_mutex_unlock(&r->lock);
    return 0;
}

static void report_stage(void *state, const char *phrase)
{
    runner *r = (runner *)state;
    pthread_mutex_lock(&r->lock);
    r->progress.stage = phrase;
    pthread_mutex_unlock(&r->lock);
}

static void run_job(void *context, size_t i)
{
    runner *r = (runner *)context;
    job *j = &r->jobs[i];
    do_job(j, r->settings, &r->env);
    pthread_mutex_lock(&r->lock);
    j->done = 1;
    r->progress.done += (double)job_weight(j);
    /* A job that ran short of its share of the memory waits, to run again with all of it. */
    for (const uint64_t p = j->p; r->written < r->count && r->jobs[r->written].done;) {
        job *ready = &r->jobs[r->written];
        if (ready->status == PCURV_NO_MEMORY && r->side_by_side) break;
        write_result(r, ready);
        clear_job(ready);
        r->written++;
        if (!may_wait(r)) print_waiting(r);
        show_progress(&r->progress, 0, p);
    }
    pthread_mutex_unlock(&r->lock);
}

/* The budget of each job, when they run side by side. */
static size_t memory_share(const settings *s)
{
    return s->memory / s->threads + 1;
}

static void set_sharing(runner *r, int side_by_side)
{
    settings *s = r->settings;
    r->side_by_side = side_by_side;
    r->env = env_for(s, NULL);
    r->env.progress = r->progress.enabled ? report_progress : NULL;
    r->env.stage = r->progress.enabled ? report_stage : NULL;
    r->env.progress_state = r;
    if (!side_by_side) return;
    r->env.memory = memory_share(s);
    r->env.threads = 1;
}

/* Sets `*time` and `*cost` to the estimate for a job. Both are 0 if it cannot run at all. */
static void estimate_job(runner *r, const entry *e, uint64_t p, double *time, pcurv_cost *cost)
{
    const pcurv_env env = env_for(r->settings, NULL);
    job j;
    workbench b;
    memset(&j, 0, sizeof j);
    memset(cost, 0, sizeof *cost);
    j.entry = e;
    j.p = p;
    *time = 0;
    prepare_workbench(&b, &j, r->settings, &env);
    if (p && !e->problem && !reduce_equation(&b)) (void)estimate(&b, time, cost);
    pcurv_equation_clear(&b.equation);
    clear_job(&j);
}

static void run_batch(runner *r)
{
    size_t threads = r->settings->threads, heaviest = 0;
    pcurv_cost cost = {0, 0, 0};
    double time = SHORT_JOB_SECONDS;
    for (size_t i = 1; i < r->count; i++)
        if (job_weight(&r->jobs[i]) > job_weight(&r->jobs[heaviest])) heaviest = i;
    if (threads > 1 && r->count > 1)
        estimate_job(r, r->jobs[heaviest].entry, r->jobs[heaviest].p, &time, &cost);
    set_sharing(r, threads > 1 && r->count > 1 && cost.bytes <= memory_share(r->settings) &&
                       (time < SHORT_JOB_SECONDS || r->count >= 8 * threads));
    r->written = 0;
    if (r->side_by_side) parallel_for(&threads, r->count, run_job, r);

    print_waiting(r);
    set_sharing(r, 0);
    while (r->written < r->count) {
        job *j = &r->jobs[r->written];
        const entry *e = j->entry;
        const uint64_t p = j->p;
        if (j->done) r->progress.done -= (double)job_weight(j);
        clear_job(j);
        j->entry = e;
        j->p = p;
        run_job(r, r->written);
    }
}

/* How much longer than its estimate a proof takes. The estimate cannot know the certificate, but a
 * small prime shows its size. */
static double certificate_factor(runner *r, const entry *e)
{
    pcurv_env env = env_for(r->settings, NULL);
    pcurv_options options = r->settings->options;
    pcurv_equation equation = PCURV_INIT;
    pcurv_result result = PCURV_INIT;
    pcurv_cost whole, point;
    pcurv_ff field;
    double factor = 1;
    options.max_seconds = 20;
    if (!pcurv_ff_init(&field, 10007, &env) &&
        !pcurv_source_reduce(&equation, &e->source, &field, &env) &&
        !pcurv_estimate(&whole, &equation, PCURV_JOB_INVARIANTS, &options, &env) &&
        !pcurv_estimate(&point, &equation, PCURV_JOB_AT, &options, &env) &&
        !pcurv_invariants(&result, &equation, &options, &env))
        factor = (double)result.points * (double)point.microseconds / (double)whole.microseconds;
    pcurv_result_clear(&result);
    pcurv_equation_clear(&equation);
    return factor > 1 ? factor : 1;
}

/* Sets the total weight from the first `known` entries, and refuses a sweep that is hopeless for
 * those alone. */
static void size_up(runner *r, size_t known)
{
    const settings *s = r->settings;
    const entry *heaviest = r->input->list.entries;
    double weights = 0, time;
    r->sized = known;
    for (size_t i = 0; i < known; i++) {
        const entry *e = &r->input->list.entries[i];
        weights += (double)entry_weight(e);
        if (entry_weight(e) > entry_weight(heaviest)) heaviest = e;
    }
    weights *= total_weight(&s->primes) / (double)s->shards;
    r->progress.total = weights * (double)r->input->list.count / (double)known;
    if (!several_primes(&s->primes)) return;
    const uint64_t largest = s->primes.ranges[s->primes.count - 1].last;
    pcurv_cost cost;
    string problem = {NULL, 0, 0};
    estimate_job(r, heaviest, largest, &time, &cost);
    time = (time + 1e-6) * weights / (double)entry_weight(heaviest) / (double)prime_weight(largest);
    const double order = (double)heaviest->source.order;
    if (s->command == INVARIANTS && s->options.mode == PCURV_MODE_PROVE && !s->force &&
        time * order * order > HOPELESS_SECONDS * (double)s->threads)
        time *= certificate_factor(r, heaviest);
    if (is_hopeless(&problem, s, time))
        fail(EXIT_USAGE, "for the whole sweep, %s, or split it with --shard", problem.text);
}

static int exit_status(const summary *outcomes)
{
    const size_t *totals = outcomes->totals;
    if (totals[PCURV_BEHAVIOUR_FAILED]) return EXIT_USAGE;
    if (!totals[PCURV_BEHAVIOUR_BAD_PRIME] || totals[PCURV_BEHAVIOUR_ZERO] ||
        totals[PCURV_BEHAVIOUR_NILPOTENT] || totals[PCURV_BEHAVIOUR_NOT_NILPOTENT])
        return 0;
    fputs("pcurv: bad reduction at every prime: a denominator vanishes, or the order drops\n",
          stderr);
    return EXIT_ALL_BAD;
}

/* Takes in what the result file already has. */
static void resume(runner *r)
{
    tidy_store(&r->ledger, &r->store, r->input, &r->summary);
    for (size_t i = 0; i < r->ledger.kept_count; i++) {
        const outcome o = r->ledger.records[r->ledger.kept[i]].outcome;
        note_outcome(&r->summary, o.entry, o.p, o);
        r->progress.done += (double)(entry_weight(o.entry) * prime_weight(o.p));
    }
}

static int run_all(settings *s, const input *in)
{
    static runner r;
    schedule plan;
    r.settings = s;
    r.input = in;
    r.summary.detailed = has_summary(s);
    pthread_mutex_init(&r.lock, NULL);
    size_up(&r, s->terms ? 1 : in->list.count);
    start_schedule(&plan, s, in);
    if (s->output) open_store(&r.store, s, in);
    if (s->resume) resume(&r);
    if (!s->terms) announce(&r, in->list.count);
    start_progress(&r.progress);
    while (plan.entry < in->list.count) {
        /* A batch takes the jobs that are ready. It waits only for its first. */
        for (r.count = 0; r.count < JOBS_AT_ONCE && next_job(&plan, &r.jobs[r.count], !r.count);)
            r.count += !is_stored(&r.ledger, &r.jobs[r.count]);
        const size_t known =
            r.count ? (size_t)(r.jobs[r.count - 1].entry - in->list.entries) + 1 : in->list.count;
        if (known >= 2 * r.sized) size_up(&r, known);
        announce(&r, r.count ? (size_t)(r.jobs->entry - in->list.entries) + 1 : known);
        run_batch(&r);
        if (s->terms) hide_progress(&r.progress);
    }
    announce(&r, in->list.count);
    finish_guessing(in->guessers);
    hide_progress(&r.progress);
    if (r.ledger.disordered) tidy_store(&r.ledger, &r.store, in, &r.summary);
    clear_ledger(&r.ledger);
    if (s->output) close_store(&r.store);
    print_summary(&r.summary, s);
    free(plan.shards);
    free(r.unprinted.text);
    return exit_status(&r.summary);
}

#endif
