/* The checks that the verdicts rest on, each with an input that is made to get past all the others.
 * test/mutations shows that these tests fail without them. */

/* The first `count` primes after `start`, as the text of their product. */
static const char *prime_product(uint64_t start, size_t count)
{
    const size_t size = 24 * count;
    pcurv_i_writer out = pcurv_i_writer_on((char *)scratch(size / 8), size);
    for (uint64_t p = start + 1; count; p++) {
        if (!pcurv_is_prime(p)) continue;
        pcurv_i_put_number(&out, p);
        if (--count) pcurv_i_put_char(&out, '*');
    }
    return out.buffer;
}

/* A pattern with the text `value` for each #. */
static const char *filled(const char *pattern, const char *value)
{
    const size_t size = strlen(pattern) * (strlen(value) + 1) + 1;
    pcurv_i_writer out = pcurv_i_writer_on((char *)scratch(size / 8 + 1), size);
    for (const char *c = pattern; *c; c++) {
        if (*c == '#')
            pcurv_i_put(&out, value);
        else
            pcurv_i_put_char(&out, *c);
    }
    return out.buffer;
}

static void read_composed(pcurv_source *source, const char *text)
{
    pcurv_syntax syntax = PCURV_INIT;
    syntax.product = PCURV_PRODUCT_COMPOSE;
    CASE("%.190s", text);
    OK(pcurv_source_read(source, text, strlen(text), &syntax, &env));
}

static pcurv_i_zore zore_of_text(const char *text)
{
    pcurv_source source = PCURV_INIT;
    pcurv_i_zore out = PCURV_INIT;
    read_composed(&source, text);
    OK(pcurv_i_source_exact(&scratch_work, &out, &source));
    pcurv_source_clear(&source);
    return out;
}

/* Factors a text over Q(x), and checks the product at a prime that played no part. */
static void factor_text(pcurv_factorization *out, const char *text, size_t max_degree)
{
    pcurv_i_ore_ring ring = pcurv_i_ore_ring_over(&scratch_work, checking_field());
    pcurv_source source = PCURV_INIT;
    pcurv_options options = PCURV_INIT;
    pcurv_i_ore factors[12];
    options.max_degree = max_degree;
    read_composed(&source, text);
    OK(pcurv_source_factorize(out, &source, &options, &env));
    for (size_t i = 0; i < out->count; i++)
        factors[i] = ore_of_text(&ring, exact_text(&out->factors[i].exact));
    pcurv_i_ore whole = ore_of_text(&ring, lifted_text(&source));
    CHECK(multiplies_to(&ring, factors, out->count, &whole));
}

/* A coefficient that vanishes at the primes of the lift, and at the first few of the proof. */
static void test_lifts_are_proved(void)
{
    pcurv_factorization list = PCURV_INIT;
    for (size_t count = 1; count <= 9; count += 4) {
        char hidden[400];
        snprintf(hidden, sizeof hidden, "%.90s*%.290s", prime_product(PCURV_I_LARGE_PRIMES, 3),
                 prime_product(PCURV_I_PROOF_PRIMES, count));
        const pcurv_i_zore a = zore_of_text(filled("Dx + 1 + #*x", hidden));
        CHECK(pcurv_i_zore_degree(&a) == 1);

        /* Here it is in a factor, and not in the operator that the product is compared with. */
        const pcurv_i_zore whole = zore_of_text("(Dx + 1)*(Dx - x)");
        const pcurv_i_zore right = zore_of_text("Dx - x");
        int holds;
        OK(pcurv_i_prove_product(&scratch_work, &holds, &whole, &a, &right));
        CHECK(!holds);
    }

    /* The first candidate for the cofactor is Dx + 1. */
    const pcurv_i_zore whole =
        zore_of_text(filled("(Dx + 1 + #*x)*(Dx - x)", prime_product(PCURV_I_LARGE_PRIMES, 2)));
    const pcurv_i_zore right = zore_of_text("Dx - x");
    pcurv_i_proved_split split = PCURV_INIT;
    split.right = right;
    OK(pcurv_i_find_left(&scratch_work, &split, &whole));
    CHECK(pcurv_i_zore_degree(&split.left) == 1);
    pcurv_factorization_clear(&list);
}

