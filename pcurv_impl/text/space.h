/* What stands between tokens: blanks, comments, prompts, and LaTeX that only decorates.
 *
 * This is where text is dropped. A mark that has another meaning somewhere starts a comment only
 * where that meaning is impossible or prose follows. If a formula follows, the text is refused. */
#ifndef PCURV_I_TEXT_SPACE_H
#define PCURV_I_TEXT_SPACE_H

#include "characters.h"
#include "token.h"

/* Whether a run of letters is more likely a symbol than a word. */
static inline int pcurv_i_is_symbol_word(const char *word)
{
    const char first[2] = {word[0], 0};
    if (!word[1]) return word[0] >= 'a' || pcurv_i_among(word, "D T X Z ");
    return pcurv_i_text_equal(word, "theta") ||
           (pcurv_i_among(first, "d D T x t z ") && pcurv_i_among(word + 1, "x t z y s u w D "));
}

/* Whether the rest of a line, or its first 200 bytes, reads as a formula rather than as prose. */
PCURV_I_SHARED int pcurv_i_is_formula(const pcurv_i_lexer *lex, size_t at)
{
    int items = 0, words = 0, operators = 0, adjacent = 0, after_word = 0;
    for (const size_t end = pcurv_i_min(at + 200, lex->size); at < end && lex->text[at] != '\n';) {
        const uint32_t c = lex->text[at];
        if (!pcurv_i_is_letter(c) && !pcurv_i_is_digit(c) && c != '\\') {
            operators |= c == '*' || c == '^';
            adjacent &= c == ' ';
            at++;
            continue;
        }
        char word[PCURV_I_NAME_SIZE];
        const int spaced = lex->text[at - 1] == ' ';
        at = pcurv_i_is_digit(c) ? at + 1 : pcurv_i_scan_word(word, lex, at + (c == '\\'));
        const int is_word = pcurv_i_is_letter(c) && !pcurv_i_is_symbol_word(word);
        if (adjacent && spaced && (is_word || after_word)) return 0;
        words |= after_word = is_word;
        items = adjacent = 1;
    }
    return items && (!words || operators);
}

/* Where a pattern ends if it stands at `at`, and otherwise 0. In it, 9 stands for digits. */
PCURV_I_SHARED size_t pcurv_i_match_bytes(const pcurv_i_lexer *lex, size_t at, const char *pattern)
{
    for (; *pattern; pattern++) {
        const size_t start = at;
        while (*pattern == '9' && pcurv_i_is_digit(pcurv_i_byte(lex, at))) at++;
        if (*pattern == '9' ? at == start : pcurv_i_byte(lex, at++) != (unsigned char)*pattern)
            return 0;
    }
    return at;
}

/* Where a prompt at the start of a line ends, or 0. */
PCURV_I_SHARED size_t pcurv_i_skip_prompt(pcurv_i_lexer *lex, size_t at)
{
    static const char prompts[][10] = {
        ">>>",   "sage:", "....:", "In [9]:", "Out[9]:", "In[9]:=", "Out[9]=", "julia>",
        "(%i9)", "(%o9)", "gp >",  "?",       "%9 =",    "%9=",     ">"};
    /* Elsewhere three dots stand for terms that are left out. */
    size_t end = lex->python ? pcurv_i_match_bytes(lex, at, "... ") : 0;
    for (size_t i = 0; !end && i < sizeof prompts / sizeof *prompts; i++) {
        end = pcurv_i_match_bytes(lex, at, prompts[i]);
        if (end && !i) lex->python = 1;
    }
    return end;
}

/* Where the \\ at `at` ends, with the length in brackets that may follow it. */
static inline size_t pcurv_i_skip_row_end(const pcurv_i_lexer *lex, size_t at)
{
    char unit[PCURV_I_NAME_SIZE];
    size_t end = at + 3;
    if (pcurv_i_byte(lex, at + 2) != '[') return at + 2;
    for (uint32_t c; pcurv_i_is_digit(c = pcurv_i_byte(lex, end)) || c == '.' || c == '-';) end++;
    end = pcurv_i_scan_word(unit, lex, pcurv_i_skip_blanks(lex, end));
    return pcurv_i_byte(lex, end) == ']' && pcurv_i_among(unit, "mm cm pt em ex in ") ? end + 1
                                                                                      : at + 2;
}

