/* Reading the command line into the settings. */
#ifndef COMMAND_OPTIONS_H
#define COMMAND_OPTIONS_H

#include "system.h"
#include "quota.h"
#include "message.h"
#include "words.h"
#include "help.h"
#include "primes.h"
#include "settings.h"
#include "values.h"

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

static void set_product(settings *s, pcurv_product product)
{
    if (s->syntax.product && s->syntax.product != product)
        fail(EXIT_USAGE, "--commutative and --compose exclude each other");
    s->syntax.product = product;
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
    if (command_word && works_only_over_q(s->command) && s->primes.count && !s->file &&
        !s->expression && is_file(command_word)) {
        s->file = command_word;
        s->command = INVARIANTS;
    }
    check_file(s, command_word != NULL);
    const int implies_primes =
        s->primes.count || s->summary || s->residues || s->modulus || s->output;
    if (!command_word && !implies_primes) s->command = REPORT;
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

#endif
