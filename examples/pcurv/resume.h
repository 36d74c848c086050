/* Continuing a result file, for --resume.
 *
 * Its lines may have gaps, where a job was refused for its time, and any order, if a run that was
 * filling those gaps was interrupted. Some may be stale: release 1.0 stored such refusals, and read
 * a few texts wrongly, and release 1.1 guessed otherwise. Tidying puts a file without those faults
 * in its place, in one step. */
#ifndef COMMAND_RESUME_H
#define COMMAND_RESUME_H

#include "message.h"
#include "entries.h"
#include "input.h"
#include "text.h"
#include "job.h"
#include "answers.h"
#include "schedule.h"
#include "outcome.h"
#include "store.h"

/* A line of the file. */
typedef struct {
    size_t namesake; /* of the entries with its label; SIZE_MAX if there is none */
    size_t entry;    /* from 1, if it says which of those it is for */
    uint64_t revision;
    off_t offset;
    size_t length, number;
    outcome outcome; /* whose entry is null until a job claims the line */
    int too_long, unreadable, kept;
} record;

typedef struct {
    record *records;
    size_t count;
    size_t *kept, kept_count; /* the records that stay, in the order of the schedule */
    size_t next;              /* among those, the first whose job has not been passed */
    int disordered;           /* whether a job was taken up that comes before one of them */
} ledger;

/* Reads a file line by line without stdio, whose fclose would give up the lock. */
typedef struct {
    char block[65536];
    size_t start, end;
} line_reader;

/* Reads a line with its end, or what is left of the file. Returns whether it is whole. */
static int read_line(string *line, line_reader *reader, const store *st)
{
    line->length = 0;
    put(line, "");
    for (;;) {
        const char *rest = reader->block + reader->start;
        const char *end = (const char *)memchr(rest, '\n', reader->end - reader->start);
        const size_t count = end ? (size_t)(end - rest) + 1 : reader->end - reader->start;
        put_bytes(line, rest, count);
        reader->start += count;
        if (end) return 1;
        const ssize_t got = read(st->file, reader->block, sizeof reader->block);
        if (got < 0) fail_store(st, "read");
        reader->start = 0;
        reader->end = (size_t)got;
        if (!got) return 0;
    }
}

static NO_RETURN void refuse_line(const store *st, const char *line, size_t number)
{
    const char *why = !has_prefix(line, FORMAT_KEY) ? "is not a result of pcurv --output"
                      : !has_prefix(line, FORMAT_KEY FORMAT_VERSION ",")
                          ? "has a newer format than this release knows"
                      : !has_prefix(line, st->prefix.text)
                          ? "is from another equation or other options"
                          : "is from another shard, or is damaged";
    fail(EXIT_USAGE, "cannot resume '%s': line %zu %s", st->path, number, why);
}

/* The number after a key, or 0. No string of JSON holds a key, since its quotes are escaped. */
static uint64_t number_after(const char *text, const char *key)
{
    uint64_t n = 0;
    text = strstr(text, key);
    if (text) {
        text += strlen(key);
        text += *text == '"';
    }
    return text && scan_number(&n, &text) ? n : 0;
}

/* The first entry of each label, with that label as the start of a line has it. */
typedef struct {
    char *key;
    size_t namesake;
} label_key;

static int compare_keys(const void *a, const void *b)
{
    return strcmp(((const label_key *)a)->key, ((const label_key *)b)->key);
}

static label_key *list_labels(const entry_list *list)
{
    label_key *keys = (label_key *)resize(NULL, list->count, sizeof *keys);
    for (size_t i = 0; i < list->count; i++) {
        string key = {NULL, 0, 0};
        put_label_key(&key, &list->entries[i]);
        keys[i].key = key.text;
        keys[i].namesake = list->entries[i].namesake;
    }
    qsort(keys, list->count, sizeof *keys, compare_keys);
    return keys;
}

/* Fills in what a whole line says of itself. Returns 0 if it is damaged. */
static int read_record(record *r, char *text, summary *outcomes, const label_key *keys,
                       size_t count)
{
    char *prime = strstr(text, "\"p\":");
    while (prime && prime > text && prime[-1] != ',') prime = strstr(prime + 1, "\"p\":");
    const char *answer = prime ? strstr(prime, ",\"status\":") : NULL;
    if (!answer) return 0;
    answer += strlen(",\"status\":");
    r->outcome = read_outcome(outcomes, answer);
    r->outcome.p = number_after(prime, "\"p\":");
    r->entry = (size_t)number_after(answer, ",\"entry\":");
    r->revision = number_after(answer, ",\"revision\":");
    /* Only release 1.0 stored a refusal for time, and in these words. */
    r->too_long = has_prefix(answer, "\"error\",\"reason\":\"the estimated time");
    r->unreadable =
        r->outcome.behaviour == PCURV_BEHAVIOUR_FAILED && number_after(answer, "\"reason\":");
    *prime = 0;
    const label_key wanted = {text, 0};
    const label_key *found =
        (const label_key *)bsearch(&wanted, keys, count, sizeof *keys, compare_keys);
    r->namesake = found ? found->namesake : SIZE_MAX;
    return found || (*text && *keys->key);
}

