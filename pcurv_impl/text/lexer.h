/* From UTF-8 to tokens. */
#ifndef PCURV_I_TEXT_LEXER_H
#define PCURV_I_TEXT_LEXER_H

#include "characters.h"
#include "decode.h"
#include "space.h"
#include "token.h"

/* The next digit of a number, from `*at` on, or -1. Maple wraps long numbers with a backslash. */
static inline int pcurv_i_next_digit(const pcurv_i_lexer *lex, size_t *at)
{
    size_t next;
    const size_t from = pcurv_i_pair_at(lex, *at, "\\\n") ? pcurv_i_skip_blanks(lex, *at + 2) : *at;
    const uint32_t c = pcurv_i_peek(lex, from, &next);
    if (!pcurv_i_is_digit(c)) return -1;
    *at = next;
    return (int)(c - '0');
}

static inline void pcurv_i_add_digit(pcurv_i_lexer *lex, uint32_t digit)
{
    lex->value = lex->value > (UINT64_MAX - 9) / 10 ? UINT64_MAX : 10 * lex->value + digit;
}

static inline void pcurv_i_scan_number(pcurv_i_lexer *lex)
{
    lex->kind = PCURV_I_NUMBER;
    lex->end = lex->start;
    for (int digit; (digit = pcurv_i_next_digit(lex, &lex->end)) >= 0;)
        pcurv_i_add_digit(lex, (uint32_t)digit);
    const uint32_t c = pcurv_i_byte(lex, lex->end), second = pcurv_i_byte(lex, lex->end + 1);
    const size_t sign = second == '-' || second == '+';
    if (c != '.' && ((c | 32) != 'e' || !pcurv_i_is_digit(pcurv_i_byte(lex, lex->end + 1 + sign))))
        return;
    /* A full stop may end a sentence. */
    const char after[2] = {(char)pcurv_i_byte(lex, pcurv_i_skip_blanks(lex, lex->end + 1)), 0};
    if (c == '.' && lex->start < lex->end &&
        (!after[0] || pcurv_i_among(after, "\n $ } \\ # - ")) && (after[0] != '-' || second == ' '))
        return;
    lex->kind = PCURV_I_DECIMAL;
    lex->end += c == '.' ? 1 : 1 + sign;
    while (pcurv_i_next_digit(lex, &lex->end) >= 0) continue;
}

/* Finishes a name whose start is in `out`. It may go on with letters and digits if `open`, and in
 * any case with a subscript, which is written as _ and its content. */
static inline void pcurv_i_scan_name(pcurv_i_lexer *lex, pcurv_i_writer *out, int open)
{
    for (size_t next;; lex->end = next) {
        const size_t from = lex->end + (open && pcurv_i_pair_at(lex, lex->end, "\\\n") ? 2 : 0);
        const uint32_t c = pcurv_i_peek(lex, from, &next);
        if (open && (pcurv_i_is_letter(c) || pcurv_i_is_digit(c))) {
            pcurv_i_put_char(out, (char)c);
        } else if (pcurv_i_subscript(c)) {
            if (!pcurv_i_is_digit(pcurv_i_subscript(c))) pcurv_i_put_char(out, '_');
            pcurv_i_put_char(out, (char)pcurv_i_subscript(c));
        } else if (c == '_') {
            const size_t close = pcurv_i_skip_braces(lex, next);
            pcurv_i_put_char(out, '_');
            open = close == next;
            for (; next < close; next++)
                if (next + 1 < close && lex->text[next] != '{' && lex->text[next] != ' ')
                    pcurv_i_put_char(out, (char)lex->text[next]);
        } else {
            break;
        }
    }
    lex->kind = out->length < PCURV_I_NAME_SIZE ? PCURV_I_NAME : PCURV_I_STRAY;
}

