/* Tokens, and the bytes under them. A lexer is a small value: to look ahead, copy it. */
#ifndef PCURV_I_TEXT_TOKEN_H
#define PCURV_I_TEXT_TOKEN_H

#include "characters.h"
#include "decode.h"

#define PCURV_I_NAME_SIZE 32

/* Any other token is its ASCII character. */
enum {
    PCURV_I_END = 256,
    PCURV_I_NUMBER,
    PCURV_I_NAME,
    PCURV_I_PRIMES,      /* `value` of them */
    PCURV_I_SUPERSCRIPT, /* `value`, with `mark` '-' or '(' if it has one */
    PCURV_I_ASSIGN,
    PCURV_I_FRACTION,
    PCURV_I_MATRIX_BEGIN,
    PCURV_I_MATRIX_END,
    PCURV_I_ROW_END,
    PCURV_I_DOTS,    /* `value` of them, over the name that follows */
    PCURV_I_DECIMAL, /* this and the next three are errors */
    PCURV_I_OPEN_COMMENT,
    PCURV_I_UNSURE_COMMENT,
    PCURV_I_STRAY
};

typedef struct {
    const unsigned char *text;
    size_t size;
    size_t start, end; /* of the current token */
    int kind;
    /* What stands before it. A `wide` gap has several blanks, and one that sets `apart` is \quad or
     * &. */
    unsigned char spaced, new_line, wide, apart;
    unsigned char in_matrix;
    unsigned char latex;  /* whether one of its commands was met */
    unsigned char python; /* whether one of its prompts was */
    uint32_t mark;        /* also '/' for Julia's //, and 'D' for a partial sign */
    uint64_t value;       /* of a number too, saturated */
    char name[PCURV_I_NAME_SIZE];
} pcurv_i_lexer;

static inline uint32_t pcurv_i_byte(const pcurv_i_lexer *lex, size_t at)
{
    return at < lex->size ? lex->text[at] : 0;
}

/* The plain form of the character at `at`, or 0 at the end. Sets `*next` past it. */
PCURV_I_SHARED uint32_t pcurv_i_peek(const pcurv_i_lexer *lex, size_t at, size_t *next)
{
    uint32_t c = pcurv_i_byte(lex, at);
    *next = at + (c != 0);
    if (c >= ' ' && c < 0x80) return c;
    if (c) *next = at + pcurv_i_max(pcurv_i_utf8_get(&c, lex->text + at, lex->size - at), 1);
    return pcurv_i_plain_character(c);
}

static inline int pcurv_i_pair_at(const pcurv_i_lexer *lex, size_t at, const char *pair)
{
    return pcurv_i_byte(lex, at) == (uint32_t)pair[0] &&
           pcurv_i_byte(lex, at + 1) == (uint32_t)pair[1];
}

PCURV_I_SHARED size_t pcurv_i_skip_blanks(const pcurv_i_lexer *lex, size_t at)
{
    while (pcurv_i_byte(lex, at) == ' ' || pcurv_i_byte(lex, at) == '\t') at++;
    return at;
}

/* Copies the ASCII letters at `at` to `word`, and returns where they end. */
PCURV_I_SHARED size_t pcurv_i_scan_word(char word[PCURV_I_NAME_SIZE], const pcurv_i_lexer *lex,
                                        size_t at)
{
    pcurv_i_writer out = pcurv_i_writer_on(word, PCURV_I_NAME_SIZE);
    for (; pcurv_i_is_letter(pcurv_i_byte(lex, at)); at++)
        pcurv_i_put_char(&out, (char)lex->text[at]);
    return at;
}

/* Where a group in braces that starts at `at` ends; `at` itself if there is none. */
PCURV_I_SHARED size_t pcurv_i_skip_braces(const pcurv_i_lexer *lex, size_t at)
{
    if (pcurv_i_byte(lex, at) != '{') return at;
    for (size_t end = at; end < lex->size && end < at + 256; end++)
        if (lex->text[end] == '}') return end + 1;
    return at;
}

#endif
