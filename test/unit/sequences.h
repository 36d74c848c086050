/* Operators from the terms of a series, and from recurrences. */

#define CATALAN "1, 1, 2, 5, 14, 42, 132, 429, 1430, 4862, 16796, 58786"
#define CATALAN_OPERATOR "(4*x^2 - x)*Dx^2 + (10*x - 2)*Dx + 2"

/* Without a field, the terms are integers. */
static pcurv_status guess_residues(pcurv_source *out, const uint64_t *terms, size_t count,
                                   const pcurv_ff *field)
{
    pcurv_terms how = PCURV_INIT;
    how.modulo = field;
    if (field) return pcurv_source_guess_residues(out, terms, count, &how, &env);
    return pcurv_source_guess_words(out, (const int64_t *)terms, count, &how, &env);
}

/* The solution of an operator that starts with 1, and has random terms where they are free. */
static uint64_t *series_of(pcurv_i_ore_ring *ring, const pcurv_i_ore *a, size_t count)
{
    uint64_t *known = scratch(a->count), *terms = scratch(count), *z, zero[1] = {0};
    const pcurv_i_first_terms start = {zero, known, a->count, 1};
    pcurv_i_expansion e;
    size_t made;
    pcurv_i_set_random(known, a->count, &random_state, ring->field);
    known[0] = 1;
    OK(pcurv_i_ore_expand(ring, &e, a, zero));
    OK(pcurv_i_local_series(ring->w, &z, &made, &e, start, count));
    CHECK(made == count);
    for (size_t k = 0; k < count; k++) terms[k] = z[k * a->count];
    return terms;
}

/* Whether a source is this operator. */
static int is_operator(pcurv_i_ore_ring *ring, const pcurv_source *source, pcurv_i_ore *a)
{
    pcurv_equation equation = PCURV_INIT;
    pcurv_i_ore read = PCURV_INIT;
    OK(pcurv_source_reduce(&equation, source, ring->field, &env));
    OK(pcurv_i_ore_of(ring, &read, &equation));
    pcurv_equation_clear(&equation);
    return same_ore(ring, &read, a);
}

/* theta^r plus random terms x^j theta^i, with j from 1 to d. */
static pcurv_i_ore dense_theta_operator(pcurv_i_ore_ring *ring, size_t r, size_t d, size_t period)
{
    char *text = (char *)scratch(5 * (r + 1) * (d + 1));
    size_t size = (size_t)snprintf(text, 20, "theta^%u", (unsigned)r);
    for (size_t k = r + 1; k < (r + 1) * (d + 1); k++)
        size += (size_t)snprintf(text + size, 40, " + %u*x^%u*theta^%u", 1 + (unsigned)below(30000),
                                 (unsigned)(k / (r + 1) * period), (unsigned)(k % (r + 1)));
    return ore_of_text(ring, text);
}

/* Orders that are not tried one by one, from so few terms that no other order shows them. */
static void test_scanned_orders(void)
{
    static const size_t shapes[][2] = {{23, 30}, {5, 100}, {41, 40}, {70, 40}};
    pcurv_source source = PCURV_INIT;
    for (size_t i = 0; i < (quick ? 1 : COUNT(shapes)); i++) {
        const size_t r = shapes[i][0], d = shapes[i][1], needed = (r + 1) * (d + 1) - 1;
        pcurv_i_ore_ring ring =
            pcurv_i_ore_ring_over(&scratch_work, field_of(i % 2 ? 2147483629 : 32749, 1));
        pcurv_i_ore a = dense_theta_operator(&ring, r, d, 1);
        const uint64_t *terms = series_of(&ring, &a, needed + 6);
        CASE("order %u", (unsigned)r);
        OK(guess_residues(&source, terms, needed + 6, ring.field));
        CHECK(is_operator(&ring, &source, &a) && source.guess.spare == 6);
        REFUSED(guess_residues(&source, terms, needed, ring.field), PCURV_NO_OPERATOR,
                "no operator");
    }
    pcurv_source_clear(&source);
}

