/* Writing result files, for --output. docs/command.md has the format. */
#ifndef COMMAND_STORE_H
#define COMMAND_STORE_H

#include "message.h"
#include "settings.h"
#include "entries.h"
#include "input.h"
#include "json.h"

#ifndef O_BINARY
#define O_BINARY 0
#endif

#define FORMAT_KEY "{\"format\":"
#define FORMAT_VERSION "1"

typedef struct {
    const char *path;
    int file, regular;
    off_t size;    /* of the whole lines */
    string prefix; /* with which every line of this run starts */
} store;

/* FNV-1a, over a string and its terminator. */
static uint64_t hash_string(uint64_t hash, const char *text)
{
    do hash = (hash ^ (unsigned char)*text) * UINT64_C(0x100000001b3);
    while (*text++);
    return hash;
}

/* A hash of all that decides the answers. It is part of the format: an option that is added later
 * may enter it only when it is used. */
static uint64_t run_fingerprint(const settings *s, const input *in)
{
    string numbers = {NULL, 0, 0};
    putf(&numbers, "%d %d %d %d %u %" PRIu64 " %zu", (int)s->command, s->each,
         (int)s->syntax.product, (int)s->options.mode, s->options.error_bits, s->options.seed,
         s->factor_order);
    for (size_t i = 0; i < s->primes.count; i++)
        putf(&numbers, " %" PRIu64 "..%" PRIu64, s->primes.ranges[i].first,
             s->primes.ranges[i].last);
    const char *parts[] = {numbers.text,       in->text.text,        s->modulus,     s->point,
                           s->syntax.variable, s->syntax.derivation, s->syntax.theta};
    uint64_t hash = UINT64_C(0xcbf29ce484222325);
    for (size_t i = 0; i < sizeof parts / sizeof *parts; i++)
        hash = hash_string(hash, parts[i] ? parts[i] : "");
    numbers.length = 0;
    if (s->syntax.values) putf(&numbers, " --set %s", s->syntax.values);
    if (s->syntax.homogenize) put(&numbers, " --homogenize");
    if (s->syntax.system) put(&numbers, " --system");
    if (s->options.max_degree) putf(&numbers, " --max-degree %zu", s->options.max_degree);
    if (s->terms) putf(&numbers, " --terms %d %d", s->residues, s->egf);
    if (s->has_offset) putf(&numbers, " --offset %" PRId64, s->offset);
    if (s->start) putf(&numbers, " --start %s", s->start);
    if (s->options.max_terms) putf(&numbers, " --max-terms %zu", s->options.max_terms);
    if (s->next) putf(&numbers, " --next %zu", s->next);
    if (s->string_integers) put(&numbers, " --string-integers");
    if (numbers.length) hash = hash_string(hash, numbers.text);
    free(numbers.text);
    return hash;
}

static NO_RETURN void fail_store(const store *st, const char *action)
{
    fail(EXIT_RESOURCES, "cannot %s '%s': %s", action, st->path, strerror(errno));
}

static void lock_store(const store *st)
{
    (void)st;
#ifdef F_SETLK
    struct flock lock;
    memset(&lock, 0, sizeof lock);
    lock.l_type = F_WRLCK;
    /* Some network file systems have no locks. That is no reason to refuse. */
    if (fcntl(st->file, F_SETLK, &lock) && (errno == EACCES || errno == EAGAIN))
        fail(EXIT_USAGE, "another run is writing to '%s'", st->path);
#endif
}

static void open_store(store *st, const settings *s, const input *in)
{
    struct stat status, source;
    memset(st, 0, sizeof *st);
    st->path = s->output;
    putf(&st->prefix, FORMAT_KEY FORMAT_VERSION ",\"run\":\"%016" PRIx64 "\",",
         run_fingerprint(s, in));
    st->file =
        open(st->path, (s->resume ? O_RDWR : O_WRONLY) | O_CREAT | O_APPEND | O_BINARY, 0666);
    if (st->file < 0 || fstat(st->file, &status)) fail_store(st, "open");
    st->regular = S_ISREG(status.st_mode);
    if (!st->regular) return;
    if (s->file && !stat(s->file, &source) && source.st_ino && source.st_ino == status.st_ino &&
        source.st_dev == status.st_dev)
        fail(EXIT_USAGE, "--output: '%s' is the input", st->path);
    lock_store(st);
    if (fstat(st->file, &status)) fail_store(st, "open");
    /* Between our opening and our lock, another run can have put a new file in its place. */
    if (!status.st_nlink) fail(EXIT_USAGE, "another run is writing to '%s'", st->path);
    if (status.st_size && !s->resume && !s->overwrite)
        fail(EXIT_USAGE, "'%s' exists: use --resume to continue it, or --overwrite to replace it",
             st->path);
    if (s->overwrite && ftruncate(st->file, 0)) fail_store(st, "empty");
}

/* The members that end a line, where they are needed: which of the equations with one label it is
 * for, and that it is not for what an earlier release took the text to mean. */
static void put_stamp(string *out, const entry *e, const input *in)
{
    if (e->has_namesake) json_number(out, "entry", (uint64_t)(e - in->list.entries) + 1);
    if (e->revision) json_number(out, "revision", e->revision);
}

/* Appends a line. If that fails, takes back what was written of it. */
static void store_line(store *st, const string *line)
{
    for (size_t done = 0; done < line->length;) {
        const size_t left = line->length - done;
        const ssize_t written =
            write(st->file, line->text + done, (unsigned)(left >> 30 ? 1 << 30 : left));
        if (written <= 0) {
            const int cause = errno;
            const int intact = st->regular && !ftruncate(st->file, st->size);
            fail(EXIT_RESOURCES, "cannot write to '%s': %s%s", st->path, strerror(cause),
                 intact ? "; the earlier lines are intact, and --resume continues from them" : "");
        }
        done += (size_t)written;
    }
    st->size += (off_t)line->length;
}

static void close_store(store *st)
{
    if (close(st->file)) fail_store(st, "write to");
    free(st->prefix.text);
}

#endif
