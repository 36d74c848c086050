/* Symmetric powers: the rule against true ones, and the argument about the Ising operator. */

enum { MONOMIALS = 36, BASE_ORDER = 5 };

/* Lists the exponents of the monomials of a degree, and returns their number. */
static size_t list_monomials(size_t exponents[][BASE_ORDER], size_t variables, size_t degree)
{
    size_t count = 0;
    for (uint64_t code = 0; code < pcurv_i_sat_pow(degree + 1, variables); code++) {
        size_t rest = (size_t)code, total = 0;
        memset(exponents[count], 0, sizeof *exponents);
        for (size_t i = 0; i < variables; i++, rest /= degree + 1)
            total += exponents[count][i] = rest % (degree + 1);
        count += total == degree;
    }
    return count;
}

/* Sets `out` to the system Y' = N Y / x that the monomials in the solutions of a nilpotent one
 * satisfy, extended by `extra` more rows that depend on it at random. `linked[i]` says whether
 * y_i' is y_(i+1) / x, or zero. Returns the order of the symmetric power. */
static size_t symmetric_system(pcurv_equation *out, const int *linked, size_t variables,
                               size_t power, size_t extra, const pcurv_ff *field)
{
    size_t exponents[MONOMIALS + 1][BASE_ORDER];
    const size_t order = list_monomials(exponents, variables, power), n = order + extra;
    uint64_t *coeffs = scratch(2 * (n * n + 1));
    for (size_t row = 0; row < order; row++) {
        for (size_t i = 0; i + 1 < variables; i++) {
            size_t image[BASE_ORDER];
            memcpy(image, exponents[row], sizeof image);
            if (!linked[i] || !image[i]--) continue;
            image[i + 1]++;
            for (size_t column = 0; column < order; column++)
                if (!memcmp(image, exponents[column], sizeof image))
                    coeffs[2 * (row * n + column)] = exponents[row][i];
        }
    }
    for (size_t row = order; row < n; row++)
        for (size_t column = 0; column < row; column++) coeffs[2 * (row * n + column)] = below(2);
    coeffs[2 * n * n + 1] = 1;
    OK(pcurv_equation_system(out, field, coeffs, n, 1, &env));
    return order;
}

static void test_true_symmetric_powers(void)
{
    static const size_t shapes[][2] = {{2, 2}, {2, 6}, {3, 2}, {4, 2},
                                       {3, 3}, {5, 2}, {3, 5}, {4, 4}};
    pcurv_equation equation = PCURV_INIT;
    pcurv_result result = PCURV_INIT;
    pcurv_sym_verdict verdict = PCURV_INIT;
    for (size_t i = 0; i < (quick ? 4 : COUNT(shapes)); i++) {
        const size_t variables = shapes[i][0], power = shapes[i][1];
        /* The least prime for which the rule is claimed. */
        uint64_t p = power * (variables - 1) + 1;
        while (!pcurv_is_prime(p)) p++;
        for (size_t code = 0; code < (size_t)1 << variables; code++) {
            const size_t extra = code % 2 * 2;
            size_t same = 0;
            int linked[BASE_ORDER] = {0};
            for (size_t k = 0; k + 1 < variables; k++) linked[k] = (code >> (k + 1) & 1) != 0;
            CASE("Sym^%u of order %u, links %u", (unsigned)power, (unsigned)variables,
                 (unsigned)code);
            const size_t order =
                symmetric_system(&equation, linked, variables, power, extra, field_of(p, 1));
            OK(pcurv_invariants(&result, &equation, NULL, &env));
            OK(pcurv_symmetric_power(&verdict, result.blocks, result.solutions, order, &env));
            CHECK(result.nilpotent && verdict.survivors > 0 && verdict.least_prime >= p);
            for (const pcurv_sym_case *c = verdict.cases; c < verdict.cases + verdict.count; c++)
                same += c->power == power && c->count == result.solutions &&
                        !memcmp(c->blocks, result.blocks, c->count * sizeof *c->blocks);
            CHECK(extra || same == 1);
        }
    }
    pcurv_equation_clear(&equation);
    pcurv_result_clear(&result);
    pcurv_sym_verdict_clear(&verdict);
}

static void test_ising_argument(void)
{
    const size_t blocks[] = {3, 5, 2, 5, 3, 5}, roomy[] = {5, 5, 5, 3, 3, 1, 1},
                 large[] = {500, 500, 1}, empty[] = {3, 0};
    pcurv_sym_verdict verdict = PCURV_INIT;
    OK(pcurv_symmetric_power(&verdict, blocks, 6, 21, &env));
    CHECK(!verdict.survivors && verdict.excluded == 9 && verdict.least_prime == 23 &&
          verdict.cases[0].obstruction == 7);
    OK(pcurv_symmetric_power(&verdict, roomy, 7, 21, &env));
    CHECK(verdict.survivors == 1 && !verdict.cases[0].obstruction && verdict.cases[0].base[1] == 3);
    OK(pcurv_symmetric_power(&verdict, blocks, 6, 2, &env));
    CHECK(!verdict.survivors && !verdict.count);
    OK(pcurv_symmetric_power(&verdict, large, 2, 120, &env));
    CHECK(verdict.survivors == 1 && verdict.excluded > 64 && verdict.count == 65);
    REFUSED(pcurv_symmetric_power(&verdict, blocks, 6, 24, &env), PCURV_INVALID, "from 2 to 23");
    REFUSED(pcurv_symmetric_power(&verdict, large, 3, 21, &env), PCURV_LIMIT, "limit");
    REFUSED(pcurv_symmetric_power(&verdict, empty, 2, 3, &env), PCURV_INVALID, "length 0");
    pcurv_sym_verdict_clear(&verdict);
}
