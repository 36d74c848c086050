/* Matrices: products, elimination and invariant factors. */

static uint64_t *slow_mat_product(const uint64_t *a, const uint64_t *b, size_t rows, size_t inner,
                                  size_t columns, const pcurv_ff *field)
{
    const size_t s = field->degree;
    uint64_t *out = scratch(rows * columns * s), term[PCURV_MAX_FIELD_DEGREE];
    for (size_t i = 0; i < rows * columns; i++) {
        for (size_t k = 0; k < inner; k++) {
            pcurv_ff_mul(term, a + (i / columns * inner + k) * s,
                         b + (k * columns + i % columns) * s, field);
            pcurv_ff_add(out + i * s, out + i * s, term, field);
        }
    }
    return out;
}

static void random_mat(pcurv_mat *out, size_t rows, size_t columns, const pcurv_ff *field)
{
    OK(pcurv_mat_set(out, field, rows, columns, random_elements(rows * columns, field), &env));
}

static void matrix_products(void)
{
    static const size_t limits[][3] = {{9, 9, 9}, {24, 40, 50}, {3, 900, 70}, {2, 9000, 3}};
    pcurv_mat a = PCURV_INIT, b = a, c = a;
    for (size_t i = 0; i < EDGE_PRIMES * COUNT(limits); i += quick ? 3 : 1) {
        const pcurv_ff *field = field_of(edge_prime(i / COUNT(limits)), i % 20 ? 1 : 2);
        size_t n[3];
        for (size_t k = 0; k < 3; k++)
            n[k] = limits[i % COUNT(limits)][k] - below(limits[i % COUNT(limits)][k] / 3 + 1);
        CASE("back end %d, p = %.0f, inner %u", (int)env.backend, (double)field->p, (unsigned)n[1]);
        random_mat(&a, n[0], n[1], field);
        random_mat(&b, n[1], n[2], field);
        for (int extreme = 0; extreme < 2; extreme++) {
            OK(pcurv_mat_mul(&c, &a, &b, &env));
            CHECK(pcurv_i_equal(c.entries,
                                slow_mat_product(a.entries, b.entries, n[0], n[1], n[2], field),
                                n[0] * n[2] * field->degree));
            for (size_t k = 0; k < n[0] * n[1]; k++) a.entries[k] = field->p - 1;
            for (size_t k = 0; k < n[1] * n[2]; k++) b.entries[k] = field->p - 1;
        }
    }
    pcurv_mat_clear(&a);
    pcurv_mat_clear(&b);
    pcurv_mat_clear(&c);
}

static void test_matrix_products(void)
{
    on_every_backend(matrix_products);
}

/* Sums of the largest centred residues, of either sign, at primes all over the narrow range. */
static void narrow_sums(void)
{
    enum { ROWS = 2, COLUMNS = PCURV_I_NARROW_CUTOFF * PCURV_I_MAX_LANES + 1 };
    pcurv_mat a = PCURV_INIT, b = a, c = a;
    for (size_t p = PCURV_I_NARROW_BOUND - 1; p > 1; p -= 1 + below(quick ? p - 1 : p / 20 + 1)) {
        while (!pcurv_is_prime(p)) p--;
        const pcurv_ff *field = field_of(p, 1);
        const size_t inner = COLUMNS + below(200);
        CASE("back end %d, p = %u, inner %u", (int)env.backend, (unsigned)p, (unsigned)inner);
        random_mat(&a, ROWS, inner, field);
        random_mat(&b, inner, COLUMNS, field);
        /* The columns start their extreme terms at different places, and so with other sums. */
        for (size_t k = 0; k < inner; k++) {
            for (size_t i = 0; i < ROWS; i++) a.entries[i * inner + k] = (p / 2 + i % 2) % p;
            for (size_t j = 0; j < COLUMNS && j <= k; j++) b.entries[k * COLUMNS + j] = p / 2;
        }
        OK(pcurv_mat_mul(&c, &a, &b, &env));
        const uint64_t *expected =
            slow_mat_product(a.entries, b.entries, ROWS, inner, COLUMNS, field);
        CHECK(pcurv_i_equal(c.entries, expected, (size_t)ROWS * COLUMNS));
    }
    pcurv_mat_clear(&a);
    pcurv_mat_clear(&b);
    pcurv_mat_clear(&c);
}

static void test_narrow_sums(void)
{
    on_every_backend(narrow_sums);
}

