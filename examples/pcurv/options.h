/* The command line. */
#ifndef COMMAND_OPTIONS_H
#define COMMAND_OPTIONS_H

#include "system.h"
#include "quota.h"
#include "message.h"
#include "primes.h"

static const char help[] =
    "pcurv [COMMAND] -p PRIMES [OPTIONS] (FILE | - | -e TEXT)\n"
    "The p-curvature of a linear differential equation, recurrence or sequence.\n"
    "  pcurv -p 101 -e 'Dx^2 - x'             pcurv -p 2..1000 operator.txt\n"
    "  pcurv factor operator.txt              pcurv --terms -p 5..200 b000108.txt\n"
    "Commands over Q, with no -p\n"
    "  algebraic   prove that a series, or every solution, is algebraic or is not\n"
    "  exponents   the singular points, with their exponents\n"
    "  extend      the recurrence of a series and its --next N terms, as a b-file\n"
    "Commands at primes (factor and show work over Q if there is no -p)\n"
    "  invariants  its invariant factors (default)    charpoly  their product\n"
    "  at          its matrix at x = --point A        matrix    its whole matrix\n"
    "  factor      the operator's, to --max-degree D  solutions those in F_p(x)\n"
    "  show        the equation as it was read\n"
    "  sympower    can a factor of --order M be a symmetric power? (--blocks 5,3,2)\n"
    "Input\n"
    "  --terms | --residues    a(0), a(1), ... | the same modulo p     --egf  over n!\n"
    "  --start '1, 5'          the first Taylor coefficients of a solution\n"
    "  --offset N              the index of the first term of either list\n"
    "  --modulus 'g^2 + 1'  work over F_p[g]/(modulus)   --each  one equation a line\n"
    "  --commutative | --compose    Dx*x is x*Dx (Maple) | x*Dx + 1 (Sage)\n"
    "  --var, --derivation, --theta NAME    name a symbol    --system  it is a matrix\n"
    "  --set 'eps=1/7,a=2'  values of parameters   --homogenize  accept L y = g\n"
    "Computation\n"
    "  --prove | --single-point     leave no chance of error; otherwise it is below\n"
    "  --epsilon 2^-64  --seed 0    --method auto|walk|bsgs    --threads N\n"
    "  --memory 2G   --backend auto|portable|avx2|avx512|neon\n"
    "  --multiple auto|never|always    --force  run even if it takes over a day\n"
    "  --max-terms 1000             terms of the search for an algebraic equation\n"
    "Output\n"
    "  --json        one JSON object a line     --shard K/N  do only part K of N\n"
    "  --summary     end them with the summary of the sweep\n"
    "  --string-integers  the same, with p and field elements as strings\n"
    "  --output FILE [--resume | --overwrite]   save those lines as they finish\n"
    "Exit status: 0 done, 1 every prime bad, 2 wrong input, 3 memory or I/O.\n"
    "More in 'man pcurv'. --version prints the version.\n";

#define HOPELESS_SECONDS 86400.0

/* The first four are in the order of pcurv_job. Result files depend on these numbers. */
typedef enum {
    INVARIANTS,
    CHARPOLY,
    AT,
    MATRIX,
    SHOW,
    SYMPOWER,
    FACTOR,
    SOLUTIONS,
    EXPONENTS,
    ALGEBRAIC,
    EXTEND
} command;

static const char *const command_names[] = {"invariants", "charpoly",  "at",     "matrix",
                                            "show",       "sympower",  "factor", "solutions",
                                            "exponents",  "algebraic", "extend", NULL};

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
    int each, json, summary, string_integers, resume, overwrite, force;
} settings;

/* The index of a word in a list that ends with null, or -1. */
static int find_word(const char *word, const char *const *words)
{
    for (int i = 0; words[i]; i++)
        if (!strcmp(word, words[i])) return i;
    return -1;
}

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

static NO_RETURN void refuse_word(const char *what, const char *word, const char *const *words)
{
    size_t nearest = 0;
    for (size_t i = 1; words[i]; i++)
        if (edit_distance(word, words[i]) < edit_distance(word, words[nearest])) nearest = i;
    if (edit_distance(word, words[nearest]) <= 2 && strlen(word) > 2)
        fail(EXIT_USAGE, "unknown %s '%s': did you mean '%s'?", what, word, words[nearest]);
    fail(EXIT_USAGE, "unknown %s '%s': see pcurv --help", what, word);
}

/* Like find_word, but a word that is not there is an error. */
static int choose(const char *what, const char *word, const char *const *words)
{
    const int found = find_word(word, words);
    if (found < 0) refuse_word(what, word, words);
    return found;
}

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

static NO_RETURN void print_and_leave(const char *text)
{
    string out = {NULL, 0, 0};
    put(&out, text);
    print(&out);
    _Exit(0);
}

