/* The progress line, on standard error and only on a terminal. The caller holds the lock. */
#ifndef COMMAND_PROGRESS_H
#define COMMAND_PROGRESS_H

#include "system.h"
#include "message.h"

#define ERASE_LINE "\r\033[K"

typedef struct {
    int enabled, shown;
    double started, updated;
    double resumed, done, total; /* in the weights of the schedule */
} progress;

static void erase_and_stop(int number)
{
    const ssize_t written = write(STDERR_FILENO, ERASE_LINE, sizeof ERASE_LINE - 1);
    (void)written;
    (void)signal(number, SIG_DFL);
    (void)raise(number);
}

static void start_progress(progress *p)
{
    const char *terminal = getenv("TERM");
    p->enabled = isatty(STDERR_FILENO) && !(terminal && !strcmp(terminal, "dumb"));
    p->started = p->updated = seconds();
    p->resumed = p->done;
    if (p->enabled) (void)signal(SIGINT, erase_and_stop);
}

static void hide_progress(progress *p)
{
    if (p->shown) fputs(ERASE_LINE, stderr);
    p->shown = 0;
}

/* `partial` is the weight of what is done of unfinished jobs. */
static void show_progress(progress *p, double partial, uint64_t prime)
{
    if (!p->enabled) return;
    const double now = seconds(), done = p->done + partial;
    if (now - p->started < 1 || (p->shown && now - p->updated < 0.25)) return;
    string line = {NULL, 0, 0};
    const double share = done < 0.99 * p->total ? done / p->total : 0.99;
    put(&line, ERASE_LINE);
    if (prime) putf(&line, "p = %" PRIu64 ", ", prime);
    putf(&line, "%.0f%% done", 100 * share);
    if (done > p->resumed && done < p->total) {
        put(&line, ", about ");
        put_duration(&line, (now - p->started) * (p->total - done) / (done - p->resumed) + 1);
        put(&line, " left");
    }
    fputs(line.text, stderr);
    free(line.text);
    p->shown = 1;
    p->updated = now;
}

#endif
