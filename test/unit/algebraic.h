/* Series from first values, and the verdicts on them. */

static pcurv_status read_series(pcurv_source *out, const char *text, const char *terms)
{
    pcurv_syntax compose = PCURV_INIT;
    const pcurv_start start = {terms, 0};
    compose.product = PCURV_PRODUCT_COMPOSE;
    CASE("%.120s from %.60s", text, terms ? terms : "the text");
    return pcurv_source_read_series(out, text, strlen(text), &compose, &start, &env);
}

/* The terms of a series, up to `count` of them if fewer are given, with commas between. */
static char *terms_text(const char *text, const char *start, size_t count)
{
    const size_t size = 400 + count * (count + 20) * 4;
    pcurv_i_writer out = pcurv_i_writer_on((char *)scratch(size / 8), size);
    pcurv_source source = PCURV_INIT;
    pcurv_sequence sequence = PCURV_INIT;
    OK(read_series(&source, text, start));
    OK(pcurv_source_extend(&sequence, &source, count, &env));
    for (size_t k = 0; k < count; k++) {
        if (k) pcurv_i_put(&out, ",");
        pcurv_i_put(&out, sequence.terms[k]);
    }
    pcurv_sequence_clear(&sequence);
    pcurv_source_clear(&source);
    return out.buffer;
}

static void test_first_values(void)
{
    static const char *const cases[][2] = {
        {"(n+1)*a(n) = (4*n-2)*a(n-1), a(0) = 1", "1,1,2,5,14,42"},
        {"a(0) = 1; a(n) = 2*(2*n-1)*a(n-1)/(n+1) for n > 0. - _A. Name_, Nov 30 2012",
         "1,1,2,5,14,42"},
        {"{(n+2)*u(n+1) = (4*n+2)*u(n), u(2) = 2}", "2,5,14,42,132,429"},
        {"a(n+2) = a(n+1) + a(n)\na(-1) = a(0) = 1", "1,1,2,3,5,8"},
        {"a(n) = 2*a(n-1) + n^2, with a(0) = -1/2", "-1/2,0,4,17,50,125"},
        {"a(n) = a(n-1) + 1/n, a(0) = 0", "0,1,3/2,11/6,25/12,137/60"},
        {"a(n) = 2*a(n-1) for n > 2, a(0) = 7, a(1) = 0, a(2) = 1", "7,0,1,2,4,8"},
        {"a(n) = a(n-1) + a(n-2) for n >= 1, a(0) = 1", "1,1,2,3,5,8"},
        {"(n-3)*a(n) = (n-3)*a(n-1), a(0) = 1, a(3) = 9", "1,1,1,9,9,9"},
        {"Recurrence a(0) = 1, a(1) = 3; thereafter a(n) = a(n-1) + a(n-2).", "1,3,4,7,11,18"},
        {"a(n) = 3*a(n-1), a(0) = 0", "0,0,0,0,0,0"},
        {"y''' = y', y(0) = 0, y'(0) = 0, y''(0) = 6", "0,0,3,0,1/4,0"},
        {"y' = y, a(0) = 2", "2,2,1,1/3,1/12,1/60"},
        {"{1 + (2*x-1)*y(x) + (4*x^2-x)*diff(y(x),x), y(0) = 1}", "1,1,2,5,14,42"},
        {"y' = y + x^3/(1 - x), y(0) = 0", "0,0,0,0,1/4,1/4"}};
    static const char *const refused[][2] = {
        {"(n-3)*a(n) = (n-3)*a(n-1), a(0) = 1", "a(3) is free"},
        {"(n-3)*a(n) = a(n-1), a(0) = 1, a(3) = 1", "a(3), where no value"},
        {"a(n) = 2*a(n-1), a(0) = 1, a(4) = 15", "contradict the equation at the term a(4)"},
        {"a(n) = 2*a(n-1) for n > 3, a(0) = 1", "a(1) is free"},
        {"a(n) = 2*a(n-1) + 1 for n >= 0, a(2) = 1", "comes before them"},
        {"a(n) = 2*a(n-1), a(0) = 1, a(0) = 2", "two different values"},
        {"a(n) = 2*a(n-1) for n > 1, n > 2, a(0) = 1", "range differs"},
        {"a(n) = 2*a(n-1), b(0) = 1", "not one of the unknown"},
        {"a(n) + 1 = a(n) + 0*a(n-1), a(0) = 1", "cancels"},
        {"(n - 10^8)*a(n) = a(n-1), a(0) = 1", "a(100000000) is free"},
        {"y'' = y, y(0) = 1", "a(1) is free"},
        {"y' = y, y(1) = 1", "must be at x = 0"},
        {"y' = y, y(0) = 2^10", "an integer or a fraction"},
        {"x*y' = y + x, y(0) = 0", "a(1), where no value"}};
    pcurv_source source = PCURV_INIT;
    for (size_t i = 0; i < COUNT(cases); i++)
        CHECK(!strcmp(terms_text(cases[i][0], NULL, 6), cases[i][1]));
    for (size_t i = 0; i < COUNT(refused); i++)
        REFUSED(read_series(&source, refused[i][0], NULL), PCURV_SYNTAX, refused[i][1]);
    REFUSED(read_series(&source, "[[x, 1], [0, 1]]", "1, 2"), PCURV_SYNTAX, "scalar");
    REFUSED(read_series(&source, "Dx - 1", "1, x"), PCURV_SYNTAX, "'x'");
    CHECK(error.reason == PCURV_REASON_START && !error.line);
    OK(read_series(&source, "Dx - 1", NULL));
    CHECK(!source.has_series);
    pcurv_source_clear(&source);
}

