/* The application of Bostan, Caruso and Schost. The Ising operator L_77, known modulo 32647, has a
 * nilpotent factor L_23. Can that be L_21 L_2, with L_21 a symmetric power?
 *
 *     ising [SEED]          on a stand-in for L_77, with the same bidegree and rank table
 *     ising FILE ORDER      on the operator in a file, for a factor of that order */
#include <stdio.h>
#include <stdlib.h>
#include "pcurv.h"

enum { PRIME = 32647, POINT = 15, TEXT_SIZE = 8 << 20 };

static char text[TEXT_SIZE];
static pcurv_error error;

static void check(pcurv_status status)
{
    if (!status) return;
    fprintf(stderr, "ising: %s\n", error.message);
    exit(2);
}

static unsigned draw(uint64_t *state, unsigned bound)
{
    *state = *state * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    return (unsigned)(*state >> 33) % bound;
}

/* Writes a random operator of bidegree (116, 54), times a hypergeometric one of order 23. When the
 * parameters of the latter rise in runs of b alphas and b betas, each pair of runs gives a
 * nilpotent block of length b. */
static void write_stand_in(uint64_t seed)
{
    static const int blocks[] = {5, 5, 5, 3, 3, 2};
    unsigned parameters[2][23], value = 0, counts[2] = {0, 0};
    for (int run = 0; run < 12; run++)
        for (int i = 0; i < blocks[run / 2]; i++)
            parameters[run % 2][counts[run % 2]++] = value += 1 + draw(&seed, 700);

    char *end = text + sprintf(text, "(0");
    for (int i = 0; i <= 54; i++)
        for (int m = 0; m <= 116; m++)
            end += sprintf(end, " + %u*x^%d*Dx^%d", 1 + draw(&seed, PRIME - 1), m, i);
    for (int beta = 1; beta >= 0; beta--) {
        end += sprintf(end, "%s", beta ? ")*(1" : " - x");
        for (int i = 0; i < 23; i++) end += sprintf(end, "*(theta + %u)", parameters[beta][i]);
    }
    sprintf(end, ")");
}

static size_t read_file(const char *path)
{
    FILE *file = fopen(path, "rb");
    const size_t size = file ? fread(text, 1, TEXT_SIZE, file) : 0;
    if (!file || ferror(file) || size == TEXT_SIZE) {
        fprintf(stderr, "ising: cannot read '%s', or it is 8 MiB or more\n", path);
        exit(2);
    }
    fclose(file);
    return size;
}

static void print_list(const char *before, const size_t *list, size_t count, const char *after)
{
    fputs(before, stdout);
    for (size_t i = 0; i < count; i++) printf("%s%lu", i ? ", " : "", (unsigned long)list[i]);
    fputs(after, stdout);
}

static void judge(const size_t *blocks, size_t count, size_t order, const pcurv_env *env)
{
    pcurv_sym_verdict verdict = PCURV_INIT;
    check(pcurv_symmetric_power(&verdict, blocks, count, order, env));
    for (size_t i = 0; i < verdict.count; i++) {
        const pcurv_sym_case *c = &verdict.cases[i];
        print_list("  Sym^", &c->power, 1, " of ");
        print_list("", c->base, c->base_count, " is ");
        print_list("", c->blocks, c->count, c->obstruction ? ": does not fit\n" : ": fits\n");
    }
    print_list(verdict.survivors ? "  no obstruction to a symmetric power of order "
                                 : "  excluded: a factor that is a symmetric power of order ",
               &order, 1, "\n");
    printf("  (the rule holds for p >= %lu)\n", (unsigned long)verdict.least_prime);
    pcurv_sym_verdict_clear(&verdict);
}

int main(int argc, char **argv)
{
    const uint64_t point = POINT;
    pcurv_env env = PCURV_INIT;
    pcurv_ff field;
    pcurv_source source = PCURV_INIT;
    pcurv_equation equation = PCURV_INIT;
    pcurv_local local = PCURV_INIT;
    pcurv_result result = PCURV_INIT;
    char *rest = text;
    const unsigned long number = argc > 1 ? strtoul(argv[argc - 1], &rest, 10) : 1;
    const size_t order = argc > 2 ? number : 21;
    if (argc > 3 || *rest) {
        fputs("usage: ising [SEED] | ising FILE ORDER\n", stderr);
        return 2;
    }

    env.error = &error;
    check(pcurv_ff_init(&field, PRIME, &env));
    if (argc > 2) {
        check(pcurv_source_read(&source, text, read_file(argv[1]), NULL, &env));
        check(pcurv_source_reduce(&equation, &source, &field, &env));
    } else {
        write_stand_in(number);
        check(pcurv_equation_parse(&equation, &field, text, &env));
    }
    printf("%s of bidegree (%lu, %lu), p = %d\n", argc > 2 ? "operator" : "stand-in",
           (unsigned long)equation.degree, (unsigned long)equation.order, PRIME);

    check(pcurv_at(&local, &equation, &point, NULL, &env));
    printf("at x = %d, the ranks of the powers of the nilpotent part:", POINT);
    for (size_t m = 0; m <= local.blocks[0]; m++)
        printf(" %lu", (unsigned long)(local.ranks[m] - local.ranks[equation.order]));
    print_list("\nso its blocks there are ", local.blocks, local.nullity, "\n");
    judge(local.blocks, local.nullity, order, &env);

    /* At an unlucky point the blocks split, and the argument would prove nothing. */
    check(pcurv_invariants(&result, &equation, NULL, &env));
    print_list("over F_p(X), its blocks are ", result.blocks, result.solutions, "");
    if (result.proved) puts(" (proved)");
    if (!result.proved) printf(" (chance of error at most 2^-%u)\n", result.error_bits);
    judge(result.blocks, result.solutions, order, &env);

    pcurv_result_clear(&result);
    pcurv_local_clear(&local);
    pcurv_equation_clear(&equation);
    pcurv_source_clear(&source);
    return 0;
}
