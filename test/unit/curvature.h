/* The p-curvature: every answer against the definition. */

static void check_lowest_terms(const pcurv_poly *polys, size_t count, const pcurv_poly *last)
{
    pcurv_poly gcd = PCURV_INIT;
    OK(pcurv_poly_gcd(&gcd, last, last, &env));
    CHECK(same_poly(&gcd, last));
    for (size_t i = 0; i < count; i++) OK(pcurv_poly_gcd(&gcd, &gcd, polys + i, &env));
    CHECK(gcd.length == 1);
    pcurv_poly_clear(&gcd);
}

static void check_whole(const pcurv_equation *equation, const oracle *o)
{
    pcurv_whole whole = PCURV_INIT;
    pcurv_poly difference = PCURV_INIT;
    OK(pcurv_whole_matrix(&whole, equation, NULL, &env));
    for (size_t i = 0; i < equation->order * equation->order; i++) {
        OK(pcurv_poly_mul(&difference, &whole.numerator[i], &o->denominator, &env));
        add_product(&difference, &o->entries[i], &whole.denominator, -1);
        CHECK(!difference.length);
    }
    check_lowest_terms(whole.numerator, equation->order * equation->order, &whole.denominator);
    pcurv_whole_clear(&whole);
    pcurv_poly_clear(&difference);
}

static void check_point(const pcurv_equation *equation, const oracle *o)
{
    const pcurv_ff *field = equation->field;
    const size_t r = equation->order;
    const uint64_t *point = random_elements(1, field);
    pcurv_options options = PCURV_INIT;
    pcurv_mat expected = PCURV_INIT, power = PCURV_INIT;
    pcurv_local local = PCURV_INIT;
    pcurv_ext ext;
    OK(pcurv_ext_init(&ext, field, 1, &env));
    const int ordinary = oracle_at(&expected, o, r, point, &ext);
    if (!ordinary)
        REFUSED(pcurv_at(&local, equation, point, NULL, &env), PCURV_SINGULAR, "singular");
    for (int method = 0; ordinary && method < 3; method++) {
        options.method = (pcurv_method)method;
        OK(pcurv_at(&local, equation, point, &options, &env));
        CHECK(pcurv_i_equal(local.matrix.entries, expected.entries, r * r * field->degree));
    }
    for (size_t e = 1, rank; ordinary && e <= r; e++) {
        OK(e > 1 ? pcurv_mat_mul(&power, &power, &expected, &env)
                 : pcurv_mat_set(&power, field, r, r, expected.entries, &env));
        OK(pcurv_mat_rank(&rank, &power, &env));
        CHECK(local.ranks[e] == rank && local.ranks[1] + local.nullity == r);
    }
    pcurv_mat_clear(&expected);
    pcurv_mat_clear(&power);
    pcurv_local_clear(&local);
}

/* Whether a factor over F_q(X) takes the value `local` at X = power. */
static void check_factor(const pcurv_factor *factor, const pcurv_poly *local, const uint64_t *power,
                         const pcurv_ext *ext)
{
    uint64_t value[PCURV_MAX_FIELD_DEGREE];
    check_lowest_terms(factor->coeffs, factor->degree, &factor->coeffs[factor->degree]);
    if (!CHECK(factor->degree + 1 == local->length)) return;
    for (size_t i = 0; i < factor->degree; i++)
        CHECK(fraction_at(value, &factor->coeffs[i], &factor->coeffs[factor->degree], power, ext) &&
              pcurv_i_equal(value, local->coeffs + i * ext->field.degree, ext->field.degree));
}