/* Each text grows by one rule, which the bound must cover. */
static void test_height_bounds(void)
{
    static const char *const texts[] = {"Dx + 1000000000000000000000000000000000000000000000000000",
                                        "Dx + (2^100*x + 1)*(2^100*x + 3)",
                                        "Dx + (3*x + 5)^100",
                                        "Dx^30*(x^1000 + 1)",
                                        "Dx^20*(1/(x + 2^50))",
                                        "theta^60 + 1",
                                        "Dx + 2^100/(x + 1) + 1/(x + 2^100)",
                                        "Dx + x/1000000007 + 1/1000000009 + x^2/1000000021",
                                        "Dx + (1/1000000007)^9",
                                        "[[2^100/(x + 1), 1/(x + 2^100)], [0, 0]]",
                                        "a(n) = n^40*a(n - 500)"};
    pcurv_source source = PCURV_INIT;
    for (size_t i = 0; i < COUNT(texts); i++) {
        const pcurv_i_zore a = zore_of_text(texts[i]);
        uint64_t bound, largest = 0;
        read_composed(&source, texts[i]);
        OK(pcurv_i_program_bits(&scratch_work, &bound, &source));
        for (const pcurv_i_zpoly *row = a.rows; row < a.rows + a.count; row++)
            for (size_t m = 0; m < row->length; m++)
                largest = pcurv_i_max64(largest, pcurv_i_int_bits(row->coeffs[m]));
        CHECK(largest > 64 && largest <= bound + 1);
    }
    pcurv_source_clear(&source);
}

static pcurv_i_zpoly zpoly_of_text(const char *text)
{
    return zore_of_text(filled("Dx + #", text)).rows[0];
}

static size_t gcd_degree(const char *a, const char *b)
{
    pcurv_i_zpoly gcd = PCURV_INIT;
    OK(pcurv_i_zpoly_gcd(&scratch_work, &gcd, zpoly_of_text(a), zpoly_of_text(b)));
    return gcd.length - 1;
}

/* Modulo the first primes, these polynomials have a larger gcd than they do over Z. */
static void test_gcds_are_proved(void)
{
    const char *hidden = prime_product(PCURV_I_LARGE_PRIMES, 3);
    CHECK(gcd_degree("(x + 1)*(x + 2)", filled("(x + 1 + #)*(x + 3)", hidden)) == 0);
    CHECK(gcd_degree(filled("(x + 1 + #)*(x + 3)", hidden), "(x + 1)*(x + 2)") == 0);
    /* And here a smaller one. */
    CHECK(gcd_degree(filled("(#*x + 1)*(x + 2)", hidden), filled("(#*x + 1)*x", hidden)) == 1);
}

/* A verdict modulo a prime where the order drops would be about another operator. */
static void test_bad_primes_give_no_verdict(void)
{
    static const uint64_t starts[] = {PCURV_I_EXCLUDING_PRIMES, PCURV_I_PRIMES_OF_SMALL,
                                      PCURV_I_GUESSING_PRIMES};
    pcurv_factorization list = PCURV_INIT;
    for (size_t i = 0; i < COUNT(starts); i++) {
        factor_text(&list, filled("(#*Dx + 1)*(Dx^2 - x)", prime_product(starts[i], 2)), 0);
        CHECK(list.count == 2);
    }
    pcurv_factorization_clear(&list);
}

static pcurv_status refuse_to_split(pcurv_i_conclusion *out, const pcurv_i_right_factor *found)
{
    (void)out;
    (void)found;
    return PCURV_OK;
}

static void start_test(pcurv_i_norton *test, const char *text, uint64_t p, size_t degree)
{
    static const pcurv_options options = PCURV_INIT;
    pcurv_i_ore_ring ring = pcurv_i_ore_ring_over(&scratch_work, field_of(p, 1));
    const pcurv_i_ore a = ore_of_text(&ring, text);
    CASE("%.190s", text);
    OK(pcurv_i_norton_init(&scratch_work, test, &a, degree, &options, ring.field));
}

/* Whether the decisive pairs prove that there is no small factor, if none that shows is taken. */
static int is_proved_by(pcurv_i_norton *test, const pcurv_i_choices *choices)
{
    pcurv_i_conclusion conclusion = PCURV_INIT;
    conclusion.orders.r = test->sides->count - 1;
    conclusion.orders.excluded = (unsigned char *)scratch(conclusion.orders.r);
    conclusion.split = refuse_to_split;
    OK(pcurv_i_try_decisive(&conclusion, test, choices, PCURV_I_BY_EXPONENTS));
    return conclusion.no_small_factor;
}

static pcurv_i_choices choices_at_zero(pcurv_i_norton *test)
{
    pcurv_i_choices choices = PCURV_INIT;
    OK(pcurv_i_place_choices(&test->ring, &choices, test->sides, scratch(1)));
    return choices;
}

#define ELLIPTIC "theta^2 - x*(theta + 1/2)^2"