#ifdef PCURV_I_X86
/* AVX2 computes in doubles, under whatever rounding the caller has chosen. */
static void test_rounding_modes(void)
{
    static const unsigned modes[] = {_MM_ROUND_DOWN, _MM_ROUND_UP, _MM_ROUND_TOWARD_ZERO};
    const unsigned usual = _MM_GET_ROUNDING_MODE();
    const int was_quick = quick;
    quick = 1;
    if (pcurv_backend_available(PCURV_BACKEND_AVX2)) env.backend = PCURV_BACKEND_AVX2;
    for (size_t i = 0; i < COUNT(modes); i++) {
        _MM_SET_ROUNDING_MODE(modes[i]);
        products_by_each_method();
        longest_sums();
        matrix_products();
    }
    _MM_SET_ROUNDING_MODE(usual);
    env.backend = PCURV_BACKEND_AUTO;
    quick = was_quick;
}
#endif

/* Sets `p` to a random invertible matrix, and `inverse` to its inverse. */
static void random_basis(pcurv_mat *p, pcurv_mat *inverse, size_t n, const pcurv_ff *field)
{
    do random_mat(p, n, n, field);
    while (pcurv_mat_inverse(inverse, p, &env) == PCURV_SINGULAR);
}

static void test_elimination(void)
{
    pcurv_mat a = PCURV_INIT, p = a, inverse = a, kernel = a;
    for (size_t round = 0; round < 40; round++) {
        const pcurv_ff *field = some_field(round);
        const size_t rows = below(12), columns = below(12),
                     rank = below(pcurv_i_min(rows, columns) + 1);
        size_t found;
        CASE("round %u", (unsigned)round);
        OK(pcurv_mat_set(&a, field, rows, columns, NULL, &env));
        pcurv_i_set_diagonal(a.entries, rank, columns, field);
        random_basis(&p, &inverse, rows, field);
        OK(pcurv_mat_mul(&a, &p, &a, &env));
        random_basis(&p, &inverse, columns, field);
        OK(pcurv_mat_mul(&a, &a, &p, &env));
        OK(pcurv_mat_mul(&p, &p, &inverse, &env));
        for (size_t i = 0; i < columns * columns * field->degree; i++)
            CHECK(p.entries[i] == (i % ((columns + 1) * field->degree) == 0));

        OK(pcurv_mat_rank(&found, &a, &env));
        CHECK(found == rank);
        OK(pcurv_mat_kernel(&kernel, &a, &env));
        OK(pcurv_mat_rank(&found, &kernel, &env));
        OK(pcurv_mat_mul(&a, &a, &kernel, &env));
        CHECK(found == columns - rank && kernel.columns == found &&
              pcurv_i_all_zero(a.entries, rows * found * field->degree));
    }
    pcurv_mat_clear(&a);
    pcurv_mat_clear(&p);
    pcurv_mat_clear(&inverse);
    pcurv_mat_clear(&kernel);
}

enum { MOST_FACTORS = 64 };

/* Sets `chain` to monic polynomials that each divide the next. Kind 0 gives powers of T, kind 1 a
 * scalar, and kind 2 many small factors: there a random vector is least likely to be cyclic. */
static size_t plant_chain(pcurv_poly *chain, size_t *count, size_t kind, const pcurv_ff *field)
{
    const size_t s = field->degree, most = 1 + below(MOST_FACTORS - 16);
    pcurv_poly step = PCURV_INIT;
    size_t n = 0;
    for (*count = 0; n + (*count ? chain[*count - 1].length + 5 : 0) < most; ++*count) {
        OK(pcurv_poly_parse(&chain[*count], field, "1", "T", &env));
        if (*count) OK(pcurv_poly_mul(&chain[*count], &chain[*count], &chain[*count - 1], &env));
        for (size_t more = kind == 1 ? !*count : below(3) + !*count; more; more--) {
            const size_t degree = kind < 2 ? 1 : 1 + below(3);
            uint64_t *coeffs = kind ? random_elements(degree + 1, field) : scratch(2 * s);
            pcurv_ff_set_int(coeffs + degree * s, 1, field);
            OK(pcurv_poly_set(&step, field, coeffs, degree + 1, &env));
            OK(pcurv_poly_mul(&chain[*count], &chain[*count], &step, &env));
        }
        n += chain[*count].length - 1;
    }
    pcurv_poly_clear(&step);
    return n;
}