/* clang-format off */
/* The options with a value come first. */
enum {
    OPT_PRIMES, OPT_TEXT, OPT_POINT, OPT_MODULUS, OPT_EPSILON, OPT_SEED, OPT_METHOD, OPT_THREADS,
    OPT_MEMORY, OPT_BACKEND, OPT_VAR, OPT_DERIVATION, OPT_THETA, OPT_OUTPUT, OPT_SHARD, OPT_ORDER,
    OPT_BLOCKS, OPT_SET, OPT_MULTIPLE, OPT_MAX_DEGREE, OPT_OFFSET, OPT_START,
    OPT_MAX_TERMS, OPT_NEXT,
    OPT_PROVE, OPT_HOMOGENIZE, OPT_SYSTEM, OPT_STRING_INTEGERS, OPT_TERMS, OPT_RESIDUES, OPT_EGF,
    OPT_SINGLE_POINT, OPT_COMMUTATIVE, OPT_COMPOSE, OPT_EACH, OPT_JSON, OPT_SUMMARY,
    OPT_RESUME, OPT_OVERWRITE, OPT_FORCE, OPT_VERSION, OPT_HELP
};
static const char *const option_names[] = {
    "-p", "-e", "--point", "--modulus", "--epsilon", "--seed", "--method", "--threads",
    "--memory", "--backend", "--var", "--derivation", "--theta", "--output", "--shard", "--order",
    "--blocks", "--set", "--multiple", "--max-degree", "--offset", "--start",
    "--max-terms", "--next",
    "--prove", "--homogenize", "--system", "--string-integers", "--terms", "--residues", "--egf",
    "--single-point", "--commutative", "--compose", "--each", "--json", "--summary",
    "--resume", "--overwrite", "--force", "--version", "--help", "-h", NULL
};
/* clang-format on */

static void set_option(settings *s, int option, const char *value)
{
    static const char *const methods[] = {"auto", "walk", "bsgs", NULL};
    static const char *const multiples[] = {"auto", "never", "always", NULL};
    static const char *const backends[] = {"auto", "portable", "avx2", "avx512", "neon", NULL};
    const char *name = option_names[option];
    switch (option) {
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
    case OPT_VERSION: print_and_leave("pcurv " PCURV_VERSION "\n");
    default: print_and_leave(help);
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
    const int option = choose("option", name, option_names);
    if (option >= OPT_PROVE && value) fail(EXIT_USAGE, "%s takes no value", name);
    if (option < OPT_PROVE && !value && ++i == argc) fail(EXIT_USAGE, "%s needs a value", name);
    set_option(s, option, value ? value : argv[i]);
    return i;
}

/* Whether the command is about one series, so that first values count. */
static int takes_series(const settings *s)
{
    return s->command == ALGEBRAIC || s->command == EXTEND;
}

static void check_series_settings(const settings *s)
{
    if (s->command >= EXPONENTS && (s->primes.count || s->residues || s->modulus))
        fail(EXIT_USAGE, "'%s' works over Q: leave out %s", command_names[s->command],
             s->residues  ? "--residues"
             : s->modulus ? "--modulus"
                          : "-p");
    if (s->start && !takes_series(s))
        fail(EXIT_USAGE, "--start goes with the commands 'algebraic' and 'extend'");
    if (s->start && s->terms)
        fail(EXIT_USAGE, "--start goes with an equation, and not with --terms");
    if (s->has_offset && !s->terms && !s->start)
        fail(EXIT_USAGE, "--offset goes with --terms or --start");
    if (s->options.max_terms && s->command != ALGEBRAIC)
        fail(EXIT_USAGE, "--max-terms goes with the command 'algebraic'");
    if (s->next && s->command != EXTEND) fail(EXIT_USAGE, "--next goes with the command 'extend'");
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
        fail(EXIT_USAGE, "--summary goes with the commands 'invariants' and 'charpoly'");
    if (s->blocks) return;
    if (s->options.max_degree && s->command != FACTOR && s->command != ALGEBRAIC)
        fail(EXIT_USAGE, "--max-degree goes with the commands 'factor' and 'algebraic'");
    check_series_settings(s);
    if (s->residues && (!s->primes.count || several_primes(&s->primes)))
        fail(EXIT_USAGE, "--residues needs the one prime that the terms are known modulo: use -p");
    if (s->terms &&
        (s->syntax.product || s->syntax.variable || s->syntax.derivation || s->syntax.theta ||
         s->syntax.values || s->syntax.homogenize || s->syntax.system))
        fail(EXIT_USAGE,
             "the input is a list of terms, so the options for reading an equation do not apply");
    if (!s->primes.count && s->modulus) fail(EXIT_USAGE, "--modulus needs a prime: use -p");
    if (!s->primes.count && s->command != SHOW && s->command != FACTOR && s->command < EXPONENTS)
        fail(EXIT_USAGE, "no prime is given: use -p, as in -p 101 (see pcurv --help)");
    if (!has_input)
        fail(EXIT_USAGE, "no equation is given: name a file, - for standard input, or use -e");
}

static void read_arguments(settings *s, int argc, char **argv)
{
    int has_command = 0, options_ended = 0;

    s->shards = 1;
    s->options.error_bits = 64;
    for (int i = 1; i < argc; i++) {
        const char *argument = argv[i];
        if (!options_ended && !strcmp(argument, "--")) {
            options_ended = 1;
        } else if (!options_ended && argument[0] == '-' && argument[1]) {
            i = read_option(s, argc, argv, i);
        } else if (!options_ended && !has_command && find_word(argument, command_names) >= 0) {
            s->command = (command)find_word(argument, command_names);
            has_command = 1;
        } else if (!s->file) {
            s->file = argument;
        } else {
            if (!has_command && access(s->file, F_OK))
                refuse_word("command", s->file, command_names);
            fail(EXIT_USAGE, "two inputs are given, '%s' and '%s'", s->file, argument);
        }
    }
    if (s->file && s->expression && !has_command && access(s->file, F_OK) && s->file[1])
        refuse_word("command", s->file, command_names);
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