/* Lists the whole lines, and sets the size of the store to theirs. */
static void read_records(ledger *l, store *st, const input *in, summary *outcomes)
{
    line_reader *reader = (line_reader *)resize(NULL, 1, sizeof *reader);
    label_key *keys = list_labels(&in->list);
    string line = {NULL, 0, 0};
    reader->start = reader->end = 0;
    st->size = lseek(st->file, 0, SEEK_SET);
    while (read_line(&line, reader, st)) {
        l->records = (record *)grow(l->records, l->count, sizeof *l->records);
        record *r = &l->records[l->count++];
        memset(r, 0, sizeof *r);
        r->number = l->count;
        r->offset = st->size;
        r->length = line.length;
        if (!has_prefix(line.text, st->prefix.text) || strlen(line.text) < line.length ||
            line.text[line.length - 2] != '}' ||
            !read_record(r, line.text + st->prefix.length, outcomes, keys, in->list.count))
            refuse_line(st, line.text, r->number);
        st->size += (off_t)line.length;
    }
    /* A crash of the machine can leave zero bytes where the end of the file should be. */
    const size_t length = strlen(line.text);
    if (strncmp(line.text, st->prefix.text,
                length < st->prefix.length ? length : st->prefix.length) != 0 ||
        (!l->count && !length && line.length))
        refuse_line(st, line.text, l->count + 1);
    for (size_t i = 0; i < in->list.count; i++) free(keys[i].key);
    free(keys);
    free(reader);
    free(line.text);
}

static int compare_records(const void *a, const void *b)
{
    const record *x = (const record *)a, *y = (const record *)b;
    if (x->namesake != y->namesake) return x->namesake < y->namesake ? -1 : 1;
    if (x->outcome.p != y->outcome.p) return x->outcome.p < y->outcome.p ? -1 : 1;
    return x->number < y->number ? -1 : x->number > y->number;
}

