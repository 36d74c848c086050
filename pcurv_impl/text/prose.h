/* The prose around a formula, as in a line of the OEIS:
 *
 *     %F A000108 D-finite with recurrence: ... for n > 0. - _A. Name_, Nov 30 2012 [see the link]
 *
 * A text that cannot be read as it stands is read again with that prose blanked out. Words count as
 * prose only if they cannot change the formula: they have no operator, do not speak of its variable
 * or its derivation, and are not among the words that restrict or compute. A range and first values
 * stay in the text. */
#ifndef PCURV_I_TEXT_PROSE_H
#define PCURV_I_TEXT_PROSE_H

#include "../call/work.h"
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
#define PCURV_I_MONTHS "jan feb mar apr may jun jul aug sep oct nov dec "

/* A text, and a copy in which its prose is blanked out. */
typedef struct {
    pcurv_i_lexer lex;
    char *copy;
    int has_words; /* whether a word has been passed, after which numbers are dates and the like */
    int joinable;  /* whether the formula can start after what was last passed */
} pcurv_i_prose;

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
    /* One word in lower case may be a parameter. */
    if (pcurv_i_is_closer(next) && word[0] >= 'a') return 0;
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

/* Blanks the copy from the current token up to a place. Lines keep their numbers. */
static inline void pcurv_i_blank(pcurv_i_prose *p, size_t end)
{
    for (size_t at = p->lex.start; at < end; at++)
        if (p->copy[at] != '\n') p->copy[at] = ' ';
}

/* Passes a condition, and keeps it between commas. The lexer `after` is past it. */
static inline int pcurv_i_keep_condition(pcurv_i_prose *p, size_t start, pcurv_i_lexer after,
                                         int leading)
{
    pcurv_i_blank(p, start);
    const size_t gap = leading ? after.start - !!after.spaced : start - 1;
    const int has_gap = leading ? after.spaced : p->copy[gap] == ' ';
    if (has_gap) p->copy[gap] = ',';
    p->lex = after;
    /* Without a gap, what ends it becomes the comma. */
    if (leading && !has_gap && after.kind != PCURV_I_END &&
        pcurv_i_byte(&after, after.start) < 0x80) {
        if (!pcurv_i_is_punctuation(after.kind) && !pcurv_i_is_closer(after.kind)) return 0;
        p->copy[after.start] = ',';
        pcurv_i_advance(&p->lex);
    }
    p->joinable = 1;
    return 1;
}

/* Whether the current token is a sign or a number that can stand among words. */
static inline int pcurv_i_is_prose_sign(const pcurv_i_prose *p, int leading)
{
    const pcurv_i_lexer *lex = &p->lex;
    const int hyphen = lex->kind == '-' && !lex->spaced &&
                       pcurv_i_is_letter(pcurv_i_byte(lex, lex->end)) &&
                       pcurv_i_is_letter(pcurv_i_byte(lex, lex->end + 1));
    const int in_name =
        lex->kind == '_' || (lex->kind == PCURV_I_STRAY && p->has_words && !lex->spaced);
    if (hyphen || in_name || (lex->kind == '-' && !leading)) return 1;
    if (lex->kind == PCURV_I_PRIMES)
        return p->has_words && pcurv_i_is_letter(pcurv_i_byte(lex, lex->end));
    return p->has_words && (lex->kind == PCURV_I_NUMBER || lex->kind == PCURV_I_DECIMAL);
}

/* Passes and blanks a piece of prose, if there is one, before the formula if `leading`. */
PCURV_I_SHARED int pcurv_i_pass_prose(pcurv_i_prose *p, int leading)
{
    const pcurv_i_lexer *lex = &p->lex;
    pcurv_i_lexer range = *lex, values = *lex, note = *lex, phrase = *lex, name = *lex;
    pcurv_i_lexer definition = *lex, author = *lex, next = *lex;
    size_t start;
    if (pcurv_i_match_bytes(lex, lex->start, "..")) return 0;
    if (pcurv_i_match_stated_range(&range, &start))
        return pcurv_i_keep_condition(p, start, range, leading);
    if (pcurv_i_match_first_values(&values))
        return pcurv_i_keep_condition(p, lex->start, values, leading);

    /* A range in brackets is passed piece by piece. */
    range = *lex;
    const int bracket = pcurv_i_accept(&range, '(');
    pcurv_i_accept_word(&range, "for ");
    const int opens_range =
        bracket && pcurv_i_match_stated_range(&range, &start) && range.kind == ')';

    const int word = pcurv_i_is_plain_word(lex);
    int joinable = 1;
    if (pcurv_i_match_note(&note)) {
        next = note;
    } else if (pcurv_i_match_author(&author)) {
        next = author;
        p->has_words = 1;
    } else if (pcurv_i_match_every_index(&phrase)) {
        next = phrase;
    } else if (!leading && pcurv_i_match_usual_definition(&definition)) {
        next = definition;
    } else if (p->has_words && pcurv_i_match_function_name(&name)) {
        next = name;
        joinable = 0;
    } else if (pcurv_i_is_punctuation(lex->kind) || opens_range || (lex->kind == ')' && !leading)) {
        pcurv_i_advance(&next);
        joinable = lex->kind != '.' || next.spaced;
    } else if (word || pcurv_i_is_prose_sign(p, leading)) {
        joinable = pcurv_i_is_prose_word(lex, PCURV_I_LEADING_WORDS);
        p->has_words |= word;
        pcurv_i_advance(&next);
    } else {
        return 0;
    }
    pcurv_i_blank(p, next.kind == PCURV_I_END ? lex->size : next.start);
    p->lex = next;
    p->joinable = joinable;
    return 1;
}

