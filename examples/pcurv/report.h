/* The report: the findings in words, with the standing of each line, and as JSON. */
#ifndef COMMAND_REPORT_H
#define COMMAND_REPORT_H

#include "message.h"
#include "advice.h"
#include "words.h"
#include "settings.h"
#include "json.h"
#include "text.h"
#include "evidence.h"
#include "algebraic.h"
#include "exponents.h"
#include "factors.h"
#include "sequence.h"
#include "origin.h"
#include "findings.h"
#include "lines.h"

/* More exceptional primes of one kind than these are only counted. */
enum { NAMED_PRIMES = 6 };

typedef struct {
    const findings *f;
    const settings *settings;
    report_lines lines;
    standing theorem; /* that of what is proved of the operator */
} report;

/* Adds the command that takes the same input, read in the same way. */
static void put_command(string *out, const settings *s, const char *words)
{
    enum { LONGEST_TEXT = 30 };
    putf(out, "pcurv %s%s ", words, s->reading.length ? s->reading.text : "");
    if (s->file) {
        put_quoted(out, s->file);
        return;
    }
    put(out, "-e ");
    const int is_short = strlen(s->expression) <= LONGEST_TEXT && !strchr(s->expression, '\n');
    put_quoted(out, is_short ? s->expression : "...");
}

/* If a call gave no answer, adds a line that says why, and how to get one. Returns whether it did
 * give one. `words` start the command that has no limit on time. */
static int check_call(report *r, report_part part, const call_outcome *call, const char *words)
{
    if (!call->was_made || !call->status) return call->was_made;
    report_line *line = add_line(&r->lines, part, SKIPPED);
    if (call->status != PCURV_CANCELLED) {
        put_advised(&line->words, &call->error);
        return 0;
    }
    /* The other commands ignore first values, and so may work on another operator. */
    const pcurv_source *source = r->f->source;
    const int keeps_values = part == PART_VERDICT || part == PART_RECURRENCE;
    const int is_same = keeps_values ? source->has_series || part == PART_VERDICT
                                     : !source->has_series || source->guess.terms;
    putf(&line->words, "This takes more than %g s.", r->settings->seconds);
    string start = {NULL, 0, 0};
    put(&start, is_same ? words : "--seconds 3600");
    if (r->settings->terms && !r->settings->egf) put(&start, " --terms");
    put_command(&line->command, r->settings, start.text);
    free(start.text);
    return 0;
}

/* ---- The verdict ----------------------------------------------------------------------------- */

static const char *subject_of(const pcurv_source *source)
{
    return source->is_recurrence ? " of the recurrence's operator" : "";
}

/* How a sentence on the series starts. One that is quoted alone must keep its condition. */
static const char *opening_of(const pcurv_source *source)
{
    return source->guess.terms ? "If the guess is right, the" : "The";
}

/* The verdict of a sweep. `of_series` says whether it speaks of the series too. */
static void add_evidence(report *r, pcurv_evidence evidence, int of_series)
{
    const pcurv_source *source = r->f->source;
    const int is_clear =
        evidence == PCURV_EVIDENCE_ALGEBRAIC || evidence == PCURV_EVIDENCE_TRANSCENDENTAL;
    string *words = &add_line(&r->lines, PART_VERDICT, is_clear ? EVIDENCE : UNKNOWN)->words;
    const char *nature = evidence == PCURV_EVIDENCE_ALGEBRAIC ? "algebraic" : "transcendental";
    if (evidence == PCURV_EVIDENCE_TOO_FEW)
        put(words, "Nothing is proved.");
    else if (!is_clear)
        put(words, "Nothing is proved, and the p-curvature at small primes does not tell.");
    else if (source->has_series && (of_series || evidence == PCURV_EVIDENCE_ALGEBRAIC))
        putf(words, "%s series seems %s, by the p-curvature.", opening_of(source), nature);
    else
        putf(words, "%s%s seem%s %s, by the p-curvature.",
             evidence == PCURV_EVIDENCE_ALGEBRAIC ? "All solutions" : "Some solution",
             subject_of(source), evidence == PCURV_EVIDENCE_ALGEBRAIC ? "" : "s", nature);
    if (evidence == PCURV_EVIDENCE_TRANSCENDENTAL && source->has_series && !of_series)
        put(words, " It need not be this series.");
}

