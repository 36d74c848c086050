/* The command line. */
#ifndef COMMAND_OPTIONS_H
#define COMMAND_OPTIONS_H

#include "system.h"
#include "quota.h"
#include "message.h"
#include "words.h"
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

static uint64_t read_number(const char *option, const char *text, uint64_t least, uint64_t most)
{
    const char *rest = text;
    uint64_t n;
    errno = 0;
    if (!scan_number(&n, &rest) || *rest || errno || n < least || n > most)
        fail(EXIT_USAGE, "%s: '%s' is not a whole number from %" PRIu64 " to %" PRIu64, option,
             text, least, most);
    return n;
}

/* The bound is rounded down to a power of two. */
static unsigned read_epsilon(const char *text)
{
    const size_t prefix = !strncmp(text, "2^-", 3) ? 3 : !strncmp(text, "2**-", 4) ? 4 : 0;
    if (prefix) return (unsigned)read_number("--epsilon", text + prefix, 1, 1000);
    char power[64], *end;
    snprintf(power, sizeof power, "1e%s", strncmp(text, "10^", 3) ? "" : text + 3);
    double epsilon = strtod(power[2] ? power : text, &end);
    if (*end || !(epsilon >= 1e-301 && epsilon < 1))
        fail(EXIT_USAGE,
             "--epsilon: '%s' is not a number from 2^-1000 to below 1, such as 1e-30 or 2^-100",
             text);
    unsigned bits = 0;
    for (; epsilon < 1; bits++) epsilon *= 2;
    return bits;
}

static size_t read_memory(const char *text)
{
    static const char units[] = "kKmMgGtT";
    char *rest;
    double bytes = strtod(text, &rest);
    rest += *rest == ' ';
    const char *unit = *rest ? strchr(units, *rest) : NULL;
    if (unit) rest += rest[1] == 'i' ? 2 : 1;
    for (ptrdiff_t i = unit ? (unit - units) / 2 + 1 : 0; i; i--) bytes *= 1024;
    if (rest[*rest == 'B' || *rest == 'b'] || !(bytes >= 1))
        fail(EXIT_USAGE, "--memory: '%s' is not a size such as 512M or 4G", text);
    return bytes < (double)(SIZE_MAX / 2) ? (size_t)bytes : SIZE_MAX / 2;
}

static void read_offset(settings *s, const char *text)
{
    char *rest;
    errno = 0;
    s->offset = strtoll(text, &rest, 10);
    s->has_offset = 1;
    if (rest == text || *rest || errno) fail(EXIT_USAGE, "--offset: '%s' is not an integer", text);
}

static void read_shard(settings *s, const char *text)
{
    const char *rest = text;
    uint64_t k, n;
    if (!scan_number(&k, &rest) || *rest++ != '/' || !scan_number(&n, &rest) || *rest || !k ||
        k > n || n > 100000)
        fail(EXIT_USAGE, "--shard: '%s' is not K/N with 1 <= K <= N <= 100000", text);
    s->shard = (size_t)k - 1;
    s->shards = (size_t)n;
}

static void read_blocks(settings *s, const char *text)
{
    const char *rest = text;
    s->blocks = (size_t *)resize(s->blocks, strlen(text), sizeof *s->blocks);
    s->block_count = 0;
    do {
        uint64_t length;
        rest += strspn(rest, " ");
        if (!scan_number(&length, &rest) || (*rest && *rest != ',') || length > PCURV_MAX_ORDER)
            fail(EXIT_USAGE, "--blocks: '%s' is not a list of lengths such as 5,3,2", text);
        s->blocks[s->block_count++] = (size_t)length;
    } while (*rest++);
}

static void set_product(settings *s, pcurv_product product)
{
    if (s->syntax.product && s->syntax.product != product)
        fail(EXIT_USAGE, "--commutative and --compose exclude each other");
    s->syntax.product = product;
}

static double read_seconds(const char *text)
{
    char *rest;
    const double time = strtod(text, &rest);
    if (rest == text || *rest || !(time >= 0))
        fail(EXIT_USAGE, "--seconds: '%s' is not a number of seconds", text);
    return time;
}

