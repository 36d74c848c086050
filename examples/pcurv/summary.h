/* The summary of a sweep, as text or as JSON. */
#ifndef COMMAND_SUMMARY_H
#define COMMAND_SUMMARY_H

#include "message.h"
#include "primes.h"
#include "settings.h"
#include "json.h"
#include "text.h"
#include "job.h"
#include "origin.h"
#include "outcome.h"
#include "evidence.h"

#define ANY_SHAPE SIZE_MAX

static int is_like(const outcome *o, pcurv_behaviour b, size_t shape)
{
    return o->behaviour == b && (shape == ANY_SHAPE || o->shape == shape);
}

static size_t count_like(group g, pcurv_behaviour b, size_t shape)
{
    size_t count = 0;
    for (size_t i = 0; i < g.count; i++) count += (size_t)is_like(&g.outcomes[i], b, shape);
    return count;
}

/* Ends a line with the names of the outcomes of one kind, wrapped. */
static void put_names(string *out, group g, pcurv_behaviour b, size_t shape)
{
    enum { MOST = 200, WIDTH = 72 };
    size_t seen = 0, line = (size_t)(strrchr(out->text, '\n') - out->text);
    for (size_t i = 0; i < g.count; i++) {
        const outcome *o = &g.outcomes[i];
        if (!is_like(o, b, shape) || ++seen > MOST) continue;
        put(out, seen > 1 ? "," : ":");
        if (out->length - line > WIDTH) {
            line = out->length;
            put(out, "\n     ");
        }
        if (g.by_prime) putf(out, " %" PRIu64, o->p);
        if (!g.by_prime) putf(out, " %s", o->entry->label);
    }
    if (seen > MOST) putf(out, ", and %zu more", seen - MOST);
    put(out, "\n");
}

/* The nilpotent ones, by their blocks. The commonest blocks need no names, if they are the rule. */
static void put_shapes(string *out, const summary *s, group g, int are_the_rule)
{
    size_t commonest = 0;
    for (size_t shape = 1; shape <= s->shape_count; shape++)
        if (count_like(g, PCURV_BEHAVIOUR_NILPOTENT, shape) >
            count_like(g, PCURV_BEHAVIOUR_NILPOTENT, commonest))
            commonest = shape;
    for (size_t shape = 1; shape <= s->shape_count; shape++) {
        const size_t count = count_like(g, PCURV_BEHAVIOUR_NILPOTENT, shape);
        if (!count) continue;
        putf(out, "  nilpotent with blocks %s (%zu)", s->shapes[shape - 1], count);
        if (are_the_rule && shape == commonest)
            put(out, "\n");
        else
            put_names(out, g, PCURV_BEHAVIOUR_NILPOTENT, shape);
    }
}

static void put_group(string *out, const summary *s, group g)
{
    size_t counts[BEHAVIOURS];
    pcurv_behaviour rule = PCURV_BEHAVIOUR_ZERO;
    for (int b = 0; b < BEHAVIOURS; b++) {
        counts[b] = count_like(g, (pcurv_behaviour)b, ANY_SHAPE);
        if (counts[b] > counts[rule]) rule = (pcurv_behaviour)b;
    }
    const char *label = g.outcomes->entry->label;
    putf(out, "\nSummary%s%s", g.by_prime && label ? " of " : "", g.by_prime && label ? label : "");
    if (!g.by_prime) putf(out, " at p = %" PRIu64, g.outcomes->p);
    putf(out, ": %s %s ", behaviour_names[rule], g.by_prime ? "at" : "for");
    if (3 * counts[rule] < 2 * g.count)
        putf(out, "%zu of ", counts[rule]);
    else if (counts[rule] < g.count)
        putf(out, "all but %zu of ", g.count - counts[rule]);
    else
        put(out, "all ");
    putf(out, "%zu %s%s\n", g.count, g.by_prime ? "prime" : "equation", plural(g.count));
    for (int b = 0; b < BEHAVIOURS; b++) {
        if (b == PCURV_BEHAVIOUR_NILPOTENT && s->shape_count) {
            put_shapes(out, s, g, b == (int)rule);
        } else if (counts[b] && b != (int)rule) {
            putf(out, "  %s (%zu)", behaviour_names[b], counts[b]);
            put_names(out, g, (pcurv_behaviour)b, ANY_SHAPE);
        }
    }
}

