/* Reading the equations, once for all primes. */
#ifndef COMMAND_INPUT_H
#define COMMAND_INPUT_H

#include "system.h"
#include "message.h"
#include "advice.h"
#include "settings.h"
#include "entries.h"
#include "guessing.h"

#define MAX_DATABASE ((size_t)1 << 30)

typedef struct {
    settings *settings;
    const char *name;
    string text; /* decoded */
    entry_list list;
    guessers *guessers; /* an entry is unread until they have it ready */
} input;

/* Shows a line, clipped around the character at `column`, with a caret under that. */
static void put_excerpt(string *out, const char *line, size_t column)
{
    enum { BEFORE = 44, AFTER = 24 };
    const size_t first = column > BEFORE ? column - BEFORE : 1;
    size_t at = 0;
    put(out, first > 1 ? "\n  ..." : "\n  ");
    for (; *line && *line != '\n'; line++) {
        at += !is_continuation(*line);
        if (at > column + AFTER) break;
        if (at >= first) put_bytes(out, (unsigned char)*line < ' ' ? " " : line, 1);
    }
    putf(out, "%s\n  %*s", at > column + AFTER ? "..." : "",
         (int)(column - first + (first > 1 ? 4 : 1)), "^");
}

/* Writes a message with its place. The first line is the message, and those after it show the
 * place. */
static void put_located(string *out, const entry *e, pcurv_error error, const char *kind,
                        int excerpt)
{
    const char *line = e->line;
    for (size_t i = 1; i < error.line; i++) line += strcspn(line, "\n") + 1;
    for (const char *c = e->line; error.line == 1 && c < e->text; c++)
        error.column += !is_continuation(*c);
    if (error.line) putf(out, "%zu:%zu: ", e->line_number + error.line - 1, error.column);
    if (!error.line && e->label) putf(out, "%zu: ", e->line_number);
    put(out, kind);
    put_advised(out, &error);
    if (error.line && excerpt) put_excerpt(out, line, error.column);
}

typedef struct {
    const input *input;
    entry *entry;
} listener;

/* The library's callback. */
static void note_warning(void *state, const pcurv_error *warning)
{
    const listener *l = (const listener *)state;
    putf(&l->entry->warnings, "pcurv: %s%s", l->input->name,
         warning->line || l->entry->label ? ":" : ": ");
    put_located(&l->entry->warnings, l->entry, *warning, "warning: ", !l->entry->label);
    put(&l->entry->warnings, "\n");
}

static pcurv_status read_entry(entry *e, const settings *s, const pcurv_env *env)
{
    pcurv_ff field;
    pcurv_terms how = PCURV_INIT;
    const pcurv_start start = {s->start, s->offset};
    if (!s->terms && takes_series(s))
        return pcurv_source_read_series(&e->source, e->text, e->length, &s->syntax, &start, env);
    if (!s->terms) return pcurv_source_read(&e->source, e->text, e->length, &s->syntax, env);
    const pcurv_status status =
        s->residues ? pcurv_ff_init(&field, s->primes.ranges->first, env) : PCURV_OK;
    how.exponential = s->egf;
    how.has_offset = s->has_offset;
    how.offset = s->offset;
    how.modulo = s->residues ? &field : NULL;
    return status ? status : pcurv_source_guess(&e->source, e->text, e->length, &how, env);
}

/* Of `watcher`, only the callback for progress counts. */
static void read_and_watch(void *context, size_t i, const pcurv_env *watcher)
{
    const input *in = (const input *)context;
    entry *e = &in->list.entries[i];
    listener l = {in, e};
    string problem = {NULL, 0, 0};
    pcurv_error error;
    pcurv_env env = env_for(in->settings, &error);
    if (e->parsed) return;
    env.progress = watcher->progress;
    env.progress_state = watcher->progress_state;
    env.warning = note_warning;
    env.warning_state = &l;
    const pcurv_status status = read_entry(e, in->settings, &env);
    if (status == PCURV_NO_MEMORY) fail(EXIT_RESOURCES, "%s", error.message);
    if (status == PCURV_INVALID) {
        put_advised(&problem, &error);
        fail(EXIT_USAGE, "%s", problem.text);
    }
    if (status) {
        put_located(&problem, e, error, "", 1);
        e->reason = error.reason;
        if (!e->label) json_cause(&e->cause, &error);
    }
    e->problem = problem.text;
    e->revision |= e->source.revision;
    e->parsed = 1;
}