typedef enum {
    PCURV_I_NO_MARK,
    PCURV_I_COMMENT,
    PCURV_I_LINE_BREAK,
    PCURV_I_UNSURE
} pcurv_i_mark_kind;

/* What the characters at `at` are, if they can start a comment to the end of the line. %1 is a
 * label in Maple and %i a number in Maxima, // divides in Julia, and \\ breaks a line in LaTeX. */
static inline pcurv_i_mark_kind pcurv_i_classify_mark(const pcurv_i_lexer *lex, size_t at,
                                                      int line_start)
{
    const uint32_t c = pcurv_i_byte(lex, at), second = pcurv_i_byte(lex, at + 1);
    const int inside = lex->kind && lex->kind != ';' && lex->kind != ':'; /* of a statement */
    char word[PCURV_I_NAME_SIZE];
    if (c == '#') return PCURV_I_COMMENT;
    if (c == '%') {
        pcurv_i_scan_word(word, lex, at + 1);
        if (lex->latex) return PCURV_I_COMMENT;
        if (pcurv_i_is_digit(second) || pcurv_i_among(word, "i e pi ")) return PCURV_I_NO_MARK;
        return line_start ? PCURV_I_COMMENT : PCURV_I_NO_MARK;
    }
    if (c != second || (c != '/' && c != '\\')) return PCURV_I_NO_MARK;
    if (c == '/' && (line_start || !inside)) return PCURV_I_COMMENT;
    if (c == '/' && !lex->spaced) return PCURV_I_NO_MARK;
    if (c == '\\') {
        const size_t end = pcurv_i_skip_row_end(lex, at);
        const uint32_t next = pcurv_i_byte(lex, pcurv_i_skip_blanks(lex, end));
        if (lex->in_matrix) return PCURV_I_NO_MARK;
        if (lex->latex || next == '&' || end > at + 2 ||
            (inside && next == '\\' &&
             pcurv_i_is_letter(pcurv_i_byte(lex, pcurv_i_skip_blanks(lex, end) + 1))))
            return PCURV_I_LINE_BREAK;
    }
    return inside && pcurv_i_is_formula(lex, at + 2) ? PCURV_I_UNSURE : PCURV_I_COMMENT;
}

/* Where LaTeX that means nothing ends, if it starts at the backslash at `at`; otherwise `at`. */
PCURV_I_SHARED size_t pcurv_i_skip_latex(pcurv_i_lexer *lex, size_t at)
{
    const char symbol[2] = {(char)pcurv_i_byte(lex, at + 1), 0};
    char word[PCURV_I_NAME_SIZE];
    if (symbol[0] == '[' && pcurv_i_byte(lex, pcurv_i_scan_word(word, lex, at + 2)) == ']' &&
        word[0])
        return at; /* a named character of Mathematica */
    const size_t end = pcurv_i_scan_word(word, lex, at + 1), next = pcurv_i_skip_blanks(lex, end);
    const size_t group = pcurv_i_skip_braces(lex, next);
    if (word[0]) lex->latex = 1;
    if (pcurv_i_among(word, "quad qquad hfill hspace ")) lex->apart = 1;
    if (symbol[0] == ' ' || symbol[0] == '\n' || pcurv_i_among(symbol, ", ; : ! [ ] ( ) "))
        return at + 2;
    if (pcurv_i_among(word, PCURV_I_LATEX_SPACES)) return end + (pcurv_i_byte(lex, end) == '.');
    if (pcurv_i_among(word, PCURV_I_LATEX_FONTS)) return group == next ? end : at;
    if (!pcurv_i_among(word, PCURV_I_LATEX_NOTES) || group == next) return at;
    pcurv_i_scan_word(word, lex, next + 1);
    return pcurv_i_among(word, PCURV_I_LATEX_MATRICES) ? at : group;
}

