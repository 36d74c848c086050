/* Result files, for --output and --resume. docs/command.md has the format. */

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
    free(numbers.text);
    return hash;
}

static NO_RETURN void fail_store(const store *st, const char *action)
{
    fail(EXIT_RESOURCES, "cannot %s '%s': %s", action, st->path, strerror(errno));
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
#ifdef F_SETLK
    struct flock lock;
    memset(&lock, 0, sizeof lock);
    lock.l_type = F_WRLCK;
    /* Some network file systems have no locks. That is no reason to refuse. */
    if (fcntl(st->file, F_SETLK, &lock) && (errno == EACCES || errno == EAGAIN))
        fail(EXIT_USAGE, "another run is writing to '%s'", st->path);
#endif
    if (fstat(st->file, &status)) fail_store(st, "open");
    if (status.st_size && !s->resume && !s->overwrite)
        fail(EXIT_USAGE, "'%s' exists: use --resume to continue it, or --overwrite to replace it",
             st->path);
    if (s->overwrite && ftruncate(st->file, 0)) fail_store(st, "empty");
}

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

static int starts_with(const string *line, const char *prefix)
{
    return !strncmp(line->text, prefix, strlen(prefix));
}

static NO_RETURN void refuse_line(const store *st, const string *line, size_t number)
{
    const char *why = !starts_with(line, FORMAT_KEY) ? "is not a result of pcurv --output"
                      : !starts_with(line, FORMAT_KEY FORMAT_VERSION ",")
                          ? "has a newer format than this release knows"
                      : !starts_with(line, st->prefix.text)
                          ? "is from another equation or other options"
                          : "is from another shard, or is damaged";
    fail(EXIT_USAGE, "cannot resume '%s': line %zu %s", st->path, number, why);
}

/* Moves the schedule past the jobs that the file has, and cuts off a torn last line. Nothing is
 * changed unless every line is the one that this run would write there. */
static void resume_store(store *st, schedule *plan, summary *outcomes, double *weight_done)
{
    line_reader *reader = (line_reader *)resize(NULL, 1, sizeof *reader);
    string line = {NULL, 0, 0}, expected = line;
    reader->start = reader->end = 0;
    for (size_t number = 1; st->regular; number++) {
        job j;
        const int whole = read_line(&line, reader, st);
        /* A crash of the machine can leave zero bytes where the end of the file should be. */
        const size_t length = strlen(line.text);
        if (!whole) {
            if (strncmp(line.text, st->prefix.text,
                        length < st->prefix.length ? length : st->prefix.length) != 0 ||
                (number == 1 && !length && line.length))
                refuse_line(st, &line, number);
            if (line.length && ftruncate(st->file, st->size)) fail_store(st, "repair");
            break;
        }
        if (!next_job(plan, &j)) refuse_line(st, &line, number);
        expected.length = 0;
        put(&expected, st->prefix.text);
        put_job_keys(&expected, &j);
        if (!starts_with(&line, expected.text) || length < line.length ||
            line.text[length - 2] != '}')
            refuse_line(st, &line, number);
        note_outcome(outcomes, &j, line.text + expected.length);
        *weight_done += (double)job_weight(&j);
        st->size += (off_t)length;
    }
    free(reader);
    free(line.text);
    free(expected.text);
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
