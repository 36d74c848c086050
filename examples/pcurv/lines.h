/* The lines of a report, and their layout on a screen and in JSON. report.h says what is in them.
 */
#ifndef COMMAND_LINES_H
#define COMMAND_LINES_H

#include "message.h"
#include "json.h"

/* How much a line can be trusted. */
typedef enum { GIVEN, PROVED, CONDITIONAL, EVIDENCE, GUESS, UNKNOWN, SKIPPED } standing;

static const char *const standing_keys[] = {"given", "proved",  "conditional", "evidence",
                                            "guess", "unknown", "skipped"};
static const char *const standing_names[] = {"given", "proved",  "proved*", "evidence",
                                             "guess", "unknown", "skipped"};

typedef enum {
    PART_VERDICT,
    PART_OPERATOR,
    PART_RECURRENCE,
    PART_TERMS,
    PART_EXPONENTS,
    PART_FACTORS,
    PART_CURVATURE
} report_part;

static const char *const part_keys[] = {"verdict",   "operator", "recurrence", "terms",
                                        "exponents", "factors",  "curvature"};
static const char *const part_names[] = {"Verdict",   "Operator", "Recurrence", "Next terms",
                                         "Exponents", "Factors",  "p-curvature"};

/* A line has words, or a formula, or words and then a formula. */
typedef struct {
    report_part part;
    standing standing;
    string words, formula;
    string command; /* for a part that was skipped for its time: the one that waits for it */
} report_line;

typedef struct {
    report_line *lines;
    size_t count;
} report_lines;

/* The pointer is good until the next line is added. */
static report_line *add_line(report_lines *r, report_part part, standing trust)
{
    r->lines = (report_line *)grow(r->lines, r->count, sizeof *r->lines);
    report_line *line = &r->lines[r->count++];
    memset(line, 0, sizeof *line);
    line->part = part;
    line->standing = trust;
    put(&line->words, "");
    put(&line->formula, "");
    return line;
}

static void clear_lines(report_lines *r)
{
    for (size_t i = 0; i < r->count; i++) {
        free(r->lines[i].words.text);
        free(r->lines[i].formula.text);
        free(r->lines[i].command.text);
    }
    free(r->lines);
}

/* Adds a text that was laid out in lines as one paragraph. */
static void put_unwrapped(string *out, const char *text)
{
    while (*(text += strspn(text, " \n"))) {
        const size_t length = strcspn(text, " \n");
        if (out->length) put(out, " ");
        put_bytes(out, text, length);
        text += length;
    }
}

enum {
    PART_WIDTH = 13,
    STANDING_WIDTH = 10,
    MARGIN = PART_WIDTH + STANDING_WIDTH,
    SCREEN_WIDTH = 100,
    TEXT_WIDTH = SCREEN_WIDTH - MARGIN,
    LEAST_FORMULA_ROOM = 40, /* with less than this after its words, it goes below them */
    FORMULA_ROWS = 2,        /* one that needs more is abridged */
    LINES_A_PART = 4
};

static void start_next_row(string *out)
{
    putf(out, "\n%*s", MARGIN, "");
}

/* The length of what must stay in one row: a word, or two with a sign such as = between them. */
static size_t unbroken_length(const char *text)
{
    size_t length = strcspn(text, " ");
    for (;;) {
        const size_t sign = !strncmp(text + length, " = ", 3)    ? 3
                            : !strncmp(text + length, " >= ", 4) ? 4
                                                                 : 0;
        if (!sign) return length;
        length += sign + strcspn(text + length + sign, " ");
    }
}

/* A place in the text of a line. */
typedef struct {
    size_t row, column;
} cursor;

/* Adds a text in rows, and returns where it ends. With a null `out`, it only measures. */
static cursor put_wrapped(string *out, cursor at, const char *text)
{
    while (*text) {
        const size_t length = unbroken_length(text);
        if (at.column && at.column + 1 + length > TEXT_WIDTH) {
            if (out) start_next_row(out);
            at.row++;
            at.column = 0;
        }
        if (out) putf(out, "%s%.*s", at.column ? " " : "", (int)length, text);
        at.column += length + (at.column != 0);
        if (at.column > TEXT_WIDTH) at.row += FORMULA_ROWS; /* it fits no row at all */
        text += length + (text[length] != 0);
    }
    return at;
}

/* Adds a formula that is too long for this room, without its middle. Its pieces stay whole, unless
 * the first is too long by itself. */
static void put_abridged(string *out, const char *formula, size_t room)
{
    static const char gap[] = " ... ";
    const size_t length = strlen(formula), kept = room - (sizeof gap - 1);
    const char *tail = formula + length - kept / 3;
    while (*tail && tail[-1] != ' ') tail++;
    const size_t most = kept - strlen(tail);
    size_t head = most;
    while (head && formula[head] != ' ') head--;
    putf(out, "%.*s%s%s", (int)(head > most / 4 ? head : most), formula, *tail ? gap : " ...",
         tail);
}

/* Adds one line, and returns whether it is abridged. */
static int put_line(string *out, const report_line *line, int starts_part, int full)
{
    const char *formula = line->formula.text;
    putf(out, "%-*s%-*s", PART_WIDTH, starts_part ? part_names[line->part] : "", STANDING_WIDTH,
         standing_names[line->standing]);
    const cursor start = {0, 0}, at = put_wrapped(out, start, line->words.text);
    const int fits = put_wrapped(NULL, at, formula).row < at.row + FORMULA_ROWS;
    if (full) {
        /* In one piece, it can be pasted. */
        putf(out, "%s%s", at.column && *formula ? " " : "", formula);
    } else if (fits) {
        put_wrapped(out, at, formula);
    } else if (at.column + LEAST_FORMULA_ROOM < TEXT_WIDTH) {
        put(out, at.column ? " " : "");
        put_abridged(out, formula, TEXT_WIDTH - at.column - (at.column != 0));
    } else {
        start_next_row(out);
        put_abridged(out, formula, TEXT_WIDTH);
    }
    if (line->command.length) {
        start_next_row(out);
        putf(out, "To wait for it: %s", line->command.text);
    }
    put(out, "\n");
    return !full && !fits;
}

/* Lays the lines out. Unless `full` is set, each part is cut short. Returns whether any is. */
static int put_lines(string *out, const report_lines *r, int full)
{
    int abridged = 0;
    for (size_t first = 0, count; first < r->count; first += count) {
        const report_line *lines = r->lines + first;
        count = 1;
        while (first + count < r->count && lines[count].part == lines->part) count++;
        const size_t shown = full || count <= LINES_A_PART ? count : LINES_A_PART - 1;
        for (size_t i = 0; i < shown; i++) abridged |= put_line(out, lines + i, !i, full);
        if (shown == count) continue;
        putf(out, "%*s... and %zu more\n", MARGIN, "", count - shown);
        abridged = 1;
    }
    return abridged;
}

static void json_lines(string *out, const report_lines *r)
{
    json_key(out, "lines");
    for (size_t i = 0; i < r->count; i++) {
        const report_line *line = &r->lines[i];
        putf(out, "%s{\"part\":\"%s\",\"title\":\"%s\",\"standing\":\"%s\"", i ? "," : "[",
             part_keys[line->part], part_names[line->part], standing_keys[line->standing]);
        json_text(out, "words", line->words.text);
        json_text(out, "formula", line->formula.text);
        if (line->command.length) json_text(out, "command", line->command.text);
        put(out, "}");
    }
    put(out, "]");
}

#endif