static void test_planted_frobenius_forms(void)
{
    pcurv_poly chain[MOST_FACTORS] = {PCURV_INIT}, found[MOST_FACTORS] = {PCURV_INIT},
               product = PCURV_INIT;
    pcurv_mat a = PCURV_INIT, p = a, inverse = a;
    for (size_t round = 0; round < (quick ? 30 : 300); round++) {
        const pcurv_ff *field = round % 2 ? field_of(2, 1) : some_field(round / 2);
        const size_t s = field->degree;
        size_t count;
        const size_t n = plant_chain(chain, &count, pcurv_i_min(round % 5, 2), field);
        CASE("round %u", (unsigned)round);
        OK(pcurv_mat_set(&a, field, n, n, NULL, &env));
        for (size_t k = 0, at = 0; k < count; at += chain[k++].length - 1) {
            const size_t degree = chain[k].length - 1;
            pcurv_i_set_diagonal(a.entries + (at * n + at + 1) * s, degree - 1, n, field);
            pcurv_i_neg(a.entries + ((at + degree - 1) * n + at) * s, chain[k].coeffs, degree,
                        field);
        }
        random_basis(&p, &inverse, n, field);
        OK(pcurv_mat_mul(&a, &p, &a, &env));
        OK(pcurv_mat_mul(&a, &a, &inverse, &env));

        OK(pcurv_mat_invariant_factors(found, &a, &env));
        for (size_t i = 0; i < n; i++)
            CHECK(i + count < n ? found[i].length == 1
                                : same_poly(&found[i], &chain[i + count - n]));
        OK(pcurv_mat_minpoly(&product, &a, &env));
        CHECK(same_poly(&product, &chain[count - 1]));
        OK(pcurv_mat_charpoly(&product, &a, &env));
        for (size_t k = 1; k < count; k++) OK(pcurv_poly_mul(chain, chain, chain + k, &env));
        CHECK(same_poly(&product, chain));
    }
    clear_polys(chain, MOST_FACTORS);
    clear_polys(found, MOST_FACTORS);
    pcurv_poly_clear(&product);
    pcurv_mat_clear(&a);
    pcurv_mat_clear(&p);
    pcurv_mat_clear(&inverse);
}

/* The nullity of g(A) is the sum of the degrees of gcd(g, I_j), and those for all monic g of degree
 * up to n determine the I_j. */
static void check_by_nullities(const pcurv_mat *a, const pcurv_poly *factors)
{
    const size_t n = a->rows;
    const uint64_t p = a->field->p;
    pcurv_poly g = PCURV_INIT, gcd = g;
    pcurv_mat value = PCURV_INIT;
    for (uint64_t code = p; code < 2 * pcurv_i_sat_pow(p, n); code++) {
        uint64_t coeffs[5] = {0};
        size_t length = 0, rank, nullity = 0;
        for (uint64_t rest = code; rest; rest /= p) coeffs[length++] = rest % p;
        OK(pcurv_poly_set(&g, a->field, coeffs, length, &env));
        OK(pcurv_mat_set(&value, a->field, n, n, NULL, &env));
        while (length--) {
            OK(pcurv_mat_mul(&value, &value, a, &env));
            for (size_t i = 0; i < n * n; i += n + 1)
                value.entries[i] = (value.entries[i] + coeffs[length]) % p;
        }
        for (size_t i = 0; i < n; i++) {
            OK(pcurv_poly_gcd(&gcd, &g, factors + i, &env));
            nullity += gcd.length - 1;
        }
        OK(pcurv_mat_rank(&rank, &value, &env));
        CHECK(rank + nullity == n);
    }
    pcurv_poly_clear(&g);
    pcurv_poly_clear(&gcd);
    pcurv_mat_clear(&value);
}

static void test_every_tiny_matrix(void)
{
    static const size_t sizes[][3] = {{2, 0, 1}, {2, 1, 1}, {2, 3, 1}, {3, 2, 1},
                                      {5, 2, 1}, {3, 3, 7}, {2, 4, 23}};
    pcurv_poly factors[4] = {PCURV_INIT};
    pcurv_mat a = PCURV_INIT;
    for (size_t i = 0; i < (quick ? 4 : COUNT(sizes)); i++) {
        const pcurv_ff *field = field_of(sizes[i][0], 1);
        const size_t n = sizes[i][1];
        OK(pcurv_mat_set(&a, field, n, n, NULL, &env));
        for (uint64_t code = 0; code < pcurv_i_sat_pow(field->p, n * n); code += sizes[i][2]) {
            uint64_t rest = code;
            for (size_t k = 0; k < n * n; k++, rest /= field->p) a.entries[k] = rest % field->p;
            CASE("p = %u, matrix %u", (unsigned)field->p, (unsigned)code);
            OK(pcurv_mat_invariant_factors(factors, &a, &env));
            check_by_nullities(&a, factors);
        }
    }
    clear_polys(factors, 4);
    pcurv_mat_clear(&a);
}