/* Where a comment in (* *) or in C's brackets ends, or SIZE_MAX if it does not. The former nest. */
static inline size_t pcurv_i_skip_block_comment(const pcurv_i_lexer *lex, size_t at)
{
    const int nests = lex->text[at] == '(';
    size_t depth = 1;
    for (at += 2; at < lex->size;) {
        const int closes = pcurv_i_pair_at(lex, at, nests ? "*)" : "*/");
        const int opens = nests && pcurv_i_pair_at(lex, at, "(*");
        at += closes || opens ? 2 : 1;
        if (opens) depth++;
        if (closes && !--depth) return at;
    }
    return SIZE_MAX;
}

/* Where a docstring of Python that starts at `at` ends: SIZE_MAX if it does not, and `at`
 * for none. */
static inline size_t pcurv_i_skip_docstring(const pcurv_i_lexer *lex, size_t at)
{
    const size_t start = at + (pcurv_i_byte(lex, at) == 'r');
    const char *quotes = pcurv_i_byte(lex, start) == '"' ? "\"\"\"" : "'''";
    size_t next = pcurv_i_match_bytes(lex, start, quotes);
    if (!next) return at;
    while (next < lex->size && !pcurv_i_match_bytes(lex, next, quotes)) next++;
    return next < lex->size ? next + 3 : SIZE_MAX;
}

/* Where a colour code ends, in text that was copied out of a terminal; `at` if there is none. */
static inline size_t pcurv_i_skip_colour(const pcurv_i_lexer *lex, size_t at)
{
    size_t end = at + 2;
    while (pcurv_i_is_digit(pcurv_i_byte(lex, end)) || pcurv_i_byte(lex, end) == ';') end++;
    return pcurv_i_pair_at(lex, at, "\033[") && pcurv_i_byte(lex, end) == 'm' ? end + 1 : at;
}

/* Moves `start` to the next token. Returns 0, or the kind of error that stands there. */
static inline int pcurv_i_skip_space(pcurv_i_lexer *lex)
{
    lex->spaced = lex->new_line = lex->wide = lex->apart = 0;
    for (lex->start = lex->end;; lex->spaced = 1) {
        const size_t at = lex->start;
        const int line_start = lex->new_line || !lex->end;
        size_t next, end;
        const uint32_t c = pcurv_i_peek(lex, at, &next);
        if (c > '/' && c != '\\' && !line_start) return 0;
        const pcurv_i_mark_kind mark = pcurv_i_classify_mark(lex, at, line_start);
        if (mark == PCURV_I_UNSURE) return PCURV_I_UNSURE_COMMENT;
        if (c == ' ') {
            if (lex->text[at] == '\t' || pcurv_i_byte(lex, next) == ' ') lex->wide = 1;
        } else if (c == '\n') {
            lex->new_line = 1;
        } else if (line_start && (end = pcurv_i_skip_prompt(lex, at)) != 0) {
            next = end;
        } else if (mark == PCURV_I_COMMENT) {
            while (next < lex->size && lex->text[next] != '\n') next++;
        } else if (mark == PCURV_I_LINE_BREAK) {
            lex->new_line = 1;
            next = pcurv_i_skip_row_end(lex, at);
        } else if (c == '&' && !lex->in_matrix && (lex->latex || pcurv_i_byte(lex, next) != '&')) {
            lex->apart = 1;
        } else {
            next = pcurv_i_pair_at(lex, at, "(*") || pcurv_i_pair_at(lex, at, "/*")
                       ? pcurv_i_skip_block_comment(lex, at)
                   : c == '\\'   ? pcurv_i_skip_latex(lex, at)
                   : c == '\033' ? pcurv_i_skip_colour(lex, at)
                   : line_start  ? pcurv_i_skip_docstring(lex, at)
                                 : at;
            if (next == at) return 0;
            if (next == SIZE_MAX) return PCURV_I_OPEN_COMMENT;
        }
        lex->start = next;
    }
}

#endif
