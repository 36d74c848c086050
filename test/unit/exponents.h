/* Exponents and logarithms that are planted, and the bounds and verdicts that follow from them. */

/* The scheme of a text, as "place: exponents, flags" for each place. */
static const char *scheme_text(const char *text, pcurv_grouping grouping)
{
    enum { SIZE = 2000 };
    static const char *const logarithms[] = {"", " log", " unknown"};
    pcurv_i_writer out = pcurv_i_writer_on((char *)scratch(SIZE / 8), SIZE);
    pcurv_source source = PCURV_INIT;
    pcurv_scheme scheme = PCURV_INIT;
    read_composed(&source, text);
    OK(pcurv_source_exponents(&scheme, &source, grouping, &env));
    for (const pcurv_place *p = scheme.places; p < scheme.places + scheme.count; p++) {
        pcurv_i_put(&out, p->point ? p->point : p->formula ? p->formula : "infinity");
        pcurv_i_put(&out, p->regular ? ":" : ": irregular");
        for (size_t k = 0; k < p->count; k++) {
            pcurv_i_put(&out, " ");
            pcurv_i_put(&out, p->exponents[k]);
        }
        pcurv_i_put(&out, logarithms[p->logarithm]);
        pcurv_i_put(&out, p->apparent ? " apparent;" : ";");
    }
    pcurv_scheme_clear(&scheme);
    pcurv_source_clear(&source);
    CASE("%.80s => %.110s", text, out.buffer);
    return out.buffer;
}

static int has_place(const char *text, const char *place)
{
    return strstr(scheme_text(text, PCURV_GROUP_BY_POINTS), place) != NULL;
}

static void test_known_schemes(void)
{
    static const char *const cases[][2] = {
        {ELLIPTIC, "0: 0 0 log;1: 0 0 log;infinity: 1/2 1/2 log;"},
        {"Dx^2 - x", "infinity: irregular;"},
        {"Dx^2", "infinity: -1 0;"},
        {"x*Dx^2 - 2*Dx", "0: 0 3 apparent;infinity: -3 0;"},
        {"x*theta^2 + theta - 1/3", "0: irregular 1/3;infinity: 0 0 log;"},
        {"(x^2 - 2)*Dx - 1", "x^2 - 2:;infinity: 0;"},
        /* The roots of one irreducible piece and of another differ in their exponents alone. */
        {"Dx - x/(x^2 - 2) - 14*x/(x^2 + 1)/3", "x^2 - 2: 1/2;x^2 + 1: 7/3;infinity: -17/3;"},
        /* Modulo every prime, one of the three quadratics has a root. */
        {"(theta^2 - 2)*(theta^2 - 3)*(theta^2 - 6)", "0:;infinity:;"},
        {"theta*(theta - 10^30)", "0: 0 1000000000000000000000000000000 apparent;"
                                  "infinity: -1000000000000000000000000000000 0;"}};
    for (size_t i = 0; i < COUNT(cases); i++)
        CHECK(!strcmp(scheme_text(cases[i][0], PCURV_GROUP_BY_POINTS), cases[i][1]));
    CHECK(!strcmp(scheme_text(ELLIPTIC, PCURV_GROUP_BY_EXPONENTS),
                  "x^2 - x: 0 0 log;infinity: 1/2 1/2 log;"));
}

/* The operator of Gauss in f(x), with the exponents c and c + gap at the roots of f. It has no
 * logarithm there just if a + c is an integer from 1 - gap to 0. */
