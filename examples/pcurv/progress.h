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
    const char *stage;           /* what the library last said it was doing, or null */
} progress;

#ifndef __wasi__
static void erase_and_stop(int number)
{
    const ssize_t written = write(STDERR_FILENO, ERASE_LINE, sizeof ERASE_LINE - 1);
    (void)written;
    (void)signal(number, SIG_DFL);
    (void)raise(number);
}
#endif

static void start_progress(progress *p)
{
    const char *terminal = getenv("TERM");
    p->enabled = isatty(STDERR_FILENO) && !(terminal && !strcmp(terminal, "dumb"));
    p->started = p->updated = seconds();
    p->resumed = p->done;
#ifndef __wasi__
    if (p->enabled) (void)signal(SIGINT, erase_and_stop);
#endif
}

static void hide_progress(progress *p)
{
    if (p->shown) fputs(ERASE_LINE, stderr);
    p->shown = 0;
}

/* The line appears after a second, and changes four times a second. */
static int is_due(const progress *p, double now)
{
    return p->enabled && now - p->started >= 1 && (!p->shown || now - p->updated >= 0.25);
}

static void show_line(progress *p, string *line, double now)
{
    fputs(line->text, stderr);
    free(line->text);
    p->shown = 1;
    p->updated = now;
}

/* `partial` is the weight of what is done of unfinished jobs. */
static void show_progress(progress *p, double partial, uint64_t prime)
{
    if (!p->enabled) return;
    const double now = seconds(), done = p->done + partial;
    if (!is_due(p, now)) return;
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
    show_line(p, &line, now);
}

/* For a job whose time nothing foretells. */
static void show_activity(progress *p)
{
    const double now = seconds();
    if (!is_due(p, now)) return;
    string line = {NULL, 0, 0};
    putf(&line, ERASE_LINE "%s, ", p->stage ? p->stage : "working");
    put_duration(&line, now - p->started);
    put(&line, " so far");
    show_line(p, &line, now);
}

/* For a search that can end at any moment, so that no time is promised. `label` may be null. */
static void show_stage(progress *p, const char *stage, const char *label, double share)
{
    const double now = seconds();
    if (!is_due(p, now)) return;
    string line = {NULL, 0, 0};
    putf(&line, ERASE_LINE "%s%s%.40s, %.0f%% done", stage, label ? " " : "", label ? label : "",
         100 * share);
    show_line(p, &line, now);
}

#endif