/* Blanks the prose before the formula, and moves to the formula. That starts at the last place
 * where it can, and what was blanked after that place is put back. */
static inline void pcurv_i_pass_leading_prose(pcurv_i_prose *p)
{
    pcurv_i_lexer formula = p->lex;
    while (pcurv_i_pass_prose(p, 1))
        if (p->joinable) formula = p->lex;
    PCURV_I_MEMMOVE(p->copy + formula.start, formula.text + formula.start,
                    formula.size - formula.start);
    p->lex = formula;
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

/* Whether the formula ends before the current token, which is outside its brackets. */
static inline int pcurv_i_ends_formula(const pcurv_i_lexer *lex)
{
    pcurv_i_lexer note = *lex, range = *lex;
    size_t start;
    if (lex->kind == '.') return !pcurv_i_match_bytes(lex, lex->end, "diff");
    if (lex->kind == PCURV_I_END || pcurv_i_is_punctuation(lex->kind)) return 1;
    if (!lex->spaced) return 0;
    const int bracket = pcurv_i_accept(&range, '(');
    pcurv_i_accept_word(&range, "for ");
    return pcurv_i_is_word(lex, PCURV_I_TRAILING_WORDS) || pcurv_i_starts_signature(*lex) ||
           pcurv_i_match_note(&note) || (bracket && pcurv_i_match_stated_range(&range, &start));
}

/* Blanks what follows the formula, if all of that is prose. */
static inline void pcurv_i_pass_trailing_prose(pcurv_i_prose *p)
{
    while (!pcurv_i_ends_formula(&p->lex)) pcurv_i_pass(&p->lex);
    const pcurv_i_lexer tail = p->lex;
    p->has_words = 0;
    while (p->lex.kind != PCURV_I_END && pcurv_i_pass_prose(p, 0)) continue;
    if (p->lex.kind != PCURV_I_END)
        PCURV_I_MEMMOVE(p->copy + tail.start, tail.text + tail.start, tail.size - tail.start);
}

/* Where a tag of the OEIS with one of these letters ends, such as %F A000108, or 0. */
PCURV_I_SHARED size_t pcurv_i_match_oeis_tag(const pcurv_i_lexer *lex, size_t at,
                                             const char *letters)
{
    const char letter[2] = {(char)pcurv_i_byte(lex, at + 1), 0};
    if (pcurv_i_byte(lex, at) != '%' || (at && lex->text[at - 1] > ' ')) return 0;
    if (!pcurv_i_is_letter((unsigned char)letter[0]) || pcurv_i_byte(lex, at + 2) != ' ') return 0;
    if (letters && !pcurv_i_among(letter, letters)) return 0;
    return pcurv_i_max(pcurv_i_match_bytes(lex, at + 2, " A9"), at + 2);
}

/* Sets `*out` to a new block with the text of `lex`, without its prose. */
PCURV_I_SHARED pcurv_status pcurv_i_remove_prose(pcurv_i_work *w, const char **out,
                                                 const pcurv_i_lexer *lex)
{
    char *untagged;
    pcurv_i_prose p = PCURV_INIT;
    PCURV_I_TAKE(w, untagged, char, lex->size);
    PCURV_I_TAKE(w, p.copy, char, lex->size);
    PCURV_I_MEMMOVE(untagged, lex->text, lex->size);
    for (size_t at = 0; at < lex->size; at++) {
        const size_t end = pcurv_i_match_oeis_tag(lex, at, "F C N ");
        if (end) PCURV_I_MEMSET(untagged + at, ' ', end - at);
    }
    PCURV_I_MEMMOVE(p.copy, untagged, lex->size);
    p.lex = pcurv_i_lexer_on(untagged, lex->size);
    pcurv_i_pass_leading_prose(&p);
    pcurv_i_pass_trailing_prose(&p);
    pcurv_i_drop(w, untagged);
    *out = p.copy;
    return PCURV_OK;
}

#endif