/* `large` has over 2^24 elements, so that a random one stands for x itself. */
static void check_factors(const pcurv_equation *equation, const oracle *o, const pcurv_ext *large)
{
    const size_t r = equation->order;
    uint64_t point[PCURV_MAX_FIELD_DEGREE];
    pcurv_poly factors[ORACLE_ORDER] = {PCURV_INIT}, charpoly = PCURV_INIT;
    pcurv_mat generic = PCURV_INIT;
    pcurv_result result = PCURV_INIT;
    pcurv_options options = PCURV_INIT;
    size_t rank;
    pcurv_i_set_random(point, 1, &random_state, &large->field);
    CHECK(oracle_at(&generic, o, r, point, large));
    OK(pcurv_mat_invariant_factors(factors, &generic, &env));
    OK(pcurv_mat_charpoly(&charpoly, &generic, &env));
    OK(pcurv_mat_rank(&rank, &generic, &env));
    pcurv_ff_frobenius(point, point, 1, &large->field);
    const int nilpotent = pcurv_i_all_zero(charpoly.coeffs, r * large->field.degree);
    for (int mode = 0; mode < (equation->degree * r * r < 40 ? 3 : 2); mode++) {
        options.mode = (pcurv_mode)mode;
        options.seed = random_state;
        OK(pcurv_invariants(&result, equation, &options, &env));
        for (size_t i = 0; i < r; i++) check_factor(&result.factors[i], &factors[i], point, large);
        CHECK(result.solutions == r - rank && result.zero == !rank &&
              result.nilpotent == nilpotent);
        CHECK((result.proved || !mode) && (mode < 2 || result.points == 1));
        OK(pcurv_charpoly(&result, equation, &options, &env));
        check_factor(result.factors, &charpoly, point, large);
        CHECK(result.nilpotent == nilpotent && result.count == 1);
    }
    clear_polys(factors, r);
    pcurv_poly_clear(&charpoly);
    pcurv_mat_clear(&generic);
    pcurv_result_clear(&result);
}

static void check_equation(const pcurv_equation *equation, const pcurv_ext *large)
{
    oracle o;
    pcurv_equation_format(context, sizeof context, equation);
    oracle_of(&o, equation);
    check_whole(equation, &o);
    check_point(equation, &o);
    check_factors(equation, &o, large);
    oracle_clear(&o);
}

static const pcurv_ext *large_extension(const pcurv_ff *field)
{
    pcurv_ext *ext = (pcurv_ext *)scratch(sizeof *ext / sizeof(uint64_t));
    OK(pcurv_ext_init(ext, field, pcurv_i_degree_for(field, 1, 1 << 24), &env));
    return ext;
}

static void test_every_tiny_equation(void)
{
    static const size_t kinds[][4] = {/* p, d, r, system */
                                      {2, 2, 1, 0}, {2, 1, 2, 0}, {3, 1, 1, 1}, {2, 1, 3, 0},
                                      {2, 2, 2, 0}, {3, 1, 2, 0}, {5, 1, 1, 0}, {2, 1, 2, 1}};
    pcurv_equation equation = PCURV_INIT;
    for (size_t i = 0; i < (quick ? 3 : COUNT(kinds)); i++) {
        const size_t d = kinds[i][1], r = kinds[i][2],
                     count = ((kinds[i][3] ? r * r : r) + 1) * (d + 1);
        const pcurv_ext *large = large_extension(field_of(kinds[i][0], 1));
        const uint64_t p = large->field.p;
        for (uint64_t code = pcurv_i_sat_pow(p, count - d - 1); code < pcurv_i_sat_pow(p, count);
             code++) {
            uint64_t coeffs[16] = {0}, rest = code;
            for (size_t k = 0; k < count; k++, rest /= p) coeffs[k] = rest % p;
            OK((kinds[i][3] ? pcurv_equation_system
                            : pcurv_equation_operator)(&equation, large->base, coeffs, r, d, &env));
            check_equation(&equation, large);
        }
    }
    pcurv_equation_clear(&equation);
}

static void test_random_equations(void)
{
    static const size_t fields[][2] = {{2, 1},  {3, 1}, {2, 2}, {5, 1},  {3, 2},
                                       {13, 1}, {2, 3}, {7, 3}, {59, 1}, {211, 1}};
    pcurv_equation equation = PCURV_INIT;
    for (size_t i = 0; i < COUNT(fields) - (quick ? 1 : 0); i++) {
        const pcurv_ext *large = large_extension(field_of(fields[i][0], fields[i][1]));
        for (size_t round = 0; round < (quick ? 2 : fields[i][0] > 100 ? 6 : 24); round++) {
            random_equation(&equation, below(quick ? 3 : 5), 1 + below(round % 2 ? 3 : 4),
                            round % 2 != 0, large->base);
            check_equation(&equation, large);
        }
    }
    pcurv_equation_clear(&equation);
}

