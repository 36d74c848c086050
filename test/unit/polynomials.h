/* Polynomials: every method against the definition. */

static uint64_t *slow_product(const uint64_t *a, size_t a_length, const uint64_t *b,
                              size_t b_length, const pcurv_ff *field)
{
    const size_t s = field->degree;
    uint64_t *out = scratch((a_length + b_length) * s), *term = scratch(s);
    for (size_t i = 0; i < a_length; i++) {
        for (size_t j = 0; j < b_length; j++) {
            pcurv_ff_mul(term, a + i * s, b + j * s, field);
            pcurv_ff_add(out + (i + j) * s, out + (i + j) * s, term, field);
        }
    }
    return out;
}

static void products_by_each_method(void)
{
    for (size_t i = 0; i < (quick ? 1 : 4) * (size_t)EDGE_PRIMES; i++) {
        const pcurv_ff *field = field_of(edge_prime(i % EDGE_PRIMES), 1);
        pcurv_i_work w;
        pcurv_i_slice x;
        x.b_length = 1 + below(200);
        x.a_length = x.b_length + below(i % 3 ? 100 : 700);
        x.a = random_elements(x.a_length, field);
        x.b = random_elements(x.b_length, field);
        const size_t length = x.a_length + x.b_length - 1;
        x.first = i % 2 ? below(length) : 0;
        x.count = i % 5 ? length - x.first : 1 + below(length - x.first);
        const uint64_t *expected = slow_product(x.a, x.a_length, x.b, x.b_length, field) + x.first;
        OK(pcurv_i_begin(&w, &env));
        for (int method = 0; method < 4; method++) {
            uint64_t *out = scratch(x.count);
            CASE("back end %d, p = %.0f, method %d", (int)env.backend, (double)field->p, method);
            if (method == 0) pcurv_i_mul_schoolbook(&w, out, x, 1, field);
            if (method == 1) OK(pcurv_i_mul_karatsuba(&w, out, x, field));
            /* A small limit on the transform stands for a product beyond the real one. */
            if (method > 1)
                OK(pcurv_i_mul_ntt(&w, out, x, method == 2 ? PCURV_I_MAX_NTT : 64, field));
            CHECK(pcurv_i_equal(out, expected, x.count));
        }
        pcurv_i_end(&w, PCURV_OK);
    }
}

static void test_product_methods(void)
{
    on_every_backend(products_by_each_method);
}

/* The square of -(1 + x + ... + x^(n-1)) has the largest sums, and known coefficients. The lengths
 * go up in small steps, past each point where a transform needs another prime. */
static void longest_sums(void)
{
    pcurv_poly a = PCURV_INIT;
    for (unsigned bits = 6; bits <= 62; bits += quick ? 7 : 1) {
        uint64_t p = (uint64_t)1 << bits;
        while (!pcurv_is_prime(p)) p--;
        const pcurv_ff *field = field_of(p, 1);
        for (size_t n = 250; n < (quick ? 5000 : bits % 8 ? 20000 : 80000); n = 2 * n + 5) {
            uint64_t *ones = scratch(n);
            size_t wrong = 0;
            for (size_t i = 0; i < n; i++) ones[i] = p - 1;
            CASE("back end %d, %u bits, length %u", (int)env.backend, bits, (unsigned)n);
            OK(pcurv_poly_set(&a, field, ones, n, &env));
            OK(pcurv_poly_mul(&a, &a, &a, &env));
            for (size_t i = 0; i < a.length; i++)
                wrong += a.coeffs[i] != pcurv_i_min(i + 1, 2 * n - 1 - i) % p;
            CHECK(!wrong && a.length == 2 * n - 1);
            pcurv_i_drop(&scratch_work, ones);
        }
    }
    pcurv_poly_clear(&a);
}

static void test_longest_sums(void)
{
    on_every_backend(longest_sums);
}

static const pcurv_ff *some_field(size_t round)
{
    return field_of(edge_prime(round * 7 % EDGE_PRIMES), round % 4 == 3 ? 2 + below(2) : 1);
}