static void test_only_both_spins_prove(void)
{
    pcurv_i_norton test;
    start_test(&test, ELLIPTIC, 100003, 20);
    for (int side = 0; side < PCURV_I_SIDES; side++) {
        const pcurv_i_choices choices = choices_at_zero(&test);
        CHECK(is_proved_by(&test, &choices));
        /* With no term determined, the spin is inconclusive. */
        choices.decisive[side].items->start.count = 0;
        CHECK(!is_proved_by(&test, &choices));
    }

    /* A factor that shows and is not taken, as when it does not lift, leaves no proof. */
    start_test(&test, "(theta + 1/3 - x)*(theta - 2*x)", 100003, 20);
    pcurv_i_choices choices = choices_at_zero(&test);
    CHECK(choices.decisive->count == 2 && !is_proved_by(&test, &choices));

    /* This prime is too small for the degree of the adjoint. */
    start_test(&test, "theta^2 - x*theta - x^40 - x", 61, 20);
    choices = choices_at_zero(&test);
    CHECK(choices.decisive->count == 1 && !is_proved_by(&test, &choices));
}

/* The right factor has the degree 1, and shows only through the adjoint of the left one, of 30. */
static void test_adjoint_is_spun_further(void)
{
    pcurv_i_norton test;
    start_test(&test, "(theta + 1/3 - x^30 - x^7)*(theta - 2*x)", 100003, 1);
    const pcurv_i_choices choices = choices_at_zero(&test);
    CHECK(choices.decisive->count == 2 && !is_proved_by(&test, &choices));
}

/* Whether a choice starts a solution that is not zero. */
static int is_local_solution(pcurv_i_norton *test, const pcurv_i_local_solution *v)
{
    enum { TERMS = 12 };
    pcurv_i_expansion e;
    uint64_t *terms;
    size_t made;
    OK(pcurv_i_ore_expand(&test->ring, &e, &test->sides[v->side], v->place));
    OK(pcurv_i_local_series(&scratch_work, &terms, &made, &e, v->start, TERMS));
    return made == TERMS && !pcurv_i_all_zero(terms, TERMS * (e.order + 1));
}

static void test_decisive_exponents(void)
{
    static const struct {
        const char *text;
        size_t at_zero, in_all; /* decisive pairs */
    } cases[] = {{ELLIPTIC, 1, 3},
                 {"theta*(theta - 2) - x*(theta + 1/3)*(theta + 10/3)", 1, 4},
                 {"theta*(theta - 1/2) - x*(theta + 1/3)*(theta + 1/5)", 2, 6},
                 /* The exponents 0 and 1 have no logarithm. */
                 {"Dx^2 - x", 0, 0},
                 /* At an irregular point, a simple exponent is tried, but decides nothing. */
                 {"x*theta^2 + theta - 1/3", 0, 1}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        pcurv_i_norton test;
        pcurv_i_choices all = PCURV_INIT;
        start_test(&test, cases[i].text, 100003, 5);
        const pcurv_i_choices at_zero = choices_at_zero(&test);
        CHECK(at_zero.decisive->count == cases[i].at_zero);
        CHECK(at_zero.others.count == (cases[i].at_zero ? 0U : 2U));
        OK(pcurv_i_exponent_choices(&test.ring, &all, test.sides));
        CHECK(all.decisive->count == cases[i].in_all);
        for (int side = 0; side < PCURV_I_SIDES; side++)
            for (size_t k = 0; k < all.decisive[side].count; k++)
                CHECK(is_local_solution(&test, &all.decisive[side].items[k]));
    }
}

/* The image of E is decisive only if it is a simple module, and then v and v* go together. */
static void test_decisive_eigenspaces(void)
{
    static const struct {
        const char *text;
        size_t pairs;
    } cases[] = {{ELLIPTIC, 1}, {"Dx^2", 0}, {"(Dx - 1)^2*(Dx - 5)", 1}, {"(Dx - 1)*(Dx - 5)", 2}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        pcurv_i_norton test;
        pcurv_i_choices choices = PCURV_INIT;
        start_test(&test, cases[i].text, 10007, 5);
        const pcurv_i_orders orders = {test.sides->count - 1, (unsigned char *)scratch(1)};
        OK(pcurv_i_curvature_choices(&test, &choices, orders));
        CHECK(choices.decisive[0].count == cases[i].pairs);
        CHECK(choices.decisive[1].count == cases[i].pairs);
    }
}

/* An order is excluded only if no choice among the factors of the characteristic polynomial has it.
 */