static void test_guessed_operators(void)
{
    static const uint64_t primes[] = {32749, 2147483629, 4611686018427387847};
    pcurv_source source = PCURV_INIT;
    for (size_t round = 0; round < (quick ? 6 : 90); round++) {
        pcurv_i_ore_ring ring =
            pcurv_i_ore_ring_over(&scratch_work, field_of(primes[round % 3], 1));
        const size_t r = 1 + below(5), d = 1 + below(5), period = 1 + below(3);
        const size_t needed = (r + 1) * (d + 1) - 1, spare = round % 5 == 4 ? 700 : 4 + below(4);
        pcurv_i_ore a = dense_theta_operator(&ring, r, d, period);
        const uint64_t *terms = series_of(&ring, &a, (needed + spare) * period);
        CASE("round %u", (unsigned)round);
        OK(guess_residues(&source, terms, (needed + spare) * period, ring.field));
        /* A long list skips the order 5, and finds a multiple that needs d more terms. */
        const size_t lost = spare > PCURV_I_FEW_TERMS && r == 5 ? d : 0;
        CHECK(is_operator(&ring, &source, &a) && source.guess.spare == spare - lost);
        CHECK(source.guess.confident && !source.guess.suspect);
        REFUSED(guess_residues(&source, terms, (needed + 3) * period, ring.field),
                PCURV_NO_OPERATOR, "More terms may help");
    }
    pcurv_source_clear(&source);
}

static void check_terms(const char *text, int exponential, const char *expected)
{
    pcurv_source source = PCURV_INIT;
    pcurv_terms how = PCURV_INIT;
    how.exponential = exponential;
    const pcurv_status status = pcurv_source_guess(&source, text, strlen(text), &how, &env);
    const char *read = status ? error.message : lifted_text(&source);
    CASE("%.60s => %.120s", text, read);
    CHECK(status ? strstr(read, expected) != NULL : !strcmp(read, expected));
}

static void test_term_notations(void)
{
    static const char *const cases[][2] = {
        {CATALAN, CATALAN_OPERATOR},
        {"\xef\xbb\xbf[" CATALAN ", \xe2\x80\xa6]", CATALAN_OPERATOR},
        {"c := {" CATALAN "...};", CATALAN_OPERATOR},
        {"# Catalan\nA000108 ," CATALAN ",\r\n", CATALAN_OPERATOR},
        {"0 0 -1 1 -1 1\n-1 1 -1 1 -1", "(x^2 + x)*Dx - x - 2"},
        {"n,a(n)\n-1,1/2\n0,1/4\n1,1/8\n2,1/16\n3,1/32\n4,1/64\n5,1/128\n",
         "(x^2 - 2*x)*Dx + 2*x - 2"},
        {"1 1/2 1/3 1/4 1/5 1/6 1/7 1/8 1/9 1/10 1/11", "(x^2 - x)*Dx^2 + (3*x - 2)*Dx + 1"},
        {"0 1\n1 1\n3 5\n", "index should be 2"},
        {"0 1\n1 1\n2 2 5\n", "an index and one term"},
        {"N;A(N)\n0;1;\n1;2;\n2;4;\n3;8;\n4;16;\n5;32;\n6;64;", "(2*x - 1)*Dx + 2"},
        {"0,#N/A\n1,1\n2,2\n3,5\n", "an index and one term"},
        {"0 1 7\n1 1 7\n2 2 7\n3 5 7\n", "an index and one term"},
        {"1,\n2,\n3,\n4,\n5,\n6,\n7,\n8", "(x - 1)*Dx + 2"},
        {"1, 2, 1,430", "thousands"},
        {"1, 1.5", "decimal"},
        {"1, 1/0", "division by zero"},
        {"1 - 2", "a comma"},
        {"1, 2, x", "'x'"},
        {"[1, 2", "']'"},
        {"# nothing", "no terms"},
        {"0, 0, 0", "every term is 0"},
        {"1, 2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37", "up to (1, 4), (2, 2), (4, 1), (9, 0)"}};
    for (size_t i = 0; i < COUNT(cases); i++) check_terms(cases[i][0], 0, cases[i][1]);
    check_terms("1, 0, 1, 2, 9, 44, 265, 1854, 14833, 133496, 1334961", 1, "(x - 1)*Dx + x");
    check_terms("1, 0, 1, 0, 3, 0, 15, 0, 105, 0, 945, 0, 10395, 0, 135135", 1, "Dx - x");
    check_terms("-1 1\n0 1\n1 1\n", 1, "negative index");
    /* The last term is right modulo the first prime alone, 2^49 + 69. */
    check_terms(CATALAN ", 562949953629393", 0, "no operator");
    /* A wrong term leaves an operator, which is not that of the others. */
    pcurv_source source = PCURV_INIT;
    static const char slip[] = CATALAN ", 208013, 742900, 2674440, 9694845, 35357670, 129644790, "
                                       "477638700, 1767263190, 6564120420, 24466267020";
    OK(pcurv_source_guess(&source, slip, sizeof slip - 1, NULL, &env));
    CHECK(source.guess.suspect == 13 && strcmp(lifted_text(&source), CATALAN_OPERATOR) != 0);
    check_terms(CATALAN ", 208012, 742900, 2674441", 0, "no operator");
}

