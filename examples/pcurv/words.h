/* Words of the command line that are not known, and what may have been meant by them. */
#ifndef COMMAND_WORDS_H
#define COMMAND_WORDS_H

#include "message.h"

/* The index of a word in a list that ends with null, or -1. */
static int find_word(const char *word, const char *const *words)
{
    for (int i = 0; words[i]; i++)
        if (!strcmp(word, words[i])) return i;
    return -1;
}

/* `b` has fewer than 32 letters. */
static size_t edit_distance(const char *a, const char *b)
{
    size_t row[32] = {0};
    const size_t length = strlen(b);
    for (size_t j = 0; j <= length; j++) row[j] = j;
    for (; *a; a++) {
        size_t diagonal = row[0]++;
        for (size_t j = 1; j <= length; j++) {
            const size_t changed = diagonal + (*a != b[j - 1]);
            const size_t moved = (row[j] < row[j - 1] ? row[j] : row[j - 1]) + 1;
            diagonal = row[j];
            row[j] = changed < moved ? changed : moved;
        }
    }
    return row[length];
}

/* The word of a list that another is a slip for, or a synonym of. Null if there is none. */
static const char *meant_word(const char *word, const char *const *words)
{
    static const char *const synonyms[][2] = {{"--prime", "-p"},
                                              {"--primes", "-p"},
                                              {"--mod", "-p"},
                                              {"--expr", "-e"},
                                              {"--expression", "-e"},
                                              {"--equation", "-e"},
                                              {"--eval", "-e"},
                                              {"-o", "--output"},
                                              {"-j", "--threads"},
                                              {"--jobs", "--threads"},
                                              {"-v", "--version"},
                                              {"-V", "--version"},
                                              {"guess", "show"},
                                              {"solve", "solutions"},
                                              {"curvature", "invariants"},
                                              {"recurrence", "extend"},
                                              {"singularities", "exponents"}};
    enum { SHORTEST_STEM = 5, MOST_SLIPS = 2 };
    for (size_t i = 0; i < sizeof synonyms / sizeof *synonyms; i++)
        if (!strcmp(word, synonyms[i][0]) && find_word(synonyms[i][1], words) >= 0)
            return synonyms[i][1];
    size_t nearest = 0;
    for (size_t i = 1; words[i]; i++)
        if (edit_distance(word, words[i]) < edit_distance(word, words[nearest])) nearest = i;
    if (edit_distance(word, words[nearest]) <= MOST_SLIPS && strlen(word) > MOST_SLIPS)
        return words[nearest];
    /* One may be the start of the other, as with "factorize". */
    for (size_t i = 0; words[i]; i++) {
        const size_t stem = strlen(word) < strlen(words[i]) ? strlen(word) : strlen(words[i]);
        if (stem >= SHORTEST_STEM && !strncmp(word, words[i], stem)) return words[i];
    }
    return NULL;
}

static NO_RETURN void refuse_word(const char *what, const char *word, const char *const *words)
{
    const char *meant = meant_word(word, words);
    if (meant) fail(EXIT_USAGE, "unknown %s '%s': did you mean '%s'?", what, word, meant);
    fail(EXIT_USAGE, "unknown %s '%s': see pcurv --help", what, word);
}

/* Like find_word, but a word that is not there is an error. */
static int choose(const char *what, const char *word, const char *const *words)
{
    const int found = find_word(word, words);
    if (found < 0) refuse_word(what, word, words);
    return found;
}

/* Whether the name of a file that is not there is more likely an equation, or a list of terms. */
static int looks_like_text(const char *name)
{
    return strpbrk(name, "*^=',+") != NULL || strstr(name, " - ") != NULL ||
           (strchr(name, ' ') && !name[strspn(name, "0123456789-/ ")]);
}

/* Adds a word as a shell would need it. */
static void put_quoted(string *out, const char *word)
{
    size_t plain = 0;
    while (isalnum((unsigned char)word[plain]) || (word[plain] && strchr("_-./=,:@", word[plain])))
        plain++;
    if (plain && !word[plain]) {
        put(out, word);
    } else if (strchr(word, '\'') && !strpbrk(word, "\"$`\\!")) {
        putf(out, "\"%s\"", word);
    } else {
        put(out, "'");
        for (; *word; word++) put_bytes(out, *word == '\'' ? "'\\''" : word, *word == '\'' ? 4 : 1);
        put(out, "'");
    }
}

#endif