static void add_proved_verdict(report *r)
{
    const pcurv_algebraicity *v = &r->f->verdict;
    const pcurv_source *source = r->f->source;
    const char *nature = v->rational ? "rational" : v->algebraic ? "algebraic" : "transcendental";
    report_line *line = add_line(&r->lines, PART_VERDICT, r->theorem);
    if (source->has_series)
        putf(&line->words, "%s series is %s", opening_of(source), nature);
    else if (v->algebraic)
        putf(&line->words, "All solutions%s are %s", subject_of(source), nature);
    else
        putf(&line->words, "Not all solutions%s are algebraic", subject_of(source));
    put(&line->words, v->formula ? ":" : ".");
    if (v->formula) {
        put(&line->formula, v->formula);
        return;
    }

    string reason = {NULL, 0, 0};
    if (source->has_series && has_obstacle(v) && v->annihilator.order > 1)
        put(&reason, "If it were algebraic, all solutions of L would be. But ");
    put_reason(&reason, v);
    put_unwrapped(&add_line(&r->lines, PART_VERDICT, r->theorem)->words, reason.text);
    free(reason.text);
    if (v->annihilator.order == source->order) return;
    line = add_line(&r->lines, PART_VERDICT, r->theorem);
    put(&line->words, "The series has this lower operator:");
    put(&line->formula, "L = ");
    PUT_FORMATTED(&line->formula, pcurv_exact_format, &v->annihilator);
}

static void add_verdict(report *r)
{
    const findings *f = r->f;
    if (is_doubtful(f->source)) {
        string doubt = {NULL, 0, 0};
        put(&doubt, "There is no verdict. ");
        put_doubt(&doubt, &f->source->guess);
        put_unwrapped(&add_line(&r->lines, PART_VERDICT, UNKNOWN)->words, doubt.text);
        free(doubt.text);
    } else if (!has_answer(&f->deciding)) {
        add_evidence(r, f->evidence, 0);
        check_call(r, PART_VERDICT, &f->deciding, "algebraic");
    } else if (f->verdict.proof) {
        add_proved_verdict(r);
    } else {
        add_evidence(r, f->verdict.sweep.evidence, f->verdict.is_least);
    }
    if (f->source->is_recurrence)
        put(&add_line(&r->lines, PART_VERDICT, UNKNOWN)->words,
            "For a verdict on the series itself, add its first values, as in a(0) = 1.");
    if (f->source->is_system)
        put(&add_line(&r->lines, PART_VERDICT, SKIPPED)->words,
            "A proof, exponents and factors need a scalar equation, and this is a system.");
}

/* ---- The other parts ------------------------------------------------------------------------- */

static void add_operator(report *r)
{
    const findings *f = r->f;
    const pcurv_source *source = f->source;
    const pcurv_guess *guess = &source->guess;
    const int is_derived = source->has_series || source->is_recurrence;
    const standing trust = guess->terms ? GUESS : is_derived ? PROVED : GIVEN;
    const int has_lower = has_answer(&f->deciding) && f->verdict.annihilator.order < source->order;
    if (check_call(r, PART_OPERATOR, &f->lifting, "show")) {
        string *formula = &add_line(&r->lines, PART_OPERATOR, trust)->formula;
        put(formula, source->is_system ? "A = " : has_lower ? "" : "L = ");
        PUT_FORMATTED(formula, pcurv_exact_format, &f->exact);
    }
    string *words = &add_line(&r->lines, PART_OPERATOR, trust)->words;
    putf(words, "%s order %zu and degree %zu", source->is_system ? "Y' = A Y has" : "It has",
         source->order, has_answer(&f->lifting) ? f->exact.degree : source->degree);
    if (guess->terms)
        putf(words, ", and predicted %zu of the %zu terms", guess->spare, guess->terms);
    if (source->has_series && !guess->terms) put(words, ", and kills the series");
    if (source->is_recurrence) put(words, ", and sends the series to a rational function");
    put(words, ".");
    if (r->settings->egf && guess->offset_assumed)
        put_unwrapped(&add_line(&r->lines, PART_OPERATOR, GUESS)->words, offset_caveat);
}

static void add_sequence(report *r)
{
    const pcurv_sequence *sequence = &r->f->sequence;
    const standing trust = r->f->source->guess.terms ? GUESS : PROVED;
    if (!check_call(r, PART_RECURRENCE, &r->f->extending, "extend")) return;
    put(&add_line(&r->lines, PART_RECURRENCE, trust)->formula, sequence->recurrence);
    if (sequence->count == sequence->given) return;
    report_line *line = add_line(&r->lines, PART_TERMS, trust);
    putf(&line->words, "From a(%" PRId64 ") on:", sequence->offset + (int64_t)sequence->given);
    for (size_t k = sequence->given; k < sequence->count; k++)
        putf(&line->formula, "%s%s", k > sequence->given ? ", " : "", sequence->terms[k]);
}