/* The recurrence that is printed, with the terms before its range, gives the same terms. */
static void test_printed_recurrences(void)
{
    static const char *const texts[][2] = {{CATALAN_OPERATOR, "1"},
                                           {"a(n) = 2*a(n-1) + n^2", "3"},
                                           {"(n-3)*a(n) = (n-3)*(n+1)*a(n-1)", "1, 2, 6, 5"},
                                           {"(theta - 4)*(theta - x)", "1, 1, 1/2, 1/6, 7"}};
    for (size_t i = 0; i < COUNT(texts); i++) {
        pcurv_source source = PCURV_INIT;
        pcurv_sequence sequence = PCURV_INIT;
        OK(read_series(&source, texts[i][0], texts[i][1]));
        OK(pcurv_source_extend(&sequence, &source, 0, &env));
        const char *start = terms_text(texts[i][0], texts[i][1], 8);
        CHECK(!strcmp(terms_text(sequence.recurrence, start, 20),
                      terms_text(texts[i][0], texts[i][1], 20)));
        pcurv_sequence_clear(&sequence);
        pcurv_source_clear(&source);
    }
}

/* The proof for a text, and in `*formula` its equation or "". */
static pcurv_proof proof_for(const char *text, const char *start, const char **formula)
{
    pcurv_source source = PCURV_INIT;
    pcurv_algebraicity verdict = PCURV_INIT;
    pcurv_options options = PCURV_INIT;
    options.max_terms = 150;
    OK(read_series(&source, text, start));
    OK(pcurv_source_algebraic(&verdict, &source, &options, &env));
    const pcurv_proof proof = verdict.proof;
    CHECK(verdict.algebraic == (proof && proof <= PCURV_PROOF_BASIS));
    if (formula) *formula = filled("#", verdict.formula ? verdict.formula : "");
    pcurv_algebraicity_clear(&verdict);
    pcurv_source_clear(&source);
    return proof;
}

#define GAUSS(a, b, c) "theta*(theta + " c " - 1) - x*(theta + " a ")*(theta + " b ")"

