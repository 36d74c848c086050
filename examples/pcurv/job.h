/* One job: one equation at one prime, from its source to its lines of output. */
#ifndef COMMAND_JOB_H
#define COMMAND_JOB_H

#include "message.h"
#include "primes.h"
#include "options.h"
#include "entries.h"
#include "json.h"
#include "report.h"

typedef struct {
    const entry *entry;
    uint64_t p;
    int done;
    pcurv_status status;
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

/* Whether a job was refused for its time alone, and so is still to be done. */
static int is_too_long(pcurv_status status, const char *message)
{
    return status == PCURV_LIMIT && has_prefix(message, "the estimated time");
}

/* Records why the job failed, unless it did not. `option` names the argument at fault, or is "". */
static pcurv_status blame(workbench *b, const char *option, pcurv_status status)
{
    if (!status) return status;
    if (*option) putf(&b->job->problem, "%s: ", option);
    put(&b->job->problem, b->error.message);
    if (is_too_long(status, b->error.message))
        put(&b->job->problem, ": use --force to go on anyway");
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

/* Sets `*time` to the estimate in seconds, for one thread. */
static pcurv_status estimate(workbench *b, double *time, pcurv_cost *cost)
{
    const command c = b->settings->command;
    const pcurv_job kind = c == SYMPOWER ? PCURV_JOB_INVARIANTS : (pcurv_job)c;
    memset(cost, 0, sizeof *cost);
    const pcurv_status status =
        c == SHOW ? PCURV_OK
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

static json json_for(workbench *b)
{
    const json j = {&b->job->json, &b->field, b->settings->modulus != NULL,
                    b->settings->string_integers};
    return j;
}

static pcurv_status answer_symmetric(workbench *b, const pcurv_result *result)
{
    const size_t order = b->settings->factor_order;
    pcurv_sym_verdict verdict = PCURV_INIT;
    pcurv_status status =
        blame(b, "--order",
              pcurv_symmetric_power(&verdict, result->blocks, result->solutions, order, &b->env));
    if (!status && b->job->p < verdict.least_prime) {
        putf(&b->job->problem, "the rule for symmetric powers of order %zu needs p >= %" PRIu64,
             order, verdict.least_prime);
        status = PCURV_INVALID;
    }
    if (!status && b->wants_json) json_verdict(&b->job->json, &verdict);
    if (!status && b->wants_text) report_symmetric(&b->job->text, &verdict, order);
    pcurv_sym_verdict_clear(&verdict);
    return status;
}

static pcurv_status answer_factors(workbench *b)
{
    const settings *s = b->settings;
    const int charpoly = s->command == CHARPOLY;
    pcurv_result result = PCURV_INIT;
    pcurv_status status = blame(b, "",
                                (charpoly ? pcurv_charpoly : pcurv_invariants)(
                                    &result, &b->equation, &s->options, &b->env));
    if (status) return status;
    if (b->wants_json) json_result(json_for(b), &result, charpoly);
    if (b->wants_text && s->command == SYMPOWER)
        report_verdict(&b->job->text, &result, b->equation.variable, 0);
    if (b->wants_text && s->command != SYMPOWER)
        report_result(&b->job->text, &result, b->equation.variable, charpoly, b->brief);
    if (s->command == SYMPOWER) status = answer_symmetric(b, &result);
    pcurv_result_clear(&result);
    return status;
}

static pcurv_status answer_at(workbench *b)
{
    static const uint64_t zero[PCURV_MAX_FIELD_DEGREE] = {0};
    const settings *s = b->settings;
    const char *x = b->equation.variable;
    pcurv_poly point = PCURV_INIT;
    pcurv_local local = PCURV_INIT;
    pcurv_status status =
        blame(b, "--point", pcurv_poly_parse(&point, &b->field, s->point, x, &b->env));
    if (!status && point.length > 1) {
        putf(&b->job->problem, "--point: '%s' is not an element of the field", s->point);
        status = PCURV_INVALID;
    }
    if (!status)
        status = blame(b, "",
                       pcurv_at(&local, &b->equation, point.length ? point.coeffs : zero,
                                &s->options, &b->env));
    if (!status && b->wants_json) json_local(json_for(b), &local);
    if (!status && b->wants_text) report_local(&b->job->text, &local, x, s->point);
    pcurv_poly_clear(&point);
    pcurv_local_clear(&local);
    return status;
}

static pcurv_status answer_matrix(workbench *b)
{
    pcurv_whole whole = PCURV_INIT;
    const pcurv_status status =
        blame(b, "", pcurv_whole_matrix(&whole, &b->equation, &b->settings->options, &b->env));
    if (!status && b->wants_json) json_whole(json_for(b), &whole);
    if (!status && b->wants_text) report_whole(&b->job->text, &whole, b->equation.variable);
    pcurv_whole_clear(&whole);
    return status;
}

/* Adds the coefficients of an operator, with no common factor and the last one monic. */
static pcurv_status put_coefficients(workbench *b)
{
    const pcurv_equation *equation = &b->equation;
    const pcurv_poly *leading = &equation->coeffs[equation->order];
    pcurv_poly *polys = (pcurv_poly *)resize(NULL, equation->count, sizeof *polys),
               content = PCURV_INIT;
    memset(polys, 0, equation->count * sizeof *polys);
    pcurv_status status = pcurv_poly_gcd(&content, leading, equation->coeffs, &b->env);
    for (size_t i = 1; !status && i < equation->order && content.length > 1; i++)
        status = pcurv_poly_gcd(&content, &equation->coeffs[i], &content, &b->env);
    if (!status)
        status =
            pcurv_poly_set(polys, &b->field,
                           leading->coeffs + (leading->length - 1) * b->field.degree, 1, &b->env);
    if (!status) status = pcurv_poly_mul(&content, &content, polys, &b->env);
    for (size_t i = 0; !status && i < equation->count; i++)
        status = pcurv_poly_divrem(&polys[i], NULL, &equation->coeffs[i], &content, &b->env);
    json_key(&b->job->json, "coefficients");
    json_polys(json_for(b), polys, equation->count);
    for (size_t i = 0; i < equation->count; i++) pcurv_poly_clear(&polys[i]);
    pcurv_poly_clear(&content);
    free(polys);
    return blame(b, "", status);
}

static pcurv_status answer_show(workbench *b)
{
    string *text = &b->job->text;
    PUT_FORMATTED(text, pcurv_equation_format, &b->equation);
    json_number(&b->job->json, "degree", b->equation.degree);
    json_key(&b->job->json, "equation");
    json_string(&b->job->json, text->text, text->length);
    put(text, "\n");
    return b->wants_json && !b->equation.is_system ? put_coefficients(b) : PCURV_OK;
}

static pcurv_status answer(workbench *b)
{
    const settings *s = b->settings;
    const pcurv_equation *equation = &b->equation;
    pcurv_cost cost;
    double time = 0;
    const pcurv_status status = is_surely_short(b) ? PCURV_OK : estimate(b, &time, &cost);
    if (status) return status;
    if (is_hopeless(&b->job->problem, s, time)) return PCURV_LIMIT;
    json_number(&b->job->json, "order", equation->order);
    if (!b->brief && s->command != SHOW)
        putf(&b->job->text, "p = %" PRIu64 ": %s of order %zu and degree %zu\n", b->job->p,
             equation->is_system ? "system" : "operator", equation->order, equation->degree);
    return s->command == AT       ? answer_at(b)
           : s->command == MATRIX ? answer_matrix(b)
           : s->command == SHOW   ? answer_show(b)
                                  : answer_factors(b);
}

static int is_sweep(const settings *s)
{
    return s->each || several_primes(&s->primes);
}

static int has_summary(const settings *s)
{
    return is_sweep(s) && !s->json && s->command <= CHARPOLY;
}

static void prepare_workbench(workbench *b, job *j, const settings *s, const pcurv_env *env)
{
    b->settings = s;
    b->job = j;
    b->brief = is_sweep(s);
    b->wants_text = !s->json && !s->output;
    b->wants_json = !b->wants_text || has_summary(s); /* the summary reads it */
    b->env = *env;
    b->env.error = &b->error;
    memset(&b->equation, 0, sizeof b->equation);
}

static void do_job(job *j, const settings *s, const pcurv_env *env)
{
    workbench b;
    if (j->entry->problem) {
        put_bytes(&j->problem, j->entry->problem, strcspn(j->entry->problem, "\n"));
        j->status = PCURV_SYNTAX;
        return;
    }
    prepare_workbench(&b, j, s, env);
    j->status = reduce_equation(&b);
    if (!j->status) j->status = answer(&b);
    pcurv_equation_clear(&b.equation);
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

static void put_job_report(string *out, const job *j, const settings *s)
{
    if (j->entry->label) putf(out, "%s, ", j->entry->label);
    if (is_sweep(s) || j->status) putf(out, "p = %" PRIu64 ": ", j->p);
    if (j->status)
        putf(out, "%s: %s\n", j->status == PCURV_BAD_REDUCTION ? "bad reduction" : "error",
             j->problem.text);
    else
        put_bytes(out, j->text.text, j->text.length);
}

static int judge_typed_blocks(settings *s)
{
    pcurv_error error;
    pcurv_sym_verdict verdict = PCURV_INIT;
    string out = {NULL, 0, 0};
    const pcurv_env env = env_for(s, &error);
    const pcurv_status status =
        pcurv_symmetric_power(&verdict, s->blocks, s->block_count, s->factor_order, &env);
    if (status) fail(status == PCURV_NO_MEMORY ? EXIT_RESOURCES : EXIT_USAGE, "%s", error.message);
    if (s->json) {
        put(&out, "{\"status\":\"ok\"");
        json_verdict(&out, &verdict);
        put(&out, "}\n");
    } else {
        report_symmetric(&out, &verdict, s->factor_order);
    }
    print(&out);
    free(out.text);
    pcurv_sym_verdict_clear(&verdict);
    return 0;
}

#endif