/* Inputs with unlucky points, with no ordinary point in the field, or with much to cancel. */
static void test_planted_equations(void)
{
    static const char *const texts[] = {"[[0, x^5 - x], [0, 0]]",
                                        "[[x, 0], [0, 0]]",
                                        "[[x + 2, 0, 0], [0, 2*x + 4, 0], [0, 0, 3*x + 8]]",
                                        "[[0, x*(x - 1), 0], [0, 0, (x - 2)*(x + 1)], [0, 0, 0]]",
                                        "[[1/x^3, 1/(x + 1)^2], [0, 1/x^3]]",
                                        "(x^5 - x)*Dx^2 + x*Dx + 1",
                                        "Dx - x",
                                        "(Dx - x)^2*Dx^2",
                                        "x^2*(x + 1)^3*(Dx^3 + x*Dx)",
                                        "Dx^5 + x^5",
                                        "(x*Dx - 1)*(x*Dx - 1)*((x^2 + 1)*Dx - 2*x)",
                                        "theta^4 - x*(theta + 1)^2*(theta + 2)^2"};
    static const uint64_t primes[] = {2, 5, 3, 7, 31};
    pcurv_equation equation = PCURV_INIT;
    for (size_t i = 0; i < (quick ? 2 : COUNT(primes)); i++) {
        const pcurv_ext *large = large_extension(field_of(primes[i], 1));
        for (size_t j = 0; j < COUNT(texts); j++) {
            OK(pcurv_equation_parse(&equation, large->base, texts[j], &env));
            check_equation(&equation, large);
        }
    }
    pcurv_equation_clear(&equation);
}

static const char *invariants_of(const char *text, uint64_t p, const pcurv_options *options,
                                 size_t *points)
{
    pcurv_equation equation = PCURV_INIT;
    pcurv_result result = PCURV_INIT;
    CASE("%s at %.0f", text, (double)p);
    OK(pcurv_equation_parse(&equation, field_of(p, 1), text, &env));
    OK(pcurv_invariants(&result, &equation, options, &env));
    const char *out = text_of(&result);
    if (points) *points = result.points;
    pcurv_equation_clear(&equation);
    pcurv_result_clear(&result);
    return out;
}

/* Known for every p: Airy's equation, and at order 1, b^p plus the (p-1)-th derivative of b. */
static void closed_forms(void)
{
    for (size_t i = 3; i < EDGE_PRIMES; i++) {
        const uint64_t p = edge_prime(i);
        if (p >> (quick ? 20 : 31) == 0)
            CHECK(!strcmp(invariants_of("Dx^2 - x", p, NULL, NULL), "[[T^2 - X, 1]]"));
        CHECK(!strcmp(invariants_of("Dx - x^2 - 3/(x - 1) - 5/x^2", p, NULL, NULL),
                      "[[(X^2*T - X^4 - 5)/(X^2), 1]]"));
        CHECK(!strcmp(invariants_of("[[x + 7/(3*x + 1)]]", p, NULL, NULL), "[[T + X, 1]]"));
    }
}

static void test_closed_forms(void)
{
    on_every_backend(closed_forms);
}

/* A nilpotent operator of degree far above its order must not need many points. */
static void test_early_stop(void)
{
    const char *text = "((x^60 + x + 1)*Dx - (60*x^59 + 1))*(theta^3 - x*(theta + 1/2)^3)";
    pcurv_options prove = PCURV_INIT;
    size_t few, many;
    prove.mode = PCURV_MODE_PROVE;
    const char *likely = invariants_of(text, quick ? 1009 : 10007, NULL, &few);
    CHECK(!strcmp(likely, invariants_of(text, quick ? 1009 : 10007, &prove, &many)));
    CHECK(few <= 30 && many > 60);
}

/* The same seed must give the same points everywhere, not only the same answer. */
static void test_same_on_every_machine(void)
{
    pcurv_options options = PCURV_INIT;
    uint64_t digest = 0;
    options.error_bits = 1;
    for (options.seed = 0; options.seed < 40; options.seed++) {
        size_t points;
        const char *text = invariants_of(
            "[[0, x^11 - x^6 + x^2 - x, 0], [0, 0, x^9 - x], [0, 0, 0]]", 5, &options, &points);
        digest = pcurv_i_mix(digest + 100 * points + strlen(text));
    }
    CASE("digest %lu", (unsigned long)(digest % 1000000));
    CHECK(digest % 1000000 == 330174);
}