static void test_known_verdicts(void)
{
    static const struct {
        const char *text, *start;
        pcurv_proof proof;
        const char *formula;
    } cases[] = {
        {CATALAN_OPERATOR, "1", PCURV_PROOF_EQUATION, "x*y^2 - y + 1 = 0"},
        {CATALAN_OPERATOR, "0", PCURV_PROOF_EQUATION, "y = 0"},
        {CATALAN_OPERATOR, NULL, PCURV_PROOF_BASIS, ""},
        {"a(n) = a(n-1) + a(n-2), a(-1) = a(0) = 1", NULL, PCURV_PROOF_EQUATION,
         "y = 1/(-x^3 - x^2 + x)"},
        {"(1 - x)*Dx + 1/1000", "1", PCURV_PROOF_ORDER_ONE, ""},
        {"(1 - x)*Dx^2 - Dx", "3, 0", PCURV_PROOF_EQUATION, "y = 3"},
        {"(1 - x)*Dx^2 - Dx", "3, 1", PCURV_PROOF_LOGARITHM, ""},
        {"(1 - x)*Dx^2 - Dx", NULL, PCURV_PROOF_LOGARITHM, ""},
        {"Dx - 1", "1", PCURV_PROOF_IRREGULAR, ""},
        {"(1 + x^2)*Dx - 1", "1", PCURV_PROOF_IRRATIONAL, ""},
        {ELLIPTIC, "1", PCURV_PROOF_LOGARITHM, ""},
        {GAUSS("-1/60", "11/60", "1/2"), "1", PCURV_PROOF_INTERLACING, ""},
        /* Its parameters alternate, and twice them do not. */
        {GAUSS("1/7", "4/7", "2/7"), "1", PCURV_PROOF_NO_INTERLACING, ""},
        {GAUSS("1/7", "4/7", "2/7"), NULL, PCURV_PROOF_NO_INTERLACING, ""},
        /* This one is reducible, so the criterion says nothing. Its first series is 1. */
        {GAUSS("0", "1/3", "1/2"), NULL, PCURV_PROOF_NONE, ""},
        /* The integral of sqrt(1 + x^3) has no obstacle, and the first of a basis is 1. */
        {"2*(1 + x^3)*Dx^2 - 3*x^2*Dx", NULL, PCURV_PROOF_NONE, ""},
        /* The first and last terms of this recurrence would alternate. */
        {"theta*(theta - 1/2) + x*(theta^2 + theta/7 + 1/9) - x^2*(theta + 1/2)*(theta + 3/2)",
         NULL, PCURV_PROOF_IRRATIONAL, ""},
        /* Its operator has a logarithm, and the polynomial is past the search for a factor. */
        {"theta^2 - x*(theta - 3000)*(theta + 3001)", "1", PCURV_PROOF_NONE, ""}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        const char *formula;
        const pcurv_proof proof = proof_for(cases[i].text, cases[i].start, &formula);
        CASE("%.100s => %d, %.60s", cases[i].text, (int)proof, formula);
        CHECK(proof == cases[i].proof && !strcmp(formula, cases[i].formula));
    }
    pcurv_i_interlacing interlacing;
    const pcurv_i_zore three_terms =
        zore_of_text("theta*(theta - 1) + x*theta^2 - x^2*(theta + 1/2)*(theta + 3/2)");
    OK(pcurv_i_test_interlacing(&scratch_work, &interlacing, &three_terms));
    CHECK(!interlacing.decides);
}

/* Some terms, with an integer that is given as a text added to the last. */
static const char *with_last_changed(const char *terms, const char *difference)
{
    const size_t kept = (size_t)(strrchr(terms, ',') + 1 - terms);
    const size_t size = 2 * strlen(terms) + 2 * strlen(difference) + 100;
    char *text = (char *)scratch(size / 8);
    const char *last;
    snprintf(text, size, "Dx + %s + %s", terms + kept, difference);
    const pcurv_i_zore a = zore_of_text(text);
    const pcurv_i_rational sum = {pcurv_i_zpoly_at(a.rows[0], 0), *a.rows[1].coeffs};
    OK(pcurv_i_rational_text(&scratch_work, &last, sum));
    snprintf(text, size, "%.*s%s", (int)kept, terms, last);
    return text;
}

/* An algebraic series y of an operator A also solves (theta - n - x) A. With another term n, A
 * sends it to a multiple of x^n exp(x) instead, so it is transcendental. */