static void add_exponents(report *r)
{
    const pcurv_scheme *scheme = &r->f->scheme;
    if (!check_call(r, PART_EXPONENTS, &r->f->locating, "exponents")) return;
    /* The apparent singularities matter least, so they come last. */
    for (int apparent = 0; apparent < 2; apparent++) {
        for (const pcurv_place *place = scheme->places; place < scheme->places + scheme->count;
             place++) {
            if ((place->apparent != 0) != apparent) continue;
            put_place(&add_line(&r->lines, PART_EXPONENTS, r->theorem)->words, place,
                      r->f->source->variable);
        }
    }
}

static void add_factors(report *r)
{
    const pcurv_factorization *list = &r->f->factors;
    const char *x = r->f->source->variable;
    if (!check_call(r, PART_FACTORS, &r->f->factoring, "factor")) return;
    const int is_open = list->count == 1 && list->factors->verdict == PCURV_UNDECIDED;
    string *words = &add_line(&r->lines, PART_FACTORS, is_open ? UNKNOWN : r->theorem)->words;
    if (list->count == 1) {
        putf(words, "Over Q(%s), it is %s", x,
             list->factors->verdict == PCURV_NO_SMALL_FACTOR ? "an operator " : "");
        put_factor_verdict(words, list->factors, list->max_degree);
        put(words, ".");
        return;
    }
    const size_t unproved = count_unproved(list);
    putf(words, "Over Q(%s), it has %zu%s factors, of orders ", x, list->count,
         unproved ? "" : " irreducible");
    for (size_t i = 0; i < list->count; i++)
        putf(words, "%s%zu", i ? ", " : "", list->factors[i].exact.order);
    put(words, " from the left.");
    if (unproved) putf(words, " %zu of them may split further.", unproved);
    for (size_t i = 0; i < list->count; i++) {
        string *formula = &add_line(&r->lines, PART_FACTORS, r->theorem)->formula;
        PUT_FORMATTED(formula, pcurv_exact_format, &list->factors[i].exact);
    }
}

static size_t count_primes(const findings *f, pcurv_behaviour behaviour)
{
    size_t count = 0;
    for (size_t i = 0; i < f->primes; i++) count += f->outcomes[i].behaviour == behaviour;
    return count;
}

static void put_primes(string *out, const findings *f, pcurv_behaviour behaviour,
                       const char *separator)
{
    size_t count = 0;
    for (size_t i = 0; i < f->primes; i++)
        if (f->outcomes[i].behaviour == behaviour)
            putf(out, "%s%" PRIu64, count++ ? separator : "", f->outcomes[i].p);
}

static pcurv_behaviour commonest_behaviour(const findings *f)
{
    pcurv_behaviour rule = PCURV_BEHAVIOUR_ZERO;
    for (int b = 0; b < BEHAVIOURS; b++)
        if (count_primes(f, (pcurv_behaviour)b) > count_primes(f, rule)) rule = (pcurv_behaviour)b;
    return rule;
}

/* Names the primes with a behaviour that is not the rule, or counts them. */
static void put_exceptions(string *words, const findings *f, pcurv_behaviour behaviour)
{
    const size_t count = count_primes(f, behaviour);
    if (!count) return;
    putf(words, "; %s at ", behaviour_names[behaviour]);
    if (count > NAMED_PRIMES) {
        putf(words, "%zu of them", count);
        return;
    }
    put(words, "p = ");
    put_primes(words, f, behaviour, ", ");
}

/* Sets the empty `words` to a sentence on a sweep of at least one prime. */
static void put_sweep(string *words, const findings *f)
{
    const pcurv_behaviour rule = commonest_behaviour(f);
    putf(words, "%s at ", behaviour_names[rule]);
    words->text[0] = (char)toupper((unsigned char)words->text[0]);
    if (count_primes(f, rule) == f->primes)
        put(words, rule == PCURV_BEHAVIOUR_NOT_NILPOTENT ? "any of the" : "each of the");
    else
        putf(words, "%zu of the", count_primes(f, rule));
    putf(words, " %zu primes up to %" PRIu64, f->primes, f->outcomes[f->primes - 1].p);
    for (int b = 0; b < BEHAVIOURS; b++)
        if (b != (int)rule) put_exceptions(words, f, (pcurv_behaviour)b);
    put(words, ".");
    if (rule == PCURV_BEHAVIOUR_NILPOTENT) putf(words, " %s", f->last_blocks.text);
}

