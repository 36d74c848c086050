/* The words and phrases that can stand around a formula without changing it. prose.h removes them.
 *
 * Each matcher works on a copy of the lexer, and leaves it anywhere if it fails. */
#ifndef PCURV_I_TEXT_PHRASES_H
#define PCURV_I_TEXT_PHRASES_H

#include "characters.h"
#include "conditions.h"
#include "derivatives.h"
#include "lexer.h"
#include "space.h"
#include "token.h"

#define PCURV_I_RESTRICTING_WORDS                                                                  \
    "even odd mod modulo congruent prime primes divisible multiple multiples unless except "       \
    "otherwise else only not never until below less some sometimes large small if when provided "  \
    "times plus minus divided squared cubed floor ceiling round rounded nearest approximately "    \
    "asymptotically derivative derivatives denotes means "
/* Prose can touch the formula only at one of these words. Any other may be a parameter. */
#define PCURV_I_LEADING_WORDS                                                                      \
    "recurrence relation recursion equation operator satisfies satisfy finite recursive "          \
    "conjecture conjectured have that then thereafter and with by is "
#define PCURV_I_TRAILING_WORDS "for with where when if and valid which "
/* One word in lower case, in brackets, may be a parameter. These are not. */
#define PCURV_I_STATUS_WORDS                                                                       \
    "conjecture conjectured conjectural empirical guessed proved proven corrected simplified "
#define PCURV_I_MONTHS "jan feb mar apr may jun jul aug sep oct nov dec "

/* Whether the current token is a word of the list, whatever the case of its first letter. */
PCURV_I_SHARED int pcurv_i_is_prose_word(const pcurv_i_lexer *lex, const char *list)
{
    char word[PCURV_I_NAME_SIZE];
    pcurv_i_set_name(word, lex->name);
    word[0] = (char)(word[0] | 32);
    return lex->kind == PCURV_I_NAME && pcurv_i_among(word, list);
}

static inline int pcurv_i_is_punctuation(int kind)
{
    return kind == ',' || kind == ';' || kind == '.' || kind == ':';
}

/* Whether the current name can stand for the index, the variable or a derivation. A letter before a
 * full stop or a hyphen is an initial, or a part of "g.f." or "D-finite". */
static inline int pcurv_i_is_formula_name(const pcurv_i_lexer *lex)
{
    const uint32_t next = pcurv_i_byte(lex, lex->end);
    if (lex->name[1]) return pcurv_i_is_symbol_word(lex->name) || pcurv_i_is_word(lex, "DF Theta ");
    if (pcurv_i_is_word(lex, "a f g y A F G ")) return 0;
    if (pcurv_i_is_word(lex, "n k m j i x t z ")) return 1;
    return next != '.' && !(next == '-' && pcurv_i_is_letter(pcurv_i_byte(lex, lex->end + 1)));
}

/* Passes the end of "for all n in Z", which restricts nothing. */
static inline int pcurv_i_match_every_index(pcurv_i_lexer *lex)
{
    if (!pcurv_i_accept_word(lex, "all every any ")) return 0;
    pcurv_i_accept_word(lex, "integer integers ");
    if (!pcurv_i_accept_word(lex, "n k m ")) return 0;
    if (pcurv_i_accept_word(lex, "in ")) return pcurv_i_accept_word(lex, "Z N ZZ ");
    return lex->kind == PCURV_I_END || lex->kind == '-' || pcurv_i_is_punctuation(lex->kind);
}

/* Passes the name of a function with its variable, as in "the g.f. A(x)". */
static inline int pcurv_i_match_function_name(pcurv_i_lexer *lex)
{
    char argument[PCURV_I_NAME_SIZE];
    return pcurv_i_accept_word(lex, "f g y A F G ") && !lex->spaced &&
           pcurv_i_match_argument(lex, argument) && pcurv_i_among(argument, "x t z ");
}

/* Passes the subject of a sentence that goes on to state the formula, as in "a(n) satisfies". */
static inline int pcurv_i_match_subject(pcurv_i_lexer *lex)
{
    char argument[PCURV_I_NAME_SIZE];
    pcurv_i_lexer named = *lex;
    if (pcurv_i_accept_word(&named, "y ") && pcurv_i_accept(&named, '=')) *lex = named;
    return pcurv_i_accept(lex, PCURV_I_NAME) && pcurv_i_match_argument(lex, argument) &&
           pcurv_i_is_word(lex, "is satisfies obeys ");
}

/* Passes a year or the number of an equation, in brackets. */
static inline int pcurv_i_match_citation(pcurv_i_lexer *lex)
{
    return pcurv_i_accept(lex, '(') &&
           (pcurv_i_accept(lex, PCURV_I_NUMBER) || pcurv_i_accept(lex, PCURV_I_DECIMAL)) &&
           pcurv_i_accept(lex, ')');
}

/* Passes the end of a possessive. */
static inline int pcurv_i_match_possessive(pcurv_i_lexer *lex)
{
    return !lex->spaced && pcurv_i_accept(lex, PCURV_I_PRIMES) && !lex->spaced &&
           pcurv_i_accept_word(lex, "s ") && lex->spaced;
}

/* Whether a name stands before the current token. */
static inline int pcurv_i_came_before(const pcurv_i_lexer *at, const char *name)
{
    pcurv_i_lexer lex = pcurv_i_lexer_on(at->text, at->start);
    while (lex.kind != PCURV_I_END &&
           !(lex.kind == PCURV_I_NAME && pcurv_i_text_equal(lex.name, name)))
        pcurv_i_advance(&lex);
    return lex.kind != PCURV_I_END;
}