static void test_planted_series(void)
{
    static const char *const series[][2] = {
        {"(1 - 4*x)*theta^2 + (1 - 6*x)*theta - 2*x", "x*y^2 - y + 1 = 0"},
        {"(1 - 6*x + x^2)*theta + x^2 - 3*x", "(x^2 - 6*x + 1)*y^2 - 1 = 0"},
        {"2*theta*(2*theta + 1) - 3*x*(3*theta + 1)*(3*theta + 2)", "x*y^3 - y + 1 = 0"},
        {"(1 - x)*theta - 3*x", "y = 1/(-x^3 + 3*x^2 - 3*x + 1)"}};
    const char *differences[] = {"1", prime_product(PCURV_I_GUESSING_PRIMES, 1),
                                 prime_product(PCURV_I_GUESSING_PRIMES, 5)};
    for (size_t round = 0; round < (quick ? 6 : 48); round++) {
        const char *const *y = series[round % COUNT(series)], *formula;
        const size_t n = 1 + below(round % 5 == 4 ? 150 : 30);
        char text[200];
        snprintf(text, sizeof text, "(theta - %u - x)*(%s)", (unsigned)n, y[0]);
        const char *start = terms_text(y[0], "1", n + 1);
        CHECK(proof_for(text, start, &formula) == PCURV_PROOF_EQUATION && !strcmp(formula, y[1]));
        start = with_last_changed(start, differences[round % COUNT(differences)]);
        CHECK(proof_for(text, start, NULL) == PCURV_PROOF_IRREGULAR);
    }
}

/* A verdict on Gauss's operator agrees with its p-curvature at the primes of every class. */
static void test_verdicts_and_curvature(void)
{
    size_t algebraic = 0;
    for (size_t round = 0; round < (quick ? 4 : 60); round++) {
        const unsigned denominator = round % 2 ? 12 : 10;
        char text[100];
        snprintf(text, sizeof text, "theta*(theta - 1/2) - x*(theta + %u/%u)*(theta + %u/%u)",
                 1 + (unsigned)below(denominator - 1), denominator,
                 1 + (unsigned)below(denominator - 1), denominator);
        const pcurv_proof proof = proof_for(text, NULL, NULL);
        const pcurv_i_zore a = zore_of_text(text);
        pcurv_outcome outcome = {100, PCURV_BEHAVIOUR_ZERO};
        for (int k = 0; k < 12 && outcome.behaviour == PCURV_BEHAVIOUR_ZERO; k++)
            OK(pcurv_i_next_outcome(&scratch_work, &outcome, &a));
        const int vanishes = outcome.behaviour == PCURV_BEHAVIOUR_ZERO;
        CHECK(!proof || vanishes == (proof <= PCURV_PROOF_BASIS));
        algebraic += proof && vanishes;
    }
    CHECK(quick || algebraic >= 5);
}

static pcurv_i_series series_of_text(const char *text, const char *start)
{
    pcurv_source source = PCURV_INIT;
    pcurv_i_series y;
    int is_zero;
    OK(read_series(&source, text, start));
    OK(pcurv_i_series_of(&scratch_work, &y, &source));
    OK(pcurv_i_trim_series(&scratch_work, &y, &is_zero));
    pcurv_source_clear(&source);
    return y;
}

static const char *equation_of(const char *text, const char *start)
{
    const pcurv_i_series y = series_of_text(text, start);
    pcurv_i_zore equation = PCURV_INIT;
    const char *formula = "";
    OK(pcurv_i_find_least_equation(&scratch_work, &equation, &y, 60));
    if (equation.count) OK(pcurv_i_equation_text(&scratch_work, &formula, &equation, "x"));
    return formula;
}

