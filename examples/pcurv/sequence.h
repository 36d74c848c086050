/* The recurrence and the terms of a series, as JSON and as a b-file. */
#ifndef COMMAND_SEQUENCE_H
#define COMMAND_SEQUENCE_H

#include "message.h"
#include "json.h"
#include "exponents.h"

static void json_sequence(string *out, const pcurv_sequence *sequence)
{
    json_text(out, "formula", sequence->recurrence);
    putf(out, ",\"offset\":%" PRId64, sequence->offset);
    json_number(out, "given", sequence->given);
    json_key(out, "terms");
    json_strings(out, sequence->terms, sequence->count);
}

/* Among several, it starts on the line after its label. */
static void describe_sequence(string *out, const pcurv_sequence *sequence, const pcurv_guess *guess,
                              int labelled)
{
    const char *kind = !guess->terms      ? "Recurrence"
                       : guess->confident ? "Guessed recurrence"
                                          : "Doubtful guess of a recurrence";
    putf(out, "%s# %s: %s\n", labelled ? "\n" : "", kind, sequence->recurrence);
    if (guess->terms)
        putf(out, "# The terms from a(%" PRId64 ") on are what it predicts, and are not proved.\n",
             sequence->offset + (int64_t)sequence->given);
    for (size_t k = 0; k < sequence->count; k++)
        putf(out, "%" PRId64 " %s\n", sequence->offset + (int64_t)k, sequence->terms[k]);
}

#endif