static void test_excluded_orders(void)
{
    static const char *const cases[][2] = {{"(Dx - 1)^4", "000"},
                                           {"(Dx^2 + 1)^2", "101"},
                                           {"(Dx^3 + Dx + 1)*(Dx - 1)", "010"},
                                           {"Dx^4 + Dx + 1", "111"}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        pcurv_i_norton test;
        start_test(&test, cases[i][0], 7, 0);
        const pcurv_i_orders orders = {4, (unsigned char *)scratch(1)};
        int nilpotent;
        OK(pcurv_i_exclude_at_points(&test.ring, orders, &nilpotent, test.sides, 1, 0,
                                     test.options));
        for (size_t k = 1; k < 4; k++) CHECK(orders.excluded[k] == cases[i][1][k - 1] - '0');
    }
}

/* Proves the invariant factors of a 2 by 2 matrix over F_7, from the points of several seeds. */
static void check_proved_factors(const char *const entries[4], uint64_t degree, uint64_t unlucky,
                                 const char *expected)
{
    poly_matrix matrix = PCURV_INIT;
    const pcurv_black_box box = box_of(&matrix, entries, degree, unlucky, field_of(7, 1));
    pcurv_result result = PCURV_INIT;
    pcurv_options options = PCURV_INIT;
    options.mode = PCURV_MODE_PROVE;
    for (options.seed = 0; options.seed < 8; options.seed++) {
        OK(pcurv_black_box_invariants(&result, &box, &options, &env));
        CASE("%.190s", text_of(&result));
        CHECK(result.proved && !strcmp(text_of(&result), expected));
    }
    pcurv_result_clear(&result);
    clear_polys(matrix.entries, 4);
}

static void test_unlucky_points(void)
{
    static const char *const hidden[] = {"0", "X^7 - X", "0", "0"};
    static const char *const mixed[] = {"X^3 - X + 1", "0", "0", "1"};
    check_proved_factors(hidden, 0, 7, "[[T^2, 1]]");
    check_proved_factors(mixed, 3, 3, "[[T^2 + (-X^3 + X - 2)*T + X^3 - X + 1, 1]]");

    /* For this profile, W is largest at its second part. */
    static const size_t profile[8] = {4, 3, 1};
    pcurv_i_box box = PCURV_INIT;
    box.size = COUNT(profile);
    box.unlucky = 1;
    box.unlucky_per_pair = 1;
    CHECK(pcurv_i_certificate_bound(&box, profile) == 12);
}

/* A candidate for a shorter recurrence is taken only if the operator divides it. */
static void test_multiples_are_proved(void)
{
    static const char *const candidates[] = {"Dx*(Dx - x)", "Dx^2 - x"};
    pcurv_equation equation = PCURV_INIT, candidate = PCURV_INIT;
    pcurv_i_multiple_search search = PCURV_INIT;
    search.ring = pcurv_i_ore_ring_over(&scratch_work, field_of(10007, 1));
    search.point = scratch(1);
    search.route.equation = &equation;
    search.best = &candidate;
    OK(pcurv_equation_parse(&equation, search.ring.field, "Dx - x", &env));
    for (size_t i = 0; i < COUNT(candidates); i++) {
        search.route.multiple = NULL;
        OK(pcurv_equation_parse(&candidate, search.ring.field, candidates[i], &env));
        OK(pcurv_i_prove_multiple(&search));
        CHECK((search.route.multiple != NULL) == (i == 0));
    }
    pcurv_equation_clear(&equation);
    pcurv_equation_clear(&candidate);
}

/* No input makes a false factor or a false solution, so these checks are handed one. */
static void test_answers_are_checked(void)
{
    pcurv_i_norton test;
    start_test(&test, "(Dx + x)*(Dx - x)", 10007, 5);
    pcurv_i_ore parts[2] = {test.sides[0], PCURV_INIT};
    pcurv_i_modular_parts m = {test.ring, parts, 0, 1};
    pcurv_i_conclusion conclusion = PCURV_INIT;
    const pcurv_i_local_solution solution = PCURV_INIT;
    pcurv_i_right_factor found = {&test, PCURV_I_BY_EXPONENTS, &solution, 1, PCURV_INIT};
    conclusion.state = &m;
    found.spun.factor = ore_of_text(&test.ring, "Dx - 2*x");
    OK(pcurv_i_split_modular(&conclusion, &found));
    CHECK(!conclusion.right_order);

    pcurv_equation equation = PCURV_INIT;
    const uint64_t x[2] = {0, 1};
    const pcurv_i_poly y = pcurv_i_view(x, 2, test.ring.field);
    OK(pcurv_equation_parse(&equation, test.ring.field, "x*Dx - 2", &env));
    CHECK(pcurv_i_check_solution(&scratch_work, &equation, &y, 1) == PCURV_INVALID);
    pcurv_equation_clear(&equation);
}