static NO_RETURN void print_and_leave(const string *text, int status)
{
    print(text);
    _Exit(status);
}

static NO_RETURN void print_version(void)
{
    string out = {NULL, 0, 0};
    put(&out, "pcurv " PCURV_VERSION "\n");
    print_and_leave(&out, 0);
}

static void set_option(settings *s, option_code chosen, const char *value)
{
    static const char *const methods[] = {"auto", "walk", "bsgs", NULL};
    static const char *const multiples[] = {"auto", "never", "always", NULL};
    static const char *const backends[] = {"auto", "portable", "avx2", "avx512", "neon", NULL};
    const char *name = option_helps[chosen].name;
    switch (chosen) {
    case OPT_PRIMES: (*value == '@' ? add_primes_from : add_primes)(&s->primes, value); break;
    case OPT_TEXT:
        if (s->expression) fail(EXIT_USAGE, "-e is given twice: for several equations, use --each");
        s->expression = value;
        break;
    case OPT_POINT: s->point = value; break;
    case OPT_MODULUS: s->modulus = value; break;
    case OPT_EPSILON: s->options.error_bits = read_epsilon(value); break;
    case OPT_SEED: s->options.seed = read_number(name, value, 0, UINT64_MAX); break;
    case OPT_METHOD: s->options.method = (pcurv_method)choose("--method", value, methods); break;
    case OPT_MULTIPLE:
        s->options.multiple = (pcurv_multiple)choose("--multiple", value, multiples);
        break;
    case OPT_MAX_DEGREE:
        s->options.max_degree = (size_t)read_number(name, value, 1, PCURV_MAX_DEGREE);
        break;
    case OPT_OFFSET: read_offset(s, value); break;
    case OPT_START: s->start = value; break;
    case OPT_MAX_TERMS:
        s->options.max_terms = (size_t)read_number(name, value, 1, PCURV_MAX_TERMS);
        break;
    case OPT_NEXT: s->next = (size_t)read_number(name, value, 1, PCURV_MAX_TERMS); break;
    case OPT_THREADS: s->threads = (size_t)read_number(name, value, 1, MAX_THREADS); break;
    case OPT_MEMORY: s->memory = read_memory(value); break;
    case OPT_BACKEND: s->backend = (pcurv_backend)choose("--backend", value, backends); break;
    case OPT_VAR: s->syntax.variable = value; break;
    case OPT_DERIVATION: s->syntax.derivation = value; break;
    case OPT_THETA: s->syntax.theta = value; break;
    case OPT_OUTPUT: s->output = value; break;
    case OPT_SHARD: read_shard(s, value); break;
    case OPT_ORDER: s->factor_order = (size_t)read_number(name, value, 2, PCURV_MAX_ORDER); break;
    case OPT_BLOCKS: read_blocks(s, value); break;
    case OPT_PROVE: s->options.mode = s->options.mode ? s->options.mode : PCURV_MODE_PROVE; break;
    case OPT_SINGLE_POINT: s->options.mode = PCURV_MODE_SINGLE_POINT; break;
    case OPT_COMMUTATIVE: set_product(s, PCURV_PRODUCT_COMMUTATIVE); break;
    case OPT_COMPOSE: set_product(s, PCURV_PRODUCT_COMPOSE); break;
    case OPT_SET:
        putf(&s->values, "%s%s", s->values.length ? "," : "", value);
        s->syntax.values = s->values.text;
        break;
    case OPT_HOMOGENIZE: s->syntax.homogenize = 1; break;
    case OPT_SYSTEM: s->syntax.system = 1; break;
    case OPT_STRING_INTEGERS: s->string_integers = s->json = 1; break;
    case OPT_TERMS: s->terms = 1; break;
    case OPT_RESIDUES: s->residues = s->terms = 1; break;
    case OPT_EGF: s->egf = s->terms = 1; break;
    case OPT_EACH: s->each = 1; break;
    case OPT_JSON: s->json = 1; break;
    case OPT_SUMMARY: s->summary = 1; break;
    case OPT_RESUME: s->resume = 1; break;
    case OPT_OVERWRITE: s->overwrite = 1; break;
    case OPT_FORCE: s->force = 1; break;
    case OPT_SUMMARY_ONLY: s->summary_only = s->summary = 1; break;
    case OPT_FULL: s->full = 1; break;
    case OPT_SECONDS:
        s->seconds = read_seconds(value);
        s->has_seconds = 1;
        break;
    case OPT_VERSION: print_version();
    default: s->wants_help = 1;
    }
}