static void test_planted_exponents(void)
{
    static const char *const places[][3] = {{"3*x + 2", "3", "-2/3"},
                                            {"5*x^2 + x - 1", "10*x + 1", "5*x^2 + x - 1"},
                                            {"2*x^5 - x - 7", "10*x^4 - 1", "2*x^5 - x - 7"}};
    for (size_t round = 0; round < (quick ? 9 : 120); round++) {
        const char *const *f = places[round % 3];
        const int gap = 1 + (int)below(12), a = 2 - (int)below(16), c = 7 * ((int)below(9) - 4) + 3;
        char theta[80], text[600], expected[100];
        snprintf(theta, sizeof theta, "((%s)/(%s)*Dx - (%d)/7)", f[0], f[1], c);
        snprintf(text, sizeof text, "%s*(%s - %d) - (%s)*(%s + (%d))*(%s + 1/5)", theta, theta, gap,
                 f[0], theta, a, theta);
        snprintf(expected, sizeof expected, "%s: %d/7 %d/7%s;", f[2], c, c + 7 * gap,
                 a <= 0 && a > -gap ? "" : " log");
        CHECK(has_place(text, expected));
    }
}

/* The first primes see another exponent, none at all, or no logarithm. */
static void test_exponents_are_proved(void)
{
    const char *hidden = prime_product(PCURV_I_LARGE_PRIMES, 1);
    CHECK(has_place(filled("theta - 20 - #", hidden), "0: 2305843009213693987 apparent;"));
    CHECK(has_place(filled("#*theta - 1", hidden), "0: 1/2305843009213693967;"));
    CHECK(has_place(filled("theta*(theta - 1) - #*x", hidden), "0: 0 1 log;"));
    CHECK(has_place("theta^2 - 3^90", "0: -2954312706550833698643 2954312706550833698643;"));
    CHECK(has_place("(x^2 - 2)*Dx - 2*x*3^45", "x^2 - 2: 2954312706550833698643 apparent;"));
    CHECK(!strcmp(scheme_text(filled("(x^2 - 1 - #)*Dx - x", hidden), PCURV_GROUP_BY_POINTS),
                  "x^2 - 2305843009213693968: 1/2;infinity: -1;"));
}

static pcurv_i_factor_bound bound_of(const char *text, int adjoint)
{
    const pcurv_i_zore a = zore_of_text(text);
    pcurv_i_scheme scheme;
    pcurv_i_factor_bound bound;
    OK(pcurv_i_find_scheme(&scratch_work, &scheme, &a));
    OK(pcurv_i_bound_factors(&scratch_work, &bound, NULL, &scheme, adjoint));
    return bound;
}

/* The bounds cover a planted factor, and the adjoint of its cofactor. */
static void test_degree_bounds(void)
{
    for (int n = 1; n < (quick ? 4 : 30); n++) {
        char text[200];
        /* The factor of Legendre's polynomial has the degree n, and so has its cofactor. */
        snprintf(text, sizeof text, "(1 - x^2)*Dx^2 - 2*x*Dx + %d", n * (n + 1));
        for (int adjoint = 0; adjoint < 2; adjoint++) {
            const pcurv_i_factor_bound bound = bound_of(text, adjoint);
            CHECK(bound.possible && bound.degree == (uint64_t)n + 2);
        }
        /* These two are adjoint. */
        snprintf(text, sizeof text, "theta*(theta - 1/3) - x*(theta - %d)*(theta + 1/5)", n);
        const pcurv_i_factor_bound dual = bound_of(text, 1);
        snprintf(text, sizeof text, "Dx*(x*Dx + 1/3) - (x*Dx + 1 + %d)*(x*Dx + 4/5)", n);
        CHECK(dual.possible && dual.degree == bound_of(text, 0).degree);
    }
    /* The root 1 is simple, with a negative exponent, and the root 0 is mild. */
    CHECK(bound_of("(x - 1)*Dx^2 + 6*Dx", 0).degree == 6);
    CHECK(bound_of("x*Dx^2 - 6*Dx", 0).degree == 7);
    CHECK(!bound_of(ELLIPTIC, 0).possible && !bound_of("Dx^2 - x", 0).possible);
}