/* Passes D = d/dx or theta = x d/dx, which say what pcurv takes them for anyway. */
static inline int pcurv_i_match_usual_definition(pcurv_i_lexer *lex)
{
    const pcurv_i_lexer start = *lex;
    char factor[PCURV_I_NAME_SIZE] = "";
    pcurv_i_derivative derivative;
    const int theta = pcurv_i_accept_word(lex, "theta ");
    if (!theta && !pcurv_i_accept_word(lex, "D ")) return 0;
    if (!pcurv_i_accept(lex, '=') && !pcurv_i_accept(lex, PCURV_I_ASSIGN)) return 0;
    if (theta && !pcurv_i_accept_name(lex, factor)) return 0;
    if (theta) pcurv_i_accept(lex, '*');
    if (!pcurv_i_match_derivative(lex, &derivative)) return 0;
    return derivative.order == 1 && !derivative.function[0] &&
           (!theta || pcurv_i_text_equal(factor, derivative.variable)) &&
           pcurv_i_came_before(&start, derivative.variable);
}

/* Whether the current token is a word of prose, and not the name of a term or a function. */
static inline int pcurv_i_is_plain_word(const pcurv_i_lexer *lex)
{
    const uint32_t next = pcurv_i_byte(lex, lex->end);
    if (lex->kind != PCURV_I_NAME || pcurv_i_is_formula_name(lex)) return 0;
    if (pcurv_i_is_prose_word(lex, PCURV_I_RESTRICTING_WORDS)) return 0;
    if (pcurv_i_is_prose_word(lex, PCURV_I_LEADING_WORDS)) return 1;
    return next != '(' && next != '[' && lex->name[1] != '_';
}

/* Passes a note in brackets. It starts with a word, and may then hold anything but the index of a
 * recurrence and the words that restrict. */
static inline int pcurv_i_match_note(pcurv_i_lexer *lex)
{
    pcurv_i_lexer inside = *lex;
    if (lex->kind != '(' && lex->kind != '[') return 0;
    pcurv_i_advance(&inside);
    pcurv_i_accept(&inside, '_');
    char word[PCURV_I_NAME_SIZE];
    const size_t letters = pcurv_i_scan_word(word, &inside, inside.start) - inside.start;
    const int initial = letters == 1 && pcurv_i_byte(&inside, inside.end) == '.';
    const int next = pcurv_i_next_kind(&inside);
    if (!pcurv_i_is_plain_word(&inside) || (letters < 2 && !initial)) return 0;
    if (next == '*' || next == '^' || next == '+' || next == '/') return 0;
    if (pcurv_i_is_closer(next) && word[0] >= 'a' && !pcurv_i_among(word, PCURV_I_STATUS_WORDS))
        return 0;
    pcurv_i_pass(lex);
    for (; inside.start < lex->start; pcurv_i_advance(&inside))
        if (pcurv_i_is_word(&inside, "n k ") ||
            pcurv_i_is_prose_word(&inside, PCURV_I_RESTRICTING_WORDS))
            return 0;
    return 1;
}

/* Passes the name of an author in underscores, whose words may be anything. */
static inline int pcurv_i_match_author(pcurv_i_lexer *lex)
{
    const uint32_t first = pcurv_i_byte(lex, lex->end);
    if (lex->kind != '_' || !lex->spaced || first < 'A' || (first >= 'a' && first < 0x80)) return 0;
    size_t end = lex->end;
    for (uint32_t c; (c = pcurv_i_byte(lex, end)) != '_'; end++)
        if (!pcurv_i_is_letter(c) && c < 0x80 && c != ' ' && c != '.' && c != '-' && c != '\'')
            return 0;
    lex->end = end + 1;
    pcurv_i_advance(lex);
    return 1;
}

/* Passes a range of an index, and "if" or "when" before it. Sets `*start` to that of the range. */
static inline int pcurv_i_match_stated_range(pcurv_i_lexer *lex, size_t *start)
{
    int64_t from;
    pcurv_i_accept_word(lex, "if when If When ");
    *start = lex->start;
    return pcurv_i_is_word(lex, "n k m j i N ") && pcurv_i_match_range(lex, &from);
}

/* Moves on only if the matcher succeeds. */
PCURV_I_SHARED int pcurv_i_pass_match(pcurv_i_lexer *lex, int (*match)(pcurv_i_lexer *))
{
    pcurv_i_lexer ahead = *lex;
    if (!match(&ahead)) return 0;
    *lex = ahead;
    return 1;
}

/* Passes what is prose only after a word. */
static inline int pcurv_i_pass_among_words(pcurv_i_lexer *lex)
{
    return pcurv_i_pass_match(lex, pcurv_i_match_function_name) ||
           pcurv_i_pass_match(lex, pcurv_i_match_citation) ||
           pcurv_i_pass_match(lex, pcurv_i_match_possessive);
}

/* Whether a dash starts a signature: a name in underscores, or one with a date after it. */
static inline int pcurv_i_starts_signature(pcurv_i_lexer lex)
{
    if (!lex.spaced || !pcurv_i_accept(&lex, '-')) return 0;
    if (lex.kind == '_') return 1;
    for (; lex.kind == PCURV_I_NAME ? lex.name[0] < 'a' : lex.kind == '.' || lex.kind == ',';
         pcurv_i_advance(&lex))
        if (pcurv_i_is_prose_word(&lex, PCURV_I_MONTHS)) return 1;
    return 0;
}

#endif
