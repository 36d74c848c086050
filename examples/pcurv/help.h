/* The commands and the options, with the words that --help prints for them. */
#ifndef COMMAND_HELP_H
#define COMMAND_HELP_H

#include "message.h"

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
    EXTEND,
    REPORT,
    COMMANDS
} command;

static const char *const command_names[COMMANDS + 1] = {
    "invariants", "charpoly",  "at",        "matrix", "show",   "sympower", "factor",
    "solutions",  "exponents", "algebraic", "extend", "report", NULL};

typedef struct {
    const char *summary, *details, *example;
} command_help;

static const command_help command_helps[COMMANDS] = {
    {"The invariant factors of the p-curvature. The default with -p.",
     "They are polynomials in T over F_p(X), where X = x^p. They tell whether the\n"
     "p-curvature is zero or nilpotent, and give its Jordan blocks. A sweep over many\n"
     "primes ends with a summary.\n",
     "-p 2..1000 -e 'Dx^2 - x'"},
    {"The characteristic polynomial of the p-curvature.",
     "That is the product of the invariant factors, and is quicker to prove.\n",
     "-p 101 -e 'Dx^2 - x'"},
    {"The matrix of the p-curvature at one point.",
     "It comes with its invariant factors, and the ranks of its powers.\n",
     "--point 3 -p 101 -e 'Dx^2 - x'"},
    {"The whole matrix of the p-curvature.",
     "Its entries are rational functions, whose degree grows like p.\n", "-p 7 -e 'Dx^2 - x'"},
    {"The equation as it was understood.",
     "Without -p, it is shown over Q. For terms, this is the operator that is guessed.\n",
     "-e \"y'' = x*y\""},
    {"Whether a factor can be a symmetric power.",
     "It compares the Jordan blocks of the p-curvature with those of each symmetric\n"
     "power of the given order.\n",
     "--order 21 --blocks 5,5,5,3,3,2"},
    {"The factors of an operator.",
     "Without -p, they are over Q(x). Each is proved irreducible, or proved to have no\n"
     "right factor up to a degree, or called undecided.\n",
     "-e 'Dx^2 - x^2 - 1'"},
    {"A basis of the rational solutions modulo p.",
     "They are given as polynomials, whose degree grows like p.\n", "-p 7 -e 'x*Dx - 3'"},
    {"The singular points of an operator, with their exponents.",
     "It also says which points are irregular, have a logarithm, or are apparent.\n",
     "-e 'theta^2 - x*(theta + 1/2)^2'"},
    {"A proof that a series is algebraic, or that it is not.",
     "The series comes from terms, or from an equation with its first values. For a\n"
     "bare operator, the question is whether all its solutions are algebraic. Where\n"
     "nothing is proved, it gives the evidence of the p-curvature.\n",
     "-e '(n+1)*a(n) = (4*n-2)*a(n-1), a(0) = 1'"},
    {"The recurrence of a series, and its next terms.",
     "They are printed as a b-file of the OEIS.\n",
     "--next 5 -e '1, 2, 6, 20, 70, 252, 924, 3432'"},
    {"One screen on everything below. The default without -p.",
     "It gives the verdict, the operator, the recurrence, the next terms, the\n"
     "exponents, the factors, and the p-curvature at small primes. Each line says\n"
     "whether it is proved, is evidence, or is a guess.\n",
     "-e '1, 1, 2, 5, 14, 42, 132, 429, 1430, 4862, 16796, 58786'"}};

/* Sets of commands. */
enum {
    FOR_ALL = (1 << COMMANDS) - 1,
    FOR_PRIMES = (1 << EXPONENTS) - 1,
    FOR_SERIES = 1 << ALGEBRAIC | 1 << EXTEND | 1 << REPORT,
    FOR_SWEEPS = 1 << INVARIANTS | 1 << CHARPOLY,
    FOR_SEARCHES = FOR_SWEEPS | 1 << SYMPOWER,
    FOR_POINTS = FOR_PRIMES & ~(1 << SHOW),
    FOR_FILES = FOR_ALL & ~(1 << REPORT)
};