/* Reads the option at argv[i], as --name value, --name=value or -p101. Returns the last index. */
static int read_option(settings *s, int argc, char **argv, int i)
{
    const char *argument = argv[i];
    const int joined = argument[1] == 'p' && argument[2] >= '0' && argument[2] <= '9';
    const size_t length = joined ? 2 : strcspn(argument, "=");
    const char *value = argument[length] ? argument + length + !joined : NULL;
    char name[64];
    snprintf(name, sizeof name, "%.*s", (int)length, argument);
    const char *names[OPTIONS + 1] = {NULL};
    for (int k = 0; k < OPTIONS; k++) names[k] = option_helps[k].name;
    const option_code chosen =
        strcmp(name, "-h") ? (option_code)choose("option", name, names) : OPT_HELP;
    const int takes_value = option_helps[chosen].value != NULL;
    if (!takes_value && value) fail(EXIT_USAGE, "%s takes no value", name);
    if (takes_value && !value && ++i == argc) fail(EXIT_USAGE, "%s needs a value", name);
    if (!value) value = argv[i];
    set_option(s, chosen, value);
    if (chosen < OPT_EGF || chosen > OPT_THETA) return i;
    putf(&s->reading, " %s%s", name, takes_value ? " " : "");
    if (takes_value) put_quoted(&s->reading, value);
    return i;
}

/* Whether the command is about one series, so that first values count. */
static int takes_series(const settings *s)
{
    return s->command == ALGEBRAIC || s->command == EXTEND || s->command == REPORT;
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
    return s->command >= EXPONENTS && !s->terms && !s->start;
}

static void check_offset(const settings *s)
{
    if (s->has_offset && !s->terms && !s->start)
        fail(EXIT_USAGE, "--offset goes with --terms or --start");
}

static void check_series_settings(const settings *s)
{
    if (s->command >= EXPONENTS && (s->primes.count || s->residues || s->modulus))
        fail(EXIT_USAGE, "'%s' works over Q: leave out %s", command_names[s->command],
             s->residues  ? "--residues"
             : s->modulus ? "--modulus"
                          : "-p");
    if (s->start && !takes_series(s))
        fail(EXIT_USAGE, "--start goes with the report, and the commands 'algebraic' and 'extend'");
    if (s->start && s->terms)
        fail(EXIT_USAGE, "--start goes with an equation, and not with --terms");
    if (!detects_terms(s)) check_offset(s);
    if (s->command == REPORT) {
        if (s->output) fail(EXIT_USAGE, "a report is not stored: use --json, or another command");
        return;
    }
    if (s->options.max_terms && s->command != ALGEBRAIC)
        fail(EXIT_USAGE, "--max-terms goes with the command 'algebraic'");
    if (s->next && s->command != EXTEND) fail(EXIT_USAGE, "--next goes with the command 'extend'");
    if (s->full || s->has_seconds)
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
    if (s->summary && s->command > CHARPOLY)
        fail(EXIT_USAGE, "--summary%s goes with the commands 'invariants' and 'charpoly'",
             s->summary_only ? "-only" : "");
    if (s->blocks) return;
    if (s->options.max_degree && s->command != FACTOR && s->command != ALGEBRAIC &&
        s->command != REPORT)
        fail(EXIT_USAGE, "--max-degree goes with the commands 'factor' and 'algebraic'");
    check_series_settings(s);
    if (s->residues && (!s->primes.count || several_primes(&s->primes)))
        fail(EXIT_USAGE, "--residues needs the one prime that the terms are known modulo: use -p");
    if (s->terms && has_syntax_options(s))
        fail(EXIT_USAGE,
             "the input is a list of terms, so the options for reading an equation do not apply");
    if (!s->primes.count && s->modulus) fail(EXIT_USAGE, "--modulus needs a prime: use -p");
    if (!s->primes.count && s->command != SHOW && s->command != FACTOR && s->command < EXPONENTS)
        fail(EXIT_USAGE, "no prime is given: use -p, as in -p 101 (see pcurv --help)");
    if (!has_input)
        fail(EXIT_USAGE, "no equation is given: name a file, - for standard input, or use -e");
}

