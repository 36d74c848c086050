/* Long integers, and polynomials and operators over Z, against their residues. */

static const pcurv_ff *checking_field(void)
{
    return field_of(((uint64_t)1 << 60) - 93, 1);
}

/* Its limbs are often extreme, which is where a carry or an estimated quotient goes wrong. */
static pcurv_i_int random_integer(size_t most_limbs)
{
    static const uint64_t extremes[] = {0, 1, UINT64_MAX, UINT64_MAX - 1, (uint64_t)1 << 63};
    const size_t length = below(most_limbs + 1);
    uint64_t *limbs = scratch(length);
    pcurv_i_int out = PCURV_INIT;
    for (size_t i = 0; i < length; i++)
        limbs[i] = below(2) ? pcurv_i_random(&random_state) : extremes[below(COUNT(extremes))];
    OK(pcurv_i_int_set_limbs(&scratch_work, &out, limbs, length, (int)below(2)));
    return out;
}

static const char *integer_text(pcurv_i_int a)
{
    const size_t size = (size_t)pcurv_i_decimal_size(a);
    pcurv_i_writer out = pcurv_i_writer_on((char *)scratch(size / 8 + 1), size);
    OK(pcurv_i_put_int(&scratch_work, &out, a));
    CHECK(out.length < size);
    return out.buffer;
}

/* The residue of a decimal text, one digit at a time. */
static uint64_t text_residue(const char *text, const pcurv_i_modulus *m)
{
    uint64_t rest = 0;
    for (const char *c = text + (*text == '-'); *c; c++)
        rest = pcurv_i_add_mod(pcurv_i_mul_mod(rest, 10, m), (uint64_t)(*c - '0'), m->p);
    return *text == '-' ? pcurv_i_sub_mod(0, rest, m->p) : rest;
}

static void check_division(pcurv_i_int a, pcurv_i_int b)
{
    pcurv_i_int quotient = PCURV_INIT, rest = PCURV_INIT, back = PCURV_INIT;
    OK(pcurv_i_int_divide(&scratch_work, &quotient, &rest, a, b));
    OK(pcurv_i_int_add_mul(&scratch_work, &back, rest, quotient, b));
    CHECK(pcurv_i_int_compare(back, a) == 0);
    CHECK(pcurv_i_int_compare(pcurv_i_int_abs(rest), pcurv_i_int_abs(b)) < 0);
    CHECK(!rest.length || rest.negative == a.negative);
}

/* Lehmer's steps against single ones. */
static void check_gcd(pcurv_i_int a, pcurv_i_int b)
{
    pcurv_i_euclid e = PCURV_INIT;
    pcurv_i_int gcd = PCURV_INIT;
    OK(pcurv_i_euclid_start(&scratch_work, &e, a, b, 0));
    while (e.rest[1].length) OK(pcurv_i_euclid_step(&scratch_work, &e));
    OK(pcurv_i_int_gcd(&scratch_work, &gcd, a, b));
    CHECK(pcurv_i_int_compare(gcd, e.rest[0]) == 0);
}

static void test_integers(void)
{
    const pcurv_i_modulus *m = &checking_field()->pcurv_i_mod;
    for (size_t round = 0; round < (quick ? 500 : 10000); round++) {
        const uint64_t mark = pcurv_i_mark(&scratch_work);
        const size_t limbs = round % 50 ? 4 : 2 * PCURV_I_STACK_LIMBS;
        pcurv_i_int a = random_integer(limbs), b = random_integer(limbs), c = random_integer(limbs);
        pcurv_i_int sum = PCURV_INIT;
        pcurv_i_rational read = PCURV_INIT;
        CASE("round %u", (unsigned)round);
        OK(pcurv_i_int_add_mul(&scratch_work, &sum, a, b, c));
        const uint64_t product = pcurv_i_mul_mod(pcurv_i_int_mod(b, m), pcurv_i_int_mod(c, m), m);
        CHECK(pcurv_i_int_mod(sum, m) == pcurv_i_add_mod(pcurv_i_int_mod(a, m), product, m->p));
        if (b.length) check_division(sum, b);

        const char *text = integer_text(sum);
        OK(pcurv_i_rational_from_string(&scratch_work, &read, text, 0, "number", 0));
        CHECK(text_residue(text, m) == pcurv_i_int_mod(sum, m));
        CHECK(pcurv_i_int_compare(read.numerator, sum) == 0);

        OK(pcurv_i_int_mul(&scratch_work, &a, a, c));
        OK(pcurv_i_int_mul(&scratch_work, &b, b, c));
        check_gcd(a, b);
        pcurv_i_release(&scratch_work, mark);
    }
}

static pcurv_i_zpoly random_zpoly(size_t length, size_t most_limbs)
{
    pcurv_i_zpoly out = PCURV_INIT;
    for (size_t m = 0; m < length; m++)
        OK(pcurv_i_zpoly_add_term(&scratch_work, &out, random_integer(most_limbs), m));
    if (length && out.length < length)
        OK(pcurv_i_zpoly_add_term(&scratch_work, &out, pcurv_i_int_of(-6), length - 1));
    return out;
}

static pcurv_i_poly reduced(pcurv_i_zpoly a, const pcurv_ff *field)
{
    pcurv_i_poly out = PCURV_INIT;
    OK(pcurv_i_zpoly_reduce(&scratch_work, &out, a, field));
    return out;
}