/* clang-format off */
/* In the order of the table below. Those from OPT_EGF to OPT_THETA say how the input is read. */
typedef enum {
    OPT_TEXT, OPT_PRIMES, OPT_MODULUS, OPT_RESIDUES, OPT_TERMS,
    OPT_EGF, OPT_OFFSET, OPT_START, OPT_EACH, OPT_COMMUTATIVE, OPT_COMPOSE, OPT_SET, OPT_HOMOGENIZE,
    OPT_SYSTEM, OPT_VAR, OPT_DERIVATION, OPT_THETA,
    OPT_FULL, OPT_SECONDS, OPT_NEXT, OPT_MAX_DEGREE, OPT_MAX_TERMS, OPT_POINT, OPT_ORDER, OPT_BLOCKS,
    OPT_PROVE, OPT_SINGLE_POINT, OPT_EPSILON, OPT_SEED,
    OPT_THREADS, OPT_MEMORY, OPT_FORCE, OPT_METHOD, OPT_MULTIPLE, OPT_BACKEND,
    OPT_JSON, OPT_STRING_INTEGERS, OPT_SUMMARY, OPT_SUMMARY_ONLY, OPT_OUTPUT, OPT_RESUME,
    OPT_OVERWRITE, OPT_SHARD,
    OPT_VERSION, OPT_HELP, OPTIONS
} option_code;
/* clang-format on */

typedef struct {
    const char *name, *value; /* the latter is null if it takes none */
    int commands;
    const char *words;
} option_help;

static const option_help option_helps[OPTIONS] = {
    {"-e", "TEXT", FOR_ALL, "Take this text as the input, instead of a file."},
    {"-p", "5,7,100..200", FOR_PRIMES, "Work modulo these primes, or those listed in @FILE."},
    {"--modulus", "'g^2 + 1'", FOR_PRIMES, "Extend the field by a root g of this polynomial."},
    {"--residues", NULL, FOR_PRIMES, "The input is terms that are known only modulo p."},
    {"--terms", NULL, FOR_ALL, "The input is the terms a(0), a(1), ... of a series."},
    {"--egf", NULL, FOR_ALL, "The series is exponential: divide a(n) by n!."},
    {"--offset", "N", FOR_ALL, "The first term has the index N, instead of 0."},
    {"--start", "'1, 5'", FOR_SERIES, "Take the solution with these first coefficients."},
    {"--each", NULL, FOR_ALL, "The input has many equations, one on each line."},
    {"--commutative", NULL, FOR_ALL, "Read Dx*x as x*Dx, as Maple does."},
    {"--compose", NULL, FOR_ALL, "Read Dx*x as x*Dx + 1, as Sage does."},
    {"--set", "'a=1/7,b=2'", FOR_ALL, "Give values to the parameters of the equation."},
    {"--homogenize", NULL, FOR_ALL, "Accept L y = g, by raising the order by one."},
    {"--system", NULL, FOR_ALL, "Confirm that a constant matrix is the A of Y' = A Y."},
    {"--var", "NAME", FOR_ALL, "This symbol is the variable."},
    {"--derivation", "NAME", FOR_ALL, "This symbol is d/dx."},
    {"--theta", "NAME", FOR_ALL, "This symbol is x d/dx."},
    {"--full", NULL, 1 << REPORT, "Do not abridge the report."},
    {"--seconds", "S", 1 << REPORT, "Give each part of the report S seconds, instead of 2."},
    {"--next", "N", 1 << EXTEND | 1 << REPORT, "Print N terms after the given ones."},
    {"--max-degree", "D", 1 << FACTOR | 1 << ALGEBRAIC | 1 << REPORT,
     "Look for right factors up to the degree D."},
    {"--max-terms", "N", 1 << ALGEBRAIC | 1 << REPORT,
     "Look for an equation with N terms, instead of 1000."},
    {"--point", "A", 1 << AT, "Take the p-curvature at x = A."},
    {"--order", "M", 1 << SYMPOWER, "Ask about a factor of order M."},
    {"--blocks", "5,3,2", 1 << SYMPOWER, "Take these Jordan blocks, instead of an input."},
    {"--prove", NULL, FOR_SEARCHES, "Leave no chance of error."},
    {"--single-point", NULL, FOR_SEARCHES, "Do so with one point of large degree. It is slower."},
    {"--epsilon", "E", FOR_SEARCHES, "Allow this chance of error, instead of 2^-64."},
    {"--seed", "N", FOR_SEARCHES, "Draw other random points."},
    {"--threads", "N", FOR_ALL, "Use N threads, instead of all cores."},
    {"--memory", "SIZE", FOR_ALL, "Use at most this much memory, instead of 2G."},
    {"--force", NULL, FOR_POINTS, "Start even if the work would take more than a day."},
    {"--method", "NAME", FOR_POINTS, "Compute a point by: auto, walk or bsgs."},
    {"--multiple", "WHEN", FOR_POINTS, "Use a shorter recurrence: auto, never or always."},
    {"--backend", "NAME", FOR_ALL, "Use the kernels: auto, portable, avx2, avx512 or neon."},
    {"--json", NULL, FOR_ALL, "Print one JSON object on each line."},
    {"--string-integers", NULL, FOR_PRIMES, "Print JSON, with large integers as strings."},
    {"--summary", NULL, FOR_SWEEPS, "End the JSON lines with the summary of the sweep."},
    {"--summary-only", NULL, FOR_SWEEPS, "Print nothing but the summary of the sweep."},
    {"--output", "FILE", FOR_FILES, "Save the JSON lines in this file, as they finish."},
    {"--resume", NULL, FOR_FILES, "Go on with that file after an interruption."},
    {"--overwrite", NULL, FOR_FILES, "Replace that file if it is there."},
    {"--shard", "K/N", FOR_FILES, "Do only part K of N parts of the work."},
    {"--version", NULL, 0, "Print the version."},
    {"--help", NULL, 0, "Print this help, or that of a command."}};

