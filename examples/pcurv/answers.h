/* What each command computes for a job. */
#ifndef COMMAND_ANSWERS_H
#define COMMAND_ANSWERS_H

#include "message.h"
#include "settings.h"
#include "json.h"
#include "text.h"
#include "factors.h"
#include "exponents.h"
#include "algebraic.h"
#include "sequence.h"
#include "origin.h"
#include "job.h"
#include "report.h"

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
    if (!status && b->wants_text) describe_symmetric(&b->job->text, &verdict, order);
    pcurv_sym_verdict_clear(&verdict);
    return status;
}

static pcurv_status answer_invariants(workbench *b)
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
        describe_verdict(&b->job->text, &result, b->equation.variable, 0);
    if (b->wants_text && s->command != SYMPOWER)
        describe_result(&b->job->text, &result, b->equation.variable, charpoly, b->brief);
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
    if (!status && b->wants_text) describe_local(&b->job->text, &local, x, s->point);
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
    if (!status && b->wants_text) describe_whole(&b->job->text, &whole, b->equation.variable);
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
    json_text(&b->job->json, "equation", text->text);
    put(text, "\n");
    return b->wants_json && !b->equation.is_system ? put_coefficients(b) : PCURV_OK;
}

static pcurv_status answer_exact(workbench *b)
{
    string *text = &b->job->text;
    pcurv_exact exact = PCURV_INIT;
    const pcurv_status status =
        blame(b, "", pcurv_source_lift(&exact, &b->job->entry->source, &b->env));
    if (status) return status;
    PUT_FORMATTED(text, pcurv_exact_format, &exact);
    json_equation(&b->job->json, &exact, text->text);
    put(text, "\n");
    pcurv_exact_clear(&exact);
    return PCURV_OK;
}

static pcurv_status answer_factorization(workbench *b)
{
    const pcurv_source *source = &b->job->entry->source;
    const pcurv_options *options = &b->settings->options;
    pcurv_factorization list = PCURV_INIT;
    const pcurv_status status =
        blame(b, "",
              b->job->p ? pcurv_factorize(&list, &b->equation, options, &b->env)
                        : pcurv_source_factorize(&list, source, options, &b->env));
    if (!status && b->wants_json) json_factorization(json_for(b), &list);
    if (!status && b->wants_text)
        describe_factorization(&b->job->text, &list, source->variable,
                               b->job->p ? &b->field : NULL);
    pcurv_factorization_clear(&list);
    return status;
}

static pcurv_status answer_solutions(workbench *b)
{
    pcurv_basis basis = PCURV_INIT;
    const pcurv_status status =
        blame(b, "", pcurv_solutions(&basis, &b->equation, &b->settings->options, &b->env));
    if (!status && b->wants_json) json_basis(json_for(b), &basis, b->equation.is_system);
    if (!status && b->wants_text) describe_basis(&b->job->text, &basis, &b->equation);
    pcurv_basis_clear(&basis);
    return status;
}

/* JSON has the places that agree as one, and text has the rational points one by one. */
static pcurv_status answer_exponents(workbench *b)
{
    const pcurv_source *source = &b->job->entry->source;
    const pcurv_grouping grouping =
        b->wants_json ? PCURV_GROUP_BY_EXPONENTS : PCURV_GROUP_BY_POINTS;
    pcurv_scheme scheme = PCURV_INIT;
    const pcurv_status status =
        blame(b, "", pcurv_source_exponents(&scheme, source, grouping, &b->env));
    if (!status && b->wants_json) json_scheme(&b->job->json, &scheme);
    if (!status && b->wants_text) describe_scheme(&b->job->text, &scheme, source->variable);
    pcurv_scheme_clear(&scheme);
    return status;
}

static pcurv_status answer_algebraic(workbench *b)
{
    const pcurv_source *source = &b->job->entry->source;
    pcurv_algebraicity verdict = PCURV_INIT;
    const pcurv_status status =
        blame(b, "", pcurv_source_algebraic(&verdict, source, &b->settings->options, &b->env));
    if (!status && b->wants_json) json_algebraicity(&b->job->json, &verdict, source);
    if (!status && b->wants_text) describe_algebraicity(&b->job->text, &verdict, source);
    pcurv_algebraicity_clear(&verdict);
    return status;
}

static pcurv_status answer_extend(workbench *b)
{
    const pcurv_source *source = &b->job->entry->source;
    const size_t more = b->settings->next ? b->settings->next : DEFAULT_NEXT_TERMS;
    pcurv_sequence sequence = PCURV_INIT;
    const pcurv_status status = blame(b, "", pcurv_source_extend(&sequence, source, more, &b->env));
    if (!status && b->wants_json) json_sequence(&b->job->json, &sequence);
    if (!status && b->wants_text)
        describe_sequence(&b->job->text, &sequence, &source->guess, b->brief);
    pcurv_sequence_clear(&sequence);
    return status;
}

static pcurv_status answer_over_q(workbench *b)
{
    const pcurv_source *source = &b->job->entry->source;
    json_number(&b->job->json, "order", source->order);
    if (b->settings->command == REPORT) {
        put(&b->job->text, b->brief ? "\n" : "");
        make_report(b->wants_json ? &b->job->json : NULL, &b->job->text, source, b->settings,
                    &b->env);
        return PCURV_OK;
    }
    if (b->settings->command == SHOW) return answer_exact(b);
    if (b->settings->command == ALGEBRAIC) return answer_algebraic(b);
    if (b->settings->command == EXTEND) return answer_extend(b);
    if (!b->brief)
        putf(&b->job->text, "operator of order %zu and degree %zu\n", source->order,
             source->degree);
    return b->settings->command == EXPONENTS ? answer_exponents(b) : answer_factorization(b);
}

static pcurv_status answer(workbench *b)
{
    const settings *s = b->settings;
    const pcurv_equation *equation = &b->equation;
    pcurv_cost cost;
    double time = 0;
    const pcurv_status status = is_surely_short(b) ? PCURV_OK : estimate(b, &time, &cost);
    if (status) return status;
    b->job->too_long = is_hopeless(&b->job->problem, s, time);
    if (b->job->too_long) return PCURV_LIMIT;
    json_number(&b->job->json, "order", equation->order);
    if (!b->brief && s->command != SHOW)
        putf(&b->job->text, "p = %" PRIu64 ": %s of order %zu and degree %zu\n", b->job->p,
             equation->is_system ? "system" : "operator", equation->order, equation->degree);
    switch (s->command) {
    case AT: return answer_at(b);
    case MATRIX: return answer_matrix(b);
    case SHOW: return answer_show(b);
    case FACTOR: return answer_factorization(b);
    case SOLUTIONS: return answer_solutions(b);
    default: return answer_invariants(b);
    }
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
    j->status = j->p ? reduce_equation(&b) : answer_over_q(&b);
    if (j->p && !j->status) j->status = answer(&b);
    json_origin(&j->json, &j->entry->source);
    pcurv_equation_clear(&b.equation);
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
        describe_symmetric(&out, &verdict, s->factor_order);
    }
    print(&out);
    free(out.text);
    pcurv_sym_verdict_clear(&verdict);
    return 0;
}

#endif
