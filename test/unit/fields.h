/* Fields and their extensions. */

/* Multiplies by doubling and adding. */
static uint64_t slow_mul_mod(uint64_t a, uint64_t b, uint64_t p)
{
    uint64_t out = 0;
    for (; b; b /= 2, a = 2 * a % p)
        if (b % 2) out = (out + a) % p;
    return out;
}

static void test_primality(void)
{
    static const uint64_t pseudoprimes[] = {2047,
                                            1373653,
                                            25326001,
                                            UINT64_C(3215031751),
                                            UINT64_C(2152302898747),
                                            UINT64_C(3474749660383),
                                            UINT64_C(341550071728321),
                                            UINT64_C(3825123056546413051),
                                            UINT64_C(4611686014132420609)};
    for (uint32_t n = 0; n < 20000; n++) {
        int prime = n > 1;
        for (uint32_t k = 2; k * k <= n; k++) prime = prime && n % k;
        CHECK(pcurv_is_prime(n) == prime);
    }
    for (size_t i = 0; i < COUNT(pseudoprimes); i++) CHECK(!pcurv_is_prime(pseudoprimes[i]));
    CHECK(pcurv_is_prime(((uint64_t)1 << 61) - 1) && pcurv_is_prime(((uint64_t)1 << 62) - 57));
    CHECK(!pcurv_is_prime(((uint64_t)1 << 62) + 135));
}

static void test_prime_fields(void)
{
    for (size_t i = 0; i < EDGE_PRIMES; i++) {
        const pcurv_ff *field = field_of(edge_prime(i), 1);
        const uint64_t p = field->p, *a = random_elements(300, field),
                       *b = random_elements(300, field);
        uint64_t c = 0, dot = 0;
        CASE("p = %.0f", (double)p);
        for (size_t k = 0; k < 300; k++) {
            pcurv_ff_mul(&c, a + k, b + k, field);
            CHECK(c == slow_mul_mod(a[k], b[k], p));
            dot = (dot + c) % p;
            CHECK(pcurv_i_dot_mod(a, 1, b, 1, k + 1, &field->pcurv_i_mod) == dot);
            CHECK(a[k] ? !pcurv_ff_inv(&c, a + k, field) && slow_mul_mod(c, a[k], p) == 1
                       : pcurv_ff_inv(&c, a + k, field) == PCURV_SINGULAR);
        }
        pcurv_ff_set_int(&c, INT64_MIN, field);
        CHECK((c + ((uint64_t)1 << 63)) % p == 0);
    }
}

static void test_logarithms(void)
{
    for (unsigned e = 0; e < 64; e++) CHECK(pcurv_i_log2_256((uint64_t)1 << e) == 256 * e);
    CHECK(pcurv_i_log2_256(3) == 405 && pcurv_i_log2_256(1000003) == 5102 &&
          pcurv_i_log2_256(UINT64_MAX) == 16383);
}

/* The number of monic irreducible polynomials, by trying every modulus. */
static void test_irreducible_counts(void)
{
    static const unsigned known[][3] = {{2, 1, 2},  {2, 2, 1},  {2, 6, 9},
                                        {2, 9, 56}, {3, 4, 18}, {5, 3, 40}};
    for (size_t i = 0; i < COUNT(known); i++) {
        const unsigned p = known[i][0], degree = known[i][1];
        unsigned found = 0;
        for (uint64_t code = 0; code < pcurv_i_sat_pow(p, degree); code++) {
            uint64_t modulus[10] = {0}, rest = code;
            pcurv_ff field;
            for (unsigned j = 0; j < degree; j++, rest /= p) modulus[j] = rest % p;
            modulus[degree] = 2 * p - 1;
            found += pcurv_ff_init_modulus(&field, p, modulus, degree, &env) == PCURV_OK;
        }
        CHECK(found == known[i][2]);
    }
}

static void test_extension_arithmetic(void)
{
    for (size_t i = 0; i < EDGE_PRIMES; i += 2) {
        const pcurv_ff *field = field_of(edge_prime(i), 2 + below(i < 4 ? 12 : 4));
        const size_t s = field->degree;
        const uint64_t p = field->p, *a = random_elements(1, field), *b = random_elements(1, field);
        uint64_t *slow = scratch(2 * s), *c = scratch(s), *d = scratch(s);
        CASE("p = %.0f, degree %u", (double)p, (unsigned)s);
        for (size_t j = 0; j < s * s; j++)
            slow[j / s + j % s] = (slow[j / s + j % s] + slow_mul_mod(a[j / s], b[j % s], p)) % p;
        for (size_t top = 2 * s - 1; top >= s; top--)
            for (size_t j = 0; j < s; j++)
                slow[top - s + j] =
                    (slow[top - s + j] + p - slow_mul_mod(slow[top], field->modulus[j], p)) % p;
        pcurv_ff_mul(c, a, b, field);
        CHECK(pcurv_i_equal(c, slow, s));
        if (pcurv_ff_inv(d, b, field) == PCURV_OK) {
            pcurv_ff_mul(c, c, d, field);
            CHECK(pcurv_i_equal(c, a, s));
        }
        pcurv_i_copy(c, a, s);
        for (size_t j = 0; j < s; j++) pcurv_ff_frobenius(c, c, 1, field);
        CHECK(pcurv_i_equal(c, a, s));
        pcurv_ff_neg(c, a, field);
        pcurv_ff_add(c, c, a, field);
        CHECK(pcurv_ff_inv(d, c, field) == PCURV_SINGULAR);
    }
}

static void test_towers(void)
{
    static const size_t towers[][3] = {{2, 1, 5}, {2, 2, 3}, {2, 3, 4},      {3, 2, 2},
                                       {3, 4, 3}, {7, 3, 1}, {1000003, 2, 3}};
    for (size_t i = 0; i < COUNT(towers); i++) {
        const pcurv_ff *base = field_of(towers[i][0], towers[i][1]);
        pcurv_ext ext;
        OK(pcurv_ext_init(&ext, base, towers[i][2], &env));
        const size_t n = ext.field.degree;
        uint64_t *x = scratch(n), *y = scratch(n), *z = scratch(n), *minpoly = scratch(2 * n);
        for (int round = 0; round < 10; round++) {
            uint64_t *a = random_elements(1, base), *b = random_elements(1, base),
                     *point = random_elements(1, &ext.field);
            size_t degree = 0, orbit = 1;
            pcurv_ext_embed(x, a, &ext);
            pcurv_ext_embed(y, b, &ext);
            pcurv_ff_mul(x, x, y, &ext.field);
            pcurv_ff_mul(a, a, b, base);
            pcurv_ext_embed(z, a, &ext);
            CHECK(pcurv_i_equal(x, z, n));

            if (!round) point = x;
            for (;; orbit++) {
                pcurv_ff_frobenius(y, point, orbit * base->degree, &ext.field);
                if (pcurv_i_equal(y, point, n)) break;
            }
            OK(pcurv_ext_minpoly(minpoly, &degree, point, &ext, &env));
            CHECK(degree == orbit && pcurv_i_is_one(minpoly + degree * base->degree, base));
            CHECK(pcurv_i_is_root(pcurv_i_view(minpoly, degree + 1, base), point, &ext));
        }
    }
}