static void parse_entry(void *context, size_t i)
{
    const pcurv_env unwatched = PCURV_INIT;
    read_and_watch(context, i, &unwatched);
}

/* Reads each equation of a file. The library tells which statements hold none, and which several:
 * these may be statements that hold lists, so it takes two rounds of splitting. */
static void parse_each(input *in)
{
    for (int round = 0; round < 3; round++) {
        entry_list next = {NULL, 0};
        parallel_for(&in->settings->threads, in->list.count, parse_entry, in);
        for (size_t at = 0; at < in->list.count; at++) {
            entry *e = in->list.entries + at;
            const size_t before = next.count;
            const int is_blank = e->numbered && e->reason == PCURV_REASON_EMPTY;
            if (round < 2 && e->reason == PCURV_REASON_SEVERAL_EQUATIONS) split_parts(&next, e);
            if (next.count == before + 1) free(next.entries[--next.count].label);
            if (next.count == before && !is_blank) {
                *add_entry(&next, NULL, NULL, 0) = *e;
            } else {
                free(e->label);
                free(e->problem);
            }
        }
        free(in->list.entries);
        in->list = next;
    }
}

static const char *place_separator(const entry *e)
{
    return e->problem[0] >= '1' && e->problem[0] <= '9' ? ":" : ": ";
}

static int holds_terms(const entry *e, settings *s)
{
    pcurv_error error;
    const pcurv_env env = env_for(s, &error);
    pcurv_text_kind kind = PCURV_TEXT_EQUATION;
    if (pcurv_text_classify(&kind, e->text, e->length, &env) == PCURV_NO_MEMORY)
        fail(EXIT_RESOURCES, "%s", error.message);
    return kind == PCURV_TEXT_TERMS;
}

/* Sets s->terms from the text. With --each, its first entry speaks for all. */
static void detect_terms(const string *text, settings *s)
{
    entry_list list = {NULL, 0};
    if (s->each)
        split_statements(&list, text->text, 1);
    else
        add_entry(&list, text->text, text->text, 1)->length = text->length;
    s->terms = list.count && holds_terms(list.entries, s);
    for (size_t i = 0; i < list.count; i++) free(list.entries[i].label);
    free(list.entries);
    check_offset(s);
}

/* Leaves for an input that cannot be read. A report in JSON also says so in JSON. */
static NO_RETURN void refuse_input(const input *in, const entry *e)
{
    if (in->settings->command == REPORT && in->settings->json) {
        string out = {NULL, 0, 0};
        put(&out, "{\"p\":0,\"status\":\"error\",\"reason\":");
        json_string(&out, e->problem, strcspn(e->problem, "\n"));
        putf(&out, "%s}\n", e->cause.text);
        print(&out);
    }
    fail(EXIT_USAGE, "%s%s%s", in->name, place_separator(e), e->problem);
}

static void read_input(input *in, settings *s)
{
    string bytes = {NULL, 0, 0};
    entry_list *list = &in->list;
    in->settings = s;
    in->name = s->expression ? "-e" : strcmp(s->file, "-") ? s->file : "stdin";
    if (s->expression) put(&bytes, s->expression);
    if (!s->expression) read_bytes(&bytes, s->file, s->each ? MAX_DATABASE : PCURV_MAX_TEXT);
    /* Decoding makes a text longer only if it is in a legacy code page or in UTF-16. */
    size_t room = bytes.length;
    while ((in->text.length = pcurv_text_decode(reserve(&in->text, room), room + 1, bytes.text,
                                                bytes.length)) > room) {
        room = in->text.length;
        in->text.length = 0;
    }
    free(bytes.text);

    if (detects_terms(s)) detect_terms(&in->text, s);
    if (s->each) {
        split_statements(list, in->text.text, s->terms);
        if (!s->terms) parse_each(in);
        find_namesakes(list);
    } else {
        add_entry(list, in->text.text, in->text.text, 1)->length = in->text.length;
        if (!s->terms) parse_entry(in, 0);
    }
    if (!list->count) fail(EXIT_USAGE, "%s: the input is empty: there is no equation", in->name);
    for (size_t i = 0; i < list->count; i++)
        if (list->entries[i].warnings.length) fputs(list->entries[i].warnings.text, stderr);

    static guessers all;
    all.list = list;
    all.threads = &s->threads;
    all.read = read_and_watch;
    all.context = in;
    in->guessers = &all;
    if (s->terms) start_guessing(&all);
    await_entry(&all, 0);
    if (!s->each && list->entries->problem) refuse_input(in, list->entries);
}

#endif
