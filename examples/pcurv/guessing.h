/* Guessing the operators of many sequences while the answers for the first ones are written.
 *
 * The entries are guessed in order, on all threads, in the background. Whoever needs one waits for
 * it, and sees its progress meanwhile. With one thread, it is guessed then and there. */
#ifndef COMMAND_GUESSING_H
#define COMMAND_GUESSING_H

#include "system.h"
#include "message.h"
#include "entries.h"
#include "progress.h"

typedef struct guessers {
    entry_list *list;
    size_t *threads;
    void (*read)(void *context, size_t i,
                 const pcurv_env *env); /* with the callback for progress */
    void *context;
    pthread_t thread;
    int in_background;

    pthread_mutex_t lock; /* guards all that follows */
    pthread_cond_t finished;
    unsigned char *ready; /* for each entry; null if all are */
    size_t awaited;       /* from 1, or 0 */
    progress progress;
} guessers;

typedef struct {
    guessers *all;
    size_t index;
} guesser;

/* The library's callback. */
static int report_guessing(void *state, uint64_t done, uint64_t total)
{
    const guesser *own = (const guesser *)state;
    guessers *g = own->all;
    pthread_mutex_lock(&g->lock);
    if (g->awaited == own->index + 1)
        show_stage(&g->progress, "guessing", g->list->entries[own->index].label,
                   (double)done / (double)total);
    pthread_mutex_unlock(&g->lock);
    return 0;
}

static void guess_entry(void *context, size_t i)
{
    guessers *g = (guessers *)context;
    guesser own = {g, i};
    pcurv_env env = PCURV_INIT;
    env.progress = g->progress.enabled ? report_guessing : NULL;
    env.progress_state = &own;
    g->read(g->context, i, &env);
    pthread_mutex_lock(&g->lock);
    g->ready[i] = 1;
    pthread_cond_broadcast(&g->finished);
    pthread_mutex_unlock(&g->lock);
}

static void *guess_all(void *context)
{
    guessers *g = (guessers *)context;
    parallel_for(g->threads, g->list->count, guess_entry, g);
    return NULL;
}

/* The caller has set the members up to `context`. */
static void start_guessing(guessers *g)
{
    g->ready = (unsigned char *)resize(NULL, g->list->count, 1);
    memset(g->ready, 0, g->list->count);
    pthread_mutex_init(&g->lock, NULL);
    pthread_cond_init(&g->finished, NULL);
    start_progress(&g->progress);
    g->in_background =
        *g->threads > 1 && g->list->count > 1 && start_thread(&g->thread, guess_all, g);
}

static int is_ready(guessers *g, size_t i)
{
    if (!g->ready) return 1;
    pthread_mutex_lock(&g->lock);
    const int ready = g->ready[i];
    pthread_mutex_unlock(&g->lock);
    return ready;
}

static void await_entry(guessers *g, size_t i)
{
    if (is_ready(g, i)) return;
    pthread_mutex_lock(&g->lock);
    g->awaited = i + 1;
    while (g->in_background && !g->ready[i]) pthread_cond_wait(&g->finished, &g->lock);
    pthread_mutex_unlock(&g->lock);
    if (!g->in_background) guess_entry(g, i);

    pthread_mutex_lock(&g->lock);
    g->awaited = 0;
    hide_progress(&g->progress);
    pthread_mutex_unlock(&g->lock);
}

static void finish_guessing(guessers *g)
{
    if (g->in_background) pthread_join(g->thread, NULL);
    free(g->ready);
    g->ready = NULL;
}

#endif