static int goes_with(option_code chosen, command c)
{
    return option_helps[chosen].commands >> c & 1;
}

static int works_only_over_q(command c)
{
    return !goes_with(OPT_PRIMES, c);
}

static int needs_primes(command c)
{
    return !works_only_over_q(c) && c != SHOW && c != FACTOR;
}

/* The heading of the options that start with this one, or null. */
static const char *option_heading(option_code first)
{
    switch (first) {
    case OPT_TEXT: return "Input";
    case OPT_FULL: return "What to compute";
    case OPT_THREADS: return "Resources";
    case OPT_JSON: return "Output";
    default: return NULL;
    }
}

enum { HELP_COLUMN = 22 };

/* Lists the options of a set of commands. */
static void put_options(string *out, int commands)
{
    const char *heading = NULL;
    for (int i = 0; i < OPTIONS; i++) {
        const option_help *o = &option_helps[i];
        if (option_heading((option_code)i)) heading = option_heading((option_code)i);
        if (commands != FOR_ALL && !(o->commands & commands)) continue;
        if (heading) putf(out, "\n%s\n", heading);
        heading = NULL;
        putf(out, "  %s %-*s%s\n", o->name, HELP_COLUMN - (int)strlen(o->name) - 1,
             o->value ? o->value : "", o->words);
    }
}

static void put_commands(string *out, const char *heading, const command *list, size_t count)
{
    putf(out, "\n%s\n", heading);
    for (size_t i = 0; i < count; i++)
        putf(out, "  %-12s%s\n", command_names[list[i]], command_helps[list[i]].summary);
}

/* What a bare `pcurv` prints. */
static void put_usage(string *out)
{
    static const command over_q[] = {REPORT, ALGEBRAIC, EXTEND, EXPONENTS, FACTOR, SHOW};
    static const command at_primes[] = {INVARIANTS, CHARPOLY, AT, MATRIX, SOLUTIONS, SYMPOWER};
    put(out, "Usage: pcurv [COMMAND] [OPTIONS] (FILE | - | -e TEXT)\n"
             "\n"
             "The input is the first terms of a series, a recurrence, or a linear differential\n"
             "equation. pcurv tells whether it is algebraic, how it factors, and what its\n"
             "p-curvature is. For example:\n"
             "\n"
             "  pcurv -e '1, 1, 2, 5, 14, 42, 132, 429, 1430, 4862, 16796, 58786'\n"
             "  pcurv operator.txt\n"
             "  pcurv -p 1000003 -e 'Dx^2 - x'\n");
    put_commands(out, "Commands over Q (factor and show also work with -p)", over_q,
                 sizeof over_q / sizeof *over_q);
    put_commands(out, "Commands modulo the primes of -p", at_primes,
                 sizeof at_primes / sizeof *at_primes);
    put(out, "\n'pcurv help COMMAND' explains a command. 'pcurv --help' lists every option.\n");
}

static void put_help(string *out)
{
    put_usage(out);
    put_options(out, FOR_ALL);
    put(out, "\nExit status\n"
             "  0  The work is done.\n"
             "  1  Every prime was bad.\n"
             "  2  The input or the usage is wrong.\n"
             "  3  Memory ran out, or a file could not be read or written.\n");
}

static void put_command_help(string *out, command c)
{
    const command_help *help = &command_helps[c];
    putf(out, "Usage: pcurv %s%s [OPTIONS] (FILE | - | -e TEXT)\n\n", command_names[c],
         needs_primes(c) ? " -p PRIMES" : "");
    putf(out, "%s\n%s\nFor example:\n  pcurv %s %s\n", help->summary, help->details,
         command_names[c], help->example);
    put_options(out, 1 << c);
}

#endif