static int is_file(const char *name)
{
    return !strcmp(name, "-") || !access(name, F_OK);
}

/* Says what may have been meant by an input that is no file. Otherwise opening it will complain. */
static void check_file(const settings *s, int has_command)
{
    if (!s->file || is_file(s->file)) return;
    if (looks_like_text(s->file) && !s->expression) {
        string text = {NULL, 0, 0};
        put_quoted(&text, s->file);
        fail(EXIT_USAGE, "there is no file %s: if that is the input itself, put -e before it",
             text.text);
    }
    const int is_bare_word = !strpbrk(s->file, "./");
    if (!has_command && (s->expression || (is_bare_word && meant_word(s->file, command_names))))
        refuse_word("command", s->file, command_names);
}

/* Answers `pcurv help`, `pcurv help COMMAND`, and --help with or without a command. */
static NO_RETURN void print_help(const settings *s, int has_command, int by_word)
{
    string out = {NULL, 0, 0};
    if (by_word && s->file) refuse_word("command", s->file, command_names);
    if (has_command)
        put_command_help(&out, s->command);
    else
        (by_word ? put_usage : put_help)(&out);
    print_and_leave(&out, 0);
}

/* Reads the options, the command and the name of the input. */
static void read_words(settings *s, int argc, char **argv)
{
    const char *command_word = NULL;
    int options_ended = 0;
    /* With more arguments, "help" may be the name of a file. */
    const int by_word = !strcmp(argv[1], "help") && (argc == 2 || (argc == 3 && *argv[2] != '-'));
    for (int i = 1 + by_word; i < argc; i++) {
        const char *argument = argv[i];
        if (!options_ended && !strcmp(argument, "--")) {
            options_ended = 1;
        } else if (!options_ended && argument[0] == '-' && argument[1]) {
            i = read_option(s, argc, argv, i);
        } else if (!options_ended && !command_word && find_word(argument, command_names) >= 0) {
            s->command = (command)find_word(argument, command_names);
            command_word = argument;
        } else if (!s->file) {
            s->file = argument;
        } else {
            if (!command_word && !is_file(s->file) && !looks_like_text(s->file))
                refuse_word("command", s->file, command_names);
            check_file(s, 1);
            fail(EXIT_USAGE, "two inputs are given, '%s' and '%s'", s->file, argument);
        }
    }
    if (by_word || s->wants_help) print_help(s, command_word != NULL, by_word);
    /* A file may have the name of a command that takes no -p. */
    if (command_word && s->command >= EXPONENTS && s->primes.count && !s->file && !s->expression &&
        is_file(command_word)) {
        s->file = command_word;
        s->command = INVARIANTS;
    }
    check_file(s, command_word != NULL);
    const int needs_primes =
        s->primes.count || s->summary || s->residues || s->modulus || s->output;
    if (!command_word && !needs_primes) s->command = REPORT;
}

static void read_arguments(settings *s, int argc, char **argv)
{
    if (argc < 2) {
        string out = {NULL, 0, 0};
        put_usage(&out);
        print_and_leave(&out, EXIT_USAGE);
    }
    s->shards = 1;
    s->options.error_bits = 64;
    s->seconds = REPORT_SECONDS;
    read_words(s, argc, argv);
    if (s->modulus) s->syntax.generator = "g";
    if (!s->threads) s->threads = core_count("");
    if (!s->memory) s->memory = default_memory("");
    if (!s->force) s->options.max_seconds = (uint64_t)HOPELESS_SECONDS * s->threads;
    if (s->options.error_bits > 64 && !s->options.mode)
        fputs("pcurv: warning: a seed of 64 bits supports no bound below 2^-64: use --prove\n",
              stderr);
    check_settings(s);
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