/* Gives a job its lines. Of equations with one label, each takes the next line that names none. */
static size_t claim_records(ledger *l, const job *j, const input *in)
{
    const entry *e = j->entry;
    record first;
    size_t low = 0, claimed = 0;
    first.namesake = e->namesake;
    first.outcome.p = j->p;
    first.number = 0;
    for (size_t high = l->count; low < high;) {
        const size_t middle = low + (high - low) / 2;
        if (compare_records(&l->records[middle], &first) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    for (int done = 0; low < l->count; low++) {
        record *r = &l->records[low];
        if (r->namesake != e->namesake || r->outcome.p != j->p) break;
        if (r->outcome.entry || (r->entry ? r->entry != (size_t)(e - in->list.entries) + 1
                                          : claimed && e->has_namesake))
            continue;
        r->outcome.entry = e;
        claimed++;
        r->kept = !done && !r->too_long && r->unreadable == (e->problem != NULL) &&
                  r->revision == e->revision;
        if (r->kept) l->kept[l->kept_count++] = low;
        done |= r->kept;
    }
    return claimed;
}

/* Matches the lines to the jobs of this shard. Refuses the file if one belongs to none. */
static void match_records(ledger *l, const store *st, const input *in)
{
    schedule plan;
    size_t left = 0;
    job j;
    for (size_t i = 0; i < l->count; i++) left += l->records[i].namesake != SIZE_MAX;
    if (l->count) qsort(l->records, l->count, sizeof *l->records, compare_records);
    l->kept = (size_t *)resize(NULL, l->count, sizeof *l->kept);
    memset(l->kept, 0, l->count * sizeof *l->kept);
    start_schedule(&plan, in->settings, in);
    while (left && next_job(&plan, &j, 1)) left -= claim_records(l, &j, in);
    free(plan.shards);
    for (size_t i = 0; i < l->count; i++)
        if (!l->records[i].outcome.entry && l->records[i].namesake != SIZE_MAX)
            refuse_line(st, st->prefix.text, l->records[i].number);
}

static void copy_record(store *to, const store *from, const record *r, const input *in)
{
    string line = {NULL, 0, 0};
    if (lseek(from->file, r->offset, SEEK_SET) < 0) fail_store(from, "read");
    while (line.length < r->length) {
        const size_t left = r->length - line.length, most = left >> 20 ? 1 << 20 : left;
        const ssize_t got = read(from->file, reserve(&line, most), (unsigned)most);
        if (got <= 0) fail_store(from, "read");
        line.length += (size_t)got;
    }
    if (r->kept && r->outcome.entry->has_namesake && !r->entry) {
        line.length -= 2;
        put_stamp(&line, r->outcome.entry, in);
        put(&line, "}\n");
    }
    store_line(to, &line);
    free(line.text);
}

/* Opens the file whose name is that of `path` with a suffix. The caller frees `name`. */
static store open_beside(string *name, const char *path, const char *suffix, int flags)
{
    putf(name, "%s%s", path, suffix);
    store st = {name->text,
                open(name->text, O_RDWR | O_CREAT | O_APPEND | O_BINARY | flags, 0666),
                1,
                0,
                {NULL, 0, 0}};
    if (st.file < 0) fail_store(&st, "open");
    st.size = lseek(st.file, 0, SEEK_END);
    return st;
}

/* Answers that are withdrawn are not destroyed: they go to FILE.replaced. */
static void set_aside(const ledger *l, const store *st, const input *in)
{
    string name = {NULL, 0, 0};
    store aside = {NULL, -1, 0, 0, {NULL, 0, 0}};
    size_t count = 0;
    for (const record *r = l->records; r < l->records + l->count; r++) {
        if (r->kept || r->outcome.behaviour == PCURV_BEHAVIOUR_FAILED) continue;
        if (!count++) aside = open_beside(&name, st->path, ".replaced", 0);
        copy_record(&aside, st, r, in);
    }
    if (count) close_store(&aside);
    if (count)
        fprintf(stderr,
                "pcurv: moved %zu line%s to '%s': repeated, or for an input that may now be read "
                "or guessed differently\n",
                count, plural(count), name.text);
    free(name.text);
}

static void rewrite_store(const ledger *l, store *st, const input *in)
{
    string name = {NULL, 0, 0};
#ifdef _WIN32
    char *path = _fullpath(NULL, st->path, 0);
#else
    char *path = realpath(st->path, NULL);
    struct stat status;
#endif
    if (!path) fail_store(st, "find");
    set_aside(l, st, in);
    store fresh = open_beside(&name, path, ".tidying", O_TRUNC);
    lock_store(&fresh);
    for (size_t i = 0; i < l->kept_count; i++) copy_record(&fresh, st, &l->records[l->kept[i]], in);
#ifdef _WIN32
    /* An open file cannot be renamed there, and none over another. */
    if (close(fresh.file) || close(st->file) || remove(path) || rename(fresh.path, path) ||
        (fresh.file = open(path, O_RDWR | O_APPEND | O_BINARY)) < 0)
#else
    if (!fstat(st->file, &status)) (void)fchmod(fresh.file, status.st_mode);
    if (fsync(fresh.file) || rename(fresh.path, path) || close(st->file))
#endif
        fail_store(st, "replace");
    st->file = fresh.file;
    st->size = fresh.size;
    free(name.text);
    free(path);
}

static void clear_ledger(ledger *l)
{
    free(l->records);
    free(l->kept);
    memset(l, 0, sizeof *l);
}

/* Reads the file into a fresh ledger, and tidies it. Nothing changes unless all of it is ours. */
static void tidy_store(ledger *l, store *st, const input *in, summary *outcomes)
{
    clear_ledger(l);
    if (!st->regular) return;
    read_records(l, st, in, outcomes);
    match_records(l, st, in);
    int tidy = l->kept_count == l->count;
    for (size_t i = 0; i < l->kept_count; i++) tidy &= l->records[l->kept[i]].number == i + 1;
    if (!tidy) rewrite_store(l, st, in);
    if (lseek(st->file, 0, SEEK_END) > st->size && ftruncate(st->file, st->size))
        fail_store(st, "repair");
}

/* Whether the next job of the schedule is in the file. */
static int is_stored(ledger *l, const job *j)
{
    if (l->next == l->kept_count) return 0;
    const outcome *o = &l->records[l->kept[l->next]].outcome;
    const int stored = o->entry == j->entry && o->p == j->p;
    l->next += (size_t)stored;
    l->disordered |= !stored;
    return stored;
}

#endif
