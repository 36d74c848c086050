/* Cutting a text into equations, for --each. An equation is a line, a statement of several lines,
 * or an item of a list. The library decides what each one means. */
#ifndef COMMAND_ENTRIES_H
#define COMMAND_ENTRIES_H

#include "message.h"

typedef struct {
    char *label;             /* null without --each */
    int numbered;            /* whether the label is only the number of the line */
    const char *line, *text; /* where its line starts, and the equation in it */
    size_t length, line_number;
    unsigned revision; /* as in pcurv_source, but also for lines that are joined here */
    int parsed;
    pcurv_source source;
    char *problem;       /* why it is unreadable, or null */
    pcurv_reason reason; /* the library's code for that */
    string cause;        /* the same for a program: members of a JSON object */
    string warnings;     /* a line each */
    size_t namesake;     /* the number of the first entry with this label */
    int has_namesake;
} entry;

typedef struct {
    entry *entries;
    size_t count;
} entry_list;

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

static int is_one_of(char c, const char *set)
{
    return c && strchr(set, c);
}

static int has_prefix(const char *text, const char *prefix)
{
    return !strncmp(text, prefix, strlen(prefix));
}

/* Comments in brackets. Once one kind is found unclosed, it is not searched for again. */
typedef struct {
    int unclosed[4];
} scanner;

/* Where the comment that starts at `c` ends, or `c` if none does. */
static const char *skip_comment(scanner *s, const char *c, int line_start)
{
    static const char *const marks[4][2] = {
        {"(*", "*)"}, {"/*", "*/"}, {"\"\"\"", "\"\"\""}, {"'''", "'''"}};
    if (!is_one_of(*c, line_start ? "#%/(r\"'" : "#/(")) return c;
    if (*c == '#' || (*c == '%' && !is_one_of(c[1], "0123456789")) ||
        (has_prefix(c, "//") && (line_start || has_prefix(c - 1, " // "))))
        return c + strcspn(c, "\n");
    for (size_t i = 0; i < (line_start ? 4U : 2U); i++) {
        const char *end = c + (i > 1 && *c == 'r');
        if (s->unclosed[i] || !has_prefix(end, marks[i][0])) continue;
        end += strlen(marks[i][0]);
        for (size_t depth = 1; *end; end++) {
            depth += !i && has_prefix(end, "(*");
            if (has_prefix(end, marks[i][1]) && !--depth) return end + strlen(marks[i][1]);
        }
        s->unclosed[i] = 1;
    }
    return c;
}

/* The first character of a line that is neither blank nor in a comment. */
static const char *skip_comments(scanner *s, const char *c)
{
    for (const char *start = NULL; c != start;) c = skip_comment(s, start = skip_blanks(c), 1);
    return c;
}

enum { OEIS_NUMBER_LENGTH = 7, OEIS_TAG_LENGTH = 3 };

static int is_oeis_number(const char *c)
{
    return *c == 'A' && strspn(c + 1, "0123456789") == OEIS_NUMBER_LENGTH - 1;
}

/* Whether a line of the OEIS's internal format starts here, such as %S A000108. */
static int is_oeis_line(const char *c)
{
    return *c == '%' && isalpha((unsigned char)c[1]) && c[2] == ' ' &&
           is_oeis_number(c + OEIS_TAG_LENGTH);
}

/* Where the equation starts, after the label that a line may have: 'name', or "name", or name:
 * or the A000108 of the OEIS. Unless `label` is null, adds the label to it. */
static const char *take_label(string *label, const char *start)
{
    const int quoted = (*start == '\'' && !has_prefix(start, "'diff(")) || *start == '"';
    const char *set = !quoted ? ":\n#" : *start == '"' ? "\"\n" : "'\n";

    if (is_oeis_number(start) && start[OEIS_NUMBER_LENGTH] == ' ') {
        const char *rest = skip_blanks(start + OEIS_NUMBER_LENGTH);
        if (label && is_one_of(*rest, ",-0123456789")) put_bytes(label, start, OEIS_NUMBER_LENGTH);
        if (is_one_of(*rest, ",-0123456789")) return rest + (*rest == ',');
    }
    const char *stop = start + quoted + strcspn(start + quoted, set), *rest = stop + 1;
    if (*stop != set[0]) return start;
    if (quoted) {
        rest = skip_blanks(rest);
        rest += is_one_of(*rest, ",:;");
    } else {
        /* The colon must not be Maple's := or its end of a statement. */
        if (*rest == '=' || strchr("#\n", *skip_blanks(rest))) return start;
        for (const char *c = start; c < stop; c++)
            if (has_prefix(c, " // ") || has_prefix(c, "(* ") || has_prefix(c, "/*")) return start;
        while (stop > start && stop[-1] == ' ') stop--;
    }
    if (label) put_bytes(label, start + quoted, (size_t)(stop - start - quoted));
    return rest;
}

