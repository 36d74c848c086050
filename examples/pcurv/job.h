/* One job: one equation at one prime, from its source to its lines of output. */
#ifndef COMMAND_JOB_H
#define COMMAND_JOB_H

#include "message.h"
#include "advice.h"
#include "primes.h"
#include "settings.h"
#include "entries.h"
#include "json.h"

typedef struct {
    const entry *entry;
    uint64_t p;
    int done;
    pcurv_status status;
    int too_long;      /* whether it was refused for its time alone, and so is still to be done */
    string problem;    /* if the status is not PCURV_OK */
    string json, text; /* the members that follow "status", and the report */
} job;

/* A job in progress. */
typedef struct {
    const settings *settings;
    job *job;
    int brief, wants_json, wants_text;
    pcurv_env env;
    pcurv_error error;
    pcurv_ff field;
    pcurv_equation equation;
} workbench;

/* Records why the job failed, unless it did not. `option` names the argument at fault, or is "". */
static pcurv_status blame(workbench *b, const char *option, pcurv_status status)
{
    if (!status) return status;
    if (*option) putf(&b->job->problem, "%s: ", option);
    put_advised(&b->job->problem, &b->error);
    b->job->too_long = b->error.reason == PCURV_REASON_TIME;
    /* Only the equation can make a prime bad. */
    return *option && status == PCURV_BAD_REDUCTION ? PCURV_INVALID : status;
}

static pcurv_status reduce_equation(workbench *b)
{
    pcurv_status status = blame(b, "-p", pcurv_ff_init(&b->field, b->job->p, &b->env));
    if (!status && b->settings->modulus) {
        pcurv_poly m = PCURV_INIT;
        status = pcurv_poly_parse(&m, &b->field, b->settings->modulus, "g", &b->env);
        if (!status)
            status = pcurv_ff_init_modulus(&b->field, b->job->p, m.coeffs,
                                           m.length ? m.length - 1 : 0, &b->env);
        status = blame(b, "--modulus", status);
        pcurv_poly_clear(&m);
    }
    return status ? status
                  : blame(b, "",
                          pcurv_source_reduce(&b->equation, &b->job->entry->source, &b->field,
                                              &b->env));
}

/* Sets `*time` to the estimate in seconds, for one thread. The commands that have none keep
 * within bounds of their own. */
static pcurv_status estimate(workbench *b, double *time, pcurv_cost *cost)
{
    const command c = b->settings->command;
    const pcurv_job kind = c == SYMPOWER ? PCURV_JOB_INVARIANTS : (pcurv_job)c;
    memset(cost, 0, sizeof *cost);
    const pcurv_status status =
        c == SHOW || c >= FACTOR
            ? PCURV_OK
            : pcurv_estimate(cost, &b->equation, kind, &b->settings->options, &b->env);
    *time = (double)cost->microseconds * 1e-6;
    return blame(b, "", status);
}

/* Whether a job is so small that an estimate would only add to its time. */
static int is_surely_short(const workbench *b)
{
    return b->job->p < 65536 && b->field.degree < 8 && b->equation.order < 16 &&
           b->equation.degree < 64 && b->settings->options.mode != PCURV_MODE_SINGLE_POINT &&
           !b->equation.is_system;
}

static int is_hopeless(string *problem, const settings *s, double time)
{
    if (s->force || time / (double)s->threads <= HOPELESS_SECONDS) return 0;
    put(problem, "the estimated time is ");
    put_duration(problem, time / (double)s->threads);
    put(problem, " or more: use --force to start anyway");
    return 1;
}

static int is_sweep(const settings *s)
{
    return s->each || several_primes(&s->primes);
}

/* Whether the command searches, and so may end at any moment. */
static int is_search(const settings *s)
{
    return s->command == FACTOR || works_only_over_q(s->command);
}

static int has_summary(const settings *s)
{
    return s->summary || (is_sweep(s) && !s->json && s->command <= CHARPOLY);
}

static void prepare_workbench(workbench *b, job *j, const settings *s, const pcurv_env *env)
{
    b->settings = s;
    b->job = j;
    b->brief = is_sweep(s);
    b->wants_text = !s->json && !s->output && !s->summary_only;
    b->wants_json = !b->wants_text || has_summary(s); /* the summary reads it */
    b->env = *env;
    b->env.error = &b->error;
    memset(&b->equation, 0, sizeof b->equation);
}

static void clear_job(job *j)
{
    free(j->problem.text);
    free(j->json.text);
    free(j->text.text);
    memset(j, 0, sizeof *j);
}

static void put_label_key(string *out, const entry *e)
{
    put(out, e->label ? "\"label\":" : "");
    if (!e->label) return;
    json_string(out, e->label, strlen(e->label));
    put(out, ",");
}

/* The members that say which job a line is for. */
static void put_job_keys(string *out, const job *j, const settings *s)
{
    put_label_key(out, j->entry);
    put(out, "\"p\":");
    json_word(out, j->p, s->string_integers);
    put(out, ",\"status\":");
}

/* The rest of its members. */
static void put_job_answer(string *out, const job *j)
{
    put(out, !j->status                         ? "\"ok\""
             : j->status == PCURV_BAD_REDUCTION ? "\"bad_reduction\""
                                                : "\"error\"");
    if (j->status) {
        json_key(out, "reason");
        json_string(out, j->problem.text, j->problem.length);
    } else {
        put_bytes(out, j->json.text, j->json.length);
    }
}

static void put_job_name(string *out, const job *j, const settings *s)
{
    put(out, "");
    if (j->entry->label) putf(out, "%s%s ", j->entry->label, j->p ? "," : ":");
    if (j->p && (is_sweep(s) || j->status)) putf(out, "p = %" PRIu64 ": ", j->p);
}

static void put_job_report(string *out, const job *j, const settings *s)
{
    put_job_name(out, j, s);
    if (j->status)
        putf(out, "%s: %s\n", j->status == PCURV_BAD_REDUCTION ? "bad reduction" : "error",
             j->problem.text);
    else
        put_bytes(out, j->text.text, j->text.length);
}

#endif