/* Asks for nothing but the points: it notes each, and answers that the matrix is zero there. */
static pcurv_status note_point(void *state, pcurv_poly *factors, const uint64_t *point,
                               const pcurv_ext *ext)
{
    static const uint64_t t[4] = {0, 1};
    pcurv_poly *product = (pcurv_poly *)state, linear = PCURV_INIT;
    const uint64_t coeffs[2] = {ext->field.p - *point, 1};
    if (!CHECK(ext->degree == 1)) return PCURV_INVALID;
    OK(pcurv_poly_set(&linear, ext->base, coeffs, 2, &env));
    OK(pcurv_poly_mul(product, product, &linear, &env));
    pcurv_poly_clear(&linear);
    return pcurv_poly_set(factors, &ext->field, t, 2, &env);
}

/* Dx + b has the p-curvature -b^p. Take a b that vanishes at all the points of the default seed. */
static void test_points_depend_on_the_equation(void)
{
    const pcurv_ff *field = field_of(((uint64_t)1 << 61) - 1, 1);
    uint64_t coeffs[2 * 41] = {0};
    pcurv_poly b = PCURV_INIT;
    pcurv_equation equation = PCURV_INIT;
    pcurv_result result = PCURV_INIT;
    pcurv_options options = PCURV_INIT;
    const pcurv_black_box box = {field, 1, 40, 0, note_point, &b, 0};
    OK(pcurv_poly_parse(&b, field, "1", "x", &env));
    OK(pcurv_black_box_invariants(&result, &box, NULL, &env));
    CHECK(result.zero && b.length < 10);
    pcurv_i_copy(coeffs + 41 - b.length, b.coeffs, b.length);
    coeffs[41] = 1;
    OK(pcurv_equation_operator(&equation, field, coeffs, 1, 40, &env));
    OK(pcurv_invariants(&result, &equation, NULL, &env));
    CHECK(!result.zero && result.proved);

    options.error_bits = 200;
    OK(pcurv_equation_parse(&equation, field, "(x^90 + 2)*Dx", &env));
    OK(pcurv_invariants(&result, &equation, &options, &env));
    CHECK(result.zero && !result.proved && result.error_bits == 64);
    pcurv_poly_clear(&b);
    pcurv_equation_clear(&equation);
    pcurv_result_clear(&result);
}

/* An operator in theta takes points by its degree there. */
static void test_theta_degree(void)
{
    pcurv_equation equation = PCURV_INIT;
    pcurv_result result = PCURV_INIT;
    pcurv_options options = PCURV_INIT;
    options.mode = PCURV_MODE_PROVE;
    OK(pcurv_equation_parse(&equation, field_of(101, 1), "theta^4 - x^2*(theta + 1) - x", &env));
    OK(pcurv_charpoly(&result, &equation, &options, &env));
    CHECK(equation.degree == 4 && result.points == 3);
    const pcurv_ext *large[2] = {large_extension(field_of(7, 1)), large_extension(field_of(3, 2))};
    for (size_t round = 0; round < (quick ? 8 : 60); round++) {
        char text[200];
        const unsigned r = 2 + (unsigned)below(3);
        snprintf(text, sizeof text, "x^%u*((%u + x)*theta^%u + %u*x^%u*(theta + %u)^%u + %u)",
                 (unsigned)below(2), (unsigned)below(3), r, (unsigned)below(5), (unsigned)below(3),
                 (unsigned)below(5), (unsigned)below(r), (unsigned)below(5));
        CASE("%.190s", text);
        OK(pcurv_equation_parse(&equation, large[round % 2]->base, text, &env));
        check_equation(&equation, large[round % 2]);
    }
    pcurv_result_clear(&result);
    pcurv_equation_clear(&equation);
}

/* The certificate takes thousands of points, and that shows after the first. */
static void test_time_limit(void)
{
    pcurv_equation equation = PCURV_INIT;
    pcurv_result result = PCURV_INIT;
    pcurv_options options = PCURV_INIT;
    options.mode = PCURV_MODE_PROVE;
    options.max_seconds = 1;
    OK(pcurv_equation_parse(&equation, field_of(100003, 1), "theta^19*(theta - 1)", &env));
    REFUSED(pcurv_invariants(&result, &equation, &options, &env), PCURV_LIMIT, "more points");
    /* The blocks are 19 and 1, so a proof takes 20 * 190 + 1 points. It is refused after the first.
     */
    CHECK(strstr(error.message, "for 3800 more"));
    pcurv_equation_clear(&equation);
}