/* Whether a line starts with `name =` or `name :=`. */
static int is_assignment(const char *c)
{
    const char *start = c = skip_blanks(c);
    while (isalnum((unsigned char)*c) || is_one_of(*c, "_%[]")) c++;
    return c > start && !isdigit((unsigned char)*start) &&
           (*skip_blanks(c) == '=' || has_prefix(skip_blanks(c), ":="));
}

/* A statement, as far as it has been scanned. */
typedef struct {
    const char *end;
    long depth;
    char last; /* its last character that counts */
} extent;

static long depth_change(char c)
{
    return (c == '(' || c == '[' || c == '{') - (c == ')' || c == ']' || c == '}');
}

/* Adds the line at `c`. A backslash continues it. */
static extent scan_line(scanner *s, extent x, const char *c)
{
    while (*c && (*c != '\n' || x.last == '\\')) {
        const char *next = skip_comment(s, c, 0);
        if (next == c && *next++ != ' ' && *c != '\t') x.last = *c;
        if (next == c + 1) x.depth += depth_change(*c);
        c = next;
    }
    x.end = c;
    return x;
}

/* Where the statement ends whose first line is `first`. It goes on where an operator stands at a
 * line break. Outside brackets, that could also be a broken line or an equation that starts with a
 * minus, so there it takes an assignment, an indented line or a closing semicolon. Sets `*tried` to
 * how far it looked. */
static const char *find_statement_end(scanner *s, const entry *e, extent x, const char **tried)
{
    const char *end = x.end, *first = skip_blanks(e->text);
    const int assigned = is_assignment(first);
    for (int sure = 1; *x.end && (x.depth > 0 || !is_one_of(x.last, ";:"));) {
        const char *line = x.end + 1, *start = skip_comments(s, line), *sign = start;
        if (*start == '\n' && x.depth > 0) {
            x.end = start;
            continue;
        }
        while (has_prefix(sign, "\\\\") || has_prefix(sign, "\\quad") || *sign == '&')
            sign = skip_blanks(sign + (*sign == '&' ? 1 : sign[1] == '\\' ? 2 : 5));
        const int open = x.depth > 0;
        if (!*start || *start == '\n' || is_assignment(start) ||
            (!open && take_label(NULL, start) != start) ||
            (!is_one_of(x.last, open ? "+-*/^=,([{" : "+-*/^=") &&
             !is_one_of(*sign, open ? "+-*/^=,)]}" : "+-*/^=")))
            break;
        sure &= open || assigned || sign > start || start - line > skip_blanks(e->line) - e->line ||
                (is_one_of(*sign, "+*/^=") && *first != '+');
        x = scan_line(s, x, start);
        if (x.depth <= 0 && !is_one_of(x.last, "+-*/^=") && (sure || is_one_of(x.last, ";:")))
            end = x.end;
    }
    *tried = x.end;
    return end;
}

static entry *add_entry(entry_list *list, const char *line, const char *text, size_t line_number)
{
    list->entries = (entry *)grow(list->entries, list->count, sizeof *list->entries);
    entry *e = &list->entries[list->count++];
    memset(e, 0, sizeof *e);
    e->line = line;
    e->text = text;
    e->line_number = line_number;
    return e;
}

/* Moves `*line` to the start of the line that holds `to`, and counts the lines on the way. */
static void move_to(const char **line, size_t *number, const char *from, const char *to)
{
    for (; (from = (const char *)memchr(from, '\n', (size_t)(to - from))) != NULL; ++*number)
        *line = ++from;
}

/* Takes the entry's label, or else its line number, and moves its text past it. */
static void label_entry(entry *e)
{
    string label = {NULL, 0, 0};
    const char *rest = take_label(&label, e->text);
    e->numbered = rest == e->text;
    if (e->numbered) put_number(&label, e->line_number);
    e->text = rest;
    e->label = (char *)resize(label.text, label.length, 1);
}

/* Adds an entry for the lines of the OEIS that start at `start`: for `terms`, all those of one
 * sequence, and otherwise one formula. Returns where they end. */