static int is_confident(const uint64_t *terms, size_t count, const pcurv_ff *field, size_t *suspect)
{
    pcurv_source source = PCURV_INIT;
    const pcurv_status status = guess_residues(&source, terms, count, field);
    const int confident = source.guess.confident;
    CHECK(!status || status == PCURV_NO_OPERATOR);
    *suspect = source.guess.suspect;
    pcurv_source_clear(&source);
    return confident;
}

/* Random terms, sparse terms and a series with one wrong term must never give a confident guess. */
static void test_doubtful_terms(void)
{
    static const char *const operators[] = {
        CATALAN_OPERATOR, "theta - 2*x*(2*theta + 1)", "(1 - x)*theta - x",
        "theta^3 - x*(2*theta + 1)*(17*theta^2 + 17*theta + 5) + x^2*(theta + 1)^3"};
    pcurv_i_ore_ring ring = pcurv_i_ore_ring_over(&scratch_work, field_of(2147483629, 1));
    size_t suspect, named = 0;
    for (size_t round = 0; round < (quick ? 12 : 300); round++) {
        const size_t count = 12 + below(round % 10 ? 40 : 200),
                     gaps = round % 3 ? 2 + below(12) : 1;
        uint64_t *terms = scratch(count);
        for (size_t k = 0; k < count; k++)
            terms[k] = below(gaps) ? 0 : 1 + below(round % 2 ? 3 : 1000);
        CASE("round %u", (unsigned)round);
        CHECK(!is_confident(terms, count, round % 4 ? NULL : ring.field, &suspect));
    }
    for (size_t round = 0; round < (quick ? 4 : 12); round++) {
        const size_t count = (size_t)20 << round / 4;
        const pcurv_i_ore a = ore_of_text(&ring, operators[round % 4]);
        uint64_t *terms = series_of(&ring, &a, count);
        CHECK(is_confident(terms, count, ring.field, &suspect));
        for (size_t k = 1; k < count; terms[k++] -= 10) {
            terms[k] += 10;
            CASE("round %u, term %u", (unsigned)round, (unsigned)k);
            CHECK(!is_confident(terms, count, ring.field, &suspect) &&
                  (!suspect || suspect == k + 1));
            named += suspect != 0;
        }
    }
    CHECK(named > (quick ? 10 : 300));
}

/* An operator with many apparent singularities is found from fewer terms than it has unknowns. */
static void test_frugal_guessing(void)
{
    pcurv_i_ore_ring ring = pcurv_i_ore_ring_over(&scratch_work, field_of(2147483629, 1));
    const pcurv_i_ore first = dense_theta_operator(&ring, 4, 4, 1),
                      second = dense_theta_operator(&ring, 4, 4, 1);
    pcurv_i_ore both = common_multiple(&ring, &first, &second);
    pcurv_source source = PCURV_INIT;
    const size_t count = 240;
    uint64_t *sum = series_of(&ring, &first, count);
    pcurv_i_add(sum, sum, series_of(&ring, &second, count), count, ring.field);
    OK(guess_residues(&source, sum, count, ring.field));
    CHECK(is_operator(&ring, &source, &both) && source.guess.confident);
    CASE("order %u, degree %u", (unsigned)source.order, (unsigned)source.degree);
    CHECK((source.order + 1) * (source.degree - source.order + 1) > count);
    pcurv_source_clear(&source);
}