static pcurv_operator_factor only_factor(const char *text, size_t max_degree)
{
    pcurv_factorization list = PCURV_INIT;
    factor_text(&list, text, max_degree);
    CHECK(list.count == 1);
    const pcurv_operator_factor factor = *list.factors;
    pcurv_factorization_clear(&list);
    return factor;
}

#define LEGENDRE(n) "(1 - x^2)*Dx^2 - 2*x*Dx + " #n "*(" #n " + 1)"

static void test_irreducibility_over_q(void)
{
    pcurv_operator_factor f = only_factor(ELLIPTIC, 0);
    CHECK(f.verdict == PCURV_IRREDUCIBLE && f.absolute);
    f = only_factor(LEGENDRE(81 / 2), 0);
    CHECK(f.verdict == PCURV_IRREDUCIBLE && f.absolute);

    /* Each of these has a factor past the search. */
    f = only_factor(LEGENDRE(100), 40);
    CHECK(f.verdict == PCURV_NO_SMALL_FACTOR && f.needed_degree == 102 && !f.absolute);
    f = only_factor(LEGENDRE(5000), 0);
    CHECK(f.verdict == PCURV_NO_SMALL_FACTOR && f.needed_degree == 5002);
    f = only_factor("Dx^2 - 2*x*Dx + 80", 0);
    CHECK(f.verdict == PCURV_NO_SMALL_FACTOR && !f.needed_degree);

    /* This one splits over Q(sqrt(2)), and has no rational exponent. */
    CHECK(!only_factor("theta^2 - 2", 0).absolute);
    CHECK(only_factor("Dx^4 + 1", 0).verdict == PCURV_IRREDUCIBLE);

    /* Where the coefficients have a common factor, the adjoint is that of another operator. */
    const pcurv_i_zore whole =
        zore_of_text(filled("x*Dx^2 + x + #", prime_product(PCURV_I_PRIMES_OF_SMALL, 1)));
    const pcurv_i_reach reach = {5, 5, 1};
    const pcurv_options options = PCURV_INIT;
    uint64_t p = PCURV_I_PRIMES_OF_SMALL;
    for (int good = 0; good < 2; good++) {
        pcurv_i_norton test;
        OK(pcurv_i_next_test(&scratch_work, &test, &p, &whole, reach, &options));
        CHECK(test.covers_all == good);
    }
}

/* A pair whose image is a plane proves irreducibility only over this field. */
static void test_absolute_needs_a_line(void)
{
    pcurv_i_norton test;
    pcurv_i_choices choices = PCURV_INIT;
    pcurv_i_conclusion conclusion = PCURV_INIT;
    pcurv_i_curvatures at;
    start_test(&test, "Dx^2 + 1", 100003, 5);
    test.covers_all = 1;
    OK(pcurv_i_curvatures_init(&test, &at));
    for (int side = 0; side < PCURV_I_SIDES; side++) OK(pcurv_i_take_curvature(&test, &at, side));
    OK(pcurv_i_eigenspace_choices(&scratch_work, &choices, at.psi, 2, at.point, test.ring.field));
    conclusion.orders.r = 2;
    conclusion.orders.excluded = (unsigned char *)scratch(1);
    OK(pcurv_i_try_decisive(&conclusion, &test, &choices, PCURV_I_BY_CURVATURE));
    CHECK(pcurv_i_all_excluded(conclusion.orders) && !conclusion.absolute);
}

static void test_hard_factors(void)
{
    static const struct {
        const char *text;
        size_t count;
    } cases[] = {{"(Dx - 2^40)*(Dx - x)", 2},
                 {"(Dx + 1 + (2^61 + 15)*(2^61 + 21)*x)*(Dx - x)", 2},
                 {"(Dx - 3^50*x)*(Dx + 3^50*x)", 2},
                 {"Dx^2 - 10^60", 2},
                 {"(Dx^3 - 2)^2", 2},
                 {"(Dx^4 + 1)*(Dx^4 - 10*Dx^2 + 1)", 2},
                 {"(x*Dx - 3 + x)*(x*Dx - 1027 + x)*Dx", 3},
                 {LEGENDRE(60), 2}};
    pcurv_factorization list = PCURV_INIT;
    for (size_t i = 0; i < COUNT(cases); i++) {
        factor_text(&list, cases[i].text, 0);
        CHECK(list.count == cases[i].count);
    }
    /* A factor of high degree is not taken where one of low degree will do. */
    factor_text(&list, "(x*Dx - 3)*(x*Dx - 1027)*Dx", 0);
    CHECK(list.count == 3 && list.factors->exact.degree == 1);
    pcurv_factorization_clear(&list);
}