static const char *add_oeis_entry(entry_list *list, const char *start, size_t number, int terms)
{
    const char *name = start + OEIS_TAG_LENGTH, *end = start + strcspn(start, "\n");
    for (const char *next = end + strspn(end, "\n");
         terms && is_oeis_line(next) && !strncmp(next + OEIS_TAG_LENGTH, name, OEIS_NUMBER_LENGTH);
         next = end + strspn(end, "\n"))
        end = next + strcspn(next, "\n");
    string label = {NULL, 0, 0};
    put_bytes(&label, name, OEIS_NUMBER_LENGTH);
    entry *e = add_entry(list, start, start, number);
    e->label = label.text;
    e->length = (size_t)(end - start);
    return end;
}

/* One entry for each statement. */
static void split_statements(entry_list *list, const char *text, int terms)
{
    scanner s = {{0}};
    const char *line = text, *tried = text;
    size_t number = 1;
    for (const char *at = text; *at;) {
        const int from_oeis = is_oeis_line(at) && (terms || at[1] == 'F');
        const char *start = from_oeis ? at : skip_comments(&s, at), *end = start;
        move_to(&line, &number, at, start);
        if (from_oeis) {
            end = add_oeis_entry(list, start, number, terms);
        } else if (*start && *start != '\n') {
            entry *e = add_entry(list, line, start, number);
            const extent none = {NULL, 0, 0};
            label_entry(e);
            const extent first = scan_line(&s, none, e->text);
            end = start < tried ? first.end : find_statement_end(&s, e, first, &tried);
            e->revision = end != first.end;
            e->length = (size_t)(end - e->text);
        }
        at = end + (*end != 0);
        move_to(&line, &number, start, at);
    }
}

/* Adds an entry for each part of one that holds several equations: for its statements, or else for
 * the items of its list. An item that starts a later line is labelled by that line's number. */
static void split_parts(entry_list *list, const entry *whole)
{
    scanner s = {{0}};
    const char *const end = whole->text + whole->length;
    const size_t before = list->count;
    for (long level = 0; level < 2 && list->count < before + 2; level++) {
        const char *line = whole->line, *seen = whole->text, *start = NULL;
        size_t number = whole->line_number;
        long depth = 0;
        while (list->count > before) free(list->entries[--list->count].label);
        for (const char *c = whole->text, *next; c <= end; c = next) {
            next = c < end ? skip_comment(&s, c, 0) : c;
            if (next != c) continue;
            next++;
            const long after = depth + (c < end ? depth_change(*c) : 0);
            const int cuts =
                c == end || after < level ||
                (depth == level && (level ? *c == ',' : *c == ';' || (*c == ':' && c[1] != '=')));
            if (!start && !cuts && depth >= level && !is_one_of(*c, " \t\n")) start = c;
            depth = after;
            if (!cuts || !start) continue;
            move_to(&line, &number, seen, start);
            seen = start;
            entry *e = add_entry(list, line, start, number);
            string label = {NULL, 0, 0};
            if (*start == '\'' || *start == '"') e->text = take_label(&label, start);
            if (e->text == start && whole->numbered && number > whole->line_number &&
                skip_blanks(line) == start)
                put_number(&label, number);
            else if (e->text == start)
                putf(&label, "%s[%zu]", whole->label, list->count - before);
            e->label = label.text;
            e->numbered = e->text == start;
            e->length = e->text < c ? (size_t)(c - e->text) : 0;
            start = NULL;
        }
    }
}

static int compare_labels(const void *a, const void *b)
{
    const entry *x = *(const entry *const *)a, *y = *(const entry *const *)b;
    const int order = strcmp(x->label, y->label);
    return order ? order : x < y ? -1 : x > y;
}

/* Finds the entries that share a label. */
static void find_namesakes(entry_list *list)
{
    entry **sorted = (entry **)resize(NULL, list->count, sizeof(entry *));
    for (size_t i = 0; i < list->count; i++) sorted[i] = &list->entries[i];
    qsort((void *)sorted, list->count, sizeof(entry *), compare_labels);
    for (size_t i = 0; i < list->count; i++) {
        const int same = i && !strcmp(sorted[i]->label, sorted[i - 1]->label);
        sorted[i]->namesake = same ? sorted[i - 1]->namesake : (size_t)(sorted[i] - list->entries);
        if (same) sorted[i]->has_namesake = sorted[i - 1]->has_namesake = 1;
    }
    free((void *)sorted);
}

#endif