static void test_recurrences(void)
{
    static const char *const catalan[] = {
        "(n+1)*a(n) = (4*n-2)*a(n-1)",
        "D-finite with recurrence: (n+1)*a(n) + 2*(1-2*n)*a(n-1) = 0. - _A. Name_, Nov 30 2012",
        "a(0) = 1, a(n) = 2*(2*n-1)*a(n-1)/(n+1) for n > 0.",
        "d(k) = 2(2k-1)d(k-1)/(k+1), k \xe2\x89\xa5 1, with d(0)=d(1)=1",
        "a_n = \\frac{4n-2}{n+1} a_{n-1}",
        "na_n + a_n = (4n-2)a_{n-1}",
        "rec := [{(-4*n-2)*u(n)+(n+2)*u(n+1), u(0) = 1}, ogf];",
        "RecurrenceTable[{(n+3) a[2+n] == (4n+6) a[n+1], a[0] == 1}, a, {n, 0, 20}]",
        "DifferenceRoot[Function[{y, n}, {(2 - 4 n) y[-1 + n] + (1 + n) y[n] == 0}]][n]",
        "L = (n + 2)*Sn - 4*n - 2"};
    static const char *const refused[][2] = {
        {"a(n) = n*a(n-1) + 1", "not homogeneous"},
        {"a(n) = n*a(n-1)^2", "not linear"},
        {"a(2n) = n*a(n-1)", "index"},
        {"a(n+1) = n*a", "index"},
        {"a(n) = n*a(n-1) for n even", "'for'"},
        {"a(n) = n*a(n-1) for n < 5", "'for'"},
        {"a(n) = n*a(n-1), a(n) = 2*a(n-3)", "','"},
        {"a(n) = a(n-1) + a(n-2)", "rational"},
        {"a(n) = binomial(2n, n)*a(n-1)", "rational functions"},
        {"a(n-5000) = n*a(n)", "limit"},
        {"a(n-1) = n^1001*a(n)", "limit"},
        {"Sn*n - 1", "after the shift"},
        {"(n*Sn)^2 - 1", "after the shift"}};
    for (size_t i = 0; i < COUNT(catalan); i++) check_lift(catalan[i], "(4*x^2 - x)*Dx + 2*x - 1");
    for (size_t i = 0; i < COUNT(refused); i++) check_refusal(refused[i][0], NULL, refused[i][1]);
    check_lift("n*a(n) = n*(n - 1)*a(n - 1)", "x^2*Dx^2 + (2*x - 1)*Dx"); /* n is kept */

    /* A random recurrence, shifted at random, against the sum of x^j q_j(theta + j). */
    pcurv_i_ore_ring ring = pcurv_i_ore_ring_over(&scratch_work, field_of(10007, 1));
    pcurv_source source = PCURV_INIT;
    for (size_t round = 0; round < 40; round++) {
        char recurrence[600] = "0", expected[600] = "0";
        const int shift = (int)below(9) - 4;
        for (int j = 0, last = 1 + (int)below(4); j <= last; j++) {
            const int c = 1 + (int)below(99), root = (int)below(9), power = 1 + (int)below(3);
            snprintf(recurrence + strlen(recurrence), 99, " + %d*(n + %d)^%d*a(n%+d)", c,
                     root + shift, power, shift - j);
            snprintf(expected + strlen(expected), 99, " + %d*x^%d*(theta + %d)^%d", c, j, root + j,
                     power);
        }
        CASE("%.190s", recurrence);
        OK(pcurv_source_read(&source, recurrence, strlen(recurrence), NULL, &env));
        pcurv_i_ore a = ore_of_text(&ring, expected);
        CHECK(source.is_recurrence && is_operator(&ring, &source, &a));
    }
    pcurv_source_clear(&source);
}