/* The factor of order 4 splits modulo every prime, so only a product of eigenspaces lifts. */
static void test_recombined_factors(void)
{
    enum { PRIMES = 2000 };
    static const pcurv_options options = PCURV_INIT;
    pcurv_i_zore parts[2] = {zore_of_text("(Dx^4 + 1)*(Dx^2 + 1)"), PCURV_INIT};
    pcurv_i_rational_parts q = {&scratch_work, parts, 0, 1, PRIMES, PCURV_INIT};
    const pcurv_i_reach reach = {12, 0, 0};
    pcurv_i_conclusion conclusion = PCURV_INIT;
    pcurv_i_choices choices = PCURV_INIT;
    pcurv_i_norton test;
    uint64_t p = PRIMES;
    conclusion.orders.r = 6;
    conclusion.orders.excluded = (unsigned char *)scratch(1);
    conclusion.split = pcurv_i_split_rational;
    conclusion.state = &q;
    pcurv_i_right_factor waiting[PCURV_I_FAILED_LIFTS];
    q.attempts.whole = parts;
    q.attempts.waiting = waiting;
    q.attempts.accept = pcurv_i_accept_split;
    OK(pcurv_i_next_test(&scratch_work, &test, &p, parts, reach, &options));
    OK(pcurv_i_recombine(&test, &choices, 4));
    OK(pcurv_i_try_others(&conclusion, &test, &choices, PCURV_I_BY_RECOMBINING));
    CHECK(conclusion.right_order == 4 && pcurv_i_zore_degree(parts + 1) == 0);
}

static void count_stage(void *state, const char *phrase)
{
    size_t *counts = (size_t *)state;
    counts[0] += strstr(phrase, "computing the p-curvature") != NULL;
    counts[1] += strstr(phrase, "kills a series") != NULL;
}

/* What is dear is not done where something cheap settles the matter. */
static void test_cheap_tests_first(void)
{
    size_t counts[2] = {0, 0};
    pcurv_env watched = env;
    pcurv_equation equation = PCURV_INIT;
    pcurv_source source = PCURV_INIT;
    pcurv_factorization list = PCURV_INIT;
    watched.stage = count_stage;
    watched.progress_state = counts;
    OK(pcurv_equation_parse(&equation, field_of(1125899906842597, 1), "Dx^2", &env));
    OK(pcurv_factorize(&list, &equation, NULL, &watched));
    CHECK(list.count == 2 && !counts[0] && counts[1]);

    /* Small primes prove this irreducible, with no spin. */
    counts[1] = 0;
    read_composed(&source, "Dx^50 - x");
    OK(pcurv_source_factorize(&list, &source, NULL, &watched));
    CHECK(list.count == 1 && list.factors->verdict == PCURV_IRREDUCIBLE && !counts[1]);
    pcurv_factorization_clear(&list);
    pcurv_source_clear(&source);
    pcurv_equation_clear(&equation);
}

/* The right factor has larger coefficients than a quick attempt allows, and so is postponed. */
static void test_postponed_factors(void)
{
    pcurv_factorization list = PCURV_INIT;
    factor_text(&list, "x*Dx^2 + (1/7 - x)*Dx + 28", 0);
    CHECK(list.count == 2 && list.factors[1].exact.degree == 28);
    pcurv_factorization_clear(&list);
}