static int reduces_to(pcurv_i_zpoly a, pcurv_i_poly image, const pcurv_ff *field)
{
    return a.length == image.length &&
           pcurv_i_equal(reduced(a, field).coeffs, image.coeffs, a.length);
}

static void test_integer_polynomials(void)
{
    const pcurv_ff *field = checking_field();
    pcurv_i_work *w = &scratch_work;
    for (size_t round = 0; round < (quick ? 30 : 500); round++) {
        const uint64_t mark = pcurv_i_mark(w);
        const pcurv_i_zpoly common = random_zpoly(1 + below(4), 3);
        pcurv_i_zpoly a = random_zpoly(1 + below(5), 2), b = random_zpoly(below(5), 2);
        pcurv_i_zpoly result = PCURV_INIT;
        pcurv_i_poly image = PCURV_INIT;
        int divides;
        CASE("round %u", (unsigned)round);
        OK(pcurv_i_poly_mul(w, &image, reduced(a, field), reduced(common, field), field));
        OK(pcurv_i_zpoly_mul(w, &a, a, common));
        OK(pcurv_i_zpoly_mul(w, &b, b, common));
        CHECK(reduces_to(a, image, field));

        OK(pcurv_i_zpoly_gcd(w, &result, a, b));
        OK(pcurv_i_poly_gcd(w, &image, NULL, reduced(a, field), reduced(b, field), field));
        CHECK(result.length == image.length && !pcurv_i_zpoly_leading(result).negative);
        OK(pcurv_i_zpoly_divide(w, &divides, &result, a, common));
        OK(pcurv_i_zpoly_mul(w, &result, result, common));
        CHECK(divides && reduces_to(result, reduced(a, field), field));
        OK(pcurv_i_zpoly_add_term(w, &result, pcurv_i_int_of(1), 0));
        OK(pcurv_i_zpoly_divide(w, &divides, NULL, result, common));
        CHECK(!divides || common.length == 1);

        /* Coefficient k of a(x + c) is the value at c of the Taylor coefficient k. */
        const pcurv_i_int c = random_integer(1);
        const size_t k = below(a.length + 1);
        pcurv_i_int value = PCURV_INIT;
        OK(pcurv_i_zpoly_taylor(w, &result, a, k));
        OK(pcurv_i_zpoly_value(w, &value, result, c));
        OK(pcurv_i_zpoly_shift(w, &a, c));
        CHECK(pcurv_i_int_compare(value, pcurv_i_zpoly_at(a, k)) == 0);

        OK(pcurv_i_zpoly_squarefree(w, &result, a));
        OK(pcurv_i_zpoly_mul(w, &a, a, a));
        OK(pcurv_i_zpoly_squarefree(w, &a, a));
        CHECK(reduces_to(a, reduced(result, field), field));
        pcurv_i_release(w, mark);
    }
}

static pcurv_i_zore random_zore(size_t order, size_t degree)
{
    pcurv_i_zore out = PCURV_INIT;
    OK(pcurv_i_zore_reach(&scratch_work, &out, order + 1));
    for (size_t i = 0; i <= order; i++)
        out.rows[i] = random_zpoly(i < order ? below(degree + 2) : 1 + below(degree + 1), 2);
    return out;
}

static pcurv_i_ore reduced_ore(pcurv_i_ore_ring *ring, const pcurv_i_zore *a)
{
    pcurv_i_ore out = PCURV_INIT;
    OK(pcurv_i_zore_reduce(ring, &out, a));
    return out;
}

static void test_listed_primes(void)
{
    for (uint64_t n = PCURV_I_LARGE_PRIMES - 40; n < PCURV_I_LARGE_PRIMES + 400; n++) {
        uint64_t p = n + 1;
        while (!pcurv_is_prime(p)) p++;
        CHECK(pcurv_i_prime_after(n) == p);
    }
}

static void test_integer_operators(void)
{
    pcurv_i_work *w = &scratch_work;
    pcurv_i_ore_ring ring = pcurv_i_ore_ring_over(w, checking_field());
    for (size_t round = 0; round < (quick ? 20 : 200); round++) {
        const uint64_t mark = pcurv_i_mark(w);
        const int commute = round % 2 == 1;
        const pcurv_i_zore a = random_zore(below(4), 3), b = random_zore(below(4), 3);
        pcurv_i_zore product = PCURV_INIT;
        pcurv_i_ore expected = reduced_ore(&ring, &a), right = reduced_ore(&ring, &b);
        CASE("round %u", (unsigned)round);
        OK((commute ? pcurv_i_zore_mul_commuting : pcurv_i_zore_compose)(w, &product, &a, &b));
        OK(pcurv_i_ore_mul(&ring, &expected, &right, commute));
        pcurv_i_ore image = reduced_ore(&ring, &product);
        CHECK(pcurv_i_ore_equal(&image, &expected, ring.field));

        OK(pcurv_i_zore_normalize(w, &product));
        OK(pcurv_i_ore_normalize(&ring, &expected));
        image = reduced_ore(&ring, &product);
        CHECK(pcurv_i_zore_degree(&product) == pcurv_i_ore_degree(&expected));
        CHECK(same_ore(&ring, &image, &expected));
        pcurv_i_release(w, mark);
    }
}
