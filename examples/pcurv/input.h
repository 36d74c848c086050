/* Reading the equations, once for all primes. */

#define MAX_DATABASE ((size_t)1 << 30)

typedef struct {
    char *label;             /* null without --each */
    const char *line, *text; /* where its line starts, and the equation in it */
    size_t length, line_number;
    pcurv_source source;
    char *problem; /* why it is unreadable, or null */
} entry;

typedef struct {
    settings *settings;
    const char *name;
    string text; /* decoded */
    entry *entries;
    size_t count;
} input;

static void read_bytes(string *bytes, const char *path, size_t limit)
{
    FILE *file = strcmp(path, "-") ? fopen(path, "rb") : stdin;
    if (!file)
        fail(errno == ENOENT ? EXIT_USAGE : EXIT_RESOURCES, "cannot open '%s': %s", path,
             strerror(errno));
    for (size_t got = 1; got; bytes->length += got) {
        if (bytes->length > limit)
            fail(EXIT_USAGE, "'%s' is too large: the limit is %zu MiB", path, limit >> 20);
        got = fread(reserve(bytes, 65536), 1, 65536, file);
    }
    if (ferror(file))
        fail(errno == EISDIR ? EXIT_USAGE : EXIT_RESOURCES, "cannot read '%s': %s", path,
             strerror(errno));
    if (file != stdin) fclose(file);
}

static int is_continuation(char byte)
{
    return (unsigned char)byte >> 6 == 2;
}

/* The first character at or after `text` that is not a space or a no-break space. */
static const char *skip_blanks(const char *text)
{
    while (*text == ' ' || *text == '\t' || !strncmp(text, "\xc2\xa0", 2))
        text += *text == '\xc2' ? 2 : 1;
    return text;
}

/* Takes the label off an entry: 'name', or "name", or name: */
static void take_label(entry *e)
{
    const char *start = skip_blanks(e->text), *end = e->text + e->length, *rest = NULL;
    const int quoted = *start == '\'' || *start == '"';
    const char *stop =
        (const char *)memchr(start + quoted, quoted ? *start : ':', (size_t)(end - start - quoted));
    string label = {NULL, 0, 0};
    if (stop && quoted) {
        rest = skip_blanks(stop + 1);
        rest += *rest == ',' || *rest == ':' || *rest == ';';
    } else if (stop && stop[1] != '=' && !strchr("#\n", *skip_blanks(stop + 1)) &&
               !memchr(start, '#', (size_t)(stop - start))) {
        /* This colon is not Maple's := or its end of a statement, and is not in a comment. */
        rest = stop + 1;
        while (stop > start && stop[-1] == ' ') stop--;
    }
    if (rest) {
        put_bytes(&label, start + quoted, (size_t)(stop - start - quoted));
        e->text = rest;
        e->length = (size_t)(end - rest);
    } else {
        put_number(&label, e->line_number);
    }
    e->label = (char *)resize(label.text, label.length, 1);
}

static entry *add_entry(input *in, const char *text, size_t length, size_t line_number)
{
    in->entries = (entry *)grow(in->entries, in->count, sizeof *in->entries);
    entry *e = &in->entries[in->count++];
    memset(e, 0, sizeof *e);
    e->line = e->text = text;
    e->length = length;
    e->line_number = line_number;
    return e;
}

/* One entry for each line that is not blank or a comment. A backslash continues a line. */
static void split_lines(input *in)
{
    size_t number = 1;
    for (const char *line = in->text.text; *line; number++) {
        const size_t first_number = number;
        const char *end = line + strcspn(line, "\n"), *start = skip_blanks(line);
        const int ignored = start == end || *start == '#' || *start == '%' ||
                            !strncmp(start, "//", 2) ||
                            (!strncmp(start, "(*", 2) && strstr(start, "*)") == end - 2);
        for (; !ignored && *end && end[-1] == '\\'; number++) end += 1 + strcspn(end + 1, "\n");
        if (!ignored) take_label(add_entry(in, line, (size_t)(end - line), first_number));
        line = end + (*end != 0);
    }
}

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

/* The first line of the problem is the message. Those after it show the place. */
static void describe_problem(entry *e, pcurv_error error)
{
    string out = {NULL, 0, 0};
    const char *line = e->line;
    for (size_t i = 1; i < error.line; i++) line += strcspn(line, "\n") + 1;
    for (const char *c = e->line; error.line == 1 && c < e->text; c++)
        error.column += !is_continuation(*c);
    if (error.line) putf(&out, "%zu:%zu: ", e->line_number + error.line - 1, error.column);
    if (!error.line && e->label) putf(&out, "%zu: ", e->line_number);
    put(&out, error.message);
    if (error.line) put_excerpt(&out, line, error.column);
    e->problem = out.text;
}

static void parse_entry(void *context, size_t i)
{
    const input *in = (const input *)context;
    entry *e = &in->entries[i];
    pcurv_error error;
    const pcurv_env env = env_for(in->settings, &error);
    const pcurv_status status =
        pcurv_source_read(&e->source, e->text, e->length, &in->settings->syntax, &env);
    if (status == PCURV_NO_MEMORY) fail(EXIT_RESOURCES, "%s", error.message);
    if (status == PCURV_INVALID) fail(EXIT_USAGE, "%s", error.message);
    if (status) describe_problem(e, error);
}

static const char *place_separator(const entry *e)
{
    return e->problem[0] >= '1' && e->problem[0] <= '9' ? ":" : ": ";
}

static void read_input(input *in, settings *s)
{
    string bytes = {NULL, 0, 0};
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

    if (s->each) split_lines(in);
    if (!s->each) add_entry(in, in->text.text, in->text.length, 1);
    if (!in->count) fail(EXIT_USAGE, "%s: the input is empty: there is no equation", in->name);
    parallel_for(&s->threads, in->count, parse_entry, in);
    if (!s->each && in->entries->problem)
        fail(EXIT_USAGE, "%s%s%s", in->name, place_separator(in->entries), in->entries->problem);
}