static void test_products_and_division(void)
{
    pcurv_poly a = PCURV_INIT, b = a, c = a, q = a, r = a;
    for (size_t round = 0; round < (quick ? 12 : 80); round++) {
        const pcurv_ff *field = some_field(round);
        const size_t most = round % 3 ? 20 : 700, first = below(most), count = below(most);
        CASE("round %u", (unsigned)round);
        random_poly(&a, below(most), field);
        random_poly(&b, 1 + below(most), field);
        const uint64_t *product = slow_product(a.coeffs, a.length, b.coeffs, b.length, field);
        const size_t length = a.length + b.length, start = pcurv_i_min(first, length);
        OK(pcurv_poly_set(&c, field, product + start * field->degree,
                          pcurv_i_min(count, length - start), &env));
        OK(pcurv_poly_mul_middle(&q, &a, &b, first, count, &env));
        CHECK(same_poly(&q, &c));

        /* Dividing a b + c by b gives back a and c. */
        OK(pcurv_poly_mul(&q, &a, &b, &env));
        CHECK(pcurv_i_equal(q.coeffs, product, q.length * field->degree) &&
              q.length == (a.length ? length - 1 : 0));
        random_poly(&c, below(b.length), field);
        OK(pcurv_poly_add(&q, &q, &c, &env));
        OK(pcurv_poly_divrem(&q, &r, &q, &b, &env));
        CHECK(same_poly(&q, &a) && same_poly(&r, &c));

        /* The gcd of a b and (a + 1) b is b, made monic. */
        OK(pcurv_poly_mul(&q, &a, &b, &env));
        OK(pcurv_poly_add(&r, &q, &b, &env));
        OK(pcurv_poly_gcd(&c, &q, &r, &env));
        OK(pcurv_poly_divrem(NULL, &r, &b, &c, &env));
        CHECK(c.length == b.length && !r.length &&
              pcurv_i_is_one(c.coeffs + (c.length - 1) * field->degree, field));
    }
    pcurv_poly_clear(&a);
    pcurv_poly_clear(&b);
    pcurv_poly_clear(&c);
    pcurv_poly_clear(&q);
    pcurv_poly_clear(&r);
}

static void test_taylor_shift(void)
{
    pcurv_poly a = PCURV_INIT, shifted = a;
    for (size_t round = 0; round < (quick ? 12 : 60); round++) {
        const pcurv_ff *field = some_field(round);
        const size_t s = field->degree;
        const uint64_t *c = random_elements(1, field);
        CASE("round %u", (unsigned)round);
        random_poly(&a, round % 3 ? below(30) : 190 + below(300), field);
        OK(pcurv_poly_taylor_shift(&shifted, &a, c, &env));
        /* Repeated synthetic division by x - c. */
        uint64_t *term = scratch(s);
        for (size_t i = 0; i + 1 < a.length; i++) {
            for (size_t j = a.length - 1; j-- > i;) {
                pcurv_ff_mul(term, a.coeffs + (j + 1) * s, c, field);
                pcurv_ff_add(a.coeffs + j * s, a.coeffs + j * s, term, field);
            }
        }
        CHECK(same_poly(&a, &shifted));
    }
    pcurv_poly_clear(&a);
    pcurv_poly_clear(&shifted);
}

static void test_values(void)
{
    pcurv_poly a = PCURV_INIT, b = a;
    for (size_t round = 0; round < (quick ? 12 : 72); round++) {
        const pcurv_ff *field = some_field(round);
        const size_t s = field->degree, length = 1 + below((size_t)pcurv_i_min64(field->p, 150)),
                     count = below(300);
        const uint64_t start = round % 2 ? field->p - below(2) * pcurv_i_min64(field->p, 20)
                                         : pcurv_i_random(&random_state) >> 2;
        uint64_t *points = scratch((length + count) * s), *values = scratch((length + count) * s),
                 *shifted = scratch(count * s);
        CASE("round %u", (unsigned)round);
        random_poly(&a, length, field);
        for (size_t i = 0; i < length + count; i++)
            points[i * s] = (i < length ? i : start + i - length) % field->p;
        OK(pcurv_poly_evaluate(values, &a, points, length + count, &env));
        OK(pcurv_poly_interpolate(&b, field, points, values, length, &env));
        CHECK(same_poly(&a, &b));
        OK(pcurv_poly_shift_samples(shifted, field, values, length - 1, start, count, &env));
        CHECK(pcurv_i_equal(shifted, values + length * s, count * s));
    }
    pcurv_poly_clear(&a);
    pcurv_poly_clear(&b);
}

static void test_chinese_remainders(void)
{
    static const char *const coprime[] = {"x^3", "(x + 1)^2", "1", "3*(x^2 + x + 1)^2"};
    pcurv_poly moduli[4] = {PCURV_INIT}, residues[4] = {PCURV_INIT}, a = PCURV_INIT, b = a;
    for (size_t round = 0; round < 8; round++) {
        const pcurv_ff *field = field_of(round % 2 ? 2 : 1000003, 1 + round % 3);
        random_poly(&a, 2 + round, field);
        for (size_t i = 0; i < 4; i++) {
            OK(pcurv_poly_parse(&moduli[i], field, coprime[i], "x", &env));
            OK(pcurv_poly_sub(&residues[i], &a, &moduli[i], &env));
        }
        OK(pcurv_poly_crt(&b, residues, moduli, 4, &env));
        CHECK(same_poly(&a, &b));
        OK(pcurv_poly_parse(&moduli[2], field, "x", "x", &env));
        REFUSED(pcurv_poly_crt(&b, residues, moduli, 4, &env), PCURV_SINGULAR, "share a factor");
    }
    clear_polys(moduli, 4);
    clear_polys(residues, 4);
    pcurv_poly_clear(&a);
    pcurv_poly_clear(&b);
}