/* A token that starts with a backslash. */
PCURV_I_SHARED void pcurv_i_scan_command(pcurv_i_lexer *lex)
{
    const uint32_t c = pcurv_i_byte(lex, lex->end);
    char word[PCURV_I_NAME_SIZE];
    pcurv_i_writer name = pcurv_i_writer_on(lex->name, sizeof lex->name);
    lex->end = pcurv_i_scan_word(word, lex, lex->end + (c == '[')) + (c == '[');
    const size_t brace = pcurv_i_skip_blanks(lex, lex->end),
                 group = pcurv_i_skip_braces(lex, brace);
    lex->kind = PCURV_I_STRAY;
    if (!word[0]) {
        if (c == '{' || c == '}' || c == '\\') lex->kind = c == '\\' ? PCURV_I_ROW_END : (int)c;
        lex->end += lex->kind != PCURV_I_STRAY;
        if (c == '\\') lex->end = pcurv_i_skip_row_end(lex, lex->start);
    } else if (pcurv_i_among(word, "cdot times ast ")) {
        lex->kind = '*';
    } else if (pcurv_i_among(word, "frac dfrac tfrac cfrac ifrac ")) {
        lex->kind = PCURV_I_FRACTION;
    } else if (pcurv_i_text_equal(word, "prime")) {
        lex->kind = PCURV_I_PRIMES;
        lex->value = 1;
    } else if (pcurv_i_among(word, "dot ddot dddot ddddot ")) {
        lex->kind = PCURV_I_DOTS;
        lex->value = pcurv_i_length(word) - 2;
    } else if (pcurv_i_text_equal(word, "coloneqq")) {
        lex->kind = PCURV_I_ASSIGN;
    } else if (pcurv_i_among(word, "begin end ")) {
        lex->in_matrix = word[0] == 'b';
        lex->kind = lex->in_matrix ? PCURV_I_MATRIX_BEGIN : PCURV_I_MATRIX_END;
        pcurv_i_scan_word(word, lex, brace + 1);
        lex->end = lex->in_matrix && pcurv_i_text_equal(word, "array")
                       ? pcurv_i_skip_braces(lex, pcurv_i_skip_blanks(lex, group))
                       : group;
    } else if (pcurv_i_among(word, PCURV_I_LATEX_FONTS PCURV_I_LATEX_ACCENTS)) {
        char inner[PCURV_I_NAME_SIZE];
        if (pcurv_i_scan_word(inner, lex, brace + 1) + 1 != group || !inner[0]) return;
        lex->end = group;
        if (pcurv_i_among(word, PCURV_I_LATEX_ACCENTS)) pcurv_i_put(&name, word);
        pcurv_i_put(&name, inner);
        pcurv_i_scan_name(lex, &name, 0);
    } else {
        const char *formal = c == '[' ? pcurv_i_after(word, "Formal") : NULL;
        if (formal && formal[0] && !formal[1]) {
            word[0] = (char)(formal[0] | 32);
            word[1] = 0;
        }
        if (pcurv_i_among(word, "partial PartialD ")) lex->mark = 'D';
        pcurv_i_put(&name, lex->mark                                  ? "D"
                           : pcurv_i_among(word, "dd DifferentialD ") ? "d"
                           : pcurv_i_among(word, "vartheta Theta ")   ? "theta"
                                                                      : word);
        pcurv_i_scan_name(lex, &name, 0);
    }
}

PCURV_I_SHARED void pcurv_i_scan_superscript(pcurv_i_lexer *lex, uint32_t first)
{
    size_t next, digits = 0;
    uint32_t c;
    lex->mark = pcurv_i_is_digit(first) ? 0 : first;
    if (!lex->mark) lex->end = lex->start;
    for (; pcurv_i_is_digit(c = pcurv_i_superscript(pcurv_i_peek(lex, lex->end, &next)));
         digits++) {
        pcurv_i_add_digit(lex, c - '0');
        lex->end = next;
    }
    if (lex->mark == '(' && c == ')') lex->end = next;
    const int whole = digits && lex->mark != ')' && (lex->mark != '(' || c == ')');
    lex->kind = whole ? PCURV_I_SUPERSCRIPT : PCURV_I_STRAY;
}

PCURV_I_SHARED void pcurv_i_scan_any(pcurv_i_lexer *lex)
{
    const int fault = pcurv_i_skip_space(lex);
    const uint32_t c = pcurv_i_peek(lex, lex->start, &lex->end);
    const uint32_t second = pcurv_i_byte(lex, lex->end);
    pcurv_i_writer name = pcurv_i_writer_on(lex->name, sizeof lex->name);
    lex->value = lex->mark = 0;
    if (fault) {
        lex->kind = fault;
        lex->end = fault == PCURV_I_OPEN_COMMENT ? lex->size : lex->start + 2;
    } else if (pcurv_i_is_digit(c) || (c == '.' && pcurv_i_is_digit(second))) {
        pcurv_i_scan_number(lex);
    } else if (pcurv_i_is_letter(c) || c == PCURV_I_PARTIAL || pcurv_i_is_greek(c)) {
        if (c == PCURV_I_PARTIAL) lex->mark = 'D';
        if (c == PCURV_I_THETA) pcurv_i_put(&name, "theta");
        if (c != PCURV_I_THETA) pcurv_i_utf8_put(&name, c == PCURV_I_PARTIAL ? 'D' : c);
        pcurv_i_scan_name(lex, &name, !pcurv_i_is_greek(c));
    } else if (c == '\\') {
        pcurv_i_scan_command(lex);
    } else if (c == '\'' || c == '"' || c == 0x2034 || c == 0x2057) {
        lex->kind = PCURV_I_PRIMES;
        lex->value = c == '\'' ? 1 : c == '"' ? 2 : c == 0x2034 ? 3 : 4;
    } else if (c == '&' && second == '&' && !lex->in_matrix) {
        lex->kind = ','; /* Mathematica's "and" */
        lex->end++;
    } else if (c == '/' && second == '/') {
        lex->kind = '/';
        lex->mark = '/';
        lex->end++;
    } else if (pcurv_i_superscript(c)) {
        pcurv_i_scan_superscript(lex, pcurv_i_superscript(c));
    } else if ((c == '*' && second == '*') || ((c == ':' || c == '=') && second == '=')) {
        lex->kind = c == '*' ? '^' : c == ':' ? (int)PCURV_I_ASSIGN : '=';
        lex->end++;
    } else {
        lex->kind = !c ? (int)PCURV_I_END : c > ' ' && c < 0x7f ? (int)c : (int)PCURV_I_STRAY;
    }
}