static void add_curvature(report *r)
{
    if (r->f->primes) put_sweep(&add_line(&r->lines, PART_CURVATURE, EVIDENCE)->words, r->f);
    check_call(r, PART_CURVATURE, &r->f->sweeping, "--summary-only -p 2..200");
}

/* ---- The whole ------------------------------------------------------------------------------- */

static void put_report(string *out, const report *r)
{
    const int abridged = put_lines(out, &r->lines, r->settings->full);
    int is_conditional = 0;
    for (size_t i = 0; i < r->lines.count; i++)
        is_conditional |= r->lines.lines[i].standing == CONDITIONAL;
    if (is_conditional) put(out, "* if the guessed operator is right\n");
    if (!abridged) return;
    put(out, "This is abridged. For all of it: ");
    put_command(out, r->settings, "--full");
    put(out, "\n");
}

/* Starts the object of a part, if its call was made. Its own members then come with their commas.
 * Returns whether the call has an answer. */
static int open_part(string *out, const char *key, const call_outcome *call)
{
    if (!call->was_made) return 0;
    json_key(out, key);
    putf(out, "{\"status\":\"%s\"", call->status ? "skipped" : "ok");
    return has_answer(call);
}

static void close_part(string *out, const call_outcome *call)
{
    if (call->was_made) put(out, "}");
}

static void json_sweep(string *out, const findings *f)
{
    json_number(out, "count", f->primes);
    for (int b = 0; b < PCURV_BEHAVIOUR_FAILED; b++) {
        json_key(out, behaviour_keys[b]);
        put(out, "[");
        put_primes(out, f, (pcurv_behaviour)b, ",");
        put(out, "]");
    }
    json_text(out, "evidence", evidence_keys[f->evidence]);
}

/* Each part has the keys of the command with its name. */
static void json_findings(string *out, const findings *f)
{
    const json over_q = {out, NULL, 0, 0};
    if (open_part(out, "show", &f->lifting)) {
        string text = {NULL, 0, 0};
        PUT_FORMATTED(&text, pcurv_exact_format, &f->exact);
        json_equation(out, &f->exact, text.text);
        free(text.text);
    }
    close_part(out, &f->lifting);
    if (open_part(out, "algebraic", &f->deciding)) json_algebraicity(out, &f->verdict, f->source);
    close_part(out, &f->deciding);
    if (open_part(out, "extend", &f->extending)) json_sequence(out, &f->sequence);
    close_part(out, &f->extending);
    if (open_part(out, "exponents", &f->locating)) json_scheme(out, &f->scheme);
    close_part(out, &f->locating);
    if (open_part(out, "factor", &f->factoring)) json_factorization(over_q, &f->factors);
    close_part(out, &f->factoring);
    /* A sweep that was cut short still has the primes that were done. */
    open_part(out, "summary", &f->sweeping);
    if (f->sweeping.was_made) json_sweep(out, f);
    close_part(out, &f->sweeping);
}

static void json_report(string *out, const report *r, const char *screen)
{
    const pcurv_source *source = r->f->source;
    json_text(out, "input",
              source->guess.terms     ? "terms"
              : source->has_series    ? "series"
              : source->is_recurrence ? "recurrence"
              : source->is_system     ? "system"
                                      : "operator");
    json_lines(out, &r->lines);
    json_text(out, "text", screen);
    json_findings(out, r->f);
}

/* Adds the report on a source to a text, and to the members of a JSON object unless that is null.
 */
static void make_report(string *members, string *text, const pcurv_source *source,
                        const settings *s, const pcurv_env *env)
{
    findings f = PCURV_INIT;
    report r = {&f, s, {NULL, 0}, source->guess.terms ? CONDITIONAL : PROVED};
    f.evidence = PCURV_EVIDENCE_TOO_FEW;
    find_out(&f, source, s, env);
    add_verdict(&r);
    add_operator(&r);
    add_sequence(&r);
    add_exponents(&r);
    add_factors(&r);
    add_curvature(&r);

    const size_t start = text->length;
    put_report(text, &r);
    if (members) json_report(members, &r, text->text + start);
    clear_lines(&r.lines);
    clear_findings(&f);
}

#endif
