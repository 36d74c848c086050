/* Progress reports, and running tasks through the caller's parallel-for. */
#ifndef PCURV_I_CALL_TASKS_H
#define PCURV_I_CALL_TASKS_H

#include "work.h"

/* The part of `span` from from/total to to/total. */
PCURV_I_SHARED pcurv_i_span pcurv_i_subspan(pcurv_i_span span, uint64_t from, uint64_t to,
                                            uint64_t total)
{
    to = pcurv_i_min64(to, total);
    from = pcurv_i_min64(from, to);
    while (total >> 32) {
        from >>= 8;
        to >>= 8;
        total >>= 8;
    }
    if (total) {
        span.start += span.length * from / total;
        span.length = span.length * (to - from) / total;
    }
    return span;
}

/* Reports that done/total of the current span is over, and asks whether to go on. */
PCURV_I_SHARED pcurv_status pcurv_i_tick(pcurv_i_work *w, uint64_t done, uint64_t total)
{
    if (!w->env.progress) return PCURV_OK;
    const uint64_t position = pcurv_i_subspan(w->span, done, total, total).start;
    if (!w->env.progress(w->env.progress_state, position, PCURV_I_PROGRESS_TOTAL)) return PCURV_OK;
    return PCURV_I_FAIL(w, PCURV_CANCELLED, "cancelled by the progress callback");
}

/* Says what a search is doing now. */
static inline void pcurv_i_stage(const pcurv_i_work *w, const char *stage)
{
    if (w->env.stage) w->env.stage(w->env.progress_state, stage);
}

typedef pcurv_status (*pcurv_i_task)(pcurv_i_work *w, void *context, size_t index);

typedef struct {
    pcurv_status status;
    pcurv_error error;
} pcurv_i_outcome;

typedef struct {
    const pcurv_i_work *parent;
    pcurv_i_task task;
    void *context;
    size_t count, workers;
    pcurv_i_outcome *outcomes;
} pcurv_i_team;

/* Runs every `workers`-th task, from number `worker` on. */
static inline pcurv_status pcurv_i_run_share(pcurv_i_work *w, const pcurv_i_team *team,
                                             size_t worker)
{
    const pcurv_i_span span = w->span;
    for (size_t i = worker; i < team->count; i += team->workers) {
        const uint64_t mark = pcurv_i_mark(w);
        w->span = pcurv_i_subspan(span, i - worker, i - worker + team->workers, team->count);
        PCURV_I_TRY(team->task(w, team->context, i));
        pcurv_i_release(w, mark);
    }
    w->span = span;
    return PCURV_OK;
}

/* A worker has a list of blocks, an error and a share of the budget to itself. */
static inline void pcurv_i_run_worker(void *context, size_t worker)
{
    const pcurv_i_team *team = (const pcurv_i_team *)context;
    pcurv_i_outcome *outcome = &team->outcomes[worker];
    pcurv_i_work w;
    pcurv_i_branch(&w, team->parent);
    w.env.memory /= team->workers;
    w.env.threads = 1;
    w.env.stage = NULL;
    w.env.error = &outcome->error;

    outcome->status = pcurv_i_end(&w, pcurv_i_run_share(&w, team, worker));
}

/* Runs task(context, i) for every i < count, on up to `workers` threads. What a task takes is
 * freed when it ends. The tasks divide the current span of progress. */
PCURV_I_SHARED pcurv_status pcurv_i_run(pcurv_i_work *w, pcurv_i_task task, void *context,
                                        size_t count, size_t workers)
{
    pcurv_i_team team = {w, task, context, count, 1, NULL};
    workers = pcurv_i_min(pcurv_i_min(workers, w->env.threads), count);
    if (workers < 2) return pcurv_i_run_share(w, &team, 0);

    const uint64_t mark = pcurv_i_mark(w);
    team.workers = workers;
    PCURV_I_TAKE(w, team.outcomes, pcurv_i_outcome, workers);
    w->env.parallel_for(w->env.parallel_state, workers, pcurv_i_run_worker, &team);
    for (size_t i = 0; i < workers; i++) {
        if (!team.outcomes[i].status) continue;
        if (w->env.error) *w->env.error = team.outcomes[i].error;
        return team.outcomes[i].status;
    }
    return pcurv_i_release(w, mark);
}

#endif