/* The terms or the primes of the search take each of these for the series 1. */
static void test_equations_are_proved(void)
{
    CHECK(!*equation_of("Dx - x^200", "1"));
    const char *start = with_last_changed("1,0", prime_product(PCURV_I_GUESSING_PRIMES, 8));
    CHECK(strcmp(equation_of("Dx^2", start), "y = 1") != 0);

    /* The search passes over the degree 7 in y, and must not stay at 8. */
    const char *formula;
    CHECK(proof_for("7*(1 + x)*Dx - 1", "1", &formula) && !strcmp(formula, "y^7 - x - 1 = 0"));

    /* A proof that costs more than is allowed is not made. */
    pcurv_i_series catalan = series_of_text(CATALAN_OPERATOR, "1");
    for (int allowed = 0; allowed < 2; allowed++) {
        pcurv_i_zore equation = PCURV_INIT;
        int too_large = 0;
        OK(pcurv_i_equation_from_terms(&scratch_work, &equation, &too_large, &catalan, 40,
                                       PCURV_I_GUESSING_PRIMES,
                                       allowed ? pcurv_i_root_proof_budget(1) : 1));
        CHECK(too_large == !allowed && equation.count == (allowed ? 3U : 0U));
    }
    CHECK(pcurv_i_root_proof_budget(2 * PCURV_EQUATION_TERMS) == 16 * pcurv_i_root_proof_budget(1));

    /* Modulo this prime the indicial polynomial is 0, and the reduction has another series. */
    pcurv_i_ore_ring ring = pcurv_i_ore_ring_over(&scratch_work, field_of(101, 1));
    const pcurv_i_series y = series_of_text("(101 + x)*theta - x^2", "1");
    pcurv_i_residues f;
    OK(pcurv_i_series_residues(&f, &ring, &y, 10));
    CHECK(!f.count);
}

static void test_verdicts_on_guesses(void)
{
    pcurv_source source = PCURV_INIT;
    pcurv_algebraicity verdict = PCURV_INIT;
    pcurv_sequence sequence = PCURV_INIT;
    pcurv_terms exponential = PCURV_INIT;
    pcurv_options few = PCURV_INIT;
    OK(pcurv_source_guess(&source, "1 2 1 2 1 2 1 2", 15, NULL, &env));
    OK(pcurv_source_algebraic(&verdict, &source, NULL, &env));
    CHECK(!verdict.proof && verdict.sweep.evidence == PCURV_EVIDENCE_DOUBTFUL_GUESS);

    static const char odd_factorials[] = "1 3 15 105 945 10395 135135 2027025";
    exponential.exponential = exponential.has_offset = 1;
    exponential.offset = 1;
    OK(pcurv_source_guess(&source, odd_factorials, sizeof odd_factorials - 1, &exponential, &env));
    OK(pcurv_source_algebraic(&verdict, &source, NULL, &env));
    CHECK(verdict.algebraic && !strcmp(verdict.formula, "(2*x - 1)*y^2 + (4*x - 2)*y + 2*x = 0"));
    OK(pcurv_source_extend(&sequence, &source, 1, &env));
    CHECK(sequence.offset == 1 && sequence.given == 8 && !strcmp(sequence.terms[8], "34459425"));

    /* The search for an equation finds none, and then the library runs a sweep. */
    OK(read_series(&source, "2*(1 + x^3)*Dx^2 - 3*x^2*Dx", "0, 1"));
    few.max_terms = 100;
    OK(pcurv_source_algebraic(&verdict, &source, &few, &env));
    CHECK(!verdict.proof && verdict.sweep.evidence == PCURV_EVIDENCE_TRANSCENDENTAL);
    pcurv_sequence_clear(&sequence);
    pcurv_algebraicity_clear(&verdict);
    pcurv_source_clear(&source);
}

/* The factor n - 1 of the second is left out, so it is stated from past that root. */
static void test_recurrences_of_operators(void)
{
    static const char *const cases[][2] = {
        {"Dx^2 - x", "(n^2 - n)*a(n) - a(n-3) = 0 for n >= 3"},
        {"(1 - x)*Dx^2 - Dx", "n*a(n) + (-n + 1)*a(n-1) = 0 for n >= 2"}};
    pcurv_source source = PCURV_INIT;
    pcurv_sequence sequence = PCURV_INIT;
    for (size_t i = 0; i < COUNT(cases); i++) {
        read_composed(&source, cases[i][0]);
        OK(pcurv_source_extend(&sequence, &source, 0, &env));
        CHECK(!sequence.count && !strcmp(sequence.recurrence, cases[i][1]));
        REFUSED(pcurv_source_extend(&sequence, &source, 1, &env), PCURV_INVALID, "no series");
    }
    pcurv_sequence_clear(&sequence);
    pcurv_source_clear(&source);
}
