/* What the command line asks for, and which of its options go together. */
#ifndef COMMAND_SETTINGS_H
#define COMMAND_SETTINGS_H

#include "system.h"
#include "message.h"
#include "help.h"
#include "primes.h"

#define HOPELESS_SECONDS 86400.0

/* How long each part of a report may take, unless --seconds says otherwise. */
#define REPORT_SECONDS 2.0

enum { DEFAULT_NEXT_TERMS = 10 };

typedef struct {
    command command;
    prime_set primes;
    const char *file, *expression, *modulus, *point, *output, *start;
    pcurv_syntax syntax;
    pcurv_options options;
    pcurv_backend backend;
    size_t threads, memory;
    size_t shard, shards; /* the first counts from 0 */
    size_t factor_order, block_count, *blocks;
    string values;            /* of every --set */
    int terms, residues, egf; /* the first is set with either of the others */
    int has_offset;
    int64_t offset;
    size_t next; /* 0 unless it is given */
    int each, json, summary, summary_only, string_integers, resume, overwrite, force;
    int full, has_seconds, wants_help;
    double seconds;
    string reading; /* the options that say how to read the input, each after a space */
} settings;

/* Whether the command is about one series, so that first values count. */
static int takes_series(const settings *s)
{
    return goes_with(OPT_START, s->command);
}

static int has_syntax_options(const settings *s)
{
    return s->syntax.product || s->syntax.variable || s->syntax.derivation || s->syntax.theta ||
           s->syntax.values || s->syntax.homogenize || s->syntax.system;
}

/* Whether the input itself says if it is terms or an equation. The commands that work modulo a
 * prime must be told, since a list there may be residues. */
static int detects_terms(const settings *s)
{
    return works_only_over_q(s->command) && !s->terms && !s->start;
}

static void check_offset(const settings *s)
{
    if (s->has_offset && !s->terms && !s->start)
        fail(EXIT_USAGE, "--offset goes with --terms or --start");
}

static void check_series_settings(const settings *s)
{
    if (works_only_over_q(s->command) && (s->primes.count || s->residues || s->modulus))
        fail(EXIT_USAGE, "'%s' works over Q: leave out %s", command_names[s->command],
             s->residues  ? "--residues"
             : s->modulus ? "--modulus"
                          : "-p");
    if (s->start && !takes_series(s))
        fail(EXIT_USAGE, "--start goes with the report, and the commands 'algebraic' and 'extend'");
    if (s->start && s->terms)
        fail(EXIT_USAGE, "--start goes with an equation, and not with --terms");
    if (!detects_terms(s)) check_offset(s);
    if (s->output && !goes_with(OPT_OUTPUT, s->command))
        fail(EXIT_USAGE, "a report is not stored: use --json, or another command");
    if (s->options.max_terms && !goes_with(OPT_MAX_TERMS, s->command))
        fail(EXIT_USAGE, "--max-terms goes with the command 'algebraic'");
    if (s->next && !goes_with(OPT_NEXT, s->command))
        fail(EXIT_USAGE, "--next goes with the command 'extend'");
    if ((s->full || s->has_seconds) && !goes_with(OPT_FULL, s->command))
        fail(EXIT_USAGE, "--full and --seconds go with the report, which takes no -p");
}

static void check_settings(const settings *s)
{
    const int has_input = s->file || s->expression;
    if (s->file && s->expression)
        fail(EXIT_USAGE, "both '%s' and -e are given: choose one input", s->file);
    if (s->command == AT && !s->point) fail(EXIT_USAGE, "'at' needs --point");
    if (s->command != AT && s->point) fail(EXIT_USAGE, "--point goes with the command 'at'");
    if (s->command == SYMPOWER && !s->factor_order) fail(EXIT_USAGE, "'sympower' needs --order");
    if (s->command != SYMPOWER && (s->factor_order || s->blocks))
        fail(EXIT_USAGE, "--order and --blocks go with the command 'sympower'");
    if ((s->resume || s->overwrite) && !s->output)
        fail(EXIT_USAGE, "--resume and --overwrite need --output");
    if (s->resume && s->overwrite) fail(EXIT_USAGE, "--resume and --overwrite exclude each other");
    if (!pcurv_backend_available(s->backend))
        fail(EXIT_USAGE, "--backend: this build or this processor does not have it");
    if (s->blocks && (has_input || s->output || s->primes.count))
        fail(EXIT_USAGE, "--blocks takes the place of -p and the equation, and has no --output");
    if (s->summary && !goes_with(OPT_SUMMARY, s->command))
        fail(EXIT_USAGE, "--summary%s goes with the commands 'invariants' and 'charpoly'",
             s->summary_only ? "-only" : "");
    if (s->blocks) return;
    if (s->options.max_degree && !goes_with(OPT_MAX_DEGREE, s->command))
        fail(EXIT_USAGE, "--max-degree goes with the commands 'factor' and 'algebraic'");
    check_series_settings(s);
    if (s->residues && (!s->primes.count || several_primes(&s->primes)))
        fail(EXIT_USAGE, "--residues needs the one prime that the terms are known modulo: use -p");
    if (s->terms && has_syntax_options(s))
        fail(EXIT_USAGE,
             "the input is a list of terms, so the options for reading an equation do not apply");
    if (!s->primes.count && s->modulus) fail(EXIT_USAGE, "--modulus needs a prime: use -p");
    if (!s->primes.count && needs_primes(s->command))
        fail(EXIT_USAGE, "no prime is given: use -p, as in -p 101 (see pcurv --help)");
    if (!has_input)
        fail(EXIT_USAGE, "no equation is given: name a file, - for standard input, or use -e");
}

static pcurv_env env_for(settings *s, pcurv_error *error)
{
    pcurv_env env = system_env(&s->threads);
    env.error = error;
    env.memory = s->memory;
    env.backend = s->backend;
    return env;
}

#endif
