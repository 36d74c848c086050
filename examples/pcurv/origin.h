/* Where an operator comes from, if it was not given: what was guessed from terms or made of a
 * recurrence, and what a verdict on it says about the series. */
#ifndef COMMAND_ORIGIN_H
#define COMMAND_ORIGIN_H

#include "message.h"
#include "settings.h"
#include "entries.h"
#include "json.h"

static const char *const shape_keys[] = {"operator", "rational", "recurrence", "equation"};

static void json_origin(string *out, const pcurv_source *source)
{
    const pcurv_guess *guess = &source->guess;
    if (source->is_recurrence) json_flag(out, "recurrence", 1);
    if (!guess->terms) return;
    json_key(out, "guess");
    putf(out, "{\"terms\":%zu", guess->terms);
    json_number(out, "spare", guess->spare);
    json_flag(out, "confident", guess->confident);
    if (guess->suspect) json_number(out, "suspect", guess->suspect);
    json_number(out, "bits", guess->bits);
    putf(out, ",\"shape\":\"%s\",\"offset\":%" PRId64, shape_keys[guess->shape], guess->offset);
    if (guess->formula) json_text(out, "formula", guess->formula);
    put(out, "}");
}

/* Adds a line with the operator: over Q, or else over the first field in which it is known. */
static void put_operator(string *out, const pcurv_source *source, settings *s)
{
    const pcurv_env env = env_for(s, NULL);
    pcurv_exact exact = PCURV_INIT;
    pcurv_equation equation = PCURV_INIT;
    pcurv_ff field;
    put(out, "  ");
    if (!pcurv_source_lift(&exact, source, &env))
        PUT_FORMATTED(out, pcurv_exact_format, &exact);
    else if (s->residues && !pcurv_ff_init(&field, s->primes.ranges->first, &env) &&
             !pcurv_source_reduce(&equation, source, &field, &env))
        PUT_FORMATTED(out, pcurv_equation_format, &equation);
    else
        put(out, "(the command 'show' prints it, with -p)");
    put(out, "\n");
    pcurv_exact_clear(&exact);
    pcurv_equation_clear(&equation);
}

static void put_doubt(string *out, const pcurv_guess *guess)
{
    if (guess->suspect)
        putf(out,
             "The guess is doubtful: term number %zu does not follow the rule of the others. Check "
             "it.\n",
             guess->suspect);
    else if (!guess->confident)
        put(out, "The guess is doubtful: a wrong one could predict as much by chance. Give more "
                 "terms.\n");
}

/* Adds what was found among the terms, and what else the guess rests on. */
static void put_guess(string *out, const pcurv_guess *guess, const settings *s)
{
    static const char *const shape_names[] = {"an operator", "a rational function", "a recurrence",
                                              "an algebraic equation"};
    putf(out,
         "It was found as %s, which predicted %zu terms with %" PRIu64 " bits of information%s\n",
         shape_names[guess->shape], guess->spare, guess->bits, guess->formula ? ":" : ".");
    if (guess->formula) putf(out, "  %s\n", guess->formula);
    put_doubt(out, guess);
    if (s->residues && 2 * guess->terms > s->primes.ranges->first)
        put(out, "At a prime this small, it may be smaller than the operator over Q.\n");
}

static const char offset_caveat[] =
    "The first term is taken as a(0). If it has another index, the exponential series is\n"
    "another function: give that index with --offset.\n";

static const char recurrence_caveat[] =
    "Every verdict is on the operator of the recurrence. That sends the series to a\n"
    "rational function, which depends on the first terms and need not be 0. For a verdict\n"
    "on the series itself, give its first values to the command 'algebraic'.\n";

/* Says it before the answers. Where standard output is JSON or a formula to paste, it says what is
 * not in them on standard error. */
static void print_origins(const entry *entries, size_t count, settings *s)
{
    if (s->command == REPORT) return; /* it says all that itself */
    const int aside =
        s->json || s->summary_only || ((s->command == SHOW || s->command == EXTEND) && !s->output);
    string out = {NULL, 0, 0};
    int recurrences = 0;
    for (const entry *e = entries; e < entries + count; e++) {
        const pcurv_guess *guess = &e->source.guess;
        const int in_json = s->json && guess->confident;
        recurrences |= e->source.is_recurrence;
        if (guess->terms ? !in_json : e->source.is_recurrence && !aside) {
            if (e->label) putf(&out, "%s: ", e->label);
            if (guess->terms)
                putf(&out, "operator guessed from %zu %s, with %zu to spare (not proved)",
                     guess->terms, s->residues ? "residues" : "terms", guess->spare);
            else
                put(&out, "operator of the recurrence");
            put(&out, aside ? "\n" : ":\n");
            if (!aside) put_operator(&out, &e->source, s);
            if (guess->terms) put_guess(&out, guess, s);
        }
        if (s->egf && guess->offset_assumed) {
            if (e->label) putf(&out, "%s: ", e->label);
            put(&out, offset_caveat);
        }
    }
    if (recurrences && s->command != SHOW && s->command != EXTEND) put(&out, recurrence_caveat);
    if (out.length && aside) fputs(out.text, stderr);
    if (!aside) print(&out);
    free(out.text);
}

#endif
