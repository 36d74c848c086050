/* What a sweep found. It is read from the JSON lines, so that it covers resumed ones too. */
#ifndef COMMAND_OUTCOME_H
#define COMMAND_OUTCOME_H

#include "message.h"
#include "entries.h"
#include "evidence.h"

typedef struct {
    const entry *entry;
    uint64_t p;
    pcurv_behaviour behaviour;
    size_t shape; /* for a nilpotent one, the number of its blocks in `shapes`, from 1 */
} outcome;

typedef struct {
    size_t totals[BEHAVIOURS];
    int detailed; /* whether to keep the rest */
    outcome *outcomes;
    char **shapes;
    size_t count, shape_count;
} summary;

static size_t find_shape(summary *s, const char *answer)
{
    static const char key[] = ",\"nilpotent_blocks\":";
    const char *blocks = strstr(answer, key);
    if (!blocks) return 0;
    blocks += sizeof key - 1;
    const size_t length = strcspn(blocks, "]") + 1;
    for (size_t i = 0; i < s->shape_count; i++)
        if (!strncmp(s->shapes[i], blocks, length)) return i + 1;
    string copy = {NULL, 0, 0};
    putf(&copy, "%.*s", (int)length, blocks);
    s->shapes = (char **)grow((void *)s->shapes, s->shape_count, sizeof *s->shapes);
    s->shapes[s->shape_count++] = copy.text;
    return s->shape_count;
}

/* `answer` is a job's line from the value of "status" on. The caller says whose it is. */
static outcome read_outcome(summary *s, const char *answer)
{
    outcome o = {NULL, 0, PCURV_BEHAVIOUR_NOT_NILPOTENT, 0};
    if (!has_prefix(answer, "\"ok\""))
        o.behaviour =
            has_prefix(answer, "\"error\"") ? PCURV_BEHAVIOUR_FAILED : PCURV_BEHAVIOUR_BAD_PRIME;
    else if (s->detailed && strstr(answer, ",\"nilpotent\":true"))
        o.behaviour =
            strstr(answer, ",\"zero\":true") ? PCURV_BEHAVIOUR_ZERO : PCURV_BEHAVIOUR_NILPOTENT;
    if (o.behaviour == PCURV_BEHAVIOUR_NILPOTENT) o.shape = find_shape(s, answer);
    return o;
}

static void note_outcome(summary *s, const entry *e, uint64_t p, outcome o)
{
    o.entry = e;
    o.p = p;
    s->totals[o.behaviour]++;
    if (!s->detailed) return;
    s->outcomes = (outcome *)grow(s->outcomes, s->count, sizeof *s->outcomes);
    s->outcomes[s->count++] = o;
}

/* The order of the schedule. */
static int compare_outcomes(const void *a, const void *b)
{
    const outcome *x = (const outcome *)a, *y = (const outcome *)b;
    return x->entry != y->entry ? (x->entry < y->entry ? -1 : 1) : x->p < y->p ? -1 : x->p > y->p;
}

/* Outcomes that are summed up together: one equation at many primes, or many at one. */
typedef struct {
    const outcome *outcomes;
    size_t count;
    int by_prime;
} group;

/* The verdict on one equation at many primes. */
static pcurv_evidence weigh_evidence(group g)
{
    pcurv_outcome *outcomes = (pcurv_outcome *)resize(NULL, g.count, sizeof *outcomes);
    pcurv_evidence evidence = PCURV_EVIDENCE_UNCLEAR;
    pcurv_error error;
    pcurv_env env = PCURV_INIT;
    env.error = &error;
    for (size_t i = 0; i < g.count; i++) {
        outcomes[i].p = g.outcomes[i].p;
        outcomes[i].behaviour = g.outcomes[i].behaviour;
    }
    if (pcurv_sweep_evidence(&evidence, &g.outcomes->entry->source, outcomes, g.count, &env))
        fail(EXIT_USAGE, "%s", error.message);
    free(outcomes);
    return evidence;
}

#endif