/* Whether a byte surely ends the number or the name before it. */
static inline int pcurv_i_is_boundary(uint32_t c)
{
    return c == '*' || c == '^' || c == ' ' || c == '+' || c == '-' || c == ')';
}

/* Moves to the next token. The short cuts are for what long texts consist of: signs, short
 * numbers and single letters, with at most a space between them. */
PCURV_I_SHARED void pcurv_i_advance(pcurv_i_lexer *lex)
{
    const int spaced = pcurv_i_byte(lex, lex->end) == ' ';
    const size_t start = lex->end + (size_t)spaced;
    const uint32_t c = pcurv_i_byte(lex, start);
    uint64_t value = 0;
    size_t end = start;
    for (; end - start < 18 && pcurv_i_is_digit(pcurv_i_byte(lex, end)); end++)
        value = 10 * value + (pcurv_i_byte(lex, end) - '0');
    const int number = end > start, word = number || pcurv_i_is_letter(c);
    const uint32_t next = pcurv_i_byte(lex, end += !number);
    if (word ? !pcurv_i_is_boundary(next) : c == ' ' || next == '*' || !pcurv_i_is_boundary(c)) {
        pcurv_i_scan_any(lex);
        return;
    }
    lex->kind = number ? (int)PCURV_I_NUMBER : word ? (int)PCURV_I_NAME : (int)c;
    lex->start = start;
    lex->end = end;
    lex->spaced = (unsigned char)spaced;
    lex->new_line = lex->wide = lex->apart = 0;
    lex->mark = 0;
    lex->value = value;
    lex->name[0] = (char)(word && !number ? c : 0);
    lex->name[1] = 0;
}

/* A lexer at the first token of decoded text. */
PCURV_I_SHARED pcurv_i_lexer pcurv_i_lexer_on(const void *text, size_t size)
{
    pcurv_i_lexer lex = PCURV_INIT;
    lex.text = (const unsigned char *)text;
    lex.size = size;
    pcurv_i_scan_any(&lex);
    return lex;
}

/* Moves past the current token if it is of this kind. */
PCURV_I_SHARED int pcurv_i_accept(pcurv_i_lexer *lex, int kind)
{
    if (lex->kind != kind) return 0;
    pcurv_i_advance(lex);
    return 1;
}

PCURV_I_SHARED int pcurv_i_accept_number(pcurv_i_lexer *lex, uint64_t *value)
{
    if (lex->kind == PCURV_I_NUMBER) *value = lex->value;
    return pcurv_i_accept(lex, PCURV_I_NUMBER);
}

PCURV_I_SHARED void pcurv_i_set_name(char out[PCURV_I_NAME_SIZE], const char *name)
{
    pcurv_i_writer writer = pcurv_i_writer_on(out, PCURV_I_NAME_SIZE);
    pcurv_i_put(&writer, name);
}

PCURV_I_SHARED int pcurv_i_accept_name(pcurv_i_lexer *lex, char out[PCURV_I_NAME_SIZE])
{
    if (lex->kind == PCURV_I_NAME) pcurv_i_set_name(out, lex->name);
    return pcurv_i_accept(lex, PCURV_I_NAME);
}

PCURV_I_SHARED int pcurv_i_is_word(const pcurv_i_lexer *lex, const char *list)
{
    return lex->kind == PCURV_I_NAME && pcurv_i_among(lex->name, list);
}

/* Moves past a name of the list. */
PCURV_I_SHARED int pcurv_i_accept_word(pcurv_i_lexer *lex, const char *list)
{
    return pcurv_i_is_word(lex, list) && pcurv_i_accept(lex, PCURV_I_NAME);
}

/* The bracket that closes this one, or 0. */
static inline int pcurv_i_closer(int kind)
{
    return kind == '(' ? ')' : kind == '[' ? ']' : kind == '{' ? '}' : 0;
}

static inline int pcurv_i_is_closer(int kind)
{
    return kind == ')' || kind == ']' || kind == '}';
}

/* Moves past one token, or past a bracket with all that it holds. */
PCURV_I_SHARED void pcurv_i_pass(pcurv_i_lexer *lex)
{
    size_t depth = 0;
    do {
        depth += pcurv_i_closer(lex->kind) != 0;
        depth -= depth && pcurv_i_is_closer(lex->kind);
        pcurv_i_advance(lex);
    } while (depth && lex->kind != PCURV_I_END);
}

/* The kind of the token after the current one. */
PCURV_I_SHARED int pcurv_i_next_kind(const pcurv_i_lexer *lex)
{
    pcurv_i_lexer ahead = *lex;
    pcurv_i_advance(&ahead);
    return ahead.kind;
}

#endif