/* Lists the primes or the labels of the outcomes of one kind. */
static void json_names(string *out, group g, pcurv_behaviour b, const settings *given)
{
    const char *separator = "";
    put(out, "[");
    for (const outcome *o = g.outcomes; o < g.outcomes + g.count; o++) {
        if (o->behaviour != b) continue;
        put(out, separator);
        if (g.by_prime)
            json_word(out, o->p, given->string_integers);
        else
            json_string(out, o->entry->label, strlen(o->entry->label));
        separator = ",";
    }
    put(out, "]");
}

static int has_evidence(group g, const settings *given)
{
    return g.by_prime && given->command == INVARIANTS && !g.outcomes->entry->problem;
}

static void json_group(string *out, group g, const settings *given)
{
    put(out, "{\"summary\":{");
    if (g.by_prime) {
        put_label_key(out, g.outcomes->entry);
    } else {
        put(out, "\"p\":");
        json_word(out, g.outcomes->p, given->string_integers);
        put(out, ",");
    }
    putf(out, "\"count\":%zu", g.count);
    for (int b = 0; b < BEHAVIOURS; b++) {
        json_key(out, behaviour_keys[b]);
        json_names(out, g, (pcurv_behaviour)b, given);
    }
    if (has_evidence(g, given)) putf(out, ",\"evidence\":\"%s\"", evidence_keys[weigh_evidence(g)]);
    if (g.by_prime) json_origin(out, &g.outcomes->entry->source);
    put(out, "}}\n");
}

/* The group that starts at outcome number `first`. They are in the order of the schedule. */
static group group_at(const summary *s, size_t first, const settings *given)
{
    group g = {s->outcomes + first, 0, several_primes(&given->primes) || !given->each};
    while (first + g.count < s->count &&
           (!g.by_prime || g.outcomes[g.count].entry == g.outcomes->entry))
        g.count++;
    return g;
}

static void put_summary(string *out, const summary *s, const settings *given)
{
    int found[EVIDENCE_KINDS] = {0}, for_recurrence[EVIDENCE_KINDS] = {0};
    for (size_t first = 0; first < s->count;) {
        const group g = group_at(s, first, given);
        first += g.count;
        put_group(out, s, g);
        if (!has_evidence(g, given)) continue;
        const pcurv_evidence e = weigh_evidence(g);
        found[e] = 1;
        const int is_recurrence = g.outcomes->entry->source.is_recurrence;
        for_recurrence[e] |= is_recurrence;
        if (given->each)
            putf(out, "  verdict%s: %s\n",
                 is_recurrence ? " on the operator of the recurrence" : "", evidence_names[e]);
    }
    if (given->each && s->count && several_primes(&given->primes)) put(out, "\n");
    for (int e = 0; e < EVIDENCE_KINDS; e++) {
        if (found[e]) put(out, evidence_texts[e]);
        if (found[e] && given->terms) put(out, series_text((pcurv_evidence)e));
        if (for_recurrence[e]) put(out, recurrence_text((pcurv_evidence)e));
    }
}

static void print_summary(const summary *s, const settings *given)
{
    string out = {NULL, 0, 0};
    if (s->count) qsort(s->outcomes, s->count, sizeof *s->outcomes, compare_outcomes);
    for (size_t first = 0; given->json && first < s->count;) {
        const group g = group_at(s, first, given);
        first += g.count;
        json_group(&out, g, given);
    }
    if (!given->json) put_summary(&out, s, given);
    /* With no lines before it, it needs no blank one. */
    const size_t skipped = given->summary_only && out.length && *out.text == '\n';
    const string shown = {out.text ? out.text + skipped : NULL, out.length - skipped, 0};
    print(&shown);
    free(out.text);
}

#endif
