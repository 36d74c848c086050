/* The jobs in order, equation by equation and then prime by prime, and their division into shards.
 *
 * Each job goes to the shard that has had the least so far, so that no two shards differ by more
 * than one job. The weights are integers that depend only on the input: every machine must divide
 * alike, and so must every release that resumes a result file. */
#ifndef COMMAND_SCHEDULE_H
#define COMMAND_SCHEDULE_H

#include "message.h"
#include "primes.h"
#include "settings.h"
#include "entries.h"
#include "input.h"
#include "job.h"

typedef struct {
    uint64_t load;
    size_t number;
} shard;

typedef struct {
    const settings *settings;
    const input *input;
    size_t entry, range;
    uint64_t p;
    shard *shards; /* a heap, with the lightest first */
} schedule;

static void start_schedule(schedule *plan, const settings *s, const input *in)
{
    memset(plan, 0, sizeof *plan);
    plan->settings = s;
    plan->input = in;
    plan->shards = (shard *)resize(NULL, s->shards, sizeof *plan->shards);
    memset(plan->shards, 0, s->shards * sizeof *plan->shards);
    for (size_t i = 0; i < s->shards; i++) plan->shards[i].number = i;
}

/* About the number of points, times the entries of the recurrence's matrix. At most 2^24. */
static uint64_t entry_weight(const entry *e)
{
    const uint64_t r = e->source.order, d = e->source.degree < 4096 ? e->source.degree : 4096;
    const uint64_t size = e->source.is_system ? r * (d + 1) : r + d;
    const uint64_t weight = size * size * (d + 1) / 16 + 1;
    return weight >> 24 ? (uint64_t)1 << 24 : weight;
}

static uint64_t job_weight(const job *j)
{
    return entry_weight(j->entry) * prime_weight(j->p);
}

/* Loads may wrap around, so it is their difference that counts. */
static int is_lighter(shard a, shard b)
{
    return a.load == b.load ? a.number < b.number : (int)((a.load - b.load) >> 63);
}

/* Gives a job to the lightest shard, and returns that shard's number. */
static size_t assign(schedule *plan, uint64_t weight)
{
    const size_t count = plan->settings->shards;
    shard *heap = plan->shards, chosen = heap[0];
    size_t at = 0;
    chosen.load += weight;
    for (size_t child; (child = 2 * at + 1) < count; at = child) {
        if (child + 1 < count && is_lighter(heap[child + 1], heap[child])) child++;
        if (!is_lighter(heap[child], chosen)) break;
        heap[at] = heap[child];
    }
    heap[at] = chosen;
    return chosen.number;
}

/* Sets `out` to the next job of our shard. Returns 0 when there is none, or if its equation is
 * still being guessed and it may not wait for that. */
static int next_job(schedule *plan, job *out, int may_wait)
{
    memset(out, 0, sizeof *out);
    while (plan->entry < plan->input->list.count) {
        if (!may_wait && !is_ready(plan->input->guessers, plan->entry)) return 0;
        await_entry(plan->input->guessers, plan->entry);
        out->entry = &plan->input->list.entries[plan->entry];
        const prime_set *primes = &plan->settings->primes;
        if (primes->count) out->p = plan->p = next_prime(primes, &plan->range, plan->p);
        const int exists = primes->count ? out->p != 0 : !plan->range++;
        if (exists && assign(plan, job_weight(out)) == plan->settings->shard) return 1;
        if (exists) continue;
        plan->entry++;
        plan->range = 0;
    }
    return 0;
}

#endif
